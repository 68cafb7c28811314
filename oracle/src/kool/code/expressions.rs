//! From expressions to nodes.

use std::rc::Rc;

use dashu_int::IBig;

use super::compile::{Compiler, Context};
use super::{Callee, Op};
use crate::kool::machine::{BoxId, Boxed, Value};
use crate::kool::syntax::{Expr, ExprKind, Integer, Operator};
use crate::text::{Span, Symbol};

impl Compiler {
    pub(super) fn exprs(&mut self, exprs: &[Expr]) {
        exprs.iter().for_each(|expr| self.expr(expr));
    }

    pub(super) fn expr(&mut self, expr: &Expr) {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Int { value } => {
                let value = self.integer(value);
                self.leaf(Op::Literal(value), span);
            }
            &ExprKind::Bool { value } => self.leaf(Op::Literal(Value::Bool(value)), span),
            ExprKind::String { value } => {
                let text = self.literal(Boxed::Text(value.clone()));
                self.leaf(Op::Literal(Value::Text(text)), span);
            }
            &ExprKind::Name { name } => self.name(name, span),
            ExprKind::This => self.leaf(Op::This, span),
            ExprKind::Super => self.leaf(Op::Super, span),
            ExprKind::Increment { target } => {
                self.strict(Op::Increment, span, |c| c.target(target))
            }
            ExprKind::InstanceOf { object, class } => {
                let class = self.code.types.class(*class);
                self.unary(Op::InstanceOf(class), object, span);
            }
            ExprKind::Cast { class, object } => {
                let class = self.code.types.class(*class);
                self.node(Op::Cast(class), span, |c| {
                    c.expr(object);
                    c.with_given(Op::InstanceOf(class), span);
                });
                self.last().strict = 1;
            }
            ExprKind::New { class, arguments } => self.new_object(*class, arguments, span),
            ExprKind::Member { object, name } => match object.kind {
                ExprKind::Super => self.leaf(Op::SuperMember(*name), span),
                _ => self.unary(Op::Member(*name), object, span),
            },
            ExprKind::Index { array, indices } => self.index(Op::Index, array, indices, span),
            ExprKind::Call { callee, arguments } => self.call(callee, arguments, span),
            ExprKind::Negate { operand } => self.unary(Op::Negate, operand, span),
            ExprKind::SizeOf { array } => self.unary(Op::SizeOf, array, span),
            ExprKind::Read => self.leaf(Op::Read, span),
            ExprKind::Binary { operator, left, right } => {
                self.strict(Op::Binary(*operator), span, |c| {
                    c.expr(left);
                    c.expr(right);
                });
                if matches!(operator, Operator::And | Operator::Or) {
                    self.last().strict = 1;
                }
            }
            ExprKind::Not { operand } => self.unary(Op::Not, operand, span),
            ExprKind::Spawn { body } => {
                let context = Context { spawned: self.scope.len(), ..self.context };
                self.scoped(context, |c| c.node(Op::Spawn, span, |c| c.block(body, span)));
            }
            ExprKind::Assign { target, value } => {
                self.strict(Op::Assign { initialiser: false }, span, |c| {
                    c.target(target);
                    c.expr(value);
                });
            }
            ExprKind::Value { .. }
            | ExprKind::Hole
            | ExprKind::Lookup { .. }
            | ExprKind::Lvalue { .. } => unreachable!("the parser makes no run-time terms"),
        }
    }

    /// `lvalue(e)`, except that a literal is a value already and is never heated.
    fn target(&mut self, expr: &Expr) {
        let span = expr.span;
        match &expr.kind {
            &ExprKind::Name { name } => self.target_name(name, span),
            ExprKind::Member { object, name } => self.unary(Op::MemberTarget(*name), object, span),
            ExprKind::Index { array, indices } => self.index(Op::IndexTarget, array, indices, span),
            ExprKind::Int { .. } | ExprKind::Bool { .. } | ExprKind::String { .. } => {
                self.expr(expr)
            }
            _ => self.node(Op::BadTarget, span, |c| c.expr(expr)),
        }
    }

    pub(super) fn name(&mut self, name: Symbol, span: Span) {
        match self.resolve(name) {
            Some((slot, variable)) => self.leaf(Op::Local { slot, variable }, span),
            None => self.node(Op::Field(name), span, |c| c.on_this(Op::Member(name), span)),
        }
    }

    pub(super) fn target_name(&mut self, name: Symbol, span: Span) {
        match self.resolve(name) {
            Some((slot, variable)) => self.leaf(Op::LocalTarget { slot, variable }, span),
            None => {
                self.node(Op::FieldTarget(name), span, |c| c.on_this(Op::MemberTarget(name), span))
            }
        }
    }

    fn on_this(&mut self, op: Op, span: Span) {
        self.strict(op, span, |c| c.leaf(Op::This, span));
    }

    fn index(&mut self, op: Op, array: &Expr, indices: &[Expr], span: Span) {
        self.strict(op, span, |c| {
            c.expr(array);
            c.exprs(indices);
        });
    }

    fn call(&mut self, callee: &Expr, arguments: &[Expr], span: Span) {
        let (mark, unnamed) = (self.pending.len(), Symbol::short(""));
        let this = Expr { kind: ExprKind::This, span: callee.span };
        let (form, name, first) = match &callee.kind {
            &ExprKind::Name { name } if self.resolve(name).is_some() => {
                (Callee::Local, name, callee)
            }
            &ExprKind::Name { name } => (Callee::Field, name, &this),
            ExprKind::Member { object, name } => match object.kind {
                ExprKind::Super => (Callee::Super, *name, &**object),
                _ => (Callee::Member, *name, &**object),
            },
            ExprKind::Call { .. } | ExprKind::Index { .. } => (Callee::Computed, unnamed, callee),
            _ => (Callee::Other, unnamed, callee),
        };
        self.expr(first);
        self.exprs(arguments);
        self.close(mark, Op::Call(form, name), span);
        self.last().strict = self.last().count;
    }

    /// Builds the `C(Vs); return this;` of L501 with the `new`.
    pub(super) fn new_object(&mut self, name: Symbol, arguments: &[Expr], span: Span) {
        let (class, count) = (self.code.types.class(name), arguments.len() as u32);
        let operands = |c: &mut Self| {
            c.leaf(Op::This, span);
            (0..count).for_each(|position| c.leaf(Op::Given(position), span));
        };
        self.node(Op::New(class), span, |c| {
            c.exprs(arguments);
            c.strict(Op::Evaluate, span, |c| {
                c.strict(Op::Call(Callee::Field, name), span, operands)
            });
            c.on_this(Op::Return, span);
        });
        self.last().strict = count;
    }

    fn integer(&mut self, integer: &Integer) -> Value {
        match integer {
            Integer::Small(number) => Value::Int(*number),
            Integer::Large(digits) => digits.parse().map(Value::Int).unwrap_or_else(|_| {
                let number: IBig = digits.parse().expect("the parser checked the digits");
                Value::Big(self.literal(Boxed::Big(number)))
            }),
        }
    }

    fn literal(&mut self, boxed: Boxed) -> BoxId {
        self.code.literals.push(Rc::new(boxed));
        BoxId::new(self.code.literals.len() - 1)
    }
}
