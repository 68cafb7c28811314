//! Environments, by shallow binding.
//!
//! Closures are restored in the reverse order of their making, so all of them are stretches of
//! one stack of bindings. An array beside it holds the innermost location of each name, which
//! makes a look-up one load however large the environment is.

use crate::class::syntax::Var;
use crate::contract::Location;
use crate::text::Symbol;

/// Which names an expression's variables go by.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::class) enum Naming {
    /// As written.
    Own,
    /// The fresh names that PITCH gave them. Only the latest are ever looked up.
    Fresh,
}

/// An environment saved in a closure: a stretch of the stack of bindings.
#[derive(Clone, Copy)]
pub(in crate::class) struct Saved {
    start: u32,
    end: u32,
}

#[derive(Clone)]
struct Binding {
    slot: u32,
    location: Location,
    hidden: Location,
}

#[derive(Clone)]
pub(in crate::class) struct Env {
    /// Two slots for each variable: one for each naming.
    innermost: Vec<Location>,
    bindings: Vec<Binding>,
    /// Where the current environment starts in `bindings`.
    start: u32,
}

fn slot(number: u32, naming: Naming) -> u32 {
    number * 2 + naming as u32
}

impl Env {
    pub(super) fn new(variables: usize) -> Self {
        let innermost = vec![Location(0); variables * 2];
        Self { innermost, bindings: Vec::with_capacity(64), start: 0 }
    }

    /// `e[x]`. The checks guarantee that `x` is bound.
    #[inline]
    pub(in crate::class) fn location(&self, var: &Var, naming: Naming) -> Location {
        self.innermost[slot(var.number, naming) as usize]
    }

    /// `e[x = location]`, for the variable with this number.
    #[inline]
    pub(in crate::class) fn bind(&mut self, number: u32, naming: Naming, location: Location) {
        let slot = slot(number, naming);
        let hidden = std::mem::replace(&mut self.innermost[slot as usize], location);
        self.bindings.push(Binding { slot, location, hidden });
    }

    /// Makes the environment empty. What was saved before can still be restored.
    pub(in crate::class) fn clear(&mut self) {
        self.start = self.bindings.len() as u32;
    }

    #[inline]
    pub(in crate::class) fn save(&self) -> Saved {
        Saved { start: self.start, end: self.bindings.len() as u32 }
    }

    #[inline]
    pub(in crate::class) fn restore(&mut self, saved: Saved) {
        while self.bindings.len() > saved.end as usize
            && let Some(Binding { slot, hidden, .. }) = self.bindings.pop()
        {
            self.innermost[slot as usize] = hidden;
        }
        self.start = saved.start;
    }

    /// Whether a saved environment has a binding for this variable.
    pub(in crate::class) fn binds(&self, saved: Saved, var: &Var) -> bool {
        self.stretch(saved).iter().any(|binding| binding.slot == slot(var.number, Naming::Own))
    }

    /// Whether one of the environment's last few bindings is for this variable.
    pub(in crate::class) fn bound_lately(&self, var: &Var) -> bool {
        let Saved { start, end } = self.save();
        self.binds(Saved { start: start.max(end.saturating_sub(32)), end }, var)
    }

    /// The bindings of a saved environment that are not hidden, oldest first. A fresh name is
    /// told apart by its location.
    pub(super) fn entries(&self, saved: Saved, names: &[Symbol]) -> Vec<(Symbol, Location)> {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut entries = Vec::new();
        for &Binding { slot, location, .. } in self.stretch(saved).iter().rev() {
            let name = names[slot as usize / 2];
            if slot % 2 == Naming::Fresh as u32 {
                entries.push((name.fresh(location.index()), location));
            } else if seen.insert(slot) {
                entries.push((name, location));
            }
        }
        entries.reverse();
        entries
    }

    fn stretch(&self, saved: Saved) -> &[Binding] {
        &self.bindings[saved.start as usize..saved.end as usize]
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.bindings[..])
    }
}
