//! Types, and a random hierarchy whose members hide and override each other.

use std::cell::Cell;
use std::rc::Rc;

use super::syntax::{Block, Class, Classes, Declarator, Expr, Method, OBJECT, Signature, Stmt, Ty};
use super::{Author, Kind, VARIABLES};
use crate::generate::Dice;
use crate::portable::Name;

const CLASSES: &[&str] = &["Ka", "Kb", "Kc", "Kd", "Ke", "Kf"];
const FIELDS: &[&str] = &["f", "g"];
const METHODS: &[&str] = &["get", "m", "run"];

/// A field that the constructor is to fill, with the type and the dimensions of what is unset.
type Unset<'t> = (Name, &'t Ty, usize);

/// A method names only members of a lower rank, which keeps most calls from going round for ever.
pub(super) fn rank(member: Name) -> usize {
    match METHODS.iter().position(|&it| it == member.stem) {
        Some(at) => 1 + at,
        None if FIELDS.contains(&member.stem) => 0,
        None => 1 + METHODS.len(),
    }
}

/// Classes with no members yet, mostly in one chain. `serial` keeps their names from any others'.
pub(super) fn hierarchy(dice: &mut Dice, count: usize, serial: u32) -> Classes {
    let name = |at: usize| Name::new(CLASSES[at]).numbered(serial);
    let class = |at: usize| {
        let base = if dice.percent(20) { dice.below(at + 1) } else { at };
        let base = base.checked_sub(1).map_or(OBJECT, name);
        Class { name: name(at), base, members: Vec::new(), body: Vec::new() }
    };
    Classes((0..count).map(class).collect())
}

