//! The static checks, which also turn the syntax into the code that runs.
//!
//! `javac` is the judge of what is valid, and `fuzz --jvm` holds these checks to its verdicts.

mod assignments;
mod bodies;
mod calls;
mod constants;
mod exceptions;
mod expressions;
mod finals;
mod flow;
mod mutants;
mod names;
mod operators;
mod scopes;
mod statements;
mod variables;

pub(super) use mutants::MUTANTS;
use mutants::Override;

use super::code::{Code, Kind, Node};
use super::statics::Static;
use super::syntax::Program;
use super::table::{ClassId, FieldId, MethodId, Table, Type, api};
use super::values::Value;
use crate::text::{Diagnostic, Span, Symbol};

pub(super) type Checked<T> = Result<T, Diagnostic>;

pub(super) fn program(program: &Program) -> Checked<Code> {
    program_as(program, None)
}

fn program_as(program: &Program, mutant: Option<Override>) -> Checked<Code> {
    let mut checker = Checker {
        table: Table::of(program)?,
        constants: constants::Constants::default(),
        context: Context::new(api::OBJECT, true),
        locals: scopes::Locals::default(),
        flow: flow::Flow::default(),
        mutant,
    };
    checker.find_constants(program);
    let bodies::Bodies { methods: bodies, class_initialisers, instance_initialisers } =
        checker.bodies(program)?;
    let (main_class, main) = main_method(&checker.table, program)?;
    let start = Node::implicit(Kind::Start(main), [], checker.table.method(main).span);
    let (table, strings) = (checker.table, checker.constants.strings);
    Ok(Code {
        table,
        strings,
        bodies,
        class_initialisers,
        instance_initialisers,
        main_class,
        start,
    })
}

/// The `main` of the class `Main`, or else of the first class that has one.
fn main_method(table: &Table, program: &Program) -> Checked<(ClassId, MethodId)> {
    let preferred = table.class_named(Symbol::short("Main"));
    let classes = preferred.into_iter().chain(Table::declared().take(program.classes.len()));
    let mut candidates = classes.flat_map(|class| {
        table.methods_named(class, Symbol::short("main")).map(move |id| (class, id))
    });
    let main = candidates.find(|&(_, id)| {
        let method = table.method(id);
        let takes_strings = *method.parameters == [Type::STRING.with_dimensions(1)];
        method.modifiers.is_static() && method.result == Type::VOID && takes_strings
    });
    let span = program.classes.first().map_or_else(Span::default, |class| class.name.span);
    let message = "no class has a `static void main(String[] args)`";
    main.ok_or_else(|| Static::MainMethod.at(span, message))
}

struct Checker {
    table: Table,
    constants: constants::Constants,
    context: Context,
    locals: scopes::Locals,
    flow: flow::Flow,
    mutant: Option<Override>,
}

/// Where the code being checked stands.
struct Context {
    class: ClassId,
    /// There is no `this`: in static code, and in the arguments of `this(…)` and `super(…)`.
    is_static: bool,
    /// Whether the code gives the blank `final` fields their values: `Some(true)` the static ones.
    initialises: Option<bool>,
    /// `None` in an initialiser.
    method: Option<MethodId>,
    /// In an initialiser: the first field that is declared too late for it to name.
    forward: Option<FieldId>,
    /// The slots that the enclosing blocks take.
    slots: u32,
    /// The slot of the innermost block's `7RETURN`, and its variables so far.
    offset: u32,
    names: Vec<Symbol>,
}

impl Context {
    fn new(class: ClassId, is_static: bool) -> Self {
        Self {
            class,
            is_static,
            initialises: None,
            method: None,
            forward: None,
            slots: 0,
            offset: 0,
            names: Vec::new(),
        }
    }
}

/// An expression's code and type, and its value if it is a constant expression.
struct Typed {
    node: Node,
    r#type: Type,
    constant: Option<Value>,
}

impl Typed {
    fn new(node: Node, r#type: Type) -> Self {
        Self { node, r#type, constant: None }
    }
}
