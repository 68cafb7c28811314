//! Drawing a well-typed program of a production's kind.

mod classes;
mod expr;
mod literals;
mod members;
mod observe;
mod series;
mod stmt;

use super::library::{self, OBJECT, THROWABLE};
use super::model::{Abrupt, State};
use super::table::{ClassId, Code, FieldId, LocalId, Table, Type, Variable};
use super::tree::{Block, Clause, Expr, Kind, Place, Stmt};
use super::{Production, Topic};
use crate::generate::Dice;
use crate::lower::Audience;
use crate::portable::Name;

/// Locals and fields share these, so that they collide. Portable programs have none of them.
const NAMES: &[&str] = &["i", "j", "k", "c", "d", "r", "s", "z"];
/// How often a choice that does not fit is made again.
const TRIES: usize = 8;

pub(super) struct Builder {
    dice: Dice<'static>,
    production: Production,
    audience: Audience,
    /// Tells this aside's classes from those of the program's others.
    serial: u32,
    table: Table,
    /// The types in play.
    types: Vec<Type>,
    /// The exceptions in play.
    exceptions: Vec<ClassId>,
    /// The literals so far. Using them again gives equal operands.
    literals: Vec<Expr>,
    tags: u32,
    here: Context,
}

/// What the code being drawn may do.
#[derive(Clone, Default)]
struct Context {
    class: Option<ClassId>,
    has_this: bool,
    /// The variables in scope that can be read.
    locals: Vec<LocalId>,
    /// The names of all variables in scope.
    taken: Vec<Name>,
    /// Loop counters and the like, which nothing else may change.
    read_only: Vec<LocalId>,
    /// The highest rank of a method that it may call.
    rank: usize,
    /// In an initialiser, the first field that it may not name without a dot.
    unborn: Option<FieldId>,
    /// In code that builds an object, the first class that it may not instantiate.
    too_young: Option<ClassId>,
    /// What a `return` gives, if one is allowed.
    result: Option<Type>,
    in_loop: bool,
    may_throw_checked: bool,
}

pub(super) fn weighted<'i, T>(
    dice: &mut Dice<'_>,
    items: &'i [T],
    weight: impl Fn(&T) -> usize,
) -> &'i T {
    let mut left = dice.below(items.iter().map(&weight).sum());
    let mut is_hit = |item: &&T| left.checked_sub(weight(item)).map(|rest| left = rest).is_none();
    items.iter().find(&mut is_hit).unwrap_or(&items[0])
}

impl Builder {
    pub(super) fn new(
        dice: Dice<'static>,
        production: Production,
        audience: Audience,
        serial: u32,
    ) -> Self {
        Self {
            dice,
            production,
            audience,
            serial,
            table: Table::of_library(),
            types: Vec::new(),
            exceptions: Vec::new(),
            literals: Vec::new(),
            tags: 0,
            here: Context::default(),
        }
    }

    /// The program, and the state that it ends in. Only the statements that `keeps` stay, if the
    /// rest can do without the others.
    pub(super) fn program(mut self, keeps: impl Fn(usize) -> bool) -> (Table, Block, State) {
        self.choose_types();
        self.classes();
        self.here = Context { rank: usize::MAX, ..Context::default() };
        let (mut declarations, mut groups, mut state) =
            (Block::new(), Vec::new(), State::default());
        let is_series = self.dwells_on(Topic::Grids) || self.dwells_on(Topic::Decimals);
        let least = usize::from(self.dwells_on(Topic::Stores));
        for _ in 0..if is_series { 0 } else { least + self.dice.below(3) } {
            declarations
                .extend(self.attempt(&mut state, |b| b.declaration(1)).into_iter().flatten());
        }
        let most = self.production.statements;
        for _ in 0..most - self.dice.below(most / 2 + 1) {
            groups.extend(self.attempt(&mut state, Self::top_statement));
        }
        for stmt in self.survey(&state) {
            groups.extend(self.answered(&mut state, vec![stmt]));
        }

        let kept = groups.iter().enumerate().filter(|&(nth, _)| keeps(nth)).flat_map(|it| it.1);
        let mut block: Block = declarations.iter().chain(kept).cloned().collect();
        if !(0..groups.len()).all(keeps) {
            let mut fewer = State::default();
            match block.chunks(1).try_for_each(|it| fewer.run(it, &self.table, self.audience)) {
                Ok(()) => state = fewer,
                Err(_) => {
                    block = declarations.into_iter().chain(groups.into_iter().flatten()).collect()
                }
            }
        }
        if state.output.ends_with(|last| last != '\n') {
            block.push(Stmt::Print { value: None, ends_line: true });
            state.output.push('\n');
        }
        self.empty_unused_methods(&state);
        (self.table, block, state)
    }