impl Author<'_> {
    /// A type of the theme's.
    pub(super) fn ty(&mut self) -> Ty {
        let classes = self.classes;
        match self.dice.one_of(self.theme.kinds) {
            Kind::Int => Ty::Int,
            Kind::Bool => Ty::Bool,
            Kind::Text => Ty::Text,
            Kind::Object if self.here.makes > 0 => {
                Ty::Class(classes.0[self.dice.below(self.here.makes)].name)
            }
            Kind::Object => Ty::Int,
            // Arrays are invariant, so only those of a type that is in use can be passed around.
            Kind::Array => {
                let known = self.scope.iter().map(|it| &it.1).chain(self.member_types());
                let known: Vec<Ty> =
                    known.filter(|it| matches!(it, Ty::Array(_))).cloned().collect();
                match self.dice.pick(known.into_iter()).filter(|_| self.dice.percent(50)) {
                    Some(known) => known,
                    None => self.array_type(),
                }
            }
            Kind::Function => {
                let members = classes.0.iter().flat_map(|it| &it.members).chain(&self.scope);
                let is_method = |it: &&(Name, Ty)| {
                    METHODS.contains(&it.0.stem) && matches!(it.1, Ty::Function(_))
                };
                let method = self.dice.pick(members.filter(is_method)).cloned();
                method.map_or(Ty::Int, |it| self.vary(&it.1, true))
            }
        }
    }

    fn member_types(&self) -> impl Iterator<Item = &Ty> {
        let types = self.classes.0.iter().flat_map(|it| &it.members).map(|it| &it.1);
        types.flat_map(|ty| match ty {
            Ty::Function(signature) => &signature.parameters[..],
            _ => std::slice::from_ref(ty),
        })
    }

    fn array_type(&mut self) -> Ty {
        let element = (0..4).map(|_| self.ty()).find(|it| !matches!(it, Ty::Array(_)));
        let dimensions = self.dice.one_of(&[1, 1, 1, 2, 2, 3]);
        (0..dimensions).fold(element.unwrap_or(Ty::Int), |ty, _| Ty::Array(Rc::new(ty)))
    }

    /// The type itself, or one above it or below it.
    pub(super) fn vary(&mut self, ty: &Ty, upward: bool) -> Ty {
        let classes = self.classes;
        match ty {
            &Ty::Class(own) if self.dice.percent(60) => {
                let fits = |&it: &Name| match upward {
                    true => classes.inherits(own, it),
                    false => classes.inherits(it, own),
                };
                Ty::Class(self.dice.pick(classes.names().filter(fits)).unwrap_or(own))
            }
            Ty::Function(signature) => Ty::Function(Rc::new(Signature {
                parameters: signature.parameters.iter().map(|it| self.vary(it, !upward)).collect(),
                result: self.vary(&signature.result, upward),
            })),
            _ => ty.clone(),
        }
    }

    /// The members of a class, given those of the classes before it. Its constructor is the last.
    pub(super) fn members(&mut self, at: usize) -> Vec<(Name, Ty)> {
        let classes = self.classes;
        let Class { name: class, base, .. } = classes.0[at];
        let share = if at == 0 { 65 } else { 25 + 60 / classes.0.len() };
        for name in FIELDS.iter().chain(METHODS).map(|&it| Name::new(it)) {
            if !self.dice.percent(share) {
                continue;
            }
            // What a field holds is made before the object is.
            self.here.makes = if rank(name) == 0 { at } else { classes.0.len() };
            let ty = match (rank(name), classes.member(base, name)) {
                (0, Some(hidden)) if self.dice.percent(70) => hidden.clone(),
                (0, _) => self.ty(),
                (_, Some(Ty::Function(inherited)))
                    if classes.conforms(&Ty::Class(class), &inherited.result)
                        && self.dice.percent(60) =>
                {
                    let parameters = inherited.parameters.clone();
                    Ty::Function(Rc::new(Signature { parameters, result: Ty::Class(class) }))
                }
                (_, Some(inherited)) => self.vary(inherited, false),
                (_, None) => {
                    let result = match self.dice.below(7) {
                        0 => Ty::Void,
                        1 => Ty::Class(class),
                        _ => self.ty(),
                    };
                    self.signature(&[0, 0, 0, 1, 1, 1, 2, 2, 3, 5], result)
                }
            };
            self.scope.push((name, ty));
        }
        self.here.makes = at;
        let constructor = self.signature(&[0, 0, 0, 1, 1, 2], Ty::Void);
        self.scope.drain(..).chain([(class, constructor)]).collect()
    }

    fn signature(&mut self, counts: &[usize], result: Ty) -> Ty {
        let count = self.dice.one_of(counts);
        let parameter = |_| if self.dice.percent(15 * count) { Ty::Int } else { self.ty() };
        Ty::Function(Rc::new(Signature { parameters: (0..count).map(parameter).collect(), result }))
    }

    /// A field's initialiser sees only the fields before it. One that cannot have any is left to
    /// the constructor.
    pub(super) fn class_body(&mut self, at: usize) -> Block {
        let class = &self.classes.0[at];
        let (mut body, mut unset) = (Block::new(), Vec::new());
        for (name, ty) in &class.members {
            self.here.makes = at;
            match ty {
                Ty::Function(signature) if rank(*name) > 0 => {
                    self.scope.clear();
                    let method = self.scoped(|it| it.method(class, *name, signature, &unset));
                    body.push(Stmt::Method(Rc::new(method)));
                }
                // `check` allows no loop outside a method.
                Ty::Array(_) if let Some((array, element, dimensions)) = self.array(*name, ty) => {
                    body.push(array);
                    self.scope.push((*name, Ty::Void));
                    unset.push((*name, element, dimensions));
                }
                _ if !self.dice.percent(25)
                    && !matches!(ty, Ty::Array(_))
                    && let Some(declaration) = self.declare(*name, ty) =>
                {
                    body.extend(declaration);
                    if matches!(ty, Ty::Int | Ty::Text) && self.dice.percent(12) {
                        body.push(Stmt::Print(vec![Expr::Name(*name)]));
                    }
                }
                _ => {
                    body.push(Stmt::Declare(ty.clone(), vec![(*name, Declarator::Unset)]));
                    self.scope.push((*name, Ty::Void));
                    unset.push((*name, ty, 0));
                }
            }
        }
        body
    }

    fn method(
        &mut self,
        class: &Class,
        name: Name,
        signature: &Rc<Signature>,
        unset: &[Unset],
    ) -> Method {
        let first = self.dice.below(VARIABLES.len());
        let names = VARIABLES.iter().cycle().skip(first).map(|&it| Name::new(it));
        let parameters: Vec<Name> = names.take(signature.parameters.len()).collect();
        self.scope.extend(parameters.iter().copied().zip(signature.parameters.iter().cloned()));
        (self.here.class, self.here.rank) = (Some(class.name), rank(name));
        self.here.result = Some(signature.result.clone());
        let mut body = match name == class.name {
            true => self.set_up(class, unset),
            false => {
                self.here.makes = self.classes.0.len();
                Block::new()
            }
        };
        let is_command = signature.result == Ty::Void && name != class.name;
        if self.dice.percent(if is_command { 80 } else { 10 + 12 * parameters.len() }) {
            let shown = self.scope.iter().filter(|it| matches!(it.1, Ty::Int | Ty::Text));
            let mark = Expr::text(&class.name.stem[1..]);
            body.push(Stmt::Print(shown.map(|it| Expr::Name(it.0)).chain([mark]).collect()));
        }
        let busy = if name == class.name { 0 } else { 25 + 40 * usize::from(is_command) };
        if name != class.name && self.dice.percent(self.theme.jumps) {
            body.extend(self.tentatively(|it| it.attempt(0)).into_iter().flatten());
        } else if self.dice.percent(busy + self.theme.jumps) {
            body.extend(self.stmts(2, 1));
        }
        if self.dice.percent(if name == class.name { 25 } else { 50 }) {
            body.extend(self.inherited(class, name).into_iter().flatten());
        }
        // A method of any type may end with no result.
        if signature.result != Ty::Void && !self.dice.percent(3) {
            let is_fluent = self.classes.conforms(&Ty::Class(class.name), &signature.result);
            let this = (is_fluent && self.dice.percent(50)).then_some(Expr::This);
            let result = this.or_else(|| self.expr(&signature.result, 1));
            body.extend(result.map(|it| Stmt::Return(Some(it))));
        }
        let (owner, signature) = (class.name, signature.clone());
        Method { owner, name, signature, parameters, body, runs: Cell::new(false) }
    }

    /// Shows what the overridden method gives, or else a field through `super`.
    fn inherited(&mut self, class: &Class, name: Name) -> Option<Block> {
        let Some(Ty::Function(signature)) = self.classes.member(class.base, name) else {
            let field = Name::new(self.dice.one_of(FIELDS));
            return self.show(Expr::Super(field), self.classes.member(class.base, field)?);
        };
        let call = Expr::Call(Box::new(Expr::Super(name)), self.arguments(signature, -1)?);
        self.show(call, &signature.result)
    }

    /// Nothing chains constructors, so one may call its base's, which is a method like any other.
    fn set_up(&mut self, class: &Class, unset: &[Unset]) -> Block {
        let mut body = Block::new();
        for &(field, ty, dimensions) in unset {
            let place = match self.variable(field).is_some() || self.dice.percent(30) {
                true => Expr::Member(Box::new(Expr::This), field),
                false => Expr::Name(field),
            };
            body.extend(self.fill(place, ty, dimensions).into_iter().flatten());
        }
        if let Some(Ty::Function(signature)) = self.classes.member(class.base, class.base)
            && self.dice.percent(75)
            && let Some(arguments) = self.arguments(signature, -1)
        {
            let callee = if self.dice.percent(50) { Expr::Name } else { Expr::Super };
            body.push(Stmt::Do(Expr::Call(Box::new(callee(class.base)), arguments)));
        }
        body
    }
}
