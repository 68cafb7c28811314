//! Statements.

use super::super::Topic::{self, *};
use super::super::library::{self, EXCEPTION, OBJECT, THROWABLE};
use super::super::table::{ClassId, LocalId, Type};
use super::super::tree::{Block, Clause, Expr, Kind, Place, Stmt, completes};
use super::super::value::{Binary, Value};
use super::Builder;
use super::expr::FORMS;

/// The numbers are how deep expressions, and statements, may nest in it.
type Form = fn(&mut Builder, i32, i32) -> Option<Block>;

const STATEMENTS: &[(Topic, usize, Form)] = &[
    (Operators, 10, Builder::computation),
    (Strings, 10, Builder::computation),
    (Fields, 10, Builder::computation),
    (Arrays, 10, Builder::computation),
    (Arrays, 3, |b, _, _| b.sweep()),
    (Calls, 7, Builder::computation),
    (Objects, 10, Builder::computation),
    (Types, 10, Builder::computation),
    (Library, 10, Builder::computation),
    (Calls, 3, |b, depth, _| Some(vec![Stmt::Do(b.call(Type::VOID, depth - 1)?)])),
    (Stores, 10, Builder::update),
    (Stores, 1, |b, depth, _| b.here.class.and_then(|_| b.declaration(depth))),
    (Grids, 1, |b, _, _| b.dwells_on(Grids).then(|| b.grid())?),
    (Decimals, 1, |b, _, _| b.dwells_on(Decimals).then(|| b.decimals())),
    (Branches, 4, Builder::branch),
    (Branches, 8, Builder::repetition),
    (Jumps, 6, Builder::jump),
    (Exceptions, 7, Builder::handling),
    (Exceptions, 4, Builder::throw),
];

pub(super) fn assign(local: LocalId, operator: Option<Binary>, right: Expr, ty: Type) -> Expr {
    Expr::new(Kind::Assign(Place::Local(local), operator, Box::new(right)), ty)
}

impl Builder {
    pub(super) fn statement(&mut self, depth: i32, nesting: i32) -> Option<Block> {
        self.retry(|b| b.form(STATEMENTS)(b, depth, nesting))
    }

    /// At most so many statements, and none that `javac` would call unreachable.
    pub(super) fn statements(&mut self, mut block: Block, count: usize, nesting: i32) -> Block {
        for _ in 0..count {
            if completes(&block) {
                block.extend(self.statement(1, nesting).into_iter().flatten());
            }
        }
        block
    }

    /// A block inside a statement. It says when it is entered, or else when it is left.
    fn inner(&mut self, mut block: Block, nesting: i32) -> Block {
        let is_announced = block.is_empty() && self.dice.percent(40);
        block.extend(is_announced.then(|| self.tag(&[])));
        let count = self.dice.one_of(&[1, 1, 1, 2]);
        block = self.scoped(|b| b.statements(block, count, nesting - 1));
        let counter = self.here.read_only.last().map(|&counter| self.read(counter));
        block.extend((completes(&block) && !is_announced).then(|| self.tag(counter.as_slice())));
        block
    }

    /// Prints an expression. Its form is chosen first, and then a type that the form can have.
    fn computation(&mut self, depth: i32, _: i32) -> Option<Block> {
        let form = self.form(FORMS);
        let expr = self.retry(|b| {
            let usual = b.dice.one_of(&[Type::BOOLEAN, Type::BOOLEAN, Type::INT, Type::STRING]);
            let ty = if b.dice.percent(30) { usual } else { b.any_type() };
            form(b, ty, depth - 1)
        })?;
        Some(vec![self.show(expr)])
    }

    /// A store, whose value is printed or dropped. A variable is then read back.
    fn update(&mut self, depth: i32, _: i32) -> Option<Block> {
        let ty = self.any_type();
        let store = self.store(ty, depth - 1)?;
        let place = Self::place_of(&store)
            .filter(|it| self.here.class.is_some() && matches!(it, Place::Local(_)));
        let after = place.cloned().map(|place| self.show(Expr::new(Kind::Read(place), store.ty)));
        let first = if self.dice.percent(60) { self.show(store) } else { Stmt::Do(store) };
        Some([first].into_iter().chain(after).collect())
    }

    pub(super) fn declaration(&mut self, depth: i32) -> Option<Block> {
        // References come more often, since they have no literals, and the deepest arrays most.
        let mut types = [self.any_type(), self.any_type(), self.any_type()];
        types.sort_by_key(|ty| (ty.dimensions, !ty.has_constants()));
        let ty = types[self.dice.one_of(&[2, 2, 1, 0])];
        let local = self.reserve(ty);
        let initial = self.assigned(ty, depth);
        let block = match self.dice.below(12) {
            10 => vec![Stmt::Declare(local, None), Stmt::Do(assign(local, None, initial, ty))],
            11 => {
                let [then, otherwise] = [initial, self.assigned(ty, 0)]
                    .map(|it| vec![Stmt::Do(assign(local, None, it, ty))]);
                vec![Stmt::Declare(local, None), Stmt::If(self.test(), then, otherwise)]
            }
            choice => {
                let variable = &mut self.table[local];
                variable.is_final = choice >= 8;
                let constant =
                    initial.constant.clone().filter(|_| variable.is_final && ty.has_constants());
                variable.constant = constant.map(|it| it.to(ty));
                vec![Stmt::Declare(local, Some(initial))]
            }
        };
        self.here.locals.push(local);
        Some(block)
    }