    /// Draws statements until the model has an answer for them.
    fn attempt(
        &mut self,
        state: &mut State,
        draw: fn(&mut Self) -> Option<Block>,
    ) -> Option<Block> {
        self.retry(|b| {
            let before = b.here.clone();
            let block = draw(b).and_then(|block| b.answered(state, block));
            if block.is_none() {
                b.here = before;
            }
            block
        })
    }

    /// Runs the statements. If they throw, they may be given a handler and be run again.
    fn answered(&mut self, state: &mut State, body: Block) -> Option<Block> {
        let mut after = state.clone();
        let exception = match after.run(&body, &self.table, self.audience) {
            Ok(()) => {
                *state = after;
                return Some(body);
            }
            Err(Abrupt::Throw(exception)) => after.heap[exception].ty.class(),
            Err(_) => return None,
        };
        // Most programs should get to the end of their expressions.
        let is_wanted = self.dwells_on(Topic::Exceptions) || self.dice.percent(35);
        if !is_wanted || body.iter().any(|stmt| matches!(stmt, Stmt::Declare(..))) {
            return None;
        }
        let above = if self.dice.percent(25) { self.dice.below(3) } else { 0 };
        let class =
            self.table.lineage(exception).take_while(|&it| it != OBJECT).take(above + 1).last()?;
        // Only what is being caught anyway can throw a checked exception.
        let class = if self.table.is_checked(exception) { THROWABLE } else { class };
        self.retry(|b| {
            let (clauses, mut after) = (vec![b.reporting(class)], state.clone());
            let block = vec![Stmt::Try { body: body.clone(), clauses, finally: None }];
            after.run(&block, &b.table, b.audience).ok()?;
            *state = after;
            Some(block)
        })
    }

    /// A statement of the aside itself, which declares nothing and lets no checked exception out.
    fn top_statement(&mut self) -> Option<Block> {
        let is_guarded = self.table.methods.iter().any(|method| method.signature.throws)
            || self.dwells_on(Topic::Jumps) && self.dice.percent(50);
        let (depth, nesting) = (self.production.depth, self.production.nesting);
        let body = self.scoped(|b| {
            b.here.may_throw_checked = is_guarded;
            b.statement(depth, nesting)
        })?;
        let declares = body.iter().any(|stmt| matches!(stmt, Stmt::Declare(..)));
        Some(if is_guarded || !super::tree::completes(&body) {
            vec![Stmt::Try { body, clauses: vec![self.reporting(THROWABLE)], finally: None }]
        } else if declares {
            vec![Stmt::Block(body)]
        } else {
            body
        })
    }

    /// A clause that only says what it caught.
    fn reporting(&mut self, class: ClassId) -> Clause {
        self.scoped(|b| {
            let variable = b.declare(Type::of(class));
            Clause { classes: vec![class], variable, handler: vec![b.report(variable)] }
        })
    }

