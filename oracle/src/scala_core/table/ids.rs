//! How the class table refers to a program's types and members.

use crate::scala_core::syntax::{ANY, Declaration, Field, Method, Name, Program, Sort};
use crate::text::Symbol;

/// `Any`, or a declaration's position in the program, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::scala_core) struct TypeId(pub(super) u32);

impl TypeId {
    pub(in crate::scala_core) const ANY: Self = Self(0);

    pub(in crate::scala_core) fn declared(
        program: &Program,
    ) -> impl Iterator<Item = (Self, &Declaration)> {
        (1..).map(Self).zip(&program.declarations)
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    pub(in crate::scala_core) fn declaration(self, program: &Program) -> Option<&Declaration> {
        program.declarations.get(self.index().checked_sub(1)?)
    }

    pub(in crate::scala_core) fn name(self, program: &Program) -> Symbol {
        self.declaration(program).map_or(ANY, |it| it.name.symbol)
    }

    pub(in crate::scala_core) fn sort(self, program: &Program) -> Sort {
        self.declaration(program).map_or(Sort::Class, |it| it.sort)
    }

    /// The members that the type itself declares.
    pub(in crate::scala_core) fn members(
        self,
        program: &Program,
    ) -> impl Iterator<Item = (Member, Name, Definition)> {
        self.declaration(program).into_iter().flat_map(move |it| {
            let fields = it.fields.iter().map(|it| (Member::Field(it.name.symbol), it.name));
            let methods = it.methods.iter().map(|it| (Member::Method(it.name.symbol), it.name));
            let numbered = fields.zip(0..).chain(methods.zip(0..));
            numbered.map(move |((it, name), index)| (it, name, Definition { owner: self, index }))
        })
    }
}

/// Fields and methods are named apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::scala_core) enum Member {
    Field(Symbol),
    Method(Symbol),
}

/// Where a field or a method is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::scala_core) struct Definition {
    pub(in crate::scala_core) owner: TypeId,
    index: u32,
}

impl Definition {
    pub(in crate::scala_core) fn field(self, program: &Program) -> &Field {
        &program.declarations[self.owner.index() - 1].fields[self.index as usize]
    }

    pub(in crate::scala_core) fn method(self, program: &Program) -> &Method {
        &program.declarations[self.owner.index() - 1].methods[self.index as usize]
    }
}
