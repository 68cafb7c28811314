//! What a caller decides about a run.

use std::cell::RefCell;
use std::rc::Rc;

use crate::limits;

/// How to choose where the semantics allows several next steps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Schedule {
    /// The language's first choice.
    #[default]
    First,
    /// At random, repeatably.
    Seeded(u64),
}

/// A live connection to the program, for interactive runs.
pub trait Console {
    /// The next line of input, or `None` at its end. Called only when the program reads.
    fn read_line(&mut self) -> Option<String>;

    /// Shows output as soon as it is printed. A search never calls this.
    fn write(&mut self, text: &str);
}

/// What a program reads. The default is empty. Clones share the text, and every run starts at its
/// beginning.
#[derive(Clone, Default)]
pub struct Input(Option<Rc<RefCell<Source>>>);

struct Source {
    text: String,
    console: Option<Box<dyn Console>>,
    ended: bool,
}

impl Input {
    /// Fixed text.
    pub fn text(text: &str) -> Self {
        Self::from_source(Source { text: text.to_owned(), console: None, ended: true })
    }

    /// Lines fetched on demand from a console, which also gets the output.
    pub fn console(console: impl Console + 'static) -> Self {
        let console: Box<dyn Console> = Box::new(console);
        Self::from_source(Source { text: String::new(), console: Some(console), ended: false })
    }

    fn from_source(source: Source) -> Self {
        Self(Some(Rc::new(RefCell::new(source))))
    }

    /// The first word at or after the offset `from`, and the offset of its end.
    pub(super) fn word(&self, from: usize) -> Option<(String, usize)> {
        let source = &mut *self.0.as_ref()?.borrow_mut();
        let mut from = from;
        loop {
            let rest = source.text[from..].trim_start();
            from = source.text.len() - rest.len();
            if let Some(word) = rest.split_whitespace().next() {
                return Some((word.to_owned(), from + word.len()));
            }
            let console = source.console.as_mut().filter(|_| !source.ended)?;
            match console.read_line().filter(|_| from < limits::MEMORY_BYTES) {
                Some(line) => source.text.extend([line.as_str(), "\n"]),
                None => source.ended = true,
            }
        }
    }

    /// All that there is to read.
    pub(super) fn whole(&self) -> String {
        let mut from = 0;
        while let Some((_, end)) = self.word(from) {
            from = end;
        }
        self.0.as_ref().map(|source| source.borrow().text.clone()).unwrap_or_default()
    }

    pub(super) fn echo(&self, text: &str) {
        if let Some(source) = &self.0
            && let Some(console) = &mut source.borrow_mut().console
        {
            console.write(text);
        }
    }
}

/// The budget, schedule, mutant and input of a run. Start from the default and set fields.
#[derive(Clone)]
#[non_exhaustive]
pub struct Settings {
    /// The most steps to take.
    pub fuel: u64,
    /// The most bytes, roughly, that the configuration and the output may fill.
    pub memory: usize,
    /// How to choose between allowed steps.
    pub schedule: Schedule,
    /// An index into [`Language::mutants`](crate::Language::mutants), to run that mutant.
    pub mutant: Option<usize>,
    /// What the program reads.
    pub input: Input,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            fuel: limits::FUEL,
            memory: limits::MEMORY_BYTES,
            schedule: Schedule::First,
            mutant: None,
            input: Input::default(),
        }
    }
}

impl Settings {
    /// These settings with another step budget.
    pub fn with_fuel(self, fuel: u64) -> Self {
        Self { fuel, ..self }
    }

    /// These settings with another mutant, or none.
    pub fn with_mutant(self, mutant: Option<usize>) -> Self {
        Self { mutant, ..self }
    }
}
