//! Well-typed expressions. The order of evaluation is fixed, so effects may stand anywhere in them.

use std::rc::Rc;

use super::syntax::{Expr, INIT, Mutability, Routine, Signature, Sort, Spelling, Ty};
use super::{Author, Role, THIS, VARIABLES, declarations};
use crate::portable::Name;
use crate::portable::Operator::*;

/// Arguments and receivers go on below depth 0, since an object has no literal. They end here.
const FLOOR: i32 = -2;

/// Where products, sums and narrower or wider integers go wrong.
const BOUNDARIES: &[i32] = &[i32::MAX, i32::MIN, 1 << 30, 1 << 16, 46_341, 1 << 24, 1 << 15, 256];

type Wanted<'w> = &'w dyn Fn(&Ty) -> bool;

impl Author<'_> {
    pub(super) fn ty(&mut self) -> Ty {
        declarations::ty(&mut self.dice, self.theme, self.table)
    }

    /// An expression of this type or a subtype.
    pub(super) fn expr(&mut self, ty: &Ty, depth: i32) -> Option<Expr> {
        self.unmarked(ty, depth).map(|it| self.marked(it))
    }

    /// The same, perhaps after a mark, so that the sum shows the order of evaluation.
    fn marked(&mut self, operand: Expr) -> Expr {
        if !(self.has_sum() && self.dice.percent(self.theme.marks)) {
            return operand;
        }
        let mark = Expr::Int(self.dice.between(1, 99));
        Expr::Block(self.observe(mark, &Ty::Int).into_iter().chain([operand]).collect())
    }

    fn has_sum(&self) -> bool {
        self.scope.first().is_some_and(|it| it.role == Role::Sum)
    }

    fn unmarked(&mut self, ty: &Ty, depth: i32) -> Option<Expr> {
        self.effort = self.effort.saturating_sub(1);
        let depth = if self.effort == 0 { FLOOR } else { depth };
        if depth > 0 && self.dice.percent(self.theme.blocks) {
            return Some(match self.dice.percent(35) {
                true => {
                    let (test, then) =
                        (self.expr(&Ty::Bool, depth - 1)?, self.expr(ty, depth - 1)?);
                    test.choose(then, self.expr(ty, depth - 1)?)
                }
                false => Expr::Block(self.scoped(|it| it.sequence(1, ty, depth - 1))?),
            });
        }
        let table = self.table;
        let is_plain = matches!(ty, Ty::Int | Ty::Bool) && self.theme.wide > 50;
        if (matches!(ty, Ty::Declared(_)) || self.dice.percent(if is_plain { 25 } else { 55 }))
            && let Some((found, _)) = self.source(&|it| table.conforms(it, ty), depth)
        {
            return Some(found);
        }
        match ty {
            Ty::Int if depth > 0 && self.dice.percent(80) => self.arithmetic(depth - 1),
            Ty::Int => Some(Expr::Int(self.integer())),
            Ty::Bool if depth > 0 && self.dice.percent(90) => self.test(depth - 1),
            Ty::Bool => Some(Expr::Bool(self.dice.percent(50))),
            Ty::Unit => self.command(depth).or(Some(Expr::Skip)),
            // A cell is an address too.
            Ty::Any => match self.dice.below(6) {
                0 => Some(Expr::Int(self.dice.between(0, 1))),
                1 => Some(Expr::Bool(self.dice.percent(50))),
                2 => Some(Expr::New(Name::new("Any"), Vec::new())),
                3 if let Some((cell, _)) = self.cell(&|_| true) => Some(cell),
                _ => Some(self.ty())
                    .filter(|it| *it != Ty::Any)
                    .map_or(Some(Expr::Int(0)), |ty| self.expr(&ty, depth - 1)),
            },
            Ty::Function(signature) => self.scoped(|author| {
                let parameters = author.parameters(signature);
                let body = author.body(&signature.result, depth.max(0))?;
                let routine = Routine { signature: signature.clone(), parameters, body };
                Some(Expr::Function(Rc::new(routine)))
            }),
            Ty::Declared(_) => None,
        }
    }

    fn integer(&mut self) -> i32 {
        let size = match self.dice.percent(self.theme.wide).then(|| self.dice.below(4)) {
            None if self.dice.percent(40) => self.dice.between(0, 99),
            None => self.dice.between(0, 7),
            Some(0) => self.dice.style().0.cast_signed() >> self.dice.below(20),
            Some(_) => self.dice.one_of(BOUNDARIES).wrapping_add(self.dice.one_of(&[0, 0, 1, -1])),
        };
        if self.dice.percent(15 + self.theme.wide / 3) { size.wrapping_neg() } else { size }
    }

    /// Two operands. The second is often the first again, or next to it, or -1.
    fn pair(&mut self, ty: &Ty, depth: i32) -> Option<(Expr, Expr)> {
        if *ty == Ty::Int && self.dice.percent(self.theme.wide / 3) {
            let mut corner =
                || Expr::Int(self.dice.one_of(&[i32::MIN, -1, i32::MIN, -1, i32::MAX, 1]));
            return Some((corner(), corner()));
        }
        let left = self.expr(ty, depth)?;
        let right = match (&left, self.dice.percent(35).then(|| self.dice.below(5))) {
            (Expr::Int(number), Some(1)) => Expr::Int(number.wrapping_neg()),
            (Expr::Int(number), Some(2)) => {
                Expr::Int(number.wrapping_add(self.dice.one_of(&[1, -1])))
            }
            (Expr::Int(_), Some(3)) => Expr::Int(-1),
            (Expr::Block(_) | Expr::If(..), _) | (_, None) => self.expr(ty, depth)?,
            _ => left.clone(),
        };
        Some((left, right))
    }

    fn arithmetic(&mut self, depth: i32) -> Option<Expr> {
        if self.dice.percent(10) {
            return Some(Expr::Negate(Box::new(self.expr(&Ty::Int, depth)?)));
        }
        let (left, right) = self.pair(&Ty::Int, depth)?;
        Some(Expr::binary(
            self.dice.one_of(&[Add, Subtract, Multiply, Divide, Remainder]),
            left,
            right,
        ))
    }

    fn test(&mut self, depth: i32) -> Option<Expr> {
        let (operators, ty, depth): (&[_], _, _) = match self.dice.below(10) {
            0..=2 => (&[Less, LessOrEqual, Greater, GreaterOrEqual], Ty::Int, depth),
            3 | 4 => (&[Equal, NotEqual], self.ty(), depth),
            5 | 6 => (&[Equal, NotEqual], Ty::Any, depth),
            7 => return Some(Expr::Not(Box::new(self.expr(&Ty::Bool, depth)?))),
            _ => (&[And, Or], Ty::Bool, depth + i32::from(self.dice.percent(50))),
        };
        let (left, mut right) = self.pair(&ty, depth)?;
        // An effect shows whether the right side has run.
        if ty == Ty::Bool && self.dice.percent(50) {
            right = Expr::Block(self.command(0).into_iter().chain([right]).collect());
        }
        Some(Expr::binary(self.dice.one_of(operators), left, right))
    }

    /// What a variable, a field, a call or a `new` gives, with its very type.
    pub(super) fn source(&mut self, wanted: Wanted, depth: i32) -> Option<(Expr, Ty)> {
        (0..5).find_map(|_| match self.dice.below(if depth > FLOOR { 12 } else { 3 }) {
            0..=2 | 11 => {
                let fits =
                    |&at: &usize| self.scope[at].role != Role::Sum && wanted(&self.scope[at].ty);
                let at = self.dice.pick((0..self.scope.len()).filter(fits))?;
                Some((self.content(at), self.scope[at].ty.clone()))
            }
            3 | 4 => {
                let (place, ty) = self.field(wanted, depth - 1)?;
                let Expr::Field(_, name) = place else { return None };
                self.readable.contains(&name).then(|| (place.load(), ty))
            }
            5 | 6 => self.call(wanted, depth - 1),
            7 => {
                let functions = self.table.functions.iter();
                let signature = self.dice.pick(functions.filter(|it| wanted(&it.result)))?;
                let ty = Ty::Function(signature.clone());
                let callee = match depth > 0 && self.dice.percent(20) {
                    true => self.expr(&ty, depth - 1)?,
                    false => self.source(&|it| *it == ty, depth - 1).map(|it| self.marked(it.0))?,
                };
                let arguments = self.arguments(&signature.parameters, depth - 1)?;
                Some((Expr::Apply(Box::new(callee), arguments), signature.result.clone()))
            }
            8 | 9 => {
                let classes = self.table.declarations[..self.makes].iter();
                let classes =
                    classes.filter(|it| it.sort == Sort::Class && wanted(&Ty::Declared(it.name)));
                let class = self.dice.pick(classes)?.name;
                let arguments = self.arguments(self.table.constructor(class), depth - 1)?;
                Some((Expr::New(class, arguments), Ty::Declared(class)))
            }
            _ if depth >= 0 => self.rare_object(wanted, depth - 1),
            _ => None,
        })
    }

    /// An `if` between objects of any two types, or an object whose constructor is run again.
    fn rare_object(&mut self, wanted: Wanted, depth: i32) -> Option<(Expr, Ty)> {
        let table = self.table;
        table.declarations.iter().any(|it| wanted(&Ty::Declared(it.name))).then_some(())?;
        let is_object = |it: &Ty| matches!(it, Ty::Declared(_));
        let (first, Ty::Declared(name)) = self.source(&is_object, depth)? else { return None };
        let found = if self.dice.percent(35) && self.makes == table.declarations.len() {
            // The object may be of any class below its type, so their `init`s must agree.
            let (own, all) = (table.constructor(name), table.declarations.iter());
            let mut below = all.filter(|it| table.any_above(it.name, &|it| it.name == name));
            let is_fit = table.find(name)?.sort == Sort::Class
                && below.all(|it| table.constructor(it.name) == own);
            let arguments = self.arguments(is_fit.then_some(own)?, depth)?;
            (Expr::Call(self.receiver(first, INIT), INIT, arguments), Ty::Declared(name))
        } else {
            let is_other = |it: &Ty| is_object(it) && *it != Ty::Declared(name);
            let (second, other) = self.source(&is_other, depth)?;
            (self.expr(&Ty::Bool, depth)?.choose(first, second), table.join(name, &other))
        };
        wanted(&found.1).then_some(found)
    }

    fn holder(&mut self, member: Name, depth: i32) -> Option<Box<Expr>> {
        let table = self.table;
        let has = |it: &Ty| matches!(it, Ty::Declared(name) if table.has(*name, member));
        let object = self.source(&has, depth).map(|it| self.marked(it.0))?;
        Some(self.receiver(object, member))
    }

    pub(super) fn receiver(&mut self, object: Expr, member: Name) -> Box<Expr> {
        let is_free = member != INIT && self.scope.iter().all(|it| it.name != member);
        Box::new(match object {
            Expr::Variable(index, Spelling::Name(THIS)) if is_free && self.dice.percent(60) => {
                Expr::Variable(index, Spelling::Implied)
            }
            _ => object,
        })
    }

    fn field(&mut self, wanted: Wanted, depth: i32) -> Option<(Expr, Ty)> {
        let (name, ty) = self.dice.pick(self.table.fields.iter().filter(|it| wanted(&it.1)))?;
        Some((Expr::Field(self.holder(*name, depth)?, *name), ty.clone()))
    }

    fn call(&mut self, wanted: Wanted, depth: i32) -> Option<(Expr, Ty)> {
        let methods = self.table.methods[..self.callable].iter();
        let (name, signature) = self.dice.pick(methods.filter(|it| wanted(&it.1.result)))?;
        let receiver = self.holder(*name, depth)?;
        let arguments = self.arguments(&signature.parameters, depth)?;
        Some((Expr::Call(receiver, *name, arguments), signature.result.clone()))
    }

    fn arguments(&mut self, parameters: &[Ty], depth: i32) -> Option<Vec<Expr>> {
        parameters.iter().map(|ty| self.expr(ty, depth)).collect()
    }

    fn cell(&mut self, wanted: Wanted) -> Option<(Expr, Ty)> {
        let fits = |&at: &usize| self.scope[at].role == Role::Cell && wanted(&self.scope[at].ty);
        let at = self.dice.pick((0..self.scope.len()).filter(fits))?;
        Some((self.variable(at), self.scope[at].ty.clone()))
    }

    /// A location, which may be computed like any value.
    fn place(&mut self, depth: i32) -> Option<(Expr, Ty)> {
        let kinds: [fn(&mut Self, Wanted, i32) -> _; 2] = [|it, ty, _| it.cell(ty), Self::field];
        let first = self.dice.below(2);
        let (kind, (place, ty)) = [kinds[first], kinds[1 - first]]
            .into_iter()
            .find_map(|kind| Some((kind, kind(self, &|_| true, depth)?)))?;
        if depth >= 0 && self.dice.percent(10) {
            let (other, _) = kind(self, &|it| *it == ty, depth)?;
            return Some((self.expr(&Ty::Bool, depth)?.choose(place, other), ty));
        }
        Some((self.marked(place), ty))
    }

    /// An expression of the type `Unit`.
    pub(super) fn command(&mut self, depth: i32) -> Option<Expr> {
        match self.dice.below(if depth > 0 { 12 } else { 9 }) {
            0..=3 if self.has_sum() => {
                let (value, ty) = match self.ty() {
                    ty @ (Ty::Int | Ty::Bool | Ty::Any) => (self.expr(&ty, depth)?, ty),
                    _ => self.source(&|_| true, depth)?,
                };
                self.observe(value, &ty)
            }
            0..=7 => {
                let (place, ty) = self.place(depth - 1)?;
                Some(place.store(self.expr(&ty, depth.max(0))?))
            }
            8 => self.source(&|it| *it == Ty::Unit, depth).map(|it| it.0),
            9 | 10 => {
                let (test, then) = (self.expr(&Ty::Bool, depth)?, self.command(depth - 1)?);
                Some(Expr::If(Box::new(test), Box::new(then), None))
            }
            _ => self.scoped(|it| it.repeat(depth - 1)),
        }
    }

    fn repeat(&mut self, depth: i32) -> Option<Expr> {
        let (name, at) = (Name::new("i"), self.scope.len());
        self.bind(name, Ty::Int, Role::Counter);
        let step = self.variable(at).store(Expr::binary(Add, self.content(at), Expr::Int(1)));
        let mut test =
            Expr::binary(Less, self.content(at), Expr::Int(self.dice.one_of(&[2, 3, 1, 0])));
        let ty = if self.dice.percent(25) { Ty::Int } else { Ty::Unit };
        let mut body = self.scoped(|it| it.sequence(1, &ty, depth))?;
        match self.dice.percent(30) {
            true => test = Expr::Block(vec![step, test]),
            false => body.insert(0, step),
        }
        let start = Expr::Local(Mutability::Var, name, None, Some(Box::new(Expr::Int(0))));
        Some(Expr::Block(vec![start, Expr::While(Box::new(test), Box::new(Expr::Block(body)))]))
    }

    /// Declares a local. A `val` that is given a cell is another name for it.
    pub(super) fn local(&mut self, depth: i32) -> Option<Vec<Expr>> {
        let name = Name::new(self.dice.one_of(VARIABLES));
        let local =
            |mutability, ty, value| Expr::Local(mutability, name, ty, Some(Box::new(value)));
        if self.dice.percent(10)
            && let Some((cell, ty)) = self.cell(&|_| true)
        {
            self.bind(name, ty, Role::Cell);
            return Some(vec![local(Mutability::Val, None, cell)]);
        }
        let ty = self.ty();
        if self.dice.percent(6) {
            self.bind(name, ty.clone(), Role::Cell);
            let store = self.variable(self.scope.len() - 1).store(self.expr(&ty, depth)?);
            return Some(vec![Expr::Local(Mutability::Var, name, Some(ty), None), store]);
        }
        let value = self.expr(&ty, depth)?;
        let is_stated = matches!(ty, Ty::Any | Ty::Declared(_)) || self.dice.percent(20);
        let (mutability, role) =
            self.dice.one_of(&[(Mutability::Var, Role::Cell), (Mutability::Val, Role::Value)]);
        self.bind(name, ty.clone(), role);
        Some(vec![local(mutability, is_stated.then_some(ty), value)])
    }

    /// A local, a command, or a value that is dropped.
    pub(super) fn item(&mut self, depth: i32) -> Option<Vec<Expr>> {
        match self.dice.below(10) {
            0..=2 => self.local(depth),
            3 => self.call(&|_| true, depth - 1).map(|it| vec![it.0]),
            _ => self.command(depth).map(|it| vec![it]),
        }
    }

    /// At least so many items are tried, and then comes the value.
    fn sequence(&mut self, least: usize, ty: &Ty, depth: i32) -> Option<Vec<Expr>> {
        let count = if self.effort == 0 { 0 } else { least + self.dice.one_of(&[0, 0, 1]) };
        let items = (0..count).flat_map(|_| self.tentatively(|it| it.item(depth)));
        let mut items: Vec<Expr> = items.flatten().collect();
        items.push(self.expr(ty, depth)?);
        Some(items)
    }

    /// The body of a method or a function. An integer result often depends on every integer in view.
    pub(super) fn body(&mut self, result: &Ty, depth: i32) -> Option<Vec<Expr>> {
        let mut body = self.sequence(0, result, depth.min(1))?;
        let is_number =
            |&at: &usize| self.scope[at].ty == Ty::Int && self.scope[at].role != Role::Sum;
        let numbers: Vec<usize> = (0..self.scope.len()).rev().filter(is_number).take(5).collect();
        if *result == Ty::Int && self.dice.percent(50) {
            let value = numbers.into_iter().fold(body.pop()?, |value, at| {
                Expr::binary(
                    Subtract,
                    Expr::binary(Multiply, value, Expr::Int(3)),
                    self.content(at),
                )
            });
            body.push(value);
        }
        Some(body)
    }

    pub(super) fn parameters(&mut self, signature: &Signature) -> Vec<Name> {
        let names = VARIABLES.iter().cycle().skip(self.dice.below(VARIABLES.len()));
        let names: Vec<Name> =
            names.take(signature.parameters.len()).map(|&it| Name::new(it)).collect();
        for (&name, ty) in names.iter().zip(&signature.parameters).rev() {
            self.bind(name, ty.clone(), Role::Value);
        }
        names
    }

    /// Folds the value, or an integer that depends on it, into the sum. `ty` is its very type.
    pub(super) fn observe(&mut self, mut value: Expr, ty: &Ty) -> Option<Expr> {
        let (table, mut ty) = (self.table, ty);
        for _ in 0..6 {
            (value, ty) = match ty {
                // The value comes first, since it may add to the sum itself.
                Ty::Int => {
                    let earlier = Expr::binary(Multiply, Expr::Int(31), self.content(0));
                    return Some(self.variable(0).store(Expr::binary(Add, value, earlier)));
                }
                Ty::Unit => return Some(value),
                Ty::Bool => (value.choose(Expr::Int(1), Expr::Int(2)), &Ty::Int),
                Ty::Any => (Expr::binary(Equal, value, self.expr(ty, 0)?), &Ty::Bool),
                Ty::Function(it) => {
                    (Expr::Apply(Box::new(value), self.arguments(&it.parameters, 0)?), &it.result)
                }
                &Ty::Declared(class) => {
                    let field =
                        self.dice.pick(table.fields.iter().filter(|it| table.has(class, it.0)));
                    let method =
                        self.dice.pick(table.methods.iter().filter(|it| table.has(class, it.0)));
                    match (field, method.filter(|_| field.is_none() || self.dice.percent(60))) {
                        (_, Some((name, it))) => {
                            let arguments = self.arguments(&it.parameters, 0)?;
                            (Expr::Call(Box::new(value), *name, arguments), &it.result)
                        }
                        (Some((name, ty)), _) => (Expr::Field(Box::new(value), *name).load(), ty),
                        _ => (value, &Ty::Any),
                    }
                }
            };
        }
        None
    }
}
