//! Random expressions, statements and methods. The language has no types, so the author goes by
//! what each variable and field is meant to hold, and the model turns down what goes wrong.

use super::syntax::{Block, Expr, Method, SUM, Stmt, THIS};
use super::{Author, Kind, SEEN, Selector, field_kind};
use crate::portable::Name;

/// Some are the names of fields and methods too, and `this` is a name like any other.
const VARIABLES: &[&str] = &["x", "y", "z", "a", "f", "p", "m", "this"];

/// Just past the distance at which correct interpreters differ, and then further.
const NEAR: &[f64] = &[0.0, 0.0, 0.0, 0.0101, -0.0101, 0.02, -0.0625, 0.4, -0.5, 1.0];

impl Author<'_> {
    pub(super) fn name(&mut self) -> Name {
        Name::new(self.dice.one_of(VARIABLES))
    }

    fn kind(&mut self) -> Kind {
        if self.dice.percent(self.theme.objects) { Kind::Object } else { Kind::Number }
    }

    /// The variables that no other hides, with what they hold.
    pub(super) fn visible(&self) -> Vec<(Name, Kind)> {
        let is_last = |&at: &usize| self.scope[at + 1..].iter().all(|it| it.0 != self.scope[at].0);
        (0..self.scope.len()).filter(is_last).map(|at| self.scope[at]).collect()
    }

    /// A variable, more often a recent one.
    pub(super) fn variable(&mut self, kind: Kind) -> Option<Name> {
        let found: Vec<_> = self.visible().into_iter().filter(|it| it.1 == kind).collect();
        found.get(self.dice.below(found.len()).max(self.dice.below(found.len()))).map(|it| it.0)
    }

    /// The course's literals are within ±1000. Some are at or near a number that has been computed.
    fn literal(&mut self) -> f64 {
        let size = match self.dice.percent(self.theme.fractions).then(|| self.dice.below(8)) {
            None => self.dice.one_of(&[0.0, 1.0, 2.0, 3.0, 5.0, 7.0, 12.0]),
            Some(0..=2) if let Some(known) = self.dice.pick(self.known.iter()) => {
                let near = ((known + self.dice.one_of(NEAR)) * 1e9).round() / 1e9;
                return if near == 0.0 || (0.001..=1000.0).contains(&near.abs()) {
                    near
                } else {
                    1.0
                };
            }
            Some(0..=4) => f64::from(self.dice.between(1, 9)) / 10.0,
            Some(5) => self.dice.one_of(&[0.0101, 0.0, 0.011, 0.5, 0.999, 1000.0, 999.999, 0.001]),
            Some(_) => {
                f64::from(self.dice.between(1, 9999)) / self.dice.one_of(&[10.0, 100.0, 1000.0])
            }
        };
        if self.dice.percent(30) { -size } else { size }
    }

    pub(super) fn expr(&mut self, kind: Kind) -> Option<Expr> {
        (0..4).find_map(|_| match (self.dice.below(12), kind) {
            (0, _) => self.variable(kind).map(Expr::Variable),
            (1 | 2, _) => {
                let object = self.variable(Kind::Object)?;
                Some(Expr::Get(object, self.field(kind)?))
            }
            (3..=5, _) if self.theme.objects > 0 => self.call(kind),
            (_, Kind::Object) => {
                self.dice.pick(0..self.shapes.len()).and_then(|at| self.construct(at))
            }
            (3 | 6, _) => Some(Expr::Number(self.literal())),
            (4 | 7 | 8, _) => Some(Expr::Add(self.variable(kind)?, self.variable(kind)?)),
            (5 | 9, _) => Some(Expr::Divide(self.variable(kind)?, self.variable(kind)?)),
            _ => self.test(),
        })
    }

    /// `==` or `isa`, on values of any kinds.
    pub(super) fn test(&mut self) -> Option<Expr> {
        let kind = self.kind();
        let left = self.variable(kind)?;
        if let Some(class) = self.dice.pick(self.shapes.iter()).filter(|_| self.dice.percent(30)) {
            return Some(Expr::Isa(left, class.0));
        }
        let other = if self.dice.percent(15) { self.kind() } else { kind };
        let right = (0..2).filter_map(|_| self.variable(other)).find(|&it| it != left);
        Some(Expr::Equal(left, right.unwrap_or(left)))
    }

    fn field(&mut self, kind: Kind) -> Option<Name> {
        let fields = self.shapes.iter().flat_map(|it| &it.1).copied();
        self.dice.pick(fields.filter(|&it| field_kind(it) == kind))
    }

    /// A number may stand for no object.
    fn argument(&mut self, kind: Kind) -> Option<Name> {
        self.variable(kind)
            .filter(|_| !self.dice.percent(4))
            .or_else(|| self.variable(Kind::Number))
    }

    pub(super) fn construct(&mut self, class: usize) -> Option<Expr> {
        let (name, fields) = &self.shapes[class];
        let given = fields.iter().map(|&it| self.argument(field_kind(it)));
        Some(Expr::New(*name, given.collect::<Option<_>>()?))
    }

    fn call(&mut self, kind: Kind) -> Option<Expr> {
        let selector = self.dice.pick(self.selectors.iter().filter(|it| it.result == kind))?;
        let given =
            selector.parameters.iter().map(|&it| self.argument(it)).collect::<Option<_>>()?;
        Some(Expr::Call(self.variable(Kind::Object)?, selector.name, given))
    }

    /// Its right side sees any earlier variable of the same name.
    pub(super) fn def(&mut self) -> Option<(Name, Expr)> {
        let (name, kind) = (self.name(), self.kind());
        let is_literal = kind == Kind::Number && self.dice.percent(40);
        let value = if is_literal { Expr::Number(self.literal()) } else { self.expr(kind)? };
        self.scope.push((name, kind));
        Some((name, value))
    }

    /// Declarations and statements, in the present scope.
    fn contents(&mut self, stmts: usize, depth: u32) -> Block {
        let defs = (0..self.dice.one_of(&[0, 0, 1, 1, 2])).filter_map(|_| self.def()).collect();
        Block { defs, stmts: (0..stmts).filter_map(|_| self.stmt(depth)).collect() }
    }

    fn block(&mut self, depth: u32) -> Option<Block> {
        let (outer, stmts) = (self.scope.len(), self.dice.one_of(&[1, 1, 2]));
        let mut block = self.contents(stmts, depth);
        if let Some(&(name, Kind::Number)) = self.scope[outer..].last().filter(|_| self.observes) {
            block.stmts.push(Stmt::Observe(name));
        }
        self.scope.truncate(outer);
        (!block.stmts.is_empty()).then_some(block)
    }

    pub(super) fn stmt(&mut self, depth: u32) -> Option<Stmt> {
        let is_compound = depth > 0 && self.dice.percent(self.theme.blocks);
        let kind = self.kind();
        Some(match is_compound.then(|| self.dice.below(8)) {
            None if self.observes && self.dice.percent(15) => {
                Stmt::Observe(self.variable(Kind::Number)?)
            }
            None if self.dice.percent(self.theme.objects) => {
                Stmt::Set(self.variable(Kind::Object)?, self.field(kind)?, self.expr(kind)?)
            }
            None => Stmt::Assign(self.variable(kind)?, self.expr(kind)?),
            Some(0..=3) => {
                let test = match self.dice.below(3) {
                    0 => self.test()?,
                    1 => Expr::Variable(self.variable(kind)?),
                    _ => self.expr(kind)?,
                };
                Stmt::If0(test, self.block(depth - 1)?, self.block(depth - 1)?)
            }
            // The test is worked out anew after each turn, and may come to any value.
            Some(4..=6) => {
                let (flag, next) = (self.variable(kind)?, self.expr(kind)?);
                let test = match self.dice.below(3) {
                    0 => Expr::Variable(flag),
                    1 => self.test()?,
                    _ => self.expr(Kind::Number)?,
                };
                let mut body = self.block(depth - 1)?;
                body.stmts.push(Stmt::Assign(flag, next));
                Stmt::While0(test, body)
            }
            Some(_) if self.observes => {
                repeat(self.dice.between(1, 3), Vec::new(), self.block(depth - 1)?)
            }
            Some(_) => return None,
        })
    }

    /// Multiplies or divides a variable by up to 10⁴⁴.
    pub(super) fn rescale(&mut self) -> Option<Stmt> {
        let name = self.variable(Kind::Number)?;
        let divisor = self.dice.one_of(&[0.0125, 0.015625, -0.02, 0.1, 1000.0, 512.0]);
        Some(scale(name, divisor, self.dice.between(3, 23)))
    }

    /// Makes a variable the head of a list of objects, mostly alike, which may end in a cycle.
    pub(super) fn chain(&mut self, head: Name, model: &Expr) -> Option<Stmt> {
        let Expr::New(class, given) = model else { return None };
        let at = self.shapes.iter().position(|it| it.0 == *class)?;
        let fields = self.shapes[at].1.iter().enumerate();
        let (slot, &link) =
            self.dice.pick(fields.filter(|it| field_kind(*it.1) == Kind::Object))?;
        let (last, length) = (Name::new("last"), self.dice.one_of(&[1, 2, 3, 2, 4, 6]));
        let closes = self.dice.percent(80).then(|| length - self.dice.one_of(&[0, 0, 1]));
        let mut stmts = vec![Stmt::Assign(head, Expr::Variable(last))];
        for count in 1..=length {
            if count > 1 {
                let mut given = given.clone();
                if self.dice.percent(12) {
                    let odd = self.dice.below(given.len());
                    given[odd] = self.variable(Kind::Number)?;
                }
                given[slot] = head;
                stmts.push(Stmt::Assign(head, Expr::New(*class, given)));
            }
            if closes == Some(count) {
                stmts.push(Stmt::Set(last, link, Expr::Variable(head)));
            }
        }
        Some(nest(Block { defs: vec![(last, model.clone())], stmts }))
    }

    pub(super) fn method(&mut self, selector: &Selector) -> Option<Method> {
        let names = VARIABLES.iter().cycle().skip(self.dice.below(VARIABLES.len()));
        let parameters: Vec<Name> =
            names.take(selector.parameters.len()).map(|&it| Name::new(it)).collect();
        self.scope = parameters.iter().copied().zip(selector.parameters.iter().copied()).collect();
        self.scope.push((THIS, Kind::Object));
        let stmts = self.dice.one_of(&[0, 0, 1, 1, 2]);
        let body = self.contents(stmts, 1);
        Some(Method { name: selector.name, parameters, body, result: self.expr(selector.result)? })
    }

    /// Adds a variable's number to the sum, after bringing it to a size that counts there.
    pub(super) fn observe_number(name: Name, number: f64) -> Vec<Stmt> {
        let digits = if number == 0.0 { 0.0 } else { number.abs().log10() };
        let rescaled = match digits {
            4.0.. => Some(scale(name, 1000.0, (digits / 3.0) as i32)),
            ..-3.0 => Some(scale(name, 0.0125, (digits / -1.9) as i32)),
            _ => None,
        };
        rescaled.into_iter().chain([Stmt::Observe(name)]).collect()
    }

    /// Adds to the sum what a field or a method of the object gives.
    pub(super) fn observe_object(&mut self, object: Name) -> Option<Vec<Stmt>> {
        let value = match self.dice.below(3) {
            0 if let Some(Expr::Call(_, name, given)) = self.call(Kind::Number) => {
                Expr::Call(object, name, given)
            }
            1 => Expr::Equal(object, self.variable(Kind::Object).filter(|&it| it != object)?),
            _ => Expr::Get(object, self.field(Kind::Number)?),
        };
        Some(observe(value))
    }
}

