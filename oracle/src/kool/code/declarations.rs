//! From declarations to nodes. Only a block ends a scope, so which names the environment holds at
//! any point of the program is known here.

use super::compile::{Compiler, Context};
use super::{Class, ClassId, NodeId, Op, Shape, TypeId, Variable, VariableId};
use crate::kool::machine::Value;
use crate::kool::rules::Rule;
use crate::kool::syntax::{Expr, ExprKind, Operator, Parameter, Stmt, Type};
use crate::text::{Diagnostic, Span, Symbol};

/// The most sizes in one array declaration.
const DIMENSIONS: usize = 255;

/// Each dimension expands to a loop. This bounds the memory that all of them take.
const NODES: usize = 8 << 20;

impl Compiler {
    /// L114
    pub(super) fn declaration(&mut self, ty: &Type, declarators: &[Expr], span: Span) {
        let (ty, mark) = (self.code.types.of(ty), self.pending.len());
        match declarators {
            [] => self.leaf(Op::BadDeclaration { ty, indexed: false, declares: None }, span),
            [only] => self.declarator(ty, only, span),
            several => {
                several.iter().for_each(|each| self.declarator(ty, each, each.span));
                self.pending[mark].sugar = Some(Rule::SplitDeclaration);
            }
        }
    }

    fn declarator(&mut self, ty: TypeId, declarator: &Expr, span: Span) {
        match &declarator.kind {
            &ExprKind::Name { name } => self.variable(ty, name, span),
            ExprKind::Assign { target, value } if let ExprKind::Name { name } = target.kind => {
                self.initialised(ty, name, span, |c| c.expr(value));
                self.last().sugar = Some(Rule::SplitInitialiser);
            }
            ExprKind::Index { array, indices } => {
                let mark = self.pending.len();
                self.exprs(indices);
                let op = match array.kind {
                    ExprKind::Name { name } if !indices.is_empty() => {
                        self.array(ty, name, indices.len(), span)
                    }
                    _ => {
                        self.expr(array);
                        let declares = self.bracketed(ty, declarator, span);
                        Op::BadDeclaration { ty, indexed: true, declares }
                    }
                };
                self.close(mark, op, span);
                self.last().strict = indices.len() as u32;
            }
            _ => self.node(Op::BadDeclaration { ty, indexed: false, declares: None }, span, |c| {
                c.expr(declarator)
            }),
        }
    }

    /// Declares a name that has any brackets after it, with a dimension for each size in them.
    fn bracketed(&mut self, element: TypeId, declarator: &Expr, span: Span) -> Option<VariableId> {
        let (mut inner, mut dimensions) = (declarator, 0);
        while let ExprKind::Index { array, indices } = &inner.kind {
            (inner, dimensions) = (array, dimensions + indices.len());
        }
        let ExprKind::Name { name } = inner.kind else { return None };
        let types = &mut self.code.types;
        let array = |ty, _| types.intern(Shape::Array(ty));
        let ty = (dimensions <= DIMENSIONS).then(|| (0..dimensions).fold(element, array))?;
        Some(self.declare(ty, name, span))
    }

    fn variable(&mut self, ty: TypeId, name: Symbol, span: Span) {
        let variable = self.declare(ty, name, span);
        self.leaf(Op::Declare(variable), span);
    }

    /// L115
    fn initialised(&mut self, ty: TypeId, name: Symbol, span: Span, value: impl FnOnce(&mut Self)) {
        self.variable(ty, name, span);
        self.strict(Op::Evaluate, span, |c| {
            c.strict(Op::Assign { initialiser: true }, span, |c| {
                c.target_name(name, span);
                value(c);
            });
        });
    }

    /// `T x = V;`, as in L326 and L445.
    pub(super) fn parameter(&mut self, parameter: &Parameter, position: u32) {
        let (ty, span) = (self.code.types.of(&parameter.ty), parameter.span);
        self.initialised(ty, parameter.name, span, |c| c.leaf(Op::Given(position), span));
    }

    fn array(&mut self, element: TypeId, name: Symbol, dimensions: usize, span: Span) -> Op {
        if dimensions > DIMENSIONS || (dimensions > 1 && self.code.nodes.len() > NODES) {
            let message = match dimensions > DIMENSIONS {
                true => format!("this array has more than {DIMENSIONS} dimensions"),
                false => "the program declares too many arrays of several dimensions".to_owned(),
            };
            self.refusal.get_or_insert(Diagnostic::new(Diagnostic::LIMIT, span, message));
            return Op::Empty;
        }
        let sizes = NodeId(self.code.nodes.len() as u32);
        for size in 0..dimensions as u32 {
            self.leaf(Op::Given(size), span);
            self.settle();
        }
        self.dimension(&Array { element, name, sizes, dimensions: dimensions as u32, span }, 0)
    }

