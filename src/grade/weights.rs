//! What each topic is worth.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::files;

/// An instructor's file of weights.
#[derive(Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Weights {
    /// The score of a correct interpreter.
    pub(super) max_score: f64,
    /// The weight of a topic that is not listed.
    default: f64,
    topics: BTreeMap<String, f64>,
}

impl Default for Weights {
    fn default() -> Self {
        Self { max_score: 100.0, default: 1.0, topics: BTreeMap::new() }
    }
}

impl Weights {
    /// Reads the file, and checks it against the suite's topics.
    pub(super) fn read(path: &Path, topics: &[&str]) -> Result<Self> {
        let text = files::read_text(path, files::DATA_BYTES)?;
        let check = || {
            let weights: Self = toml::from_str(&text)?;
            let in_range = |number: f64| (0.0..=1e9).contains(&number);
            ensure!(
                in_range(weights.max_score) && weights.max_score > 0.0,
                "max_score must be above 0"
            );
            ensure!(in_range(weights.default), "default must be a number, 0 or more");
            for (topic, &weight) in &weights.topics {
                let known = topics.join(", ");
                ensure!(
                    topics.contains(&&**topic),
                    "there is no topic `{topic}`; the topics are {known}"
                );
                ensure!(in_range(weight), "the weight of `{topic}` must be a number, 0 or more");
            }
            ensure!(topics.iter().any(|topic| weights.of(topic) > 0.0), "every weight is 0");
            Ok(weights)
        };
        check().with_context(|| format!("bad weights in {}", files::name(path)))
    }

    fn of(&self, topic: &str) -> f64 {
        self.topics.get(topic).copied().unwrap_or(self.default)
    }

    /// The points that one of these topics carries.
    pub(super) fn points(&self, topic: &str, topics: &[&str]) -> f64 {
        self.max_score * self.of(topic) / topics.iter().map(|topic| self.of(topic)).sum::<f64>()
    }
}
