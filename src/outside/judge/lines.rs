//! Reading a trace one line at a time.

use std::io::{self, BufRead};

use lockstep_oracle::parse_json;
use serde_json::{Map, Value};

/// The longest line of a trace.
const LINE_BYTES: usize = 16 << 20;

/// What a trace says next.
pub(super) enum Line {
    Step {
        rule: String,
        state: Option<Value>,
    },
    Result(Map<String, Value>),
    /// The text is over.
    End,
}

/// Why the next line cannot be judged.
pub(super) enum Unreadable {
    Malformed(String),
    Io(io::Error),
}

pub(super) struct Lines<R> {
    reader: R,
    buffer: Vec<u8>,
}

impl<R: BufRead> Lines<R> {
    pub(super) fn new(reader: R) -> Self {
        Self { reader, buffer: Vec::new() }
    }

    /// The next line that is not blank, and its length in bytes.
    pub(super) fn next(&mut self) -> Result<(Line, usize), Unreadable> {
        while self.fill()? {
            let text = str::from_utf8(&self.buffer)
                .map_err(|_| Unreadable::Malformed("the line is not valid UTF-8".to_owned()))?;
            let text = text.trim_start_matches('\u{feff}').trim_ascii();
            if !text.is_empty() {
                return Ok((parse(text).map_err(Unreadable::Malformed)?, text.len()));
            }
        }
        Ok((Line::End, 0))
    }

    /// Reads up to a line feed or a carriage return. False at the end of the text.
    fn fill(&mut self) -> Result<bool, Unreadable> {
        self.buffer.clear();
        loop {
            let chunk = self.reader.fill_buf().map_err(Unreadable::Io)?;
            if chunk.is_empty() {
                return Ok(!self.buffer.is_empty());
            }
            let end = chunk.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let length = end.map_or(chunk.len(), |end| end + 1);
            self.buffer.extend_from_slice(&chunk[..length]);
            self.reader.consume(length);
            if self.buffer.len() > LINE_BYTES {
                let message = format!("the line is longer than {} MiB", LINE_BYTES >> 20);
                return Err(Unreadable::Malformed(message));
            }
            if end.is_some() {
                return Ok(true);
            }
        }
    }
}

fn parse(text: &str) -> Result<Line, String> {
    let value = parse_json(text).map_err(|error| error.message().to_owned())?;
    let Value::Object(mut line) = value else {
        return Err("each line must be a JSON object".to_owned());
    };
    let state = line.remove("state").filter(|state| !state.is_null());
    match (line.get("rule"), line.get("outcome")) {
        (Some(Value::String(rule)), None) => Ok(Line::Step { rule: rule.clone(), state }),
        (None, Some(Value::String(_))) => Ok(Line::Result(line)),
        _ => Err("each line must have either a string `rule` or a string `outcome`".to_owned()),
    }
}
