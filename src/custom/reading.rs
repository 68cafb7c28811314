//! What a reference means by what it prints: a value, a complaint about the program, or no answer.

use lockstep_oracle::{Outcome, Recording, parse_json};
use serde::Deserialize;
use serde_json::Value;

use crate::outside::quote::{ends, excerpt};
use crate::outside::{Ending, Transcript};

/// The reason of a run in which the reference itself has failed.
pub(crate) const CRASH: &str = "the reference crashes";

/// What runtimes print when an interpreter dies.
const DEATHS: &[&str] = &[
    "Traceback (most recent call last)",
    "Exception in thread",
    "panicked at",
    "Fatal error: exception",
    "Unhandled exception",
    "\ngoroutine ",
    "node:internal",
    "context...:",
    "CallStack (from",
    ".rb:",
];

/// What is printed when a program would go on for ever, in lower case.
const EXHAUSTION: [&str; 13] = [
    "recursionerror",
    "maximum recursion",
    "stackoverflow",
    "stack overflow",
    "stack_overflow",
    "call stack size",
    "stack level too deep",
    "overflowed its stack",
    "memoryerror",
    "out of memory",
    "out of fuel",
    "step limit",
    "diverge",
];

/// Parts of the words in which a program is refused, and of those in which its run fails.
const REFUSALS: [&str; 9] = [
    "syntax",
    "parse",
    "compil",
    "type error",
    "ill typed",
    "undeclared",
    "duplicate",
    "rejected",
    "static",
];
const FAILURES: [&str; 15] = [
    "error",
    "exception",
    "stuck",
    "unbound",
    "undefined variable",
    "invalid",
    "fail",
    "cannot",
    "illegal",
    "unknown",
    "mismatch",
    "by zero",
    "underflow",
    "trap",
    "panic",
];

/// The most words of a complaint that tell it from others.
const GIST_WORDS: usize = 6;

/// The file's `[answers]`: how the reference shows each kind of ending.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Signs {
    inconclusive: Vec<Sign>,
    crash: Vec<Sign>,
    rejected: Vec<Sign>,
    error: Vec<Sign>,
    value: Vec<Sign>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a phrase that the reference prints, or an exit status")]
enum Sign {
    Phrase(String),
    Status(i32),
}

/// How the reference has answered seeds that were spoilt on purpose.
#[derive(Default)]
pub(super) struct Manners {
    /// Its gists where the syntax was spoilt.
    pub(super) syntax: Vec<String>,
    /// Those where a name was, or the first line was missing.
    pub(super) failures: Vec<String>,
    pub(super) statuses: Vec<i32>,
}

/// A run that is still to be understood.
pub(super) struct Reading<'r> {
    pub(super) run: Transcript,
    pub(super) program: &'r str,
    /// The name that `{file}` has.
    pub(super) file: &'r str,
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|it: char| !it.is_alphanumeric() && it != '_');
    words.filter(|word| word.starts_with(char::is_alphabetic))
}

pub(super) fn mentions(text: &str, parts: &[&str]) -> bool {
    let text = text.to_lowercase();
    parts.iter().any(|part| text.contains(part))
}

pub(super) fn no_answer(reason: &str, message: String) -> Recording {
    let mut recording = Recording::new(Outcome::OutOfFuel, "");
    (recording.reason, recording.message) = (Some(reason.to_owned()), Some(message));
    recording
}

