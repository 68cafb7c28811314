//! The tests that come from the seed.

use std::collections::HashSet;

use lockstep_oracle::{Case, Coverage, Subject};
use rayon::prelude::*;

use super::Test;
use super::cover::Cover;
use super::goal::Goal;
use super::pool::{Candidate, Pool, fired};
use crate::outside::{Budget, Exam, Exposure, Question};
use crate::trace::States;

/// The tests on the rules' topics are made up to this many, and each topic to `TOPIC_TESTS`.
const FOCUSED_TESTS: usize = 80;
const TOPIC_TESTS: usize = 3;

/// Ordinary programs, of at least `WHOLE_TOKENS`, are taken as they come.
const WHOLE_PROGRAMS: usize = 40;
const WHOLE_TOKENS: usize = 200;

/// Dense tests are chosen from this many programs for each, and one in `FAILING` of them fails.
const CHOICE: usize = 11;
const FAILING: usize = 3;

/// The search ends after this many batches in a row that meet no goal. It is more patient while a
/// mutant is left, since steering soon reaches any rule that a fair program can.
const FRUITLESS_BATCHES: usize = 2;
const FRUITLESS_FOR_MUTANTS: usize = 12;

const STUCK: &str = "getting-stuck";
pub(super) const STATIC: &str = "static-checks";
pub(crate) const WHOLE: &str = "whole-programs";

#[derive(Default)]
pub(super) struct Generated {
    pub(super) tests: Vec<Test>,
    pub(super) spares: Vec<Candidate>,
    pub(super) warnings: Vec<String>,
}

/// A test for each goal, and then dense ones until there are `count`.
pub(super) fn suite(exam: &Exam, seed: u64, count: usize) -> Generated {
    let dense = count.saturating_sub(FOCUSED_TESTS + WHOLE_PROGRAMS).max(FOCUSED_TESTS);
    let mut pool = Pool::new(*exam, seed, (dense * CHOICE) as u64);
    let (found, unmet) = search(exam, &mut pool);
    let mut chosen = Chosen {
        exam,
        tests: Vec::new(),
        seen: HashSet::new(),
        firings: vec![0; exam.language.rules().len()],
    };
    chosen.meet_goals(&pool.candidates, found.clone());
    chosen.add_second_witnesses(&pool.candidates, &found);
    chosen.fill_topics(&pool.candidates);
    chosen.add_whole_programs(&pool.candidates);
    for text in lockstep_generators::static_probes(exam.language, seed) {
        if let Ok(question) = exam.question(&text, "", Budget::GENERATED) {
            chosen.add(STATIC.to_owned(), "", question);
        }
    }
    if let dense @ 1.. = count.saturating_sub(chosen.tests.len()) {
        pool.add_campaign();
        chosen.cover_cases(&pool.candidates, dense);
    }
    let unmet: Vec<&str> = unmet.iter().filter_map(|goal| goal.within_reach(exam)).collect();
    let warning = format!(
        "with the seed {seed}, no test shows the mutant {}; another --seed may",
        unmet.join(", ")
    );
    let mut spares = pool.candidates;
    spares.sort_by_key(|candidate| candidate.question.tokens);
    let warnings = Vec::from_iter((!unmet.is_empty()).then_some(warning));
    Generated { tests: chosen.named(), spares, warnings }
}

/// A goal, the position in the pool of a program that meets it, and the states that show it.
type Found = (Goal, usize, States);

