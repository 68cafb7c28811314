//! The CoreJava that productions write, and its text.

use std::iter::successors;

use crate::lower::text::{Decimal, put};
use crate::portable::Name;

pub(super) const THIS: Name = Name::new("this");

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Type {
    Int,
    Float,
    Bool,
    Void,
    /// That of `null`.
    Bottom,
    Object,
    Class(usize),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Value {
    Int(i32),
    Float(f64),
    Bool(bool),
    Void,
    Null,
    Location(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Typed {
    pub(super) ty: Type,
    pub(super) name: Name,
}

#[derive(Clone)]
pub(super) enum Expr {
    Literal(Value),
    /// A variable, or a field of its object.
    Read(Name, Option<Name>),
    Write(Name, Option<Name>, Box<Expr>),
    Sequence(Vec<Expr>),
    Block(Option<Typed>, Box<Expr>),
    If(Name, Box<[Expr; 2]>),
    While(Name, Box<Expr>),
    /// The operator as it is spelled.
    Binary(&'static str, Box<[Expr; 2]>),
    Not(Box<Expr>),
    New(usize, Vec<Name>),
    Call(Name, Name, Vec<Name>),
    Cast(usize, Name),
    InstanceOf(Name, usize),
    /// Leaves the variable's value in the heap, where the run's result shows it.
    Show(Typed),
}

pub(super) struct Class {
    pub(super) name: Name,
    pub(super) parent: Option<usize>,
    /// Inherited ones come first.
    pub(super) fields: Vec<Typed>,
    pub(super) methods: Vec<Method>,
}

#[derive(Clone)]
pub(super) struct Method {
    pub(super) head: Typed,
    pub(super) parameters: Vec<Typed>,
    pub(super) body: Expr,
}

#[derive(Default)]
pub(super) struct Classes(pub(super) Vec<Class>);

impl Classes {
    fn lineage(&self, class: usize) -> impl Iterator<Item = usize> {
        successors(Some(class), |&class| self.0[class].parent)
    }

    pub(super) fn is_subtype(&self, sub: Type, of: Type) -> bool {
        match (sub, of) {
            (Type::Class(sub), Type::Class(of)) => self.lineage(sub).any(|class| class == of),
            (Type::Bottom, Type::Class(_)) | (Type::Bottom | Type::Class(_), Type::Object) => true,
            _ => sub == of,
        }
    }

    pub(super) fn method(&self, class: usize, name: Name) -> Option<&Method> {
        let mut methods = self.lineage(class).flat_map(|class| &self.0[class].methods);
        methods.find(|method| method.head.name == name)
    }
}

pub(super) struct Writer<'w> {
    pub(super) classes: &'w Classes,
    pub(super) text: &'w mut String,
    /// The course gives no precedences, so submissions are not held to ours.
    pub(super) is_graded: bool,
}

// How tightly an expression binds. The binary operators come between the last two.
const SEQUENCE: u8 = 0;
const ASSIGNMENT: u8 = 1;
const ATOM: u8 = 7;

fn precedence(operator: &str) -> u8 {
    match operator {
        "||" => 2,
        "&&" => 3,
        "+" | "-" | "+." | "-." => 5,
        "*" | "/" | "*." | "/." => 6,
        _ => 4,
    }
}

impl Writer<'_> {
    pub(super) fn class(&mut self, class: &Class) {
        let parent = class.parent.map(|parent| &self.classes.0[parent]);
        let parent_name = parent.map_or(Name::new("Object"), |parent| parent.name);
        put!(self.text, "class ", class.name, " extends ", parent_name, "{");
        let inherited = parent.map_or(0, |parent| parent.fields.len());
        self.separated(";", &class.fields[inherited..], |w, &field| w.typed(field));
        put!(self.text, "#");
        self.separated(";", &class.methods, |w, method| {
            w.typed(method.head);
            put!(w.text, "(");
            w.separated(",", &method.parameters, |w, &parameter| w.typed(parameter));
            put!(w.text, ")");
            w.braced(&method.body);
        });
        put!(self.text, "};");
    }

    fn separated<T>(&mut self, separator: &str, items: &[T], each: impl Fn(&mut Self, &T)) {
        for (index, item) in items.iter().enumerate() {
            put!(self.text, if index == 0 { "" } else { separator });
            each(self, item);
        }
    }

    fn typed(&mut self, Typed { ty, name }: Typed) {
        let ty = match ty {
            Type::Int => Name::new("int"),
            Type::Float => Name::new("float"),
            Type::Bool => Name::new("bool"),
            Type::Void => Name::new("void"),
            Type::Bottom => Name::new("_|_"),
            Type::Object => Name::new("Object"),
            Type::Class(class) => self.classes.0[class].name,
        };
        put!(self.text, ty, " ", name);
    }

    pub(super) fn braced(&mut self, expr: &Expr) {
        let (local, inside) = match expr {
            Expr::Block(local, inside) => (*local, &**inside),
            _ => (None, expr),
        };
        put!(self.text, "{");
        if let Some(local) = local {
            put!(self.text, "(");
            self.typed(local);
            put!(self.text, ")");
        }
        self.expr(SEQUENCE, inside);
        put!(self.text, "}");
    }

    fn place(&mut self, variable: Name, field: Option<Name>) {
        put!(self.text, variable);
        field.into_iter().for_each(|field| put!(self.text, ".", field));
    }

    fn arguments(&mut self, names: &[Name]) {
        put!(self.text, "(");
        self.separated(",", names, |w, &name| put!(w.text, name));
        put!(self.text, ")");
    }

    fn expr(&mut self, place: u8, expr: &Expr) {
        let binds = match expr {
            Expr::Sequence(_) => SEQUENCE,
            Expr::Binary(operator, _) if !self.is_graded => precedence(operator),
            Expr::Not(_) if !self.is_graded => ATOM,
            Expr::Write(..) | Expr::If(..) | Expr::While(..) | Expr::Binary(..) => ASSIGNMENT,
            Expr::Not(_) | Expr::Cast(..) | Expr::InstanceOf(..) => ASSIGNMENT,
            _ => ATOM,
        };
        put!(self.text, if binds < place { "(" } else { "" });
        self.bare(expr);
        put!(self.text, if binds < place { ")" } else { "" });
    }

    fn bare(&mut self, expr: &Expr) {
        let name_of = |class: &usize| self.classes.0[*class].name;
        match expr {
            Expr::Literal(value) => value.spell(self.text),
            Expr::Read(variable, field) => self.place(*variable, *field),
            Expr::Write(variable, field, right) => {
                self.place(*variable, *field);
                put!(self.text, " = ");
                self.expr(ASSIGNMENT, right);
            }
            Expr::Sequence(items) => self.separated(";", items, |w, item| w.expr(ASSIGNMENT, item)),
            Expr::Block(..) => self.braced(expr),
            Expr::If(test, branches) => {
                put!(self.text, "if ", *test, " then");
                self.braced(&branches[0]);
                put!(self.text, "else");
                self.braced(&branches[1]);
            }
            Expr::While(test, body) => {
                put!(self.text, "while ", *test);
                self.braced(body);
            }
            Expr::Binary(operator, operands) => {
                self.expr(precedence(operator), &operands[0]);
                put!(self.text, " ", *operator, " ");
                self.expr(precedence(operator) + 1, &operands[1]);
            }
            Expr::Not(operand) => {
                put!(self.text, "!");
                self.expr(ATOM, operand);
            }
            Expr::New(class, arguments) => {
                put!(self.text, "new ", name_of(class));
                self.arguments(arguments);
            }
            Expr::Call(receiver, method, arguments) => {
                self.place(*receiver, Some(*method));
                self.arguments(arguments);
            }
            Expr::Cast(class, variable) => put!(self.text, "(", name_of(class), ")", *variable),
            Expr::InstanceOf(variable, class) => {
                put!(self.text, *variable, " instanceof ", name_of(class));
            }
            Expr::Show(Typed { ty, name }) => {
                let record = match ty {
                    Type::Int => "ShownInt",
                    Type::Float => "ShownFloat",
                    _ => "ShownBool",
                };
                put!(self.text, "new ", record, "(", *name, ")");
            }
        }
    }
}

impl Value {
    /// As a literal, or as a result shows it.
    pub(super) fn spell(self, text: &mut String) {
        match self {
            Self::Int(value) => put!(text, value),
            Self::Float(value) if value.is_nan() => put!(text, "NaN"),
            Self::Float(f64::INFINITY) => put!(text, "Infinity"),
            Self::Float(f64::NEG_INFINITY) => put!(text, "-Infinity"),
            Self::Float(value) => put!(text, Decimal(value)),
            Self::Bool(value) => put!(text, if value { "true" } else { "false" }),
            Self::Void => put!(text, "()"),
            Self::Null | Self::Location(_) => put!(text, "null"),
        }
    }
}
