//! Drawing a production's classes and statements.

use super::Production;
use super::model::State;
use super::tree::{Class, Classes, Expr, Method, THIS, Type, Typed, Value};
use crate::generate::Dice;
use crate::lower::Audience;
use crate::portable::Name;

const CLASSES: &[&str] = &["Ant", "Bee", "Cat", "Dog", "Elk", "Fox", "Gnu"];
/// Variables, fields and methods share these, so that they collide.
pub(super) const NAMES: &[&str] = &["i", "j", "k"];
/// How often a choice that does not fit is made again.
pub(super) const TRIES: usize = 8;

pub(super) struct Builder {
    pub(super) dice: Dice<'static>,
    pub(super) production: &'static Production,
    pub(super) audience: Audience,
    /// Tells this aside's classes from those of the program's others.
    serial: u32,
    /// How many variables the program's asides have named, where each needs a name of its own.
    pub(super) variables: u32,
    pub(super) classes: Classes,
    pub(super) types: Vec<Type>,
    /// Innermost last.
    pub(super) scope: Vec<Typed>,
    /// The variables that are hidden for now, though no other has their name.
    pub(super) unready: Vec<Name>,
    /// How many of the methods' names may be called. A method calls only earlier ones.
    pub(super) callable: usize,
    /// Whether it may write code that runs, but that `check` rejects, and whether it has.
    pub(super) is_loose: bool,
    pub(super) is_ill_typed: bool,
}

impl Builder {
    pub(super) fn new(
        mut dice: Dice<'static>,
        production: &'static Production,
        audience: Audience,
        serial: u32,
        variables: u32,
    ) -> Self {
        Self {
            is_loose: dice.percent(12),
            dice,
            production,
            audience,
            serial,
            variables,
            classes: Classes::default(),
            types: production.types.to_vec(),
            scope: Vec::new(),
            unready: Vec::new(),
            callable: 0,
            is_ill_typed: false,
        }
    }

    /// The code, and the values that it shows. Only the statements that `keeps` stay, if the rest
    /// can do without the others.
    pub(super) fn program(&mut self, keeps: impl Fn(usize) -> bool) -> (Expr, Vec<Value>) {
        self.hierarchy();
        (self.scope, self.callable) = (Vec::new(), self.production.methods);
        let (mut state, mut locals, mut statements) = (State::default(), Vec::new(), Vec::new());
        for _ in 0..self.dice.below(3) + self.classes.0.len().min(1) {
            let ty = self.any_type();
            let local = Typed { ty, name: self.unused_name() };
            state.push(local);
            let Some(start) = self.attempt(&mut state, |b| Some(b.assignment_of(local, 2))) else {
                continue;
            };
            self.scope.push(local);
            locals.push((local, start));
        }
        for _ in 0..self.dice.between(2, 4) {
            statements.extend(self.attempt(&mut state, |b| b.statement(3)));
        }
        // The stores show in what the variables end with.
        for local in self.scope.clone() {
            statements.extend(self.attempt(&mut state, |b| b.observation(local)));
        }
        let whole = |keeps: &dyn Fn(usize) -> bool| {
            let kept = statements.iter().enumerate().filter(|&(nth, _)| keeps(nth));
            let body = kept.map(|(_, it)| it.clone()).chain([Expr::Literal(Value::Void)]);
            let code =
                locals.iter().rfold(Expr::Sequence(body.collect()), |rest, (local, start)| {
                    Expr::Block(Some(*local), Box::new(start.clone().then(rest)))
                });
            let mut state = State::default();
            self.is_fair(&mut state, &code).then_some((code, state.shown))
        };
        whole(&keeps)
            .or_else(|| whole(&|_| true))
            .unwrap_or((Expr::Literal(Value::Void), Vec::new()))
    }

    /// Draws code until the model has an answer for it.
    fn attempt(
        &mut self,
        state: &mut State,
        draw: impl Fn(&mut Self) -> Option<Expr>,
    ) -> Option<Expr> {
        (0..TRIES).find_map(|_| {
            let (code, mut after) = (draw(self)?, state.clone());
            self.is_fair(&mut after, &code).then(|| *state = after)?;
            Some(code)
        })
    }

    /// Runs the code. A submission is not asked to print a float that would tempt it to an exponent.
    fn is_fair(&self, state: &mut State, code: &Expr) -> bool {
        let is_extreme = |value: &Value| matches!(value, Value::Float(it) if it.is_normal() && !(1e-3..1e7).contains(&it.abs()));
        state.run(code, &self.classes).is_some()
            && !(self.audience.graded && state.shown.iter().any(is_extreme))
    }

    pub(super) fn any_type(&mut self) -> Type {
        self.dice.one_of(&self.types)
    }