fn search(exam: &Exam, pool: &mut Pool) -> (Vec<Found>, Vec<Goal>) {
    let (mut found, mut unmet) = (Vec::new(), Goal::all(exam));
    let mut fruitless = 0;
    let patience = |unmet: &[Goal]| match unmet.iter().find_map(|goal| goal.within_reach(exam)) {
        Some(_) => FRUITLESS_FOR_MUTANTS,
        None => FRUITLESS_BATCHES,
    };
    while !unmet.is_empty() && fruitless < patience(&unmet) {
        let start = pool.candidates.len();
        // Some mutants show only in what edits make.
        let batch = if fruitless == FRUITLESS_BATCHES { pool.add_campaign() } else { pool.grow() };
        let (met, missed): (Vec<Found>, Vec<Goal>) =
            unmet.par_iter().partition_map(|&goal| match goal.find(exam, batch) {
                Some((at, states)) => rayon::iter::Either::Left((goal, start + at, states)),
                None => rayon::iter::Either::Right(goal),
            });
        fruitless = if met.is_empty() { fruitless + 1 } else { 0 };
        found.extend(met);
        unmet = missed;
        unmet.iter().for_each(|goal| pool.steer_toward(goal.subject(exam)));
    }
    (found, unmet)
}

struct Chosen<'e> {
    exam: &'e Exam,
    tests: Vec<Test>,
    seen: HashSet<String>,
    /// How often the tests fire each rule.
    firings: Vec<u64>,
}

