//! The validity checks, in the course's order, and the class table that they establish.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::syntax::{Body, Def, Expr, Program, Stmt, THIS, Var};
use crate::text::{Diagnostic, Span, Symbol};

// The course's answers, which are also the reasons of the diagnostics.
const DUPLICATE_CLASS: &str = "duplicate class name";
const DUPLICATE_MEMBER: &str = "duplicate method, field, or parameter name";
const UNDECLARED: &str = "undeclared variable error";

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
    let mut table = ClassTable::default();
    let names = program.classes.iter().map(|class| (class.name.symbol, class.name.span));
    enter(&mut table.classes, names, |name| name, DUPLICATE_CLASS, "class")?;
    members(program, &mut table)?;
    let mut scope = Scope { table: &table, bindings: vec![0; program.variables.len()] };
    for method in program.classes.iter().flat_map(|class| &class.methods) {
        let bound = || method.parameters.iter().map(|var| var.number).chain([THIS]);
        bound().for_each(|number| scope.bindings[number as usize] += 1);
        scope.body(&method.body)?;
        bound().for_each(|number| scope.bindings[number as usize] -= 1);
    }
    scope.body(&program.body)?;
    Ok(table)
}

fn members(program: &Program, table: &mut ClassTable) -> Checked {
    let mut parameters = FxHashMap::default();
    for (index, class) in program.classes.iter().enumerate() {
        let key = |name| (ClassId(index), name);
        let fields = class.fields.iter().map(|field| (field.symbol, field.span));
        enter(&mut table.fields, fields, key, DUPLICATE_MEMBER, "field")?;
        let methods = class.methods.iter().map(|method| (method.name.symbol, method.name.span));
        enter(&mut table.methods, methods, key, DUPLICATE_MEMBER, "method")?;
        for method in class.methods.iter().filter(|method| method.parameters.len() > 1) {
            let names = method.parameters.iter().map(|var| (var.symbol, var.span));
            let key = |name| (method.name.span, name);
            enter(&mut parameters, names, key, DUPLICATE_MEMBER, "parameter")?;
        }
    }
    Ok(())
}

/// Files the position of each name under its key, unless the key is taken.
fn enter<K: Eq + Hash>(
    table: &mut FxHashMap<K, usize>,
    names: impl Iterator<Item = (Symbol, Span)>,
    key: impl Fn(Symbol) -> K,
    reason: &'static str,
    what: &str,
) -> Checked {
    for (index, (name, span)) in names.enumerate() {
        if table.insert(key(name), index).is_some() {
            return Err(Diagnostic::new(
                reason,
                span,
                format!("{what} `{name}` is declared twice"),
            ));
        }
    }
    Ok(())
}

struct Scope<'t> {
    table: &'t ClassTable,
    /// How many declarations of each variable are in scope.
    bindings: Vec<u32>,
}

impl Scope<'_> {
    fn body(&mut self, body: &Body) -> Checked {
        self.block(&body.defs, &body.stmts, Some(&body.result))
    }

    fn block(&mut self, defs: &[Def], stmts: &[Stmt], result: Option<&Expr>) -> Checked {
        for def in defs {
            self.expr(&def.value)?;
            self.bindings[def.name.number as usize] += 1;
        }
        stmts.iter().try_for_each(|stmt| self.stmt(stmt))?;
        result.map_or(Ok(()), |result| self.expr(result))?;
        defs.iter().for_each(|def| self.bindings[def.name.number as usize] -= 1);
        Ok(())
    }

    fn stmt(&mut self, stmt: &Stmt) -> Checked {
        match stmt {
            Stmt::Assign { name: var, value } | Stmt::SetField { object: var, value, .. } => {
                self.variable(var)?;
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
        if let Expr::New { class, .. } | Expr::Isa { class, .. } = expr
            && !self.table.classes.contains_key(&class.symbol)
        {
            let message = format!("there is no class `{class}`");
            return Err(Diagnostic::new(UNDECLARED, class.span, message));
        }
        expr.variables().try_for_each(|var| self.variable(var))
    }

    fn variable(&self, var: &Var) -> Checked {
        if self.bindings[var.number as usize] > 0 {
            return Ok(());
        }
        Err(Diagnostic::new(UNDECLARED, var.span, format!("no declaration of `{var}` is in scope")))
    }
}
