//! Every type of a program, numbered so that equal types have equal numbers.

use rustc_hash::FxHashMap;

use crate::kool::syntax::Type;
use crate::text::Symbol;

/// A type. A class is known by the type that its name spells, whether or not it is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct TypeId(u32);

impl TypeId {
    pub(crate) const VOID: Self = Self(0);
    pub(crate) const INT: Self = Self(1);
    pub(crate) const BOOL: Self = Self(2);
    pub(crate) const STRING: Self = Self(3);
    pub(crate) const OBJECT: Self = Self(4);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Primitive,
    Class(Symbol),
    Array(TypeId),
    Function { parameters: Box<[TypeId]>, result: TypeId },
}

pub(crate) struct Types {
    shapes: Vec<Shape>,
    ids: FxHashMap<Shape, TypeId>,
}

impl Types {
    pub(super) fn new() -> Self {
        let ids = FxHashMap::with_capacity_and_hasher(28, Default::default());
        let mut types = Self { shapes: vec![Shape::Primitive; TypeId::OBJECT.index()], ids };
        types.class(Symbol::short("Object"));
        types
    }

    pub(super) fn of(&mut self, ty: &Type) -> TypeId {
        match ty {
            Type::Void => TypeId::VOID,
            Type::Int => TypeId::INT,
            Type::Bool => TypeId::BOOL,
            Type::String => TypeId::STRING,
            Type::Class { name } => self.class(*name),
            Type::Array { element } => {
                let element = self.of(element);
                self.intern(Shape::Array(element))
            }
            Type::Function { parameters, result } => {
                let parameters = parameters.iter().map(|ty| self.of(ty)).collect();
                let result = self.of(result);
                self.intern(Shape::Function { parameters, result })
            }
        }
    }

    pub(super) fn class(&mut self, name: Symbol) -> TypeId {
        self.intern(Shape::Class(name))
    }

    pub(super) fn intern(&mut self, shape: Shape) -> TypeId {
        *self.ids.entry(shape).or_insert_with_key(|shape| {
            self.shapes.push(shape.clone());
            TypeId(self.shapes.len() as u32 - 1)
        })
    }

    pub(crate) fn count(&self) -> usize {
        self.shapes.len()
    }

    pub(crate) fn shape(&self, ty: TypeId) -> &Shape {
        &self.shapes[ty.index()]
    }

    pub(crate) fn is_class(&self, ty: TypeId) -> bool {
        matches!(self.shape(ty), Shape::Class(_))
    }

    pub(crate) fn element(&self, ty: TypeId) -> Option<TypeId> {
        if let Shape::Array(element) = *self.shape(ty) { Some(element) } else { None }
    }

    /// The parameters and the result of a function type.
    pub(crate) fn signature(&self, ty: TypeId) -> Option<(&[TypeId], TypeId)> {
        match self.shape(ty) {
            Shape::Function { parameters, result } => Some((parameters, *result)),
            _ => None,
        }
    }

    /// The name of a class.
    pub(crate) fn name(&self, class: TypeId) -> Symbol {
        if let Shape::Class(name) = *self.shape(class) { name } else { Symbol::short("") }
    }

    pub(crate) fn syntax(&self, ty: TypeId) -> Type {
        match (self.shape(ty), ty) {
            (Shape::Primitive, TypeId::INT) => Type::Int,
            (Shape::Primitive, TypeId::BOOL) => Type::Bool,
            (Shape::Primitive, TypeId::STRING) => Type::String,
            (Shape::Primitive, _) => Type::Void,
            (&Shape::Class(name), _) => Type::Class { name },
            (&Shape::Array(element), _) => Type::Array { element: Box::new(self.syntax(element)) },
            (Shape::Function { parameters, result }, _) => Type::Function {
                parameters: parameters.iter().map(|&ty| self.syntax(ty)).collect(),
                result: Box::new(self.syntax(*result)),
            },
        }
    }
}
