//! Expressions. The text of each gives the same in every order of evaluation.

use super::code::{Code, Level, List, Spelled, code};
use super::{Lowerer, productions};
use crate::lower::text::put;
use crate::portable::{Expr, ExprKind, Name, Operator, Place, SelectorId, Style, Target, Type};

impl Lowerer<'_> {
    pub(super) fn expr(&mut self, expr: &Expr) -> Option<Code> {
        let (program, style) = (self.program, expr.style);
        Some(match &expr.kind {
            &ExprKind::Int(value @ ..0) => code!(Prefix, value),
            &ExprKind::Int(value) => code!(Atom, value),
            &ExprKind::Bool(value) => code!(Atom, if value { "true" } else { "false" }),
            ExprKind::Text(text) => quoted(text, style),
            ExprKind::Real(_) | ExprKind::Null => return None,
            ExprKind::This => code!(Atom, "this"),
            ExprKind::Read(place) => self.place(place, None, Keep::Nothing, style)?.0,
            ExprKind::Not(operand) => code!(Not, "!", self.expr(operand)?.within(Level::Prefix)),
            ExprKind::Negate(operand) => {
                code!(Prefix, "-", self.expr(operand)?.within(Level::Index))
            }
            ExprKind::Binary(operator @ (Operator::And | Operator::Or), left, right) => {
                self.logic(*operator, left, right)?
            }
            ExprKind::Binary(operator, left, right) => {
                let [mut a, mut b] =
                    self.operands(&[left, right], Keep::Nothing)?.try_into().ok()?;
                if matches!(operator, Operator::Same | Operator::Different)
                    && !(left.ty == right.ty && left.is_atom() && right.is_atom())
                {
                    // Two references are equal only under the same current class.
                    (a, b) = (
                        self.cast(Name::new("Object"), a, left.ty),
                        self.cast(Name::new("Object"), b, right.ty),
                    );
                }
                Code::binary(*operator, &a, &b)
            }
            ExprKind::Choose { test, then, otherwise } => {
                let (test, result) = (self.expr(test)?, self.temporary());
                put!(
                    &mut self.text,
                    Spelled(program, expr.ty),
                    " ",
                    result,
                    "; if (",
                    test,
                    ") { "
                );
                for (branch, after) in [(then, "; } else { "), (otherwise, "; } ")] {
                    let value = self.expr(branch)?;
                    put!(&mut self.text, result, " = ", value, after);
                }
                Code::name(result)
            }
            ExprKind::New(class, arguments) => {
                code!(
                    New,
                    "new ",
                    program[*class].name,
                    "(",
                    List(&self.arguments(arguments)?),
                    ")"
                )
            }
            ExprKind::Call { target, selector, arguments } => {
                self.call(expr, target, *selector, arguments)?
            }
            ExprKind::InstanceOf(object, class) => {
                code!(
                    Prefix,
                    self.expr(object)?.within(Level::Member),
                    " instanceOf ",
                    program[*class].name
                )
            }
            ExprKind::Cast(class, object) => {
                let code = self.expr(object)?;
                self.cast(program[*class].name, code, object.ty)
            }
            ExprKind::NewArray(_) | ExprKind::ArrayOf(_) => {
                let name = self.temporary();
                self.array(name, expr)?;
                Code::name(name)
            }
            ExprKind::Length(array) => code!(Call, "sizeOf(", self.expr(array)?, ")"),
            ExprKind::MethodValue(object, selector) => {
                let object = self.expr(object)?;
                self.member(&object, program[*selector].name, style)
            }
            ExprKind::Apply(var, arguments) => {
                code!(Call, self.names[*var], "(", List(&self.arguments(arguments)?), ")")
            }
            ExprKind::Assign(place, value) => self.assignment(place, value, style)?,
            ExprKind::Update(operator, place, value) => {
                let (target, _) = self.place(place, None, Keep::Despite(value), style)?;
                let old = if value.has_effects() {
                    self.saved(&target, Type::Int)
                } else {
                    target.clone()
                };
                code!(Assign, target, " = ", Code::binary(*operator, &old, &self.expr(value)?))
            }
            &ExprKind::Increment { ref place, by, gives_new } => {
                match self.increment(place, by, style)? {
                    new if gives_new => new,
                    new => code!(Sum, new.within(Level::Sum), if by > 0 { " - 1" } else { " + 1" }),
                }
            }
            ExprKind::Echo(operand) => {
                let value = self.expr(operand)?;
                let value = self.saved(&value, operand.ty);
                self.print(&value, operand.ty);
                value
            }
            ExprKind::Detour(number) => {
                productions::detour(self.expr(number)?, style, productions::Input::Closed)
            }
        })
    }

    /// Operands that may be evaluated in any order. At most one has effects, and then the others
    /// are constants to it; whatever is in the way of that is evaluated first, into temporaries.
    fn operands(&mut self, operands: &[&Expr], keep: Keep<'_>) -> Option<Vec<Code>> {
        let later = if let Keep::Despite(later) = keep { Some(later) } else { None };
        let is_constant = |operand: &Expr| match operand.variable() {
            Some(_) => !operands.iter().copied().chain(later).any(|other| assigns(other, operand)),
            None => operand.is_atom(),
        };
        let last_effect = operands.iter().rposition(|operand| operand.has_effects());
        let mut codes = Vec::with_capacity(operands.len());
        for (index, &operand) in operands.iter().enumerate() {
            let stays = match (keep, last_effect) {
                (Keep::Nothing, None) => true,
                (Keep::Nothing, Some(last)) if index > last => true,
                (Keep::Nothing, Some(last)) if index == last => {
                    operands[last + 1..].iter().all(|it| is_constant(it))
                }
                _ => is_constant(operand),
            };
            let code = self.expr(operand)?;
            let is_temporary = code.level == Level::Atom && !operand.is_atom();
            codes.push(if stays || is_temporary { code } else { self.saved(&code, operand.ty) });
        }
        Some(codes)
    }

    fn arguments(&mut self, arguments: &[Expr]) -> Option<Vec<Code>> {
        self.operands(&Vec::from_iter(arguments), Keep::Nothing)
    }

    /// A place, and the value that goes there if there is one.
    fn place(
        &mut self,
        place: &Place,
        value: Option<&Expr>,
        keep: Keep<'_>,
        mut style: Style,
    ) -> Option<(Code, Option<Code>)> {
        let mut operands = Vec::with_capacity(3);
        place.operands(&mut |operand| operands.push(operand));
        operands.extend(value);
        let mut codes = self.operands(&operands, keep)?;
        let value = value.and_then(|_| codes.pop());
        let target = match (place, &codes[..]) {
            (Place::Variable(var), _) => Code::name(self.names[*var]),
            (Place::Field(object, field), [code]) if self.may_be_narrower(object) => {
                let code = self.named(code.clone(), object.ty);
                self.member(&code, self.program[*field].name, style)
            }
            (Place::Field(_, field), [object]) => {
                self.member(object, self.program[*field].name, style)
            }
            (Place::Element(..), [row, index])
                if row.level == Level::Index && style.take(2) == 0 =>
            {
                code!(Index, row.text.strip_suffix(']')?, ", ", *index, "]")
            }
            (Place::Element(..), [array, index]) => {
                code!(Index, array.within(Level::Index), "[", *index, "]")
            }
            _ => return None,
        };
        Some((target, value))
    }

    /// An override's result comes back as its own narrower type, where another field may hide this.
    fn may_be_narrower(&self, object: &Expr) -> bool {
        let ExprKind::Call { selector, .. } = object.kind else { return false };
        let mut methods = self.program.classes().filter_map(|class| class.method(selector));
        methods.any(|method| method.result != object.ty)
    }

    fn member(&self, object: &Code, name: Name, mut style: Style) -> Code {
        match object.text == "this" && !self.scope.contains(&name) && !style.rarely(3) {
            true => code!(Member, name),
            false => code!(Member, object.within(Level::Member), ".", name),
        }
    }

    pub(super) fn assignment(&mut self, place: &Place, value: &Expr, style: Style) -> Option<Code> {
        let (target, value) = self.place(place, Some(value), Keep::Nothing, style)?;
        Some(code!(Assign, target, " = ", value?))
    }

    /// Gives the new value.
    pub(super) fn increment(&mut self, place: &Place, by: i32, style: Style) -> Option<Code> {
        if by > 0 {
            return Some(code!(
                Prefix,
                "++",
                self.place(place, None, Keep::Nothing, style)?.0.within(Level::Atom)
            ));
        }
        let (target, _) = self.place(place, None, Keep::Everything, style)?;
        Some(code!(Assign, target, " = ", target, " - 1"))
    }

    fn logic(&mut self, operator: Operator, left: &Expr, right: &Expr) -> Option<Code> {
        let left = self.expr(left)?;
        let (before, right) = self.aside(|lowerer| lowerer.expr(right))?;
        if before.is_empty() {
            return Some(Code::binary(operator, &left, &right));
        }
        let result = self.saved(&left, Type::Bool);
        let test = if operator == Operator::And { "if (" } else { "if (!" };
        put!(&mut self.text, test, result, ") { ", before.as_str(), result, " = ", right, "; } ");
        Some(result)
    }

    /// `(C) (e)` would also be a call, so the operand gets a name.
    fn cast(&mut self, class: Name, object: Code, ty: Type) -> Code {
        let object = if object.level == Level::New { object } else { self.named(object, ty) };
        code!(Prefix, "(", class, ") ", object)
    }

    fn call(
        &mut self,
        call: &Expr,
        target: &Target,
        selector: SelectorId,
        arguments: &[Expr],
    ) -> Option<Code> {
        let (name, mut style) = (self.program[selector].name, call.style);
        match target {
            Target::Object(object) => {
                let operands: Vec<&Expr> = [&**object].into_iter().chain(arguments).collect();
                let codes = self.operands(&operands, Keep::Nothing)?;
                Some(code!(Call, self.member(&codes[0], name, style), "(", List(&codes[1..]), ")"))
            }
            Target::Super if !self.super_may_cut() => {
                Some(code!(Call, "super.", name, "(", List(&self.arguments(arguments)?), ")"))
            }
            Target::Super if self.quirks && style.take(2) == 0 => {
                // The cut comes at one fixed point: after the arguments, and before all that follows.
                self.departs = true;
                let mut codes = Vec::new();
                for argument in arguments {
                    let code = self.expr(argument)?;
                    codes.push(if argument.is_literal() {
                        code
                    } else {
                        self.saved(&code, argument.ty)
                    });
                }
                let cutting = code!(Call, "super.", name, "(", List(&codes), ")");
                Some(if call.ty == Type::Void { cutting } else { self.saved(&cutting, call.ty) })
            }
            Target::Super => Some(code!(
                Call,
                self.relay_for(selector)?,
                "(",
                List(&self.arguments(arguments)?),
                ")"
            )),
            Target::Class(_) => None,
        }
    }

    /// Declares a variable that holds this new array.
    pub(super) fn array(&mut self, name: Name, array: &Expr) -> Option<()> {
        match &array.kind {
            ExprKind::NewArray(sizes) => {
                let sizes = self.operands(&Vec::from_iter(sizes), Keep::Everything)?;
                put!(&mut self.text, "int ", name, "[", List(&sizes), "]; ");
                let counters: Vec<Code> =
                    sizes.iter().map(|_| Code::name(self.temporary())).collect();
                for (at, size) in counters.iter().zip(&sizes) {
                    put!(
                        &mut self.text,
                        "for (int ",
                        *at,
                        " = 0; ",
                        *at,
                        " < ",
                        *size,
                        "; ++",
                        *at,
                        ") { "
                    );
                }
                put!(&mut self.text, name, "[", List(&counters), "] = 0; ");
                self.text.extend(sizes.iter().map(|_| "} "));
            }
            ExprKind::ArrayOf(items) => {
                let element = Spelled(self.program, array.ty.element()?);
                put!(&mut self.text, element, " ", name, "[", items.len() as i32, "]; ");
                for (item, index) in items.iter().zip(0..) {
                    let item = self.expr(item)?;
                    put!(&mut self.text, name, "[", index, "] = ", item, "; ");
                }
            }
            _ => return None,
        }
        Some(())
    }
}

/// Which operands must become atoms, so that their text can be used twice.
#[derive(Clone, Copy)]
enum Keep<'a> {
    Nothing,
    Everything,
    /// Everything, with values that outlast this expression's effects.
    Despite(&'a Expr),
}

/// Whether the expression stores to the variable that `read` reads.
fn assigns(expr: &Expr, read: &Expr) -> bool {
    expr.any(&|part| !matches!(part.kind, ExprKind::Read(_)) && part.mentioned() == read.variable())
}

fn quoted(text: &str, mut style: Style) -> Code {
    let mut code = code!(Atom, "\"");
    for character in text.chars() {
        match character {
            _ if style.rarely(16) => {
                put!(&mut code.text, format!("\\x{:02x}", u32::from(character)).as_str())
            }
            '"' | '\\' | '\n' | '\t' | '\r' => code.text.extend(character.escape_default()),
            _ => code.text.push(character),
        }
    }
    code.text.push('"');
    code
}
