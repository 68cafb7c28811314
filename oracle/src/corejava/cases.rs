//! What tells one firing of a rule from another.

use super::classes::{ClassId, Field};
use super::machine::{Configuration, Focus, Frame, Object};
use super::rules::Rule;
use super::syntax::{Argument, Expr, Family, Name, Operator, Type, Value, Var};
use crate::contract::Location;
use crate::contract::cases::numbers::{FLOATS, INTEGERS, Operands, Operation, Sign, Width, pairs};
use crate::contract::cases::shapes::{Amount, Arity, Count, Kinship, Position, REACH, Truth};
use crate::contract::cases::{self, Catalogue, Listing, Notes, Observe, facets, spelled};

facets! {
    enum Note {
        Left(operator: Operator, left: Kind) "{operator} after {left}",
        Operands(operator: Operator, left: Kind, right: Kind) "{operator} on {left} and {right}",
        Numbers(operator: Operator, about: Operands) "{operator} on {about}",
        Value(kind: Kind) "on {kind}",
        Bool(truth: Truth) "on `{truth}`",
        Int(sign: Sign, width: Width) "on an int that is {sign} and {width}",
        Within(place: Place) "in {place}",
        Parameter "the variable is a parameter or `this`",
        Hides "the variable hides another",
        Declares(typ: Declared) "a local of {typ}",
        Holds(kind: Kind) "the field holds {kind}",
        Given(kind: Kind, typ: Declared) "{kind} for {typ}",
        Class(kinship: Kinship) "the object's class is {kinship} the class wanted",
        Replaces(kinship: Kinship) "the object's class is {kinship} that of the one it replaces",
        Static(kinship: Kinship) "the object's class is {kinship} its variable's",
        Field(position: Position) "{position} field",
        Inherited(levels: Count) "the member is declared {levels} up",
        Overrides "the method overrides another",
        Missing "the class lacks the name",
        Arguments(arity: Arity) "{arity}",
        Undefined(position: Position) "{position} argument is not defined",
        Mismatch(position: Position) "{position} argument does not fit",
        NoReceiver "the receiver is not defined",
        Variables(count: Amount) "variables in V: {count}",
        Ancestors(count: Count) "classes above: {count}",
    }

    enum Kind {
        Null "`null`",
        Int "an int",
        Float "a float",
        Bool "a bool",
        Void "`()`",
        Location "a location",
    }

    enum Declared {
        Int "type `int`",
        Float "type `float`",
        Bool "type `bool`",
        Void "type `void`",
        Bottom "the bottom type",
        Class "a class type",
    }

    enum Place {
        Top "last place in `main`",
        Assign "the right side of an assignment",
        SetField "the right side of a field assignment",
        Ret "last place in a block or a method",
        Sequence "a sequence",
        Left(family: Group) "the left operand of {family}",
        Right(family: Group) "the right operand of {family}",
        Not "the operand of `!`",
    }

    enum Group {
        Int "an integer operator",
        Float "a float operator",
        Logic "`&&` or `||`",
        Compare "a comparison",
    }
}

impl cases::Note for Note {}

const OPERATORS: [Operator; 16] = {
    use Operator::*;
    [
        Add,
        Subtract,
        Multiply,
        Divide,
        FloatAdd,
        FloatSubtract,
        FloatMultiply,
        FloatDivide,
        And,
        Or,
        Less,
        AtMost,
        Equal,
        Unequal,
        Greater,
        AtLeast,
    ]
};
spelled!(Operator, OPERATORS);

impl Observe for Configuration<'_> {
    const CATALOGUE: Catalogue = Catalogue::of::<Note>(list);

    fn observe(&self, notes: &mut Notes) {
        match (self.focus.split(), self.focus, &self.context[..]) {
            (Some((frame, Focus::Value(value))), _, outer) => {
                self.observe_frame(frame, value, outer.last(), notes);
            }
            (Some(_), ..) => {}
            (_, Focus::Value(value), [outer @ .., frame]) => {
                self.observe_frame(*frame, value, outer.last(), notes);
            }
            (_, Focus::Value(value), []) => describe(value, notes),
            (_, Focus::Expr(expr), outer) => {
                notes.add(within(outer.last()));
                self.observe_expr(expr, notes);
            }
            (_, Focus::Error, [.., frame]) => notes.add(within(Some(frame))),
            _ => {}
        }
    }
}

