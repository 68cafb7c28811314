//! Values as results and messages give them.

use serde_json::{Map, Value as Json, json};

use super::{Address, Element, Object, Slot, Value, Zipper};
use crate::contract::Halt;
use crate::text::Symbol;

/// A result lists objects until it has shown this many fields.
pub(in crate::scala_core) const FIELDS_SHOWN: usize = 256;

/// What `run` prints for the JSON of a final value.
pub(in crate::scala_core) fn printed(value: &Json) -> String {
    match (value.as_str(), value["class"].as_str()) {
        (Some(word), _) => word.to_owned(),
        (_, Some(class)) => format!("object {class}"),
        _ => value.to_string(),
    }
}

impl Zipper<'_> {
    pub(in crate::scala_core) fn fields(&self, it: Object) -> impl Iterator<Item = (Symbol, Slot)> {
        let names = self.table.layout(self.program, it.class).fields.iter().map(|it| it.name);
        names.zip(self.heap.slots[it.first as usize..].iter().copied())
    }

    /// The result of a final state. An object comes with what it reaches, numbered breadth first,
    /// so that a search tells results apart by their contents and not by their addresses.
    #[cold]
    pub(in crate::scala_core) fn answer(&self, value: Value) -> Halt {
        let address = match value {
            Value::Ref(address) => address,
            Value::Unit => return Halt::value("unit"),
            Value::Field(..) | Value::Method(..) => return Halt::value("pointer"),
        };
        let mut found = Vec::new();
        let plain = self.content(address, &mut found);
        let Some(&root) = found.first() else { return Halt::value(plain) };
        let (mut objects, mut room) = (Vec::new(), FIELDS_SHOWN);
        while let Some(&object) = found.get(objects.len()).filter(|_| room > 0) {
            let mut fields = Map::new();
            for (name, slot) in self.fields(object.1).take(room) {
                let content = slot.map(|(address, _)| self.content(address, &mut found));
                fields.insert(name.to_string(), content.into());
            }
            room -= fields.len();
            objects.push(json!({ "class": object.1.class.name(self.program), "fields": fields }));
        }
        Halt::value(json!({ "class": root.1.class.name(self.program), "objects": objects }))
    }

    fn content(&self, address: Address, found: &mut Vec<(Address, Object)>) -> Json {
        match (address, self.heap.get(address)) {
            (Address::Int(value), _) => value.into(),
            (Address::Boolean(value), _) => value.into(),
            (_, Some(Element::Object(object))) => {
                let number = found.iter().position(|it| it.0 == address).unwrap_or_else(|| {
                    found.push((address, object));
                    found.len() - 1
                });
                json!({ "object": number })
            }
            (_, Some(Element::Function(_))) => "function".into(),
            _ => "pointer".into(),
        }
    }

    /// A value in words, for messages.
    #[cold]
    pub(in crate::scala_core) fn describe(&self, value: Value) -> String {
        match value {
            Value::Unit => "`unit`".to_owned(),
            Value::Field(_, name) => format!("the location of field `{name}` (is `load` missing?)"),
            Value::Method(_, name) => format!("the method `{name}`"),
            Value::Ref(Address::Int(value)) => format!("the integer {value}"),
            Value::Ref(Address::Boolean(value)) => format!("the boolean `{value}`"),
            Value::Ref(address) => match self.heap.get(address) {
                Some(Element::Object(it)) => {
                    format!("an object of class `{}`", it.class.name(self.program))
                }
                Some(Element::Function(_)) => "a function".to_owned(),
                _ => "a variable's cell (is `load` missing?)".to_owned(),
            },
        }
    }
}