    /// Declares the array with the sizes from `level` on.
    fn dimension(&mut self, array: &Array, level: u32) -> Op {
        let Array { name, span, .. } = *array;
        let types = &mut self.code.types;
        let ty =
            (level..array.dimensions).fold(array.element, |ty, _| types.intern(Shape::Array(ty)));
        let variable = self.declare(ty, name, span);
        if level + 1 == array.dimensions {
            return Op::DeclareArray(variable);
        }
        self.node(Op::Statements, span, |c| {
            c.strict(Op::DeclareArray(variable), span, |c| c.leaf(Op::Given(level), span));
            c.block_of(span, |c| c.fill_rows(array, ty, level));
        });
        let statements = self.settle();
        Op::DeclareArrays {
            variable,
            expansion: self.code[statements].first,
            outermost: level == 0,
        }
    }

    /// L216–220: `T $1 = x; for (int $2 = 0; $2 <= N1 - 1; ++$2) { T x[N2, …]; $1[$2] = x; }`
    fn fill_rows(&mut self, array: &Array, ty: TypeId, level: u32) {
        let Array { name, span, .. } = *array;
        let (rows, row) = (Symbol::short("$1"), Symbol::short("$2"));
        let test = |c: &mut Self| {
            c.strict(Op::Binary(Operator::LessEqual), span, |c| {
                c.name(row, span);
                c.strict(Op::Binary(Operator::Subtract), span, |c| {
                    c.leaf(Op::Given(level), span);
                    c.leaf(Op::Literal(Value::Int(1)), span);
                });
            });
        };
        let store = |c: &mut Self| {
            c.strict(Op::IndexTarget, span, |c| {
                [rows, row].into_iter().for_each(|x| c.name(x, span))
            });
            c.name(name, span);
        };
        let turn = |c: &mut Self| {
            let (inner, rest) = (c.dimension(array, level + 1), array.dimensions - level - 1);
            c.leaf(inner, span);
            let node = c.last();
            (node.first, node.count, node.strict) = (NodeId(array.sizes.0 + level + 1), rest, rest);
            c.strict(Op::Evaluate, span, |c| {
                c.strict(Op::Assign { initialiser: false }, span, store)
            });
            c.strict(Op::Evaluate, span, |c| {
                c.strict(Op::Increment, span, |c| c.target_name(row, span))
            });
        };
        self.initialised(ty, rows, span, |c| c.name(name, span));
        self.block_of(span, |c| {
            c.initialised(TypeId::INT, row, span, |c| c.leaf(Op::Literal(Value::Int(0)), span));
            c.while_loop(span, test, |c| c.block_of(span, turn));
        });
    }

    /// Builds the `mkDecls(Ps, Vs) S return;` of L393 with the method.
    pub(super) fn method(
        &mut self,
        result: &Type,
        name: Symbol,
        parameters: &[Parameter],
        body: &[Stmt],
        span: Span,
    ) {
        let types = &mut self.code.types;
        let listed = match parameters {
            [] => [TypeId::VOID].into(),
            _ => parameters.iter().map(|parameter| types.of(&parameter.ty)).collect(),
        };
        let result = types.of(result);
        let ty = types.intern(Shape::Function { parameters: listed, result });
        let op = Op::Method { variable: self.declare(ty, name, span), class: self.context.class };
        self.scoped(Context { base: self.scope.len(), owner: None, ..self.context }, |c| {
            c.node(op, span, |c| {
                parameters.iter().zip(0..).for_each(|(each, position)| c.parameter(each, position));
                c.leaf(Op::Empty, span);
                c.block(body, span);
                c.return_nothing(span);
            });
        });
    }

    pub(super) fn class(&mut self, name: Symbol, base: TypeId, body: &[Stmt], span: Span) {
        let (name, id) = (self.code.types.class(name), ClassId(self.code.classes.len() as u32));
        self.code.classes.push(Class { name, base, body: NodeId(0) });
        let context = Context { base: self.scope.len(), class: name, owner: Some(id), spawned: 0 };
        self.scoped(context, |c| c.node(Op::Statements, span, |c| c.statements(body)));
        self.code.classes[id.0 as usize].body = self.settle();
        self.leaf(Op::Class(id), span);
    }

    fn declare(&mut self, ty: TypeId, name: Symbol, span: Span) -> VariableId {
        let id = VariableId(self.code.variables.len() as u32);
        let (slot, owner) = ((self.scope.len() - self.context.base) as u32, self.context.owner);
        self.code.variables.push(Variable { name, ty, slot, span, owner, captured: false });
        self.code.members.extend(owner.map(|class| ((class, name), id)));
        self.scope.push((id, self.visible.insert(name, self.scope.len())));
        id
    }

    /// The slot and the declaration of a name, if it is in the environment.
    pub(super) fn resolve(&mut self, name: Symbol) -> Option<(u32, VariableId)> {
        let position = *self.visible.get(&name).filter(|&&at| at >= self.context.base)?;
        let id = self.scope[position].0;
        let variable = &mut self.code.variables[id.0 as usize];
        variable.captured |= position < self.context.spawned;
        Some((variable.slot, id))
    }
}

/// An array declaration that is being expanded.
struct Array {
    element: TypeId,
    name: Symbol,
    /// The first of a row of nodes that stand for its sizes.
    sizes: NodeId,
    dimensions: u32,
    span: Span,
}
