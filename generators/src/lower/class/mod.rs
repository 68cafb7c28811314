//! Lowering to `class`.
//!
//! The language has no inheritance, so each class gets all of its fields and methods. Every
//! operand must be a variable, so intermediate results are named. Booleans are 0.0 and 1.0.

mod answer;
mod expr;
mod faults;
mod flaws;
mod invalid;
mod productions;
mod promises;
mod stmt;
mod writer;

use serde_json::Value as Json;

use super::names::{Names, Scoping};
use super::text::put;
use super::{Audience, Expected, Fault, Lowering, Source};
use crate::model::Answer;
use crate::portable::{
    ClassId, ExprKind, Feature, Features, Method, Name, Program, SelectorId, Style,
};
use writer::{Rhs, Writer};

pub(super) struct Class;

impl Lowering for Class {
    fn language(&self) -> &'static str {
        "class"
    }

    fn features(&self) -> Features {
        use Feature::*;
        Covariance
            | TraitTypes
            | Traits
            | Reals
            | TypeTests
            | Casts
            | StructuralEquality
            | Conditionals
            | TruthEquality
            | Results
            | BusyFault
            | self.ungraded()
    }

    fn ungraded(&self) -> Features {
        Feature::LargeLiterals | Feature::Wide
    }

    fn expected(&self, _: &Program, answer: &Answer, _: &Source) -> Expected {
        Expected::valued(answer::value(answer))
    }

    fn is_value(&self, expected: &Json, found: &Json) -> bool {
        expected == found || expected.is_number() && expected.as_f64() == found.as_f64()
    }

    fn keeps_promises(&self, _: &lockstep_oracle::Program, words: &[&str]) -> bool {
        promises::kept(words)
    }

    fn statics(&self) -> &'static super::Statics {
        &flaws::STATICS
    }

    fn faults(&self) -> Vec<Fault> {
        faults::faults()
    }

    fn static_probes(&self, seed: u64) -> Vec<String> {
        invalid::programs(seed)
    }

    fn lower(&self, program: &Program, _: Audience) -> Option<Source> {
        let mut lowerer = Lowerer {
            program,
            names: Names::new(program, Scoping::AfterInitialiser),
            made: vec![false; program.classes.len()],
            passes_tally: program.classes_print(),
            out: Writer::default(),
            productions: 0,
            produced: String::new(),
        };
        program.each_expr(&mut |expr| {
            if let ExprKind::New(class, _) = expr.kind {
                lowerer.made[class.index()] = true;
            }
        });
        lowerer.program().map(Source::new)
    }
}

struct Lowerer<'p> {
    program: &'p Program,
    names: Names,
    /// The classes that have instances. The others are left out.
    made: Vec<bool>,
    /// Whether methods take the tally as their first argument.
    passes_tally: bool,
    out: Writer,
    /// How many detours have had a production, and the classes that those need.
    productions: u32,
    produced: String,
}

impl Lowerer<'_> {
    fn program(&mut self) -> Option<String> {
        let program = self.program;
        let mut text = String::with_capacity(2048);
        text.push('(');
        for class in program.classes() {
            if self.made[class.id.index()] {
                self.class(class.id, &mut text)?;
            }
        }
        self.main(&mut text)?;
        text.insert_str(1, &self.produced);
        text.push(')');
        Some(text)
    }

    /// The number plus what a production leaves, which is 0.
    fn detour(&mut self, number: Name, style: Style) -> Rhs {
        let result = self.out.temporary(&Rhs::Number(0.0));
        if let Some(production) = productions::produce(style, result, self.productions) {
            self.productions += 1;
            self.produced += &production.classes;
            self.out.if0(&Rhs::Number(0.0), &production.block, &format!("({result} = 1.0)"));
        }
        Rhs::Infix(number, "+", result)
    }

    fn class(&mut self, class: ClassId, text: &mut String) -> Option<()> {
        let program = self.program;
        put!(text, "(class ", program[class].name, "(");
        program.all_fields(class).for_each(|field| put!(text, program[field].name, " "));
        text.push(')');
        program.all_methods(class).try_for_each(|(_, method)| self.method(method, text))?;
        text.push(')');
        Some(())
    }

    fn method(&mut self, method: &Method, text: &mut String) -> Option<()> {
        put!(text, "(method ", self.method_name(method.selector), "(");
        if self.passes_tally {
            put!(text, answer::TALLY, " ");
        }
        method.parameters.iter().for_each(|&var| put!(text, self.names[var], " "));
        text.push_str(if self.has_decoy(method.selector) { "this)" } else { ")" });
        self.body(&method.parameters, &method.body, text)?;
        text.push(')');
        Some(())
    }

    /// Fields and methods have separate name spaces, so some methods get a field's name.
    fn method_name(&self, selector: SelectorId) -> Name {
        let named = &self.program[selector];
        if named.style.0 % 5 == 1 { Name::nth(Name::FIELDS, selector.index()) } else { named.name }
    }

    /// Some methods get one more parameter, named `this`, which must lose to the receiver.
    fn has_decoy(&self, selector: SelectorId) -> bool {
        self.program[selector].style.0 % 16 == 1
    }
}
