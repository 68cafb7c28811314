//! Assignments, compound assignments, `++` and `--`.

use std::rc::Rc;

use super::expressions::converted;
use super::{Checked, Checker, Static, Typed};
use crate::text::Span;
use crate::typol_java::code::{Access, Assign, Kind, Member, Node, Place, Target, Variable};
use crate::typol_java::syntax::{Binary, Expr, Expression, Increment, Modifier, Name};
use crate::typol_java::table::{FieldId, Type};
use crate::typol_java::values::Value;

/// The left side of an assignment.
struct Left {
    place: Place,
    operands: Vec<Node>,
    r#type: Type,
    /// The variable that has a value afterwards, if it is one that the flow follows.
    bit: Option<u32>,
    /// Its name, if it is a blank `final`.
    blank: Option<Name>,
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
        let Left { place, mut operands, r#type, bit, blank } = self.left(target)?;
        // The node boxes them, which would have to give back any room to spare.
        operands.reserve_exact(1);
        operands.push(self.value_of(Static::AssignmentType, value, r#type)?);
        self.assigned(bit, blank)?;
        let kind = Kind::Assign(Box::new(Assign { place, compound: None }));
        Ok(Typed::new(Node::of(expr, kind, operands), r#type))
    }

    fn assigned(&mut self, bit: Option<u32>, blank: Option<Name>) -> Checked<()> {
        let Some(bit) = bit else { return Ok(()) };
        blank.map_or(Ok(()), |name| self.flow.store(bit, name))?;
        self.flow.here.maybe.unassigned.remove(bit);
        Ok(())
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
            return Err(Static::OperandTypes.at(expr.span, message));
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
        let Left { place, mut operands, r#type, bit, blank } = left;
        let span = expr.span;
        let result = self.result_type(op, r#type, value.r#type, span)?;
        if !self.is_castable(result, r#type) {
            return Err(self.mismatch(Static::AssignmentType, span, result, r#type));
        }
        self.assigned(bit, blank)?;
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
        let left = self.left(target)?;
        left.blank.map_or(Ok(()), |name| self.flow.read(left.bit, name))?;
        Ok(left)
    }

    fn left(&mut self, target: &Rc<Expr>) -> Checked<Left> {
        match &target.kind {
            Expression::Identifier { name } => match self.locals.get(name.symbol) {
                Some(local) if local.is_final && !local.is_blank => Err(is_final(*name)),
                Some(local) => {
                    let place = Place::Variable(local.variable.clone());
                    Ok(Left {
                        place,
                        operands: Vec::new(),
                        r#type: local.r#type,
                        bit: local.bit,
                        blank: local.is_final.then_some(*name),
                    })
                }
                None => {
                    let field = self.own_field(*name)?;
                    let place = Place::Variable(Variable::Member(Member::new(field)));
                    self.left_field(place, None, field, *name, true)
                }
            },
            Expression::Access { target, name } => {
                let (qualifier, member) = self.selection(target, *name)?;
                let on_this = matches!(target.kind, Expression::This);
                let field = member.declared;
                let object = match qualifier.target {
                    Target::Class(class) => {
                        let place = Place::ClassVariable(class, member);
                        return self.left_field(place, None, field, *name, false);
                    }
                    Target::Variable(variable) => {
                        Some(Node::of(target, Kind::Identifier(variable), []))
                    }
                    Target::Expression => qualifier.operand,
                };
                self.left_field(Place::Member(member), object, field, *name, on_this)
            }
            Expression::ArrayAccess { array, index } => {
                let (operands, r#type) = self.element(array, index)?;
                Ok(Left {
                    place: Place::Element,
                    operands: operands.into(),
                    r#type,
                    bit: None,
                    blank: None,
                })
            }
            _ => Err(Static::AssignableTarget.at(target.span, "this is not a variable")),
        }
    }

    /// A `final` field is assigned only by its own name, by the code that initialises it.
    fn left_field(
        &self,
        place: Place,
        object: Option<Node>,
        id: FieldId,
        name: Name,
        by_own_name: bool,
    ) -> Checked<Left> {
        let (field, bit) = (self.table.field(id), self.blank(id).filter(|_| by_own_name));
        if field.modifiers.has(Modifier::Final) && bit.is_none() {
            return Err(is_final(name));
        }
        let operands = Vec::from_iter(object);
        Ok(Left { place, operands, r#type: field.r#type, bit, blank: bit.map(|_| name) })
    }
}

fn is_final(name: Name) -> crate::Diagnostic {
    Static::FinalAssignment.at(name.span, format!("`{name}` is final"))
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
