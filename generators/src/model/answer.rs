//! What a run shows, in terms that no language has yet.

use super::{Model, Object, Value};
use crate::portable::ClassId;

#[derive(Clone, Debug)]
pub(crate) struct Answer {
    /// Main's result. `None` if the run ends at the planted fault.
    pub(crate) result: Option<Shown>,
    /// What it has printed, and each run of an aside, in order.
    pub(crate) trace: Vec<Shown>,
    /// Every object in the order of making, with its fields as `all_fields` lists them.
    pub(crate) objects: Vec<(ClassId, Vec<Shown>)>,
}

#[derive(Clone, Debug)]
pub(crate) enum Shown {
    Int(i128),
    Bool(bool),
    Real(f64),
    Text(String),
    Void,
    /// An index into [`Answer::objects`].
    Object(usize),
    Function,
    /// An array or null, which no language that shows its heap has.
    Opaque,
    Aside(u64),
}

impl Model<'_> {
    pub(super) fn show(&self, value: Value) -> Shown {
        match value {
            Value::Int(value) => Shown::Int(value),
            Value::Bool(value) => Shown::Bool(value),
            Value::Real(value) => Shown::Real(value),
            Value::Text(text) => Shown::Text(self.texts[text].clone()),
            Value::Void => Shown::Void,
            Value::Object(it) => {
                Shown::Object(self.objects.partition_point(|other| other.first < it.first))
            }
            Value::Method(..) => Shown::Function,
            Value::Null | Value::Array { .. } => Shown::Opaque,
        }
    }

    pub(super) fn answer(self, result: Option<Value>) -> Answer {
        let contents = |&Object { class, first }: &Object| {
            let cells = self.cells[first as usize..].iter().zip(self.program.all_fields(class));
            (class, cells.map(|(&value, _)| self.show(value)).collect())
        };
        let objects = self.objects.iter().map(contents).collect();
        Answer { result: result.map(|value| self.show(value)), objects, trace: self.trace }
    }
}
