//! Grading other people's interpreters.
//!
//! A [`Suite`] is made once from a seed. A [`Grader`] puts it to a submission in the sandbox,
//! judges each answer or trace, and explains the failures.

mod blame;
mod copies;
mod diagnosis;
mod digest;
mod feedback;
pub(crate) mod gradescope;
mod probes;
pub(crate) mod schema;
mod score;
mod sitting;
mod suite;
mod weights;

use std::ffi::OsString;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::ProgressBar;
use lockstep_reports::grade::{Explanation, Grade, Timing, Verdict, Visibility};

use feedback::Feedback;
use probes::Prober;
use sitting::Sitting;
pub(crate) use suite::{Folders, Suite};

use crate::files::OutDir;
use crate::outside::{self, Attempt, Interface, Policy, Runner};

/// The files that [`Grader::write_reports`] writes.
pub(crate) const REPORTS: [&str; 4] = ["grade.json", "results.json", "junit.xml", "index.html"];

pub(crate) struct Grader {
    pub(crate) suite: Suite,
    pub(crate) policy: Policy,
    /// The submission stays up and answers many programs.
    pub(crate) serve: bool,
    /// A shell command that makes the submission ready to run.
    pub(crate) build: Option<String>,
    /// For each run.
    pub(crate) timeout: Duration,
    /// For making failures small.
    pub(crate) shrink_time: Duration,
    /// For all the work on one submission after its build.
    pub(crate) time_limit: Option<Duration>,
    /// When Gradescope shows the ordinary tests, and the hidden ones.
    pub(crate) visibility: [Visibility; 2],
}

pub(crate) struct Graded {
    pub(crate) grade: Grade,
    /// Why the submission never ran, if it did not. Its score is then 0.
    pub(crate) not_started: Option<String>,
}

impl Grader {
    /// Grades the command, whose relative paths start from `folder`. Uses the current rayon pool.
    pub(crate) fn grade(
        &self,
        command: &[OsString],
        folder: &Path,
        progress: &ProgressBar,
    ) -> Result<Graded> {
        let started = Instant::now();
        let built = self.build.as_ref().map(|script| outside::build(script, folder, &self.policy));
        let built = match built.transpose() {
            Ok(built) => built,
            Err(error) => return Ok(self.zero(format!("{error:#}"), started)),
        };
        let deadline = self.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        let folder = built.as_ref().map_or(folder, |copy| copy.path());
        let (exam, (tests, hidden)) = (&self.suite.exam, self.suite.split());
        let interface = Interface { exam: *exam, serve: self.serve };
        let runner = Runner::new(interface, command, folder, &self.policy)?;
        let sitting = Sitting::new(&runner, self.timeout, deadline);
        let mut attempts = sitting.run(tests, progress)?;
        let (mut abandoned, sat) = (sitting.abandoned(), Instant::now());
        if abandoned.as_ref().is_some_and(|abandoned| abandoned.never_started) {
            let why = attempts.iter().flatten().find_map(|made| made.ending.no_start(&command[0]));
            return Ok(self.zero(why.unwrap_or_default(), started));
        }
        let timeout = sitting.short_timeout();
        let prober = Prober { runner: &runner, spares: &self.suite.spares, timeout };
        let is_late = || deadline.is_some_and(|deadline| Instant::now() >= deadline);
        let confirms = |mutant| abandoned.is_none() && !is_late() && prober.confirms(mutant);
        let suspects = diagnosis::diagnose(exam, tests, &attempts, confirms);
        let left = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
        let budget = self.shrink_time.min(left.unwrap_or(Duration::MAX));
        let feedback = Feedback {
            exam,
            runner: &runner,
            tests,
            attempts: &attempts,
            suspects: &suspects,
            timeout,
        };
        let counterexamples =
            feedback.counterexamples(if abandoned.is_some() { Duration::ZERO } else { budget });
        if abandoned.is_none() && !hidden.is_empty() {
            // Last, and in new processes, so that no run that is quoted can have seen one.
            let runner = Runner::new(interface, command, folder, &self.policy)?;
            let deadline = deadline.and_then(|deadline| deadline.checked_add(sat.elapsed()));
            let sitting = Sitting::new(&runner, self.timeout, deadline);
            attempts.extend(sitting.run(hidden, progress)?);
            abandoned = sitting.abandoned();
        }
        attempts.resize(self.suite.len(), None);
        score::discount_guesses(&self.suite, &mut attempts);
        for made in attempts[tests.len()..].iter_mut().flatten() {
            (made.failure, made.time) = (None, Duration::ZERO);
        }
        let mutants = exam.language.mutants();
        let explain = |suspect: &diagnosis::Suspect| Explanation {
            name: mutants[suspect.mutant].name,
            explanation: mutants[suspect.mutant].explanation,
            rule: feedback::rule_of(exam, suspect.mutant),
            tests: suspect.explains.len(),
        };
        let unrun = abandoned.as_ref().map_or(Verdict::Crashed, |abandoned| abandoned.verdict);
        let mut notes =
            notes(&attempts, abandoned.map(|abandoned| abandoned.why), sitting.doubts());
        notes.extend(copies::note(folder));
        let grade = Grade {
            diagnosis: suspects.iter().map(|suspect| mutants[suspect.mutant].name).collect(),
            explanations: suspects.iter().map(explain).collect(),
            counterexamples,
            notes,
            ..self.marks(&attempts, unrun, started)
        };
        Ok(Graded { grade, not_started: None })
    }