impl Chosen<'_> {
    fn add(&mut self, topic: String, subject: &str, question: Question) -> bool {
        if !self.seen.insert(question.text.clone()) {
            return false;
        }
        let mut coverage = Coverage::new(self.exam.language);
        if let Ok(program) = self.exam.language.parse(&question.text) {
            program.run_covered(&question.settings(None), &mut coverage);
        }
        self.firings.iter_mut().zip(coverage.counts()).for_each(|(all, count)| *all += count);
        let test = Test::new(topic, subject.to_owned(), question);
        self.tests.push(Test { fired: fired(&coverage), ..test });
        true
    }

    fn topic(&self, goal: Goal) -> String {
        goal.rule(self.exam)
            .map_or(STUCK.to_owned(), |rule| slug(self.exam.language.rules()[rule].group))
    }

    /// Every mutant and way of getting stuck has a test. A rule has one unless another test fires
    /// it, so the rarest go first.
    fn meet_goals(&mut self, pool: &[Candidate], found: Vec<Found>) {
        let exam = self.exam;
        let (mut rules, others): (Vec<Found>, _) =
            found.into_iter().partition(|(goal, ..)| matches!(goal, Goal::Fire { .. }));
        let focus =
            |&(goal, at, states): &Found| Some((goal, goal.focus(exam, &pool[at], states)?));
        for (goal, question) in others.par_iter().filter_map(focus).collect::<Vec<_>>() {
            self.add(self.topic(goal), goal.subject(exam), question);
        }
        let commonness =
            |goal: Goal| pool.iter().filter(|it| goal.is_met_by(exam, it, States::None)).count();
        rules.sort_by_cached_key(|&(goal, ..)| commonness(goal));
        for found in &rules {
            if found.0.rule(exam).is_some_and(|rule| self.firings[rule] == 0)
                && let Some((goal, question)) = focus(found)
            {
                self.add(self.topic(goal), goal.subject(exam), question);
            }
        }
    }

    /// A student's bug is seldom quite a mutant, and may slip past one shrunk program. So while
    /// there is room, the mutants that were hardest to find get a second that is left whole.
    fn add_second_witnesses(&mut self, pool: &[Candidate], found: &[Found]) {
        let exam = self.exam;
        let mut mutants: Vec<_> =
            found.iter().filter(|it| matches!(it.0, Goal::Catch { .. })).collect();
        mutants.sort_by_key(|&&(_, at, _)| std::cmp::Reverse(at));
        mutants.truncate(FOCUSED_TESTS.saturating_sub(self.tests.len()));
        let second = |&&(goal, at, _): &&Found| {
            let rest = &pool[at + 1..];
            Some((goal, rest[goal.find(exam, rest)?.0].admit(exam, Exposure::None)?))
        };
        for (goal, question) in mutants.par_iter().filter_map(second).collect::<Vec<_>>() {
            self.add(self.topic(goal), goal.subject(exam), question);
        }
    }

    /// Gives the topic with the fewest tests one more, again and again: the shortest program for
    /// the rule of it that has fired least.
    fn fill_topics(&mut self, pool: &[Candidate]) {
        let exam = self.exam;
        let mut unused: Vec<&Candidate> = pool.iter().collect();
        unused.sort_by_key(|candidate| candidate.question.tokens);
        let rules = exam.language.rules().iter().enumerate();
        let mut open: Vec<(usize, String, usize)> =
            rules.map(|(rule, info)| (rule, slug(info.group), 0)).collect();
        loop {
            let size = |topic: &str| self.tests.iter().filter(|test| test.topic == topic).count();
            let counts = &self.firings;
            open.sort_by_cached_key(|(rule, topic, turns)| (size(topic), *turns, counts[*rule]));
            let Some((rule, topic, turns)) = open.first_mut() else { return };
            if self.tests.len() >= FOCUSED_TESTS && size(topic) >= TOPIC_TESTS {
                return;
            }
            *turns += 1;
            // A run that ends in an error says little about the rules on the way there.
            let fires = |candidate: &&Candidate| candidate.fires(*rule);
            let next = unused.iter().position(|it| fires(it) && it.ends_well());
            let Some(at) = next.or_else(|| unused.iter().position(fires)) else {
                open.remove(0);
                continue;
            };
            if let Some(question) = unused.remove(at).admit(exam, Exposure::None) {
                self.add(topic.clone(), exam.language.rules()[*rule].name, question);
            }
        }
    }

    /// Spread evenly over the pool's sizes.
    fn add_whole_programs(&mut self, pool: &[Candidate]) {
        let exam = self.exam;
        let ordinary = pool.iter().filter(|it| it.sample.is_some() && it.ends_well());
        let long = ordinary.filter(|it| it.question.tokens >= WHOLE_TOKENS);
        let long: Vec<&Candidate> = long.collect();
        let shares = long.par_chunks((long.len() / WHOLE_PROGRAMS).max(1)).take(WHOLE_PROGRAMS);
        let admitted =
            shares.filter_map(|share| share.iter().find_map(|it| it.admit(exam, Exposure::None)));
        for question in admitted.collect::<Vec<_>>() {
            self.add(WHOLE.to_owned(), "", question);
        }
    }

    /// Each is filed under the rule whose case it is there for.
    fn cover_cases(&mut self, pool: &[Candidate], count: usize) {
        let exam = self.exam;
        let mut take = |candidate: &Candidate, case: Case| {
            let subject = exam.language.case_subject(case);
            let (topic, name) = match subject {
                Subject::Rule(rule) => (slug(rule.group), rule.name),
                Subject::Stuck(way) => (STUCK.to_owned(), way.name),
                _ => (WHOLE.to_owned(), ""),
            };
            candidate.admit(exam, Exposure::None).is_some_and(|it| self.add(topic, name, it))
        };
        let (mut cover, failing) = (Cover::new(exam.language), count / FAILING);
        cover.choose(pool.iter().filter(|it| it.ends_well()), count - failing, &mut take);
        cover.choose(pool.iter().filter(|it| !it.ends_well()), failing, &mut take);
    }

    /// In the order of the rule table.
    fn named(mut self) -> Vec<Test> {
        let groups = self.exam.language.rules().iter().map(|rule| slug(rule.group));
        let order: Vec<String> = groups.chain([STUCK, STATIC, WHOLE].map(String::from)).collect();
        let place = |test: &Test| order.iter().position(|topic| *topic == test.topic);
        self.tests.sort_by_cached_key(|test| (place(test), test.question.tokens));
        super::number(&mut self.tests);
        self.tests
    }
}

/// `Objects: Expressions` becomes `objects-expressions`, which needs no quotes in TOML.
pub(super) fn slug(group: &str) -> String {
    let words = group.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("-").to_ascii_lowercase()
}
