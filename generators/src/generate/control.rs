//! Statements that hold other statements: branches, loops, handlers and threads.

use super::{Accumulator, Builder, Production};
use crate::portable::{
    Block, Body, Catch, Caught, ClassId, ClassKind, Expr, ExprKind, Feature, Operator, Part, Place,
    Program, StmtKind, Trap, Type,
};

const DEEPEST: u8 = 3;

impl Builder<'_, '_> {
    /// Whether there is room for another level of statements.
    fn room(&mut self) -> Option<()> {
        let is_over = self.spent > self.here.allowance + 10;
        (self.here.nesting < if is_over { 1 } else { DEEPEST }).then_some(())
    }

    /// A scope that starts as `first` has it, and goes on for a statement or a few.
    fn scope_from(&mut self, first: impl FnOnce(&mut Self) -> Block) -> Block {
        self.within(
            |here| here.nesting += 1,
            |builder| {
                let outer = builder.scope.len();
                let mut block = first(builder);
                builder.stmt(&mut block);
                while builder.spent < builder.here.allowance && builder.dice.percent(35) {
                    builder.stmt(&mut block);
                }
                builder.close(&mut block, outer);
                block
            },
        )
    }

    fn inner_scope(&mut self, declares: usize) -> Block {
        self.scope_from(|builder| {
            builder
                .dice
                .percent(declares)
                .then(|| builder.declaration())
                .flatten()
                .unwrap_or_default()
        })
    }

    pub(super) fn nested_scope(&mut self) -> Option<Block> {
        self.room()?;
        let block = self.inner_scope(100);
        Some(self.single(StmtKind::Block(block)))
    }

    pub(super) fn conditional(&mut self) -> Option<Block> {
        self.room()?;
        let (test, then) = (self.test(2), self.branch());
        let otherwise = if self.dice.percent(50) { self.branch() } else { Block::new() };
        Some(self.single(StmtKind::If { test, then, otherwise }))
    }

    /// A scope, or one bare statement.
    fn branch(&mut self) -> Block {
        let bare = match self.dice.below(10) {
            0..6 => None,
            6 | 7 => self.plain_call(),
            8 => self.discarded(),
            _ => self.within(|here| here.nesting += 1, Self::conditional),
        };
        bare.unwrap_or_else(|| self.inner_scope(20))
    }

    /// `if (x instanceof C) { C y = (C) x; … }`
    pub(super) fn guarded_downcast(&mut self) -> Option<Block> {
        self.room().filter(|()| self.has(Feature::TypeTests))?;
        let var = self.local(|_, local| local.ty.class().is_some())?;
        let (object, seen_as) = (Box::new(self.read(var)), self.program[var].ty.class()?);
        let class = self.class_below(seen_as);
        let test = self.node(ExprKind::InstanceOf(object.clone(), class), Type::Bool);
        let then = self.scope_from(|builder| {
            let cast = builder.node(ExprKind::Cast(class, object), Type::Object(class));
            let narrowed = builder.declare(cast.ty, true);
            builder.single(StmtKind::Let(narrowed, cast))
        });
        Some(self.single(StmtKind::If { test, then, otherwise: Block::new() }))
    }

    pub(super) fn for_loop(&mut self) -> Option<Block> {
        self.room()?;
        let (outer, count) = (self.scope.len(), self.dice.one_of(&[2, 2, 3, 3, 4, 1, 0]));
        let counter = self.declare(Type::Int, false);
        let body = self.loop_body(Block::new());
        self.leave(outer);
        self.spent += 10;
        Some(self.single(StmtKind::For { counter, count, body }))
    }

    /// Loops often hold another, or a handler, and leave from inside those.
    fn loop_body(&mut self, mut head: Block) -> Block {
        let start = |builder: &mut Self| {
            let more = match builder.dice.below(8) {
                0..3 => None,
                3 | 4 => builder.declaration(),
                5 => builder.for_loop(),
                _ if builder.has(Feature::Finally) || builder.has(Feature::Exceptions) => {
                    builder.attempt()
                }
                _ => builder.exit(),
            };
            head.extend(more.into_iter().flatten());
            head
        };
        self.within(|here| here.in_loop = true, |builder| builder.scope_from(start))
    }

    /// Counts down first thing in the body, so that `continue` cannot skip it.
    pub(super) fn while_loop(&mut self) -> Option<Block> {
        self.room()?;
        let turns = self.dice.between(1, 3);
        let start = self.literal(turns);
        let counter = self.declare_apart(Type::Int, false);
        let mut block = self.single(StmtKind::Let(counter, start));
        let (left, zero, one) = (self.read(counter), self.literal(0), self.literal(1));
        let less = self.binary(Operator::Subtract, left.clone(), one);
        let mut head = self.single(StmtKind::Assign(Place::Variable(counter), less));
        let mut test = self.positive(left, zero);
        if self.sometimes(Feature::Logic, 25) {
            let also = self.test(1);
            test = self.binary(Operator::And, test, also);
        } else if self.sometimes(Feature::Logic, 35) {
            let flag = self.declare_apart(Type::Bool, false);
            self.emit(&mut block, StmtKind::Let(flag, test.clone()));
            self.emit(&mut head, StmtKind::Assign(Place::Variable(flag), test));
            test = self.read(flag);
        }
        let body = self.loop_body(head);
        self.emit(&mut block, StmtKind::While { test, body });
        Some(block)
    }