    /// Writes the [`REPORTS`] into a subfolder of `out`, or for `""` into `out` itself.
    pub(crate) fn write_reports(&self, grade: &Grade, out: &OutDir, folder: &Path) -> Result<()> {
        let mut results = grade.gradescope_with(self.visibility[0], self.visibility[1]);
        // Students are given this file.
        results["extra_data"]["seed"].take();
        let texts = [
            serde_json::to_string_pretty(grade)? + "\n",
            serde_json::to_string_pretty(&results)? + "\n",
            grade.junit()?,
            grade.html()?,
        ];
        REPORTS.iter().zip(texts).try_for_each(|(name, text)| out.write(folder.join(name), text))
    }

    /// The grade of a submission that could not be run.
    pub(crate) fn zero(&self, why: String, started: Instant) -> Graded {
        let marks = self.marks(&vec![None; self.suite.tests.len()], Verdict::Crashed, started);
        Graded { grade: Grade { notes: vec![why.clone()], ..marks }, not_started: Some(why) }
    }

    /// A grade without feedback.
    fn marks(&self, attempts: &[Option<Attempt>], unrun: Verdict, started: Instant) -> Grade {
        let Suite { exam, seed, weights, .. } = &self.suite;
        let tests = score::tests(&self.suite, attempts, unrun);
        let topics = score::topics(&self.suite, &tests);
        Grade {
            format: 1,
            language: exam.language.id(),
            protocol: exam.protocol.name(),
            send: exam.send.name(),
            seed: *seed,
            score: score::total(&topics, weights.max_score),
            max_score: weights.max_score,
            diagnosis: Vec::new(),
            explanations: Vec::new(),
            topics,
            tests,
            counterexamples: Vec::new(),
            sandbox: self.policy.confinement(),
            notes: Vec::new(),
            timing: Timing { seconds: started.elapsed().as_secs_f64() },
        }
    }
}

fn notes(attempts: &[Option<Attempt>], abandoned: Option<String>, doubts: usize) -> Vec<String> {
    let unrun = attempts.iter().filter(|made| made.is_none()).count();
    let mut notes =
        Vec::from_iter(abandoned.map(|why| format!("{unrun} tests were not run, because {why}.")));
    if doubts > 0 {
        notes.push(format!(
            "{doubts} tests failed after earlier programs, but passed in a fresh process, which is \
             what counts. The submission may keep state from one program to the next."
        ));
    }
    let undecided = attempts.iter().flatten().filter(|made| made.undecided).count();
    if undecided > 0 {
        notes.push(format!(
            "{undecided} traces fit too many runs to follow, and were judged by their results."
        ));
    }
    let mut failures = attempts.iter().flatten().filter_map(|made| made.failure.as_ref());
    if failures.any(|failure| failure.stderr.contains("Permission denied")) {
        notes.push(
            "The submission was denied something. It can read its own folder, the system and what \
             --allow names, and write only in its working folder."
                .to_owned(),
        );
    }
    notes
}
