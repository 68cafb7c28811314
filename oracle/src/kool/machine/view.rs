//! From the machine's stacks to the source's cells.

use rustc_hash::FxHashSet;

use super::state::{self, Caller, Cells, CurrentObject, Env, Handler, State};
use super::thread::Resumption;
use super::{
    Activation, Aside, Binding, Boxed, Cell, Config, Item, LayerId, Redex, Thread, TypeLists, Value,
};
use crate::contract::term::Bag;
use crate::contract::{Entries, Location};
use crate::kool::code::reify::Reifier;
use crate::kool::code::{Callee, NodeId, Op, TypeId};
use crate::kool::syntax::{Expr, ExprKind, Integer, StmtKind, Type};
use crate::text::Symbol;

pub(super) fn of(config: &Config<'_>, output: &str) -> State {
    let (code, types) = (config.code, &config.code.types);
    let store = config.store.iter().zip(0..).filter_map(|(cell, at)| match *cell {
        Cell::Value(value) => Some((Location(at), config.published(value))),
        Cell::Undefined(ty) => {
            Some((Location(at), state::Value::Undefined { ty: types.syntax(ty) }))
        }
        Cell::Reserved => None,
    });
    let holds = config.threads().flat_map(|thread| thread.holds.values());
    let classes = config.classes.iter().flatten().map(|&class| &code[class]);
    State(Cells {
        threads: config
            .threads()
            .map(|thread| (thread.id, View { config, thread }.cell()))
            .collect(),
        store: store.collect(),
        busy: Bag(holds.map(|hold| config.published(hold.lock)).collect()),
        terminated: Bag(config.thread_ids().filter(|&id| config.has_ended(id)).collect()),
        output: output.to_owned(),
        classes: classes.map(|class| (types.name(class.name), types.name(class.base))).collect(),
    })
}

impl Config<'_> {
    fn published(&self, value: Value) -> state::Value {
        let (code, types) = (self.code, &self.code.types);
        match value {
            Value::Int(number) => state::Value::Int { value: number.into() },
            Value::Thread(id) => state::Value::Thread { id },
            Value::Bool(value) => state::Value::Bool { value },
            Value::Big(id) | Value::Text(id) => match &**self.boxes.get(id) {
                Boxed::Big(number) => {
                    state::Value::Int { value: Integer::Large(number.to_string()) }
                }
                Boxed::Text(text) => state::Value::String { value: text.clone() },
            },
            Value::Array { ty, first, length } => state::Value::Array {
                element: types.syntax(types.element(ty).unwrap_or(ty)),
                locations: (first.0..first.0 + length).map(Location).collect(),
            },
            Value::Object(object) => state::Value::Object {
                class: types.name(object.class),
                layers: self.published_layers(object.layers),
            },
            Value::Method { ty, method, object } => {
                let Op::Method { variable, class } = code[method].op else {
                    unreachable!("closures are made of methods")
                };
                let (class, name) = (types.name(class), code[variable].name);
                state::Value::Method { ty: types.syntax(ty), class, name, object }
            }
            Value::Nothing(ty) => state::Value::Nothing { ty: types.syntax(ty) },
            Value::Loc(location) => state::Value::Loc { location },
        }
    }

    fn published_layers(&self, stack: LayerId) -> Vec<state::Layer> {
        let layers = self.layers.stack(stack).map(|layer| state::Layer {
            class: self.code.types.name(layer.class),
            env: self.visible(self.layers.members(layer)),
        });
        layers.collect()
    }

    /// The bindings that no later one hides.
    fn visible(&self, bindings: &[Binding]) -> Vec<(Symbol, Location)> {
        let mut seen = FxHashSet::default();
        let named =
            bindings.iter().map(|binding| (self.code[binding.variable].name, binding.location));
        let mut visible: Vec<_> = named.rev().filter(|&(name, _)| seen.insert(name)).collect();
        visible.reverse();
        visible
    }

    fn term(&self, value: Value) -> Expr {
        let wrapped = || ExprKind::Value { value: Box::new(self.published(value)) };
        value.literal(|id| self.boxes.get(id)).unwrap_or_else(wrapped).into()
    }
}

#[derive(Clone, Copy)]
struct View<'a> {
    config: &'a Config<'a>,
    thread: &'a Thread,
}

