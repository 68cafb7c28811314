//! Assignments, compound assignments, `++` and `--`.

use std::rc::Rc;

use super::expressions::converted;
use super::{Checked, Checker, Problem, Typed};
use crate::text::Span;
use crate::typol_java::code::{Access, Assign, Kind, Member, Node, Place, Target, Variable};
use crate::typol_java::syntax::{Binary, Expr, Expression, Increment, Modifier, Name};
use crate::typol_java::table::{CONSTRUCTOR, FieldId, Type};
use crate::typol_java::values::Value;

/// The left side of an assignment.
struct Left {
    place: Place,
    operands: Vec<Node>,
    r#type: Type,
    /// The local variable that has a value afterwards.
    bit: Option<u32>,
}

impl Checker {
    pub(super) fn assign(
        &mut self,
        expr: &Rc<Expr>,
        op: Option<Binary>,
        target: &Rc<Expr>,
        value: &Rc<Expr>,
    ) -> Checked<Typed> {
        if let Some(op) = op {
            let left = self.left_to_update(target)?;
            let value = self.expression(value)?;
            return self.compound(expr, left, op, value);
        }
        let Left { place, mut operands, r#type, bit } = self.left(target)?;
        // The node boxes them, which would have to give back any room to spare.
        operands.reserve_exact(1);
        operands.push(self.value_of(value, r#type)?);
        if let Some(bit) = bit {
            self.flow.here.unassigned.remove(bit);
        }
        let kind = Kind::Assign(Box::new(Assign { place, compound: None }));
        Ok(Typed::new(Node::of(expr, kind, operands), r#type))
    }

    pub(super) fn prefix(
        &mut self,
        expr: &Rc<Expr>,
        op: Increment,
        target: &Rc<Expr>,
    ) -> Checked<Typed> {
        let Typed { node, r#type, .. } = self.increment(expr, op, target)?;
        Ok(Typed::new(Node::of(expr, Kind::Prefix(op, Box::new(node)), []), r#type))
    }

    /// `(x += 1) - 1` is an `int` where `x` is a `char`, so it is converted back.
    pub(super) fn postfix(
        &mut self,
        expr: &Rc<Expr>,
        op: Increment,
        target: &Rc<Expr>,
    ) -> Checked<Typed> {
        let Typed { node, r#type, .. } = self.increment(expr, op, target)?;
        let back = if op == Increment::Up { Binary::Minus } else { Binary::Plus };
        let undone = Node::of(expr, Kind::Binary(back), [node, one(expr.span).node]);
        let node = Node::of(expr, Kind::Postfix(op, Box::new(undone)), []);
        Ok(converted(
            Typed::new(node, self.result_type(back, r#type, Type::INT, expr.span)?),
            r#type,
        ))
    }

    fn increment(&mut self, expr: &Rc<Expr>, op: Increment, target: &Rc<Expr>) -> Checked<Typed> {
        let left = self.left_to_update(target)?;
        if !left.r#type.is_numeric() {
            let message = format!("`{op}` does not apply to `{}`", self.table.show(left.r#type));
            return Err(Problem::Type.at(expr.span, message));
        }
        let op = if op == Increment::Up { Binary::Plus } else { Binary::Minus };
        self.compound(expr, left, op, one(expr.span))
    }

    fn compound(
        &mut self,
        expr: &Rc<Expr>,
        left: Left,
        op: Binary,
        value: Typed,
    ) -> Checked<Typed> {
        let Left { place, mut operands, r#type, .. } = left;
        let span = expr.span;
        let result = self.result_type(op, r#type, value.r#type, span)?;
        if !self.is_castable(result, r#type) {
            return Err(self.mismatch(span, result, r#type));
        }
        let kind = if result == Type::STRING { Kind::Concatenate(None) } else { Kind::Binary(op) };
        let combined = Node::implicit(kind, [read_again(&place, span), held(2, span)], span);
        let compound = Some([converted(Typed::new(combined, result), r#type).node]);
        operands.push(value.node);
        let kind = Kind::Assign(Box::new(Assign { place, compound }));
        Ok(Typed::new(Node::of(expr, kind, operands), r#type))
    }

    /// A left side that is read, too.
    fn left_to_update(&mut self, target: &Rc<Expr>) -> Checked<Left> {
        if let Expression::Identifier { name } = target.kind {
            self.read(name)?;
        }
        self.left(target)
    }

    fn left(&mut self, target: &Rc<Expr>) -> Checked<Left> {
        let left = |place, operands, r#type| Ok(Left { place, operands, r#type, bit: None });
        match &target.kind {
            Expression::Identifier { name } => match self.locals.get(name.symbol) {
                Some(local) if local.is_final => Err(is_final(*name)),
                Some(local) => {
                    let place = Place::Variable(local.variable.clone());
                    Ok(Left { place, operands: Vec::new(), r#type: local.r#type, bit: local.bit })
                }
                None => {
                    let field = self.own_field(*name)?;
                    let place = Place::Variable(Variable::Member(Member::new(field)));
                    left(place, Vec::new(), self.assignable_field(field, *name, true)?)
                }
            },
            Expression::Access { target, name } => {
                let (qualifier, member) = self.selection(target, *name)?;
                let on_this = matches!(target.kind, Expression::This);
                let r#type = self.assignable_field(member.declared, *name, on_this)?;
                let object = match qualifier.target {
                    Target::Class(class) => {
                        return left(Place::ClassVariable(class, member), Vec::new(), r#type);
                    }
                    Target::Variable(variable) => {
                        Some(Node::of(target, Kind::Identifier(variable), []))
                    }
                    Target::Expression => qualifier.operand,
                };
                left(Place::Member(member), Vec::from_iter(object), r#type)
            }
            Expression::ArrayAccess { array, index } => {
                let (operands, element) = self.element(array, index)?;
                left(Place::Element, operands.into(), element)
            }
            _ => Err(Problem::Type.at(target.span, "this is not a variable")),
        }
    }

    /// A `final` field is assigned only by its own name, by the code that initialises it.
    fn assignable_field(&self, id: FieldId, name: Name, by_own_name: bool) -> Checked<Type> {
        let field = self.table.field(id);
        let initialising =
            self.context.method.is_none_or(|id| self.table.method(id).name == CONSTRUCTOR)
                && field.owner == self.context.class
                && field.modifiers.is_static() == self.context.is_static;
        if field.modifiers.has(Modifier::Final)
            && (field.has_initialiser || !initialising || !by_own_name)
        {
            return Err(is_final(name));
        }
        Ok(field.r#type)
    }
}

fn is_final(name: Name) -> crate::Diagnostic {
    Problem::Type.at(name.span, format!("`{name}` is final"))
}

fn one(span: Span) -> Typed {
    Typed::new(Node::implicit(Kind::Literal(Value::Int(1)), [], span), Type::INT)
}

fn held(distance: u8, span: Span) -> Node {
    Node::implicit(Kind::Held(distance), [], span)
}

/// Reads a place whose operands, and then the right side, are the latest values.
fn read_again(place: &Place, span: Span) -> Node {
    let access =
        |target, member: &Member| Kind::Access(Box::new(Access { target, member: member.clone() }));
    match place {
        Place::Variable(variable) => Node::implicit(Kind::Identifier(variable.clone()), [], span),
        Place::ClassVariable(class, member) => {
            Node::implicit(access(Target::Class(class.clone()), member), [], span)
        }
        Place::Member(member) => {
            Node::implicit(access(Target::Expression, member), [held(2, span)], span)
        }
        Place::Element => Node::implicit(Kind::ArrayAccess, [held(3, span), held(3, span)], span),
    }
}
