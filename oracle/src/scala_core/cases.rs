//! What tells one firing of a rule from another.

use std::iter::successors;

use super::machine::{Address, Element, Focus, Frame, Value, Zipper};
use super::rules::Rule;
use super::syntax::{Expr, Ident, Kind as Form, Mutability, Operator, Prefix, Sort};
use super::table::{Member, TypeId};
use crate::contract::cases::numbers::{INTEGERS, Operands, Operation, Sign, Width, pairs};
use crate::contract::cases::shapes::{Amount, Arity, Count, Position, REACH, Truth};
use crate::contract::cases::{self, Catalogue, Listing, Notes, Observe, facets, spelled};
use crate::text::Symbol;

facets! {
    enum Note {
        Operands(operator: Operator, left: Kind, right: Kind) "{operator} on {left} and {right}",
        Numbers(operator: Operator, about: Operands) "{operator} on {about}",
        Booleans(operator: Operator, left: Truth, right: Truth) "{operator} on {left} and {right}",
        Identical(operator: Operator) "{operator} on a value and itself",
        Left(operator: Operator) "{operator}",
        Unary(operator: Prefix, kind: Kind) "{operator} on {kind}",
        Value(kind: Kind) "on {kind}",
        Boolean(truth: Truth) "on `{truth}`",
        Int(sign: Sign, width: Width) "on an integer that is {sign} and {width}",
        Needed(place: Place, kind: Kind) "{kind} in {place}",
        Within(place: Place) "in {place}",
        Slot(index: Count) "variables above it: {index}",
        Captured "a variable that the function captured",
        Captures(count: Count) "variables captured: {count}",
        Holds(kind: Kind) "the location holds {kind}",
        Unset "the location is unset",
        Stores(kind: Kind) "it stores {kind}",
        Field(position: Position) "{position} field",
        Val "the field is a `val`",
        Fields(count: Count) "fields: {count}",
        Ancestors(count: Count) "superclasses: {count}",
        Mixins(count: Count) "traits mixed in: {count}",
        Inherited(levels: Count) "the member is declared {levels} up",
        FromTrait "the member is a trait's",
        Redeclared "several types declare the member",
        Bodies(count: Count) "bodies to choose from: {count}",
        Arguments(arity: Arity) "{arity}",
        Depth(frames: Amount) "frames in the context: {frames}",
        Objects(count: Amount) "addresses in the heap: {count}",
    }

    enum Kind {
        Unit "`unit`",
        Int "an integer",
        Boolean "a boolean",
        Object "an object",
        Cell "a cell",
        Function "a function",
        Field "a field's location",
        Method "a method",
    }

    enum Place {
        Top "the program's result",
        Owner "the owner of a field",
        Receiver "the receiver of a method",
        Method "last place in a method",
        Constructor "last place in a constructor",
        Function "last place in a function",
        Callee "a callee",
        Argument "an argument",
        Load "the operand of `load`",
        Unary "the operand of `-` or `!`",
        Target "the left side of `:=`",
        Stored "the right side of `:=`",
        Left "a left operand",
        Right "a right operand",
        If "the test of an `if`",
        While "the test of a `while`",
        Sequence "a sequence",
        Initialiser "the initialiser of a local",
        Local "last place in a local's scope",
    }
}

impl cases::Note for Note {}

const OPERATORS: [Operator; 14] = {
    use Operator::*;
    [
        Store,
        Or,
        And,
        Equal,
        NotEqual,
        Less,
        LessOrEqual,
        Greater,
        GreaterOrEqual,
        Add,
        Subtract,
        Multiply,
        Divide,
        Remainder,
    ]
};
spelled!(Operator, OPERATORS);
spelled!(Prefix, [Prefix::Negate, Prefix::Not]);

impl Observe for Zipper<'_> {
    const CATALOGUE: Catalogue = Catalogue::of::<Note>(list);

    fn observe(&self, notes: &mut Notes) {
        match (self.focus, &self.context[..]) {
            (Focus::Expr(expr), outer) => self.observe_expr(expr, outer.last(), notes),
            (Focus::Value(value), [outer @ .., frame]) => {
                self.observe_frame(frame, value, outer.last(), notes);
            }
            (Focus::Value(value), []) => self.observe_value(value, notes),
            (Focus::Addresses(count), [outer @ .., Frame::Call(callee, _)]) => {
                notes.add(Note::Within(place(outer.last())));
                self.observe_call(*callee, count, notes);
            }
            _ => {}
        }
    }

    /// One way of getting stuck serves many frames, so the frame is part of the case.
    fn observe_stuck(&self, notes: &mut Notes) {
        if let Focus::Value(value) = self.focus {
            notes.add(Note::Needed(place(self.context.last()), self.kind(value)));
        }
    }
}

