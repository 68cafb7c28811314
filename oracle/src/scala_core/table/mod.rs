//! The class table, and the restrictions that make one well formed (section 4.6.2).

mod hierarchy;
mod ids;
mod lookup;
mod spines;

use std::cell::{Cell, OnceCell, RefCell};

use rustc_hash::FxHashMap;

pub(super) use hierarchy::Hierarchy;
pub(super) use ids::{Definition, Member, TypeId};
pub(super) use lookup::{Body, Layout};

use super::statics::Static;
use super::syntax::{ANY, BOOLEAN, Expr, INT, Name, POINTER, Program, Sort, UNIT};
use crate::text::{Diagnostic, Span, Symbol};

pub(super) type Checked<T = ()> = Result<T, Diagnostic>;

pub(crate) struct ClassTable {
    ids: FxHashMap<Symbol, TypeId>,
    pub(super) hierarchy: Hierarchy,
    /// The body of `Any`'s `init`.
    skip: Expr,
    // Worked out on first use: doing so for every class would be quadratic in a deep hierarchy.
    layouts: Vec<OnceCell<Layout>>,
    layout_bytes: Cell<usize>,
    /// What `first_body` gives where the spine alone does not say.
    bodies: RefCell<FxHashMap<(TypeId, Symbol), (Body, usize)>>,
}

impl ClassTable {
    pub(super) fn of(program: &Program) -> Checked<Self> {
        let mut table = Self {
            ids: ids(program)?,
            hierarchy: Hierarchy::default(),
            skip: Expr::skip(Span::default()),
            layouts: (0..=program.declarations.len()).map(|_| OnceCell::new()).collect(),
            layout_bytes: Cell::new(0),
            bodies: RefCell::default(),
        };
        let parents = program.declarations.iter().map(|it| {
            let extends = match it.extends.symbol {
                ANY => TypeId::ANY,
                _ => table.of_sort(program, it.extends, it.sort, Static::ExtendsSort)?,
            };
            let with = it
                .with
                .iter()
                .map(|&name| table.of_sort(program, name, Sort::Trait, Static::WithTrait));
            let mut with: Vec<TypeId> = with.collect::<Checked<_>>()?;
            // To a trait its parents are all alike, and the way up `extends` is the quick one.
            if it.sort == Sort::Trait && extends == TypeId::ANY && !with.is_empty() {
                return Ok((with.remove(0), with));
            }
            Ok((extends, with))
        });
        table.hierarchy = Hierarchy::new(program, parents.collect::<Checked<_>>()?)?;
        for name in &program.types_used {
            if !is_built_in(name.symbol) && table.find(name.symbol).is_none() {
                return Err(undeclared(*name));
            }
        }
        for &name in &program.classes_used {
            table.of_sort(program, name, Sort::Class, Static::NewClass)?;
        }
        Ok(table)
    }

    /// `Any`, or a declared class or trait.
    pub(super) fn find(&self, name: Symbol) -> Option<TypeId> {
        self.ids.get(&name).copied()
    }

    /// The checks guarantee that the class of every `new` exists.
    pub(super) fn class(&self, name: Symbol) -> TypeId {
        self.ids[&name]
    }

    fn of_sort(&self, program: &Program, name: Name, sort: Sort, rule: Static) -> Checked<TypeId> {
        let found = match self.find(name.symbol) {
            Some(id) if id.sort(program) == sort => return Ok(id),
            Some(id) => format!("a {}", id.sort(program)),
            None if is_built_in(name.symbol) => "built in".to_owned(),
            None => return Err(undeclared(name)),
        };
        let place = match rule {
            Static::WithTrait => "`with`",
            Static::NewClass => "`new`",
            _ => "`extends` here",
        };
        let message = format!("{place} needs a {sort}, and `{name}` is {found}");
        Err(rule.at(name.span, message))
    }
}

/// Restriction 2. `Int` and `Boolean` are not the source's, so a program may declare its own.
fn ids(program: &Program) -> Checked<FxHashMap<Symbol, TypeId>> {
    let mut ids = FxHashMap::default();
    ids.reserve(program.declarations.len() + 1);
    ids.insert(ANY, TypeId::ANY);
    for (id, declaration) in TypeId::declared(program) {
        let name = declaration.name;
        let fault = match name.symbol {
            ANY | UNIT | POINTER => "is built in, and cannot be declared",
            _ if ids.insert(name.symbol, id).is_some() => "is declared twice",
            _ => continue,
        };
        return Err(Static::DistinctTypes.at(name.span, format!("`{name}` {fault}")));
    }
    Ok(ids)
}

fn is_built_in(name: Symbol) -> bool {
    matches!(name, UNIT | POINTER | INT | BOOLEAN)
}

/// Restriction 1.
fn undeclared(name: Name) -> Diagnostic {
    Static::TypeDeclared.at(name.span, format!("no class or trait is named `{name}`"))
}
