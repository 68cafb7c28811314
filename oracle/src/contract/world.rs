//! All that a step can touch outside its own configuration.

use std::hash::{Hash, Hasher};

use super::Halt;
use super::settings::{Input, Schedule, Settings};
use crate::RuleId;

/// Which of the allowed steps the caller needs to be offered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Breadth {
    /// The first choice is always taken, so the machine need not work out the others.
    First,
    /// One is drawn at random.
    Seeded,
    /// A search for outcomes: steps that commute with all others need not be offered as choices.
    Outcomes,
    /// A trace is being judged: every allowed step must be offered.
    Steps,
}

#[derive(Clone)]
pub(crate) struct World {
    breadth: Breadth,
    random: fastrand::Rng,
    /// While exploring: the choices that this step is to make, last first.
    script: Vec<usize>,
    input: Input,
    read_so_far: usize,
    memory: usize,
    /// What is left for the work that single steps do.
    effort: u64,
    pub(super) output: String,
    pub(super) unspecified: Vec<&'static str>,
    /// Uses of each auxiliary rule. Empty unless coverage is wanted.
    pub(super) uses: Vec<u64>,
}

impl World {
    pub(super) fn new(settings: &Settings) -> Self {
        let (breadth, seed) = match settings.schedule {
            Schedule::First => (Breadth::First, 0),
            Schedule::Seeded(seed) => (Breadth::Seeded, seed),
        };
        Self {
            breadth,
            random: fastrand::Rng::with_seed(seed),
            script: Vec::new(),
            input: settings.input.clone(),
            read_so_far: 0,
            memory: settings.memory,
            effort: settings.fuel.saturating_add(1 << 20),
            output: String::new(),
            unspecified: Vec::new(),
            uses: Vec::new(),
        }
    }

    /// Has the next step make these choices, and halt at any further one.
    pub(super) fn explore(&mut self, breadth: Breadth, script: &[usize]) {
        self.breadth = breadth;
        self.script.clear();
        self.script.extend(script.iter().rev());
    }

    pub(super) fn whole_input(&self) -> String {
        self.input.whole()
    }

    pub(crate) fn breadth(&self) -> Breadth {
        self.breadth
    }

    /// Picks one of `choices` allowed ways on; 0 is the first choice.
    ///
    /// Call this **before the step changes anything**: exploration interrupts the step here, and
    /// takes it again from the same configuration once for each choice.
    pub(crate) fn choose(&mut self, choices: usize) -> Result<usize, Halt> {
        match self.breadth {
            _ if choices < 2 => Ok(0),
            Breadth::First => Ok(0),
            Breadth::Seeded => Ok(self.random.usize(..choices)),
            Breadth::Outcomes | Breadth::Steps => {
                self.script.pop().ok_or_else(|| Halt::branch(choices))
            }
        }
    }

    pub(crate) fn print(&mut self, text: &str) -> Result<(), Halt> {
        self.reserve(text.len())?;
        if matches!(self.breadth, Breadth::First | Breadth::Seeded) {
            self.input.echo(text);
        }
        self.output.push_str(text);
        Ok(())
    }

    /// What has been printed so far.
    pub(crate) fn output(&self) -> &str {
        &self.output
    }

    /// The next white-space-delimited word of the input, which stays unread.
    pub(crate) fn peek_word(&self) -> Option<String> {
        self.input.word(self.read_so_far).map(|(word, _)| word)
    }

    pub(crate) fn skip_word(&mut self) {
        if let Some((_, end)) = self.input.word(self.read_so_far) {
            self.read_so_far = end;
        }
    }

    /// Records that the source allows several readings of this step.
    #[cold]
    pub(crate) fn unspecified(&mut self, point: &'static str) {
        if !self.unspecified.contains(&point) {
            self.unspecified.push(point);
        }
    }

    /// Counts an auxiliary rule that this step's derivation uses.
    #[inline]
    pub(crate) fn uses(&mut self, rule: impl Into<RuleId>) {
        if let Some(count) = self.uses.get_mut(rule.into().index()) {
            *count += 1;
        }
    }

    /// Charges for a step whose work grows with its operands, such as comparing two lists, in
    /// units of about one ordinary step. Without this, fuel would not bound a run's time.
    #[inline]
    pub(crate) fn exert(&mut self, work: usize) -> Result<(), Halt> {
        let exhausted =
            || Halt::out_of_fuel("work", "the program's steps work on very large values");
        self.effort = self.effort.checked_sub(work as u64).ok_or_else(exhausted)?;
        Ok(())
    }

    /// Ends the run unless a configuration of this many bytes fits the budget. The run loop asks
    /// every so often; a step that can allocate a lot at once asks first.
    pub(crate) fn reserve(&self, bytes: usize) -> Result<(), Halt> {
        if bytes.saturating_add(self.output.len()) <= self.memory {
            return Ok(());
        }
        let message = format!("the program needs more than {} MiB of memory", self.memory >> 20);
        Err(Halt::out_of_fuel("memory", message))
    }
}

/// What two runs must share, besides their configurations, to have the same future.
impl Hash for World {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.output, self.read_so_far, &self.unspecified).hash(state);
    }
}
