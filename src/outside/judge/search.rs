//! The search for a run of the reference that a trace describes.
//!
//! A line may fit several runs: silent steps may be missing, and the semantics may allow several
//! steps. The search follows one run and keeps the others to come back to. A deterministic
//! language leaves nothing to keep, so its traces stream through in constant memory.

use std::collections::{HashSet, VecDeque};
use std::io::{self, BufRead};
use std::rc::Rc;

use lockstep_oracle::{Execution, Language, Outcome, RuleId, RuleInfo, RunResult, Term};
use serde_json::{Map, Value};

use super::Judgement;
use super::fault::{Offers, wrong_key};
use super::lines::{Line, Lines, Unreadable};
use super::renaming::{Match, Renaming};
use super::required::Required;

/// The steps that the search may try: this many, and `TRIES_PER_LINE` for each line read.
const TRIES: usize = 500_000;
const TRIES_PER_LINE: usize = 200;
/// Comparing a state counts as this many tries.
const STATE_COST: usize = 10;
/// A whole state all but fixes the run, so earlier lines get only this many tries after one.
const TRIES_BEHIND_WHOLE_STATE: usize = 2_000;
/// How far back the search can go, in lines and in their bytes.
const KEPT_LINES: usize = 20_000;
const KEPT_BYTES: usize = 16 << 20;

/// A way to go on that has not been looked at yet.
enum Lead<'p> {
    From(Execution<'p>),
    Step(RuleId, Execution<'p>),
    Over(Box<RunResult>),
    /// On to the next line without a step: see [`Search::is_idle`].
    Stay(Execution<'p>),
}

/// The ways left to match one line, after one way of matching all before it.
struct Attempt<'p> {
    line: usize,
    renaming: Rc<Renaming>,
    leads: VecDeque<Lead<'p>>,
}

pub(super) struct Search<'p, R> {
    language: &'static Language,
    required: Required,
    reader: Lines<R>,
    /// The lines from `first_kept` to the furthest that any run has reached, with their sizes.
    kept: VecDeque<(Rc<Line>, usize)>,
    first_kept: usize,
    kept_bytes: usize,
    attempts: VecDeque<Attempt<'p>>,
    /// The line, configuration and renaming of each lead that has been followed.
    seen: HashSet<(usize, u128, u64)>,
    /// What the semantics offers at the furthest line.
    offers: Offers,
    tries: usize,
    /// The tries spent on earlier lines since the furthest was read.
    tries_behind: usize,
    /// Whether the line before the furthest gave a whole state.
    pinned: bool,
    /// Why some runs were not followed to the end, if any were not.
    gave_up: Option<String>,
    unspecified: Vec<&'static str>,
    writes_silent_steps: bool,
}

impl<'p, R: BufRead> Search<'p, R> {
    pub(super) fn new(
        language: &'static Language,
        required: Required,
        reader: Lines<R>,
        start: Result<Execution<'p>, Box<RunResult>>,
    ) -> Self {
        let leads = [start.map_or_else(Lead::Over, Lead::From)].into();
        Self {
            language,
            required,
            reader,
            kept: VecDeque::new(),
            first_kept: 0,
            kept_bytes: 0,
            attempts: [Attempt { line: 0, renaming: Rc::default(), leads }].into(),
            seen: HashSet::new(),
            offers: Offers::default(),
            tries: 0,
            tries_behind: 0,
            pinned: false,
            gave_up: None,
            unspecified: Vec::new(),
            writes_silent_steps: false,
        }
    }

    pub(super) fn run(mut self) -> io::Result<Judgement> {
        match self.find_run() {
            Ok(true) => Ok(Judgement::Passed),
            Ok(false) => Ok(self.failure()),
            Err(Unreadable::Io(error)) => Err(error),
            Err(Unreadable::Malformed(message)) => {
                Ok(Judgement::Malformed { step: self.lines_read() + 1, message })
            }
        }
    }

    fn lines_read(&self) -> usize {
        self.first_kept + self.kept.len()
    }