impl Reading<'_> {
    pub(super) fn status(&self) -> i32 {
        if let Ending::Exited(status) = self.run.ending { status } else { 0 }
    }

    /// The reference's own words, and not the program's, in the line that says how the run ended.
    pub(super) fn gist(&self) -> String {
        let said = if self.status() == 0 { "" } else { &self.run.stderr };
        let lines = said.lines().rev().take(40).chain(self.run.stdout.lines().rev().take(4));
        let gist = |line: &str| {
            let pieces = line.split_whitespace().filter(|piece| !piece.contains(self.file));
            let own =
                pieces.flat_map(words).filter(|word| words(self.program).all(|it| it != *word));
            own.take(GIST_WORDS).collect::<Vec<_>>().join(" ")
        };
        let gists: Vec<String> = lines.filter(|line| !line.trim().is_empty()).map(gist).collect();
        let telling = gists.iter().find(|it| mentions(it, &FAILURES) || mentions(it, &REFUSALS));
        telling.or(gists.first()).cloned().unwrap_or_default()
    }

    /// Under the answer protocol.
    pub(super) fn answer<'m>(&self, signs: &Signs, manners: impl Fn() -> &'m Manners) -> Recording {
        let (gist, status) = (self.gist(), self.status());
        let declared = [
            (&signs.rejected, Outcome::Rejected),
            (&signs.error, Outcome::Error),
            (&signs.value, Outcome::Value),
        ];
        let declared = declared.into_iter().find(|(signs, _)| self.shows(signs)).map(|it| it.1);
        let is_silent = self.run.stdout.trim().is_empty() && self.run.stderr.trim().is_empty();
        let is_odd = || (status > 1 || is_silent) && !manners().statuses.contains(&status);
        if let Some(failure) = self.failure(signs, declared.is_some()) {
            return failure;
        }
        let outcome = match declared {
            Some(outcome) => outcome,
            None if mentions(&gist, &EXHAUSTION) => return self.given_up(),
            None if status != 0 && is_odd() => return self.crash(&self.run.ending.to_string()),
            None if status == 0 && gist.is_empty() => Outcome::Value,
            None if mentions(&gist, &REFUSALS) => Outcome::Rejected,
            None if !gist.is_empty() && manners().syntax.contains(&gist) => Outcome::Rejected,
            None if status != 0 || mentions(&gist, &FAILURES) => Outcome::Error,
            None if manners().failures.contains(&gist) => Outcome::Error,
            None => Outcome::Value,
        };
        let mut recording = Recording::new(outcome, &self.run.stdout);
        if outcome != Outcome::Value {
            let said = self.run.stdout.lines().last().filter(|_| status == 0);
            let said = said.map_or_else(|| self.last_words(), excerpt);
            recording.message = Some(format!("the reference says: {said}"));
            recording.reason = Some(if gist.is_empty() { outcome.name().to_owned() } else { gist });
        }
        recording
    }

    /// Under the trace protocol.
    pub(super) fn trace(&self, signs: &Signs) -> Recording {
        let read = || read_trace(&self.run.stdout).unwrap_or_else(|why| self.crash(&why));
        self.failure(signs, false).unwrap_or_else(read)
    }

    /// The run as one without an answer, if it plainly is. An ending that the file declares is
    /// never taken for the death of the reference.
    fn failure(&self, signs: &Signs, is_declared: bool) -> Option<Recording> {
        let Transcript { ending, stderr, .. } = &self.run;
        let has_ended = matches!(ending, Ending::Replied | Ending::Exited(_));
        let has_failed = !has_ended || self.status() != 0 || self.run.flaw.is_some();
        // A trace through the program's own lines is the program's failure.
        let has_died = DEATHS.iter().any(|it| stderr.contains(it))
            && !stderr.contains(self.file)
            && !stderr.contains("File \"<stdin>\"");
        if matches!(ending, Ending::TimedOut(_) | Ending::TooMuchOutput(_) | Ending::OutOfMemory(_))
        {
            Some(no_answer("no answer", format!("the reference gives no answer: {ending}")))
        } else if self.shows(&signs.inconclusive)
            || has_failed && !is_declared && mentions(stderr, &EXHAUSTION)
        {
            Some(self.given_up())
        } else if let Some(flaw) = &self.run.flaw {
            Some(self.crash(flaw))
        } else if !has_ended || self.shows(&signs.crash) || has_failed && has_died && !is_declared {
            Some(self.crash(&ending.to_string()))
        } else {
            None
        }
    }

    fn shows(&self, signs: &[Sign]) -> bool {
        signs.iter().any(|sign| match sign {
            Sign::Phrase(it) => self.run.stdout.contains(it) || self.run.stderr.contains(it),
            Sign::Status(status) => self.status() == *status,
        })
    }

    fn given_up(&self) -> Recording {
        no_answer("no answer", format!("the reference gives up: {}", self.last_words()))
    }

    /// The reason of a crash goes on to tell it from others.
    fn crash(&self, how: &str) -> Recording {
        let lines = self.run.stderr.lines().map(str::trim);
        let is_place = |line: &&str| line.starts_with("File \"") || line.starts_with("at ");
        let mut places = lines.filter(is_place);
        let is_innermost_last = self.run.stderr.contains(DEATHS[0]);
        let place = if is_innermost_last { places.next_back() } else { places.next() };
        // The folders of a path differ from run to run.
        let place = place.and_then(|place| place.rsplit(['/', '\\']).next());
        let cause =
            place.map_or_else(|| self.gist(), |it| it.replace("File ", "").replace('"', ""));
        let cause = if cause.is_empty() { how } else { &cause };
        let message = format!("{how}\n{}", self.last_words());
        no_answer(&format!("{CRASH}: {cause}"), message.trim_end().to_owned())
    }

    fn last_words(&self) -> String {
        let Transcript { stdout, stderr, .. } = &self.run;
        let last_line = stdout.trim_end().lines().last().unwrap_or_default();
        ends(if stderr.trim().is_empty() { last_line } else { stderr }.as_bytes())
    }
}