impl Configuration<'_> {
    fn observe_frame(
        &self,
        frame: Frame<'_>,
        value: Value,
        outer: Option<&Frame<'_>>,
        notes: &mut Notes,
    ) {
        match frame {
            Frame::Ret(_) | Frame::Sequence(_) => return notes.add(Note::Value(kind(value))),
            Frame::Assign(var) => {
                if let Some(binding) = self.stack.get(var) {
                    self.observe_binding(var, notes);
                    self.observe_store(value, &binding.typ, binding.value, notes);
                }
            }
            Frame::SetField(var, name) => {
                if let Some((field, old)) = self.observe_field(var, name, notes) {
                    self.observe_store(value, &field.typ, old, notes);
                }
            }
            Frame::Left(binary) => match *binary.right {
                Expr::Value(right) if suits(binary.operator, value) => {
                    operands(binary.operator, value, right.value, notes);
                }
                _ => notes.add(Note::Left(binary.operator, kind(value))),
            },
            Frame::Right(binary, left) => operands(binary.operator, left, value, notes),
            Frame::Not(_) => describe(value, notes),
        }
        notes.add(within(outer));
    }

    fn observe_expr(&self, expr: &Expr, notes: &mut Notes) {
        match expr {
            Expr::Variable { name: var }
            | Expr::If { test: var, .. }
            | Expr::While { test: var, .. } => {
                if let Some(binding) = self.stack.get(var) {
                    notes.add(Note::Value(kind(binding.value)));
                    self.observe_binding(var, notes);
                }
            }
            Expr::GetField { object, field } => {
                if let Some((_, held)) = self.observe_field(object, field, notes) {
                    notes.add(Note::Holds(kind(held)));
                }
            }
            Expr::Block { local: Some(local), .. } => {
                notes.add(Note::Declares(declared(&local.typ)));
                if self.stack.get(&local.name).is_some() {
                    notes.add(Note::Hides);
                }
            }
            Expr::New { class, arguments } => self.observe_new(class, arguments, notes),
            Expr::Call { object, method, arguments } => {
                self.observe_call(object, method, arguments, notes);
            }
            Expr::Cast { class, object } | Expr::Instanceof { object, class } => {
                if let Some(wanted) = self.table.class(class)
                    && let Some(object) = self.observe_object(object, notes)
                {
                    notes.add(Note::Class(self.kinship(object.class, wanted)));
                }
            }
            _ => {}
        }
    }

    fn observe_binding(&self, var: &Var, notes: &mut Notes) {
        if var.is_parameter() {
            notes.add(Note::Parameter);
        }
        if self.stack.get(var).is_some_and(|binding| binding.hidden < self.stack.height()) {
            notes.add(Note::Hides);
        }
    }

    /// Gives the object that the variable holds, if it holds one.
    fn observe_object(&self, var: &Var, notes: &mut Notes) -> Option<Object> {
        let binding = self.stack.get(var)?;
        let object = self.object_in(binding.value);
        match (object, self.class_of(&binding.typ)) {
            (Some(it), Some(class)) => notes.add(Note::Static(self.kinship(it.class, class))),
            _ => notes.add(Note::Value(kind(binding.value))),
        }
        object
    }

    /// Gives the field and what it holds, if there is one.
    fn observe_field(&self, var: &Var, name: &Name, notes: &mut Notes) -> Option<(&Field, Value)> {
        let object = self.observe_object(var, notes)?;
        let field = self.table.field(object.class, name)?;
        notes.add(Note::Field(Position::of(field.index, self.table.field_count(object.class))));
        let above = self.table.ancestors(object.class).skip(1).take(REACH);
        let inheriting = above.take_while(|&class| self.table.field_count(class) > field.index);
        notes.add(Note::Inherited(Count::of(inheriting.count())));
        Some((field, self.heap.get(object, field)))
    }

    fn observe_store(&self, value: Value, typ: &Type, old: Value, notes: &mut Notes) {
        self.observe_fit(value, typ, notes);
        if let (Some(new), Some(old)) = (self.object_in(value), self.object_in(old)) {
            notes.add(Note::Replaces(self.kinship(new.class, old.class)));
        }
    }

    fn observe_fit(&self, value: Value, typ: &Type, notes: &mut Notes) {
        notes.add(match (self.object_in(value), self.class_of(typ)) {
            (Some(object), Some(class)) => Note::Class(self.kinship(object.class, class)),
            _ => Note::Given(kind(value), declared(typ)),
        });
    }

    fn observe_new(&self, name: &Name, arguments: &[Argument], notes: &mut Notes) {
        if let Some(note) = self.undefined(arguments) {
            return notes.add(note);
        }
        let Some(class) = self.table.class(name) else { return };
        notes.add(Note::Ancestors(Count::of(self.table.ancestors(class).take(REACH).count() - 1)));
        let types = self.table.fields_backwards(class).map(|field| (field.index, &field.typ));
        self.observe_arguments(arguments, self.table.field_count(class), types, notes);
    }

    fn observe_call(&self, var: &Var, name: &Name, arguments: &[Argument], notes: &mut Notes) {
        let receiver = self.stack.get(var).is_none().then_some(Note::NoReceiver);
        if let Some(note) = receiver.or_else(|| self.undefined(arguments)) {
            return notes.add(note);
        }
        let Some(Object { class, .. }) = self.observe_object(var, notes) else { return };
        let Some(found) = self.table.method(class, name) else { return notes.add(Note::Missing) };
        notes.add(Note::Inherited(Count::up_to(found.owner, self.table.ancestors(class))));
        let parent = self.table.ancestors(found.owner).nth(1);
        if parent.is_some_and(|parent| self.table.method(parent, name).is_some()) {
            notes.add(Note::Overrides);
        }
        notes.add(Note::Variables(Amount::of(self.stack.bindings.len())));
        let parameters = &found.of(self.program).parameters;
        let types = parameters.iter().map(|parameter| &parameter.typ).enumerate();
        self.observe_arguments(arguments, parameters.len(), types, notes);
    }

    /// If an argument does not fit, only that one is of interest.
    fn observe_arguments<'t>(
        &self,
        arguments: &[Argument],
        wanted: usize,
        types: impl Iterator<Item = (usize, &'t Type)>,
        notes: &mut Notes,
    ) {
        notes.add(Note::Arguments(Arity::of(arguments.len(), wanted)));
        for (at, typ) in types.take(if arguments.len() == wanted { REACH } else { 0 }) {
            let Some(value) = self.argument(&arguments[at]) else { continue };
            if !self.table.is_subtype(&self.type_of(value), typ) {
                notes.clear();
                notes.add(within(self.context.last()));
                notes.add(Note::Mismatch(Position::of(at, wanted)));
                return self.observe_fit(value, typ, notes);
            }
            self.observe_fit(value, typ, notes);
        }
    }

    fn undefined(&self, arguments: &[Argument]) -> Option<Note> {
        let at = arguments.iter().take(REACH).position(|it| self.argument(it).is_none())?;
        Some(Note::Undefined(Position::of(at, arguments.len())))
    }

    fn argument(&self, argument: &Argument) -> Option<Value> {
        match argument {
            Argument::Value(literal) => Some(literal.value),
            Argument::Variable { name } => Some(self.stack.get(name)?.value),
        }
    }

    fn object_in(&self, value: Value) -> Option<Object> {
        if let Value::Location(location) = value { self.heap.object(location) } else { None }
    }

    fn class_of(&self, typ: &Type) -> Option<ClassId> {
        if let Type::Class { name } = typ { self.table.class(name) } else { None }
    }

    fn kinship(&self, class: ClassId, other: ClassId) -> Kinship {
        Kinship::of(class, other, |class| self.table.ancestors(class))
    }
}

