//! Drawing an expression whose type is a subtype of the one wanted.

use super::build::{Builder, NAMES, TRIES};
use super::tree::{Expr, THIS, Type, Typed, Value};
use crate::portable::Name;

/// `None` if it has no expression of that type. The number is how deep its parts may nest.
type Form = fn(&mut Builder, Type, i32) -> Option<Expr>;

/// By topic, in the order of a production's weights.
const FORMS: [&[Form]; 4] = [
    &[Builder::operation],
    &[
        Builder::block,
        Builder::block,
        Builder::assignment,
        Builder::sequence,
        Builder::choice,
        Builder::repetition,
        Builder::repetition,
    ],
    &[Builder::field, Builder::store, Builder::call, Builder::call, Builder::instance],
    &[Builder::cast, Builder::type_test, Builder::choice],
];

const INTS: &[i32] =
    &[0, 1, -1, i32::MAX, i32::MIN, 46_340, -46_340, 65_536, 1 << 24, (1 << 24) + 1];
const FLOATS: &[f64] =
    &[0.0, 0.0, -0.0, 0.1, 0.2, 0.3, 1.0, -1.0, 16_777_217.0, 9_007_199_254_740_992.0];

fn binary(operator: &'static str, left: Expr, right: Expr) -> Expr {
    Expr::Binary(operator, Box::new([left, right]))
}

fn write(variable: Name, right: Expr) -> Expr {
    Expr::Write(variable, None, Box::new(right))
}

/// Variables.
impl Builder {
    /// One that is in view, and passes the test.
    fn variable(&mut self, test: impl Fn(&Self, Typed) -> bool) -> Option<Typed> {
        let is_visible = |&(at, variable): &(usize, &Typed)| {
            self.scope[at + 1..].iter().all(|inner| inner.name != variable.name)
                && !self.unready.contains(&variable.name)
        };
        let visible = self.scope.iter().enumerate().filter(is_visible).map(|(_, &it)| it);
        let suitable: Vec<Typed> = visible.filter(|&it| test(self, it)).collect();
        self.dice.pick(suitable.into_iter())
    }

    /// One whose value may stand for this type. The run looks only at the value, so loose code
    /// also takes a variable that is declared wider.
    fn variable_for(&mut self, ty: Type) -> Option<Typed> {
        let is_loose = self.is_loose && matches!(ty, Type::Class(_)) && self.dice.percent(50);
        let found = self.variable(|b, it| {
            b.classes.is_subtype(it.ty, ty) || is_loose && b.classes.is_subtype(ty, it.ty)
        })?;
        self.is_ill_typed |= !self.classes.is_subtype(found.ty, ty);
        Some(found)
    }

    /// The variable's first value, which does not depend on its default.
    pub(super) fn assignment_of(&mut self, local: Typed, depth: i32) -> Expr {
        self.unready.push(local.name);
        let value = self.expr(local.ty, depth);
        self.unready.pop();
        write(local.name, value)
    }

    fn within(
        &mut self,
        local: Typed,
        inside: impl FnOnce(&mut Self) -> Option<Expr>,
    ) -> Option<Expr> {
        self.scope.push(local);
        let inside = inside(self);
        self.scope.pop();
        Some(Expr::Block(Some(local), Box::new(inside?)))
    }

    pub(super) fn with_new_variable(
        &mut self,
        ty: Type,
        depth: i32,
        rest: impl FnOnce(&mut Self, Typed) -> Option<Expr>,
    ) -> Option<Expr> {
        let local = Typed { ty, name: self.unused_name() };
        self.within(local, |b| Some(b.assignment_of(local, depth).then(rest(b, local)?)))
    }

    /// Receivers and tests must be variables.
    fn with_variable(
        &mut self,
        ty: Type,
        depth: i32,
        rest: impl FnOnce(&mut Self, Typed) -> Option<Expr>,
    ) -> Option<Expr> {
        let fits = |b: &Self, it: Typed| it.ty != Type::Bottom && b.classes.is_subtype(it.ty, ty);
        match self.variable(fits).filter(|_| depth < 0 || self.dice.percent(70)) {
            Some(variable) => rest(self, variable),
            None => self.with_new_variable(ty, depth, rest),
        }
    }

    /// So must arguments. `names` has those so far.
    fn with_arguments(
        &mut self,
        wanted: &[Typed],
        mut names: Vec<Name>,
        depth: i32,
        last: &dyn Fn(Vec<Name>) -> Expr,
    ) -> Option<Expr> {
        let Some(next) = wanted.get(names.len()) else { return Some(last(names)) };
        let known = self
            .variable_for(next.ty)
            .filter(|it| !names.contains(&it.name) || self.dice.percent(30));
        if let Some(variable) = known {
            names.push(variable.name);
            return self.with_arguments(wanted, names, depth, last);
        }
        self.with_new_variable(next.ty, depth.min(0), |b, variable| {
            names.push(variable.name);
            b.with_arguments(wanted, names, depth, last)
        })
    }
}

