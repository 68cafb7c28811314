//! Expressions and places.

use super::Lowerer;
use crate::lower::text::put;
use crate::portable::{Expr, ExprKind, Operator, Place, SelectorId, Style, Target, Type};

const ECHO: &str = "class Echo{static int of(int n){System.out.println(n);return n;}\
    static boolean of(boolean b){System.out.println(b);return b;}}";

impl Lowerer<'_> {
    pub(super) fn expr(&mut self, expr: &Expr) -> Option<()> {
        let (program, style) = (self.program, expr.style);
        match &expr.kind {
            ExprKind::Int(value) => put!(&mut self.text, *value),
            ExprKind::Bool(value) => self.put(if *value { "true" } else { "false" }),
            ExprKind::Real(value) => self.put(&format!("{value:?}")),
            // Rust escapes printable ASCII, tabs and newlines as Java does.
            ExprKind::Text(text) => self.put(&format!("{text:?}")),
            ExprKind::Null if expr.ty == Type::Null => self.put("null"),
            ExprKind::Null => {
                self.put("((");
                self.ty(expr.ty)?;
                self.put(")null)");
            }
            ExprKind::This => self.put("this"),
            ExprKind::Read(place) => self.place(place, style)?,
            ExprKind::Not(operand) => self.prefixed("!", operand)?,
            ExprKind::Negate(operand) => self.prefixed("-", operand)?,
            ExprKind::Binary(operator, left, right)
                if left.ty == Type::Text && expr.ty == Type::Bool =>
            {
                self.prefixed(if *operator == Operator::Equal { "" } else { "!" }, left)?;
                self.around(".equals(", right, ")")?;
            }
            ExprKind::Binary(operator, left, right) => {
                self.operand_at(operator.precedence(), left)?;
                put!(&mut self.text, " ", operator.symbol(), " ");
                self.operand_at(operator.precedence() + 1, right)?;
            }
            ExprKind::Choose { test, then, otherwise } => {
                self.operand(test)?;
                self.prefixed("?", then)?;
                self.prefixed(":", otherwise)?;
            }
            ExprKind::New(class, arguments) => {
                put!(&mut self.text, "new ", program[*class].name, "(");
                self.commas(arguments, Self::expr)?;
                self.put(")");
            }
            ExprKind::Call { target, selector, arguments } => {
                self.call(target, *selector, arguments, style)?
            }
            ExprKind::InstanceOf(operand, class) => {
                self.operand(operand)?;
                put!(&mut self.text, " instanceof ", program[*class].name);
            }
            ExprKind::Cast(class, operand) => self.cast(Type::Object(*class), operand)?,
            ExprKind::NewArray(sizes) => {
                self.put("new int");
                sizes.iter().try_for_each(|size| self.around("[", size, "]"))?;
            }
            ExprKind::ArrayOf(items) => {
                self.put("new ");
                self.ty(expr.ty)?;
                self.elements(items, style)?;
            }
            ExprKind::Length(array) => {
                self.operand(array)?;
                self.put(".length");
            }
            ExprKind::MethodValue(..) | ExprKind::Apply(..) => return None,
            ExprKind::Assign(place, value) => {
                self.place(place, style)?;
                self.around("=", value, "")?;
            }
            ExprKind::Update(operator, place, value) => {
                self.place(place, style)?;
                self.put(operator.symbol());
                self.around("=", value, "")?;
            }
            ExprKind::Increment { place, by, gives_new } => {
                let symbol = if *by > 0 { "++" } else { "--" };
                self.put(if *gives_new { symbol } else { "" });
                self.place(place, style)?;
                self.put(if *gives_new { "" } else { symbol });
            }
            ExprKind::Echo(operand) => {
                self.needs(ECHO);
                self.around("Echo.of(", operand, ")")?;
            }
            ExprKind::Detour(operand) => self.around("(", operand, ")")?,
        }
        Some(())
    }

    pub(super) fn around(&mut self, before: &str, expr: &Expr, after: &str) -> Option<()> {
        self.put(before);
        self.expr(expr)?;
        self.put(after);
        Some(())
    }

    /// In parentheses, unless it may stand before a dot or a bracket.
    pub(super) fn operand(&mut self, expr: &Expr) -> Option<()> {
        let is_primary = match expr.kind {
            ExprKind::Int(value) => value >= 0,
            ExprKind::Real(value) => value.is_sign_positive(),
            ExprKind::Read(_) | ExprKind::New(..) | ExprKind::Call { .. } | ExprKind::Length(_) => {
                true
            }
            _ => expr.is_atom(),
        };
        if is_primary { self.expr(expr) } else { self.around("(", expr, ")") }
    }

    fn operand_at(&mut self, precedence: u8, expr: &Expr) -> Option<()> {
        if expr.binds(precedence) { self.expr(expr) } else { self.operand(expr) }
    }

    pub(super) fn prefixed(&mut self, prefix: &str, expr: &Expr) -> Option<()> {
        self.put(prefix);
        self.operand(expr)
    }

    fn cast(&mut self, ty: Type, operand: &Expr) -> Option<()> {
        self.put("(");
        self.ty(ty)?;
        self.prefixed(")", operand)
    }

    /// `{…}`, in which inner arrays may be bare lists, too.
    pub(super) fn elements(&mut self, items: &[Expr], mut style: Style) -> Option<()> {
        let bare = style.take(2) == 0;
        self.put("{");
        self.commas(items, |lowerer, item| match &item.kind {
            ExprKind::ArrayOf(inner) if bare => lowerer.elements(inner, item.style),
            _ => lowerer.expr(item),
        })?;
        self.put("}");
        Some(())
    }

    pub(super) fn place(&mut self, place: &Place, mut style: Style) -> Option<()> {
        let program = self.program;
        let short = style.take(3) != 1;
        match place {
            Place::Variable(var) => put!(&mut self.text, self.names[*var]),
            Place::Field(object, field) => {
                let name = self.field_name(*field);
                if !(short
                    && matches!(object.kind, ExprKind::This)
                    && !self.declared.contains(&name))
                {
                    self.operand(object)?;
                    self.put(".");
                }
                name.spell(&mut self.text);
            }
            Place::Static(field) => {
                let owner = program[*field].owner;
                if !(short && self.class.is_some_and(|class| program.inherits(class, owner))) {
                    put!(&mut self.text, program[owner].name, ".");
                }
                self.field_name(*field).spell(&mut self.text);
            }
            Place::Element(array, index) => {
                self.operand(array)?;
                self.around("[", index, "]")?;
            }
        }
        Some(())
    }

    fn call(
        &mut self,
        target: &Target,
        id: SelectorId,
        arguments: &[Expr],
        mut style: Style,
    ) -> Option<()> {
        let (program, selector) = (self.program, &self.program[id]);
        let (short, is_overloaded) = (style.take(3) != 1, program.is_overloaded(id));
        match target {
            Target::Object(object) if short && matches!(object.kind, ExprKind::This) => {}
            Target::Object(object) => {
                self.operand(object)?;
                self.put(".");
            }
            Target::Super => self.put("super."),
            // Without the class's name, the source would look among a subclass's overloads, too.
            Target::Class(class) if short && !is_overloaded && self.class == Some(*class) => {}
            Target::Class(class) => put!(&mut self.text, program[*class].name, "."),
        }
        put!(&mut self.text, selector.name, "(");
        // The casts have `javac` pick the overload that is meant.
        self.commas(arguments.iter().enumerate(), |lowerer, (at, argument)| {
            match selector.parameters.get(at) {
                Some(&ty) if is_overloaded && argument.ty != ty => lowerer.cast(ty, argument),
                _ => lowerer.expr(argument),
            }
        })?;
        self.put(")");
        Some(())
    }
}
