//! The generated programs that tests are chosen from.

use lockstep_generators::{Generator, INPUT, Options, Sample, laid_out};
use lockstep_oracle::{Coverage, Outcome};
use rayon::prelude::*;

use crate::campaign::input_of;
use crate::outside::{Budget, Exam, Exposure, Question};

/// Each batch has this many programs of each of these sizes.
const BATCH: u64 = 150;
const SIZES: [usize; 4] = [40, 100, 200, 400];

/// The longest program that is sent to a submission.
const TOKENS: usize = 700;

/// A program on which the reference and the model agree. Other schedules have not been tried.
pub(super) struct Candidate {
    pub(super) sample: Sample,
    pub(super) question: Question,
    fired: Vec<bool>,
}

impl Candidate {
    pub(super) fn new(exam: &Exam, sample: Sample) -> Option<Self> {
        let lowered = sample.lower(exam.language)?;
        let program = exam.language.parse(lowered.text()).ok()?;
        let mut coverage = Coverage::new(exam.language);
        let result = program.run_covered(&Budget::GENERATED.settings(INPUT), &mut coverage);
        let fit = program.tokens() <= TOKENS
            && result.is_conclusive()
            && result.outcome != Outcome::Rejected
            && lowered.accepts(&result);
        let fired = coverage.counts().iter().map(|&count| count > 0).collect();
        let question = Question::new(program.text(), INPUT, program.tokens(), vec![result]);
        fit.then_some(Self { sample, question, fired })
    }

    pub(super) fn fires(&self, rule: usize) -> bool {
        self.fired[rule]
    }

    pub(super) fn ends_well(&self) -> bool {
        self.question.results[0].outcome == Outcome::Value
    }

    /// The program laid out for reading, with all of its right answers, if it is fair.
    pub(super) fn admit(&self, exam: &Exam, tolerated: Exposure) -> Option<Question> {
        let program = exam.language.parse(&self.question.text).ok()?;
        // Most unfair programs show it without a search.
        if exam.exposure(&self.question) > tolerated {
            return None;
        }
        let question =
            exam.question_on(&laid_out(&program)?, input_of(&program), Budget::MODELLED).ok()?;
        (exam.exposure(&question) <= tolerated).then_some(question)
    }
}

pub(super) struct Pool {
    exam: Exam,
    seed: u64,
    generators: [Generator; SIZES.len()],
    batches: u64,
    /// Batch by batch, and the shortest first in each.
    pub(super) candidates: Vec<Candidate>,
}

impl Pool {
    pub(super) fn new(exam: Exam, seed: u64) -> Self {
        let generators = SIZES.map(|size| {
            let mut options = Options::default();
            (options.languages, options.size) = (vec![exam.language], size);
            (options.quirks, options.graded) = (exam.quirks, true);
            Generator::new(&options)
        });
        Self { exam, seed, generators, batches: 0, candidates: Vec::new() }
    }

    /// Has later batches aim at a rule or a way of getting stuck.
    pub(super) fn steer_toward(&mut self, name: &str) {
        let language = self.exam.language;
        self.generators.iter_mut().for_each(|generator| generator.steer_toward(language, name));
    }

    /// Adds a batch, and gives it.
    pub(super) fn grow(&mut self) -> &[Candidate] {
        let size = BATCH * SIZES.len() as u64;
        let candidate = |index: u64| {
            let generator = &self.generators[index as usize % SIZES.len()];
            Candidate::new(&self.exam, generator.sample(self.seed, index))
        };
        let indices = self.batches * size..(self.batches + 1) * size;
        let mut batch: Vec<Candidate> = indices.into_par_iter().filter_map(candidate).collect();
        batch.sort_by_key(|candidate| candidate.question.tokens);
        let start = self.candidates.len();
        self.candidates.extend(batch);
        self.batches += 1;
        &self.candidates[start..]
    }
}
