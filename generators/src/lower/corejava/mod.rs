//! Lowering to `corejava`.
//!
//! Tests, receivers and arguments must be variables. A block is an expression, so the others get
//! a temporary right where they stand: `o.m(a + 1)` becomes `{(int t) t = a + 1; o.m(t)}`.

mod answer;
mod expr;
mod faults;
mod flaws;
mod loose;
mod objects;
mod productions;
mod promises;
mod stmt;
#[cfg(test)]
mod tests;

use serde_json::Value as Json;

use super::names::{Names, Scoping};
use super::text::put;
use super::{Audience, Expected, Fault, Loose, Lowering, Source};
use crate::model::Answer;
use crate::portable::{Class, Feature, Features, Method, Name, Program, Type};

pub(super) struct CoreJava;

impl Lowering for CoreJava {
    fn language(&self) -> &'static str {
        "corejava"
    }

    fn features(&self) -> Features {
        use Feature::*;
        let objects = Covariance | TypeTests | Casts | Constructors;
        let operators = Ordering | Products | Remainders | Reals | Conditionals;
        let values = LargeLiterals | FineReals | Results | BusyFault;
        objects | operators | values | Updates | Increments | InnerAssignments | LateRead
    }

    fn meets(&self, reason: &str, point: &str) -> bool {
        reason.ends_with("-dangling") && point == "location-literal"
    }

    fn keeps_promises(&self, program: &lockstep_oracle::Program, words: &[&str]) -> bool {
        promises::kept(program, words)
    }

    fn statics(&self) -> &'static super::Statics {
        &flaws::STATICS
    }

    fn faults(&self) -> Vec<Fault> {
        faults::all()
    }

    fn loose(&self, _: Audience) -> Option<&'static Loose> {
        Some(&loose::REDECLARATIONS)
    }

    fn lower(&self, program: &Program, audience: Audience) -> Option<Source> {
        let scoping = if audience.graded { Scoping::Unique } else { Scoping::InInitialiser };
        let mut lowerer = Lowerer {
            program,
            audience,
            names: Names::new(program, scoping),
            text: String::with_capacity(2048),
            open: 0,
            temporaries: 0,
            asides: Vec::new(),
            aside_classes: String::new(),
            aside_variables: 0,
            ill_typed: false,
        };
        lowerer.program()?;
        Some(Source {
            ill_typed: lowerer.ill_typed,
            asides: lowerer.asides,
            ..Source::new(lowerer.text)
        })
    }

    fn expected(&self, program: &Program, answer: &Answer, source: &Source) -> Expected {
        Expected::valued(answer::value(program, answer, source))
    }

    fn is_value(&self, expected: &Json, found: &Json) -> bool {
        answer::is_value(expected, found)
    }
}

struct Lowerer<'p> {
    program: &'p Program,
    audience: Audience,
    names: Names,
    text: String,
    /// The blocks that declarations have opened, and that are still to be closed.
    open: usize,
    temporaries: u32,
    /// What each aside so far shows, a value a line, by its bits.
    asides: Vec<(u64, String)>,
    aside_classes: String,
    aside_variables: u32,
    /// Whether an aside has written code that runs, but that `check` rejects.
    ill_typed: bool,
}

/// Classes.
impl Lowerer<'_> {
    fn program(&mut self) -> Option<()> {
        let program = self.program;
        program.classes().try_for_each(|class| self.class(class))?;
        self.put("class Main extends Object{#void main()");
        self.block(Self::main)?;
        self.text.insert_str(0, &self.aside_classes);
        self.declare_records();
        self.put("}");
        Some(())
    }

    fn class(&mut self, class: &Class) -> Option<()> {
        let program = self.program;
        let parent = class.parent.map_or(Name::new("Object"), |parent| program[parent].name);
        put!(&mut self.text, "class ", class.name, " extends ", parent, "{");
        self.separated(";", &class.fields, |l, &field| {
            l.typed(program[field].ty, program[field].name)
        })?;
        self.put("#");
        self.separated(";", &class.methods, Self::method)?;
        // There are no constructors, so `new` is followed by a call of each of these.
        if !class.init.is_empty() {
            self.put(if class.methods.is_empty() { "" } else { ";" });
            put!(&mut self.text, "void init", class.name, "()");
            self.void_block(&class.init)?;
        }
        self.put("};");
        Some(())
    }

    fn method(&mut self, method: &Method) -> Option<()> {
        let program = self.program;
        self.typed(method.result, program[method.selector].name)?;
        self.put("(");
        self.separated(",", &method.parameters, |l, &var| l.typed(program[var].ty, l.names[var]))?;
        self.put(")");
        match &method.body.result {
            Some(result) => {
                self.block(|l| l.stmts(&method.body.block).and_then(|()| l.expr(result)))
            }
            None => self.void_block(&method.body.block),
        }?;
        // Starting again makes callers' and callees' temporaries collide.
        if !self.audience.graded {
            self.temporaries = 0;
        }
        Some(())
    }
}

/// Text.
impl Lowerer<'_> {
    fn put(&mut self, text: &str) {
        self.text.push_str(text);
    }

    fn separated<T>(
        &mut self,
        separator: &str,
        items: &[T],
        each: impl Fn(&mut Self, &T) -> Option<()>,
    ) -> Option<()> {
        items.iter().enumerate().try_for_each(|(index, item)| {
            self.put(if index == 0 { "" } else { separator });
            each(self, item)
        })
    }

    /// `typ name`
    fn typed(&mut self, ty: Type, name: Name) -> Option<()> {
        let ty = match ty {
            Type::Int => Name::new("int"),
            Type::Bool => Name::new("bool"),
            Type::Real => Name::new("float"),
            Type::Void => Name::new("void"),
            Type::Null => Name::new("_|_"),
            _ => self.program[ty.class()?].name,
        };
        put!(&mut self.text, ty, " ", name);
        Some(())
    }

    /// Declares a local until the end of the enclosing [`Self::scope`].
    fn declare(&mut self, ty: Type, name: Name) -> Option<()> {
        // A block that has only just begun can hold the declaration itself.
        if !self.text.ends_with('{') {
            self.put("{");
            self.open += 1;
        }
        self.put("(");
        self.typed(ty, name)?;
        self.put(")");
        Some(())
    }

    fn fresh(&mut self) -> Name {
        self.temporaries += 1;
        Name::new("t").numbered(self.temporaries - 1)
    }

    /// Closes the blocks that `inside` opens.
    fn scope(&mut self, inside: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let outer = std::mem::take(&mut self.open);
        inside(self)?;
        let opened = std::mem::replace(&mut self.open, outer);
        self.text.extend(std::iter::repeat_n('}', opened));
        Some(())
    }

    fn block(&mut self, inside: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        self.scope(|l| {
            l.put("{");
            l.open += 1;
            inside(l)
        })
    }
}
