//! Names that are copied, hashed and compared as one machine word.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::sync::LazyLock;

use lasso::{Key, Spur, ThreadedRodeo};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::contract::term::FRESH_NAME;

/// Short names are stored in the symbol itself, so that threads meet here only for long ones.
static LONG_NAMES: LazyLock<ThreadedRodeo> = LazyLock::new(ThreadedRodeo::new);

/// The first byte of a symbol that points into `LONG_NAMES`. It never occurs in UTF-8.
const INTERNED: u8 = 0xFF;

/// Marks a fresh name. No language allows it in an identifier.
const PRIME: char = '\'';

/// An identifier. Its hash varies between runs, so hash order must never reach any output.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Symbol([u8; 8]);

impl Symbol {
    pub(crate) fn new(name: &str) -> Self {
        if name.len() <= 8 && !name.contains('\0') {
            return Self::short(name);
        }
        let index = LONG_NAMES.get_or_intern(name).into_usize() as u64;
        Self((index << 8 | u64::from(INTERNED)).to_le_bytes())
    }

    /// A name of at most eight bytes, for constants.
    pub(crate) const fn short(name: &str) -> Self {
        let mut bytes = [0; 8];
        let mut at = 0;
        while at < name.len() {
            bytes[at] = name.as_bytes()[at];
            at += 1;
        }
        Self(bytes)
    }

    /// A name that no program contains, such as `x'3`. The trace checker lets a submission
    /// spell these its own way. For views of a state: machines count instead.
    pub(crate) fn fresh(self, serial: usize) -> Self {
        Self::new(&format!("{self}{PRIME}{serial}"))
    }

    /// Equal just for equal names. Its order varies between runs, as the hash does.
    pub(crate) fn bits(self) -> u64 {
        u64::from_le_bytes(self.0)
    }

    pub(crate) fn as_str(&self) -> &str {
        if self.0[0] == INTERNED {
            let index = (self.bits() >> 8) as usize;
            return LONG_NAMES.resolve(&Spur::try_from_usize(index).expect("a key made by `new`"));
        }
        let length = self.0.iter().position(|&byte| byte == 0).unwrap_or(8);
        str::from_utf8(&self.0[..length]).expect("bytes copied from a string")
    }
}

impl std::hash::Hash for Symbol {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        // A multiplying hash lets a word's last bytes, where `value123` varies, pick no bucket.
        state.write_u64(self.bits() ^ self.bits() >> 32);
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl Serialize for Symbol {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.as_str() {
            name if name.contains(PRIME) => serializer.serialize_newtype_struct(FRESH_NAME, name),
            name => serializer.serialize_str(name),
        }
    }
}

impl<'de> Deserialize<'de> for Symbol {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer).map(|name| Self::new(&name))
    }
}

impl JsonSchema for Symbol {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "Name".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "string" })
    }
}

#[cfg(test)]
mod tests {
    use std::hash::BuildHasher;

    use rustc_hash::{FxBuildHasher, FxHashSet};

    use super::Symbol;

    #[test]
    fn names_that_differ_at_the_end_spread_over_a_table() {
        let bucket = |n| FxBuildHasher.hash_one(Symbol::new(&format!("number{n:02}"))) % 256;
        assert!((0..100).map(bucket).collect::<FxHashSet<_>>().len() > 50);
    }

    #[test]
    fn short_and_long_names_keep_their_text_and_identity() {
        let names = ["", "x", "eightlen", "ninelongs", "größe", "a\0b", "a"];
        for (i, left) in names.iter().enumerate() {
            assert_eq!(Symbol::new(left).as_str(), *left);
            for (j, right) in names.iter().enumerate() {
                assert_eq!(Symbol::new(left) == Symbol::new(right), i == j);
            }
        }
    }
}
