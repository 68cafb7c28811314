//! What each topic is worth.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use super::suite::{INSTRUCTOR, VALID, WHOLE};
use crate::files;

/// An instructor's topic has a whole weight once it has this many tests.
const FULL_TOPIC: usize = 10;

/// A topic's name, and the number of its tests.
type Topic<'t> = (&'t str, usize);

/// An instructor's file of weights.
#[derive(Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Weights {
    /// The score of a correct interpreter.
    pub(super) max_score: f64,
    /// The weight of a topic that is not listed.
    default: Option<f64>,
    topics: BTreeMap<String, f64>,
}

impl Default for Weights {
    fn default() -> Self {
        Self { max_score: 100.0, default: None, topics: BTreeMap::new() }
    }
}

impl Weights {
    /// Reads the file, and checks it against the suite's topics.
    pub(super) fn read(path: &Path, topics: &[Topic<'_>]) -> Result<Self> {
        let text = files::read_text(path, files::DATA_BYTES)?;
        let check = || {
            let weights: Self = toml::from_str(&text)?;
            let in_range = |number: f64| (0.0..=1e9).contains(&number);
            ensure!(
                in_range(weights.max_score) && weights.max_score > 0.0,
                "max_score must be above 0"
            );
            ensure!(weights.default.is_none_or(in_range), "default must be a number, 0 or more");
            let names: Vec<&str> = topics.iter().map(|&(name, _)| name).collect();
            for (topic, &weight) in &weights.topics {
                let known = names.join(", ");
                ensure!(
                    names.contains(&&**topic),
                    "there is no topic `{topic}`; the topics are {known}"
                );
                ensure!(in_range(weight), "the weight of `{topic}` must be a number, 0 or more");
            }
            ensure!(names.iter().any(|name| weights.of(name, topics) > 0.0), "every weight is 0");
            Ok(weights)
        };
        check().with_context(|| format!("bad weights in {}", files::name(path)))
    }

    /// Unless the file says otherwise, whole programs weigh half as much as the other generated
    /// topics together, valid programs as much as the invalid, and a few tests of the instructor's weigh less than a topic.
    fn of(&self, topic: &str, topics: &[Topic<'_>]) -> f64 {
        let others = || {
            let others = topics.iter().filter(|it| it.0 != topic && !it.0.starts_with(INSTRUCTOR));
            others.map(|(name, _)| self.of(name, topics)).sum::<f64>().max(2.0)
        };
        let usual = || match topics.iter().find(|(name, _)| *name == topic) {
            Some((WHOLE, _)) => others() / 2.0,
            Some((VALID, _)) => others(),
            Some((name, tests)) if name.starts_with(INSTRUCTOR) => {
                FULL_TOPIC.min(*tests) as f64 / FULL_TOPIC as f64
            }
            _ => 1.0,
        };
        self.topics.get(topic).copied().or(self.default).unwrap_or_else(usual)
    }

    /// The points that one of these topics carries.
    pub(super) fn points(&self, topic: &str, topics: &[Topic<'_>]) -> f64 {
        let all: f64 = topics.iter().map(|(name, _)| self.of(name, topics)).sum();
        self.max_score * self.of(topic, topics) / all
    }
}
