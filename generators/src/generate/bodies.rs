//! The bodies of methods, of constructors and of main.

use super::{Accumulator, Builder, Context, Dice};
use crate::portable::{
    Block, Body, ClassId, ClassKind, Expr, ExprKind, Feature, Name, Operator, SelectorId, StmtKind,
    Target, Type, VarId,
};

/// More than this in one method makes runs long, and not more telling.
const LONGEST_METHOD: usize = 120;

impl Builder<'_, '_> {
    pub(super) fn method_bodies(&mut self, size: usize) {
        let methods: usize = self.program.classes().map(|class| class.methods.len()).sum();
        let share = ((size / 2).saturating_sub(self.spent) / methods.max(1)).min(LONGEST_METHOD);
        // Where methods do not print, lowerings need not pass them anything to print with.
        let prints = self.sometimes(Feature::Output, 75);
        for class in (0..self.program.classes.len() as u32).map(ClassId) {
            self.here = Context { prints, ..Context::default() };
            if self.program[class].kind != ClassKind::Trait
                && self.sometimes(Feature::Constructors, 40)
            {
                self.constructor(class);
            }
            (0..self.program[class].methods.len())
                .for_each(|index| self.method_body(class, index, share));
        }
    }

    /// Changes a field, so that each constructor's run shows, and at times does more.
    fn constructor(&mut self, class: ClassId) {
        let Some(field) = self.own_counter(class) else { return };
        self.here = Context {
            this: Some(class),
            prints: self.here.prints,
            accumulator: Accumulator::Field(field),
            is_constructing: true,
            ..Context::default()
        };
        let (mut block, old, step) = (Block::new(), self.read_own(field), self.int(1));
        let sum = self.binary(Operator::Subtract, step, old.clone());
        self.store(&mut block, &old, sum);
        if self.here.prints && self.dice.percent(50) {
            self.emit(&mut block, StmtKind::Print(old));
        }
        // An exception's constructor that threw one would go round.
        if self.program[class].kind == ClassKind::Plain && self.dice.percent(50) {
            self.stmt(&mut block);
            self.close(&mut block, 0);
        }
        self.program[class].init = block;
    }

    fn method_body(&mut self, class: ClassId, index: usize, share: usize) {
        let method = &self.program[class].methods[index];
        let (selector, result) = (method.selector, method.result);
        let is_recursive = self.notes[selector.index()].is_recursive;
        self.here = Context {
            this: Some(class).filter(|_| !self.program[selector].is_static),
            method: Some((selector, result)),
            prints: self.here.prints,
            allowance: self.spent + self.dice.below(2 * share + 12),
            ..Context::default()
        };
        let types = self.program[selector].parameters.clone();
        let declare = |(position, ty)| self.declare_apart(ty, position > 0 || !is_recursive);
        let parameters: Vec<VarId> = types.into_iter().enumerate().map(declare).collect();
        if self.is_faulty {
            self.leave_idle(selector);
        }
        let depth = is_recursive.then(|| parameters[0]);
        let body = self.method_code(selector, result, depth);
        self.leave(0);
        let method = &mut self.program[class].methods[index];
        (method.parameters, method.body) = (parameters, body);
    }

    /// Puts some parameters out of sight, the same in each method of the selector. A wrong argument
    /// for one of those is then the only thing that can stop the run.
    fn leave_idle(&mut self, selector: SelectorId) {
        let mut dice = Dice::seeded(self.program[selector].style.0.into());
        for parameter in self.scope.iter_mut().filter(|it| it.is_writable && dice.percent(40)) {
            parameter.hidden_by = Some(parameter.var);
        }
    }

    fn method_code(&mut self, selector: SelectorId, result: Type, depth: Option<VarId>) -> Body {
        let mut block = Block::new();
        let is_long = self.here.allowance > self.spent + 10 || depth.is_some();
        let own_field = self.here.this.and_then(|class| self.own_counter(class));
        if is_long && result == Type::Int && !self.here.prints {
            let start = self.int(1);
            let total = self.declare_apart(Type::Int, true);
            self.emit(&mut block, StmtKind::Let(total, start));
            self.here.accumulator = Accumulator::Variable(total);
        } else if let Some(field) = own_field.filter(|_| !self.here.prints) {
            self.here.accumulator = Accumulator::Field(field);
        }
        if self.sometimes(Feature::SuperCalls, 70) {
            let call = self.same_selector(selector, Target::Super, depth.map(|depth| (depth, 0)));
            call.into_iter().for_each(|call| self.consume(&mut block, call));
        }
        let locals = self.scope.len();
        if is_long || result == Type::Void {
            self.stmt(&mut block);
        }
        let tail = depth.and_then(|depth| self.recursion(&mut block, selector, depth));
        self.fill(&mut block);
        let from =
            if self.dice.percent(if self.here.prints { 70 } else { 40 }) { 0 } else { locals };
        self.observe_from(&mut block, from);
        let result = (result != Type::Void).then(|| tail.unwrap_or_else(|| self.result(result)));
        Body { block, result }
    }

