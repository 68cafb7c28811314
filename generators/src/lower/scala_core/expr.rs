//! Expressions. What needs a temporary names it `t`, in a block that mentions no other `t`.

use super::classes::static_name;
use super::{Lowerer, emit, nth_parameter};
use crate::portable::{Expr, ExprKind, Name, Place, SelectorId, Style, Target, Type, VarId};

impl Lowerer<'_> {
    pub(super) fn expr(&mut self, expr: &Expr) -> Option<()> {
        let program = self.program;
        match &expr.kind {
            ExprKind::Int(value) => emit!(self, *value),
            ExprKind::Bool(value) => emit!(self, if *value { "true" } else { "false" }),
            ExprKind::Null => emit!(self, "skip"),
            ExprKind::This => emit!(self, "this"),
            ExprKind::Read(Place::Variable(var)) => self.variable(*var),
            ExprKind::Read(place) => {
                emit!(self, "load ");
                self.place(place, expr.style)?;
            }
            ExprKind::Not(operand) => self.prefixed("!", operand)?,
            ExprKind::Negate(operand) => self.prefixed("-", operand)?,
            ExprKind::Binary(operator, left, right) => {
                self.operand_at(operator.precedence(), left)?;
                emit!(self, " ", operator.symbol(), " ");
                self.operand_at(operator.precedence() + 1, right)?;
            }
            ExprKind::Choose { test, then, otherwise } => {
                emit!(self, "if (");
                self.expr(test)?;
                self.prefixed(") ", then)?;
                self.prefixed(" else ", otherwise)?;
            }
            ExprKind::New(class, arguments) => {
                emit!(self, "new ", program[*class].name);
                self.list(arguments, self.constructor_extra(*class).1, Self::expr)?;
            }
            ExprKind::Call { target, selector, arguments } => {
                emit!(self, "call ");
                match target {
                    Target::Object(object) => self.member_of(object, true, expr.style)?,
                    Target::Class(_) => emit!(self, "w."),
                    Target::Super => return None,
                }
                emit!(self, self.method_name(*selector));
                self.list(arguments, self.statics_passed().1, Self::expr)?;
            }
            ExprKind::InstanceOf(operand, class) => {
                self.ask(operand, "is", program[*class].name)?
            }
            ExprKind::Cast(class, operand) if program.is_subtype(operand.ty, expr.ty) => {
                emit!(self, "{ val t: ", program[*class].name, " = ");
                self.expr(operand)?;
                emit!(self, "; t }");
            }
            ExprKind::Cast(class, operand) => self.ask(operand, "as", program[*class].name)?,
            ExprKind::MethodValue(object, selector) => self.method_value(object, *selector)?,
            ExprKind::Apply(var, arguments) => {
                emit!(self, "call ");
                self.variable(*var);
                self.list(arguments, "", Self::expr)?;
            }
            ExprKind::Assign(..) | ExprKind::Update(..) | ExprKind::Increment { .. } => {
                self.store(expr, true)?;
            }
            ExprKind::Echo(operand) => {
                self.prefixed("{ val t = ", operand)?;
                emit!(self, "; ");
                self.show(operand.ty, |it| {
                    emit!(it, "t");
                    Some(())
                })?;
                emit!(self, "; t }");
            }
            ExprKind::Detour(operand) => self.detour(operand, expr.style)?,
            _ => return None,
        }
        Some(())
    }

    pub(super) fn variable(&mut self, var: VarId) {
        emit!(self, if self.cells[var.index()] { "load " } else { "" }, self.names[var]);
    }

    /// An expression that can stand beside an operator.
    pub(super) fn operand(&mut self, expr: &Expr) -> Option<()> {
        self.enclosed(expr, matches!(expr.kind, ExprKind::Binary(..) | ExprKind::Choose { .. }))
    }

    fn operand_at(&mut self, precedence: u8, expr: &Expr) -> Option<()> {
        if expr.binds(precedence) { self.expr(expr) } else { self.operand(expr) }
    }

    /// Adds an integer or a boolean to the hash.
    pub(super) fn show(
        &mut self,
        ty: Type,
        value: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Option<()> {
        let (before, after) = if ty == Type::Bool { ("if (", ") 1 else 0") } else { ("", "") };
        emit!(self, "call w.show(", before);
        value(self).map(|()| emit!(self, after, ")"))
    }

    fn prefixed(&mut self, prefix: &str, operand: &Expr) -> Option<()> {
        emit!(self, prefix);
        self.operand(operand)
    }

    fn enclosed(&mut self, expr: &Expr, in_parentheses: bool) -> Option<()> {
        let (open, close) = if in_parentheses { ("(", ")") } else { ("", "") };
        emit!(self, open);
        self.expr(expr).map(|()| emit!(self, close))
    }

    /// `object.`, or at times nothing in place of `this.`
    fn member_of(&mut self, object: &Expr, may_be_bare: bool, mut style: Style) -> Option<()> {
        let is_plain = match object.kind {
            ExprKind::This if may_be_bare && style.rarely(2) => return Some(()),
            ExprKind::This | ExprKind::New(..) => true,
            _ => object.variable().is_some_and(|var| !self.cells[var.index()]),
        };
        self.enclosed(object, !is_plain).map(|()| emit!(self, "."))
    }

    pub(super) fn place(&mut self, place: &Place, style: Style) -> Option<()> {
        match place {
            Place::Variable(var) => emit!(self, self.names[*var]),
            Place::Field(object, field) => {
                let name = self.program[*field].name;
                self.member_of(object, !Name::VARIABLES.contains(&name.stem), style)?;
                emit!(self, name);
            }
            Place::Static(field) => emit!(self, "w.", static_name(*field)),
            Place::Element(..) => return None,
        }
        Some(())
    }

    /// A type test or a cast, as a call.
    fn ask(&mut self, object: &Expr, verb: &str, class: Name) -> Option<()> {
        emit!(self, "call ");
        self.member_of(object, false, Style::default()).map(|()| emit!(self, verb, class, "()"))
    }

    fn method_value(&mut self, object: &Expr, selector: SelectorId) -> Option<()> {
        let signature = &self.program[selector];
        self.prefixed("{ val t = ", object)?;
        emit!(self, "; fun ");
        let parameters = signature.parameters.iter().enumerate();
        self.list(parameters.clone(), "", |it, (index, &ty)| it.typed(nth_parameter(index), ty))?;
        emit!(self, ": ");
        self.ty(signature.result)?;
        emit!(self, " { call t.", signature.name);
        self.list(parameters, self.statics_passed().1, |it, (index, _)| {
            emit!(it, nth_parameter(index));
            Some(())
        })?;
        emit!(self, if signature.result == Type::Void { "; skip } }" } else { " } }" });
        Some(())
    }

    /// An assignment, an update or an increment. A store gives `unit`, so a value is loaded back.
    pub(super) fn store(&mut self, expr: &Expr, gives_value: bool) -> Option<()> {
        let place = expr.place()?;
        let is_block = gives_value || matches!(place, Place::Field(..));
        emit!(self, if is_block { "{ " } else { "" });
        let (holder, name) = match place {
            Place::Variable(var) => ("", self.names[*var]),
            Place::Static(field) => ("w.", static_name(*field)),
            Place::Field(object, field) => {
                self.prefixed("val t = ", object).map(|()| emit!(self, "; "))?;
                ("t.", self.program[*field].name)
            }
            Place::Element(..) => return None,
        };
        emit!(self, holder, name, " := ");
        match &expr.kind {
            ExprKind::Assign(_, value) => self.expr(value)?,
            ExprKind::Update(operator, _, value) => {
                emit!(self, "load ", holder, name, " ", operator.symbol(), " ");
                self.operand(value)?;
            }
            ExprKind::Increment { by, .. } => emit!(self, "load ", holder, name, " + ", *by),
            _ => return None,
        }
        if gives_value {
            emit!(self, "; load ", holder, name);
            if let ExprKind::Increment { by, gives_new: false, .. } = expr.kind {
                emit!(self, " - ", by);
            }
        }
        emit!(self, if is_block { " }" } else { "" });
        Some(())
    }
}
