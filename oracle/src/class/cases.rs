//! What tells one firing of a rule from another.

use smallvec::{SmallVec, smallvec};

use super::machine::{Cesk, Control, Naming, Task, Value};
use super::rules::Rule;
use super::syntax::{Expr, Name, Stmt, Var};
use crate::contract::cases::numbers::{FLOATS, Float, Operands, Sign, pairs};
use crate::contract::cases::shapes::{Amount, Arity, Count, Position, REACH};
use crate::contract::cases::{self, Catalogue, Listing, Notes, Observe, facets};
use crate::contract::term::ObjectId;

facets! {
    enum Note {
        Operands(left: Kind, right: Kind) "{left} and {right}",
        Numbers(about: Operands) "{about}",
        Value(kind: Kind) "on {kind}",
        Number(kind: Float) "on {kind}",
        Signed(sign: Sign) "on a number that is {sign}",
        Replaces(new: Kind, old: Kind) "{new} replaces {old}",
        Of(form: Form) "of {form}",
        For(place: Place) "as {place}",
        In(frame: Frame) "in {frame}",
        Depth(frames: Amount) "frames below: {frames}",
        Declarations(count: Count) "declarations: {count}",
        Hides "the name hides another",
        Arguments(arity: Arity) "{arity}",
        Argument(position: Position, kind: Kind) "{position} argument is {kind}",
        Repeated "one variable is passed twice",
        PassesReceiver "the receiver is an argument too",
        Objects(count: Amount) "objects so far: {count}",
        Member(position: Position) "{position} of its class",
        Missing "the class lacks the name",
        Holds(kind: Kind) "the field holds {kind}",
        StoresItself "an object is stored in itself",
        Instance "an instance of the class",
        Stranger "an instance of another class",
        Identical "an object and itself",
        Alike(depth: Count) "objects that agree to a depth of {depth}",
        Differ(how: Difference, depth: Count) "objects with {how} at a depth of {depth}",
        PairAgain "a pair of objects is met again",
        LeftAgain "a left object is met again with another partner",
        RightAgain "a right object is met again with another partner",
    }

    enum Kind {
        Number "a number",
        Object "an object",
    }

    enum Difference {
        Class "different classes",
        Number "different numbers",
        Kind "a number against an object",
    }

    enum Form {
        Number "a literal",
        Variable "a variable",
        Add "a sum",
        Divide "a quotient",
        Equal "a comparison",
        New "a `new`",
        GetField "a field",
        Call "a call",
        Isa "an `isa`",
    }

    enum Place {
        Declared "the right side of a declaration",
        Assigned "the right side of an assignment",
        Stored "the right side of a field assignment",
        IfTest "the test of an `if0`",
        WhileTest "the test of a `while0`",
        Result "the result of a body",
    }

    enum Frame {
        Body "a body",
        Block "a nested block",
    }
}

impl cases::Note for Note {}

/// The most pairs of objects that are looked at in one comparison.
const PAIRS: usize = 24;

impl Observe for Cesk<'_> {
    const CATALOGUE: Catalogue = Catalogue::of::<Note>(list);

    fn observe(&self, notes: &mut Notes) {
        match (self.control, self.kont.task()) {
            (Control::Search, Some(task)) => self.observe_search(task, notes),
            (Control::Expr(expr, naming), task) => {
                notes.add(Note::For(place(task, naming)));
                self.observe_expr(expr, naming, notes);
            }
            (Control::Value(value), task) => self.observe_value(value, task, notes),
            _ => {}
        }
    }
}

