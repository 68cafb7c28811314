//! The portable program: one typed object-oriented language that lowers to all five.
//!
//! Evaluation is strictly left to right, with Java's order for stores. Integers have no bound
//! unless the program says that they wrap. [`check`] lists the other promises that lowerings may rely on.

pub(crate) mod check;
mod code;
mod feature;
mod hierarchy;
mod name;
mod walk;

use std::ops::{Index, IndexMut};

pub(crate) use code::{
    Block, Body, Catch, Caught, Expr, ExprKind, Operator, Place, Stmt, StmtKind, Target, Trap,
};
pub(crate) use feature::{Feature, Features};
pub(crate) use name::Name;
pub(crate) use walk::{Part, PartMut};

#[derive(Clone, Debug)]
pub(crate) struct Program {
    /// Parents come before their children. The shrinker leaves holes.
    pub(crate) classes: Vec<Option<Class>>,
    /// These three tables may hold entries that nothing refers to.
    pub(crate) fields: Vec<Field>,
    pub(crate) selectors: Vec<Selector>,
    pub(crate) variables: Vec<Variable>,
    /// Its result is an integer, the checksum, unless the program uses [`Feature::Results`].
    pub(crate) main: Body,
    /// Whether integers wrap at 32 bits. It matters only to a run that leaves that range.
    pub(crate) wraps: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Class {
    pub(crate) id: ClassId,
    pub(crate) name: Name,
    pub(crate) kind: ClassKind,
    /// Never a trait, and `None` for one.
    pub(crate) parent: Option<ClassId>,
    pub(crate) traits: Vec<ClassId>,
    /// The fields that it declares itself.
    pub(crate) fields: Vec<FieldId>,
    /// Static fields: integers with a constant start.
    pub(crate) statics: Vec<FieldId>,
    pub(crate) methods: Vec<Method>,
    /// The rest of the constructor, run after the parent's and after this class's fields are set.
    /// It calls no method, and uses `this` only to reach a field that holds no object.
    pub(crate) init: Block,
    /// Scala's linearisation reversed: the root first, the class itself last.
    pub(crate) ancestry: Vec<ClassId>,
    pub(crate) style: Style,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ClassKind {
    Plain,
    /// May be thrown and caught. Its parent, if any, is throwable too.
    Throwable,
    Trait,
}

#[derive(Clone, Debug)]
pub(crate) struct Field {
    /// The same as an ancestor's field's only under [`Feature::Hiding`].
    pub(crate) name: Name,
    pub(crate) owner: ClassId,
    pub(crate) ty: Type,
    pub(crate) start: Start,
    /// Scala's `val`: only the constructor stores to it.
    pub(crate) is_final: bool,
}

/// What a new object's field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Start {
    /// The next argument of `new`, in the order of [`Program::all_fields`].
    Argument,
    Constant(i32),
    /// The object itself, which is how cycles start without a null.
    This,
}

/// What a call names. The methods that share one override each other.
#[derive(Clone, Debug)]
pub(crate) struct Selector {
    /// The same as another selector's only under [`Feature::Overloading`]. Never a field's name.
    pub(crate) name: Name,
    pub(crate) parameters: Vec<Type>,
    pub(crate) result: Type,
    /// A static selector has one method.
    pub(crate) is_static: bool,
    pub(crate) style: Style,
}

#[derive(Clone, Debug)]
pub(crate) struct Method {
    pub(crate) selector: SelectorId,
    pub(crate) parameters: Vec<VarId>,
    /// The selector's, or a subtype under [`Feature::Covariance`].
    pub(crate) result: Type,
    pub(crate) body: Body,
}

/// A local or a parameter. Code refers to it by id; its name is only a wish, which
/// [`crate::lower::names`] grants where the target's scoping allows.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub(crate) name: Name,
    pub(crate) ty: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Int,
    Bool,
    /// A double.
    Real,
    Text,
    /// Only as a method's result.
    Void,
    /// Only of the literal.
    Null,
    Object(ClassId),
    /// Of integers, or of objects of a class, with this many dimensions. Invariant.
    Array(Option<ClassId>, u8),
    /// A method value with the parameters and result of this selector, or a subtype of that.
    Function(SelectorId),
}

impl Type {
    pub(crate) fn class(self) -> Option<ClassId> {
        if let Self::Object(class) = self { Some(class) } else { None }
    }

