//! Places in a program's text, and the errors that point at them.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::RuleInfo;

/// A range of bytes in a program's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// Offsets fit in 32 bits because of [`crate::limits::PROGRAM_BYTES`].
    pub(crate) fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    /// From the start of this span to the end of that one.
    pub(crate) fn to(self, last: Span) -> Self {
        Self { start: self.start, end: last.end.max(self.start) }
    }

    /// The byte offsets.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The line of `text`, counted from 1, on which the span starts.
    pub fn line(self, text: &str) -> usize {
        1 + text.bytes().take(self.start as usize).filter(|&byte| byte == b'\n').count()
    }

    /// An error's title above the span's line of `text`, with a caret under the place.
    pub fn render(self, title: &str, file: &str, text: &str) -> String {
        let (excerpt, marked) = excerpt(text, self.range());
        let snippet = Snippet::source(excerpt)
            .line_start(self.line(text))
            .path(file)
            .annotation(AnnotationKind::Primary.span(marked));
        let report = Level::ERROR.primary_title(title).element(snippet);
        Renderer::plain().render(&[report])
    }
}

/// Why a program is rejected, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    reason: &'static str,
    rule: Option<&'static RuleInfo>,
    message: String,
    span: Span,
}

impl Diagnostic {
    /// The [`reason`](Self::reason) of text that does not parse.
    pub(crate) const SYNTAX: &str = "syntax error";

    /// The [`reason`](Self::reason) of a program that is past one of Lockstep's own limits.
    pub const LIMIT: &str = "limit exceeded";

    /// The [`reason`](Self::reason) of a program that may be valid, but is outside the part of its
    /// language that the semantics covers.
    pub const UNSUPPORTED: &str = "unsupported construct";

    pub(crate) fn new(reason: &'static str, span: Span, message: impl Into<String>) -> Self {
        Self { reason, rule: None, message: message.into(), span }
    }

    /// The construct at `span` breaks a rule of the static checks.
    pub(crate) fn breaking(rule: &'static RuleInfo, span: Span, message: String) -> Self {
        Self { reason: rule.group, rule: Some(rule), message, span }
    }

    pub(crate) fn syntax(span: Span, message: impl Into<String>) -> Self {
        Self::new(Self::SYNTAX, span, message)
    }

    /// The kind of error in a few fixed words, such as `syntax error`.
    pub fn reason(&self) -> &'static str {
        self.reason
    }

    /// The one of the [static rules](crate::Language::static_rules) that the program breaks. A
    /// syntax error, a limit and an unsupported construct have none.
    pub fn rule(&self) -> Option<&'static RuleInfo> {
        self.rule
    }

    /// What is wrong, in a sentence.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The text at fault.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The message above the line at fault, with a caret under the place.
    pub fn render(&self, file: &str, text: &str) -> String {
        self.span.render(&self.to_string(), file, text)
    }
}

/// The line on which `range` starts, cut short if it is huge, and the range within it.
fn excerpt(text: &str, range: Range<usize>) -> (&str, Range<usize>) {
    const CONTEXT: usize = 10_000;
    let at = text.floor_char_boundary(range.start);
    let start = text[..at].rfind('\n').map_or(0, |newline| newline + 1);
    let start = start.max(text.floor_char_boundary(at.saturating_sub(CONTEXT)));
    let end = text[at..].find('\n').map_or(text.len(), |newline| at + newline);
    let end = end.min(text.floor_char_boundary(at + CONTEXT));
    let marked_end = text.floor_char_boundary(range.end).clamp(at, end);
    (&text[start..end], at - start..marked_end - start)
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.reason, self.message)
    }
}

impl std::error::Error for Diagnostic {}