impl Cesk<'_> {
    fn observe_search(&self, task: Task<'_>, notes: &mut Notes) {
        let depth = Note::Depth(Amount::of(self.kont.depth()));
        match task {
            Task::Def(_) | Task::Stmt(_) if self.kont.is_in_block() => {
                notes.add(Note::In(Frame::Block));
            }
            Task::Def(_) | Task::Stmt(_) => notes.add(Note::In(Frame::Body)),
            Task::EndOfBlock => notes.add(depth),
            Task::Return(body) => {
                notes.add(Note::Of(form(&body.result)));
                notes.add(depth);
            }
        }
        if let Task::Stmt(Stmt::Block { defs, .. }) = task {
            notes.add(Note::Declarations(Count::of(defs.len())));
        }
    }

    fn observe_expr(&self, expr: &Expr, naming: Naming, notes: &mut Notes) {
        let value = |var| self.value(var, naming);
        match expr {
            Expr::Number { value } => describe(Value::Number(*value), notes),
            Expr::Variable { name } => notes.add(Note::Value(kind(value(name)))),
            Expr::Add { left, right } | Expr::Divide { left, right } => {
                operands(value(left), value(right), notes);
            }
            Expr::Equal { left, right } => {
                operands(value(left), value(right), notes);
                if let (Value::Object(left), Value::Object(right)) = (value(left), value(right)) {
                    self.observe_comparison(left, right, notes);
                }
            }
            Expr::New { class, arguments } => {
                let wanted = self.program.classes[self.table.class(class.symbol).0].fields.len();
                self.observe_arguments(arguments, wanted, naming, notes);
                notes.add(Note::Objects(Amount::of(self.objects.count())));
            }
            Expr::Isa { object, class } => notes.add(match value(object) {
                Value::Number(_) => Note::Value(Kind::Number),
                Value::Object(it) if self.objects.class(it) == self.table.class(class.symbol) => {
                    Note::Instance
                }
                Value::Object(_) => Note::Stranger,
            }),
            Expr::GetField { object, field } => {
                if let Some(held) = self.observe_field(value(object), field, notes) {
                    notes.add(Note::Holds(kind(held)));
                }
            }
            Expr::Call { object, method, arguments } => {
                let Value::Object(receiver) = value(object) else {
                    return notes.add(Note::Value(Kind::Number));
                };
                let class = self.objects.class(receiver);
                let Some(index) = self.table.method(class, method.symbol) else {
                    return notes.add(Note::Missing);
                };
                let methods = &self.program.classes[class.0].methods;
                notes.add(Note::Member(Position::of(index, methods.len())));
                self.observe_arguments(arguments, methods[index].parameters.len(), naming, notes);
                if arguments.iter().take(REACH).any(|var| value(var) == Value::Object(receiver)) {
                    notes.add(Note::PassesReceiver);
                }
            }
        }
    }

    fn observe_arguments(&self, all: &[Var], wanted: usize, naming: Naming, notes: &mut Notes) {
        notes.add(Note::Arguments(Arity::of(all.len(), wanted)));
        for (at, var) in all.iter().enumerate().take(if all.len() == wanted { REACH } else { 0 }) {
            notes.add(Note::Argument(Position::of(at, wanted), kind(self.value(var, naming))));
            if all[..at].iter().any(|earlier| earlier.number == var.number) {
                notes.add(Note::Repeated);
            }
        }
    }

    /// Gives what the field holds, if there is one.
    fn observe_field(&self, owner: Value, field: &Name, notes: &mut Notes) -> Option<Value> {
        let Value::Object(object) = owner else {
            notes.add(Note::Value(Kind::Number));
            return None;
        };
        let fields = self.objects.fields(object);
        let index = self.table.field(self.objects.class(object), field.symbol);
        notes.add(index.map_or(Note::Missing, |at| Note::Member(Position::of(at, fields.len()))));
        fields.get(index?).copied()
    }

    fn observe_value(&self, value: Value, task: Option<Task<'_>>, notes: &mut Notes) {
        let replaces = |old| Note::Replaces(kind(value), kind(old));
        match task {
            Some(Task::Def(def)) => {
                notes.add(Note::Value(kind(value)));
                if self.env.bound_lately(&def.name) {
                    notes.add(Note::Hides);
                }
            }
            Some(Task::Stmt(Stmt::Assign { name, .. })) => {
                notes.add(replaces(self.value(name, Naming::Own)));
            }
            Some(Task::Stmt(Stmt::SetField { object, field, .. })) => {
                let owner = self.value(object, Naming::Own);
                if let Some(old) = self.observe_field(owner, field, notes) {
                    notes.add(replaces(old));
                    if owner == value {
                        notes.add(Note::StoresItself);
                    }
                }
            }
            _ => describe(value, notes),
        }
    }

    /// Walks the first few pairs that the comparison meets, nearest first.
    fn observe_comparison(&self, left: ObjectId, right: ObjectId, notes: &mut Notes) {
        if left == right {
            return notes.add(Note::Identical);
        }
        let mut met: SmallVec<[(ObjectId, ObjectId, usize); PAIRS]> = smallvec![(left, right, 0)];
        let (mut next, mut deepest) = (0, 0);
        while let Some(&(left, right, depth)) = met.get(next) {
            (next, deepest) = (next + 1, depth);
            if self.objects.class(left) != self.objects.class(right) {
                return notes.add(Note::Differ(Difference::Class, Count::of(depth)));
            }
            let differ = |how| Note::Differ(how, Count::of(depth + 1));
            let fields = self.objects.fields(left).iter().zip(self.objects.fields(right));
            for pair in fields.take(REACH) {
                let (a, b) = match pair {
                    (&Value::Object(a), &Value::Object(b)) => (a, b),
                    (a, b) if a == b => continue,
                    (&a, &b) if kind(a) == kind(b) => return notes.add(differ(Difference::Number)),
                    _ => return notes.add(differ(Difference::Kind)),
                };
                if met.iter().any(|it| (it.0, it.1) == (a, b)) {
                    notes.add(Note::PairAgain);
                    continue;
                }
                if met.iter().any(|it| it.0 == a) {
                    notes.add(Note::LeftAgain);
                }
                if met.iter().any(|it| it.1 == b) {
                    notes.add(Note::RightAgain);
                }
                if met.len() < PAIRS {
                    met.push((a, b, depth + 1));
                }
            }
        }
        notes.add(Note::Alike(Count::of(deepest)));
    }
}

