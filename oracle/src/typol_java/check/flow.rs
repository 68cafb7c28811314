//! Reachability, definite assignment, jumps and checked exceptions.

use std::mem::take;

use super::{Checked, Checker, Problem};
use crate::text::{Span, Symbol};
use crate::typol_java::code::Label;
use crate::typol_java::syntax::Name;
use crate::typol_java::table::ClassId;

/// The local variables that may have no value yet. Most have an initialiser, so it is mostly empty.
#[derive(Clone, Default)]
pub(super) struct Unassigned(Vec<u64>);

impl Unassigned {
    pub(super) fn contains(&self, bit: u32) -> bool {
        self.0.get(bit as usize / 64).is_some_and(|word| word >> (bit % 64) & 1 == 1)
    }

    pub(super) fn insert(&mut self, bit: u32) {
        self.0.resize(self.0.len().max(bit as usize / 64 + 1), 0);
        self.0[bit as usize / 64] |= 1 << (bit % 64);
    }

    pub(super) fn remove(&mut self, bit: u32) {
        if let Some(word) = self.0.get_mut(bit as usize / 64) {
            *word &= !(1 << (bit % 64));
        }
        while self.0.pop_if(|word| *word == 0).is_some() {}
    }

    pub(super) fn union(mut self, other: &Self) -> Self {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word |= other);
        self
    }

    pub(super) fn intersect(&mut self, other: &Self) {
        self.0.truncate(other.0.len());
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word &= other);
    }
}

/// What is known at one point of a body. By default, that nothing reaches it.
#[derive(Clone, Default)]
pub(super) struct Point {
    pub(super) reachable: bool,
    pub(super) unassigned: Unassigned,
}

impl Point {
    pub(super) fn reached(unassigned: Unassigned) -> Self {
        Self { reachable: true, unassigned }
    }

    /// Where control may also come from `other`.
    pub(super) fn join(&mut self, other: &Self) {
        self.reachable |= other.reachable;
        self.unassigned = take(&mut self.unassigned).union(&other.unassigned);
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Jump {
    Break(Label),
    Continue(Label),
}

/// An enclosing statement that a jump can name. Its [`Label`] is its depth.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Enclosing {
    Loop,
    /// The flag says that it labels a loop.
    Labelled(Symbol, bool),
}

/// A checked exception that the code so far may throw.
pub(super) struct Thrown {
    pub(super) class: ClassId,
    pub(super) span: Span,
    /// `javac` narrows the type of a caught exception that is thrown again, so it may not count.
    pub(super) rethrown: bool,
}

#[derive(Default)]
pub(super) struct Flow {
    pub(super) here: Point,
    /// After `&&`, `||`, `!` or `?:`: what is unassigned if it is true, and if it is false.
    pub(super) outcomes: [Unassigned; 2],
    /// The bits that the variables in scope take.
    pub(super) bits: u32,
    pub(super) enclosing: Vec<Enclosing>,
    /// The jumps whose targets have not ended yet.
    pub(super) jumps: Vec<(Jump, Point)>,
    pub(super) thrown: Vec<Thrown>,
}

impl Flow {
    pub(super) fn enter(&mut self, statement: Enclosing) -> Label {
        self.enclosing.push(statement);
        Label(self.enclosing.len() as u32 - 1)
    }

    pub(super) fn jump(&mut self, jump: Jump) {
        self.jumps.push((jump, take(&mut self.here)));
    }

    /// Control also comes here by each such jump among those from `since` on.
    pub(super) fn land(&mut self, jump: Jump, since: usize) {
        for (_, from) in self.jumps.extract_if(since.., |(other, _)| *other == jump) {
            self.here.join(&from);
        }
    }

    pub(super) fn break_target(&self, label: Option<Name>, span: Span) -> Checked<Label> {
        let position = self.enclosing.iter().rposition(|statement| match (statement, label) {
            (Enclosing::Labelled(name, _), Some(label)) => *name == label.symbol,
            (statement, label) => *statement == Enclosing::Loop && label.is_none(),
        });
        position.map(|depth| Label(depth as u32)).ok_or_else(|| match label {
            Some(label) => {
                Problem::Name.at(span, format!("no statement around is labelled `{label}`"))
            }
            None => Problem::Flow.at(span, "this statement is not inside a loop"),
        })
    }

    pub(super) fn continue_target(&self, label: Option<Name>, span: Span) -> Checked<Label> {
        let Label(depth) = self.break_target(label, span)?;
        match self.enclosing[depth as usize] {
            Enclosing::Loop => Ok(Label(depth)),
            Enclosing::Labelled(_, true) => Ok(Label(depth + 1)),
            Enclosing::Labelled(_, false) => {
                Err(Problem::Flow.at(span, "only a loop can be continued"))
            }
        }
    }
}

impl Checker {
    pub(super) fn throws(&mut self, class: ClassId, span: Span, rethrown: bool) {
        if self.table.is_checked(class) {
            self.flow.thrown.push(Thrown { class, span, rethrown });
        }
    }

    /// At the end of a body, rejects a checked exception that `allowed` does not let out.
    pub(super) fn report_thrown(&self, allowed: impl Fn(ClassId) -> bool) -> Checked<()> {
        let escaping = self.flow.thrown.iter().find(|each| !each.rethrown && !allowed(each.class));
        escaping.map_or(Ok(()), |thrown| {
            let name = self.table.class(thrown.class).name;
            Err(Problem::Flow.at(thrown.span, format!("`{name}` must be caught or declared")))
        })
    }
}