impl Zipper<'_> {
    fn observe_expr(&self, expr: &Expr, outer: Option<&Frame<'_>>, notes: &mut Notes) {
        match &expr.kind {
            Form::Int { value } => return self.observe_value(Value::int(*value), notes),
            Form::Ident(Ident { slot, .. }) if *slot as usize >= self.own_variables() => {
                notes.add(Note::Captured);
            }
            Form::Ident(ident) => notes.add(Note::Slot(Count::of(ident.slot as usize))),
            Form::Function(code) => notes.add(Note::Captures(Count::of(code.captures.len()))),
            Form::New(new) => {
                let class = self.table.class(new.class.symbol);
                let mixins = self.table.hierarchy.parents(class).take(REACH).count() - 1;
                notes.add(Note::Mixins(Count::of(mixins)));
                notes.add(Note::Ancestors(Count::up_to(TypeId::ANY, self.spine(class))));
                notes.add(Note::Objects(Amount::of(self.heap.elements.len())));
            }
            Form::Skip | Form::Seq { .. } | Form::If(_) | Form::While(_) => {}
            _ => return,
        }
        notes.add(Note::Within(place(outer)));
    }

    fn observe_frame(
        &self,
        frame: &Frame<'_>,
        value: Value,
        outer: Option<&Frame<'_>>,
        notes: &mut Notes,
    ) {
        match *frame {
            Frame::Load(_) => self.observe_location(value, notes),
            Frame::Right(location, it) if it.operator == Operator::Store => {
                self.observe_location(location, notes);
                notes.add(Note::Stores(self.kind(value)));
            }
            Frame::Right(left, it) => {
                operands(it.operator, (left, self.kind(left)), (value, self.kind(value)), notes);
            }
            Frame::Left(it) => return notes.add(Note::Left(it.operator)),
            Frame::Unary(it) => match (it.operator, self.kind(value)) {
                (Prefix::Negate, Kind::Int) | (Prefix::Not, Kind::Boolean) => {
                    self.observe_value(value, notes);
                }
                (operator, kind) => notes.add(Note::Unary(operator, kind)),
            },
            _ => return notes.add(Note::Value(self.kind(value))),
        }
        notes.add(Note::Within(place(outer)));
    }

    fn observe_value(&self, value: Value, notes: &mut Notes) {
        notes.add(match value {
            Value::Ref(Address::Int(int)) => Note::Int(Sign::of(int), Width::of(int.into())),
            Value::Ref(Address::Boolean(truth)) => Note::Boolean(Truth::of(truth)),
            _ => Note::Value(self.kind(value)),
        });
    }

    fn observe_location(&self, location: Value, notes: &mut Notes) {
        let content = match location {
            Value::Field(owner, name) => {
                let Some(object) = self.heap.object(owner) else {
                    return notes.add(Note::Value(self.kind(Value::Ref(owner))));
                };
                let layout = self.table.layout(self.program, object.class);
                let Some(slot) = layout.slot(name) else { return };
                notes.add(Note::Field(Position::of(slot, layout.fields.len())));
                notes.add(Note::Fields(Count::of(layout.fields.len())));
                if layout.fields[slot].mutability == Mutability::Immutable {
                    notes.add(Note::Val);
                }
                self.observe_member(object.class, Member::Field(name), notes);
                let slot = self.heap.slots.get(object.first as usize + slot);
                slot.copied().flatten().map(|(content, _)| content)
            }
            Value::Ref(cell) if let Some(Element::Cell(content)) = self.heap.get(cell) => content,
            _ => return notes.add(Note::Value(self.kind(location))),
        };
        notes.add(content.map_or(Note::Unset, |it| Note::Holds(self.kind(Value::Ref(it)))));
    }

    fn observe_member(&self, class: TypeId, member: Member, notes: &mut Notes) {
        notes.add(match self.table.hierarchy.on_spine(class, member) {
            Some(found) => Note::Inherited(Count::up_to(found.owner, self.spine(class))),
            None => Note::FromTrait,
        });
        if self.table.hierarchy.is_redeclared(member) {
            notes.add(Note::Redeclared);
        }
    }

    fn observe_call(&self, callee: Value, given: usize, notes: &mut Notes) {
        notes.add(Note::Depth(Amount::of(self.context.len())));
        match callee {
            Value::Method(receiver, name) => match self.heap.object(receiver) {
                Some(object) => self.observe_method(object.class, name, given, notes),
                None => notes.add(Note::Value(self.kind(Value::Ref(receiver)))),
            },
            Value::Ref(it) if let Some(Element::Function(closure)) = self.heap.get(it) => {
                notes.add(Note::Arguments(Arity::of(given, closure.code.parameters.len())));
                notes.add(Note::Captures(Count::of(closure.code.captures.len())));
            }
            _ => notes.add(Note::Value(self.kind(callee))),
        }
    }

    fn observe_method(&self, class: TypeId, name: Symbol, given: usize, notes: &mut Notes) {
        let Some((body, bodies)) = self.table.first_body(self.program, class, name) else {
            return notes.add(Note::Value(Kind::Object));
        };
        notes.add(Note::Bodies(Count::of(bodies)));
        let wanted = body.definition.map_or(0, |it| it.method(self.program).parameters.len());
        notes.add(Note::Arguments(Arity::of(given, wanted)));
        match body.definition.map(|definition| definition.owner.sort(self.program)) {
            Some(Sort::Trait) => notes.add(Note::FromTrait),
            Some(Sort::Class) => self.observe_member(class, Member::Method(name), notes),
            None => {}
        }
    }

    /// A class, what it extends, and so on to `Any`.
    fn spine(&self, class: TypeId) -> impl Iterator<Item = TypeId> {
        successors(Some(class), |&id| {
            self.table.hierarchy.parents(id).next().filter(|_| id != TypeId::ANY)
        })
    }

    fn kind(&self, value: Value) -> Kind {
        match value {
            Value::Unit => Kind::Unit,
            Value::Field(..) => Kind::Field,
            Value::Method(..) => Kind::Method,
            Value::Ref(Address::Int(_)) => Kind::Int,
            Value::Ref(Address::Boolean(_)) => Kind::Boolean,
            Value::Ref(address) => match self.heap.get(address) {
                Some(Element::Cell(_)) => Kind::Cell,
                Some(Element::Function(_)) => Kind::Function,
                _ => Kind::Object,
            },
        }
    }
}

