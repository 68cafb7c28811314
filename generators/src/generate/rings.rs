//! Rings of objects, which are how a program comes to have long cycles and tens of objects.

use super::Builder;
use crate::portable::{
    Block, ClassId, ClassKind, Expr, ExprKind, Feature, FieldId, Name, Operator, Place, Start,
    StmtKind, Type, VarId,
};

impl Builder<'_, '_> {
    /// Builds a ring, and goes round it or compares it with one of another length.
    pub(super) fn ring(&mut self) -> Option<Block> {
        let is_rare = self.here.method.is_none() && !self.here.in_loop;
        (is_rare && self.here.shared.is_none() && !self.here.is_constructing).then_some(())?;
        let (class, link) = self.linked_class()?;
        let (mut block, made) = (Block::new(), self.construct(class, 0));
        if self.sometimes(Feature::StructuralEquality, 80) {
            let [one, other] = [(); 2].map(|()| {
                let length = self.dice.between(1, 6);
                self.build_ring(&mut block, &made, link, length, false)
            });
            if self.dice.percent(50) {
                self.change_one(&mut block, other, link);
            }
            let (one, other) = (self.read(one), self.read(other));
            let alike = self.binary(Operator::Alike, one, other);
            self.consume(&mut block, alike);
        } else {
            let length = self.dice.one_of(&[2, 3, 5, 12, 20, 35]);
            let first = self.build_ring(&mut block, &made, link, length, true);
            self.go_round(&mut block, first, link, length + 1);
        }
        Some(self.single(StmtKind::Block(block)))
    }

    /// A class, and a field of it that can lead from one instance to the next, and on from there.
    fn linked_class(&mut self) -> Option<(ClassId, FieldId)> {
        let program = &self.program;
        let plain = program.classes().filter(|class| class.kind == ClassKind::Plain);
        let links = plain.flat_map(|class| program.all_fields(class.id).map(|it| (class.id, it)));
        self.dice.pick(links.filter(|&(class, link)| {
            program[link].start == Start::This
                && program.sees_field(class, link)
                && program[link].ty.class().is_some_and(|next| program.sees_field(next, link))
        }))
    }

    /// A variable that no other code sees.
    fn bound(&mut self, block: &mut Block, ty: Type, value: Expr) -> VarId {
        let var = self.program.add_variable(Name::new(self.dice.one_of(Name::VARIABLES)), ty);
        self.emit(block, StmtKind::Let(var, value));
        var
    }

    fn field_of(&mut self, object: Expr, field: FieldId) -> Expr {
        self.node(ExprKind::Read(Place::Field(Box::new(object), field)), self.program[field].ty)
    }

    /// A new object is a ring of one, and each turn puts another behind the first. They are all
    /// alike, unless they are numbered.
    fn build_ring(
        &mut self,
        block: &mut Block,
        made: &Expr,
        link: FieldId,
        length: i32,
        is_numbered: bool,
    ) -> VarId {
        let first = self.bound(block, made.ty, made.clone());
        let (mut body, mut made) = (Block::new(), made.clone());
        let counter = self.program.add_variable(Name::new("n"), Type::Int);
        if let ExprKind::New(_, arguments) = &mut made.kind
            && let Some(number) = arguments.iter_mut().find(|it| is_numbered && it.ty == Type::Int)
        {
            *number = self.read(counter);
        }
        let node = self.bound(&mut body, made.ty, made);
        let (head, node) = (self.read(first), self.read(node));
        let (second, next) = (self.field_of(head, link), self.field_of(node.clone(), link));
        self.store(&mut body, &next, second.clone());
        self.store(&mut body, &second, node);
        self.emit(block, StmtKind::For { counter, count: length - 1, body });
        self.spent += 20;
        first
    }

    /// Stores to a number some way round the ring.
    fn change_one(&mut self, block: &mut Block, first: VarId, link: FieldId) {
        let mut object = self.read(first);
        for _ in 0..self.dice.below(5) {
            object = self.field_of(object, link);
        }
        if let Some(field) = object.ty.class().and_then(|class| self.own_counter(class)) {
            let (target, value) = (self.field_of(object, field), self.int_literal());
            self.store(block, &target, value);
        }
    }

    fn go_round(&mut self, block: &mut Block, first: VarId, link: FieldId, count: i32) {
        let (first, mut body) = (self.read(first), Block::new());
        let at = self.bound(block, self.program[link].ty, first);
        let at = self.read(at);
        let next = self.field_of(at.clone(), link);
        self.store(&mut body, &at, next);
        self.within(|here| here.in_loop = true, |builder| builder.consume(&mut body, at));
        let counter = self.program.add_variable(Name::new("n"), Type::Int);
        self.emit(block, StmtKind::For { counter, count, body });
    }
}
