//! Types as the checker knows them, and subtyping between them.

use std::rc::Rc;

use super::{Checker, Override};
use crate::contract::try_override;
use crate::scala_core::syntax::{BOOLEAN, INT, Parameter, Type, UNIT};
use crate::scala_core::table::TypeId;
use crate::text::{Symbol, joined};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Ty {
    Unit,
    /// Any reference or location. It says nothing about what is there, so it cannot be loaded or called.
    Pointer,
    Int,
    Boolean,
    /// `Any`, a class or a trait.
    Declared(TypeId),
    /// What has each of several unrelated types, as an `if` on two classes with the same traits
    /// does. It is an index into the checker's meets. No program can name it.
    Meet(usize),
    /// An index into the checker's signatures, which holds each once.
    Function(usize),
}

pub(super) const ANY: Ty = Ty::Declared(TypeId::ANY);

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Signature {
    pub(super) parameters: Vec<Ty>,
    pub(super) result: Ty,
}

/// What an expression gives. The source has no types for locations, so no program can name them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Typed {
    Value(Ty),
    /// The cell of a `var`.
    Cell(Ty),
    /// `ref a.f`
    Field(Ty),
}

impl Typed {
    /// The least type that a program can name for it.
    pub(super) fn widened(self) -> Ty {
        match self {
            Self::Value(ty) => ty,
            Self::Cell(_) | Self::Field(_) => Ty::Pointer,
        }
    }
}

impl Checker<'_> {
    /// The class table has checked that every name is a type's.
    pub(super) fn ty(&mut self, ty: &Type) -> Ty {
        match ty {
            Type::Named { name } => match (self.table.find(name.symbol), name.symbol) {
                (Some(id), _) => Ty::Declared(id),
                (None, UNIT) => Ty::Unit,
                (None, INT) => Ty::Int,
                (None, BOOLEAN) => Ty::Boolean,
                (None, _) => Ty::Pointer,
            },
            Type::Function { parameters, result } => {
                let parameters = parameters.iter().map(|it| self.ty(it)).collect();
                let result = self.ty(result);
                self.function_type(Signature { parameters, result })
            }
        }
    }

    /// A result type that is left out is `Any`.
    pub(super) fn signature(
        &mut self,
        parameters: &[Parameter],
        result: &Option<Type>,
    ) -> Signature {
        let parameters = parameters.iter().map(|it| self.ty(&it.ty)).collect();
        Signature { parameters, result: result.as_ref().map_or(ANY, |it| self.ty(it)) }
    }

    pub(super) fn function_type(&mut self, signature: Signature) -> Ty {
        let known = self.signature_indices.entry(Rc::new(signature));
        Ty::Function(*known.or_insert_with_key(|signature| {
            self.signatures.push(Rc::clone(signature));
            self.signatures.len() - 1
        }))
    }

    /// Fig. 72, which relates no two function types, and `Pointer` above what always points.
    pub(super) fn is_subtype(&self, sub: Ty, sup: Ty) -> bool {
        try_override!(self, Subtype(sub, sup));
        match (sub, sup) {
            _ if sub == sup || sup == ANY => true,
            (Ty::Declared(sub), Ty::Declared(sup)) => self.table.hierarchy.is_subtype(sub, sup),
            (_, Ty::Meet(sup)) => {
                self.meets[sup].iter().all(|&it| self.is_subtype(sub, Ty::Declared(it)))
            }
            (Ty::Meet(sub), _) => {
                self.meets[sub].iter().any(|&it| self.is_subtype(Ty::Declared(it), sup))
            }
            (_, Ty::Pointer) => sub != Ty::Unit && sub != ANY,
            _ => false,
        }
    }

    /// The type of an `if`: for unrelated classes, all the supertypes that they share.
    pub(super) fn join(&mut self, left: Typed, right: Typed) -> Typed {
        Typed::Value(match (left.widened(), right.widened()) {
            _ if left == right => return left,
            (a, b) if self.is_subtype(a, b) => b,
            (a, b) if self.is_subtype(b, a) => a,
            (Ty::Unit, _) | (_, Ty::Unit) => Ty::Unit,
            (a, b) => match self.table.hierarchy.shared(&self.parts(a), &self.parts(b))[..] {
                [] => ANY,
                [only] => Ty::Declared(only),
                ref several => {
                    self.meets.push(several.to_vec());
                    Ty::Meet(self.meets.len() - 1)
                }
            },
        })
    }

    /// The classes and traits whose members a value of this type has.
    pub(super) fn parts(&self, ty: Ty) -> Vec<TypeId> {
        match ty {
            Ty::Declared(id) => vec![id],
            Ty::Meet(index) => self.meets[index].clone(),
            _ => Vec::new(),
        }
    }

    pub(super) fn show(&self, ty: Ty) -> String {
        match ty {
            Ty::Unit => "Unit".to_owned(),
            Ty::Pointer => "Pointer".to_owned(),
            Ty::Int => self.show_built_in(INT),
            Ty::Boolean => self.show_built_in(BOOLEAN),
            Ty::Meet(index) => {
                joined(self.meets[index].iter().map(|id| id.name(self.program)), " with ")
                    .to_string()
            }
            Ty::Declared(id) => id.name(self.program).to_string(),
            Ty::Function(index) => self.show_signature(&self.signatures[index]),
        }
    }

    /// The program may have a class of the same name.
    fn show_built_in(&self, name: Symbol) -> String {
        if self.table.find(name).is_some() { format!("built-in {name}") } else { name.to_string() }
    }

    pub(super) fn show_signature(&self, signature: &Signature) -> String {
        let parameters = signature.parameters.iter().map(|&it| self.show(it));
        format!("({}): {}", joined(parameters, ", "), self.show(signature.result))
    }

    pub(super) fn describe(&self, typed: Typed) -> String {
        match typed {
            Typed::Value(ty) => format!("`{}`", self.show(ty)),
            Typed::Cell(ty) | Typed::Field(ty) => {
                format!("a location that holds `{}` (is `load` missing?)", self.show(ty))
            }
        }
    }
}