impl View<'_> {
    fn cell(self) -> state::Thread {
        let (config, thread) = (self.config, self.thread);
        let now = thread.here(config.code.main);
        let holds = thread.holds.values();
        let hold = |hold: &super::Hold| state::Hold {
            lock: config.published(hold.lock),
            count: hold.count,
        };
        state::Thread {
            k: self.computation(now, Some(thread.top)),
            env: self.env(now.activation, now.heights.env),
            fstack: thread.calls.iter().rev().map(|&call| self.caller(call)).collect(),
            xstack: thread.handlers.iter().rev().map(|&point| self.handler(point)).collect(),
            return_type: self.ty(now.activation.return_type),
            object: self.object(now.activation),
            holds: Bag(holds.map(hold).collect()),
        }
    }

    fn caller(self, point: Resumption) -> Caller {
        Caller {
            k: self.computation(point, None),
            env: self.env(point.activation, point.heights.env),
            handlers: point.heights.handlers,
            return_type: self.ty(point.activation.return_type),
            object: self.object(point.activation),
        }
    }

    fn handler(self, point: Resumption) -> Handler {
        let code = self.config.code;
        let Op::Try(caught) = code[point.node].op else {
            unreachable!("only `try` pushes handlers")
        };
        let reifier = Reifier { code, given: &[], value: &|value| self.config.term(value) };
        let Caller { k, env, return_type, object, .. } = self.caller(point);
        let (parameter, handler) =
            (reifier.parameter(&code[caught]), reifier.handler(&code[point.node]));
        Handler { parameter, handler, k, env, callers: point.heights.calls, return_type, object }
    }

    /// The items from this point down to the call that it is in.
    fn computation(self, point: Resumption, top: Option<Item>) -> Vec<state::Item> {
        let call = self.thread.calls[..point.heights.calls as usize].last();
        let below = &self.thread.k
            [call.map_or(0, |call| call.heights.k as usize)..point.heights.k as usize];
        let mut operands = &self.thread.operands[..point.heights.operands as usize];
        let mut items = Vec::new();
        for item in top.into_iter().chain(below.iter().rev().copied()) {
            let own;
            (operands, own) =
                operands.split_at(operands.len() - item.operand_count(self.config.code));
            let filled = self.filled(own, operands.len(), &self.thread.asides, point.activation);
            self.item(item, own, filled, point.activation, &mut items);
        }
        items
    }

    /// What has become of the operands that start at `base`: a value, or part of the way to one.
    fn filled(
        self,
        operands: &[Option<Value>],
        base: usize,
        asides: &[Aside],
        within: Activation,
    ) -> Vec<Option<Expr>> {
        let partial = |at: usize| {
            let aside = &asides[asides.binary_search_by_key(&at, |it| it.at as usize).ok()?];
            let inner = self.filled(&aside.operands, base + operands.len(), &aside.inner, within);
            let mut shown = Vec::new();
            self.item(aside.item, &aside.operands, inner, within, &mut shown);
            let state::Item::Expr { expr } = shown.pop()? else { return None };
            // Cooling a target takes its `lvalue` off again.
            Some(if let ExprKind::Lvalue { target } = expr.kind { *target } else { expr })
        };
        let slots = operands.iter().zip(base..);
        slots
            .map(|(slot, at)| slot.map(|it| self.config.term(it)).or_else(|| partial(at)))
            .collect()
    }

    fn item(
        self,
        item: Item,
        operands: &[Option<Value>],
        mut filled: Vec<Option<Expr>>,
        within: Activation,
        out: &mut Vec<state::Item>,
    ) {
        let (code, given) = (self.config.code, &self.thread.given[..]);
        let expr = |kind: ExprKind| state::Item::Expr { expr: kind.into() };
        let lookup = |location| ExprKind::Lookup { location };
        let last = match item {
            Item::Code(id) => self.code(id, given, &[], None),
            Item::Sequence { next, end } => {
                return out
                    .extend((next.0..end.0).map(|id| self.code(NodeId(id), given, &[], None)));
            }
            Item::Redex(redex) | Item::Frozen { redex, .. } => {
                if let (Callee::Lookup, [Some(Value::Loc(at)), ..]) = (redex.callee, operands) {
                    filled[0] = Some(lookup(*at).into());
                }
                if let Item::Frozen { hole, .. } = item {
                    filled[hole as usize] = Some(ExprKind::Hole.into());
                }
                self.code(redex.node, given, &filled, Some(redex))
            }
            Item::Value(value) => state::Item::Expr { expr: self.config.term(value) },
            Item::Lookup { location, .. } => expr(lookup(location)),
            Item::Target(at) => expr(ExprKind::Lvalue { target: Box::new(lookup(at).into()) }),
            Item::Printing { done, .. } => {
                let arguments = filled.into_iter().skip(done as usize).flatten().collect();
                state::Item::Stmt { stmt: StmtKind::Print { arguments }.into() }
            }
            Item::Indexing { node, done } | Item::Row { node, done } => {
                let indices = filled.drain(1..).skip(done as usize).flatten().collect();
                let array = match (operands[0], filled.pop().flatten()) {
                    _ if matches!(item, Item::Row { .. }) => ExprKind::Hole.into(),
                    (Some(Value::Loc(at)), _) => lookup(at).into(),
                    (_, array) => array.unwrap_or(ExprKind::Hole.into()),
                };
                self.expr(node, ExprKind::Index { array: Box::new(array), indices }.into())
            }
            Item::SetEnv(height) => state::Item::SetEnv { env: self.env(within, height) },
            Item::PopHandler => state::Item::PopHandler,
            Item::Catch(node) | Item::Caught { node, .. } => {
                let reifier = Reifier { code, given, value: &|value| self.config.term(value) };
                let [then, otherwise] = [1, 2].map(|branch| reifier.body(code[node].child(branch)));
                let test = match item {
                    Item::Caught { holds, .. } => ExprKind::Bool { value: holds },
                    _ => ExprKind::Hole,
                };
                let stmt = StmtKind::If { test: test.into(), then, otherwise: Some(otherwise) };
                state::Item::Stmt { stmt: stmt.into() }
            }
            Item::Guard { .. } => {
                out.push(state::Item::Guard);
                return out
                    .extend(filled.into_iter().flatten().map(|expr| state::Item::Expr { expr }));
            }
            Item::Subtype { from, to } => {
                state::Item::Subtype { from: vec![self.ty(from)], to: vec![self.ty(to)] }
            }
            Item::Subtypes(lists) => {
                let [from, to] = self.lists(lists);
                state::Item::Subtype { from, to }
            }
            Item::AndSubtypes(lists) => {
                let [from, to] = self.lists(lists);
                state::Item::AndSubtype { from, to }
            }
            Item::Execute => state::Item::Execute,
            Item::Create { class, .. } => state::Item::Create { class: code.types.name(class) },
            Item::SetClass(class) => state::Item::SetClass { class: code.types.name(class) },
            Item::AddLayer(_) => state::Item::AddLayer,
            Item::StoreObject(node) => {
                let arguments: Vec<Value> = operands.iter().flatten().copied().collect();
                let rest = code[node].children().skip(arguments.len());
                out.push(state::Item::StoreObject);
                return out.extend(rest.map(|id| self.code(id, &arguments, &[], None)));
            }
            Item::Done | Item::Ended => return,
        };
        out.push(last);
    }

    fn code(
        self,
        id: NodeId,
        given: &[Value],
        filled: &[Option<Expr>],
        redex: Option<Redex>,
    ) -> state::Item {
        let code = self.config.code;
        let reifier = Reifier { code, given, value: &|value| self.config.term(value) };
        match (reifier.stmt(id, filled), code[id].op, redex) {
            (Some(stmt), ..) => state::Item::Stmt { stmt },
            (_, Op::Call(_, name), Some(redex)) => {
                self.expr(id, reifier.call(&code[id], redex.callee, name, filled))
            }
            _ => self.expr(id, reifier.expr(id, filled)),
        }
    }

    /// A target that has been heated is inside `lvalue`.
    fn expr(self, id: NodeId, expr: Expr) -> state::Item {
        let expr = match self.config.code[id].op {
            Op::LocalTarget { .. }
            | Op::FieldTarget(_)
            | Op::MemberTarget(_)
            | Op::IndexTarget
            | Op::BadTarget => ExprKind::Lvalue { target: Box::new(expr) }.into(),
            _ => expr,
        };
        state::Item::Expr { expr }
    }

    fn lists(self, lists: TypeLists) -> [Vec<Type>; 2] {
        let rest = |(result, parameters): (TypeId, &[TypeId])| {
            let all = [result].into_iter().chain(parameters.iter().copied());
            all.skip(lists.at as usize).map(|ty| self.ty(ty)).collect()
        };
        lists.both(&self.config.code.types).map(rest)
    }

    fn env(self, within: Activation, height: u32) -> Env {
        Entries(self.config.visible(&self.thread.env[within.base as usize..height as usize]))
    }

    fn object(self, activation: Activation) -> CurrentObject {
        CurrentObject {
            class: self.config.code.types.name(activation.object.class),
            layers: self.config.published_layers(activation.object.layers),
            location: activation.location,
        }
    }

    fn ty(self, ty: TypeId) -> Type {
        self.config.code.types.syntax(ty)
    }
}
