//! What a run shows. It prints nothing, so an object that is passed everywhere keeps a tally of the
//! values that the program would print, and the checksum goes in last.

use serde_json::Value as Json;

use super::Lowerer;
use super::expr::{FALSE, TRUE};
use super::writer::Rhs;
use crate::model::{Answer, Shown};
use crate::portable::Name;

/// Dividing by this gives each value a weight of its own. It is near -1, so early ones still count.
const DECAY: f64 = -1.015625;

pub(super) const TALLY: Name = Name::new("tally");

pub(super) fn tally_class() -> String {
    format!(
        "(class Tally (sum) (method add (n) (def old (this --> sum)) (def decay {DECAY}) \
         (def rest (old / decay)) (this --> sum = (rest + n)) (this --> sum)))"
    )
}

impl Lowerer<'_> {
    pub(super) fn start_tally(&mut self) {
        let zero = self.out.constant(0.0);
        self.out.declare(TALLY, &Rhs::New(Name::new("Tally"), vec![zero]));
    }

    /// Adds a number to the tally, and gives the new one.
    pub(super) fn tallied(number: Name) -> Rhs {
        Rhs::Call(TALLY, Name::new("add"), vec![number])
    }
}

fn number(shown: &Shown) -> Option<f64> {
    match *shown {
        Shown::Int(value) => Some(value as f64),
        Shown::Real(value) => Some(value),
        Shown::Bool(value) => Some(if value { TRUE } else { FALSE }),
        Shown::Void => Some(0.0),
        _ => None,
    }
}

pub(super) fn value(answer: &Answer) -> Option<Json> {
    Some(match answer.result.as_ref()? {
        checksum @ Shown::Int(_) => {
            let numbers = answer.trace.iter().chain([checksum]).filter_map(number);
            numbers.fold(0.0, |sum, number| sum / DECAY + number).into()
        }
        other => number(other).map_or("object".into(), Json::from),
    })
}
