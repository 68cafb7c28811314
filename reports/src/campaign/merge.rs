//! Joins shards, after checking that they make one campaign.

use std::collections::BTreeMap;
use std::fmt;

use serde_json::Value;

use super::{Campaign, Shards};

/// What [`merge`] does when shards are missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Missing {
    /// It fails.
    Refuse,
    /// The result says which shards it covers, and can be merged with the rest later.
    Allow,
}

/// Why some documents are not the shards of one campaign.
#[derive(Debug)]
pub struct MergeError(String);

impl fmt::Display for MergeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for MergeError {}

/// Joins shards, each with a name for error messages, into what one run would have given.
pub fn merge(parts: Vec<(String, Campaign)>, missing: Missing) -> Result<Campaign, MergeError> {
    check_together(&parts).map_err(MergeError)?;
    let mut parts = parts.into_iter().map(|(_, part)| part);
    let mut whole = parts.next().ok_or_else(|| MergeError("there is nothing to merge".into()))?;
    parts.for_each(|part| whole.absorb(part));
    whole.settle();
    whole.shards.take_if(|shards| shards.covered.len() as u64 == shards.of);
    match &whole.shards {
        Some(shards) if missing == Missing::Refuse => Err(MergeError(shards.missing())),
        _ => Ok(whole),
    }
}

fn check_together(parts: &[(String, Campaign)]) -> Result<(), String> {
    let [(first_name, first), _, ..] = parts else { return Ok(()) };
    let expected = identity(first);
    let mut owners = BTreeMap::new();
    for (name, part) in parts {
        let Some(shards) = &part.shards else {
            return Err(format!("{name} is a whole campaign, not a shard made with --shard I/N"));
        };
        let found = identity(part);
        let mut keys = expected.keys().chain(found.keys());
        if let Some(key) = keys.find(|&key| expected.get(key) != found.get(key)) {
            let show = |value: Option<&Value>| value.map_or("not set".into(), Value::to_string);
            return Err(format!(
                "mismatched shards: {key} is {} in {first_name}, but {} in {name}",
                show(expected.get(key)),
                show(found.get(key)),
            ));
        }
        for index in &shards.covered {
            if let Some(owner) = owners.insert(index, name) {
                let of = shards.of;
                return Err(format!("shard {index}/{of} is repeated: in {owner} and in {name}"));
            }
        }
    }
    Ok(())
}

/// All that the shards of one campaign have in common.
fn identity(campaign: &Campaign) -> serde_json::Map<String, Value> {
    let mut identity = match serde_json::to_value(&campaign.options) {
        Ok(Value::Object(options)) => options,
        _ => unreachable!("options are a struct"),
    };
    identity.insert("seed".into(), campaign.seed.into());
    identity.insert("the number of shards".into(), campaign.shards.as_ref().map(|s| s.of).into());
    identity
}

impl Shards {
    fn missing(&self) -> String {
        const LISTED: usize = 10;
        let absent = (1..=self.of).filter(|index| !self.covered.contains(index));
        let listed: Vec<_> = absent.take(LISTED).map(|i| format!("{i}/{}", self.of)).collect();
        match self.of.saturating_sub(self.covered.len() as u64) {
            1 => format!("shard {} is missing", listed.concat()),
            count if count <= LISTED as u64 => format!("shards {} are missing", listed.join(", ")),
            count => format!("{count} shards are missing, starting with {}", listed.join(", ")),
        }
    }
}
