//! The validity checks, in the course's order, and the class table that they establish.

mod mutants;

use std::hash::Hash;

pub(super) use mutants::MUTANTS;
use mutants::Override;
use rustc_hash::FxHashMap;

use super::statics::Static;
use super::syntax::{Body, Def, Expr, Method, Name, Program, Stmt, THIS, Var};
use crate::contract::try_override;
use crate::text::{Diagnostic, Span, Symbol};

type Checked<T = ()> = Result<T, Diagnostic>;

/// A class's position in the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ClassId(pub(super) usize);

/// The position of each class in the program, and of each member in its class.
#[derive(Default)]
pub(crate) struct ClassTable {
    classes: FxHashMap<Symbol, usize>,
    fields: FxHashMap<(ClassId, Symbol), usize>,
    methods: FxHashMap<(ClassId, Symbol), usize>,
}

impl ClassTable {
    /// The checks guarantee that every class mentioned exists.
    pub(super) fn class(&self, name: Symbol) -> ClassId {
        ClassId(self.classes[&name])
    }

    pub(super) fn field(&self, class: ClassId, name: Symbol) -> Option<usize> {
        self.fields.get(&(class, name)).copied()
    }

    pub(super) fn method(&self, class: ClassId, name: Symbol) -> Option<usize> {
        self.methods.get(&(class, name)).copied()
    }
}

pub(super) fn program(program: &Program) -> Checked<ClassTable> {
    program_as(program, None)
}

fn program_as(program: &Program, mutant: Option<Override>) -> Checked<ClassTable> {
    let mut table = ClassTable::default();
    let names = program.classes.iter().map(|class| (class.name.symbol, class.name.span));
    enter(&mut table.classes, names, |name| name, Static::DistinctClasses, "class")?;
    members(program, &mut table)?;
    let mut scope = Scope { table: &table, bindings: vec![0; program.variables.len()], mutant };
    for (index, class) in program.classes.iter().enumerate() {
        class.methods.iter().try_for_each(|method| scope.method(ClassId(index), method))?;
    }
    scope.body(&program.body)?;
    Ok(table)
}

fn members(program: &Program, table: &mut ClassTable) -> Checked {
    let mut parameters = FxHashMap::default();
    for (index, class) in program.classes.iter().enumerate() {
        let key = |name| (ClassId(index), name);
        let fields = class.fields.iter().map(|field| (field.symbol, field.span));
        enter(&mut table.fields, fields, key, Static::DistinctFields, "field")?;
        let methods = class.methods.iter().map(|method| (method.name.symbol, method.name.span));
        enter(&mut table.methods, methods, key, Static::DistinctMethods, "method")?;
        for method in class.methods.iter().filter(|method| method.parameters.len() > 1) {
            let names = method.parameters.iter().map(|var| (var.symbol, var.span));
            let key = |name| (method.name.span, name);
            enter(&mut parameters, names, key, Static::DistinctParameters, "parameter")?;
        }
    }
    Ok(())
}

/// Files the position of each name under its key, unless the key is taken.
fn enter<K: Eq + Hash>(
    table: &mut FxHashMap<K, usize>,
    names: impl Iterator<Item = (Symbol, Span)>,
    key: impl Fn(Symbol) -> K,
    rule: Static,
    what: &str,
) -> Checked {
    for (index, (name, span)) in names.enumerate() {
        if table.insert(key(name), index).is_some() {
            return Err(rule.at(span, format!("{what} `{name}` is declared twice")));
        }
    }
    Ok(())
}

struct Scope<'t> {
    table: &'t ClassTable,
    /// How many declarations of each variable are in scope.
    bindings: Vec<u32>,
    mutant: Option<Override>,
}

impl Scope<'_> {
    fn method(&mut self, class: ClassId, method: &Method) -> Checked {
        try_override!(self, Method(class, method));
        let bound = || method.parameters.iter().map(|var| var.number).chain([THIS]);
        bound().for_each(|number| self.bindings[number as usize] += 1);
        self.body(&method.body)?;
        bound().for_each(|number| self.bindings[number as usize] -= 1);
        Ok(())
    }

    fn body(&mut self, body: &Body) -> Checked {
        self.block(&body.defs, &body.stmts, Some(&body.result))
    }

    fn block(&mut self, defs: &[Def], stmts: &[Stmt], result: Option<&Expr>) -> Checked {
        defs.iter().try_for_each(|def| self.def(def))?;
        stmts.iter().try_for_each(|stmt| self.stmt(stmt))?;
        result.map_or(Ok(()), |result| self.expr(result))?;
        defs.iter().for_each(|def| self.bindings[def.name.number as usize] -= 1);
        Ok(())
    }

    fn def(&mut self, def: &Def) -> Checked {
        try_override!(self, Def(def));
        self.expr(&def.value)?;
        self.bindings[def.name.number as usize] += 1;
        Ok(())
    }

    fn stmt(&mut self, stmt: &Stmt) -> Checked {
        try_override!(self, Stmt(stmt));
        match stmt {
            Stmt::Assign { name: var, value } | Stmt::SetField { object: var, value, .. } => {
                self.variable(Static::TargetInScope, var)?;
                self.expr(value)
            }
            Stmt::If0 { test, then, otherwise } => {
                self.expr(test)?;
                self.stmt(then)?;
                self.stmt(otherwise)
            }
            Stmt::While0 { test, body } => {
                self.expr(test)?;
                self.stmt(body)
            }
            Stmt::Block { defs, stmts } => self.block(defs, stmts, None),
        }
    }

    fn expr(&self, expr: &Expr) -> Checked {
        try_override!(self, Expr(expr));
        match expr {
            Expr::New { class, .. } => self.class(Static::NewClass, class)?,
            Expr::Isa { class, .. } => self.class(Static::IsaClass, class)?,
            _ => {}
        }
        expr.variables().try_for_each(|var| self.variable(Static::VariableInScope, var))
    }

    fn class(&self, rule: Static, class: &Name) -> Checked {
        if self.table.classes.contains_key(&class.symbol) {
            return Ok(());
        }
        Err(rule.at(class.span, format!("there is no class `{class}`")))
    }

    fn variable(&self, rule: Static, var: &Var) -> Checked {
        if self.bindings[var.number as usize] > 0 {
            return Ok(());
        }
        Err(rule.at(var.span, format!("no declaration of `{var}` is in scope")))
    }
}
