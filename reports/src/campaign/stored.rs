//! The document as text.

use std::fmt;

use serde::Deserialize;

use super::Campaign;

/// The format that this release writes. It reads every format up to this one.
pub(super) const FORMAT: u32 = 1;

/// Why a text is not a campaign that this release can read.
#[derive(Debug)]
pub struct ReadError(String);

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for ReadError {}

impl Campaign {
    /// The text of `campaign.json`.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("all keys are strings") + "\n"
    }

    /// Reads a `campaign.json` of this or any earlier release. Unknown keys are ignored.
    pub fn from_json(text: &str) -> Result<Self, ReadError> {
        #[derive(Deserialize)]
        struct Header {
            format: u32,
        }
        let malformed = |error| ReadError(format!("this is not a campaign document: {error}"));
        let Header { format } = serde_json::from_str(text).map_err(malformed)?;
        if !(1..=FORMAT).contains(&format) {
            return Err(ReadError(format!(
                "it has format {format}, and this release of Lockstep reads format {FORMAT}"
            )));
        }
        let campaign: Self = serde_json::from_str(text).map_err(malformed)?;
        if let Some(shards) = &campaign.shards
            && let Some(stray) = shards.covered.iter().find(|&&i| i == 0 || i > shards.of)
        {
            return Err(ReadError(format!("there is no shard {stray} of {}", shards.of)));
        }
        Ok(campaign)
    }
}