pub(super) fn observe(value: Expr) -> Vec<Stmt> {
    vec![Stmt::Assign(SEEN, value), Stmt::Observe(SEEN)]
}

/// Only a branch or a loop's body can be a block. The other branch needs the sum in scope.
fn nest(block: Block) -> Stmt {
    let idle = Stmt::Assign(SUM, Expr::Variable(SUM));
    Stmt::If0(Expr::Number(0.0), block, vec![idle].into())
}

/// Runs the body so many times, after these declarations.
fn repeat(turns: i32, mut defs: Vec<(Name, Expr)>, mut body: Block) -> Stmt {
    let [left, step, done] = ["left", "step", "done"].map(Name::new);
    defs.extend([(left, turns), (step, -1), (done, 0)].map(|it| (it.0, Expr::Number(it.1.into()))));
    let [stop, go_on] = [step, done].map(|it| vec![Stmt::Assign(done, Expr::Variable(it))].into());
    body.stmts.push(Stmt::Assign(left, Expr::Add(left, step)));
    body.stmts.push(Stmt::If0(Expr::Variable(left), stop, go_on));
    nest(Block { defs, stmts: vec![Stmt::While0(Expr::Variable(done), body)] })
}

fn scale(name: Name, divisor: f64, turns: i32) -> Stmt {
    let by = Name::new("by");
    let body = vec![Stmt::Assign(name, Expr::Divide(name, by))];
    repeat(turns, vec![(by, Expr::Number(divisor))], body.into())
}