fn place(frame: Option<&Frame<'_>>) -> Place {
    match frame {
        None => Place::Top,
        Some(Frame::DerefField(..)) => Place::Owner,
        Some(Frame::DerefMethod(..)) => Place::Receiver,
        Some(Frame::MethodCall(_)) => Place::Method,
        Some(Frame::CtorCall(..)) => Place::Constructor,
        Some(Frame::FunctionCall(..)) => Place::Function,
        Some(Frame::Callee(_)) => Place::Callee,
        Some(Frame::Call(..) | Frame::ListHead(_) | Frame::ListTail(_)) => Place::Argument,
        Some(Frame::Load(_)) => Place::Load,
        Some(Frame::Unary(_)) => Place::Unary,
        Some(Frame::Left(it)) if it.operator == Operator::Store => Place::Target,
        Some(Frame::Right(_, it)) if it.operator == Operator::Store => Place::Stored,
        Some(Frame::Left(_)) => Place::Left,
        Some(Frame::Right(..)) => Place::Right,
        Some(Frame::If(_)) => Place::If,
        Some(Frame::While(..)) => Place::While,
        Some(Frame::Seq(_)) => Place::Sequence,
        Some(Frame::Declare(_)) => Place::Initialiser,
        Some(Frame::Local) => Place::Local,
    }
}

fn operands(operator: Operator, left: (Value, Kind), right: (Value, Kind), notes: &mut Notes) {
    match (left.0, right.0) {
        (Value::Ref(Address::Int(a)), Value::Ref(Address::Int(b))) => {
            integers(operator, a, b, notes)
        }
        (Value::Ref(Address::Boolean(a)), Value::Ref(Address::Boolean(b))) => {
            notes.add(Note::Booleans(operator, Truth::of(a), Truth::of(b)));
        }
        (a, b) if a == b => notes.add(Note::Identical(operator)),
        _ => notes.add(Note::Operands(operator, left.1, right.1)),
    }
}

fn integers(operator: Operator, a: i32, b: i32, notes: &mut Notes) {
    let operation = match operator {
        Operator::Add => Operation::Sum,
        Operator::Subtract => Operation::Difference,
        Operator::Multiply => Operation::Product,
        Operator::Divide | Operator::Remainder => Operation::Division,
        Operator::And | Operator::Or => {
            return notes.add(Note::Operands(operator, Kind::Int, Kind::Int));
        }
        _ => Operation::Comparison,
    };
    let note = |about| notes.add(Note::Numbers(operator, about));
    Operands::of_integers(operation, a.into(), b.into(), note);
}

/// Each operator on each kind of operand that it takes.
fn list(listing: &mut Listing) {
    use Operator::*;
    for operator in OPERATORS {
        let rule = match operator {
            Store | And | Or => continue,
            Equal | NotEqual => Rule::Equality,
            Less | LessOrEqual | Greater | GreaterOrEqual => Rule::Ordering,
            Add | Subtract | Multiply | Divide | Remainder => Rule::Arithmetic,
        };
        let divides = matches!(operator, Divide | Remainder);
        for (a, b) in pairs(&INTEGERS).filter(|&(_, b)| b != 0 || !divides) {
            listing.add(rule, |notes| integers(operator, a, b, notes));
        }
    }
    for (a, b) in pairs(&[Truth::False, Truth::True]) {
        let logic = if a == Truth::True { And } else { Or };
        listing.add(Rule::Logic, |notes| notes.add(Note::Booleans(logic, a, b)));
        for operator in [Equal, NotEqual] {
            listing.add(Rule::Equality, |notes| {
                notes.add(Note::Booleans(operator, a, b));
                notes.add(Note::Identical(operator));
                notes.add(Note::Operands(operator, Kind::Object, Kind::Object));
            });
        }
    }
}
