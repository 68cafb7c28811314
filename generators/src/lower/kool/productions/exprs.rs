//! Well-typed expressions. One that reaches into objects, arrays and methods is a *path*: it is
//! planned on types alone, and gets its arguments only once it leads to a type that is wanted.

use std::rc::Rc;

use super::classes::rank;
use super::syntax::{Expr, OBJECT, Signature, Ty};
use super::{Author, COUNTERS, Input, literals};
use crate::portable::Name;
use crate::portable::Operator::*;

/// Arguments go on below depth 0, since an object has no literal. They end here.
const FLOOR: i32 = -2;

enum Step {
    /// From nothing.
    New(Name, Rc<Signature>),
    Cast(Name),
    Member(Name),
    Index,
    Call(Rc<Signature>),
}

impl Author<'_> {
    /// An expression of this type or a subtype.
    pub(super) fn expr(&mut self, ty: &Ty, depth: i32) -> Option<Expr> {
        let is_plain = matches!(ty, Ty::Int | Ty::Bool | Ty::Text);
        if depth > 0 && *ty != Ty::Void && self.dice.percent(5) {
            let assignment = self.assignment(|it| it == ty, depth - 1);
            return assignment.or_else(|| self.expr(ty, 0));
        }
        let paths = if self.classes.0.is_empty() { 30 } else { 55 };
        if !is_plain || self.dice.percent(if depth < 0 { 25 } else { paths }) {
            let classes = self.classes;
            let path = self.path(|it| classes.conforms(it, ty), depth - 1);
            if path.is_some() || !is_plain {
                return path.map(|it| it.0).or_else(|| self.fresh(ty, depth - 1));
            }
        }
        let compound = match ty {
            _ if depth <= 0 || !self.dice.percent(80) => None,
            Ty::Int => self.arithmetic(depth - 1),
            Ty::Bool => self.test(depth - 1),
            _ => Some(Expr::binary(Add, self.expr(ty, depth - 1)?, self.expr(ty, depth - 1)?)),
        };
        compound.or_else(|| Some(self.literal(ty)))
    }

    /// A new object of this type, or a method of one.
    fn fresh(&mut self, ty: &Ty, depth: i32) -> Option<Expr> {
        let classes = self.classes;
        let fits = |it: &Ty| classes.conforms(it, ty);
        let candidates = classes.0[..self.here.makes].iter().filter_map(|class| {
            let member = class.members.iter().find(|it| fits(&it.1)).map(|it| it.0);
            let is_itself = fits(&Ty::Class(class.name));
            (is_itself || member.is_some()).then_some((class.name, member.filter(|_| !is_itself)))
        });
        let (class, member) = self.dice.pick(candidates).filter(|_| depth >= FLOOR)?;
        let Ty::Function(signature) = classes.member(class, class)? else { return None };
        let object = Expr::New(class, self.arguments(signature, depth)?);
        Some(member.into_iter().fold(object, |it, name| Expr::Member(Box::new(it), name)))
    }

    fn literal(&mut self, ty: &Ty) -> Expr {
        match ty {
            Ty::Bool => Expr::Bool(self.dice.percent(50)),
            Ty::Text if self.dice.percent(self.theme.wide) => {
                let characters = literals::characters(&mut self.dice);
                literals::text(&mut self.dice, characters)
            }
            Ty::Text => Expr::text(self.dice.one_of(&["a", "b", "c", "d", "e", ""])),
            _ if self.input == Input::Unread && self.dice.percent(45) => Expr::Read,
            _ => Expr::Int(literals::integer(&mut self.dice, self.theme.wide)),
        }
    }

    /// Two operands. The second is often the first again, or next to it.
    fn pair(&mut self, ty: &Ty, depth: i32) -> Option<(Expr, Expr)> {
        if *ty == Ty::Int && self.dice.percent(self.theme.wide / 4) {
            return Some(literals::corners(&mut self.dice));
        }
        let left = self.expr(ty, depth)?;
        let right = match (&left, self.dice.percent(35).then(|| self.dice.below(4))) {
            (_, None) => self.expr(ty, depth)?,
            (Expr::Int(number), Some(1)) => Expr::Int(-number),
            (Expr::Int(number), Some(2)) => Expr::Int(number + self.dice.one_of(&[1, -1])),
            (Expr::Text(whole, _), Some(1..)) => {
                let cut = self.dice.pick(whole.char_indices()).map_or(0, |it| it.0);
                let [head, tail] = [&whole[..cut], &whole[cut..]];
                let head = literals::text(&mut self.dice, head.into());
                Expr::binary(Add, head, literals::text(&mut self.dice, tail.into()))
            }
            _ => left.clone(),
        };
        Some((left, right))
    }

    fn arithmetic(&mut self, depth: i32) -> Option<Expr> {
        Some(match self.dice.below(14) {
            0..=9 => {
                let operator = self.dice.one_of(&[Add, Subtract, Multiply, Divide, Remainder]);
                let (left, right) = self.pair(&Ty::Int, depth)?;
                Expr::binary(operator, left, right)
            }
            10 => Expr::Negate(Box::new(self.expr(&Ty::Int, depth)?)),
            11 => Expr::SizeOf(Box::new(self.path(|it| matches!(it, Ty::Array(_)), depth)?.0)),
            _ => self.increment(depth)?,
        })
    }

    fn test(&mut self, depth: i32) -> Option<Expr> {
        Some(match self.dice.below(10) {
            0..=2 if !self.classes.0.is_empty() => {
                let (object, _) = self.path(|it| matches!(it, Ty::Class(_)), depth)?;
                Expr::InstanceOf(Box::new(object), self.class_or_object())
            }
            0..=3 => {
                let operator = self.dice.one_of(&[Less, LessOrEqual, Greater, GreaterOrEqual]);
                let (left, right) = self.pair(&Ty::Int, depth)?;
                Expr::binary(operator, left, right)
            }
            4..=6 => self.equality(depth)?,
            7 => Expr::Not(Box::new(self.expr(&Ty::Bool, depth + 1)?)),
            _ => {
                let left = self.expr(&Ty::Bool, depth)?;
                // An effect shows whether the right side has run, and so does a division by 0.
                let telling = match self.dice.below(4) {
                    0 => None,
                    1 => Some(Expr::binary(Divide, self.expr(&Ty::Int, 0)?, Expr::int(0))),
                    _ => self.increment(0),
                };
                let right = match telling {
                    Some(number) => Expr::binary(Less, number, self.expr(&Ty::Int, 0)?),
                    None => self.expr(&Ty::Bool, depth + 1)?,
                };
                Expr::binary(self.dice.one_of(&[And, Or]), left, right)
            }
        })
    }

    /// `check` wants the very same type on both sides.
    pub(super) fn equality(&mut self, depth: i32) -> Option<Expr> {
        let (left, right) = match self.ty() {
            ty @ (Ty::Int | Ty::Bool | Ty::Text) => self.pair(&ty, depth)?,
            _ => {
                let (left, ty) = self.path(|it| !matches!(it, Ty::Int | Ty::Text), depth)?;
                let way = self.way_back(&left, &ty).filter(|_| self.dice.percent(70));
                (left, way.or_else(|| Some(self.path(|it| *it == ty, depth)?.0))?)
            }
        };
        Some(Expr::binary(self.dice.one_of(&[Equal, NotEqual]), left, right))
    }

    /// A path from a value to another of its type, which is often the same thing again.
    pub(super) fn way_back(&mut self, start: &Expr, ty: &Ty) -> Option<Expr> {
        let ways = (0..8).filter_map(|_| self.path_from((start, ty), |it| it == ty));
        ways.map(|it| it.0).find(|it| matches!(it, Expr::Call(..) | Expr::Member(..)))
    }

    pub(super) fn increment(&mut self, depth: i32) -> Option<Expr> {
        Some(Expr::Increment(Box::new(self.place(|it| *it == Ty::Int, depth)?.0)))
    }

    pub(super) fn assignment(&mut self, wanted: impl Fn(&Ty) -> bool, depth: i32) -> Option<Expr> {
        let (place, ty) = self.place(wanted, depth)?;
        Some(Expr::Assign(Box::new(place), Box::new(self.expr(&ty, depth)?)))
    }

    /// Loops' counters are left alone.
    fn place(&mut self, wanted: impl Fn(&Ty) -> bool, depth: i32) -> Option<(Expr, Ty)> {
        let is_counter =
            |it: &Expr| matches!(it, Expr::Name(name) if COUNTERS.contains(&name.stem));
        (0..3).find_map(|_| {
            self.path(&wanted, depth).filter(|it| it.0.is_place() && !is_counter(&it.0))
        })
    }

    pub(super) fn class_or_object(&mut self) -> Name {
        let class = self.dice.pick(self.classes.names());
        class.filter(|_| !self.dice.percent(8)).unwrap_or(OBJECT)
    }

    /// A path with its static type.
    pub(super) fn path(&mut self, wanted: impl Fn(&Ty) -> bool, depth: i32) -> Option<(Expr, Ty)> {
        (0..8).find_map(|_| {
            let mut steps = Vec::new();
            let (root, ty) = self.root(&mut steps, depth)?;
            self.walk(root, ty, steps, &wanted, depth)
        })
    }

    /// A path that starts with this expression.
    pub(super) fn path_from(
        &mut self,
        (root, ty): (&Expr, &Ty),
        wanted: impl Fn(&Ty) -> bool,
    ) -> Option<(Expr, Ty)> {
        (0..6).find_map(|_| self.walk(root.clone(), ty.clone(), Vec::new(), &wanted, 0))
    }

    fn root(&mut self, steps: &mut Vec<Step>, depth: i32) -> Option<(Expr, Ty)> {
        let classes = self.classes;
        match (self.dice.below(10), self.here.class) {
            (4 | 5, Some(class)) => {
                let (name, ty) = self.member(class, self.here.rank)?;
                self.variable(name).is_none().then_some((Expr::Name(name), ty))
            }
            (6, Some(class)) => Some((Expr::This, Ty::Class(class))),
            // Only through `super` may a method call one of its own name.
            (2 | 7 | 8, Some(class)) => {
                let base = classes.chain(class).next()?.base;
                self.member(base, self.here.rank + 1).map(|(name, ty)| (Expr::Super(name), ty))
            }
            (8 | 9, _) => {
                // The later classes have the longer chains.
                let at = self.dice.below(self.here.makes).max(self.dice.below(self.here.makes));
                let class = classes.0[..self.here.makes].get(at)?.name;
                let Ty::Function(signature) = classes.member(class, class)? else { return None };
                steps.push(Step::New(class, signature.clone()));
                (depth >= FLOOR).then_some((Expr::This, Ty::Class(class)))
            }
            _ => {
                let name = self.dice.pick(self.scope.iter())?.0;
                Some((Expr::Name(name), self.variable(name).filter(|it| **it != Ty::Void)?.clone()))
            }
        }
    }

    /// A field, or a method of a rank below this one.
    fn member(&mut self, class: Name, below: usize) -> Option<(Name, Ty)> {
        // `check` lets a field's initialiser look only into the classes before its own.
        let is_known = self.classes.names().take(self.here.makes).any(|it| it == class);
        let members = self.classes.members(class).filter(|_| is_known || self.here.class.is_some());
        let name = self.dice.pick(members.filter(|it| rank(it.0) < below))?.0;
        Some((name, self.classes.member(class, name)?.clone()))
    }

    fn walk(
        &mut self,
        root: Expr,
        mut ty: Ty,
        mut steps: Vec<Step>,
        wanted: &impl Fn(&Ty) -> bool,
        depth: i32,
    ) -> Option<(Expr, Ty)> {
        let classes = self.classes;
        if let (Ty::Class(own), Expr::Name(_) | Expr::This | Expr::New(..)) = (&ty, &root)
            && self.dice.percent(25)
        {
            let related = |&it: &Name| classes.inherits(it, *own) || classes.inherits(*own, it);
            let class = self.dice.pick(classes.names().filter(related))?;
            steps.push(Step::Cast(class));
            ty = Ty::Class(class);
        }
        let is_end = |ty: &Ty| matches!(ty, Ty::Int | Ty::Bool | Ty::Text | Ty::Void);
        while !(wanted(&ty) && (is_end(&ty) || !self.dice.percent(30))) {
            let (step, next) = match &ty {
                _ if steps.len() > 5 => return None,
                Ty::Class(class) => {
                    self.member(*class, self.here.rank).map(|it| (Step::Member(it.0), it.1))?
                }
                Ty::Array(element) => (Step::Index, (**element).clone()),
                Ty::Function(it) if depth >= FLOOR => (Step::Call(it.clone()), it.result.clone()),
                _ => return None,
            };
            steps.push(step);
            ty = next;
        }
        let path = steps.into_iter().try_fold(root, |path, step| self.take(path, step, depth))?;
        Some((path, ty))
    }

    fn take(&mut self, path: Expr, step: Step, depth: i32) -> Option<Expr> {
        Some(match step {
            Step::New(class, signature) => Expr::New(class, self.arguments(&signature, depth)?),
            Step::Cast(class) => Expr::Cast(class, Box::new(path)),
            Step::Member(name) => Expr::Member(Box::new(path), name),
            Step::Call(signature) => Expr::Call(Box::new(path), self.arguments(&signature, depth)?),
            Step::Index => {
                let index = match depth >= 0 && self.dice.percent(20) {
                    true => self.expr(&Ty::Int, depth)?,
                    false => Expr::int(self.dice.one_of(&[0, 1, 0, 1, 2])),
                };
                self.index(path, index)
            }
        })
    }

    /// `a[i][j]` or `a[i, j]`
    pub(super) fn index(&mut self, array: Expr, index: Expr) -> Expr {
        match array {
            Expr::Index(array, mut indices) if self.dice.percent(60) => {
                indices.push(index);
                Expr::Index(array, indices)
            }
            _ => Expr::Index(Box::new(array), vec![index]),
        }
    }

    pub(super) fn arguments(&mut self, signature: &Signature, depth: i32) -> Option<Vec<Expr>> {
        signature.parameters.iter().map(|ty| self.expr(ty, depth)).collect()
    }
}
