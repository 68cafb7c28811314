//! Well-typed statements, and those that print what a value is.

use std::rc::Rc;

use super::syntax::{Block, Declarator, Expr, Stmt, Ty};
use super::{Author, COUNTERS, VARIABLES};
use crate::portable::{Name, Operator};

impl Author<'_> {
    /// A statement, with any that go with it. `depth` is how far blocks may nest in it.
    pub(super) fn stmt(&mut self, depth: i32) -> Option<Block> {
        let theme = self.theme;
        if depth > 0 && self.dice.percent(theme.jumps) {
            return self.attempt(depth - 1);
        }
        if (self.here.in_try || self.here.result.is_some()) && self.dice.percent(theme.jumps) {
            return self.jump();
        }
        if depth > 0 && self.dice.percent(theme.blocks) {
            return self.compound(depth - 1);
        }
        let depth = self.here.depth;
        let done = match self.dice.below(12) {
            0..=3 => {
                let ty = self.ty();
                // What a member means depends on the very type of its object.
                let classes = self.classes;
                let (value, ty) = match ty {
                    Ty::Int | Ty::Bool | Ty::Text => (self.expr(&ty, depth)?, ty),
                    _ if self.dice.percent(15) => (self.assignment(|it| *it == ty, 0)?, ty),
                    _ => self.path(|it| classes.conforms(it, &ty), depth - 1)?,
                };
                return self.show(value, &ty);
            }
            4 => return self.equality(depth - 1).and_then(|it| self.show(it, &Ty::Bool)),
            5 => {
                let values = (0..self.dice.one_of(&[2, 1, 3, 4, 0])).map(|_| {
                    let ty = if self.dice.percent(50) { Ty::Text } else { Ty::Int };
                    self.expr(&ty, depth - 1)
                });
                return Some(vec![Stmt::Print(values.collect::<Option<_>>()?)]);
            }
            6 | 7 => return self.declarations(),
            8 => self.path(|it| *it == Ty::Void, 0).map(|it| it.0).or_else(|| self.increment(0))?,
            _ => self.assignment(|it| *it != Ty::Void, depth - 1)?,
        };
        Some(vec![Stmt::Do(done)])
    }

    /// Up to so many statements, in the present scope.
    pub(super) fn stmts(&mut self, most: usize, depth: i32) -> Block {
        let count = 1 + self.dice.below(most);
        (0..count).flat_map(|_| self.tentatively(|it| it.stmt(depth))).flatten().collect()
    }

    /// If nothing is written, nothing has been declared.
    pub(super) fn tentatively<T>(
        &mut self,
        write: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        let outer = self.scope.len();
        let written = write(self);
        if written.is_none() {
            self.scope.truncate(outer);
        }
        written
    }

    pub(super) fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, here) = (self.scope.len(), self.here.clone());
        let written = write(self);
        self.scope.truncate(outer);
        self.here = here;
        written
    }

    fn block(&mut self, depth: i32) -> Block {
        self.scoped(|it| it.stmts(2, depth))
    }

    fn compound(&mut self, depth: i32) -> Option<Block> {
        let stmt = match self.dice.below(9) {
            0 | 1 => Stmt::Block(self.block(depth)),
            2..=4 => {
                let (test, then) = (self.expr(&Ty::Bool, 1)?, self.block(depth));
                Stmt::If(test, then, if self.dice.percent(50) { self.block(depth) } else { vec![] })
            }
            5 => Stmt::Thread(self.scoped(|it| {
                (it.here.result, it.here.in_try) = (None, false);
                it.stmts(2, depth)
            })),
            _ => self.scoped(|it| it.repeat(depth))?,
        };
        Some(vec![stmt])
    }

    fn counter(&mut self) -> Option<Name> {
        let free =
            COUNTERS.iter().map(|&it| Name::new(it)).find(|&it| self.variable(it).is_none())?;
        self.scope.push((free, Ty::Int));
        Some(free)
    }

    fn repeat(&mut self, depth: i32) -> Option<Stmt> {
        let (counter, turns) = (self.counter()?, self.dice.one_of(&[2, 3, 1, 0]));
        let start = || Stmt::Declare(Ty::Int, vec![(counter, Declarator::Value(Expr::int(0)))]);
        let step = Expr::Increment(Box::new(Expr::Name(counter)));
        let mut body = self.block(depth);
        if self.dice.percent(40) {
            let test = Expr::binary(Operator::LessOrEqual, step, Expr::int(turns));
            return Some(Stmt::Block(vec![start(), Stmt::While(test, body)]));
        }
        if self.quirks && self.dice.percent(40) {
            // A second counter captures the loop's step, so the body takes one of its own.
            body.extend([Stmt::Do(step), start()]);
        }
        (!body.is_empty()).then(|| Stmt::For(counter, Expr::int(turns), body))
    }

    /// A `try` with a handler, or with one for each of several classes.
    pub(super) fn attempt(&mut self, depth: i32) -> Option<Block> {
        let (thrown, mut body) = self.scoped(|author| {
            if author.dice.percent(20) {
                author.here.thrown = author.ty();
            }
            author.here.in_try = true;
            let mut body = if author.dice.percent(60) { author.stmts(2, depth) } else { vec![] };
            let call = (0..3)
                .find_map(|_| author.path(|_| true, 0).filter(|it| matches!(it.0, Expr::Call(..))));
            body.extend(call.map(|it| Stmt::Do(it.0)));
            if body.is_empty() || author.dice.percent(40) {
                body.extend(author.jump().into_iter().flatten());
            }
            (author.here.thrown.clone(), body)
        });
        let is_object = matches!(thrown, Ty::Class(_));
        for mark in &["!", "!!", "!!!"][..1 + self.dice.below(if is_object { 3 } else { 1 })] {
            let caught = if is_object {
                Ty::Class(self.class_or_object())
            } else {
                self.vary(&thrown, true)
            };
            let name = Name::new(self.dice.one_of(VARIABLES));
            let handler = self.scoped(|author| author.handler(name, &caught, mark, depth));
            body = vec![Stmt::Try(body, caught, name, handler)];
        }
        Some(body)
    }

    /// It shows that it has run, with what, and for which object.
    fn handler(&mut self, name: Name, caught: &Ty, mark: &str, depth: i32) -> Block {
        self.scope.push((name, caught.clone()));
        let mut handler = vec![Stmt::Print(vec![Expr::text(mark)])];
        if !matches!(caught, Ty::Class(_)) || self.dice.percent(50) {
            handler.extend(self.show(Expr::Name(name), caught).into_iter().flatten());
        }
        if let Some(class) = self.here.class {
            handler.extend(self.show(Expr::This, &Ty::Class(class)).into_iter().flatten());
        }
        if self.dice.percent(30) {
            handler.extend(self.stmts(1, depth));
        }
        handler
    }

    fn jump(&mut self) -> Option<Block> {
        let jump = match self.here.result.clone().filter(|_| self.dice.percent(50)) {
            Some(Ty::Void) => Stmt::Return(None),
            Some(result) => Stmt::Return(Some(self.expr(&result, 1)?)),
            None => Stmt::Throw(match self.here.thrown.clone() {
                // A handler goes by the current class.
                Ty::Class(_) => match self.path(|it| matches!(it, Ty::Class(_)), 0)? {
                    (object @ (Expr::Name(_) | Expr::New(..)), ty) if self.dice.percent(40) => {
                        let Ty::Class(above) = self.vary(&ty, true) else { return None };
                        Expr::Cast(above, Box::new(object))
                    }
                    (object, _) => object,
                },
                thrown => self.expr(&thrown, 1)?,
            }),
        };
        Some(match self.dice.percent(30) {
            true => vec![Stmt::If(self.expr(&Ty::Bool, 1)?, vec![jump], Vec::new())],
            false => vec![jump],
        })
    }

    /// Variables of one type, or arrays of it. Neighbours share a statement.
    pub(super) fn declarations(&mut self) -> Option<Block> {
        let (ty, mut block) = (self.ty(), Block::new());
        for _ in 0..self.dice.one_of(&[1, 1, 1, 2, 2, 3]) {
            let ty = if self.dice.percent(6) { Ty::Array(Rc::new(ty.clone())) } else { ty.clone() };
            let name = Name::new(self.dice.one_of(VARIABLES));
            for stmt in self.declare(name, &ty)? {
                match (block.last_mut(), stmt) {
                    (Some(Stmt::Declare(first, all)), Stmt::Declare(ty, more)) if *first == ty => {
                        all.extend(more);
                    }
                    (_, stmt) => block.push(stmt),
                }
            }
        }
        Some(block)
    }

    /// Declares a name, and gives it a value or its elements theirs.
    pub(super) fn declare(&mut self, name: Name, ty: &Ty) -> Option<Block> {
        // An initialiser sees the new variable, which has no value yet.
        let value = self.scoped(|author| {
            author.scope.push((name, Ty::Void));
            let is_made = matches!(ty, Ty::Array(_)) && author.dice.percent(60);
            if is_made { None } else { author.expr(ty, author.here.depth - 1) }
        });
        let declare = |declarator| Stmt::Declare(ty.clone(), vec![(name, declarator)]);
        let block = match value {
            Some(value) if self.dice.percent(12) => {
                let assignment = Expr::Assign(Box::new(Expr::Name(name)), Box::new(value));
                vec![declare(Declarator::Unset), Stmt::Do(assignment)]
            }
            Some(value) => vec![declare(Declarator::Value(value))],
            None => self.scoped(|author| {
                let (declaration, element, dimensions) = author.array(name, ty)?;
                author.scope.push((name, Ty::Void));
                let stores = author.fill(Expr::Name(name), element, dimensions)?;
                Some(std::iter::once(declaration).chain(stores).collect())
            })?,
        };
        self.scope.push((name, ty.clone()));
        Some(block)
    }

    /// The declaration of an array, with the type of the elements that it leaves unset and the
    /// number of indices that one takes.
    pub(super) fn array<'t>(&mut self, name: Name, ty: &'t Ty) -> Option<(Stmt, &'t Ty, usize)> {
        let (mut element, mut sizes) = (ty, Vec::new());
        while let Ty::Array(inner) = element
            && (sizes.is_empty() || !self.dice.percent(15))
        {
            element = inner;
            sizes.push(match self.dice.percent(10) {
                true => self.expr(&Ty::Int, 1)?,
                false => Expr::int(self.dice.one_of(&[2, 2, 2, 3, 3, 1, 1, 0])),
            });
        }
        let dimensions = Some(sizes.len()).filter(|&it| it > 0)?;
        let declaration = Stmt::Declare(element.clone(), vec![(name, Declarator::Sizes(sizes))]);
        Some((declaration, element, dimensions))
    }

    /// Stores to each element, or with no dimensions to the place itself.
    pub(super) fn fill(&mut self, place: Expr, element: &Ty, dimensions: usize) -> Option<Block> {
        let outer = self.scope.len();
        self.each_element(place, dimensions, &|author, place| {
            let classes = author.classes;
            let given = author.scope[..outer].iter().map(|it| it.0);
            let fits =
                |&it: &Name| author.variable(it).is_some_and(|ty| classes.conforms(ty, element));
            let given: Vec<Name> = given.filter(fits).collect();
            let given = author.dice.pick(given.into_iter()).filter(|_| author.dice.percent(70));
            let mut value = given.map(Expr::Name).or_else(|| author.expr(element, 0))?;
            // Each integer element gets a value of its own.
            for (counter, _) in author.scope[outer..].iter().filter(|_| *element == Ty::Int) {
                let scaled = Expr::binary(Operator::Multiply, value, Expr::int(3));
                value = Expr::binary(Operator::Add, scaled, Expr::Name(*counter));
            }
            Some(vec![Stmt::Do(Expr::Assign(Box::new(place), Box::new(value)))])
        })
    }

    fn each_element(
        &mut self,
        array: Expr,
        dimensions: usize,
        visit: &dyn Fn(&mut Self, Expr) -> Option<Block>,
    ) -> Option<Block> {
        if dimensions == 0 {
            return visit(self, array);
        }
        self.scoped(|author| {
            let counter = author.counter()?;
            let element = author.index(array.clone(), Expr::Name(counter));
            let body = author.each_element(element, dimensions - 1, visit)?;
            Some(vec![Stmt::For(counter, Expr::SizeOf(Box::new(array)), body)])
        })
    }

    /// Prints the value, or something that depends on it.
    pub(super) fn show(&mut self, value: Expr, ty: &Ty) -> Option<Block> {
        let print = |text| vec![Stmt::Print(vec![Expr::text(text)])];
        let stmt = match ty {
            Ty::Int | Ty::Text => Stmt::Print(vec![value, Expr::text(" ")]),
            Ty::Bool => Stmt::If(value, print("T"), print("F")),
            Ty::Void => Stmt::Do(value),
            // It may not be called where it stands.
            Ty::Function(_) if matches!(value, Expr::Assign(..)) => Stmt::Do(value),
            Ty::Array(element) if value.is_place() && self.dice.percent(55) => {
                return self.each_element(value, 1, &|author, it| author.show(it, element));
            }
            Ty::Class(_)
                if matches!(value, Expr::Name(_))
                    && self.dice.percent(35)
                    && let Some(way) = self.way_back(&value, ty) =>
            {
                return self.show(Expr::binary(Operator::Equal, way, value), &Ty::Bool);
            }
            _ => {
                let is_shown = |it: &Ty| matches!(it, Ty::Int | Ty::Text | Ty::Bool | Ty::Void);
                let is_object = matches!(ty, Ty::Class(_));
                let path = self.path_from((&value, ty), is_shown);
                let (value, ty) = match path.filter(|_| !(is_object && self.dice.percent(15))) {
                    Some(path) => path,
                    None if is_object => {
                        (Expr::InstanceOf(Box::new(value), self.class_or_object()), Ty::Bool)
                    }
                    None => return None,
                };
                return self.show(value, &ty);
            }
        };
        Some(vec![stmt])
    }
}
