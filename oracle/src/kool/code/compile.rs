//! From statements to nodes.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::{ClassId, Code, Node, NodeId, Op, TypeId, Types, VariableId};
use crate::kool::rules::Rule;
use crate::kool::syntax::{Expr, Parameter, Program, Stmt, StmtKind};
use crate::text::{Diagnostic, Span, Symbol};

pub(crate) fn compile(program: &Program) -> Result<Code, Diagnostic> {
    let code = Code {
        nodes: Vec::with_capacity(1024),
        program: NodeId(0),
        main: NodeId(0),
        types: Types::new(),
        variables: Vec::with_capacity(64),
        classes: Vec::new(),
        members: FxHashMap::with_capacity_and_hasher(28, Default::default()),
        literals: Vec::new(),
        effects: OnceCell::new(),
        twins: OnceCell::new(),
    };
    let mut compiler = Compiler {
        code,
        pending: Vec::with_capacity(64),
        visible: FxHashMap::with_capacity_and_hasher(28, Default::default()),
        scope: Vec::with_capacity(32),
        context: Context { base: 0, spawned: 0, class: TypeId::OBJECT, owner: None },
        refusal: None,
    };
    compiler.node(Op::Statements, Span::default(), |c| c.statements(&program.body));
    compiler.code.program = compiler.settle();
    compiler.main();
    compiler.code.main = compiler.settle();
    compiler.refusal.map_or(Ok(compiler.code), Err)
}

/// Each method adds its nodes to `pending`, where they wait for their parent.
pub(super) struct Compiler {
    pub(super) code: Code,
    pub(super) pending: Vec<Node>,
    /// The position in `scope` of the innermost declaration of each name.
    pub(super) visible: FxHashMap<Symbol, usize>,
    /// Each declaration that encloses this point, and the position of the one that it hides.
    pub(super) scope: Vec<(VariableId, Option<usize>)>,
    pub(super) context: Context,
    /// The limit that the program is past, if any.
    pub(super) refusal: Option<Diagnostic>,
}

#[derive(Clone, Copy)]
pub(super) struct Context {
    /// Where the environment starts in `scope`: methods and class bodies start with an empty one.
    pub(super) base: usize,
    /// Where the innermost `spawn` block starts in `scope`.
    pub(super) spawned: usize,
    pub(super) class: TypeId,
    /// The class that a declaration here is a member of.
    pub(super) owner: Option<ClassId>,
}

impl Compiler {
    pub(super) fn statements(&mut self, body: &[Stmt]) {
        body.iter().for_each(|stmt| self.stmt(stmt));
    }

    fn stmt(&mut self, stmt: &Stmt) {
        let span = stmt.span;
        match &stmt.kind {
            StmtKind::Declare { ty, declarators } => self.declaration(ty, declarators, span),
            StmtKind::Method { result, name, parameters, body } => {
                self.method(result, *name, parameters, body, span);
            }
            StmtKind::Class { name, base: Some(base), body } => {
                let base = self.code.types.class(*base);
                self.class(*name, base, body, span);
            }
            StmtKind::Class { name, base: None, body } => {
                self.node(Op::DefaultBase, span, |c| c.class(*name, TypeId::OBJECT, body, span));
            }
            StmtKind::Block { body } => self.block(body, span),
            StmtKind::If { test, then, otherwise } => {
                self.node(Op::If, test.span, |c| {
                    c.expr(test);
                    c.block(then, span);
                    c.block(otherwise.as_deref().unwrap_or_default(), span);
                });
                self.last().strict = 1;
                self.last().sugar = otherwise.is_none().then_some(Rule::IfWithoutElse);
            }
            StmtKind::While { test, body } => {
                self.while_loop(test.span, |c| c.expr(test), |c| c.block(body, span));
            }
            StmtKind::For { start, test, step, body } if body.is_empty() => {
                self.node(Op::EmptyFor, span, |c| c.for_loop(start, test, step, body, span));
            }
            StmtKind::For { start, test, step, body } => {
                self.for_loop(start, test, step, body, span)
            }
            StmtKind::Try { body, parameter, handler } => {
                self.try_catch(body, parameter, handler, span)
            }
            StmtKind::Return { value: None } => self.return_nothing(span),
            StmtKind::Print { arguments } => self.strict(Op::Print, span, |c| c.exprs(arguments)),
            StmtKind::Expr { expr } => self.unary(Op::Evaluate, expr, span),
            StmtKind::Return { value: Some(value) } => self.unary(Op::Return, value, span),
            StmtKind::Throw { value } => self.unary(Op::Throw, value, span),
            StmtKind::Join { value } => self.unary(Op::Join, value, span),
            StmtKind::Acquire { value } => self.unary(Op::Acquire, value, span),
            StmtKind::Release { value } => self.unary(Op::Release, value, span),
            StmtKind::Rendezvous { value } => self.unary(Op::Rendezvous, value, span),
        }
    }

