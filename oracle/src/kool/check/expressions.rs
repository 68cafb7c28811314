//! The types of expressions.

use super::{Checked, Checker, Override, Static};
use crate::contract::try_override;
use crate::kool::code::{Callee, Node, NodeId, Op, TypeId};
use crate::kool::syntax::{Operator, Priority};
use crate::text::{Span, Symbol};

impl Checker<'_> {
    pub(super) fn expr(&self, id: NodeId) -> Checked<TypeId> {
        let node = &self.code[id];
        try_override!(self, Expr(node));
        let (first, span) = (node.first, node.span);
        let operand = |ty, what| self.expect(Static::UnaryOperand, first, ty, what).map(|()| ty);
        match node.op {
            Op::Literal(value) => Ok(value.ty()),
            Op::Local { variable, .. } | Op::LocalTarget { variable, .. } => {
                Ok(self.code[variable].ty)
            }
            Op::Field(name) | Op::FieldTarget(name) => self.field(name, span),
            Op::This => Ok(self.enclosing(span)?.0),
            Op::Super => Ok(self.enclosing(span)?.1),
            Op::Member(name) | Op::MemberTarget(name) => {
                self.member(self.object(first)?, name, span)
            }
            Op::SuperMember(name) => self.member(self.enclosing(span)?.1, name, span),
            Op::Index | Op::IndexTarget => {
                node.children().skip(1).try_fold(self.expr(first)?, |array, index| {
                    self.expect(Static::ArrayIndex, index, TypeId::INT, "an index")?;
                    self.element(first, array)
                })
            }
            Op::Increment => {
                self.target(first).and_then(|_| operand(TypeId::INT, "what `++` changes"))
            }
            Op::InstanceOf(_) => self.object(first).map(|_| TypeId::BOOL),
            Op::Cast(class) => self.cast(class, node),
            Op::New(class) => {
                self.well_formed(class, span)?;
                let constructor = self.member(class, self.code.types.name(class), span)?;
                self.apply(constructor, id, 0).map(|_| class)
            }
            Op::Call(Callee::Field, name) => self.apply(self.field(name, span)?, id, 1),
            Op::Call(Callee::Member | Callee::Super, name) => {
                self.apply(self.member(self.object(first)?, name, span)?, id, 1)
            }
            Op::Call(..) => self.apply(self.expr(first)?, id, 1),
            Op::Negate => operand(TypeId::INT, "the operand of `-`"),
            Op::Not => operand(TypeId::BOOL, "the operand of `!`"),
            Op::SizeOf => self.element(first, self.expr(first)?).map(|_| TypeId::INT),
            Op::Read => Ok(TypeId::INT),
            Op::Binary(operator) => self.binary(operator, first, node.child(1)),
            Op::Spawn => {
                self.placed(node)?;
                Self { result: None, ..*self }.stmt(first).map(|()| TypeId::INT)
            }
            Op::Assign { .. } => {
                self.target(first)?;
                let ty = self.expr(first)?;
                self.conforms(Static::AssignmentType, node.child(1), ty, "the assigned value")?;
                Ok(ty)
            }
            _ => {
                unreachable!("statements, bad targets and the code that rules write are not asked")
            }
        }
    }

    fn binary(&self, operator: Operator, left: NodeId, right: NodeId) -> Checked<TypeId> {
        let found = self.expr(left)?;
        let is_equality = matches!(operator, Operator::Equal | Operator::NotEqual);
        let (operands, result) = match (operator, operator.priority()) {
            _ if is_equality => (found, TypeId::BOOL),
            (Operator::Add, _) if found == TypeId::STRING => (found, found),
            (_, Priority::Logic) => (TypeId::BOOL, TypeId::BOOL),
            (_, Priority::Comparison) => (TypeId::INT, TypeId::BOOL),
            _ => (TypeId::INT, TypeId::INT),
        };
        let (operand, found) =
            if found == operands { (right, self.expr(right)?) } else { (left, found) };
        if found == operands {
            return Ok(result);
        }
        let (what, wanted) = (format!("this operand of `{operator}`"), self.show(operands));
        let rule = if is_equality { Static::EqualityOperands } else { Static::BinaryOperands };
        Err(self.mismatch(rule, operand, &what, &format!("`{wanted}`"), found))
    }

    /// A call, whose arguments are the operands of `call` from `skipped` on.
    fn apply(&self, callee: TypeId, call: NodeId, skipped: u32) -> Checked<TypeId> {
        let node = &self.code[call];
        let Some((parameters, result)) = self.code.types.signature(callee) else {
            let rule = Static::CalleeIsMethod;
            return Err(self.mismatch(rule, call, "what is called", "a method", callee));
        };
        let count = (node.strict - skipped) as usize;
        if count != parameters.len() && (count, parameters) != (0, &[TypeId::VOID]) {
            let message =
                format!("a method of type `{}` gets {count} argument(s)", self.show(callee));
            return Err(Static::CallArity.at(node.span, message));
        }
        let mut pairs = node.operands().skip(skipped as usize).zip(parameters);
        pairs.try_for_each(|(argument, &ty)| {
            self.conforms(Static::CallArgument, argument, ty, "this argument")
        })?;
        Ok(result)
    }

    fn cast(&self, class: TypeId, node: &Node) -> Checked<TypeId> {
        let from = self.object(node.first)?;
        self.well_formed(class, node.span)?;
        if self.is_subtype(from, class) || self.is_subtype(class, from) {
            return Ok(class);
        }
        let (from, class) = (self.show(from), self.show(class));
        let message = format!("neither of `{from}` and `{class}` is a subclass of the other");
        Err(Static::CastRelated.at(node.span, message))
    }

    fn target(&self, id: NodeId) -> Checked {
        match self.code[id].op {
            Op::BadTarget | Op::Literal(_) => Err(Static::AssignableTarget
                .at(self.code[id].span, "only a name, a member or an element can be changed")),
            _ => Ok(()),
        }
    }

    fn element(&self, expr: NodeId, array: TypeId) -> Checked<TypeId> {
        let element = self.code.types.element(array);
        element.ok_or_else(|| {
            self.mismatch(Static::ArrayOperand, expr, "this operand", "an array", array)
        })
    }

    pub(super) fn object(&self, expr: NodeId) -> Checked<TypeId> {
        match self.expr(expr)? {
            class if self.code.types.is_class(class) => Ok(class),
            other => {
                Err(self.mismatch(Static::ObjectOperand, expr, "this operand", "an object", other))
            }
        }
    }

    /// A name that is not in the environment.
    fn field(&self, name: Symbol, span: Span) -> Checked<TypeId> {
        let message = match self.class {
            Some((class, _)) if self.task.is_none() => {
                return self.find(Static::NameDeclared, class, name, span);
            }
            Some(_) => format!("`{name}` is not declared earlier in this class's body"),
            None => format!("`{name}` is not declared"),
        };
        Err(Static::NameDeclared.at(span, message))
    }

    fn member(&self, class: TypeId, name: Symbol, span: Span) -> Checked<TypeId> {
        self.find(Static::MemberDeclared, class, name, span)
    }

    fn find(&self, rule: Static, class: TypeId, name: Symbol, span: Span) -> Checked<TypeId> {
        self.wait_for_member(class, name, span);
        self.hierarchy.member(class, name).ok_or_else(|| {
            let message =
                format!("member `{name}` is not declared in class `{}`", self.show(class));
            rule.at(span, message)
        })
    }

    fn enclosing(&self, span: Span) -> Checked<(TypeId, TypeId)> {
        let message = "`this` and `super` must be inside a class";
        self.class.ok_or_else(|| Static::ThisInClass.at(span, message))
    }
}
