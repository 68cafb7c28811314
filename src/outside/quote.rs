//! Quoting in feedback, at a length that someone will read.

use lockstep_oracle::RuleInfo;
use lockstep_reports::grade::RuleToRead;

use crate::excerpt::common_start;

/// The most characters of any one quotation.
const LENGTH: usize = 600;

pub(crate) fn excerpt(text: &str) -> String {
    from(text, 0)
}

/// Two texts, each cut to the part where they first differ.
pub(crate) fn differing(expected: &str, got: &str) -> (String, String) {
    let same = common_start(expected, got);
    let skip = if same < LENGTH * 3 / 4 { 0 } else { same - LENGTH / 4 };
    (from(expected, skip), from(got, skip))
}

/// The start and the end of a stream: runtimes put an error's cause at one or the other.
pub(crate) fn ends(bytes: &[u8]) -> String {
    let text = |bytes| String::from_utf8_lossy(bytes).trim().to_owned();
    if bytes.len() <= 2 * LENGTH {
        return text(bytes);
    }
    format!("{}\n…\n{}", text(&bytes[..LENGTH]), text(&bytes[bytes.len() - LENGTH..]))
}

fn from(text: &str, skip: usize) -> String {
    let mut rest = text.trim_end().chars().skip(skip);
    let shown: String = rest.by_ref().take(LENGTH).collect();
    let dots = |cut: bool| if cut { "…" } else { "" };
    format!("{}{shown}{}", dots(skip > 0), dots(rest.next().is_some()))
}

pub(crate) fn to_read(rule: &RuleInfo) -> RuleToRead {
    RuleToRead { name: rule.name, statement: rule.statement, citation: rule.citation }
}