#[derive(Deserialize)]
struct Line {
    rule: Option<String>,
    state: Option<Value>,
    outcome: Option<Outcome>,
    value: Option<Value>,
    output: Option<String>,
    reason: Option<String>,
    message: Option<String>,
}

fn read_trace(text: &str) -> Result<Recording, String> {
    let mut steps = Vec::new();
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()) {
        let malformed = |why: &str| format!("line {number} of its trace is malformed: {why}");
        let line: Line = parse_json(line).map_err(|error| malformed(error.message()))?;
        let outcome = match (line.rule, line.outcome) {
            (Some(rule), None) => {
                steps.push((rule, line.state.map(|state| state.to_string())));
                continue;
            }
            (None, Some(outcome)) => outcome,
            _ => return Err(malformed("it must have either `rule` or `outcome`")),
        };
        let last = match (&line.value, &line.output) {
            (Some(Value::String(value)), _) => format!("{value}\n"),
            (Some(value), _) => format!("{value}\n"),
            (None, None) if outcome != Outcome::Value => format!("{}\n", outcome.name()),
            (None, _) => String::new(),
        };
        let output = line.output.unwrap_or_default();
        let mut recording = Recording::new(outcome, &format!("{output}{last}"));
        (recording.steps, recording.output, recording.value) = (steps, output, line.value);
        if outcome != Outcome::Value {
            let reason = line.reason.unwrap_or(outcome.name().to_owned());
            recording.message = line.message.or(Some(format!("the reference says: {reason}")));
            recording.reason = Some(reason);
        }
        return Ok(recording);
    }
    Err("its trace has no result line".to_owned())
}

#[cfg(test)]
mod tests {
    use super::{Ending, Manners, Reading, Signs, Transcript};

    fn read(status: i32, stdout: &str, stderr: &str) -> String {
        let (stdout, stderr) = (stdout.to_owned(), stderr.to_owned());
        let run = Transcript {
            ending: Ending::Exited(status),
            stdout,
            stderr,
            flaw: None,
            time: <_>::default(),
        };
        let syntax = vec!["huh".to_owned()];
        let manners = Manners { syntax, statuses: vec![65], ..Manners::default() };
        let signs: Signs = toml::from_str("error = [70]\ncrash = ['BUG']").expect("valid signs");
        let reading = Reading { run, program: "say \"error\" x", file: "Main.x" };
        let recording = reading.answer(&signs, || &manners);
        format!("{} {}", recording.outcome.name(), recording.reason.unwrap_or_default())
    }

    #[test]
    fn answers_are_told_from_complaints_and_crashes() {
        assert_eq!(read(0, "error\ntrue\n", ""), "value ");
        assert_eq!(read(0, "huh? x\n", ""), "rejected huh");
        assert_eq!(read(0, "1\nError: x is 0\n", ""), "error Error is");
        assert_eq!(read(65, "", "/a/Main.x:3: bad syntax"), "rejected bad syntax");
        assert_eq!(read(70, "", ""), "error error");
        assert_eq!(
            read(1, "", "Exception in thread\n at f(Main.x:1)"),
            "error Exception in thread"
        );

        let traceback = "Traceback (most recent call last)\n File \"/a/r.py\", line 7\nKeyError";
        assert_eq!(read(1, "1\n", traceback), "out-of-fuel the reference crashes: r.py, line 7");
        assert_eq!(read(3, "", ""), "out-of-fuel the reference crashes: it exited with status 3");
        assert_eq!(read(0, "BUG\n", ""), "out-of-fuel the reference crashes: BUG");
        assert_eq!(read(1, "", &format!("{traceback} RecursionError")), "out-of-fuel no answer");
    }
}
