//! The configuration as traces show it: as JSON, and as text.

use std::fmt::{self, Display};

use schemars::JsonSchema;
use serde::Serialize;

use super::{Configuration, Focus, Frame, Stack};
use crate::contract::{Entries, Location};
use crate::corejava::syntax::{Binary, Expr, Type, Value, Var};
use crate::limits;
use crate::text::{Symbol, joined};

/// A configuration ⟨H,V,e⟩. After an error, `heap` and `stack` are empty.
#[derive(Serialize, JsonSchema)]
pub(crate) struct State {
    /// H: the object at each location.
    heap: Entries<Location, Object>,
    /// V, top first.
    stack: Vec<Binding>,
    /// e, whole. Left out while the next step is more than 2,000 levels inside it.
    #[serde(skip_serializing_if = "Option::is_none")]
    expr: Option<Current>,
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum Current {
    /// The program has not started.
    Program,
    Error,
    #[serde(untagged)]
    Expr(Expr),
}

#[derive(Serialize, JsonSchema)]
struct Object {
    class: Symbol,
    /// The parent's first.
    fields: Vec<Binding>,
}

/// A variable or a field, with its declared type.
#[derive(Serialize, JsonSchema)]
struct Binding {
    name: Symbol,
    #[serde(rename = "type")]
    typ: Type,
    value: Value,
}

pub(super) fn of(machine: &Configuration<'_>) -> State {
    if let Focus::Error = machine.focus {
        return State { heap: Entries(vec![]), stack: vec![], expr: Some(Current::Error) };
    }
    let heap = machine.heap.objects().map(|(location, found)| (location, object(machine, found)));
    let stack = machine.stack.bindings.iter().rev();
    State {
        heap: heap.collect(),
        stack: stack.map(|it| Binding { name: it.name(), typ: it.typ, value: it.value }).collect(),
        expr: current(machine),
    }
}

fn object(machine: &Configuration<'_>, object: super::Object) -> Object {
    let fields = machine.table.fields(object.class).into_iter().map(|field| Binding {
        name: field.name.symbol,
        typ: field.typ,
        value: machine.heap.get(object, field),
    });
    Object { class: machine.table.name(object.class).symbol, fields: fields.collect() }
}

/// Puts the focus back inside its frames. Whatever shows or drops the tree recurses over it, hence
/// the limit on its depth.
fn current(machine: &Configuration<'_>) -> Option<Current> {
    let rets = if let Focus::Rets { from, to, .. } = machine.focus { from..to } else { 0..0 };
    if machine.context.len() + rets.len() > limits::NESTING {
        return None;
    }
    let mut scope = Scope(machine.stack.clone());
    let focus = match machine.focus {
        Focus::Program => return Some(Current::Program),
        Focus::Error => return Some(Current::Error),
        Focus::Value(value) => Expr::value(value),
        Focus::Expr(expr) | Focus::Rets { body: expr, .. } => scope.expr(expr),
        Focus::Variable(var) => Expr::Variable { name: scope.var(var) },
        Focus::Sequence(first, rest) => scope.plug(scope.expr(first), Frame::Sequence(rest)),
    };
    let frames = machine.context.iter().copied().chain(rets.map(Frame::Ret));
    Some(Current::Expr(frames.rev().fold(focus, |inner, frame| scope.plug(inner, frame))))
}

/// V as some frame sees it, which decides the fresh names of the parameters in its code.
struct Scope<'p>(Stack<'p>);

impl Scope<'_> {
    fn plug(&mut self, inner: Expr, frame: Frame<'_>) -> Expr {
        let operation = |&Binary { operator, span, .. }: &Binary, left, right| {
            Expr::Binary(Binary { operator, left: Box::new(left), right: Box::new(right), span })
        };
        match frame {
            Frame::Assign(var) => Expr::Assign { name: self.var(var), value: Box::new(inner) },
            Frame::SetField(var, &field) => {
                Expr::SetField { object: self.var(var), field, value: Box::new(inner) }
            }
            Frame::Ret(position) => {
                let name = self.0.bindings[position as usize].name();
                while self.0.height() > position {
                    self.0.pop();
                }
                Expr::Ret { name, body: Box::new(inner) }
            }
            Frame::Sequence(rest) => {
                let rest = rest.iter().map(|item| self.expr(item));
                Expr::Sequence { items: std::iter::once(inner).chain(rest).collect() }
            }
            Frame::Left(binary) => operation(binary, inner, self.expr(&binary.right)),
            Frame::Right(binary, left) => operation(binary, Expr::value(left), inner),
            Frame::Not(_) => Expr::Not { operand: Box::new(inner) },
        }
    }

    fn expr(&self, expr: &Expr) -> Expr {
        let mut copy = expr.clone();
        copy.rename(&|var| self.var(var).symbol);
        copy
    }

    fn var(&self, var: &Var) -> Var {
        Var { symbol: self.0.get(var).map_or(var.symbol, |binding| binding.name()), ..*var }
    }
}

impl State {
    pub(super) fn sketch(&self) -> Vec<(&'static str, String)> {
        let expr = match &self.expr {
            Some(Current::Program) => "the program".to_owned(),
            Some(Current::Error) => "Error".to_owned(),
            Some(Current::Expr(expr)) => expr.to_string(),
            None => "(too deep to show)".to_owned(),
        };
        let stack = format!("[{}]", joined(&self.stack, ", "));
        vec![("heap", self.heap.to_string()), ("stack", stack), ("expr", expr)]
    }
}

impl Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fields = self.fields.iter().map(|field| format!("{}={}", field.name, field.value));
        write!(f, "{}{{{}}}", self.class, joined(fields, ", "))
    }
}

impl Display for Binding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} = {}", self.typ, self.name, self.value)
    }
}