    /// `if (test) { … exit; }`
    fn guarded_exit(&mut self, exit: StmtKind) -> Option<Block> {
        let test = if self.dice.percent(20) { Expr::bool(true) } else { self.test(1) };
        let is_long = self.dice.percent(25) && self.room().is_some();
        let mut then = if is_long { self.inner_scope(50) } else { Block::new() };
        self.emit(&mut then, exit);
        Some(self.single(StmtKind::If { test, then, otherwise: Block::new() }))
    }

    /// Any way of leaving that there is from here.
    fn exit(&mut self) -> Option<Block> {
        const EXITS: &[Production<(), Block>] = &[
            (Some(Feature::Jumps), 3, |b, ()| b.jump()),
            (Some(Feature::EarlyReturn), 2, |b, ()| b.early_return()),
            (Some(Feature::Exceptions), 2, |b, ()| b.throw()),
        ];
        self.produce(EXITS, ())
    }

    /// Perhaps ends a part of a `try` with an exit, and with a mark that shows if that is not taken.
    fn with_exit(&mut self, mut block: Block, percent: usize) -> Block {
        if let Some(exit) = self.dice.percent(percent).then(|| self.exit()).flatten() {
            block.extend(exit.into_iter().chain(self.marker()));
        }
        block
    }

    pub(super) fn jump(&mut self) -> Option<Block> {
        self.here.in_loop.then_some(())?;
        let exit = if self.dice.percent(50) { StmtKind::Break } else { StmtKind::Continue };
        self.guarded_exit(exit)
    }

    pub(super) fn early_return(&mut self) -> Option<Block> {
        let (_, ty) = self.here.method.filter(|_| self.here.shared.is_none())?;
        let result = (ty != Type::Void).then(|| self.result(ty));
        self.guarded_exit(StmtKind::Return(result))
    }

    fn throwable(&mut self) -> Option<ClassId> {
        let classes = self.program.classes().filter(|class| class.kind == ClassKind::Throwable);
        self.dice.pick(classes).map(|class| class.id)
    }

    pub(super) fn throw(&mut self) -> Option<Block> {
        let is_called = self.here.method.is_some() || self.here.is_constructing;
        let is_safe = self.here.in_try || self.here.shared.is_none() && is_called;
        let class = self.throwable().filter(|_| is_safe)?;
        let thrown =
            if self.dice.percent(80) { self.construct(class, 1) } else { self.object(class, 1) };
        self.guarded_exit(StmtKind::Throw(thrown))
    }

    pub(super) fn attempt(&mut self) -> Option<Block> {
        self.room()?;
        let body = self.within(
            |here| here.in_try = true,
            |builder| {
                let mut body = builder.inner_scope(25);
                if builder.dice.percent(40) {
                    body.extend(builder.throw().into_iter().flatten());
                }
                builder.with_exit(body, 45)
            },
        );
        let outer = self.scope.len();
        let catch = self.caught().map(|caught| Catch { caught, handler: self.handler(outer) });
        let finally = (catch.is_none() && self.has(Feature::Finally)
            || self.sometimes(Feature::Finally, 40))
        .then(|| self.inner_scope(10))
        .map(|finally| self.with_exit(finally, 25));
        Some(match (&catch, &finally) {
            (None, None) => self.single(StmtKind::Block(body)),
            _ => self.single(StmtKind::Try { body, catch, finally }),
        })
    }

    /// Brings the handler's variable into scope, if it has one.
    fn caught(&mut self) -> Option<Caught> {
        use Trap::{Arithmetic, ClassCast, IndexOutOfBounds, NegativeArraySize, NullPointer};
        if self.sometimes(Feature::Finally, 15) {
            return None;
        }
        match self.throwable() {
            Some(class) if !self.sometimes(Feature::Traps, 40) => {
                Some(Caught::Object(self.declare(Type::Object(class), true)))
            }
            _ => self.has(Feature::Traps).then(|| {
                Caught::Trap(self.dice.one_of(&[
                    NullPointer,
                    IndexOutOfBounds,
                    Arithmetic,
                    ClassCast,
                    NegativeArraySize,
                ]))
            }),
        }
    }

    fn handler(&mut self, outer: usize) -> Block {
        let mut handler = if self.dice.percent(60) { self.inner_scope(10) } else { self.marker() };
        self.close(&mut handler, outer);
        self.with_exit(handler, 25)
    }

