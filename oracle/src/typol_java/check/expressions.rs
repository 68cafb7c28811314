//! Expressions in general, conversions, and arrays.

use std::rc::Rc;

use super::{Checked, Checker, Override, Static, Typed};
use crate::contract::try_override;
use crate::text::{Diagnostic, Span};
use crate::typol_java::code::{Kind, Node};
use crate::typol_java::parse::unsupported;
use crate::typol_java::syntax::{Expr, Expression};
use crate::typol_java::table::Type;
use crate::typol_java::values::{self, Value};

impl Checker {
    /// An expression that may be a call of a `void` method.
    pub(super) fn effect(&mut self, expr: &Rc<Expr>) -> Checked<Typed> {
        try_override!(self, Expr(expr));
        let literal = |value, r#type| {
            Ok(Typed {
                node: Node::of(expr, Kind::Literal(value), []),
                r#type,
                constant: Some(value),
            })
        };
        match &expr.kind {
            Expression::Int { value } => literal(Value::Int(*value), Type::INT),
            Expression::Double { value } => literal(Value::Double(*value), Type::DOUBLE),
            Expression::Char { value } => literal(Value::Char(*value), Type::CHAR),
            Expression::Boolean { value } => literal(Value::Bool(*value), Type::BOOLEAN),
            Expression::String { value } => {
                let text = self.constants.intern(value.encode_utf16().collect(), expr.span)?;
                literal(Value::Str(text), Type::STRING)
            }
            Expression::Null => {
                Ok(Typed::new(Node::of(expr, Kind::Literal(Value::Null), []), Type::NULL))
            }
            Expression::This | Expression::Super => self.this(expr),
            Expression::Identifier { name } => self.identifier(expr, *name),
            Expression::Access { target, name } => self.access(expr, target, *name),
            Expression::ArrayAccess { array, index } => {
                let (operands, element) = self.element(array, index)?;
                Ok(Typed::new(Node::of(expr, Kind::ArrayAccess, operands), element))
            }
            Expression::Call { target, name, arguments } => {
                self.call(expr, target.as_ref(), *name, arguments)
            }
            Expression::ThisInvocation { .. } | Expression::SuperInvocation { .. } => {
                Err(Static::ConstructorCallFirst
                    .at(expr.span, "this call must be a constructor's first statement"))
            }
            Expression::NewObject { class, arguments } => self.new_object(expr, *class, arguments),
            Expression::NewArray { r#type, sizes } => {
                let r#type = self.table.resolve(*r#type)?;
                let sizes =
                    sizes.iter().map(|size| self.value_of(Static::ArrayIndex, size, Type::INT));
                let sizes = sizes.collect::<Checked<Vec<_>>>()?;
                Ok(Typed::new(Node::of(expr, Kind::NewArray(r#type), sizes), r#type))
            }
            Expression::ArrayInitialiser { r#type, elements } => {
                let written = r#type.ok_or_else(|| {
                    Static::ArrayInitialiser.at(expr.span, "this array has no type")
                })?;
                self.new_initialised_array(expr, elements, self.table.resolve(written)?)
            }
            Expression::Prefix { operator, target } => self.prefix(expr, *operator, target),
            Expression::Postfix { operator, target } => self.postfix(expr, *operator, target),
            Expression::Unary { operator, operand } => self.unary(expr, *operator, operand),
            Expression::Binary { operator, left, right } => {
                self.binary(expr, *operator, left, right)
            }
            Expression::Assign { operator, target, value } => {
                self.assign(expr, *operator, target, value)
            }
            Expression::Conditional { test, then, otherwise } => {
                self.conditional(expr, test, [then, otherwise])
            }
            Expression::Cast { r#type, operand } => {
                self.cast(expr, self.table.resolve(*r#type)?, operand)
            }
            Expression::Instanceof { operand, r#type } => {
                self.instanceof(expr, operand, self.table.resolve(*r#type)?)
            }
        }
    }

    pub(super) fn expression(&mut self, expr: &Rc<Expr>) -> Checked<Typed> {
        let typed = self.effect(expr)?;
        if typed.r#type == Type::VOID {
            return Err(Static::VoidValue.at(expr.span, "this call has no value"));
        }
        Ok(typed)
    }

    /// An expression that is assigned to a variable of the `wanted` type.
    pub(super) fn value_of(
        &mut self,
        rule: Static,
        expr: &Rc<Expr>,
        wanted: Type,
    ) -> Checked<Node> {
        let typed = self.expression(expr)?;
        Ok(self.assignable(rule, typed, wanted)?.node)
    }

    /// What follows the `=` of a declaration.
    pub(super) fn initial_value(&mut self, expr: &Rc<Expr>, wanted: Type) -> Checked<Typed> {
        if let Expression::ArrayInitialiser { r#type: None, elements } = &expr.kind {
            return self.new_initialised_array(expr, elements, wanted);
        }
        let typed = self.expression(expr)?;
        self.assignable(Static::AssignmentType, typed, wanted)
    }

    fn fits(&self, typed: &Typed, wanted: Type) -> bool {
        try_override!(self, Fits(typed.r#type, wanted));
        self.table.is_subtype(typed.r#type, wanted) || wanted == Type::CHAR && fits_char(typed)
    }

    fn assignable(&self, rule: Static, typed: Typed, wanted: Type) -> Checked<Typed> {
        if self.fits(&typed, wanted) {
            return Ok(converted(typed, wanted));
        }
        Err(self.mismatch(rule, typed.node.span, typed.r#type, wanted))
    }

    #[cold]
    pub(super) fn mismatch(
        &self,
        rule: Static,
        span: Span,
        found: Type,
        wanted: Type,
    ) -> Diagnostic {
        if found.is_primitive() && wanted == Type::OBJECT {
            return unsupported(span, "boxing a primitive value");
        }
        let (found, wanted) = (self.table.show(found), self.table.show(wanted));
        rule.at(span, format!("expected `{wanted}`, found `{found}`"))
    }

    /// The operands of `array[index]`, and the type of the element.
    pub(super) fn element(
        &mut self,
        array: &Rc<Expr>,
        index: &Rc<Expr>,
    ) -> Checked<([Node; 2], Type)> {
        let array = self.expression(array)?;
        let element = self.element_type(Static::ArrayOperand, array.r#type, array.node.span)?;
        Ok(([array.node, self.value_of(Static::ArrayIndex, index, Type::INT)?], element))
    }

    fn element_type(&self, rule: Static, array: Type, span: Span) -> Checked<Type> {
        array.element().ok_or_else(|| {
            rule.at(span, format!("`{}` is not an array type", self.table.show(array)))
        })
    }

    fn new_initialised_array(
        &mut self,
        expr: &Rc<Expr>,
        elements: &[Rc<Expr>],
        r#type: Type,
    ) -> Checked<Typed> {
        let converted = Box::new(self.initialised_array(expr, elements, r#type)?);
        Ok(Typed::new(Node::of(expr, Kind::NewInitialisedArray(converted), []), r#type))
    }

    /// `convertArrayInitializerToSemArgument`
    fn initialised_array(
        &mut self,
        expr: &Rc<Expr>,
        elements: &[Rc<Expr>],
        r#type: Type,
    ) -> Checked<Node> {
        let wanted = self.element_type(Static::ArrayInitialiser, r#type, expr.span)?;
        let elements = elements.iter().map(|element| match &element.kind {
            Expression::ArrayInitialiser { r#type: None, elements } => {
                self.initialised_array(element, elements, wanted)
            }
            _ => self.value_of(Static::AssignmentType, element, wanted),
        });
        Ok(Node::of(expr, Kind::InitialisedArray(r#type), elements.collect::<Checked<Vec<_>>>()?))
    }

    fn cast(&mut self, expr: &Rc<Expr>, to: Type, operand: &Rc<Expr>) -> Checked<Typed> {
        let Typed { node, r#type: from, constant } = self.expression(operand)?;
        if from == Type::OBJECT && to.is_primitive() {
            return Err(unsupported(expr.span, "unboxing"));
        }
        if !self.is_castable(from, to) {
            return Err(self.mismatch(Static::CastRelated, expr.span, from, to));
        }
        let constant = constant.and_then(|value| match to {
            Type::STRING => Some(value),
            _ => values::convert(value, to),
        });
        Ok(Typed { node: Node::of(expr, Kind::Cast(to), [node]), r#type: to, constant })
    }

    fn instanceof(&mut self, expr: &Rc<Expr>, operand: &Rc<Expr>, of: Type) -> Checked<Typed> {
        let Typed { node, r#type, .. } = self.expression(operand)?;
        if !r#type.is_reference() || !self.is_castable(r#type, of) {
            let (found, of) = (self.table.show(r#type), self.table.show(of));
            return Err(Static::InstanceofRelated
                .at(expr.span, format!("`{found}` is never an instance of `{of}`")));
        }
        Ok(Typed::new(Node::of(expr, Kind::Instanceof(of), [node]), Type::BOOLEAN))
    }

    pub(super) fn is_castable(&self, from: Type, to: Type) -> bool {
        self.table.is_subtype(from, to) || self.table.is_subtype(to, from)
    }
}

/// Whether this is an `int` constant that Java takes as a `char` without a cast.
pub(super) fn fits_char(typed: &Typed) -> bool {
    matches!(typed.constant, Some(Value::Int(0..=0xFFFF)))
}

/// Makes an implicit conversion explicit. A literal is converted at once.
pub(super) fn converted(typed: Typed, to: Type) -> Typed {
    let Typed { mut node, r#type, constant } = typed;
    if r#type == to || !to.is_primitive() {
        return Typed { node, r#type: to, constant: constant.filter(|_| r#type == to) };
    }
    let constant = constant.and_then(|value| values::convert(value, to));
    match (&mut node.kind, constant) {
        (Kind::Literal(value), Some(constant)) => *value = constant,
        _ => {
            let (span, syntax) = (node.span, node.syntax.clone());
            node = Node { kind: Kind::Convert(to), operands: [node].into(), span, syntax };
        }
    }
    Typed { node, r#type: to, constant }
}
