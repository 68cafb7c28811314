//! What tells one firing of a rule from another.

mod notes;
mod values;

use notes::{Api, Jump, Kind, Note, Place, Variable};

use super::code::{self, Assign, Invocation, Kind as Form, Member, Receiver, Target, Try};
use super::machine::{Abrupt, Owner, Stage, Task, Thread};
use super::syntax::Binary;
use super::table::api::{self, Native};
use super::table::{ClassId, Type};
use super::values::Value;
use crate::contract::cases::numbers::{Sign, Texts};
use crate::contract::cases::shapes::{Amount, Count, Index, Kinship, Position, REACH};
use crate::contract::cases::{Catalogue, Notes, Observe};

impl Observe for Thread<'_> {
    const CATALOGUE: Catalogue = Catalogue::of::<Note>(values::list);

    fn observe(&self, notes: &mut Notes) {
        match self.abrupt {
            Some(abrupt) => self.observe_unwinding(abrupt, notes),
            None if self.is_evaluated() => self.observe_task(notes),
            None => {}
        }
    }
}

impl Thread<'_> {
    /// A task that has no operand left to evaluate.
    fn observe_task(&self, notes: &mut Notes) {
        let stage = self.task.stage;
        match (&self.task.node.kind, self.operands()) {
            (Form::Identifier(variable), _) => self.observe_variable(variable, None, notes),
            (Form::Access(access), operands) if stage != Stage::Written => {
                match (operands, &access.target) {
                    (&[owner], _) => self.observe_member(owner, &access.member, notes),
                    (_, Target::Class(name)) => {
                        self.observe_field(name.class, &access.member, notes)
                    }
                    _ => return,
                }
            }
            (Form::ArrayAccess, &[array, index]) => self.observe_index(array, index, notes),
            (Form::NewObject(class, _), _) if stage == Stage::Written => {
                notes
                    .add(Note::Ancestors(Count::up_to(api::OBJECT, self.table().ancestry(*class))));
            }
            (
                Form::NewObject(class, invocation)
                | Form::ThisInvocation(class, invocation)
                | Form::SuperInvocation(class, invocation),
                _,
            ) => return self.observe_arguments(*class, invocation, notes),
            (Form::NewArray(r#type), sizes) if stage == Stage::Sized => {
                self.observe_new_array(*r#type, notes);
                for (at, size) in sizes.iter().enumerate().take(REACH) {
                    if let Value::Int(size) = *size {
                        notes.add(Note::Size(Position::of(at, sizes.len()), Sign::of(size)));
                    }
                }
            }
            (Form::InitialisedArray(r#type), elements) => {
                self.observe_new_array(*r#type, notes);
                notes.add(Note::Length(Count::of(elements.len())));
            }
            (Form::Assign(assign), &[.., value]) if stage != Stage::Written => {
                self.observe_assignment(assign, value, notes);
            }
            (Form::Binary(op), &[left, right]) => self.observe_binary(*op, left, right, notes),
            (Form::Concatenate(_), &[left, right]) => {
                notes.add(Note::Operands(Binary::Plus, self.kind(left), self.kind(right)));
                notes.add(Note::Joins(self.datum(left)));
                notes.add(Note::Joins(self.datum(right)));
            }
            (Form::Unary(op), &[value]) => notes.add(Note::Unary(*op, self.datum(value))),
            (Form::Convert(to) | Form::Cast(to), &[value]) if to.is_primitive() => {
                notes.add(Note::Converts(self.datum(value), Kind::of_type(*to)));
            }
            (Form::Cast(to) | Form::Instanceof(to), &[value]) => {
                self.observe_fit(value, *to, notes)
            }
            (Form::Call(call), operands) if !matches!(stage, Stage::Written | Stage::Returned) => {
                let class = match (stage, operands.first(), &call.receiver) {
                    (Stage::StaticCall1 | Stage::StaticCall2, ..) => Some(self.called_class(call)),
                    (Stage::Call1 | Stage::Call2, _, Receiver::Super) => {
                        Some(self.table().method(call.invocation.declared).owner)
                    }
                    (Stage::Call1 | Stage::Call2, Some(&it), _) => self.type_of(it).class(),
                    _ => None,
                };
                let Some(class) = class else { return };
                return self.observe_arguments(class, &call.invocation, notes);
            }
            (Form::Return | Form::Throw | Form::InitialiseField(_), operands) => {
                notes.add(Note::Value(operands.first().map_or(Kind::Nothing, |&it| self.kind(it))));
            }
            (Form::Try(_), _) if stage == Stage::Finally => {
                return notes.add(Note::Finishes(jump(self.interrupted.last().copied().flatten())));
            }
            (Form::Try(_), _) if stage != Stage::Written => {
                return notes.add(Note::Leaves(Jump::None, place(&self.task, 0)));
            }
            (Form::Call(_) | Form::Try(_), _) if stage == Stage::Written => {}
            (Form::This | Form::Prefix(..) | Form::Postfix(..) | Form::Conditional(_), _) => {}
            _ => return,
        }
        if let Some(outer) = self.waiting.last() {
            notes.add(Note::Within(place(outer, self.task.base.saturating_sub(outer.base))));
        }
    }

    /// `stored` is the value that an assignment gives it.
    fn observe_variable(
        &self,
        variable: &code::Variable,
        stored: Option<Value>,
        notes: &mut Notes,
    ) {
        let (sort, slot) = match *variable {
            code::Variable::Parameter(slot) => (Variable::Parameter, slot),
            code::Variable::Local { slot, .. } => (Variable::Local, slot),
            code::Variable::Member(ref member) => {
                let class = match self.env.owner {
                    Owner::Object(object) => self.objects.class_of(object),
                    Owner::Class(class) => class,
                };
                return self.observe_field(class, member, notes);
            }
        };
        let held = self.variables.get((self.env.variables + slot) as usize).copied();
        if let Some(value) = stored.or(held) {
            notes.add(Note::Variable(sort, self.kind(value)));
        }
    }

    fn observe_member(&self, owner: Value, member: &Member, notes: &mut Notes) {
        match (self.kind(owner), self.type_of(owner).class()) {
            (Kind::Object, Some(class)) => self.observe_field(class, member, notes),
            (kind, _) => notes.add(Note::Value(kind)),
        }
    }

    fn observe_field(&self, class: ClassId, member: &Member, notes: &mut Notes) {
        let (table, field) = (self.table(), self.table().field(member.declared));
        let sort = if field.modifiers.is_static() { Variable::Static } else { Variable::Attribute };
        notes.add(Note::Variable(sort, Kind::of_type(field.r#type)));
        notes.add(Note::Inherited(Count::up_to(field.owner, table.ancestry(class))));
        if !api::contains(class) && table.fields_named(class, field.name).nth(1).is_some() {
            notes.add(Note::Hidden);
        }
    }

    fn observe_assignment(&self, assign: &Assign, value: Value, notes: &mut Notes) {
        if let Some([plain]) = &assign.compound
            && self.task.stage != Stage::Plain
        {
            // The operation may stand inside a conversion back to the target's type.
            let op =
                [plain].into_iter().chain(plain.operands.first()).find_map(|it| match it.kind {
                    Form::Binary(op) => Some(op),
                    Form::Concatenate(_) => Some(Binary::Plus),
                    _ => None,
                });
            return op.into_iter().for_each(|op| notes.add(Note::Compound(op, self.kind(value))));
        }
        match (&assign.place, self.operands()) {
            (code::Place::Variable(it), _) => self.observe_variable(it, Some(value), notes),
            (code::Place::ClassVariable(name, it), _) => self.observe_field(name.class, it, notes),
            (code::Place::Member(it), &[owner, ..]) => self.observe_member(owner, it, notes),
            (code::Place::Element, &[array, index, ..]) => {
                self.observe_index(array, index, notes);
                if let Some(element) = self.type_of(array).element().filter(|it| it.is_reference())
                {
                    self.observe_fit(value, element, notes);
                }
            }
            _ => {}
        }
    }

    fn observe_index(&self, array: Value, index: Value, notes: &mut Notes) {
        if let (Value::Ref(array), Value::Int(index)) = (array, index)
            && let Some(element) = self.objects.type_of(array).element()
        {
            notes.add(Note::Index(Index::of(index.into(), self.objects.cells(array).len())));
            notes.add(Note::Elements(Kind::of_type(element)));
        }
    }

    fn observe_new_array(&self, r#type: Type, notes: &mut Notes) {
        notes.add(Note::Dimensions(Count::of(r#type.dimensions.into())));
        notes.add(Note::Elements(Kind::of_type(r#type.with_dimensions(0))));
    }

    fn observe_fit(&self, value: Value, wanted: Type, notes: &mut Notes) {
        let own = self.type_of(value);
        notes.add(Note::Tests(self.kind(value), Kind::of_type(wanted)));
        let class = |r#type: Type| r#type.with_dimensions(0).class();
        if let Some((class, other)) = class(own).zip(class(wanted))
            && own.dimensions == wanted.dimensions
        {
            notes.add(Note::Class(self.kinship(class, other)));
        }
    }

    /// Takes no notes until the arguments are there, and the method is about to be entered.
    fn observe_arguments(&self, class: ClassId, invocation: &Invocation, notes: &mut Notes) {
        let (table, count) = (self.table(), invocation.arguments.len());
        if count > 0 && !matches!(self.task.stage, Stage::Call2 | Stage::StaticCall2) {
            return;
        }
        let Some(start) = self.operands().len().checked_sub(count) else { return };
        let (arguments, method) = (&self.operands()[start..], table.method(invocation.declared));
        if let Some(native) = method.native {
            return self.observe_api(native, notes);
        }
        notes.add(Note::Arguments(Count::of(count)));
        notes.add(Note::Calls(Amount::of(self.callers.len())));
        for (at, (&value, &wanted)) in
            arguments.iter().zip(&method.parameters).enumerate().take(REACH)
        {
            notes.add(Note::Argument(Position::of(at, count), self.kind(value)));
            if matches!(value, Value::Ref(_) | Value::Str(_)) && self.type_of(value) != wanted {
                notes.add(Note::Narrower);
            }
        }
        let mut namesakes = table.methods_named(class, method.name).take(REACH);
        if namesakes.any(|other| table.method(other).parameters != method.parameters) {
            notes.add(Note::Overloaded);
        }
        if let Form::Call(_) = self.task.node.kind {
            let owner = table.method(table.overrider(class, invocation.declared)).owner;
            notes.add(Note::Inherited(Count::up_to(owner, table.ancestry(class))));
            if owner != method.owner {
                notes.add(Note::Overridden(Count::up_to(method.owner, table.ancestry(owner))));
            }
            if method.modifiers.is_static() {
                notes.add(Note::Static);
            }
        }
    }

    fn observe_api(&self, native: Native, notes: &mut Notes) {
        let method = match native {
            Native::Construct => return,
            Native::Print => Api::Print,
            Native::Println => Api::Println,
            Native::Equals => Api::Equals,
            Native::HashCode => Api::HashCode,
            Native::ObjectToString | Native::ThrowableToString => Api::ToString,
            Native::GetMessage => Api::GetMessage,
        };
        match (method, self.operands()) {
            (Api::Print | Api::Println, &[_, value]) => {
                notes.add(Note::Api(method, self.kind(value)));
                notes.add(Note::Prints(self.datum(value)));
            }
            (Api::Print | Api::Println, _) => notes.add(Note::Api(method, Kind::Nothing)),
            (_, &[a, b]) if a == b => notes.add(Note::EqualsItself(self.kind(a))),
            (_, &[Value::Str(a), Value::Str(b)]) => {
                notes.add(Note::Equals(Texts::of(self.strings.units(a), self.strings.units(b))));
            }
            (_, &[a, b]) => notes.add(Note::EqualsOther(self.kind(a), self.kind(b))),
            (_, &[receiver]) => notes.add(Note::Api(method, self.kind(receiver))),
            _ => {}
        }
    }

    fn observe_unwinding(&self, abrupt: Abrupt, notes: &mut Notes) {
        let leaving = jump(Some(abrupt));
        notes.add(Note::Leaves(leaving, place(&self.task, self.operands().len() as u32)));
        match (&self.task.node.kind, self.task.stage, abrupt) {
            (Form::Try(_), Stage::Finally, _) => {
                notes
                    .add(Note::Replaces(leaving, jump(self.interrupted.last().copied().flatten())));
            }
            (Form::Try(statement), Stage::Running, Abrupt::Throw(exception, _)) => {
                let Try { handlers, .. } = &**statement;
                let Some(at) =
                    handlers.iter().take(REACH).position(|it| self.handles(it, exception))
                else {
                    return;
                };
                notes.add(Note::Handler(Position::of(at, handlers.len())));
                for &class in handlers[at].classes.iter().take(REACH) {
                    notes.add(Note::Class(self.kinship(self.objects.class_of(exception), class)));
                }
            }
            _ => {}
        }
    }

    fn kinship(&self, class: ClassId, other: ClassId) -> Kinship {
        Kinship::of(class, other, |class| self.table().ancestry(class))
    }
}

fn jump(abrupt: Option<Abrupt>) -> Jump {
    match abrupt {
        None => Jump::None,
        Some(Abrupt::Break) => Jump::Break,
        Some(Abrupt::Continue) => Jump::Continue,
        Some(Abrupt::Return(_)) => Jump::Return,
        Some(Abrupt::Throw(..)) => Jump::Throw,
    }
}

/// The hole of a task that has this many values already.
fn place(task: &Task<'_>, values: u32) -> Place {
    match (&task.node.kind, task.stage, values) {
        (Form::Closure | Form::Start(_), ..) => Place::Body,
        (Form::Loop(_), Stage::Running, _) => Place::Loop,
        (Form::Loop(_) | Form::If(_) | Form::Conditional(_), ..) => Place::Test,
        (Form::Try(_), Stage::Handling, _) => Place::Catch,
        (Form::Try(_), Stage::Finally, _) => Place::Finally,
        (Form::Try(_), ..) => Place::Try,
        (Form::ArrayAccess, _, 0) => Place::Array,
        (Form::ArrayAccess, ..) => Place::Index,
        (Form::Assign(assign), ..) => match (&assign.place, values) {
            (code::Place::Member(_), 0) => Place::Owner,
            (code::Place::Element, 0) => Place::Array,
            (code::Place::Element, 1) => Place::Index,
            _ => Place::Assigned,
        },
        (Form::Call(_), Stage::Call2 | Stage::StaticCall2, _) => Place::Argument,
        (Form::Call(_), Stage::Returned, _) => Place::Returned,
        (Form::Call(_) | Form::Access(_), ..) => Place::Owner,
        (Form::NewObject(..) | Form::ThisInvocation(..) | Form::SuperInvocation(..), ..) => {
            Place::ConstructorArgument
        }
        (Form::NewArray(_), ..) => Place::Size,
        (Form::InitialisedArray(_), ..) => Place::Element,
        (Form::Binary(_) | Form::Concatenate(_), _, 0) => Place::Left,
        (Form::Binary(_) | Form::Concatenate(_), ..) => Place::Right,
        (Form::Unary(_), ..) => Place::Unary,
        (Form::Convert(_) | Form::Cast(_) | Form::Instanceof(_), ..) => Place::Converted,
        (Form::Return | Form::Throw, ..) => Place::Returned,
        (
            Form::InitialiseField(_) | Form::InitialiseInstance(_) | Form::InitialiseSuperclass(_),
            ..,
        ) => Place::Initialiser,
        _ => Place::Block,
    }
}