    /// Just shows in the answer that the run came this way.
    fn marker(&mut self) -> Block {
        let mark = self.dice.between(10, 99);
        let mark = self.literal(mark);
        self.consumed(mark)
    }

    /// Writes a part of main, inside a handler for everything if something in it may throw.
    pub(super) fn shielded(
        &mut self,
        block: &mut Block,
        write: impl FnOnce(&mut Self, &mut Block),
    ) {
        let root = self
            .program
            .classes()
            .find(|class| class.kind == ClassKind::Throwable)
            .map(|class| class.id);
        let (outer, mut body) = (self.scope.len(), Block::new());
        let may_trap = self.has(Feature::Traps);
        self.within(
            |here| here.in_try = root.is_some() || may_trap,
            |builder| write(builder, &mut body),
        );
        if root.is_none() && !may_trap || !may_throw(&self.program, &body, may_trap) {
            return block.append(&mut body);
        }
        self.close(&mut body, outer);
        let caught = match root {
            Some(root) if !may_trap => Caught::Object(self.declare(Type::Object(root), true)),
            _ => Caught::Anything,
        };
        let mut handler = self.marker();
        self.close(&mut handler, outer);
        self.emit(
            block,
            StmtKind::Try { body, catch: Some(Catch { caught, handler }), finally: None },
        );
    }

    /// Sets a variable to null and uses it.
    pub(super) fn through_null(&mut self) -> Option<Block> {
        self.room().filter(|()| self.here.shared.is_none())?;
        let (outer, ty) = (self.scope.len(), Type::Object(self.class_type()?));
        let ty = if self.sometimes(Feature::Arrays, 40) { Type::Array(None, 1) } else { ty };
        let null = self.node(ExprKind::Null, Type::Null);
        // Other variables go out of view, so that the statement has to use this one.
        let others = std::mem::take(&mut self.scope);
        let var = self.declare(ty, false);
        let mut body = self.single(StmtKind::Let(var, null));
        self.within(
            |here| here.in_try = true,
            |builder| body.extend(builder.scope_from(|_| Block::new())),
        );
        self.close(&mut body, 0);
        self.scope = others;
        let catch = Catch { caught: Caught::Trap(Trap::NullPointer), handler: self.handler(outer) };
        Some(self.single(StmtKind::Try { body, catch: Some(catch), finally: None }))
    }

    pub(super) fn fork(&mut self) -> Option<Block> {
        self.room().filter(|()| self.here.shared.is_none())?;
        let workers = (0..self.dice.one_of(&[1, 2, 2, 3])).map(|_| self.worker()).collect();
        let start = self.int_literal();
        let total = self.declare_apart(Type::Int, true);
        let mut block = self.single(StmtKind::Let(total, start));
        self.emit(&mut block, StmtKind::Fork { total, workers });
        self.spent += 30;
        Some(block)
    }

    fn worker(&mut self) -> Body {
        let (outer, first_own) = (self.scope.len(), self.program.variables.len());
        let body = self.within(
            |here| {
                (here.shared, here.prints) = (Some(first_own), false);
                (here.in_loop, here.in_try) = (false, false);
            },
            |builder| {
                let start = builder.int(1);
                if builder.dice.percent(40) {
                    return Body { block: Block::new(), result: Some(start) };
                }
                let share = builder.declare(Type::Int, true);
                builder.here.accumulator = Accumulator::Variable(share);
                let block =
                    builder.scope_from(|builder| builder.single(StmtKind::Let(share, start)));
                Body { block, result: Some(builder.read(share)) }
            },
        );
        self.leave(outer);
        body
    }
}

/// Errs on the side of yes.
fn may_throw(program: &Program, block: &Block, may_trap: bool) -> bool {
    let risky = |expr: &Expr| match &expr.kind {
        ExprKind::Call { .. } | ExprKind::Apply(..) => true,
        ExprKind::New(class, _) => program.has_init(*class),
        ExprKind::Binary(operator, ..) => {
            may_trap && matches!(operator, Operator::Divide | Operator::Remainder)
        }
        ExprKind::NewArray(sizes) => {
            may_trap && sizes.iter().any(|size| !matches!(size.kind, ExprKind::Int(0..)))
        }
        ExprKind::Cast(..) | ExprKind::Length(_) | ExprKind::Update(..) => may_trap,
        _ => may_trap && matches!(expr.place(), Some(Place::Field(..) | Place::Element(..))),
    };
    let mut found = false;
    Part::Block(block).each_expr(&mut |expr| found |= risky(expr));
    Part::Block(block).each_stmt(&mut |stmt| {
        found |= matches!(stmt.kind, StmtKind::Throw(_))
            || may_trap
                && matches!(stmt.kind, StmtKind::Assign(Place::Field(..) | Place::Element(..), _));
    });
    found
}