    pub(super) fn block(&mut self, body: &[Stmt], span: Span) {
        match body {
            [] => self.leaf(Op::Empty, span),
            _ => self.block_of(span, |c| c.statements(body)),
        }
    }

    pub(super) fn block_of(&mut self, span: Span, body: impl FnOnce(&mut Self)) {
        let context = Context { owner: None, ..self.context };
        self.scoped(context, |c| c.node(Op::Block, span, body));
    }

    /// Builds the `if` of L289 with the loop, which so contains itself.
    pub(super) fn while_loop(
        &mut self,
        span: Span,
        test: impl FnOnce(&mut Self),
        body: impl FnOnce(&mut Self),
    ) {
        let mut again = NodeId(0);
        self.node(Op::While, span, |c| {
            c.node(Op::If, span, |c| {
                test(c);
                c.block_of(span, |c| {
                    body(c);
                    c.leaf(Op::While, span);
                });
                again = c.last().child(1);
                c.leaf(Op::Empty, span);
            });
            c.last().strict = 1;
        });
        self.code.nodes[again.0 as usize] = *self.last();
    }

    /// L113. The step is inside the body's block, so the body's declarations can capture it.
    fn for_loop(&mut self, start: &[Stmt], test: &Expr, step: &Expr, body: &[Stmt], span: Span) {
        let turn = |c: &mut Self| {
            c.statements(body);
            c.unary(Op::Evaluate, step, step.span);
            c.last().sugar = Some(Rule::For);
        };
        self.block_of(span, |c| {
            c.statements(start);
            c.while_loop(test.span, |c| c.expr(test), |c| c.block_of(span, turn));
        });
        self.last().sugar = Some(Rule::For);
    }

    /// Builds the two branches of L445 with the `try`.
    fn try_catch(&mut self, body: &[Stmt], parameter: &Parameter, handler: &[Stmt], span: Span) {
        let mark = self.pending.len();
        self.block(body, span);
        let caught = VariableId(self.code.variables.len() as u32);
        self.block_of(span, |c| {
            c.parameter(parameter, 0);
            c.block(handler, span);
        });
        self.block_of(span, |c| c.with_given(Op::Throw, parameter.span));
        self.close(mark, Op::Try(caught), parameter.span);
    }

    pub(super) fn return_nothing(&mut self, span: Span) {
        self.node(Op::ReturnNothing, span, |c| c.with_given(Op::Return, span));
    }

    /// `new Main();`, blamed on the class `Main` if there is one.
    fn main(&mut self) {
        let name = Symbol::short("Main");
        let code = &self.code;
        let class = code.classes.iter().find(|class| code.types.name(class.name) == name);
        let span = class.map_or_else(Span::default, |class| code[class.body].span);
        self.strict(Op::Evaluate, span, |c| c.new_object(name, &[], span));
    }

    /// Compiles in this context, and forgets what that declares.
    pub(super) fn scoped(&mut self, context: Context, inside: impl FnOnce(&mut Self)) {
        let (outer, depth) = (std::mem::replace(&mut self.context, context), self.scope.len());
        inside(self);
        for (variable, hidden) in self.scope.drain(depth..).rev() {
            let name = self.code[variable].name;
            match hidden {
                Some(position) => self.visible.insert(name, position),
                None => self.visible.remove(&name),
            };
        }
        self.context = outer;
    }

    pub(super) fn leaf(&mut self, op: Op, span: Span) {
        self.pending.push(Node { op, span, first: NodeId(0), count: 0, strict: 0, sugar: None });
    }

    pub(super) fn node(&mut self, op: Op, span: Span, children: impl FnOnce(&mut Self)) {
        let mark = self.pending.len();
        children(self);
        self.close(mark, op, span);
    }

    /// A node that is strict in all its children.
    pub(super) fn strict(&mut self, op: Op, span: Span, children: impl FnOnce(&mut Self)) {
        self.node(op, span, children);
        self.last().strict = self.last().count;
    }

    pub(super) fn unary(&mut self, op: Op, operand: &Expr, span: Span) {
        self.strict(op, span, |c| c.expr(operand));
    }

    pub(super) fn with_given(&mut self, op: Op, span: Span) {
        self.strict(op, span, |c| c.leaf(Op::Given(0), span));
    }

    /// Makes the pending nodes from `mark` on the children of a new one.
    pub(super) fn close(&mut self, mark: usize, op: Op, span: Span) {
        let first = NodeId(self.code.nodes.len() as u32);
        let count = (self.pending.len() - mark) as u32;
        self.code.nodes.extend_from_slice(&self.pending[mark..]);
        self.pending.truncate(mark);
        self.pending.push(Node { op, span, first, count, strict: 0, sugar: None });
    }

    /// Gives the last pending node its place, without a parent.
    pub(super) fn settle(&mut self) -> NodeId {
        self.code.nodes.extend(self.pending.pop());
        NodeId(self.code.nodes.len() as u32 - 1)
    }

    pub(super) fn last(&mut self) -> &mut Node {
        self.pending.last_mut().expect("a node was just made")
    }
}
