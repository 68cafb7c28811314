//! The lines of `--serve`: a request, and the reply to it.

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;

use super::exam::{Exam, Payload, Protocol, Question};
use super::stream::IsLast;

pub(super) const MALFORMED: &str =
    "under --serve, a reply is one line of JSON with a string `output`";

pub(super) fn request(exam: &Exam, question: &Question) -> Vec<u8> {
    let program = match exam.send {
        Payload::Source => Value::from(&*question.message).to_string(),
        Payload::Ast => question.message.trim_end().to_owned(),
    };
    format!("{{\"program\":{program},\"input\":{}}}\n", Value::from(&*question.input)).into_bytes()
}

/// How to tell the line that ends a reply. Rubbish ends one too, and is then judged.
pub(super) fn last_line(protocol: Protocol) -> IsLast {
    match protocol {
        Protocol::Answer => |line| !line.trim_ascii().is_empty(),
        Protocol::Trace => ends_trace,
    }
}

fn ends_trace(line: &[u8]) -> bool {
    #[derive(Deserialize)]
    struct Step {
        #[serde(rename = "rule")]
        _rule: IgnoredAny,
    }
    // Steps are many and long, so only a line that could be a result is parsed here.
    str::from_utf8(line).is_ok_and(|line| line.contains("\"outcome\""))
        && serde_json::from_slice::<Step>(line).is_err()
}

/// What the command would have printed, from its reply under the answer protocol.
pub(super) fn output(reply: &[u8]) -> Option<String> {
    let reply = str::from_utf8(reply).ok()?.trim_start_matches('\u{feff}');
    match lockstep_oracle::parse_json::<Value>(reply).ok()?.get_mut("output")?.take() {
        Value::String(output) => Some(output),
        _ => None,
    }
}
