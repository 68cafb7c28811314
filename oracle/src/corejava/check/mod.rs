//! The type system, from lectures 7 and 8 of the course.

mod mutants;

pub(super) use mutants::MUTANTS;
use mutants::Override;
use rustc_hash::FxHashSet;

use super::classes::{ClassId, ClassTable};
use super::rules::NO_MAIN;
use super::statics::Static;
use super::syntax::{
    Argument, Binary, Class, Declaration, Expr, Family, Literal, Method, Name, Program, Type,
    Value, Var,
};
use crate::contract::try_override;
use crate::text::{Diagnostic, Span};

type Checked<T = ()> = Result<T, Diagnostic>;

pub(super) fn program(program: &Program, table: &ClassTable) -> Checked {
    program_as(program, table, None)
}

fn program_as(program: &Program, table: &ClassTable, mutant: Option<Override>) -> Checked {
    program.main().map_err(|last| Static::MainClass.at(last.name.span, NO_MAIN))?;
    let mut checker = Checker { program, table, env: vec![None; program.slots()], mutant };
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
    mutant: Option<Override>,
}

/// Declarations.
impl Checker<'_> {
    fn members(&self, class: &Class) -> Checked {
        distinct(Static::DistinctFields, class.fields.iter().map(|field| &field.name), "field")?;
        distinct(
            Static::DistinctMethods,
            class.methods.iter().map(|method| &method.name),
            "method",
        )?;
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
            Type::Class { name } if !name.is_object() => {
                self.declared(Static::TypeDeclared, name).map(drop)
            }
            _ => Ok(()),
        }
    }

    /// An override keeps the parameter types, and may narrow the result.
    fn overrides(&self, method: &Method, inherited: &Method) -> Checked {
        try_override!(self, Overriding(method, inherited));
        let (name, typ) = (method.name, |parameter: &Declaration<Var>| parameter.typ);
        if !method.parameters.iter().map(typ).eq(inherited.parameters.iter().map(typ)) {
            let message = format!("`{name}` must keep the parameter types of the inherited method");
            return Err(Static::OverrideParameters.at(name.span, message));
        }
        self.subtype(Static::OverrideResult, method.result, inherited.result, || name.span)
    }

    fn body(&mut self, class: &Class, method: &Method) -> Checked {
        try_override!(self, Body(method));
        self.env[method.receiver.slot as usize] = Some(Type::Class { name: class.name });
        for Declaration { typ, name } in &method.parameters {
            if self.env[name.slot as usize].replace(*typ).is_some() {
                let message = format!("there is already a parameter `{name}`");
                return Err(Static::DistinctParameters.at(name.span, message));
            }
        }
        self.expect(Static::MethodResult, &method.body, method.result)?;
        for parameter in &method.parameters {
            self.env[parameter.name.slot as usize] = None;
        }
        Ok(())
    }
}