    /// A name that hides nothing.
    pub(super) fn unused_name(&mut self) -> Name {
        if self.audience.graded {
            self.variables += 1;
            return Name::nth(NAMES, self.variables as usize - 1);
        }
        let is_unused = |name: &Name| {
            self.scope.iter().all(|it| it.name != *name) && !self.unready.contains(name)
        };
        (0..).map(|nth| Name::nth(NAMES, nth)).find(is_unused).expect("names do not run out")
    }

    fn hierarchy(&mut self) {
        let Production { classes, fields, methods, .. } = *self.production;
        let count =
            classes - self.dice.below(classes.div_ceil(2) + 1).min(classes.saturating_sub(1));
        for (nth, name) in CLASSES[..count].iter().enumerate() {
            let parent = if self.dice.percent(30) { self.dice.below(nth + 1) } else { nth };
            let parent = parent.checked_sub(1);
            let mut own = parent.map_or(Vec::new(), |parent| self.classes.0[parent].fields.clone());
            self.types.push(Type::Class(nth));
            // Deep classes would have long lists of arguments.
            for _ in 0..if own.len() < 3 { self.dice.below(fields + 1) } else { 0 } {
                own.push(Typed { ty: self.any_type(), name: Name::nth(NAMES, own.len()) });
            }
            let name = Name::new(name).numbered(self.serial);
            self.classes.0.push(Class { name, parent, fields: own, methods: Vec::new() });
        }
        for nth in 0..methods {
            self.callable = nth;
            self.family(Name::nth(NAMES, nth));
        }
    }

    /// A method and its overrides, whose results may be narrower.
    fn family(&mut self, name: Name) {
        let mut head = Typed { ty: self.any_type(), name };
        let count = self.dice.below(self.production.parameters + 1);
        let types: Vec<Type> = (0..count).map(|_| self.any_type()).collect();
        for class in 0..self.classes.0.len() {
            if class > 0 && !self.dice.percent(45) {
                continue;
            }
            if class > 0 && self.dice.percent(30) {
                head.ty = self.subtype(head.ty);
            }
            self.scope = vec![Typed { ty: Type::Class(class), name: THIS }];
            for &ty in &types {
                let name = self.unused_name();
                self.scope.push(Typed { ty, name });
            }
            // An integer of its own says which body runs.
            let mark = Expr::Literal(Value::Int(self.dice.between(100, 999)));
            let mut body = self.shown(Type::Int, mark);
            if self.dice.percent(70) {
                body = self.statement(1).into_iter().fold(body, Expr::then);
            }
            let body = body.then(self.expr(head.ty, 1));
            self.classes.0[class].methods.push(Method {
                head,
                parameters: self.scope[1..].to_vec(),
                body,
            });
        }
    }

    /// Shows a new value, or else changes something.
    pub(super) fn statement(&mut self, depth: i32) -> Option<Expr> {
        let ty = self.any_type();
        if self.dice.below(12) < self.production.topics[1] {
            return Some(self.expr(Type::Void, depth));
        }
        self.with_new_variable(ty, depth, |b, local| b.observation(local))
    }

    /// Shows the variable, or something about its object.
    pub(super) fn observation(&mut self, variable: Typed) -> Option<Expr> {
        let class = match variable.ty {
            Type::Int | Type::Float | Type::Bool => return Some(Expr::Show(variable)),
            Type::Void | Type::Bottom => return Some(Expr::Read(variable.name, None)),
            Type::Object => None,
            Type::Class(class) => Some(class),
        };
        let fields = class.map_or(&[][..], |class| &self.classes.0[class].fields);
        let plain =
            fields.iter().filter(|it| matches!(it.ty, Type::Int | Type::Float | Type::Bool));
        if let Some(&field) = self.dice.pick(plain).filter(|_| self.dice.percent(60)) {
            return Some(self.shown(field.ty, Expr::Read(variable.name, Some(field.name))));
        }
        let Type::Class(tested) = self.subtype(variable.ty) else { return None };
        Some(self.shown(Type::Bool, Expr::InstanceOf(variable.name, tested)))
    }

    fn shown(&mut self, ty: Type, value: Expr) -> Expr {
        let local = Typed { ty, name: self.unused_name() };
        let start = Expr::Write(local.name, None, Box::new(value));
        Expr::Block(Some(local), Box::new(start.then(Expr::Show(local))))
    }
}

impl Expr {
    /// `self; next`
    pub(super) fn then(self, next: Self) -> Self {
        let items = |expr| if let Self::Sequence(items) = expr { items } else { vec![expr] };
        Self::Sequence([items(self), items(next)].concat())
    }
}