fn kind(value: Value) -> Kind {
    match value {
        Value::Null => Kind::Null,
        Value::Int(_) => Kind::Int,
        Value::Float(_) => Kind::Float,
        Value::Bool(_) => Kind::Bool,
        Value::Void => Kind::Void,
        Value::Location(_) => Kind::Location,
    }
}

fn declared(typ: &Type) -> Declared {
    match typ {
        Type::Int => Declared::Int,
        Type::Float => Declared::Float,
        Type::Bool => Declared::Bool,
        Type::Void => Declared::Void,
        Type::Bottom => Declared::Bottom,
        Type::Class { .. } => Declared::Class,
    }
}

fn describe(value: Value, notes: &mut Notes) {
    notes.add(match value {
        Value::Bool(truth) => Note::Bool(Truth::of(truth)),
        Value::Int(int) => Note::Int(Sign::of(int), Width::of(int.into())),
        _ => Note::Value(kind(value)),
    });
}

fn within(frame: Option<&Frame<'_>>) -> Note {
    let group = |operator: Operator| match operator.family() {
        Family::Int => Group::Int,
        Family::Float => Group::Float,
        Family::And | Family::Or => Group::Logic,
        Family::Compare => Group::Compare,
    };
    Note::Within(match frame {
        None => Place::Top,
        Some(Frame::Assign(_)) => Place::Assign,
        Some(Frame::SetField(..)) => Place::SetField,
        Some(Frame::Ret(_)) => Place::Ret,
        Some(Frame::Sequence(_)) => Place::Sequence,
        Some(Frame::Left(binary)) => Place::Left(group(binary.operator)),
        Some(Frame::Right(binary, _)) => Place::Right(group(binary.operator)),
        Some(Frame::Not(_)) => Place::Not,
    })
}

