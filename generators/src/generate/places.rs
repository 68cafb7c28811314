//! Variables, fields and elements to read and to store to.

use super::{Builder, Production, SHORTEST_ARRAY};
use crate::portable::{ClassId, Expr, ExprKind, Feature, Field, FieldId, Place, Program, Type};

/// What a place is wanted for.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    /// A subtype of this; any type, if `None`.
    pub(super) ty: Option<Type>,
    pub(super) to_store: bool,
    pub(super) depth: u8,
}

impl Wanted {
    fn admits(self, program: &Program, ty: Type) -> bool {
        self.ty.is_none_or(|wanted| program.is_subtype(ty, wanted))
    }
}

const PLACES: &[Production<Wanted, Expr>] = &[
    (None, 10, |b, wanted| b.variable(wanted)),
    (None, 9, |b, wanted| b.field_place(wanted)),
    (Some(Feature::Statics), 4, |b, wanted| b.static_place(wanted)),
    (Some(Feature::Arrays), 7, |b, wanted| b.element(wanted)),
];

impl Builder<'_, '_> {
    /// A read of the place.
    pub(super) fn place(&mut self, wanted: Wanted) -> Option<Expr> {
        match self.here.shared {
            Some(_) if wanted.to_store => self.variable(wanted),
            _ => self.produce(PLACES, wanted),
        }
    }

    pub(super) fn variable(&mut self, wanted: Wanted) -> Option<Expr> {
        // Variables are numbered in the order of their declarations.
        let first_own = self.here.shared.unwrap_or(0);
        let var = self.local(|program, local| {
            wanted.admits(program, local.ty)
                && (!wanted.to_store || local.is_writable && local.var.index() >= first_own)
        })?;
        Some(self.read(var))
    }

    fn field_place(&mut self, wanted: Wanted) -> Option<Expr> {
        if self.here.is_constructing {
            let field = self.visible_field(self.here.this?, |field| field.ty.class().is_none())?;
            let Field { ty, is_final, .. } = self.program[field];
            let fits = wanted.admits(&self.program, ty) && !(wanted.to_store && is_final);
            return fits.then(|| self.read_own(field));
        }
        let program = &self.program;
        let fields = program.classes().flat_map(|class| &class.fields).copied();
        let fitting = fields.filter(|&field| {
            wanted.admits(program, program[field].ty)
                && !(wanted.to_store && program[field].is_final)
        });
        let field = self.dice.pick(fitting)?;
        let owner = self.program[field].owner;
        let object = match wanted.depth > 0 && self.dice.percent(30) {
            true => self.object(owner, wanted.depth - 1),
            false => self.object_at_hand(owner)?,
        };
        self.program.sees_field(object.ty.class()?, field).then_some(())?;
        Some(
            self.node(
                ExprKind::Read(Place::Field(Box::new(object), field)),
                self.program[field].ty,
            ),
        )
    }

    fn static_place(&mut self, wanted: Wanted) -> Option<Expr> {
        let field = self.static_field().filter(|_| wanted.admits(&self.program, Type::Int))?;
        Some(self.node(ExprKind::Read(Place::Static(field)), Type::Int))
    }

    pub(super) fn static_field(&mut self) -> Option<FieldId> {
        self.dice.pick(self.program.classes().flat_map(|class| &class.statics)).copied()
    }

    /// An array, from a variable if there is one.
    pub(super) fn array(&mut self, depth: u8) -> Option<Expr> {
        match self.local(|_, local| matches!(local.ty, Type::Array(..))) {
            Some(var) if depth == 0 || self.dice.percent(85) => Some(self.read(var)),
            _ => self.value(Type::Array(None, 1), depth.checked_sub(1)?),
        }
    }

    fn element(&mut self, wanted: Wanted) -> Option<Expr> {
        let mut place = self.array(wanted.depth)?;
        while place.ty.element().is_some() {
            place = self.element_of(place, wanted.depth);
            if wanted.admits(&self.program, place.ty)
                && (wanted.ty.is_some() || self.dice.percent(30))
            {
                break;
            }
        }
        wanted.admits(&self.program, place.ty).then_some(place)
    }

    pub(super) fn element_of(&mut self, array: Expr, depth: u8) -> Expr {
        let index = self.index(depth);
        let ty = array.ty.element().unwrap_or(Type::Int);
        self.node(ExprKind::Read(Place::Element(Box::new(array), Box::new(index))), ty)
    }

    fn index(&mut self, depth: u8) -> Expr {
        if depth > 0 && self.sometimes(Feature::Traps, 12) {
            let near = self.dice.between(-2, SHORTEST_ARRAY + 2);
            return if self.dice.percent(75) { self.disguised(near, depth) } else { self.int(1) };
        }
        let index = self.dice.between(0, SHORTEST_ARRAY - 1);
        self.disguised(index, depth)
    }

    /// A field that its name means on a reference of this class.
    pub(super) fn visible_field(
        &mut self,
        class: ClassId,
        test: fn(&Field) -> bool,
    ) -> Option<FieldId> {
        let (program, may_hide) = (&self.program, self.has(Feature::Hiding));
        let is_visible = |field| !may_hide || program.sees_field(class, field);
        self.dice.pick(
            program.all_fields(class).filter(|&field| test(&program[field]) && is_visible(field)),
        )
    }

    /// An integer field that methods of the class may store to.
    pub(super) fn own_counter(&mut self, class: ClassId) -> Option<FieldId> {
        self.visible_field(class, |field| field.ty == Type::Int && !field.is_final)
    }

    /// `this.field`
    pub(super) fn read_own(&mut self, field: FieldId) -> Expr {
        let this = self.this(self.here.this.unwrap_or(self.program[field].owner));
        self.node(ExprKind::Read(Place::Field(Box::new(this), field)), self.program[field].ty)
    }

    pub(super) fn this(&mut self, class: ClassId) -> Expr {
        self.node(ExprKind::This, Type::Object(class))
    }

    /// `this` or a variable, of the class or below it.
    pub(super) fn object_at_hand(&mut self, class: ClassId) -> Option<Expr> {
        let this = self
            .here
            .this
            .filter(|&this| !self.here.is_constructing && self.program.inherits(this, class));
        match this {
            Some(this) if self.dice.percent(65) => Some(self.this(this)),
            _ => self
                .variable(Wanted { ty: Some(Type::Object(class)), to_store: false, depth: 0 })
                .or_else(|| this.map(|this| self.this(this))),
        }
    }
}
