//! Lowering to `kool`.
//!
//! KOOL fixes no order of evaluation, so effects are sequenced through temporaries. An object's
//! current class decides which field a name means, what `==` says and which handler catches it, so
//! the text makes that class the static one wherever it counts. And `super` cuts down the running
//! method's `this`, so a class that has subclasses makes its `super` calls from relay methods.

mod classes;
mod code;
mod expr;
mod faults;
mod flaws;
mod loose;
mod productions;
mod stmt;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use super::names::{Names, Scoping};
use super::text::put;
use super::{Audience, Fault, Loose, Lowering, Source};
use crate::portable::{ClassId, Expr, Feature, Features, Name, Program, SelectorId, Type};
use productions::{Input, Production};

pub(super) struct Kool;

impl Lowering for Kool {
    fn language(&self) -> &'static str {
        "kool"
    }

    fn features(&self) -> Features {
        use Feature::*;
        let objects =
            SuperCalls | Hiding | Covariance | TypeTests | Casts | Identity | Constructors;
        let values =
            Ordering | Products | Remainders | Strings | Arrays | MethodValues | StaticBinding;
        let stores = Updates | Increments | InnerAssignments | LateRead;
        let control = Conditionals | Exceptions | Threads | Jumps | EarlyReturn | GuardedFault;
        let numbers = LargeLiterals | Wide | Huge | TruthEquality;
        objects | values | numbers | stores | control
    }

    fn statics(&self) -> &'static super::Statics {
        &flaws::STATICS
    }

    fn faults(&self) -> Vec<Fault> {
        faults::all()
    }

    /// A race has many right answers, so it tests a submission little.
    fn loose(&self, audience: Audience) -> Option<&'static Loose> {
        (!audience.graded).then_some(&loose::RACES)
    }

    fn lower(&self, program: &Program, audience: Audience) -> Option<Source> {
        let mut lowerer = Lowerer {
            program,
            quirks: audience.quirks,
            names: Names::new(program, Scoping::InInitialiser),
            text: String::with_capacity(4096),
            class: None,
            scope: Vec::new(),
            temporaries: 0,
            relays: Vec::new(),
            raises: classes::needs_raise(program),
            jumps: BTreeSet::new(),
            productions: Vec::new(),
            departs: false,
        };
        program.classes().try_for_each(|class| lowerer.class(class))?;
        lowerer.main()?;
        let Lowerer { mut text, jumps, productions, departs, .. } = lowerer;
        jumps.iter().for_each(|&it| put!(&mut text, "class ", it, " { void ", it, "() {} }\n"));
        text.extend(productions.iter().map(|(_, it)| &*it.classes));
        let asides = productions.into_iter().map(|(bits, it)| (bits, it.output)).collect();
        Some(Source { departs, asides, ..Source::new(text) })
    }
}

struct Lowerer<'p> {
    program: &'p Program,
    quirks: bool,
    names: Names,
    /// The program so far. An expression adds to it the statements that must run before it.
    text: String,
    class: Option<ClassId>,
    /// The variables that would hide a field of the same name.
    scope: Vec<Name>,
    temporaries: u32,
    /// The methods that this class calls on `super` through a relay.
    relays: Vec<SelectorId>,
    /// Whether throwable classes have the method that throws `this`.
    raises: bool,
    /// The classes whose objects are thrown for `break` and `continue`.
    jumps: BTreeSet<&'static str>,
    /// What the bits of each aside have produced.
    productions: Vec<(u64, Production)>,
    departs: bool,
}

impl Lowerer<'_> {
    fn main(&mut self) -> Option<()> {
        let main = &self.program.main;
        self.class = None;
        self.start_body(&[]);
        self.text.push_str("class Main { void Main() { ");
        self.stmts(&main.block)?;
        self.checksum(main.result.as_ref()?)?;
        self.text.push_str("} }\n");
        Some(())
    }

    fn checksum(&mut self, checksum: &Expr) -> Option<()> {
        let (mut code, mut style) = (self.expr(checksum)?, checksum.style);
        // An aside cannot read, since it may run more often than the input is long.
        if style.rarely(8) {
            code = productions::detour(self.named(code, Type::Int), style, Input::Unread);
        }
        if !style.rarely(12) {
            put!(&mut self.text, "print(", code, ", \"\\n\"); ");
            return Some(());
        }
        // The lock is freed only when the first thread has ended.
        let sum = self.named(code, Type::Int);
        put!(
            &mut self.text,
            "acquire \"end\"; spawn { acquire \"end\"; print(",
            sum,
            ", \"\\n\"); }; "
        );
        Some(())
    }

    fn production(&mut self, bits: u64) {
        let known = self.productions.iter().position(|it| it.0 == bits);
        let at = known.unwrap_or(self.productions.len());
        if known.is_none() {
            self.productions.push((bits, productions::produce(bits, self.quirks, at as u32)));
        }
        self.text.push_str(&self.productions[at].1.statement);
    }

    fn temporary(&mut self) -> Name {
        self.temporaries += 1;
        Name::new("t").numbered(self.temporaries - 1)
    }
}