    /// A condition, which in a loop tends to hold in some rounds only.
    fn test(&mut self) -> Expr {
        let counters = self.here.read_only.iter().filter(|&&it| self.table[it].ty == Type::INT);
        match self.dice.pick(counters.copied()).filter(|_| self.dice.percent(80)) {
            Some(counter) => {
                let operator = self.dice.one_of(&[
                    Binary::Equal,
                    Binary::NotEqual,
                    Binary::Less,
                    Binary::AtLeast,
                ]);
                self.read(counter).binary(operator, Expr::int(self.dice.between(1, 2)))
            }
            None => self.expr(Type::BOOLEAN, 1),
        }
    }

    fn branch(&mut self, _: i32, nesting: i32) -> Option<Block> {
        let test = (nesting > 0).then(|| self.test())?;
        let then = self.inner(Block::new(), nesting);
        let otherwise =
            if self.dice.percent(50) { self.inner(Block::new(), nesting) } else { Block::new() };
        Some(vec![Stmt::If(test, then, otherwise)])
    }

    /// `for (int i = 0; i < count; i++)`
    pub(super) fn counting(
        &mut self,
        count: i32,
        body: impl FnOnce(&mut Self, Expr) -> Option<Block>,
    ) -> Option<Stmt> {
        self.scoped(|b| {
            let counter = b.declare(Type::INT);
            let step =
                Kind::Step { place: Place::Local(counter), by: 1, is_prefix: b.dice.percent(25) };
            b.here.read_only.push(counter);
            b.here.in_loop = true;
            Some(Stmt::Loop {
                start: Some(Box::new(Stmt::Declare(counter, Some(Expr::int(0))))),
                test: Some(b.read(counter).binary(Binary::Less, Expr::int(count))),
                updates: vec![Expr::new(step, Type::INT)],
                body: body(b, b.read(counter))?,
            })
        })
    }

    /// A counting loop, with its counter stepped in the header, in the test or in the body.
    fn repetition(&mut self, _: i32, nesting: i32) -> Option<Block> {
        let count = (nesting > 0).then(|| self.dice.one_of(&[3, 3, 2, 2, 1, 0]))?;
        let mut second = None;
        let counting = self.counting(count, |b, counter| {
            let ty = b.any_type();
            second = match b.dice.below(5) {
                3 => b.store(ty, 0),
                4 => Some(counter.traced()),
                _ => None,
            };
            Some(b.inner(Block::new(), nesting))
        })?;
        let Stmt::Loop { start, test, mut updates, mut body } = counting else { return None };
        let (shape, start_alone) = (self.dice.below(6), *start.clone()?);
        if shape < 3 {
            updates.extend(second);
            return Some(vec![Stmt::Loop { start, test, updates, body }]);
        }
        let mut test = Some(updates.pop()?.binary(Binary::Less, Expr::int(count)));
        updates.extend(second);
        if shape == 5 {
            body.insert(0, Stmt::If(test?, Block::new(), vec![Stmt::Break]));
            let always = Expr::literal("true".to_owned(), Type::BOOLEAN, Value::Boolean(true));
            test = self.dice.percent(50).then_some(always);
        }
        Some(vec![Stmt::Block(vec![start_alone, Stmt::Loop { start: None, test, updates, body }])])
    }

    fn guarded(&mut self, abrupt: Stmt) -> Block {
        vec![if self.dice.percent(55) {
            Stmt::If(self.test(), vec![abrupt], Block::new())
        } else {
            abrupt
        }]
    }

    fn jump(&mut self, depth: i32, _: i32) -> Option<Block> {
        let jump = match (self.dice.below(3), self.here.result) {
            (0, _) if self.here.in_loop => Stmt::Break,
            (1, _) if self.here.in_loop => Stmt::Continue,
            (_, Some(Type::VOID)) => Stmt::Return(None),
            (_, result) => Stmt::Return(Some(self.assigned(result?, depth))),
        };
        Some(self.guarded(jump))
    }

