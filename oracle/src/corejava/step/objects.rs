//! Objects: creation, calls, casts and instance tests.

use crate::contract::World;
use crate::corejava::classes::ClassId;
use crate::corejava::machine::{Configuration, Focus, Premise};
use crate::corejava::rules::{DYNAMIC_SCOPE, OVERLAPPING_ERRORS, Rule};
use crate::corejava::syntax::{Argument, Method, Name, Value, Var};

impl<'p> Configuration<'p> {
    /// Slides 81 to 85.
    pub(super) fn new_object(
        &mut self,
        name: &Name,
        arguments: &[Argument],
        world: &mut World,
    ) -> Premise<Rule> {
        let defined = self.all_defined(arguments, Rule::NewUndefined);
        let class = self.class(name, Rule::NewUnknownClass, world).and_then(|class| {
            same_count(name, self.table.field_count(class), arguments, Rule::NewArity)?;
            Ok(class)
        });
        // Slide 84 overlaps with 83 and 85, and nothing says which comes first.
        if defined.is_err() && class.is_err() {
            world.unspecified(OVERLAPPING_ERRORS);
        }
        let class = defined.and(class)?;
        for field in self.table.fields_backwards(class) {
            let span = arguments[field.index].span();
            self.fits(self.values[field.index], &field.typ, span, Rule::NewMismatch)?;
        }
        let location = self.heap.allocate(class, &self.values);
        self.give(location, Rule::New)
    }

    /// Slides 89 to 93.
    pub(in crate::corejava) fn call(
        &mut self,
        var: &Var,
        name: &Name,
        arguments: &[Argument],
        world: &mut World,
    ) -> Premise<Rule> {
        let receiver = self.defined(var, Rule::CallUndefined)?.value;
        self.all_defined(arguments, Rule::CallUndefined)?;
        let class = self.object(var, receiver, Rule::CallNotObject)?.class;
        let method = self.method(class, name, arguments)?;
        for ((parameter, &value), argument) in
            method.parameters.iter().zip(&self.values).zip(arguments)
        {
            self.fits(value, &parameter.typ, argument.span(), Rule::CallMismatch)?;
        }
        // V only grows, so a variable that the method does not declare can find a caller's.
        if method.free.iter().any(|var| self.stack.get(var).is_some()) {
            world.unspecified(DYNAMIC_SCOPE);
        }
        self.enter(method, receiver)
    }

    /// The conclusion of slide 89, for the arguments in `self.values`. As printed, the receiver is
    /// on top of V although its `ret` is the last to pop. We push it first, as lecture 7 does.
    pub(in crate::corejava) fn enter(
        &mut self,
        method: &'p Method,
        receiver: Value,
    ) -> Premise<Rule> {
        let from = self.stack.height();
        self.stack.push(&method.receiver, self.type_of(receiver), receiver);
        for (parameter, &value) in method.parameters.iter().zip(&self.values) {
            self.stack.push(&parameter.name, parameter.typ, value);
        }
        let (to, body) = (self.stack.height(), method.body.unbraced());
        self.leave(Focus::Rets { from, to, body }, Rule::Call)
    }

    /// "tr mn(t1 a1, …, tn an) {e} is defined in class cn", which we take to include inheriting it.
    fn method(&self, class: ClassId, name: &Name, arguments: &[Argument]) -> Premise<&'p Method> {
        let Some(found) = self.table.method(class, name) else {
            let message = format!("class `{}` has no method `{name}`", self.table.name(class));
            return Err(Rule::CallMissing.at(name.span, message));
        };
        let method = found.of(self.program);
        same_count(name, method.parameters.len(), arguments, Rule::CallMissing)?;
        Ok(method)
    }

    /// Slides 94 to 98.
    pub(super) fn cast(&mut self, name: &Name, var: &'p Var, world: &mut World) -> Premise<Rule> {
        let class = self.class(name, Rule::CastUnknownClass, world)?;
        let value = self.defined(var, Rule::CastUndefined)?.value;
        self.object(var, value, Rule::CastNotObject)?;
        self.fits(value, &self.table.typ(class), var.span, Rule::CastMismatch)?;
        self.leave(Focus::Variable(var), Rule::Cast)
    }

    /// Slides 99 to 102.
    pub(super) fn instanceof(
        &mut self,
        var: &Var,
        name: &Name,
        world: &mut World,
    ) -> Premise<Rule> {
        let class = self.class(name, Rule::InstanceofUnknownClass, world)?;
        let value = self.defined(var, Rule::InstanceofUndefined)?.value;
        let object = self.object(var, value, Rule::InstanceofNotObject)?;
        self.give(Value::Bool(self.table.derives(object.class, class)), Rule::Instanceof)
    }
}

fn same_count(name: &Name, wanted: usize, arguments: &[Argument], otherwise: Rule) -> Premise<()> {
    match arguments.len() {
        given if given == wanted => Ok(()),
        given => Err(otherwise
            .at(name.span, format_args!("`{name}` takes {wanted} argument(s), and gets {given}"))),
    }
}
