//! From nodes back to syntax, for states and messages.

use rustc_hash::FxHashMap;

use super::{Callee, Code, Node, NodeId, Op, TypeId, Variable};
use crate::kool::machine::Value;
use crate::kool::syntax::{Expr, ExprKind, Parameter, Stmt, StmtKind};
use crate::text::Symbol;

#[derive(Clone, Copy)]
pub(crate) struct Reifier<'a> {
    pub(crate) code: &'a Code,
    /// What [`Op::Given`] stands for.
    pub(crate) given: &'a [Value],
    pub(crate) value: &'a dyn Fn(Value) -> Expr,
}

/// What has replaced a node's first children, where anything has.
pub(crate) type Filled<'a> = &'a [Option<Expr>];

impl Reifier<'_> {
    pub(crate) fn expr(&self, id: NodeId, filled: Filled<'_>) -> Expr {
        let (code, node) = (self.code, &self.code[id]);
        let child = |index| Box::new(self.child(node, index, filled));
        let kind = match node.op {
            Op::Literal(value) => return (self.value)(value),
            Op::Given(at) => match self.given.get(at as usize) {
                Some(&value) => return (self.value)(value),
                None => ExprKind::Hole,
            },
            Op::Local { variable, .. } | Op::LocalTarget { variable, .. } => {
                ExprKind::Name { name: code[variable].name }
            }
            Op::Field(name) | Op::FieldTarget(name) => ExprKind::Name { name },
            Op::This => ExprKind::This,
            Op::Super => ExprKind::Super,
            Op::Member(name) | Op::MemberTarget(name) => {
                ExprKind::Member { object: child(0), name }
            }
            Op::SuperMember(name) => {
                ExprKind::Member { object: Box::new(ExprKind::Super.into()), name }
            }
            Op::Index | Op::IndexTarget => {
                ExprKind::Index { array: child(0), indices: self.operands(node, 1, filled) }
            }
            Op::BadTarget => return *child(0),
            Op::Increment => ExprKind::Increment { target: child(0) },
            Op::InstanceOf(class) => {
                ExprKind::InstanceOf { object: child(0), class: code.types.name(class) }
            }
            Op::Cast(class) => ExprKind::Cast { class: code.types.name(class), object: child(0) },
            Op::New(class) => ExprKind::New {
                class: code.types.name(class),
                arguments: self.operands(node, 0, filled),
            },
            Op::Call(callee, name) => return self.call(node, callee, name, filled),
            Op::Negate => ExprKind::Negate { operand: child(0) },
            Op::SizeOf => ExprKind::SizeOf { array: child(0) },
            Op::Read => ExprKind::Read,
            Op::Not => ExprKind::Not { operand: child(0) },
            Op::Binary(operator) => ExprKind::Binary { operator, left: child(0), right: child(1) },
            Op::Spawn => ExprKind::Spawn { body: self.body(node.first) },
            Op::Assign { .. } => ExprKind::Assign { target: child(0), value: child(1) },
            _ => unreachable!("a statement is no operand"),
        };
        kind.into()
    }

    /// A call whose callee has reached this form.
    pub(crate) fn call(&self, node: &Node, form: Callee, name: Symbol, filled: Filled<'_>) -> Expr {
        let first = self.child(node, 0, filled);
        let callee = match form {
            Callee::Field => ExprKind::Name { name }.into(),
            Callee::Member | Callee::Super => {
                ExprKind::Member { object: Box::new(first), name }.into()
            }
            _ => first,
        };
        ExprKind::Call { callee: Box::new(callee), arguments: self.operands(node, 1, filled) }
            .into()
    }

    /// `None` if the node is an expression.
    pub(crate) fn stmt(&self, id: NodeId, filled: Filled<'_>) -> Option<Stmt> {
        let (code, node) = (self.code, &self.code[id]);
        let value = || self.child(node, 0, filled);
        let kind = match node.op {
            Op::Declare(variable)
            | Op::DeclareArray(variable)
            | Op::DeclareArrays { variable, .. } => self.declaration(&code[variable], node, filled),
            Op::BadDeclaration { ty, indexed, .. } => {
                let last = node.children().next_back().map(|last| self.expr(last, &[]));
                let declarator = last.map(|last| self.sized(last, indexed, node, filled));
                StmtKind::Declare {
                    ty: code.types.syntax(ty),
                    declarators: Vec::from_iter(declarator),
                }
            }
            Op::Method { variable, .. } => self.method(&code[variable], node),
            Op::Class(class) => StmtKind::Class {
                name: code.types.name(code[class].name),
                base: Some(code.types.name(code[class].base)),
                body: self.body(code[class].body),
            },
            Op::DefaultBase => match self.stmt(node.first, &[])?.kind {
                StmtKind::Class { name, body, .. } => StmtKind::Class { name, base: None, body },
                other => other,
            },
            Op::Empty | Op::Block | Op::Statements => StmtKind::Block { body: self.body(id) },
            Op::Evaluate => StmtKind::Expr { expr: value() },
            Op::If => StmtKind::If {
                test: value(),
                then: self.body(node.child(1)),
                otherwise: Some(self.body(node.child(2))),
            },
            Op::While => {
                let (test, body) = code.loop_parts(node);
                StmtKind::While { test: self.expr(test, &[]), body: self.body(body) }
            }
            Op::EmptyFor => self.empty_for(node.first)?,
            Op::Print => StmtKind::Print { arguments: self.operands(node, 0, filled) },
            Op::Return => StmtKind::Return { value: Some(value()) },
            Op::ReturnNothing => StmtKind::Return { value: None },
            Op::Try(caught) => StmtKind::Try {
                body: self.body(node.first),
                parameter: self.parameter(&code[caught]),
                handler: self.handler(node),
            },
            Op::Throw => StmtKind::Throw { value: value() },
            Op::Join => StmtKind::Join { value: value() },
            Op::Acquire => StmtKind::Acquire { value: value() },
            Op::Release => StmtKind::Release { value: value() },
            Op::Rendezvous => StmtKind::Rendezvous { value: value() },
            _ => return None,
        };
        Some(kind.into())
    }

    /// The statements of a block.
    pub(crate) fn body(&self, block: NodeId) -> Vec<Stmt> {
        self.code[block].children().filter_map(|child| self.stmt(child, &[])).collect()
    }

    /// The statements of a `try`'s `catch` block.
    pub(crate) fn handler(&self, node: &Node) -> Vec<Stmt> {
        self.body(self.code[node.child(1)].child(2))
    }

    pub(crate) fn parameter(&self, variable: &Variable) -> Parameter {
        let Variable { name, span, .. } = *variable;
        Parameter { ty: self.code.types.syntax(variable.ty), name, span }
    }

    fn method(&self, variable: &Variable, node: &Node) -> StmtKind {
        let types = &self.code.types;
        let result = types.signature(variable.ty).map_or(TypeId::VOID, |(_, result)| result);
        StmtKind::Method {
            result: types.syntax(result),
            name: variable.name,
            parameters: self.code.parameters(node).map(|each| self.parameter(each)).collect(),
            body: self.body(node.child(node.count - 2)),
        }
    }

    fn declaration(&self, variable: &Variable, node: &Node, filled: Filled<'_>) -> StmtKind {
        let types = &self.code.types;
        let ty = node.operands().fold(variable.ty, |ty, _| types.element(ty).unwrap_or(ty));
        let name = ExprKind::Name { name: variable.name }.into();
        let declarators = vec![self.sized(name, node.strict > 0, node, filled)];
        StmtKind::Declare { ty: types.syntax(ty), declarators }
    }

    fn sized(&self, declarator: Expr, indexed: bool, node: &Node, filled: Filled<'_>) -> Expr {
        if !indexed {
            return declarator;
        }
        ExprKind::Index { array: Box::new(declarator), indices: self.operands(node, 0, filled) }
            .into()
    }

    fn empty_for(&self, expansion: NodeId) -> Option<StmtKind> {
        let mut start = self.body(expansion);
        let StmtKind::While { test, mut body } = start.pop()?.kind else { return None };
        let StmtKind::Expr { expr } = body.pop()?.kind else { return None };
        Some(StmtKind::For { start, test: Box::new(test), step: Box::new(expr), body })
    }

    fn child(&self, node: &Node, index: u32, filled: Filled<'_>) -> Expr {
        let replaced = filled.get(index as usize).cloned().flatten();
        replaced.unwrap_or_else(|| self.expr(node.child(index), &[]))
    }

    fn operands(&self, node: &Node, from: u32, filled: Filled<'_>) -> Vec<Expr> {
        (from..node.strict).map(|index| self.child(node, index, filled)).collect()
    }
}

impl Code {
    /// The first method of the same class with the same parameters and body. A closure (L384)
    /// holds those and no name, so the closures of such twins are equal.
    pub(crate) fn first_twin(&self, method: NodeId) -> NodeId {
        self.twins.get_or_init(|| self.find_twins())[&method]
    }

    fn find_twins(&self) -> FxHashMap<NodeId, NodeId> {
        let value = |value: Value| {
            value.literal(|id| &self.literals[id.index()]).unwrap_or(ExprKind::Hole).into()
        };
        let reifier = Reifier { code: self, given: &[], value: &value };
        let mut firsts = FxHashMap::default();
        let twins = self.ids().filter_map(|id| {
            let Op::Method { class, .. } = self[id].op else { return None };
            let StmtKind::Method { parameters, body, .. } = reifier.stmt(id, &[])?.kind else {
                return None;
            };
            let text = serde_json::to_vec(&(parameters, body)).ok()?;
            Some((id, *firsts.entry((class, xxhash_rust::xxh3::xxh3_128(&text))).or_insert(id)))
        });
        twins.collect()
    }
}