fn kind(value: Value) -> Kind {
    match value {
        Value::Number(_) => Kind::Number,
        Value::Object(_) => Kind::Object,
    }
}

fn describe(value: Value, notes: &mut Notes) {
    let Value::Number(number) = value else { return notes.add(Note::Value(Kind::Object)) };
    notes.add(Note::Number(Float::of(number)));
    notes.add(Note::Signed(Sign::of(number)));
}

fn operands(left: Value, right: Value, notes: &mut Notes) {
    match (left, right) {
        (Value::Number(a), Value::Number(b)) => {
            Operands::of_floats(a, b, |about| notes.add(Note::Numbers(about)));
        }
        _ => notes.add(Note::Operands(kind(left), kind(right))),
    }
}

fn form(expr: &Expr) -> Form {
    match expr {
        Expr::Number { .. } => Form::Number,
        Expr::Variable { .. } => Form::Variable,
        Expr::Add { .. } => Form::Add,
        Expr::Divide { .. } => Form::Divide,
        Expr::Equal { .. } => Form::Equal,
        Expr::New { .. } => Form::New,
        Expr::GetField { .. } => Form::GetField,
        Expr::Call { .. } => Form::Call,
        Expr::Isa { .. } => Form::Isa,
    }
}

fn place(task: Option<Task<'_>>, naming: Naming) -> Place {
    match task {
        _ if naming == Naming::Fresh => Place::Result,
        Some(Task::Stmt(Stmt::Assign { .. })) => Place::Assigned,
        Some(Task::Stmt(Stmt::SetField { .. })) => Place::Stored,
        Some(Task::Stmt(Stmt::If0 { .. })) => Place::IfTest,
        Some(Task::Stmt(Stmt::While0 { .. })) => Place::WhileTest,
        _ => Place::Declared,
    }
}

/// Each operator on each kind of operand, and each expression in each place.
fn list(listing: &mut Listing) {
    use Place::*;
    use Rule::*;
    let object = Value::Object(ObjectId(0));
    let values: Vec<Value> = FLOATS.into_iter().map(Value::Number).chain([object]).collect();
    for (left, right) in pairs(&values) {
        let (add, divide) = match (left, right) {
            (Value::Number(_), Value::Number(0.0)) => (Add, DivideByZero),
            (Value::Number(_), Value::Number(_)) => (Add, Divide),
            _ => (AddError, DivideError),
        };
        for rule in [add, divide, Equal] {
            listing.add(rule, |notes| operands(left, right, notes));
        }
    }
    let expressions = [Number, Variable, Add, Divide, Equal, New, Isa, FieldGet, Call];
    let errors = [AddError, DivideByZero, DivideError, NewError, FieldGetError, CallError];
    for rule in expressions.into_iter().chain(errors) {
        for place in [Declared, Assigned, Stored, IfTest, WhileTest, Result] {
            listing.add(rule, |notes| notes.add(Note::For(place)));
        }
    }
}
