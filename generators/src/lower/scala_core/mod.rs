//! Lowering to `scala-core`.
//!
//! Classes, traits and `val` fields are the language's own. A variable that is assigned becomes a
//! cell, and any other a `val`. Type tests and casts become methods, statics an object that is
//! passed everywhere, and jumps a flag.

mod answer;
mod classes;
mod expr;
mod faults;
mod flaws;
mod loose;
mod productions;
mod stmt;

use serde_json::Value as Json;

use super::names::{Names, Scoping};
use super::{Audience, Expected, Fault, Loose, Lowering, Source};
use crate::model::Answer;
use crate::portable::{
    ClassId, Expr, ExprKind, Feature, Features, Name, Place, Program, StmtKind, Style, Type, VarId,
};

pub(super) struct ScalaCore;

impl Lowering for ScalaCore {
    fn language(&self) -> &'static str {
        "scala-core"
    }

    fn features(&self) -> Features {
        use Feature::*;
        let classes = Traits | TraitTypes | FinalFields | Covariance | Constructors | Statics;
        let operators =
            Ordering | Products | Remainders | Identity | Conditionals | TypeTests | Casts;
        let stores = Updates | Increments | InnerAssignments | LateRead;
        let values = MethodValues | LargeLiterals | Wrapping | TruthEquality | Results;
        classes | operators | stores | values | Jumps | EarlyReturn | BusyFault
    }

    fn expected(&self, program: &Program, answer: &Answer, _: &Source) -> Expected {
        Expected::valued(answer::value(program, answer))
    }

    fn is_value(&self, expected: &Json, found: &Json) -> bool {
        answer::is_value(expected, found)
    }

    fn statics(&self) -> &'static super::Statics {
        &flaws::STATICS
    }

    fn faults(&self) -> Vec<Fault> {
        faults::faults()
    }

    fn loose(&self, _: Audience) -> Option<&'static Loose> {
        Some(&loose::WEBS)
    }

    fn lower(&self, program: &Program, audience: Audience) -> Option<Source> {
        let mut lowerer = Lowerer::new(program, audience);
        if lowerer.needs_function_subtyping() {
            return None;
        }
        program.classes().try_for_each(|class| lowerer.class(class))?;
        lowerer.main()?;
        Some(Source::new(lowerer.produced + &lowerer.text))
    }
}

/// Writes the pieces to a lowerer's text.
macro_rules! emit {
    ($lowerer:expr, $($piece:expr),+ $(,)?) => {
        $crate::lower::text::put!(&mut $lowerer.text, $($piece),+)
    };
}
use emit;

struct Lowerer<'p> {
    program: &'p Program,
    audience: Audience,
    names: Names,
    /// The variables that are written as `var`.
    cells: Vec<bool>,
    /// The classes that have instances. The others need no constructor.
    made: Vec<bool>,
    /// The classes of type tests, and of casts that go down.
    tested: Vec<ClassId>,
    narrowed: Vec<ClassId>,
    /// The types of the expressions that give functions.
    functions: Vec<Type>,
    /// Whether every method takes `w`, for its static members or for its hash.
    has_statics: bool,
    /// How many detours have had a production, and the declarations that those need.
    productions: u32,
    produced: String,
    text: String,
}

impl<'p> Lowerer<'p> {
    fn new(program: &'p Program, audience: Audience) -> Self {
        let has_statics = program.classes_print()
            || program.classes().any(|class| {
                !class.statics.is_empty()
                    || class.methods.iter().any(|it| program[it.selector].is_static)
            });
        let mut lowerer = Self {
            program,
            audience,
            names: Names::new(program, Scoping::AfterInitialiser),
            cells: vec![false; program.variables.len()],
            made: vec![false; program.classes.len()],
            tested: Vec::new(),
            narrowed: Vec::new(),
            functions: Vec::new(),
            has_statics,
            productions: 0,
            produced: String::new(),
            text: String::with_capacity(4096),
        };
        lowerer.survey();
        lowerer
    }