impl Builder {
    pub(super) fn expr(&mut self, ty: Type, depth: i32) -> Expr {
        let topics = self.production.topics;
        for _ in 0..if depth > 0 && !self.dice.percent(15) { TRIES } else { 0 } {
            let weighted = FORMS
                .iter()
                .zip(topics)
                .flat_map(|(forms, weight)| std::iter::repeat_n(*forms, weight));
            let forms = self.dice.pick(weighted).expect("a production has a topic");
            if let Some(expr) = self.dice.one_of(forms)(self, ty, depth - 1) {
                return expr;
            }
        }
        if self.dice.percent(50)
            && let Some(variable) = self.variable_for(ty)
        {
            return Expr::Read(variable.name, None);
        }
        Expr::Literal(match ty {
            Type::Int if self.dice.percent(20) => Value::Int(self.dice.one_of(INTS)),
            Type::Int if self.dice.percent(20) => Value::Int(self.dice.between(-999, 999)),
            Type::Int => Value::Int(self.dice.between(-9, 9)),
            Type::Float if self.dice.percent(45) => Value::Float(self.dice.one_of(FLOATS)),
            Type::Float => {
                Value::Float(f64::from(self.dice.between(-30, 30)) / self.dice.one_of(&[4.0, 10.0]))
            }
            Type::Bool => Value::Bool(self.dice.percent(50)),
            Type::Void => Value::Void,
            _ if depth < -1 || self.dice.percent(8) => Value::Null,
            _ => return self.instance(ty, depth - 1).unwrap_or(Expr::Literal(Value::Null)),
        })
    }

    /// A class below this type, if it has one. The later and deeper come more often.
    pub(super) fn subtype(&mut self, ty: Type) -> Type {
        let below = (0..self.classes.0.len())
            .map(Type::Class)
            .filter(|&it| self.classes.is_subtype(it, ty));
        let below: Vec<Type> = below.collect();
        let nth = self.dice.below(below.len()).max(self.dice.below(below.len()));
        below.get(nth).copied().unwrap_or(ty)
    }

    fn operation(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        // The right operand of `&&` and `||` is never checked, so it can be of any type.
        if self.audience.quirks && self.is_loose && ty != Type::Bool && self.dice.percent(30) {
            self.is_ill_typed = true;
            let (operator, left) = self.dice.one_of(&[("&&", true), ("||", false)]);
            return Some(binary(operator, Expr::Literal(Value::Bool(left)), self.expr(ty, depth)));
        }
        let compared = if self.any_type() == Type::Float || !self.types.contains(&Type::Int) {
            Type::Float
        } else {
            Type::Int
        };
        let (operators, operand): (&[&str], _) = match (ty, self.dice.below(8)) {
            (Type::Int, _) => (&["+", "-", "*", "/", "/"], ty),
            (Type::Float, _) => (&["+.", "-.", "*.", "/.", "/."], ty),
            (Type::Bool, 0..=4) => (&["<", "<=", "==", "!=", ">", ">="], compared),
            (Type::Bool, 5..=6) => (&["&&", "||"], ty),
            (Type::Bool, _) => return Some(Expr::Not(Box::new(self.expr(ty, depth)))),
            _ => return None,
        };
        let operator = self.dice.one_of(operators);
        if self.dice.percent(20) {
            let twice = |_: &mut Self, it: Typed| {
                Some(binary(operator, Expr::Read(it.name, None), Expr::Read(it.name, None)))
            };
            return self.with_variable(operand, depth, twice);
        }
        Some(binary(operator, self.expr(operand, depth), self.expr(operand, depth)))
    }

    /// Its local may hide another, and may keep its default.
    fn block(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        if self.dice.percent(15) {
            return Some(Expr::Block(None, Box::new(self.expr(ty, depth))));
        }
        let hidden = self.variable(|_, it| it.name != THIS).filter(|_| !self.audience.graded);
        let name = hidden.map_or_else(|| self.unused_name(), |hidden| hidden.name);
        let local = Typed { ty: if self.dice.percent(50) { ty } else { self.any_type() }, name };
        // That a bool starts as `false` is a quirk.
        let keeps_default =
            self.dice.percent(35) && (local.ty != Type::Bool || self.audience.quirks);
        self.within(local, |b| {
            let start =
                if keeps_default { b.observation(local)? } else { b.assignment_of(local, depth) };
            Some(start.then(b.expr(ty, depth)))
        })
    }

