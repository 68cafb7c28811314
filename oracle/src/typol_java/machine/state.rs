//! The configuration as traces publish it.

use schemars::JsonSchema;
use serde::Serialize;

use super::{Abrupt, Owner, Stage, Task, Thread};
use crate::contract::{Entries, Location};
use crate::text::Symbol;
use crate::typol_java::code::{Assign, Kind, Node, Place, Syntax};
use crate::typol_java::syntax::{Declarator, Expr, Stmt};
use crate::typol_java::table::{ClassId, Table, api};
use crate::typol_java::values::{self, java_double};

/// A configuration of the one thread.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) struct State<'p> {
    /// The term that steps next, and then each term that waits for the one before.
    pub(super) terms: Vec<Term<'p>>,
    /// The jump or exception that is leaving those terms, if there is one.
    pub(super) abrupt: Option<Leaving>,
    /// The current closure's environment. It is empty before and after `main`.
    pub(super) env: Env,
    /// The environments of the closures that wait, innermost first.
    pub(super) callers: Vec<Env>,
    /// Every instance and array made so far, and `System.out`.
    pub(super) objects: Entries<Location, Object>,
    /// The static fields that each of the program's classes declares, if it has any.
    pub(super) class_variables: Entries<Symbol, Entries<Symbol, Value>>,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct Term<'p> {
    /// The source's name for the term, in kebab-case, such as `sem-assign` or `method-call1`.
    pub(super) kind: &'static str,
    /// What it came from. For a block or a closure, the statements that are still to run.
    pub(super) code: Vec<Code<'p>>,
    /// Its operands that are values already. A call's start with the object.
    pub(super) values: Vec<Value>,
}

