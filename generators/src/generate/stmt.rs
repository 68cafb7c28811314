//! The table of statements, and the simple ones.

use super::places::Wanted;
use super::{Builder, Production};
use crate::portable::Feature::*;
use crate::portable::{Block, Expr, ExprKind, Place, StmtKind, Type};

/// The depth of the expressions of a statement.
const DEPTH: u8 = 2;

const STATEMENTS: &[Production<(), Block>] = &[
    (None, 12, |b, ()| b.declaration()),
    (None, 18, |b, ()| b.assignment()),
    (None, 9, |b, ()| b.call((None, 1)).map(|call| b.consumed(call))),
    (None, 6, |b, ()| b.value(Type::Int, DEPTH + 1).map(|number| b.consumed(number))),
    (None, 9, |b, ()| b.conditional()),
    (Some(Links), 4, |b, ()| b.alias()),
    (Some(Links), 5, |b, ()| b.object_assignment()),
    (Some(Scopes), 4, |b, ()| b.nested_scope()),
    (Some(Loops), 3, |b, ()| b.for_loop()),
    (Some(Loops), 3, |b, ()| b.while_loop()),
    (Some(Jumps), 14, |b, ()| b.jump()),
    (Some(EarlyReturn), 5, |b, ()| b.early_return()),
    (Some(Casts), 3, |b, ()| b.guarded_downcast()),
    (None, 4, |b, ()| b.value(Type::Bool, DEPTH + 1).map(|truth| b.consumed(truth))),
    (Some(Reals), 3, |b, ()| b.value(Type::Real, DEPTH + 1).map(|real| b.consumed(real))),
    (Some(Strings), 3, |b, ()| b.value(Type::Text, DEPTH + 1).map(|text| b.consumed(text))),
    (None, 3, |b, ()| b.class_type().map(|class| b.object(class, DEPTH)).map(|it| b.consumed(it))),
    (None, 2, |b, ()| b.discarded()),
    (Some(Output), 9, |b, ()| b.boundary(Type::Int)),
    (Some(Reals), 7, |b, ()| b.boundary(Type::Real)),
    (Some(Strings), 3, |b, ()| b.boundary(Type::Text)),
    (Some(Logic), 2, |b, ()| b.boundary(Type::Bool)),
    (Some(Links), 4, |b, ()| b.ring()),
    (Some(Detours), 14, |b, ()| b.aside()),
    (Some(Arrays), 4, |b, ()| b.array_declaration()),
    (Some(Exceptions), 5, |b, ()| b.throw()),
    (Some(Exceptions), 6, |b, ()| b.attempt()),
    (Some(Traps), 3, |b, ()| b.attempt()),
    (Some(Finally), 6, |b, ()| b.attempt()),
    (Some(Null), 3, |b, ()| b.through_null()),
    (Some(MethodValues), 6, |b, ()| b.function_type().and_then(|ty| b.declaration_of(ty))),
    (Some(Threads), 6, |b, ()| b.fork()),
    (Some(Updates), 7, |b, ()| b.update(DEPTH).map(|update| b.single(StmtKind::Do(update)))),
    (Some(Increments), 4, |b, ()| {
        b.increment(1).map(|increment| b.single(StmtKind::Do(increment)))
    }),
];

impl Builder<'_, '_> {
    /// Adds a statement, or a few that belong together.
    pub(super) fn stmt(&mut self, block: &mut Block) {
        self.spent += 1;
        block.extend(self.produce(STATEMENTS, ()).into_iter().flatten());
    }

    /// Adds statements until the allowance is spent.
    pub(super) fn fill(&mut self, block: &mut Block) {
        while self.spent < self.here.allowance && !self.dice.is_exhausted() {
            self.stmt(block);
        }
    }

    pub(super) fn single(&mut self, kind: StmtKind) -> Block {
        let mut block = Block::new();
        self.emit(&mut block, kind);
        block
    }

    pub(super) fn consumed(&mut self, value: Expr) -> Block {
        let mut block = Block::new();
        self.consume(&mut block, value);
        block
    }

    pub(super) fn declaration(&mut self) -> Option<Block> {
        let ty = self.value_type();
        self.declaration_of(ty)
    }

    fn array_declaration(&mut self) -> Option<Block> {
        let dimensions = self.dice.one_of(&[1, 1, 2, 2, 3]);
        self.declaration_of(Type::Array(None, dimensions))
    }

    /// A new name hides an outer one mostly in inner scopes, where the outer one will be seen again.
    fn declaration_of(&mut self, ty: Type) -> Option<Block> {
        let value = self.stored_value(ty, DEPTH)?;
        let may_hide = self.dice.percent(if self.here.nesting > 0 { 85 } else { 15 });
        let var = if may_hide { self.declare(ty, true) } else { self.declare_apart(ty, true) };
        Some(self.single(StmtKind::Let(var, value)))
    }

    fn assignment(&mut self) -> Option<Block> {
        let target = self.place(Wanted { ty: None, to_store: true, depth: 1 })?;
        self.assignment_to(&target)
    }

    fn object_assignment(&mut self) -> Option<Block> {
        let root = self.class_type().map(|class| self.program[class].ancestry[0])?;
        let wanted = Wanted { ty: Some(Type::Object(root)), to_store: true, depth: 1 };
        // A variable is nearly always at hand, and would crowd the fields out.
        let places = [self.place(wanted), self.place(wanted)].into_iter().flatten();
        let target = places.min_by_key(Expr::is_atom)?;
        self.assignment_to(&target)
    }

    pub(super) fn assignment_to(&mut self, target: &Expr) -> Option<Block> {
        let (value, mut block) = (self.stored_value(target.ty, DEPTH)?, Block::new());
        self.store(&mut block, target, value);
        Some(block)
    }

    /// Gives an object a second name, and changes it through one of the two.
    fn alias(&mut self) -> Option<Block> {
        let target = self.class_type().and_then(|class| {
            self.place(Wanted { ty: Some(Type::Object(class)), to_store: true, depth: 0 })
        })?;
        let source =
            self.object_at_hand(target.ty.class()?).filter(|_| self.here.shared.is_none())?;
        let mut block = Block::new();
        self.store(&mut block, &target, source.clone());
        let object = if self.dice.percent(50) { target } else { source };
        if let Some(field) = self.own_counter(object.ty.class()?) {
            let place = Place::Field(Box::new(object), field);
            let counter = self.node(ExprKind::Read(place), Type::Int);
            block.extend(self.assignment_to(&counter).into_iter().flatten());
        }
        Some(block)
    }

    /// A call or a new object whose value is not used.
    pub(super) fn discarded(&mut self) -> Option<Block> {
        let call = self.dice.percent(60).then(|| self.call((None, 1))).flatten();
        let value = call.or_else(|| self.class_type().map(|class| self.new_below(class, 1)))?;
        Some(self.single(StmtKind::Do(value)))
    }

    /// Stores the result of a call, in one statement that needs no temporary.
    pub(super) fn plain_call(&mut self) -> Option<Block> {
        let target = self.variable(Wanted { ty: None, to_store: true, depth: 0 })?;
        let (call, mut block) = (self.call((Some(target.ty), 0))?, Block::new());
        self.store(&mut block, &target, call);
        Some(block)
    }

    fn aside(&mut self) -> Option<Block> {
        let bits = self.here.shared.is_none().then(|| self.dice.bits())?;
        Some(self.single(StmtKind::Aside(bits)))
    }
}
