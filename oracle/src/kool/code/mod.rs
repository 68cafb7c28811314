//! The program as the machine and the checker read it: one array of nodes, with the macros
//! expanded and each name resolved.
//!
//! Several rules rewrite to code with values in it, such as `T x = V;` for a parameter. That code
//! is built here too, once, with [`Op::Given`] where the values go.

mod compile;
mod declarations;
pub(super) mod effects;
mod expressions;
pub(super) mod reify;
pub(super) mod types;

use std::cell::OnceCell;
use std::ops::Index;
use std::rc::Rc;

use rustc_hash::FxHashMap;

pub(super) use compile::compile;
pub(super) use types::{Shape, TypeId, Types};

use super::machine::{Boxed, Value};
use super::rules::Rule;
use super::syntax::Operator;
use crate::text::{Span, Symbol};

/// The most digits in an integer that is written in a program or read from the input.
pub(super) const INTEGER_DIGITS: usize = 1_000_000;

pub(crate) struct Code {
    pub(super) nodes: Vec<Node>,
    /// Its children are the program's statements.
    pub(super) program: NodeId,
    /// `new Main();`
    pub(super) main: NodeId,
    pub(super) types: Types,
    pub(super) variables: Vec<Variable>,
    pub(super) classes: Vec<Class>,
    /// The last declaration of each name in each class's body.
    pub(super) members: FxHashMap<(ClassId, Symbol), VariableId>,
    /// The strings and large integers that literals refer to.
    pub(super) literals: Vec<Rc<Boxed>>,
    effects: OnceCell<effects::Effects>,
    twins: OnceCell<FxHashMap<NodeId, NodeId>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct VariableId(pub(super) u32);

/// A class declaration. Several may have one name, as long as only one of them runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ClassId(pub(super) u32);

/// The declaration of a local, a parameter, a field or a method.
pub(crate) struct Variable {
    pub(super) name: Symbol,
    pub(super) ty: TypeId,
    /// Its position in the environment, or in its class's layer.
    pub(super) slot: u32,
    pub(super) span: Span,
    /// The class whose body declares it as a member.
    pub(super) owner: Option<ClassId>,
    /// Whether a `spawn` block inside its scope mentions it.
    pub(super) captured: bool,
}

pub(crate) struct Class {
    pub(super) name: TypeId,
    pub(super) base: TypeId,
    /// Its children are the body's statements.
    pub(super) body: NodeId,
}

#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub(super) op: Op,
    pub(super) span: Span,
    /// The children lie side by side.
    pub(super) first: NodeId,
    pub(super) count: u32,
    /// This many of the first children are evaluated before the node's own rule applies.
    pub(super) strict: u32,
    /// The macro that this statement is the expansion of.
    pub(super) sugar: Option<Rule>,
}