    fn sequence(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let (first, last) = (self.statement(depth)?, self.expr(ty, depth));
        Some(Expr::Sequence(vec![first, last]))
    }

    fn assignment(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let target = self.variable(|_, it| it.name != THIS)?;
        let assignment = write(target.name, self.expr(target.ty, depth));
        Some(if ty == Type::Void { assignment } else { assignment.then(self.expr(ty, depth)) })
    }

    fn choice(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        self.with_variable(Type::Bool, depth, |b, test| {
            let branches = [(); 2].map(|()| {
                let narrower = b.subtype(ty);
                b.expr(narrower, depth)
            });
            Some(Expr::If(test.name, Box::new(branches)))
        })
    }

    fn repetition(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let counter =
            Typed { ty: Type::Int, name: (ty == Type::Void).then(|| self.unused_name())? };
        let (count, read) = (self.dice.between(0, 3), Expr::Read(counter.name, None));
        self.within(counter, |b| {
            let known = b.variable(|_, it| it.ty == Type::Bool).filter(|_| b.dice.percent(70));
            let flag = known.unwrap_or_else(|| Typed { ty: Type::Bool, name: b.unused_name() });
            let test =
                write(flag.name, binary("<", read.clone(), Expr::Literal(Value::Int(count))));
            let step = write(counter.name, binary("+", read, Expr::Literal(Value::Int(1))));
            let whole = |b: &mut Self| {
                let body = step.then(test.clone()).then(b.statement(depth)?);
                Some(test.then(Expr::While(flag.name, Box::new(body))))
            };
            if known.is_some() { whole(b) } else { b.within(flag, whole) }
        })
    }
}

/// Objects.
impl Builder {
    fn any_class(&mut self) -> Option<usize> {
        self.dice.pick(0..self.classes.0.len())
    }

    fn instance(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let Type::Class(class) = (if self.dice.percent(20) { ty } else { self.subtype(ty) }) else {
            return None;
        };
        let fields = self.classes.0[class].fields.clone();
        self.with_arguments(&fields, Vec::new(), depth, &|names| Expr::New(class, names))
    }

    fn field(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let class = self.any_class()?;
        let fields =
            self.classes.0[class].fields.iter().filter(|it| self.classes.is_subtype(it.ty, ty));
        let field = self.dice.pick(fields)?.name;
        self.with_variable(Type::Class(class), depth, |_, object| {
            Some(Expr::Read(object.name, Some(field)))
        })
    }

    fn store(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let class = self.any_class()?;
        let field = *self.dice.pick(self.classes.0[class].fields.iter())?;
        self.with_variable(Type::Class(class), depth, |b, object| {
            let store =
                Expr::Write(object.name, Some(field.name), Box::new(b.expr(field.ty, depth)));
            Some(if ty == Type::Void { store } else { store.then(b.expr(ty, depth)) })
        })
    }

    fn call(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let (class, name) =
            (self.any_class()?, Name::nth(NAMES, self.dice.pick(0..self.callable)?));
        let method = self.classes.method(class, name)?;
        let (fits, parameters) =
            (self.classes.is_subtype(method.head.ty, ty), method.parameters.clone());
        let call = self.with_variable(Type::Class(class), depth, |b, object| {
            b.with_arguments(&parameters, Vec::new(), depth, &|names| {
                Expr::Call(object.name, name, names)
            })
        })?;
        Some(if fits { call } else { call.then(self.expr(ty, depth)) })
    }

    /// A variable whose type is above or below the class.
    fn with_relative(
        &mut self,
        class: usize,
        depth: i32,
        test: impl FnOnce(Name) -> Expr,
    ) -> Option<Expr> {
        let (classes, ty) = (&self.classes, Type::Class(class));
        let is_related = |it: &Type| {
            *it != Type::Bottom && (classes.is_subtype(*it, ty) || classes.is_subtype(ty, *it))
        };
        let declared = self.dice.pick(self.types.iter().copied().filter(is_related))?;
        match self.variable(|_, it| it.ty == declared) {
            Some(variable) => Some(test(variable.name)),
            None => {
                self.with_new_variable(declared, depth, |_, variable| Some(test(variable.name)))
            }
        }
    }

    fn cast(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let Type::Class(class) = (if self.dice.percent(50) { ty } else { self.subtype(ty) }) else {
            return None;
        };
        self.with_relative(class, depth, |variable| Expr::Cast(class, variable))
    }

    fn type_test(&mut self, ty: Type, depth: i32) -> Option<Expr> {
        let class = self.any_class().filter(|_| ty == Type::Bool)?;
        self.with_relative(class, depth, |variable| Expr::InstanceOf(variable, class))
    }
}