    fn throw(&mut self, depth: i32, nesting: i32) -> Option<Block> {
        // One that nothing encloses would show little.
        (nesting < self.production.nesting || self.here.class.is_some()).then_some(())?;
        let class = self.dice.one_of(&self.exceptions);
        let exception = match self.dice.below(10) {
            0..=5 => self.instance(class, depth - 1)?,
            6..=7 => {
                let caught = self
                    .here
                    .locals
                    .iter()
                    .rev()
                    .find(|&&it| self.is_a(self.table[it].ty, Type::of(THROWABLE)));
                self.read(*caught?)
            }
            8 if self.dice.percent(50) => Expr::null(),
            8 => self.expr(Type::of(class), depth),
            _ => {
                let divisor =
                    self.here.read_only.last().filter(|&&it| self.table[it].ty == Type::INT);
                let divisor = divisor.map_or(Expr::int(0), |&counter| self.read(counter));
                let operator = self.dice.one_of(&[Binary::Divide, Binary::Remainder]);
                return Some(vec![Stmt::println(
                    self.expr(Type::INT, depth - 1).binary(operator, divisor),
                )]);
            }
        };
        let is_checked = exception.ty != Type::NULL && self.table.is_checked(exception.ty.class());
        (self.here.may_throw_checked || !is_checked).then(|| self.guarded(Stmt::Throw(exception)))
    }

    fn handling(&mut self, _: i32, nesting: i32) -> Option<Block> {
        let count = (nesting > 0).then(|| self.dice.one_of(&[1, 1, 0, 0, 2, 2, 3]))?;
        let (mut body, mut clauses) = (Block::new(), Vec::new());
        for _ in 0..count {
            let mut classes: Vec<ClassId> = Vec::new();
            for _ in 0..if self.dice.percent(30) { 2 } else { 1 } {
                let class = self.caught_class()?;
                let mut earlier = clauses.iter().flat_map(|clause: &Clause| &clause.classes);
                if earlier.any(|&it| self.table.derives(class, it))
                    || classes.iter().any(|&it| self.table.related(Type::of(class), Type::of(it)))
                {
                    continue;
                }
                // `javac` wants to see that the block can throw a checked exception.
                if self.table.is_checked(class) && class != THROWABLE && class != EXCEPTION {
                    let mut exception = self.instance(class, 0)?;
                    if self.here.may_throw_checked && self.dice.percent(40) {
                        exception = exception.cast(Type::of(self.table[class].parent?));
                    }
                    let throw = Stmt::Throw(exception);
                    body.push(Stmt::If(self.test(), vec![throw], Block::new()));
                }
                classes.push(class);
            }
            clauses.extend(self.clause(classes, nesting));
        }
        let mut body = self.inner(body, nesting);
        // Left to chance, few exceptions would have a clause.
        let aim = self.dice.pick(clauses.iter().flat_map(|clause| clause.classes.iter().copied()));
        if let Some(aim) = aim.filter(|_| completes(&body) && self.dice.percent(50)) {
            let below = self.exceptions.iter().copied().filter(|&it| self.table.derives(it, aim));
            // A sibling or the parent is what a careless test of the class lets through.
            let (table, parent) = (&self.table, self.table[aim].parent);
            let near = table.all_classes().filter(|&it| {
                (table[it].parent == parent || Some(it) == parent)
                    && table.derives(it, THROWABLE)
                    && !table.is_checked(it)
            });
            let missing = self.dice.percent(35).then(|| self.dice.pick(near)).flatten();
            let class = missing.or_else(|| self.dice.pick(below)).unwrap_or(aim);
            if let Some(exception) = self.instance(class, 0) {
                body.extend(self.guarded(Stmt::Throw(exception)));
            }
        }
        let has_finally = clauses.is_empty() || self.dice.percent(40);
        let finally = has_finally.then(|| self.handler(None, nesting));
        Some(vec![Stmt::Try { body, clauses, finally }])
    }

    fn caught_class(&mut self) -> Option<ClassId> {
        let implicit = self.dice.one_of(&["ArithmeticException", "NullPointerException"]);
        let class = if self.dice.percent(20) {
            library::named(implicit)
        } else {
            self.dice.one_of(&self.exceptions)
        };
        let above = self.dice.one_of(&[0, 0, 1, 1, 2, 3]);
        self.table.lineage(class).take_while(|&it| it != OBJECT).take(above + 1).last()
    }

    fn clause(&mut self, classes: Vec<ClassId>, nesting: i32) -> Option<Clause> {
        let class = classes.iter().copied().reduce(|a, b| self.table.common_ancestor(a, b))?;
        self.scoped(|b| {
            let variable = b.declare(Type::of(class));
            b.table[variable].is_final = classes.len() > 1;
            Some(Clause { classes, variable, handler: b.handler(Some(variable), nesting) })
        })
    }

    fn handler(&mut self, caught: Option<LocalId>, nesting: i32) -> Block {
        let first = match caught {
            Some(caught) if self.dice.percent(40) => self.report(caught),
            _ => self.tag(&[]),
        };
        let mut block = vec![first];
        self.scoped(|b| match b.dice.below(8) {
            0..=2 => block,
            3..=4 => b.statements(block, 1, nesting - 1),
            choice => {
                let abrupt = if choice == 5 { b.jump(0, 0) } else { b.throw(0, -1) };
                block.extend(abrupt.into_iter().flatten());
                block
            }
        })
    }
}