    fn survey(&mut self) {
        let program = self.program;
        program.each_stmt(&mut |stmt| {
            if let StmtKind::Assign(Place::Variable(var), _) | StmtKind::For { counter: var, .. } =
                stmt.kind
            {
                self.cells[var.index()] = true;
            }
        });
        program.each_expr(&mut |expr| {
            if let Type::Function(_) = expr.ty {
                note(&mut self.functions, expr.ty);
            }
            match (&expr.kind, expr.place()) {
                (ExprKind::Read(_), _) => {}
                (_, Some(Place::Variable(var))) => self.cells[var.index()] = true,
                (ExprKind::New(class, _), _) => self.made[class.index()] = true,
                (ExprKind::InstanceOf(_, class), _) => note(&mut self.tested, *class),
                (ExprKind::Cast(class, operand), _) if !program.is_subtype(operand.ty, expr.ty) => {
                    note(&mut self.narrowed, *class);
                }
                _ => {}
            }
        });
    }

    /// The source relates no two function types, so a function must be used at its own.
    fn needs_function_subtyping(&self) -> bool {
        let program = self.program;
        let variables = program.variables.iter().map(|it| it.ty);
        let fields = program.fields.iter().map(|it| it.ty);
        let declared = variables.chain(fields).chain(program.selectors.iter().map(|it| it.result));
        let alive = |ty: &Type| self.exists(*ty);
        self.functions.iter().any(|&given| {
            let mut wider =
                declared.clone().filter(alive).filter(|&it| program.is_subtype(given, it));
            wider.any(|wanted| !program.is_subtype(wanted, given))
        })
    }

    /// The tables keep entries whose classes the shrinker has removed.
    fn exists(&self, ty: Type) -> bool {
        match ty {
            Type::Object(class) => self.program.classes[class.index()].is_some(),
            Type::Function(selector) => {
                let selector = &self.program[selector];
                selector.parameters.iter().chain([&selector.result]).all(|&ty| self.exists(ty))
            }
            _ => true,
        }
    }

    /// The operand plus a production that is worth 0.
    fn detour(&mut self, operand: &Expr, style: Style) -> Option<()> {
        emit!(self, "(");
        self.operand(operand)?;
        if let Some(production) =
            productions::produce(style, self.audience.quirks, self.productions)
        {
            self.productions += 1;
            self.produced += &production.declarations;
            emit!(self, " + ", &*production.zero);
        }
        emit!(self, ")");
        Some(())
    }

    fn ty(&mut self, ty: Type) -> Option<()> {
        let program = self.program;
        match ty {
            Type::Int => emit!(self, "Int"),
            Type::Bool => emit!(self, "Boolean"),
            Type::Void => emit!(self, "Unit"),
            Type::Object(class) => emit!(self, program[class].name),
            Type::Function(selector) => {
                self.list(&program[selector].parameters, "", |lowerer, &ty| lowerer.ty(ty))?;
                emit!(self, ": ");
                self.ty(program[selector].result)?;
            }
            _ => return None,
        }
        Some(())
    }

    /// `name: Type`
    fn typed(&mut self, name: Name, ty: Type) -> Option<()> {
        emit!(self, name, ": ");
        self.ty(ty)
    }

    fn declared(&mut self, var: VarId) -> Option<()> {
        self.typed(self.names[var], self.program[var].ty)
    }

    /// `(item, …, last)`, where `last` may be empty.
    fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        last: &str,
        mut item: impl FnMut(&mut Self, T) -> Option<()>,
    ) -> Option<()> {
        let mut separator = "";
        emit!(self, "(");
        for each in items {
            emit!(self, std::mem::replace(&mut separator, ", "));
            item(self, each)?;
        }
        emit!(self, if last.is_empty() { "" } else { separator }, last, ")");
        Some(())
    }

    /// The parameter that takes the statics, and the argument for it.
    fn statics_passed(&self) -> (&'static str, &'static str) {
        if self.has_statics { ("w: Statics", "w") } else { ("", "") }
    }
}

fn note<T: PartialEq>(set: &mut Vec<T>, item: T) {
    if !set.contains(&item) {
        set.push(item);
    }
}

/// The name of a constructor's or a function's parameter.
fn nth_parameter(index: usize) -> Name {
    Name::new("v").numbered(index as u32)
}
