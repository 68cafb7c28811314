//! Printing what has been computed, whatever its type.

use super::super::library::{self, Native, THROWABLE};
use super::super::model::State;
use super::super::table::{LocalId, Type};
use super::super::tree::{Expr, Kind, Receiver, Stmt};
use super::super::value::{Binary, Value};
use super::Builder;
use crate::portable::Name;

/// The most values that the survey shows of one variable.
const MOST_SHOWN: usize = 6;

impl Builder {
    /// A text that no other place of the aside prints.
    fn label(&mut self) -> Expr {
        self.tags += 1;
        let letters = ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "n"];
        Expr::text(&format!("{}:", Name::nth(&letters, self.tags as usize - 1)))
    }

    /// Says that the run has come here, with these values.
    pub(super) fn tag(&mut self, values: &[Expr]) -> Stmt {
        let is_shown = |value: &&Expr| value.ty.has_constants() && value.constant.is_none();
        let text = values.iter().filter(is_shown).fold(self.label(), |text, value| {
            text.binary(Binary::Add, self.observed(value.clone()))
        });
        Stmt::Print { ends_line: text.constant.is_none(), value: Some(text) }
    }

    /// Begins a body with its parameters, and perhaps with one of its class's own fields.
    pub(super) fn entry(&mut self, parameters: &[LocalId]) -> Stmt {
        let mut values: Vec<Expr> = parameters.iter().map(|&it| self.read(it)).collect();
        let own =
            self.table.all_fields().filter(|&id| Some(self.table[id].owner) == self.here.class);
        if let Some(id) =
            self.dice.pick(own).filter(|_| self.here.has_this && self.dice.percent(70))
        {
            let owner = self.table[id].owner;
            let this = Receiver::Value(Box::new(Expr::new(Kind::This, Type::of(owner))));
            values.extend(
                self.access(Receiver::Implicit, owner, id).or_else(|| self.access(this, owner, id)),
            );
        }
        self.tag(&values)
    }

    /// Says that an exception was caught, and perhaps which.
    pub(super) fn report(&mut self, caught: LocalId) -> Stmt {
        let exception = self.read(caught);
        match self.dice.below(5) {
            0..=1 => self.tag(&[]),
            2 => {
                let call = Kind::Call(
                    Receiver::Value(Box::new(exception)),
                    Native::GetMessage.id(),
                    Vec::new(),
                );
                Stmt::println(Expr::new(call, Type::STRING))
            }
            _ => Stmt::println(exception),
        }
    }

    pub(super) fn show(&mut self, expr: Expr) -> Stmt {
        let is_whole = expr.ty == Type::CHAR.array() && self.dice.percent(40);
        let value = if is_whole { expr } else { self.observed(expr) };
        Stmt::Print { value: Some(value), ends_line: !self.dice.percent(12) }
    }

    /// An operand for a concatenation.
    pub(super) fn spellable(&mut self, depth: i32) -> Expr {
        if self.dice.percent(4) {
            return Expr::null();
        }
        let ty = self.any_type();
        let operand = self.expr(ty, depth);
        // A constant becomes text before the run, where the model does not see it.
        let is_unfair = |it: &Value| self.audience.graded && !it.is_spelled_alike();
        if operand.constant.as_ref().is_some_and(is_unfair) {
            Expr::int(0)
        } else {
            self.observed(operand)
        }
    }

    /// The value if it has a text that does not depend on the JVM, or else something about it.
    fn observed(&mut self, expr: Expr) -> Expr {
        let (ty, class) = (expr.ty, expr.ty.class());
        let is_own = |native: Native| {
            !library::has(self.table[self.table.overrider(class, native.id())].owner)
        };
        let has_text = self.table.derives(class, THROWABLE)
            || is_own(Native::ToString)
            || is_own(Native::HashCode);
        if ty == Type::CHAR && self.dice.percent(if self.here.class.is_some() { 75 } else { 40 }) {
            return expr.cast(Type::INT);
        }
        if ty.has_constants() || has_text && self.dice.percent(85) {
            return expr;
        }
        if expr.is_null() {
            return expr.binary(Binary::Equal, Expr::null());
        }
        if ty.is_array() && self.dice.percent(75) {
            return if self.dice.percent(50) {
                expr.length()
            } else {
                self.observed(expr.at(Expr::int(0)))
            };
        }
        let fields =
            self.table.all_fields().filter(|&id| self.table[id].variable.ty.has_constants());
        let fields: Vec<Expr> = fields
            .filter_map(|id| self.access(Receiver::Value(Box::new(expr.clone())), class, id))
            .collect();
        if self.dice.percent(70)
            && let Some(field) = self.dice.pick(fields.iter())
        {
            return self.observed(field.clone());
        }
        match self.type_where(|table, it| it != ty && it.is_reference() && table.widens(it, ty)) {
            Some(narrower) => expr.instance_of(narrower),
            None => expr.binary(Binary::Equal, Expr::null()),
        }
    }

    /// Prints what the run has left in the aside's variables, and in static fields.
    pub(super) fn survey(&mut self, state: &State) -> Vec<Stmt> {
        if state.stores == 0 {
            return Vec::new();
        }
        let mut lines = Vec::new();
        for local in self.here.locals.clone() {
            let mut line = Vec::new();
            if let Some(value) =
                state.frame.locals.get(&local).filter(|_| !self.table[local].is_final)
            {
                self.contents(self.read(local), value, state, 3, &mut line);
            }
            lines.push(line);
        }
        let mut line = Vec::new();
        for id in self.table.all_fields() {
            let owner = self.table[id].owner;
            if let Some(value) = state.statics.get(&id)
                && !self.here.taken.contains(&self.table[owner].name)
                && let Some(field) = self.access(Receiver::Class(owner), owner, id)
            {
                self.contents(field, value, state, 1, &mut line);
            }
        }
        lines.push(line);
        let join =
            |text: Expr, next| text.binary(Binary::Add, Expr::text(" ")).binary(Binary::Add, next);
        let joined =
            lines.into_iter().filter_map(|line| line.into_iter().take(MOST_SHOWN).reduce(join));
        joined.map(Stmt::println).collect()
    }

    /// Adds the ways to the values that `path` leads to. Some that are still defaults are left out.
    fn contents(
        &mut self,
        path: Expr,
        value: &Value,
        state: &State,
        depth: i32,
        line: &mut Vec<Expr>,
    ) {
        let Value::Object(object) = value else {
            if !value.is_same(&Value::default_of(path.ty)) || self.dice.percent(60) {
                let is_odd = matches!(value, Value::Char(unit) if !(32..127).contains(unit));
                line.push(if is_odd { path.cast(Type::INT) } else { path });
            }
            return;
        };
        let object = &state.heap[*object];
        let path = if path.ty == object.ty { path } else { path.cast(object.ty) };
        for (index, cell) in object.cells.iter().enumerate().filter(|_| depth > 0) {
            let part = if object.ty.is_array() {
                Some(path.clone().at(Expr::int(index as i32)))
            } else {
                let id = super::FieldId(index);
                let receiver = Receiver::Value(Box::new(path.clone()));
                self.access(receiver, object.ty.class(), id).filter(|_| !self.table[id].is_static)
            };
            if let Some(part) = part.filter(|_| line.len() < MOST_SHOWN) {
                self.contents(part, cell, state, depth - 1, line);
            }
        }
    }
}