    fn find_run(&mut self) -> Result<bool, Unreadable> {
        self.read_line()?;
        while let Some(mut attempt) = self.attempts.pop_back() {
            let Some(lead) = attempt.leads.pop_front() else { continue };
            if !self.spend(&attempt, 1) {
                break;
            }
            let line = self.kept[attempt.line - self.first_kept].0.clone();
            let mut next = None;
            match lead {
                Lead::From(execution) => self.expand(&mut attempt, execution),
                Lead::Step(rule, after) => next = self.try_step(&mut attempt, &line, rule, after),
                Lead::Stay(execution) => {
                    let (line, leads) = (attempt.line + 1, [Lead::From(execution)].into());
                    next =
                        Some((Attempt { line, renaming: attempt.renaming.clone(), leads }, true));
                }
                Lead::Over(result) => {
                    if self.try_result(&attempt, &line, result) {
                        return self.expect_end().map(|()| true);
                    }
                }
            }
            if !attempt.leads.is_empty() {
                self.attempts.push_back(attempt);
            }
            if let Some((next, whole)) = next {
                let unread = next.line == self.lines_read();
                self.attempts.push_back(next);
                if unread {
                    self.pinned = whole;
                    self.read_line()?;
                }
            }
        }
        Ok(false)
    }

    fn is_furthest(&self, attempt: &Attempt<'p>) -> bool {
        attempt.line + 1 == self.lines_read()
    }

    /// False once the search should stop.
    fn spend(&mut self, attempt: &Attempt<'p>, tries: usize) -> bool {
        self.tries += tries;
        if !self.is_furthest(attempt) {
            self.tries_behind += tries;
        }
        if self.tries > TRIES + TRIES_PER_LINE * self.lines_read() {
            self.gave_up = Some("too many runs fit the trace so far".to_owned());
            return false;
        }
        !self.pinned || self.tries_behind <= TRIES_BEHIND_WHOLE_STATE
    }

    fn expand(&mut self, attempt: &mut Attempt<'p>, execution: Execution<'p>) {
        // A lone lead at a new line cannot be a repeat, and a fingerprint costs a whole state.
        let lone = attempt.leads.is_empty() && self.is_furthest(attempt) && self.tries_behind == 0;
        if !lone
            && let Some(fingerprint) = execution.fingerprint()
            && !self.seen.insert((attempt.line, fingerprint, attempt.renaming.hash()))
        {
            return;
        }
        for successor in execution.successors().into_iter().rev() {
            let lead = successor.map_or_else(Lead::Over, |(rule, after)| Lead::Step(rule, after));
            attempt.leads.push_front(lead);
        }
    }

    /// Gives the attempt at the next line if this step is the line's, and whether its state is whole.
    fn try_step(
        &mut self,
        attempt: &mut Attempt<'p>,
        line: &Line,
        rule: RuleId,
        after: Execution<'p>,
    ) -> Option<(Attempt<'p>, bool)> {
        self.note_unspecified(after.unspecified());
        let silent = self.language.rule(rule).silent;
        let Some(Match { renaming, whole }) = self.compare(attempt, line, rule, &after) else {
            if silent {
                self.skip(attempt, after);
            }
            return None;
        };
        self.writes_silent_steps |= silent;
        // The line may be a later firing of this silent rule. That matters only if this one says
        // something about names: otherwise the next line can skip the same steps.
        if silent && renaming.is_some() {
            self.skip(attempt, after.clone());
        }
        let renaming = renaming.map_or_else(|| attempt.renaming.clone(), Rc::new);
        Some((
            Attempt { line: attempt.line + 1, renaming, leads: [Lead::From(after)].into() },
            whole,
        ))
    }

    /// Takes a silent step to have been left out. That is the last resort with a trace that has
    /// such steps; with any other, it keeps the search on the reference's first choices.
    fn skip(&self, attempt: &mut Attempt<'p>, after: Execution<'p>) {
        if self.writes_silent_steps {
            attempt.leads.push_back(Lead::From(after));
        } else {
            attempt.leads.push_front(Lead::From(after));
        }
    }

