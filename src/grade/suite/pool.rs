//! The generated and edited programs that tests are chosen from.

use fixedbitset::FixedBitSet;
use lockstep_generators::{Generator, INPUT, Options, Sample, laid_out};
use lockstep_oracle::{Case, Coverage, Outcome, Program};
use rayon::prelude::*;

use crate::outside::{Budget, Exam, Exposure, Protocol, Question};
use crate::programs::{Draw, Programs, input_of};

/// Each batch has this many programs of each of these sizes.
const BATCH: u64 = 150;
const SIZES: [usize; 4] = [40, 100, 200, 400];

/// The `--size` of the campaign whose programs dense tests are chosen from.
const DENSE_SIZE: usize = 300;

/// The longest program that is sent to a submission.
const TOKENS: usize = 1_200;

/// A state holds the rest of the program, so a trace grows with its steps times the tokens.
const TRACE_AREA: u64 = 200_000;

/// A program that the reference has run, and on which it agrees with any model. Other schedules
/// have not been tried.
pub(crate) struct Candidate {
    /// None for an edited program.
    pub(super) sample: Option<Sample>,
    pub(crate) question: Question,
    pub(super) cases: Vec<Case>,
    fired: FixedBitSet,
}

impl Candidate {
    pub(super) fn new(exam: &Exam, sample: Sample) -> Option<Self> {
        let lowered = sample.lower(exam.language)?;
        let candidate = Self::of(exam, &exam.language.parse(lowered.text()).ok()?)?;
        lowered
            .accepts(&candidate.question.results[0])
            .then_some(Self { sample: Some(sample), ..candidate })
    }

    fn of(exam: &Exam, program: &Program) -> Option<Self> {
        (program.tokens() <= TOKENS).then_some(())?;
        let mut coverage = Coverage::with_cases(program.language());
        let result = program.run_covered(&Budget::GENERATED.settings(INPUT), &mut coverage);
        let fits = exam.protocol == Protocol::Answer
            || result.steps * program.tokens() as u64 <= TRACE_AREA;
        (fits && result.is_conclusive() && result.outcome != Outcome::Rejected).then(|| Self {
            sample: None,
            question: Question::new(program.text(), INPUT, program.tokens(), vec![result]),
            cases: coverage.cases().to_vec(),
            fired: fired(&coverage),
        })
    }

    pub(crate) fn fires(&self, rule: usize) -> bool {
        self.fired[rule]
    }

    pub(crate) fn ends_well(&self) -> bool {
        self.question.results[0].outcome == Outcome::Value
    }

    /// The program laid out for reading, with all of its right answers, if it is fair.
    pub(crate) fn admit(&self, exam: &Exam, tolerated: Exposure) -> Option<Question> {
        let program = exam.language.parse(&self.question.text).ok()?;
        // Most unfair programs show it without a search.
        if exam.exposure(&self.question) > tolerated {
            return None;
        }
        let budget = if self.sample.is_some() { Budget::MODELLED } else { Budget::EDITED };
        let question = exam.question_on(&laid_out(&program)?, input_of(&program), budget).ok()?;
        (exam.exposure(&question) <= tolerated).then_some(question)
    }
}

/// The rules that have fired.
pub(super) fn fired(coverage: &Coverage) -> FixedBitSet {
    let mut fired = FixedBitSet::with_capacity(coverage.counts().len());
    fired.extend((0..fired.len()).filter(|&rule| coverage.counts()[rule] > 0));
    fired
}

pub(super) struct Pool {
    exam: Exam,
    seed: u64,
    generators: [Generator; SIZES.len()],
    batches: u64,
    /// The programs of the campaign, until they have been added.
    campaign: u64,
    /// Batch by batch, and the shortest first in each.
    pub(super) candidates: Vec<Candidate>,
}

impl Pool {
    pub(super) fn new(exam: Exam, seed: u64, campaign: u64) -> Self {
        let generators = SIZES.map(|size| Generator::new(&options(&exam, size)));
        Self { exam, seed, generators, batches: 0, campaign, candidates: Vec::new() }
    }

    /// Has later batches aim at a rule or a way of getting stuck.
    pub(super) fn steer_toward(&mut self, name: &str) {
        let language = self.exam.language;
        self.generators.iter_mut().for_each(|generator| generator.steer_toward(language, name));
    }

    /// Adds a batch of portable programs, and gives it.
    pub(super) fn grow(&mut self) -> &[Candidate] {
        let size = BATCH * SIZES.len() as u64;
        let candidate = |index: u64| {
            let generator = &self.generators[index as usize % SIZES.len()];
            Candidate::new(&self.exam, generator.sample(self.seed, index))
        };
        let indices = self.batches * size..(self.batches + 1) * size;
        let batch = indices.into_par_iter().filter_map(candidate).collect();
        self.batches += 1;
        self.add(batch)
    }

    /// Adds the first programs of a campaign, edited ones too, unless it has. Gives the new ones.
    pub(super) fn add_campaign(&mut self) -> &[Candidate] {
        let (exam, count) = (&self.exam, std::mem::take(&mut self.campaign));
        // With the same seed, it would repeat the programs of the batches.
        let programs = Programs::new(&options(exam, DENSE_SIZE), !self.seed, count);
        let candidate = |index| match programs.draw(index) {
            Draw::Generated(sample) => Candidate::new(exam, *sample),
            edited => Candidate::of(exam, &edited.program(exam.language)?),
        };
        self.add((0..count).into_par_iter().filter_map(candidate).collect())
    }

    fn add(&mut self, mut batch: Vec<Candidate>) -> &[Candidate] {
        batch.sort_by_key(|candidate| candidate.question.tokens);
        let start = self.candidates.len();
        self.candidates.extend(batch);
        &self.candidates[start..]
    }
}

pub(super) fn options(exam: &Exam, size: usize) -> Options {
    let mut options = Options::default();
    (options.languages, options.size) = (vec![exam.language], size);
    (options.quirks, options.without, options.graded) = (exam.quirks, exam.without, true);
    options
}
