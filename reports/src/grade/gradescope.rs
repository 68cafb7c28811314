//! Gradescope's `results.json`.

use serde_json::{Value, json};

use super::{Grade, Test, Verdict, points};
use crate::escape::printable;

impl Grade {
    /// The document that Gradescope reads. Every format is `text`, since its default is HTML.
    pub fn gradescope(&self) -> Value {
        let tests = self.tests.iter().enumerate().map(|(index, test)| entry(index + 1, test));
        json!({
            "score": self.score,
            "execution_time": self.timing.seconds.ceil() as u64,
            "output": self.to_string(),
            "output_format": "text",
            "test_output_format": "text",
            "test_name_format": "text",
            "visibility": "visible",
            "stdout_visibility": "hidden",
            "extra_data": {"format": 1, "seed": self.seed, "sandbox": self.sandbox},
            "tests": tests.collect::<Value>(),
        })
    }
}

fn entry(number: usize, test: &Test) -> Value {
    let failure = |failure| format!("{}\n\n{failure}", test.verdict.name());
    json!({
        "name": printable(&test.name),
        "number": number.to_string(),
        "score": points(test.score),
        "max_score": points(test.max_score),
        "status": if test.verdict == Verdict::Passed { "passed" } else { "failed" },
        "output": test.failure.as_ref().map_or_else(|| test.verdict.name().to_owned(), failure),
        "output_format": "text",
        "tags": [test.topic],
        "visibility": "visible",
    })
}
