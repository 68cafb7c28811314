//! Lowering to `typol-java`: a file that `javac` compiles, whose `Main` prints the checksum.
//!
//! Java has nearly all of the portable language as it is. Without quirks, the text stays clear of
//! every place where the source departs from Java.

mod classes;
mod expr;
mod faults;
mod flaws;
mod loose;
mod productions;
mod promises;
mod stmt;

use super::names::{Names, Scoping};
use super::text::put;
use super::{Audience, Fault, Loose, Lowering, Source};
use crate::portable::{ClassId, Feature, Features, Name, Program, Type, VarId};

pub(super) struct TypolJava;

impl Lowering for TypolJava {
    fn language(&self) -> &'static str {
        "typol-java"
    }

    fn features(&self) -> Features {
        use Feature::*;
        let objects = FinalFields | SuperCalls | Overloading | Covariance | Statics | Constructors;
        let values = Ordering | Products | Remainders | Reals | Strings | Arrays | Null;
        let numbers = LargeLiterals | Wrapping | FineReals;
        let operators = TypeTests | Casts | Identity | Conditionals | TruthEquality;
        let stores = Updates | Increments | InnerAssignments;
        let control = Exceptions | Finally | Traps | Jumps | EarlyReturn;
        objects | values | numbers | operators | stores | control
    }

    fn quirks(&self) -> Features {
        Feature::Hiding | Feature::LateRead | Feature::EarlyNullCheck | Feature::RunTimeOverload
    }

    /// JDK 17's launcher starts no other `main`.
    fn essential(&self) -> &'static str {
        "public static void main"
    }

    fn keeps_promises(&self, _: &lockstep_oracle::Program, words: &[&str]) -> bool {
        promises::starts_with_main(words)
    }

    fn statics(&self) -> &'static super::Statics {
        &flaws::STATICS
    }

    fn faults(&self) -> Vec<Fault> {
        faults::list()
    }

    fn loose(&self, audience: Audience) -> Option<&'static Loose> {
        audience.quirks.then_some(&loose::HIDING)
    }

    fn lower(&self, program: &Program, audience: Audience) -> Option<Source> {
        let mut lowerer = Lowerer {
            program,
            names: Names::new(program, Scoping::NoShadowing),
            audience,
            text: String::with_capacity(2048),
            class: None,
            declared: Vec::new(),
            handlers: 0,
            asides: Vec::new(),
            aside_classes: String::new(),
            helpers: Vec::new(),
            departs: false,
        };
        lowerer.main()?;
        program.classes().try_for_each(|class| lowerer.class(class))?;
        let Lowerer { mut text, helpers, departs, asides, aside_classes, .. } = lowerer;
        text.extend(helpers);
        text.push_str(&aside_classes);
        Some(Source { departs, asides, asides_run_once: true, ..Source::new(text) })
    }
}

struct Lowerer<'p> {
    program: &'p Program,
    names: Names,
    audience: Audience,
    text: String,
    /// The class being written, unless it is `Main`.
    class: Option<ClassId>,
    /// The variables of this method so far, which would hide fields of their names.
    declared: Vec<Name>,
    /// The enclosing `catch` clauses.
    handlers: u32,
    /// What each aside so far prints, by its bits, and the classes of them all.
    asides: Vec<(u64, String)>,
    aside_classes: String,
    /// The classes that faults need.
    helpers: Vec<&'static str>,
    departs: bool,
}

impl Lowerer<'_> {
    fn main(&mut self) -> Option<()> {
        let main = &self.program.main;
        self.put("class Main{public static void main(String[] args){");
        self.stmts(&main.block)?;
        let checksum = main.result.as_ref()?;
        // There are no arguments.
        let reads_args = checksum.ty == Type::Int && { checksum.style }.rarely(8);
        let (before, after) = if reads_args { ("args.length+(", "));") } else { ("", ");") };
        self.put("System.out.println(");
        self.around(before, checksum, after)?;
        self.put("}}");
        Some(())
    }

    fn put(&mut self, text: &str) {
        self.text.push_str(text);
    }

    fn ty(&mut self, ty: Type) -> Option<()> {
        match ty {
            Type::Int => self.put("int"),
            Type::Bool => self.put("boolean"),
            Type::Real => self.put("double"),
            Type::Text => self.put("String"),
            Type::Void => self.put("void"),
            Type::Object(class) => put!(&mut self.text, self.program[class].name),
            Type::Array(..) => {
                self.ty(ty.element()?)?;
                self.put("[]");
            }
            Type::Null | Type::Function(_) => return None,
        }
        Some(())
    }

    /// Writes `T x`.
    fn declare(&mut self, var: VarId) -> Option<()> {
        self.declare_named(self.program[var].ty, self.names[var])
    }

    fn declare_named(&mut self, ty: Type, name: Name) -> Option<()> {
        self.ty(ty)?;
        put!(&mut self.text, " ", name);
        self.declared.push(name);
        Some(())
    }

    fn commas<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> Option<()>,
    ) -> Option<()> {
        for (index, item) in items.into_iter().enumerate() {
            self.put(if index == 0 { "" } else { "," });
            write(self, item)?;
        }
        Some(())
    }

    fn needs(&mut self, helper: &'static str) {
        if !self.helpers.contains(&helper) {
            self.helpers.push(helper);
        }
    }
}
