//! A random hierarchy of classes and traits, whose members are inherited along several paths.

use std::rc::Rc;

use super::syntax::{Declaration, Expr, INIT, Mutability, Routine, Signature, Sort, Table, Ty};
use super::{Author, Kind, Role, THIS, Theme};
use crate::generate::Dice;
use crate::portable::Name;

const TYPES: &[&str] = &["Ka", "Kb", "Kc", "Kd", "Ke", "Kf", "Kg"];
const FIELDS: &[&str] = &["f", "g", "h"];
const METHODS: &[&str] = &["get", "m"];

/// A table with no bodies yet. `serial` keeps its names from any others'.
pub(super) fn table(dice: &mut Dice, theme: &Theme, quirks: bool, serial: u32) -> Table {
    let mut table = Table::default();
    let count = dice.between(theme.declarations.0, theme.declarations.1) as usize;
    let traits = dice.one_of(&[0, 40, 70]);
    for (at, &stem) in TYPES.iter().enumerate().take(count) {
        let sort = if at + 1 < count && dice.percent(traits) { Sort::Trait } else { Sort::Class };
        let declaration = declaration(dice, &table, sort, Name::new(stem).numbered(serial));
        table.declarations.push(declaration);
    }
    for _ in 0..1 + dice.below(3) {
        let function = signature(dice, theme, &table);
        table.functions.push(function);
    }
    for &name in &FIELDS[..1 + dice.below(FIELDS.len())] {
        let ty = if table.fields.is_empty() { Ty::Int } else { ty(dice, theme, &table) };
        table.fields.push((Name::new(name), ty));
    }
    for &name in &METHODS[..1 + dice.below(METHODS.len())] {
        let method = signature(dice, theme, &table);
        table.methods.push((Name::new(name), method));
    }
    (0..count).for_each(|at| members(dice, &mut table, at, quirks));
    table
}

fn declaration(dice: &mut Dice, table: &Table, sort: Sort, name: Name) -> Declaration {
    let earlier =
        |sort| table.declarations.iter().filter(move |it| it.sort == sort).map(|it| it.name);
    let extends = match dice.below(10) {
        0..=5 => earlier(sort).next_back(),
        6..=8 => dice.pick(earlier(sort)),
        _ => None,
    };
    let mut with = Vec::new();
    for _ in 0..dice.one_of(if sort == Sort::Class { &[1, 0, 1, 2, 3] } else { &[0, 0, 0, 1, 2] }) {
        let free = earlier(Sort::Trait).filter(|it| extends != Some(*it) && !with.contains(it));
        with.extend(dice.pick(free));
    }
    let (fields, methods, bodies) = Default::default();
    Declaration { sort, name, extends, with, fields, methods, bodies }
}

fn members(dice: &mut Dice, table: &mut Table, at: usize, quirks: bool) {
    let name = table.declarations[at].name;
    for &(field, _) in &table.fields {
        if dice.percent(if table.has(name, field) { 12 } else { 50 }) {
            let mutability = if dice.percent(25) { Mutability::Val } else { Mutability::Var };
            table.declarations[at].fields.push((field, mutability));
        }
    }
    for method in &table.methods {
        if dice.percent(if table.has(name, method.0) { 25 } else { 55 }) {
            table.declarations[at].methods.push(method.clone());
        }
    }
    // That `init` is inherited is a quirk. So is that a parent's, with no parameters, does not run.
    let needs_init = table.has(name, INIT) && !quirks;
    let has_fields = table.fields.iter().any(|it| table.has(name, it.0));
    let is_parent = table.declarations.iter().any(|it| it.extends == Some(name));
    if table.declarations[at].sort == Sort::Class
        && (needs_init || (has_fields && dice.percent(75)))
    {
        let count = dice.one_of(&[1, 0, 1, 2, 3]).max(usize::from(is_parent && !quirks));
        let signature = Signature { parameters: vec![Ty::Int; count], result: Ty::Any };
        table.declarations[at].methods.push((INIT, Rc::new(signature)));
    }
}

/// A type of the theme's. It is never `Unit`.
pub(super) fn ty(dice: &mut Dice, theme: &Theme, table: &Table) -> Ty {
    match dice.one_of(theme.kinds) {
        Kind::Int => Ty::Int,
        Kind::Bool => Ty::Bool,
        Kind::Any => Ty::Any,
        Kind::Object => {
            dice.pick(table.declarations.iter()).map_or(Ty::Any, |it| Ty::Declared(it.name))
        }
        Kind::Function => dice.pick(table.functions.iter().cloned()).map_or(Ty::Int, Ty::Function),
    }
}

fn signature(dice: &mut Dice, theme: &Theme, table: &Table) -> Rc<Signature> {
    let count = dice.one_of(&[0, 0, 1, 1, 1, 2, 2, 3, 5]);
    let parameter = |_| if dice.percent(18 * count) { Ty::Int } else { ty(dice, theme, table) };
    let parameters = (0..count).map(parameter).collect();
    let result = match dice.below(6) {
        0 | 1 => Ty::Int,
        2 => Ty::Unit,
        _ => ty(dice, theme, table),
    };
    Rc::new(Signature { parameters, result })
}

impl Author<'_> {
    /// A method calls only those before it, and a constructor makes only earlier classes, which
    /// keeps most calls from going round for ever.
    pub(super) fn method(
        &mut self,
        owner: usize,
        name: Name,
        signature: &Rc<Signature>,
    ) -> Routine {
        let (table, class) = (self.table, self.table.declarations[owner].name);
        self.callable =
            table.methods.iter().position(|it| it.0 == name).unwrap_or(table.methods.len());
        self.makes = if name == INIT { owner } else { table.declarations.len() };
        self.scope.clear();
        let parameters = self.parameters(signature);
        self.bind(THIS, Ty::Declared(class), Role::Value);
        let body = match name {
            INIT => self.set_up(class),
            // A body that cannot be written calls itself, and so is never run.
            _ => self.scoped(|it| it.body(&signature.result, 1)).unwrap_or_else(|| {
                let given =
                    (1..=parameters.len()).map(|at| self.variable(self.scope.len() - 1 - at));
                let given = given.collect();
                vec![Expr::Call(Box::new(self.variable(parameters.len())), name, given)]
            }),
        };
        Routine { signature: signature.clone(), parameters, body }
    }

    /// Stores to most of the fields, in any order. A later value may load an earlier one.
    fn set_up(&mut self, class: Name) -> Vec<Expr> {
        let table = self.table;
        let mut fields: Vec<_> = table.fields.iter().filter(|it| table.has(class, it.0)).collect();
        let first = self.dice.below(fields.len());
        fields.rotate_left(first);
        let (mut body, this) = (Vec::new(), self.scope.len() - 1);
        for &(name, ref ty) in fields {
            let value = if self.dice.percent(92) { self.expr(ty, 0) } else { None };
            let this = self.variable(this);
            body.extend(value.map(|it| Expr::Field(self.receiver(this, name), name).store(it)));
            self.readable.push(name);
        }
        body
    }
}