/// Whether the operator goes on to want a right value after this left one.
fn suits(operator: Operator, left: Value) -> bool {
    matches!(
        (operator.family(), left),
        (Family::Int | Family::Compare, Value::Int(_))
            | (Family::Float | Family::Compare, Value::Float(_))
    )
}

fn operands(operator: Operator, left: Value, right: Value, notes: &mut Notes) {
    let operation = match operator {
        Operator::Add => Operation::Sum,
        Operator::Subtract => Operation::Difference,
        Operator::Multiply => Operation::Product,
        Operator::Divide => Operation::Division,
        _ => Operation::Comparison,
    };
    let note = |about| notes.add(Note::Numbers(operator, about));
    match (left, right) {
        (Value::Int(a), Value::Int(b)) => {
            Operands::of_integers(operation, a.into(), b.into(), note)
        }
        (Value::Float(a), Value::Float(b)) => Operands::of_floats(a, b, note),
        _ => notes.add(Note::Operands(operator, kind(left), kind(right))),
    }
}

/// Each operator on each kind of operand. A result beyond 32 bits is unspecified, and not listed.
fn list(listing: &mut Listing) {
    let others = [Value::Null, Value::Bool(true), Value::Void, Value::Location(Location(1))];
    let ints = INTEGERS.map(|int| Value::Int(int.into()));
    let values = [&ints[..], &FLOATS.map(Value::Float), &others].concat();
    for (operator, (left, right)) in
        OPERATORS.into_iter().flat_map(|it| pairs(&values).map(move |pair| (it, pair)))
    {
        let (left_mismatch, right_mismatch, applies) = match operator.family() {
            Family::Int => (Rule::IntLeftMismatch, Rule::IntRightMismatch, Rule::Int),
            Family::Float => (Rule::FloatLeftMismatch, Rule::FloatRightMismatch, Rule::Float),
            Family::Compare => {
                (Rule::CompareLeftMismatch, Rule::CompareRightMismatch, Rule::Compare)
            }
            Family::And | Family::Or if kind(left) == Kind::Bool => continue,
            Family::And => (Rule::AndMismatch, Rule::AndMismatch, Rule::AndMismatch),
            Family::Or => (Rule::OrMismatch, Rule::OrMismatch, Rule::OrMismatch),
        };
        let rule = match (left, right) {
            _ if !suits(operator, left) => {
                listing.add(left_mismatch, |notes| notes.add(Note::Left(operator, kind(left))));
                continue;
            }
            _ if kind(left) != kind(right) => right_mismatch,
            (_, Value::Int(0)) if operator == Operator::Divide => Rule::IntDivideByZero,
            (Value::Int(a), Value::Int(b)) if overflows(operator, a, b) => continue,
            _ => applies,
        };
        listing.add(rule, |notes| operands(operator, left, right, notes));
    }
}

fn overflows(operator: Operator, a: i64, b: i64) -> bool {
    let result = match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        Operator::Divide => a / b,
        _ => 0,
    };
    i32::try_from(result).is_err()
}
