//! What a run shows: main's value and the heap. Nothing is printed, so each value that would be
//! becomes an object of its own, and the checksum is the last of those.

use serde_json::{Value as Json, json};

use super::Lowerer;
use crate::lower::Source;
use crate::lower::text::{Decimal, put};
use crate::model::{Answer, Shown};
use crate::portable::{Expr, Name, Program, Type};

/// The type of the values that each class holds, its name, and its declaration.
const RECORDS: [(Type, &str, &str); 3] = [
    (Type::Int, "ShownInt", "class ShownInt extends Object{int is#};"),
    (Type::Bool, "ShownBool", "class ShownBool extends Object{bool is#};"),
    (Type::Real, "ShownFloat", "class ShownFloat extends Object{float is#};"),
];

impl Lowerer<'_> {
    /// Records a value, and gives the variable that holds it.
    pub(super) fn show(&mut self, value: &Expr) -> Option<Name> {
        let (_, class, _) = RECORDS.iter().find(|(ty, ..)| *ty == value.ty)?;
        let name = self.variable(value)?;
        put!(&mut self.text, "new ", *class, "(", name, ")");
        Some(name)
    }

    /// Writes main's code, after its opening brace. A main that is not void runs, but is ill typed.
    pub(super) fn main(&mut self) -> Option<()> {
        let main = &self.program.main;
        self.stmts(&main.block)?;
        match &main.result {
            None => self.put("()"),
            Some(checksum) if checksum.ty == Type::Int && self.audience.without.has_classes() => {
                self.show(checksum)?;
                self.put(";()");
            }
            Some(result) => {
                self.ill_typed = true;
                self.expr(result)?;
            }
        }
        Some(())
    }

    /// Puts the classes of the records that the text makes in front of it.
    pub(super) fn declare_records(&mut self) {
        for (_, class, declaration) in RECORDS {
            if self.text.contains(class) {
                self.text.insert_str(0, declaration);
            }
        }
    }
}

fn spell(shown: &Shown, text: &mut String) {
    match *shown {
        Shown::Int(value) => put!(text, value as i64),
        Shown::Bool(value) => put!(text, if value { "true" } else { "false" }),
        Shown::Real(value) if value.is_nan() => put!(text, "NaN"),
        Shown::Real(f64::INFINITY) => put!(text, "Infinity"),
        Shown::Real(f64::NEG_INFINITY) => put!(text, "-Infinity"),
        Shown::Real(value) => put!(text, Decimal(value)),
        Shown::Object(index) => put!(text, "@", index as i64 + 1),
        _ => put!(text, "()"),
    }
}

fn spelled(shown: &Shown) -> String {
    let mut text = String::new();
    spell(shown, &mut text);
    text
}

/// Main's value, the records, and the objects of the program's own classes, numbered on their own.
pub(super) fn value(program: &Program, answer: &Answer, source: &Source) -> Option<Json> {
    let (main, checksum) = match answer.result.as_ref()? {
        checksum @ Shown::Int(_) if source.text.contains(RECORDS[0].2) => {
            (&Shown::Void, Some(checksum))
        }
        result => (result, None),
    };
    let shown = answer.trace.iter().chain(checksum).flat_map(|shown| match shown {
        Shown::Aside(bits) => {
            let own = source.asides.iter().find(|(own, _)| own == bits);
            own.iter().flat_map(|(_, lines)| lines.lines().map(str::to_owned)).collect()
        }
        _ => vec![spelled(shown)],
    });
    let objects = answer.objects.iter().map(|(class, values)| {
        let mut text = String::new();
        put!(&mut text, program[*class].name, "{");
        for (index, (field, value)) in program.all_fields(*class).zip(values).enumerate() {
            put!(&mut text, if index == 0 { "" } else { ", " }, program[field].name, "=");
            spell(value, &mut text);
        }
        text + "}"
    });
    let (shown, objects) = (Json::from_iter(shown), Json::from_iter(objects));
    Some(json!({ "main": spelled(main), "shown": shown, "objects": objects }))
}

/// Asides make objects too, of classes of their own, which are left out.
pub(super) fn is_value(expected: &Json, found: &Json) -> bool {
    fn lines(list: &Json) -> impl Iterator<Item = &str> + Clone {
        list.as_array().into_iter().flatten().filter_map(Json::as_str)
    }
    fn class(object: &str) -> &str {
        object.split_once('{').map_or("", |(class, _)| class)
    }
    let mut own = Vec::from_iter(lines(&expected["objects"]).map(class));
    own.sort_unstable();
    own.dedup();
    let heap = lines(&found["heap"]);
    let objects =
        Vec::from_iter((1..).zip(heap.clone()).filter(|(_, it)| own.contains(&class(it))));
    let renumbered = |text: &str| {
        let mut pieces = text.split('@');
        let mut result = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let rest = piece.trim_start_matches(char::is_numeric);
            let location = piece[..piece.len() - rest.len()].parse::<usize>();
            let index = objects.iter().position(|&(at, _)| location == Ok(at));
            put!(&mut result, "@", index.map_or(0, |index| index as i64 + 1), rest);
        }
        result
    };
    let shown = heap.filter_map(|object| {
        let (class, value) = object.strip_suffix('}')?.split_once("{is=")?;
        RECORDS.iter().any(|(_, record, _)| *record == class).then_some(value)
    });
    found["main"].as_str().is_some_and(|main| expected["main"] == renumbered(main))
        && shown.eq(lines(&expected["shown"]))
        && objects.iter().map(|(_, it)| renumbered(it)).eq(lines(&expected["objects"]))
}
