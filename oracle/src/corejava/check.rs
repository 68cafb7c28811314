//! The type system, from lectures 7 and 8 of the course.

use rustc_hash::FxHashSet;

use super::classes::{ClassId, ClassTable};
use super::rules::NO_MAIN;
use super::syntax::{
    Argument, Binary, Class, Declaration, Expr, Family, Literal, Method, Name, Program, Type,
    Value, Var,
};
use crate::text::{Diagnostic, Span};

type Checked<T = ()> = Result<T, Diagnostic>;

pub(super) fn program(program: &Program, table: &ClassTable) -> Checked {
    program.main().map_err(|last| error(last.name.span, NO_MAIN))?;
    let mut checker = Checker { program, table, env: vec![None; program.slots()] };
    program.classes.iter().try_for_each(|class| checker.members(class))?;
    for class in &program.classes {
        class.methods.iter().try_for_each(|method| checker.body(class, method))?;
    }
    Ok(())
}

struct Checker<'p> {
    program: &'p Program,
    table: &'p ClassTable,
    /// The type of each variable in scope, by its slot.
    env: Vec<Option<Type>>,
}

/// Declarations.
impl Checker<'_> {
    fn members(&self, class: &Class) -> Checked {
        distinct(class.fields.iter().map(|field| &field.name), "field")?;
        distinct(class.methods.iter().map(|method| &method.name), "method")?;
        class.fields.iter().try_for_each(|field| self.exists(&field.typ))?;
        for method in &class.methods {
            self.exists(&method.result)?;
            method.parameters.iter().try_for_each(|parameter| self.exists(&parameter.typ))?;
            let parent = self.table.class(&class.parent);
            if let Some(inherited) = parent.and_then(|id| self.table.method(id, &method.name)) {
                self.overrides(method, inherited.of(self.program))?;
            }
        }
        Ok(())
    }

    fn exists(&self, typ: &Type) -> Checked {
        match typ {
            Type::Class { name } if !name.is_object() => self.declared(name).map(drop),
            _ => Ok(()),
        }
    }

    /// An override keeps the parameter types, and may narrow the result.
    fn overrides(&self, method: &Method, inherited: &Method) -> Checked {
        let (name, typ) = (method.name, |parameter: &Declaration<Var>| parameter.typ);
        if !method.parameters.iter().map(typ).eq(inherited.parameters.iter().map(typ)) {
            let message = format!("`{name}` must keep the parameter types of the inherited method");
            return Err(error(name.span, message));
        }
        self.subtype(method.result, inherited.result, || name.span)
    }

    fn body(&mut self, class: &Class, method: &Method) -> Checked {
        self.env[method.receiver.slot as usize] = Some(Type::Class { name: class.name });
        for Declaration { typ, name } in &method.parameters {
            if self.env[name.slot as usize].replace(*typ).is_some() {
                return Err(error(name.span, format!("there is already a parameter `{name}`")));
            }
        }
        self.expect(&method.body, method.result)?;
        for parameter in &method.parameters {
            self.env[parameter.name.slot as usize] = None;
        }
        Ok(())
    }
}