    fn choose_types(&mut self) {
        let mut values =
            vec![Type::INT, Type::INT, Type::DOUBLE, Type::CHAR, Type::STRING, Type::BOOLEAN];
        for _ in 0..self.production.value_types {
            self.types.push(values.remove(self.dice.below(values.len())));
        }
        if self.dwells_on(Topic::Strings) {
            self.types.push(Type::STRING);
        }
        let any = |dice: &mut Dice<'_>| {
            ClassId(THROWABLE.0 + dice.below(library::class_count() - THROWABLE.0))
        };
        let first = any(&mut self.dice);
        let near = self.table.all_classes().filter(|&class| {
            let parent = self.table[class].parent;
            class >= THROWABLE && (parent == self.table[first].parent || parent == Some(first))
        });
        self.exceptions = vec![first, self.dice.pick(near).unwrap_or(first), any(&mut self.dice)];
        self.exceptions.push(library::named("RuntimeException"));
    }

    /// A method that never ran need only say so if it does.
    fn empty_unused_methods(&mut self, state: &State) {
        for id in self.table.all_methods().filter(|id| !state.called.contains(id)) {
            let result = match self.table[id].signature.result {
                Type::VOID => None,
                ty if ty.has_constants() => Some(self.literal(ty)),
                _ => Some(Expr::null()),
            };
            if let Code::Written { body, .. } = &mut self.table[id].code {
                body.truncate(1);
                body.extend(result.map(|result| Stmt::Return(Some(result))));
            }
        }
    }
}

/// Choices.
impl Builder {
    fn weight(&self, topic: Topic) -> usize {
        self.production.topics.iter().find(|(own, _)| *own == topic).map_or(1, |it| it.1)
    }

    fn dwells_on(&self, topic: Topic) -> bool {
        self.weight(topic) >= 8
    }

    /// One row of a table of forms, by its topic's weight and its own.
    fn form<F: Copy>(&mut self, forms: &[(Topic, usize, F)]) -> F {
        let topics = self.production.topics;
        let weight = |topic| topics.iter().find(|(own, _)| *own == topic).map_or(1, |it| it.1);
        weighted(&mut self.dice, forms, |&(topic, own, _)| weight(topic) * own).2
    }

    fn retry<T>(&mut self, mut draw: impl FnMut(&mut Self) -> Option<T>) -> Option<T> {
        (0..TRIES).find_map(|_| draw(self))
    }

    fn any_type(&mut self) -> Type {
        self.dice.one_of(&self.types)
    }

    /// A type in play that passes the test.
    fn type_where(&mut self, test: impl Fn(&Table, Type) -> bool) -> Option<Type> {
        let table = &self.table;
        self.dice.pick(self.types.iter().copied().filter(|&ty| test(table, ty)))
    }
}

/// Variables.
impl Builder {
    /// Whatever `draw` declares or allows ends with it.
    fn scoped<T>(&mut self, draw: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.here.clone();
        let drawn = draw(self);
        self.here = outer;
        drawn
    }

    /// A variable that is in scope, but cannot be read yet.
    fn reserve(&mut self, ty: Type) -> LocalId {
        let is_free = |name: &Name| !self.here.taken.contains(name);
        let obscured = self.table.own_classes().map(|class| self.table[class].name).filter(is_free);
        let name = if self.audience.quirks && ty.is_reference() && self.dice.percent(25) {
            self.dice.pick(obscured)
        } else {
            None
        };
        let name = name.or_else(|| (0..).map(|nth| Name::nth(NAMES, nth)).find(is_free));
        let variable = self.variable(name.expect("names do not run out"), ty);
        self.here.taken.push(variable.name);
        self.table.add_local(variable)
    }

    fn variable(&mut self, name: Name, ty: Type) -> Variable {
        let has_late_brackets = ty.is_array() && self.dice.percent(10);
        Variable { name, ty, is_final: false, constant: None, has_late_brackets }
    }

    fn declare(&mut self, ty: Type) -> LocalId {
        let local = self.reserve(ty);
        self.here.locals.push(local);
        local
    }

    fn read(&self, local: LocalId) -> Expr {
        let Variable { ty, constant, .. } = self.table[local].clone();
        Expr { kind: Kind::Read(Place::Local(local)), ty, constant }
    }
}