#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
pub(super) enum Code<'p> {
    Expr(&'p Expr),
    Stmt(&'p Stmt),
    Declarator(&'p Declarator),
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Leaving {
    Break,
    Continue,
    Return { value: Value },
    Throw { value: Value },
}

#[derive(Serialize, JsonSchema)]
pub(super) struct Env {
    /// The method's name; the class's in a constructor; `<clinit>` in a static initialiser.
    pub(super) method: Option<Symbol>,
    /// The current object, in a non-static closure.
    pub(super) this: Option<Location>,
    /// The class of a static closure.
    pub(super) mode: Option<Symbol>,
    pub(super) parameters: Entries<Symbol, Value>,
    /// A pair list for each block, innermost first. It has `7RETURN` from its first call on.
    pub(super) locals: Vec<Entries<Symbol, Value>>,
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Object {
    /// A hidden field is keyed `Class.name`, and an exception's message `Throwable.message`.
    Instance {
        class: Symbol,
        attributes: Entries<String, Value>,
    },
    Array {
        r#type: String,
        elements: Vec<Value>,
    },
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Value {
    /// No value yet.
    Empty,
    /// As `System.out.print` spells it.
    Double(String),
    /// The UTF-16 code.
    Char(u16),
    String(String),
    Object(Location),
    #[serde(untagged)]
    Int(i32),
    #[serde(untagged)]
    Boolean(bool),
    #[serde(untagged)]
    Null,
}

pub(super) fn of<'p>(thread: &Thread<'p>) -> State<'p> {
    let mut end = thread.values.len();
    let terms = [&thread.task].into_iter().chain(thread.waiting.iter().rev()).map(|task| {
        let operands = &thread.values[task.base as usize..end];
        end = task.base as usize;
        thread.term(task, operands)
    });
    let mut scopes = thread.scopes.len();
    let mut env =
        |env: &super::Env<'p>| thread.env(env, std::mem::replace(&mut scopes, env.scopes as usize));
    let classes = Table::declared().take_while(|class| (class.0 as usize) < thread.classes.len());
    State {
        terms: terms.collect(),
        abrupt: thread.abrupt.map(|abrupt| thread.leaving(abrupt)),
        env: env(&thread.env),
        callers: thread
            .callers
            .iter()
            .rev()
            .filter(|caller| caller.body.is_some())
            .map(env)
            .collect(),
        objects: thread.objects.locations().map(|object| (object, thread.object(object))).collect(),
        class_variables: classes.filter_map(|class| thread.variables_of(class)).collect(),
    }
}

impl<'p> Thread<'p> {
    fn value(&self, value: values::Value) -> Value {
        match value {
            values::Value::Empty | values::Value::Absent => Value::Empty,
            values::Value::Null => Value::Null,
            values::Value::Bool(value) => Value::Boolean(value),
            values::Value::Int(value) => Value::Int(value),
            values::Value::Char(code) => Value::Char(code),
            values::Value::Double(value) => Value::Double(java_double(value)),
            values::Value::Str(_) => Value::String(self.strings.show(value)),
            values::Value::Ref(object) => Value::Object(object),
        }
    }

    fn term(&self, task: &Task<'p>, operands: &[values::Value]) -> Term<'p> {
        let mut values: Vec<Value> = operands.iter().map(|&value| self.value(value)).collect();
        match (&task.node.kind, task.stage) {
            (Kind::Assign(assign), Stage::Plain) => drop(values.remove(assign.place.operands())),
            (_, Stage::Filling(sizes)) => drop(values.drain(..usize::from(sizes))),
            // What an expression statement has left behind.
            (Kind::Closure, _) | (_, Stage::Running) => values.clear(),
            _ => {}
        }
        let nodes = match task.node.kind {
            Kind::Closure | Kind::Block(_) => task.pending,
            _ => std::slice::from_ref(task.node),
        };
        Term { kind: kind(task), code: nodes.iter().filter_map(code).collect(), values }
    }

    fn leaving(&self, abrupt: Abrupt) -> Leaving {
        match abrupt {
            Abrupt::Break => Leaving::Break,
            Abrupt::Continue => Leaving::Continue,
            Abrupt::Return(value) => {
                Leaving::Return { value: value.map_or(Value::Empty, |value| self.value(value)) }
            }
            Abrupt::Throw(object, _) => Leaving::Throw { value: Value::Object(object) },
        }
    }

    /// `scopes` is where its pair lists end.
    fn env(&self, env: &super::Env<'p>, scopes: usize) -> Env {
        let pairs = |offset: u32, names: &mut dyn Iterator<Item = &Symbol>| {
            let held = names.zip(&self.variables[(env.variables + offset) as usize..]);
            let present = held.filter(|&(_, &value)| value != values::Value::Absent);
            present.map(|(&name, &value)| (name, self.value(value))).collect()
        };
        let returned = Symbol::short("7RETURN");
        let blocks = self.scopes[env.scopes as usize..scopes].iter().rev();
        let (this, mode) = match env.owner {
            Owner::Object(object) => (Some(object), None),
            Owner::Class(class) => (None, env.body.map(|_| self.table().class(class).name)),
        };
        Env {
            method: env.body.map(|body| body.name),
            this,
            mode,
            parameters: pairs(0, &mut env.body.iter().flat_map(|body| &body.parameters)),
            locals: blocks
                .map(|scope| pairs(scope.offset, &mut [&returned].into_iter().chain(&scope.names)))
                .collect(),
        }
    }

    fn object(&self, object: Location) -> Object {
        let (table, r#type, cells) =
            (self.table(), self.objects.type_of(object), self.objects.cells(object));
        if r#type.dimensions > 0 {
            let elements = cells.iter().map(|&value| self.value(value)).collect();
            return Object::Array { r#type: table.show(r#type).to_string(), elements };
        }
        let class = self.objects.class_of(object);
        let mut names = vec!["Throwable.message".to_owned(); cells.len()];
        let fields = table
            .ancestry(class)
            .filter(|&above| !api::contains(above))
            .flat_map(|above| table.own_fields(above));
        for field in fields.filter(|field| !field.modifiers.is_static()) {
            let nearest =
                table.fields_named(class, field.name).next().map(|id| table.field(id).owner);
            names[field.slot as usize] = match nearest == Some(field.owner) {
                true => field.name.to_string(),
                false => format!("{}.{}", table.class(field.owner).name, field.name),
            };
        }
        let attributes =
            names.into_iter().zip(cells.iter().map(|&value| self.value(value))).collect();
        Object::Instance { class: table.class(class).name, attributes }
    }

    fn variables_of(&self, class: ClassId) -> Option<(Symbol, Entries<Symbol, Value>)> {
        let statics =
            self.table().own_fields(class).iter().filter(|field| field.modifiers.is_static());
        let pairs: Entries<_, _> = statics
            .map(|field| (field.name, self.value(self.class_variables[field.slot as usize])))
            .collect();
        (!pairs.0.is_empty()).then(|| (self.table().class(class).name, pairs))
    }
}

fn code(node: &Node) -> Option<Code<'_>> {
    match &node.syntax {
        Syntax::Expr(expr) => Some(Code::Expr(expr)),
        Syntax::Stmt(stmt) => Some(Code::Stmt(stmt)),
        Syntax::Declarator(declarator) => Some(Code::Declarator(declarator)),
        Syntax::Implicit => None,
    }
}

fn kind(task: &Task<'_>) -> &'static str {
    let is_element = |assign: &Assign| matches!(assign.place, Place::Element);
    let is_converted = task.stage != Stage::Written || matches!(task.node.syntax, Syntax::Implicit);
    match (&task.node.kind, task.stage) {
        (Kind::Literal(_) | Kind::Held(_), _) => "literal",
        (Kind::This, _) => "this",
        (Kind::Identifier(_), _) => "identifier",
        (Kind::Access(_), _) if is_converted => "sem-access",
        (Kind::Access(_), _) => "access",
        (Kind::ArrayAccess, _) if is_converted => "sem-array-access",
        (Kind::ArrayAccess, _) => "array-access",
        (Kind::NewObject(..), Stage::Written) => "new-object",
        (Kind::NewObject(..), Stage::Call1) => "constructor-call1",
        (Kind::NewObject(..), _) => "constructor-call2",
        (Kind::NewArray(_) | Kind::NewInitialisedArray(_), Stage::Written) => "new-array",
        (Kind::InitialisedArray(_), _) | (_, Stage::Filling(_)) => "sem-new-initialized-array",
        (Kind::NewArray(_) | Kind::NewInitialisedArray(_), _) => "sem-new-array",
        (Kind::Prefix(..), _) => "prefix",
        (Kind::Postfix(..), _) => "postfix",
        (Kind::Assign(_), Stage::Written) => "binary-assign",
        (Kind::Assign(assign), _) if is_element(assign) => "sem-array-assign",
        (Kind::Assign(_), _) | (_, Stage::StoringReceiver) => "sem-assign",
        (Kind::Binary(_) | Kind::Concatenate(_), _) => "binary",
        (Kind::Unary(_), _) => "unary",
        (Kind::Conditional(_), _) => "cond",
        (Kind::Convert(_), _) => "conversion",
        (Kind::Cast(_), _) => "cast",
        (Kind::Instanceof(_), _) => "instanceof",
        (Kind::ThisInvocation(..), Stage::Written) => "this-invocation",
        (Kind::ThisInvocation(..), _) => "this-call",
        (Kind::SuperInvocation(..), Stage::Written) => "super-invocation",
        (Kind::SuperInvocation(..), _) => "super-call",
        (Kind::Call(_), Stage::Call1) => "method-call1",
        (Kind::Call(_), Stage::Call2) => "method-call2",
        (Kind::Call(_), Stage::StaticCall1) => "static-method-call1",
        (Kind::Call(_), Stage::StaticCall2) => "static-method-call2",
        (Kind::Call(_), Stage::Returned) => "return-variable",
        (Kind::Call(_), _) => "call",
        (Kind::Start(_), _) => "program",
        (Kind::Closure, _) => "clr",
        (Kind::Block(_), _) => "block",
        (Kind::Empty, _) => "empty-statement",
        (Kind::If(_), _) => "if",
        (Kind::Loop(_), _) => "loop",
        (Kind::Break, _) => "break",
        (Kind::Continue, _) => "continue",
        (Kind::Return, _) => "return",
        (Kind::Throw, _) => "throw",
        (Kind::Try(_), Stage::Handling) => "catch",
        (Kind::Try(_), Stage::Finally) => "finally",
        (Kind::Try(_), _) => "try",
        (Kind::InitialiseField(_), _) => "field-initialiser",
        (Kind::InitialiseInstance(_), _) => "instance-initialisation",
        (Kind::InitialiseSuperclass(_), _) => "superclass-initialisation",
    }
}