/// Expressions.
impl Checker<'_> {
    fn expr(&mut self, expr: &Expr) -> Checked<Type> {
        match expr {
            Expr::Value(literal) => literal_type(literal),
            Expr::Variable { name } => self.variable(name),
            Expr::GetField { object, field } => self.field(object, field),
            Expr::Assign { name, value } => self.assign(self.variable(name)?, value),
            Expr::SetField { object, field, value } => {
                self.assign(self.field(object, field)?, value)
            }
            Expr::Block { local: None, body } | Expr::Ret { body, .. } => self.expr(body),
            Expr::Block { local: Some(Declaration { typ, name }), body } => {
                self.exists(typ)?;
                let hidden = self.env[name.slot as usize].replace(*typ);
                let typ = self.expr(body);
                self.env[name.slot as usize] = hidden;
                typ
            }
            Expr::Sequence { items } => {
                items.iter().try_fold(Type::Void, |_, item| self.expr(item))
            }
            Expr::If { test, then, otherwise } => {
                self.test(test)?;
                let (first, second) = (self.expr(then)?, self.expr(otherwise)?);
                self.join(first, second).ok_or_else(|| {
                    let message = format!("the branches have types `{first}` and `{second}`");
                    error(otherwise.span(), message + ", which have no common supertype")
                })
            }
            Expr::While { test, body } => {
                self.test(test)?;
                self.expr(body).map(|_| Type::Void)
            }
            Expr::Binary(binary) => match binary.operator.family() {
                Family::Int => self.operands(binary, Type::Int),
                Family::Float => self.operands(binary, Type::Float),
                Family::And | Family::Or => self.operands(binary, Type::Bool),
                Family::Compare => self.comparison(binary),
            },
            Expr::Not { operand } => self.expect(operand, Type::Bool).map(|()| Type::Bool),
            Expr::New { class, arguments } => {
                let fields = self.table.fields(self.declared(class)?);
                self.arguments(class, arguments, fields.iter().map(|field| field.typ))?;
                Ok(Type::Class { name: *class })
            }
            Expr::Call { object, method: name, arguments } => {
                let method =
                    self.member(object, "method", name, |id| self.table.method(id, name))?;
                let Method { parameters, result, .. } = method.of(self.program);
                self.arguments(name, arguments, parameters.iter().map(|parameter| parameter.typ))?;
                Ok(*result)
            }
            Expr::Cast { class, object } => self.related(object, class),
            Expr::Instanceof { object, class } => self.related(object, class).map(|_| Type::Bool),
        }
    }

    fn variable(&self, var: &Var) -> Checked<Type> {
        self.env[var.slot as usize]
            .ok_or_else(|| error(var.span, format!("no declaration of `{var}` is in scope")))
    }

    fn field(&self, object: &Var, name: &Name) -> Checked<Type> {
        self.member(object, "field", name, |id| Some(self.table.field(id, name)?.typ))
    }

    fn member<T>(
        &self,
        object: &Var,
        what: &str,
        name: &Name,
        find: impl FnOnce(ClassId) -> Option<T>,
    ) -> Checked<T> {
        let typ = self.variable(object)?;
        self.class_of(typ).and_then(find).ok_or_else(|| {
            error(name.span, format!("`{object}` has type `{typ}`, which has no {what} `{name}`"))
        })
    }

    fn assign(&mut self, target: Type, value: &Expr) -> Checked<Type> {
        self.expect(value, target).map(|()| Type::Void)
    }

    fn test(&self, var: &Var) -> Checked {
        self.subtype(self.variable(var)?, Type::Bool, || var.span)
    }

    fn operands(&mut self, binary: &Binary, typ: Type) -> Checked<Type> {
        self.expect(&binary.left, typ)?;
        self.expect(&binary.right, typ).map(|()| typ)
    }

    /// Unsound, as the course has it: only ints and floats can be compared at run time.
    fn comparison(&mut self, binary: &Binary) -> Checked<Type> {
        let (left, right) = (self.expr(&binary.left)?, self.expr(&binary.right)?);
        if left == right && !matches!(left, Type::Class { name } if !name.is_object()) {
            return Ok(Type::Bool);
        }
        Err(error(binary.span, format!("`{left}` cannot be compared with `{right}`")))
    }

    fn arguments(
        &self,
        callee: &Name,
        arguments: &[Argument],
        wanted: impl ExactSizeIterator<Item = Type>,
    ) -> Checked {
        if wanted.len() != arguments.len() {
            let (wanted, given) = (wanted.len(), arguments.len());
            let message = format!("`{callee}` takes {wanted} argument(s), and gets {given}");
            return Err(error(callee.span, message));
        }
        arguments.iter().zip(wanted).try_for_each(|(argument, wanted)| {
            let found = match argument {
                Argument::Value(literal) => literal_type(literal)?,
                Argument::Variable { name } => self.variable(name)?,
            };
            self.subtype(found, wanted, || argument.span())
        })
    }

    /// A cast or `instanceof` goes up or down the hierarchy, never across.
    fn related(&self, object: &Var, class: &Name) -> Checked<Type> {
        let (from, to) = (self.variable(object)?, self.table.typ(self.declared(class)?));
        if self.table.is_subtype(&from, &to) || self.table.is_subtype(&to, &from) {
            return Ok(to);
        }
        Err(error(object.span, format!("`{object}` has type `{from}`, so it is never a `{to}`")))
    }

    fn expect(&mut self, expr: &Expr, wanted: Type) -> Checked {
        let found = self.expr(expr)?;
        self.subtype(found, wanted, || expr.span())
    }
}

/// Types.
impl Checker<'_> {
    fn subtype(&self, found: Type, wanted: Type, span: impl FnOnce() -> Span) -> Checked {
        if self.table.is_subtype(&found, &wanted) {
            return Ok(());
        }
        Err(error(span(), format!("expected `{wanted}`, found `{found}`")))
    }

    /// The least common supertype.
    fn join(&self, first: Type, second: Type) -> Option<Type> {
        match (self.class_of(first), self.class_of(second)) {
            (Some(a), Some(b)) => Some(self.table.typ(self.table.common_ancestor(a, b))),
            _ if self.table.is_subtype(&first, &second) => Some(second),
            _ => self.table.is_subtype(&second, &first).then_some(first),
        }
    }

    fn class_of(&self, typ: Type) -> Option<ClassId> {
        if let Type::Class { name } = typ { self.table.class(&name) } else { None }
    }

    /// `Object` is a type, but not a declared class.
    fn declared(&self, name: &Name) -> Checked<ClassId> {
        let class = self.table.class(name).filter(|_| !name.is_object());
        class.ok_or_else(|| error(name.span, format!("the program declares no class `{name}`")))
    }
}

fn literal_type(literal: &Literal) -> Checked<Type> {
    match literal.value {
        Value::Null => Ok(Type::Bottom),
        Value::Int(_) => Ok(Type::Int),
        Value::Float(_) => Ok(Type::Float),
        Value::Bool(_) => Ok(Type::Bool),
        Value::Void => Ok(Type::Void),
        Value::Location(_) => Err(error(literal.span, "a location has no type before the run")),
    }
}

fn distinct<'n>(mut names: impl Iterator<Item = &'n Name>, what: &str) -> Checked {
    let mut seen = FxHashSet::default();
    match names.find(|name| !seen.insert(name.number)) {
        Some(name) => Err(error(name.span, format!("there is already a {what} `{name}`"))),
        None => Ok(()),
    }
}

fn error(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new("type error", span, message)
}