    pub(crate) fn is_printable(self) -> bool {
        matches!(self, Self::Int | Self::Bool | Self::Real | Self::Text)
    }

    /// What indexing an array once gives.
    pub(crate) fn element(self) -> Option<Type> {
        match self {
            Self::Array(class, 1) => Some(class.map_or(Self::Int, Self::Object)),
            Self::Array(class, dimensions) => Some(Self::Array(class, dimensions - 1)),
            _ => None,
        }
    }
}

/// Random bits with which a lowering chooses between spellings that mean the same. They stay with
/// their node as the program shrinks, and zero must give the plainest spelling.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style(pub(crate) u32);

impl Style {
    /// A number below `choices`. What is left of the style can make further choices.
    pub(crate) fn take(&mut self, choices: usize) -> usize {
        let choice = self.0 % choices as u32;
        self.0 /= choices as u32;
        choice as usize
    }

    /// True about once in `times`, and never for the plain style.
    pub(crate) fn rarely(&mut self, times: usize) -> bool {
        self.take(times) == 1
    }
}

/// Defines the index of one of a program's tables.
macro_rules! id {
    ($id:ident, $item:ty, $table:ident $(, $get:ident, $get_mut:ident)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $id(pub(crate) u32);

        impl $id {
            pub(crate) fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl Index<$id> for Program {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$table[id.index()]$(.$get().expect("checked programs have no loose ends"))?
            }
        }

        impl IndexMut<$id> for Program {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                id!(@mut self.$table[id.index()] $(, $get_mut)?)
            }
        }
    };
    (@mut $entry:expr) => { &mut $entry };
    (@mut $entry:expr, $get_mut:ident) => {
        $entry.$get_mut().expect("checked programs have no loose ends")
    };
}

id!(ClassId, Class, classes, as_ref, as_mut);
id!(FieldId, Field, fields);
id!(SelectorId, Selector, selectors);
id!(VarId, Variable, variables);

impl Program {
    /// The program whose checksum is 0.
    pub(crate) fn empty() -> Self {
        let main = Body { block: Vec::new(), result: Some(Expr::int(0)) };
        let (classes, fields, selectors, variables) = Default::default();
        Self { classes, fields, selectors, variables, main, wraps: false }
    }

    pub(crate) fn result_type(&self) -> Type {
        self.main.result.as_ref().map_or(Type::Void, |result| result.ty)
    }

    /// Classes and traits, parents first.
    pub(crate) fn classes(&self) -> impl Iterator<Item = &Class> + Clone {
        self.classes.iter().flatten()
    }

    pub(crate) fn add_variable(&mut self, name: Name, ty: Type) -> VarId {
        self.variables.push(Variable { name, ty });
        VarId(self.variables.len() as u32 - 1)
    }

    pub(crate) fn add_selector(&mut self, selector: Selector) -> SelectorId {
        self.selectors.push(selector);
        SelectorId(self.selectors.len() as u32 - 1)
    }

    /// The shortest expression of a type that needs no variable.
    pub(crate) fn simplest(&self, ty: Type) -> Option<Expr> {
        let kind = match ty {
            Type::Int => ExprKind::Int(1),
            Type::Bool => ExprKind::Bool(true),
            Type::Real => ExprKind::Real(1.0),
            Type::Text => ExprKind::Text("a"),
            Type::Array(None, dimensions) => {
                ExprKind::NewArray(vec![Expr::int(2); dimensions.into()])
            }
            Type::Object(above) => {
                let class = self.classes().find(|class| {
                    class.kind != ClassKind::Trait && class.ancestry.contains(&above)
                })?;
                // Only older classes, or this would go round.
                let argument = |field: FieldId| {
                    Some(self[field].ty).filter(|ty: &Type| ty.class() < Some(class.id))
                };
                let arguments =
                    self.argument_fields(class.id).map(|field| self.simplest(argument(field)?));
                ExprKind::New(class.id, arguments.collect::<Option<_>>()?)
            }
            _ => return None,
        };
        Some(Expr::new(kind, ty))
    }

    /// The expression that reads a variable.
    pub(crate) fn read(&self, var: VarId) -> Expr {
        Expr::new(ExprKind::Read(Place::Variable(var)), self[var].ty)
    }
}