    /// Adds the guarded call that goes one level down, or gives it, if it is to be a tail call.
    fn recursion(&mut self, block: &mut Block, selector: SelectorId, depth: VarId) -> Option<Expr> {
        let home = self.notes[selector.index()].home?;
        let target = match self.here.this {
            None => Target::Class(home),
            Some(class) if self.dice.percent(65) => Target::Object(Box::new(self.this(class))),
            Some(_) => Target::Object(Box::new(self.object(home, 1))),
        };
        let call = self.same_selector(selector, target, Some((depth, 1)))?;
        let (count, zero) = (self.read(depth), self.literal(0));
        let result = self.here.method?.1;
        if result != Type::Void
            && self.program.is_subtype(call.ty, result)
            && self.sometimes(Feature::EarlyReturn, 50)
        {
            let (test, mut then) = (self.binary(Operator::Equal, count, zero), Block::new());
            let base = self.result(result);
            self.emit(&mut then, StmtKind::Return(Some(base)));
            self.emit(block, StmtKind::If { test, then, otherwise: Block::new() });
            return Some(call);
        }
        let (test, mut then) = (self.positive(count, zero), Block::new());
        let outer = self.scope.len();
        // A variable that lives across the call tells apart the activations of one method.
        if self.dice.percent(50) {
            let value = self.read(depth);
            let kept = self.declare(Type::Int, true);
            self.emit(&mut then, StmtKind::Let(kept, value));
        }
        self.consume(&mut then, call);
        self.close(&mut then, outer);
        self.emit(block, StmtKind::If { test, then, otherwise: Block::new() });
        None
    }

    /// A method's result, which takes in the accumulator if it can.
    pub(super) fn result(&mut self, ty: Type) -> Expr {
        if self.sometimes(Feature::TailCalls, 40)
            && let Some(mut call) = self.call((Some(ty), 1))
        {
            self.pass_accumulator(&mut call);
            return call;
        }
        match self.accumulator().filter(|_| ty == Type::Int) {
            Some(total) if self.dice.percent(45) => total,
            Some(total) => {
                let other = self.int(1);
                self.binary(Operator::Add, total, other)
            }
            None => self.value(ty, 2).expect("results have types of which values can be written"),
        }
    }

    fn pass_accumulator(&mut self, call: &mut Expr) {
        let ExprKind::Call { selector, arguments, .. } = &mut call.kind else { return };
        let free = arguments.iter_mut().skip(self.notes[selector.index()].is_recursive.into());
        if let Some((argument, total)) =
            free.into_iter().find(|argument| argument.ty == Type::Int).zip(self.accumulator())
        {
            *argument = total;
        }
    }

    pub(super) fn main(&mut self, size: usize) {
        self.here = Context { prints: self.has(Feature::Output), ..Context::default() };
        let mut block = Block::new();
        if !self.here.prints {
            let start = self.int_literal();
            let sum = self.program.add_variable(Name::new("sum"), Type::Int);
            self.emit(&mut block, StmtKind::Let(sum, start));
            self.here.accumulator = Accumulator::Variable(sum);
        }
        self.first_variables(&mut block, size);
        self.here.allowance = size.max(self.spent + size / 4) * 7 / 8;
        let mut uncalled = (0..self.notes.len() as u32).rev().map(SelectorId);
        loop {
            let is_full = self.spent >= self.here.allowance || self.dice.is_exhausted();
            let selector = match is_full || self.dice.percent(40) {
                true => uncalled.find(|selector| !self.notes[selector.index()].is_called),
                false => None,
            };
            match selector {
                Some(selector) => {
                    self.shielded(&mut block, |builder, block| builder.exercise(block, selector))
                }
                None if is_full => break,
                None => self.shielded(&mut block, Self::stmt),
            }
        }
        self.shielded(&mut block, |builder, block| builder.observe_from(block, 0));
        self.program.main = Body { block, result: self.main_result() };
    }

    /// The checksum, or under [`Feature::Results`] a value of any other type.
    fn main_result(&mut self) -> Option<Expr> {
        if !self.has(Feature::Results) {
            return self.accumulator().or_else(|| Some(self.int(0)));
        }
        let ty = match self.dice.below(8) {
            0 => return None,
            1 if self.has(Feature::MethodValues) => self.function_type(),
            2 | 3 if self.has(Feature::Reals) => Some(Type::Real),
            1..4 => None,
            _ => self.class_type().map(Type::Object),
        };
        ty.and_then(|ty| self.value(ty, 2)).or_else(|| Some(self.test(2)))
    }

    /// A number, and objects of the most derived classes, often seen through an ancestor.
    fn first_variables(&mut self, block: &mut Block, size: usize) {
        let value = self.int_literal();
        let number = self.declare_apart(Type::Int, true);
        self.emit(block, StmtKind::Let(number, value));
        let classes = (0..self.program.classes.len() as u32).rev().map(ClassId);
        for class in classes.take(1 + size / 250).take(3) {
            if self.program[class].kind == ClassKind::Plain {
                let object = self.construct(class, 0);
                let seen_as = if self.dice.percent(45) { self.class_above(class) } else { class };
                let var = self.declare_apart(Type::Object(seen_as), true);
                self.emit(block, StmtKind::Let(var, object));
            }
        }
    }

    fn exercise(&mut self, block: &mut Block, selector: SelectorId) {
        if let Some(call) = self.call_of(selector, 1) {
            self.consume(block, call);
        }
    }
}