/// Expressions.
impl Checker<'_> {
    fn expr(&mut self, expr: &Expr) -> Checked<Type> {
        try_override!(self, Expr(expr));
        match expr {
            Expr::Value(literal) => literal_type(literal),
            Expr::Variable { name } => self.variable(name),
            Expr::GetField { object, field } => self.field(object, field),
            Expr::Assign { name, value } => {
                self.assign(Static::VariableAssignment, self.variable(name)?, value)
            }
            Expr::SetField { object, field, value } => {
                self.assign(Static::FieldAssignment, self.field(object, field)?, value)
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
                self.test(Static::IfTest, test)?;
                let (first, second) = (self.expr(then)?, self.expr(otherwise)?);
                self.join(first, second).ok_or_else(|| {
                    let message = format!("the branches have types `{first}` and `{second}`");
                    Static::IfBranches
                        .at(otherwise.span(), message + ", which have no common supertype")
                })
            }
            Expr::While { test, body } => {
                self.test(Static::WhileTest, test)?;
                self.expr(body).map(|_| Type::Void)
            }
            Expr::Binary(binary) => match binary.operator.family() {
                Family::Int => self.operands(Static::IntOperands, binary, Type::Int),
                Family::Float => self.operands(Static::FloatOperands, binary, Type::Float),
                Family::And | Family::Or => self.operands(Static::BoolOperands, binary, Type::Bool),
                Family::Compare => self.comparison(binary),
            },
            Expr::Not { operand } => {
                self.expect(Static::BoolOperands, operand, Type::Bool).map(|()| Type::Bool)
            }
            Expr::New { class, arguments } => {
                let fields = self.table.fields(self.declared(Static::ClassDeclared, class)?);
                let rules = [Static::NewArgumentCount, Static::NewArgument];
                self.arguments(rules, class, arguments, fields.iter().map(|field| field.typ))?;
                Ok(Type::Class { name: *class })
            }
            Expr::Call { object, method: name, arguments } => {
                let Method { parameters, result, .. } = self.method(object, name)?;
                let rules = [Static::CallArity, Static::CallArgument];
                self.arguments(
                    rules,
                    name,
                    arguments,
                    parameters.iter().map(|parameter| parameter.typ),
                )?;
                Ok(*result)
            }
            Expr::Cast { class, object } => self.related(Static::CastRelated, object, class),
            Expr::Instanceof { object, class } => {
                self.related(Static::InstanceofRelated, object, class).map(|_| Type::Bool)
            }
        }
    }

    fn variable(&self, var: &Var) -> Checked<Type> {
        self.env[var.slot as usize].ok_or_else(|| {
            Static::VariableInScope.at(var.span, format!("no declaration of `{var}` is in scope"))
        })
    }

    fn field(&self, object: &Var, name: &Name) -> Checked<Type> {
        let find = |id| Some(self.table.field(id, name)?.typ);
        self.member(Static::FieldExists, object, "field", name, find)
    }

    fn method(&self, object: &Var, name: &Name) -> Checked<&Method> {
        let find = |id| Some(self.table.method(id, name)?.of(self.program));
        self.member(Static::MethodExists, object, "method", name, find)
    }

    fn member<T>(
        &self,
        rule: Static,
        object: &Var,
        what: &str,
        name: &Name,
        find: impl FnOnce(ClassId) -> Option<T>,
    ) -> Checked<T> {
        let typ = self.variable(object)?;
        self.class_of(typ).and_then(find).ok_or_else(|| {
            rule.at(name.span, format!("`{object}` has type `{typ}`, which has no {what} `{name}`"))
        })
    }

    fn assign(&mut self, rule: Static, target: Type, value: &Expr) -> Checked<Type> {
        self.expect(rule, value, target).map(|()| Type::Void)
    }

    fn test(&self, rule: Static, var: &Var) -> Checked {
        self.subtype(rule, self.variable(var)?, Type::Bool, || var.span)
    }

    fn operands(&mut self, rule: Static, binary: &Binary, typ: Type) -> Checked<Type> {
        self.expect(rule, &binary.left, typ)?;
        self.expect(rule, &binary.right, typ).map(|()| typ)
    }

    /// Unsound, as the course has it: only ints and floats can be compared at run time.
    fn comparison(&mut self, binary: &Binary) -> Checked<Type> {
        let (left, right) = (self.expr(&binary.left)?, self.expr(&binary.right)?);
        if left == right && !matches!(left, Type::Class { name } if !name.is_object()) {
            return Ok(Type::Bool);
        }
        let message = format!("`{left}` cannot be compared with `{right}`");
        Err(Static::ComparisonOperands.at(binary.span, message))
    }

    fn arguments(
        &self,
        [arity, each]: [Static; 2],
        callee: &Name,
        arguments: &[Argument],
        wanted: impl ExactSizeIterator<Item = Type>,
    ) -> Checked {
        if wanted.len() != arguments.len() {
            let (wanted, given) = (wanted.len(), arguments.len());
            let message = format!("`{callee}` takes {wanted} argument(s), and gets {given}");
            return Err(arity.at(callee.span, message));
        }
        arguments.iter().zip(wanted).try_for_each(|(argument, wanted)| {
            let found = match argument {
                Argument::Value(literal) => literal_type(literal)?,
                Argument::Variable { name } => self.variable(name)?,
            };
            self.subtype(each, found, wanted, || argument.span())
        })
    }

    /// A cast or `instanceof` goes up or down the hierarchy, never across.
    fn related(&self, rule: Static, object: &Var, class: &Name) -> Checked<Type> {
        let from = self.variable(object)?;
        let to = self.table.typ(self.declared(Static::ClassDeclared, class)?);
        if self.table.is_subtype(&from, &to) || self.table.is_subtype(&to, &from) {
            return Ok(to);
        }
        Err(rule.at(object.span, format!("`{object}` has type `{from}`, so it is never a `{to}`")))
    }

    fn expect(&mut self, rule: Static, expr: &Expr, wanted: Type) -> Checked {
        let found = self.expr(expr)?;
        self.subtype(rule, found, wanted, || expr.span())
    }
}

/// Types.
impl Checker<'_> {
    fn subtype(
        &self,
        rule: Static,
        found: Type,
        wanted: Type,
        span: impl FnOnce() -> Span,
    ) -> Checked {
        if self.table.is_subtype(&found, &wanted) {
            return Ok(());
        }
        Err(rule.at(span(), format!("expected `{wanted}`, found `{found}`")))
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
    fn declared(&self, rule: Static, name: &Name) -> Checked<ClassId> {
        let class = self.table.class(name).filter(|_| !name.is_object());
        class.ok_or_else(|| rule.at(name.span, format!("the program declares no class `{name}`")))
    }
}

fn literal_type(literal: &Literal) -> Checked<Type> {
    match literal.value {
        Value::Null => Ok(Type::Bottom),
        Value::Int(_) => Ok(Type::Int),
        Value::Float(_) => Ok(Type::Float),
        Value::Bool(_) => Ok(Type::Bool),
        Value::Void => Ok(Type::Void),
        Value::Location(_) => {
            Err(Static::NoLocation.at(literal.span, "a location has no type before the run"))
        }
    }
}

fn distinct<'n>(rule: Static, mut names: impl Iterator<Item = &'n Name>, what: &str) -> Checked {
    let mut seen = FxHashSet::default();
    match names.find(|name| !seen.insert(name.number)) {
        Some(name) => Err(rule.at(name.span, format!("there is already a {what} `{name}`"))),
        None => Ok(()),
    }
}
