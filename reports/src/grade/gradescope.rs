//! Gradescope's `results.json`.

use serde_json::{Value, json};

use super::{Grade, Test, Verdict, is_hidden, points};
use crate::escape::printable;

/// When Gradescope shows a student a test's result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Visibility {
    /// At once.
    Visible,
    /// Once the assignment is due.
    AfterDueDate,
    /// Once the grades are published.
    AfterPublished,
    /// Never.
    Hidden,
}

impl Visibility {
    /// From the most open to the least.
    pub const ALL: [Self; 4] =
        [Self::Visible, Self::AfterDueDate, Self::AfterPublished, Self::Hidden];

    /// Gradescope's word.
    pub fn name(self) -> &'static str {
        match self {
            Self::Visible => "visible",
            Self::AfterDueDate => "after_due_date",
            Self::AfterPublished => "after_published",
            Self::Hidden => "hidden",
        }
    }
}

impl Grade {
    /// The document that Gradescope reads. Every format is `text`, since its default is HTML.
    pub fn gradescope(&self) -> Value {
        self.gradescope_with(Visibility::Visible, Visibility::AfterPublished)
    }

    /// The same, with these visibilities for the ordinary tests and for the [hidden](is_hidden).
    pub fn gradescope_with(&self, ordinary: Visibility, hidden: Visibility) -> Value {
        let entry = |(index, test): (usize, &Test)| {
            entry(index + 1, test, if is_hidden(&test.topic) { hidden } else { ordinary })
        };
        let mut tests: Vec<Value> = self.tests.iter().enumerate().map(entry).collect();
        let mut output = if hidden == ordinary { self.to_string() } else { self.ordinary_part() };
        // The top-level output has no visibility of its own, so the feedback becomes a test.
        if ordinary != Visibility::Visible {
            let notes = printable(&self.notes.join("\n")).into_owned();
            let feedback = std::mem::replace(&mut output, notes);
            tests.insert(
                0,
                json!({
                    "name": "Feedback",
                    "score": 0,
                    "max_score": 0,
                    "output": feedback,
                    "output_format": "text",
                    "visibility": ordinary.name(),
                }),
            );
        }
        json!({
            "score": self.score,
            "execution_time": self.timing.seconds.ceil() as u64,
            "output": output,
            "output_format": "text",
            "test_output_format": "text",
            "test_name_format": "text",
            "visibility": ordinary.name(),
            "stdout_visibility": "hidden",
            "extra_data": {"format": 1, "seed": self.seed, "sandbox": self.sandbox},
            "tests": tests,
        })
    }

    /// The text of the grade, as if there were no hidden tests.
    fn ordinary_part(&self) -> String {
        let mut part = self.clone();
        part.tests.retain(|test| !is_hidden(&test.topic));
        part.topics.retain(|topic| !is_hidden(&topic.name));
        if part.tests.len() == self.tests.len() {
            return self.to_string();
        }
        part.score = part.topics.iter().map(|topic| topic.score).sum();
        part.max_score = part.topics.iter().map(|topic| topic.max_score).sum();
        format!("{part}The other points are for hidden tests.\n")
    }
}

fn entry(number: usize, test: &Test, visibility: Visibility) -> Value {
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
        "visibility": visibility.name(),
    })
}