/// What a node is. Square brackets list its children.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Op {
    Literal(Value),
    /// One of the values that the rule which wrote this code put into it.
    Given(u32),
    Local {
        slot: u32,
        variable: VariableId,
    },
    LocalTarget {
        slot: u32,
        variable: VariableId,
    },
    /// A name that is not in the environment. \[`this.x`\]
    Field(Symbol),
    FieldTarget(Symbol),
    This,
    Super,
    /// \[object\]
    Member(Symbol),
    MemberTarget(Symbol),
    SuperMember(Symbol),
    /// \[array, indices…\]
    Index,
    IndexTarget,
    /// A target that no `lvalue` rule takes. \[expression\]
    BadTarget,
    Increment,
    InstanceOf(TypeId),
    /// \[object, `V instanceOf C`\]
    Cast(TypeId),
    /// \[arguments…, `C(Vs);`, `return this;`\]
    New(TypeId),
    /// \[callee or receiver, arguments…\]. The name is that of a called member.
    Call(Callee, Symbol),
    Negate,
    SizeOf,
    Read,
    Not,
    Binary(Operator),
    /// \[block\]
    Spawn,
    /// \[target, value\]
    Assign {
        initialiser: bool,
    },

    Declare(VariableId),
    /// \[size\]
    DeclareArray(VariableId),
    /// \[sizes…\]. The two statements that replace it start at `expansion`.
    DeclareArrays {
        variable: VariableId,
        expansion: NodeId,
        outermost: bool,
    },
    /// \[\], \[declarator\], or \[indices…, array\] if the declarator is indexed.
    BadDeclaration {
        ty: TypeId,
        indexed: bool,
        /// What `x[]` or `x[m][n]` declares to the checker. No run gets past either.
        declares: Option<VariableId>,
    },
    /// \[`T x;` and `x = V;` for each parameter, `{}`, body, `return;`\]
    Method {
        variable: VariableId,
        class: TypeId,
    },
    Class(ClassId),
    /// A class without `extends`. \[the class with it\]
    DefaultBase,
    /// Only holds its children.
    Statements,
    Empty,
    Block,
    Evaluate,
    /// \[test, then, otherwise\]
    If,
    /// \[`if (test) { body while… } else {}`\]
    While,
    /// A `for` whose body is `{}`. \[the expansion that the macro fails to give it\]
    EmptyFor,
    Print,
    Return,
    /// `return;` \[`return V;`\]
    ReturnNothing,
    /// \[body, `{ T x = V; handler }`, `{ throw V; }`\]
    Try(VariableId),
    Throw,
    Join,
    Acquire,
    Release,
    Rendezvous,
}

/// The form of a call's callee, which has rules of its own (L601–640) and is not strict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Callee {
    /// A name in the environment.
    Local,
    /// Any other name.
    Field,
    /// `e.m`
    Member,
    /// `super.m`
    Super,
    /// A call or an array element.
    Computed,
    /// No rule takes it.
    Other,
    /// `lookup(L)`
    Lookup,
    /// A value. Constructs other than calls count as being at this stage.
    Value,
}

impl Node {
    #[inline]
    pub(super) fn child(&self, index: u32) -> NodeId {
        NodeId(self.first.0 + index)
    }

    pub(super) fn children(&self) -> impl DoubleEndedIterator<Item = NodeId> + Clone + use<> {
        (self.first.0..self.first.0 + self.count).map(NodeId)
    }

    pub(super) fn operands(&self) -> impl Iterator<Item = NodeId> + Clone + use<> {
        self.children().take(self.strict as usize)
    }

    /// The number of a method's parameters.
    pub(super) fn arity(&self) -> u32 {
        (self.count - 3) / 2
    }
}

impl Code {
    /// The test and the body of a `while`.
    pub(super) fn loop_parts(&self, node: &Node) -> (NodeId, NodeId) {
        let unrolled = &self[node.first];
        (unrolled.first, self[unrolled.child(1)].first)
    }

    /// The variable that each of a method's parameters declares.
    pub(super) fn parameters(&self, method: &Node) -> impl Iterator<Item = &Variable> {
        method.children().filter_map(|child| match self[child].op {
            Op::Declare(variable) => Some(&self[variable]),
            _ => None,
        })
    }

    /// What to tell the author of a program that declares with `var` or `method`, as untyped KOOL
    /// does. Here those parse as the names of classes.
    pub(super) fn untyped_hint(&self) -> Option<String> {
        let types =
            self.variables.iter().map(|it| self.types.signature(it.ty).map_or(it.ty, |it| it.1));
        let mut keywords =
            types.filter(|&ty| matches!(self.types.name(ty).as_str(), "var" | "method"));
        let keyword = keywords.next().filter(|&ty| self.classes.iter().all(|it| it.name != ty))?;
        Some(format!(
            "`{}` belongs to untyped KOOL, and this is typed KOOL: write a type in its place",
            self.types.name(keyword)
        ))
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }
}

macro_rules! indexed_by {
    ($($id:ty => $table:ident: $entry:ty),+) => {$(
        impl Index<$id> for Code {
            type Output = $entry;

            #[inline]
            fn index(&self, id: $id) -> &$entry {
                &self.$table[id.0 as usize]
            }
        }
    )+};
}

indexed_by!(NodeId => nodes: Node, VariableId => variables: Variable, ClassId => classes: Class);
