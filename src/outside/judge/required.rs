//! The parts of the state that a trace must show, under `--require-state`.

use anyhow::{Result, ensure};
use lockstep_oracle::{Language, Term};
use serde_json::Value;

use super::compare::Mismatch;

/// Some of a language's parts, a bit for each. The default requires nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Required(u32);

impl Required {
    /// The parts with these names. An empty list means all but the rest of the program.
    pub(crate) fn new(language: &Language, names: Option<&[String]>) -> Result<Self> {
        let Some(names) = names else { return Ok(Self::default()) };
        let known = || Vec::from_iter(parts(language).map(|(_, path)| name(path)));
        ensure!(!known().is_empty(), "the states of {} have no known parts", language.id());
        for wanted in names {
            let (id, known) = (language.id(), known());
            let list = known.join(", ");
            ensure!(known.contains(&&**wanted), "{id} has no part `{wanted}`; there are {list}");
        }
        let is_wanted = |path: &&str| match names {
            [] => language.state_parts().contains(path),
            _ => names.iter().any(|wanted| wanted == name(path)),
        };
        Ok(Self(parts(language).filter(|(_, path)| is_wanted(path)).map(|(bit, _)| bit).sum()))
    }

    pub(super) fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The first part of which a submission shows less than there is. All that it does show has
    /// been found right, under a renaming that keeps names apart, so counting is enough.
    pub(super) fn lacking(
        self,
        language: &Language,
        ours: &Term,
        theirs: &Value,
    ) -> Option<Box<Mismatch>> {
        let ours = (!self.is_empty()).then(|| serde_json::to_value(ours).ok())??;
        let mut required = parts(language).filter(|(bit, _)| self.0 & bit != 0).map(|it| it.1);
        let shown = |state: &Value, part: &str| {
            let is_within =
                |code: &&&str| code.strip_prefix(part).is_some_and(|it| it.starts_with('.'));
            let code = language.code_parts().iter().filter(is_within);
            size_at(state, part) - code.map(|code| size_at(state, code)).sum::<usize>()
        };
        let part = required.find(|part| shown(theirs, part) < shown(&ours, part))?;
        let top = part.split('.').next()?;
        Some(Box::new(Mismatch {
            path: format!("state.{top}"),
            expected: ours[top].clone(),
            got: theirs[top].clone(),
            why: format!("this assignment asks for all of `{}` in every state", name(part)),
        }))
    }
}

/// Each with its bit.
fn parts(language: &Language) -> impl Iterator<Item = (u32, &'static str)> {
    let paths = language.state_parts().iter().chain(language.code_parts());
    paths.enumerate().map(|(at, &path)| (1 << at, path))
}

fn name(path: &str) -> &str {
    path.rsplit('.').next().unwrap_or(path)
}

/// How many values there are at and under a path. A null is as good as a key that is left out.
fn size_at(value: &Value, path: &str) -> usize {
    let (key, rest) = path.split_once('.').unwrap_or((path, ""));
    let below = |values: &mut dyn Iterator<Item = &Value>| -> usize {
        values.map(|value| size_at(value, rest)).sum()
    };
    match (key, value) {
        (_, Value::Null) => 0,
        ("", Value::Array(items)) => 1 + below(&mut items.iter()),
        ("", Value::Object(entries)) => 1 + below(&mut entries.values()),
        ("", _) => 1,
        ("*", Value::Object(entries)) => below(&mut entries.values()),
        _ => size_at(&value[key], rest),
    }
}
