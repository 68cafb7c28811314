//! Saying what is wrong with a line.

use lockstep_oracle::{Language, RuleInfo, RunResult, answers_match};
use lockstep_reports::grade::WrongStep;
use serde_json::{Map, Value, json};

use super::compare::{Mismatch, same_value};
use super::lines::Line;
use crate::outside::quote::{differing, excerpt, to_read};

/// What the semantics offered where a line could not be matched.
#[derive(Default)]
pub(super) struct Offers {
    /// The line's rule does apply, but leads to another state: of all such, the nearest to the line's,
    /// with the number of places in which they differ.
    state: Option<(&'static RuleInfo, Box<Mismatch>, usize)>,
    /// The rules that apply next, silent ones aside.
    pub(super) rules: Vec<&'static RuleInfo>,
    pub(super) result: Option<Box<RunResult>>,
}

impl Offers {
    pub(super) fn add_rule(&mut self, rule: &'static RuleInfo) {
        if self.rules.iter().all(|known| known.name != rule.name) {
            self.rules.push(rule);
        }
    }

    /// Other runs get to the same rule with other parts of the state changed too, such as another
    /// thread's. To blame those would send the reader to a part that is right.
    pub(super) fn add_state(
        &mut self,
        rule: &'static RuleInfo,
        mismatch: Box<Mismatch>,
        places: usize,
    ) {
        if self.state.as_ref().is_none_or(|&(.., fewest)| places < fewest) {
            self.state = Some((rule, mismatch, places));
        }
    }

    pub(super) fn explain(self, language: &Language, step: usize, line: &Line) -> WrongStep {
        let fault = |message: String, expected: &str, got: &str, rule: Option<&RuleInfo>| {
            let (expected, got) = differing(expected, got);
            let rule = rule.map(to_read);
            WrongStep { step, message: excerpt(&message), path: None, expected, got, rule }
        };
        if let Some((rule, mismatch, _)) = self.state {
            let Mismatch { path, expected, got, why } = *mismatch;
            let colon = if why.is_empty() { "" } else { ": " };
            let message = format!("after `{}`, {path} is wrong{colon}{why}", rule.name);
            let fault = fault(message, &expected.to_string(), &got.to_string(), Some(rule));
            return WrongStep { path: Some(excerpt(&path)), ..fault };
        }
        let got = match line {
            Line::Step { rule, .. } => rule.clone(),
            Line::Result(claim) => Value::Object(claim.clone()).to_string(),
            Line::End => "the end of the trace".to_owned(),
        };
        if let Some(result) = self.result
            && (self.rules.is_empty() || matches!(line, Line::Result(_)))
        {
            let message = match line {
                Line::Step { rule, .. } => format!("the run is over, but `{rule}` follows"),
                Line::Result(claim) => {
                    format!(
                        "`{}` is wrong",
                        wrong_key(language, &result, claim).unwrap_or_default()
                    )
                }
                Line::End => "the trace has no result line".to_owned(),
            };
            let why = result.message.as_ref().map(|why| format!(" ({why})")).unwrap_or_default();
            return fault(message + &why, &result_line(&result).to_string(), &got, None);
        }
        let message = match line {
            Line::Step { rule, .. } => match language.rules().iter().find(|r| r.name == rule) {
                None => format!("{} has no rule `{rule}`", language.id()),
                Some(known) if known.auxiliary => format!("`{rule}` is a premise, never a step"),
                Some(_) => format!("`{rule}` does not apply here"),
            },
            _ => "the trace stops before the run is over".to_owned(),
        };
        let names: Vec<&str> = self.rules.iter().map(|rule| rule.name).collect();
        fault(message, &names.join(" or "), &got, self.rules.first().copied())
    }
}

/// The parts of a result that a trace's last line is judged on.
pub(in crate::outside) fn result_line(result: &RunResult) -> Value {
    let mut line = json!({"outcome": result.outcome});
    if let Some(value) = &result.value {
        line["value"] = value.clone();
    }
    if !result.output.is_empty() {
        line["output"] = result.output.as_str().into();
    }
    if let Some(reason) = &result.reason {
        line["reason"] = reason.as_str().into();
    }
    line
}

/// Whether this is the last line of a trace that has this result.
pub(in crate::outside) fn states_result(
    language: &Language,
    result: &RunResult,
    line: &Value,
) -> bool {
    line.as_object().is_some_and(|line| wrong_key(language, result, line).is_none())
}

/// The first key of a result line that is wrong.
pub(super) fn wrong_key(
    language: &Language,
    result: &RunResult,
    claim: &Map<String, Value>,
) -> Option<&'static str> {
    let given = |key| claim.get(key).filter(|value| !value.is_null());
    let value = match (&result.value, given("value")) {
        (Some(value), Some(given)) => {
            same_value(value, given) || language.respells_value(value, given)
        }
        (Some(value), None) => value.is_null() || language.prints_output(),
        (None, given) => given.is_none(),
    };
    let output = given("output").map_or(Some(""), Value::as_str);
    // A reason counts only as far as it shows in the language's own answer.
    let reason = given("reason").and_then(Value::as_str).is_none_or(|reason| {
        let mut claimed = result.clone();
        claimed.reason = result.reason.as_ref().map(|_| reason.to_owned());
        answers_match(&language.printed(result), &language.printed(&claimed))
    });
    let checks = [
        ("outcome", given("outcome").is_some_and(|given| given == result.outcome.name())),
        ("value", value),
        ("output", output.is_some_and(|output| answers_match(&result.output, output))),
        ("reason", reason),
    ];
    checks.into_iter().find(|(_, right)| !right).map(|(key, _)| key)
}