    fn compare(
        &mut self,
        attempt: &Attempt<'p>,
        line: &Line,
        rule: RuleId,
        after: &Execution<'p>,
    ) -> Option<Match> {
        let (info, furthest) = (self.language.rule(rule), self.is_furthest(attempt));
        let state = match line {
            Line::Step { rule, state } if rule == info.name => state,
            _ => {
                if furthest && !info.silent {
                    self.offers.add_rule(info);
                }
                return None;
            }
        };
        // A silent step without a state is as good as one that is left out.
        if state.is_none() && (info.silent || self.required.is_empty()) {
            return Some(Match { renaming: None, whole: false });
        }
        self.spend(attempt, STATE_COST);
        let (ours, nothing) = (after.state(), Value::Object(Map::new()));
        let state = state.as_ref().unwrap_or(&nothing);
        // The reference of an instructor's own language may show no state to compare with.
        if ours == Term::Leaf(Value::Null) {
            return Some(Match { renaming: None, whole: false });
        }
        let mismatch = match attempt.renaming.extended(&ours, state) {
            Ok(found) => match self.required.lacking(self.language, &ours, state) {
                Some(lack) => lack,
                None => return Some(found),
            },
            Err(mismatch) => mismatch?,
        };
        if furthest {
            self.offers.add_state(info, mismatch, attempt.renaming.distance(&ours, state));
        }
        None
    }

    fn try_result(&mut self, attempt: &Attempt<'p>, line: &Line, result: Box<RunResult>) -> bool {
        if matches!(line, Line::Result(claim) if wrong_key(self.language, &result, claim).is_none())
        {
            return true;
        }
        self.note_unspecified(&result.unspecified);
        if result.outcome == Outcome::OutOfFuel {
            self.gave_up = result.message;
        } else if self.is_furthest(attempt) {
            self.offers.result.get_or_insert(result);
        }
        false
    }

    fn note_unspecified(&mut self, points: &[&'static str]) {
        if self.unspecified.is_empty() {
            self.unspecified.extend(points);
        }
    }

    /// Whether the next line is a silent step that leaves a whole state as it was. Nothing shows
    /// which thread took such a step, so an earlier line may have been given the one meant here.
    fn is_idle(&self, line: &Line) -> bool {
        let (Line::Step { rule, state }, Some(Line::Step { state: before, .. })) =
            (line, self.kept.back().map(|(line, _)| &**line))
        else {
            return false;
        };
        let is_silent = |it: &RuleInfo| it.name == rule && it.silent && !it.auxiliary;
        self.pinned && self.language.rules().iter().any(is_silent) && state == before
    }

    fn read_line(&mut self) -> Result<(), Unreadable> {
        let (mut line, bytes) = self.reader.next()?;
        if let Line::Step { state: Some(state), .. } = &mut line {
            self.language.respell_state(state);
        }
        if self.is_idle(&line)
            && let Some(Attempt { leads, .. }) = self.attempts.back_mut()
            && let Some(Lead::From(execution)) = leads.front()
            && execution.fingerprint().is_some()
        {
            leads.push_back(Lead::Stay(execution.clone()));
        }
        self.kept.push_back((Rc::new(line), bytes));
        self.kept_bytes += bytes;
        (self.offers, self.tries_behind) = (Offers::default(), 0);
        while self.kept.len() > 1 {
            let needed = self.attempts.front().is_some_and(|first| first.line == self.first_kept);
            if needed && self.kept.len() <= KEPT_LINES && self.kept_bytes <= KEPT_BYTES {
                break;
            }
            if needed {
                self.attempts.pop_front();
                if !self.pinned {
                    self.gave_up = Some("the trace leaves too many choices open".to_owned());
                }
            }
            self.kept_bytes -= self.kept.pop_front().map_or(0, |(_, bytes)| bytes);
            self.first_kept += 1;
        }
        if self.seen.len() > TRIES {
            self.seen.clear();
        }
        Ok(())
    }

    fn expect_end(&mut self) -> Result<(), Unreadable> {
        match self.reader.next()? {
            (Line::End, _) => Ok(()),
            _ => Err(Unreadable::Malformed("the trace goes on after its result".to_owned())),
        }
    }

    fn failure(mut self) -> Judgement {
        let step = self.lines_read();
        let line = self.kept.pop_back().map_or(Rc::new(Line::End), |(line, _)| line);
        // No choice, and no reading of the source, excuses these.
        let hopeless = match &*line {
            Line::Step { rule, .. } => self.language.rules().iter().all(|known| known.name != rule),
            Line::Result(_) => false,
            Line::End => true,
        };
        match self.gave_up {
            _ if !hopeless && !self.unspecified.is_empty() => {
                Judgement::Unspecified(self.unspecified)
            }
            Some(message) if !hopeless => Judgement::Undecided { step, message },
            _ => Judgement::Wrong(Box::new(self.offers.explain(self.language, step, &line))),
        }
    }
}
