//! Objects: creation, fields and calls. Each premise that fails becomes the error's message.

use crate::class::machine::{Cesk, Frame, Naming, Value};
use crate::class::rules::Rule;
use crate::class::syntax::{Method, Name, THIS, Var};
use crate::contract::Location;
use crate::contract::term::ObjectId;

type Premise<T> = Result<T, String>;

impl<'p> Cesk<'p> {
    pub(in crate::class) fn new_object(
        &mut self,
        class: &Name,
        arguments: &[Var],
        naming: Naming,
    ) -> Rule {
        let id = self.table.class(class.symbol);
        if let Err(why) = same_count(class, self.program.classes[id.0].fields.len(), arguments) {
            return self.fail(Rule::NewError, class.span, why);
        }
        let values = arguments.iter().map(|var| self.store[self.env.location(var, naming).index()]);
        let object = self.objects.create(id, values);
        self.give(object, Rule::New)
    }

    pub(super) fn isa(&mut self, value: Value, class: &Name) -> Rule {
        let class = self.table.class(class.symbol);
        let holds = matches!(value, Value::Object(object) if self.objects.class(object) == class);
        self.give(Value::truth(holds), Rule::Isa)
    }

    pub(super) fn field_get(&mut self, var: &Var, field: &Name, naming: Naming) -> Rule {
        match self.field(var, field, naming) {
            Ok((object, index)) => self.give(self.objects.fields(object)[index], Rule::FieldGet),
            Err(why) => self.fail(Rule::FieldGetError, var.span.to(field.span), why),
        }
    }

    pub(in crate::class) fn field_set(&mut self, var: &Var, field: &Name, value: Value) -> Rule {
        match self.field(var, field, Naming::Own) {
            Ok((object, index)) => {
                self.objects.fields_mut(object)[index] = value;
                self.kont.drop_stmt();
                self.search(Rule::FieldSet)
            }
            Err(why) => self.fail(Rule::FieldSetError, var.span.to(field.span), why),
        }
    }

    pub(in crate::class) fn call(
        &mut self,
        var: &Var,
        name: &Name,
        arguments: &[Var],
        naming: Naming,
    ) -> Rule {
        let method = match self.callee(var, name, arguments, naming) {
            Ok(method) => method,
            Err(why) => return self.fail(Rule::CallError, var.span.to(name.span), why),
        };
        let first = self.store.len();
        for var in arguments.iter().chain([var]) {
            self.allocate(self.value(var, naming));
        }
        self.kont.push(Frame::body(&method.body, self.env.save()));
        self.env.clear();
        // `this` is bound last, so it wins over a parameter of that name.
        let names = method.parameters.iter().map(|parameter| parameter.number).chain([THIS]);
        for (name, location) in names.zip(first..) {
            self.env.bind(name, Naming::Own, Location::new(location));
        }
        self.search(Rule::Call)
    }

    /// "o is an object and has the desired field"
    pub(in crate::class) fn field(
        &self,
        var: &Var,
        field: &Name,
        naming: Naming,
    ) -> Premise<(ObjectId, usize)> {
        let object = self.object(var, naming)?;
        let index = self.table.field(self.objects.class(object), field.symbol);
        Ok((object, index.ok_or_else(|| self.lacks(object, "field", field))?))
    }

    /// "o is an object, has the desired method, with the correct number of parameters"
    pub(in crate::class) fn callee(
        &self,
        var: &Var,
        name: &Name,
        arguments: &[Var],
        naming: Naming,
    ) -> Premise<&'p Method> {
        let method = self.method(self.object(var, naming)?, name)?;
        same_count(name, method.parameters.len(), arguments)?;
        Ok(method)
    }

    pub(in crate::class) fn method(&self, object: ObjectId, name: &Name) -> Premise<&'p Method> {
        let class = self.objects.class(object);
        let index = self.table.method(class, name.symbol);
        Ok(&self.program.classes[class.0].methods
            [index.ok_or_else(|| self.lacks(object, "method", name))?])
    }

    pub(in crate::class) fn object(&self, var: &Var, naming: Naming) -> Premise<ObjectId> {
        match self.value(var, naming) {
            Value::Object(object) => Ok(object),
            Value::Number(_) => Err(format!("`{var}` is a number, not an object")),
        }
    }

    #[cold]
    fn lacks(&self, object: ObjectId, what: &str, name: &Name) -> String {
        let class = self.program.classes[self.objects.class(object).0].name;
        format!("class `{class}` has no {what} `{name}`")
    }
}

fn same_count(name: &Name, wanted: usize, arguments: &[Var]) -> Premise<()> {
    match arguments.len() {
        given if given == wanted => Ok(()),
        given => Err(format!("`{name}` takes {wanted} argument(s), and gets {given}")),
    }
}
