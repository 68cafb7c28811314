//! The text of expressions, with no more brackets than Java needs.

use super::super::table::Type;
use super::super::tree::{Expr, Kind, Place, Receiver};
use super::super::value::{Binary, Unary};
use super::Writer;
use crate::lower::text::put;
use crate::portable::Name;

// How tightly an expression binds. The binary operators come between the second and the fourth.
const ASSIGNMENT: u8 = 0;
const CONDITIONAL: u8 = 1;
const RELATION: u8 = 8;
const PREFIX: u8 = 12;
const PRIMARY: u8 = 13;

impl Writer<'_> {
    pub(super) fn around(&mut self, before: &str, expr: &Expr, after: &str) {
        self.put(before);
        self.expr(expr);
        self.put(after);
    }

    pub(super) fn arguments(&mut self, arguments: &[Expr]) {
        self.put("(");
        self.separated(",", arguments, Self::expr);
        self.put(")");
    }

    fn at(&mut self, tightness: u8, expr: &Expr) {
        let binds = match &expr.kind {
            Kind::Assign(..) => ASSIGNMENT,
            Kind::Choose(_) => CONDITIONAL,
            Kind::Binary(operator, _) => spelling(*operator).1,
            Kind::InstanceOf(..) => RELATION,
            Kind::Literal(spelling) if spelling.starts_with('-') => PREFIX,
            Kind::Unary(..) | Kind::Cast(_) | Kind::Step { .. } | Kind::NewArray(_) => PREFIX,
            _ => PRIMARY,
        };
        if binds < tightness { self.around("(", expr, ")") } else { self.expr(expr) }
    }

    pub(super) fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            Kind::Literal(spelling) => self.put(spelling),
            Kind::This => self.put("this"),
            Kind::Group(inner) => self.around("(", inner, ")"),
            Kind::Traced(operand) => {
                if !self.traced.contains(&expr.ty) {
                    self.traced.push(expr.ty);
                }
                let serial = self.traced.iter().take_while(|&&ty| ty != expr.ty).count();
                put!(&mut self.text, self.log, ".", Name::new("see").numbered(serial as u32));
                self.around("(", operand, ")");
            }
            Kind::Read(place) => self.place(place),
            Kind::Length(array) => {
                self.at(PRIMARY, array);
                self.put(".length");
            }
            Kind::Assign(place, operator, right) => {
                self.place(place);
                self.put(operator.map_or("", |operator| spelling(operator).0));
                self.around("=", right, "");
            }
            Kind::Step { place, by, is_prefix } => {
                let symbol = if *by > 0 { "++" } else { "--" };
                self.put(if *is_prefix { symbol } else { "" });
                self.place(place);
                self.put(if *is_prefix { "" } else { symbol });
            }
            Kind::Unary(operator, operand) => {
                self.put(match operator {
                    Unary::Minus => "- ",
                    Unary::Plus => "+ ",
                    Unary::Complement => "~",
                    Unary::Not => "!",
                });
                self.at(PREFIX, operand);
            }
            Kind::Binary(operator, operands) => {
                let (symbol, binds) = spelling(*operator);
                self.at(binds, &operands[0]);
                put!(&mut self.text, " ", symbol, " ");
                self.at(binds + 1, &operands[1]);
            }
            Kind::Choose(parts) => {
                self.at(CONDITIONAL + 1, &parts[0]);
                self.around("?", &parts[1], ":");
                self.at(CONDITIONAL, &parts[2]);
            }
            Kind::Cast(operand) => {
                self.put("(");
                self.ty(expr.ty);
                self.put(")");
                self.at(PREFIX, operand);
            }
            Kind::InstanceOf(operand, ty) => {
                self.at(RELATION, operand);
                self.put(" instanceof ");
                self.ty(*ty);
            }
            Kind::Call(receiver, method, arguments) => {
                self.member(receiver, self.table[*method].signature.name);
                self.arguments(arguments);
            }
            Kind::New(construction) => {
                self.put("new ");
                self.ty(expr.ty);
                self.arguments(&construction.arguments);
            }
            Kind::NewArray(sizes) => {
                self.put("new ");
                self.ty(Type { dimensions: 0, ..expr.ty });
                sizes.iter().for_each(|size| self.around("[", size, "]"));
                (sizes.len()..expr.ty.dimensions).for_each(|_| self.put("[]"));
            }
            Kind::Elements { elements, .. } => {
                self.put("new ");
                self.ty(expr.ty);
                self.elements(elements, expr.ty);
            }
        }
    }

    pub(super) fn initialiser(&mut self, expr: &Expr, declared: Type) {
        match &expr.kind {
            Kind::Elements { elements, is_bare: true } if expr.ty == declared => {
                self.elements(elements, declared);
            }
            _ => self.expr(expr),
        }
    }

    fn elements(&mut self, elements: &[Expr], array: Type) {
        self.put("{");
        self.separated(",", elements, |w, element| w.initialiser(element, array.element()));
        self.put("}");
    }

    fn place(&mut self, place: &Place) {
        match place {
            Place::Local(local) => put!(&mut self.text, self.table[*local].name),
            Place::Field(receiver, field) => {
                self.member(receiver, self.table[*field].variable.name)
            }
            Place::Element(parts) => {
                self.at(PRIMARY, &parts[0]);
                self.around("[", &parts[1], "]");
            }
        }
    }

    fn member(&mut self, receiver: &Receiver, name: Name) {
        match receiver {
            Receiver::Implicit => return self.mention(name),
            Receiver::Super => self.put("super"),
            Receiver::Class(class) => self.ty(Type::of(*class)),
            Receiver::Value(object) => self.at(PRIMARY, object),
        }
        self.put(".");
        self.mention(name);
    }
}

/// The operator's symbol, and how tightly it binds.
fn spelling(operator: Binary) -> (&'static str, u8) {
    match operator {
        Binary::Or => ("||", 2),
        Binary::And => ("&&", 3),
        Binary::BitOr => ("|", 4),
        Binary::Xor => ("^", 5),
        Binary::BitAnd => ("&", 6),
        Binary::Equal => ("==", 7),
        Binary::NotEqual => ("!=", 7),
        Binary::Less => ("<", RELATION),
        Binary::AtMost => ("<=", RELATION),
        Binary::Greater => (">", RELATION),
        Binary::AtLeast => (">=", RELATION),
        Binary::ShiftLeft => ("<<", 9),
        Binary::ShiftRight => (">>", 9),
        Binary::ShiftUnsigned => (">>>", 9),
        Binary::Add => ("+", 10),
        Binary::Subtract => ("-", 10),
        Binary::Multiply => ("*", 11),
        Binary::Divide => ("/", 11),
        Binary::Remainder => ("%", 11),
    }
}
