//! Programs for checkers: generated ones with one static error, and near misses that have none.

use std::sync::Arc;

use lockstep_oracle::Language;

use crate::lower::{Audience, Choices, Planter, Planting, Twins};
use crate::{Generator, Options, Sample};

/// The most that a host's `size` is: for a flaw in its own code, and for one in written code.
const HOST_SIZE: usize = 200;
const SMALL_HOST_SIZE: usize = 60;

/// The hosts that are tried, since a flaw needs one with a place for it.
const HOSTS: usize = 12;

/// A round of the sequence has each sore point once, and each flaw so many times.
const TURNS_OF_A_FLAW: usize = 3;

/// A well-typed program has the right sides of so many sore points.
const NEAR_MISSES: usize = 6;

/// The most [freedom](Choices::freedom) of a wording.
const FREEDOM: usize = 3;

/// A source of programs whose static verdict is known by construction, in one language.
#[derive(Clone)]
pub struct Flaws {
    planter: Arc<Planter>,
    hosts: [Generator; 2],
    /// What is planted, in turn. Random choices would leave some out for long.
    round: Vec<Planting>,
}

impl Flaws {
    /// `None` if the language has no generated programs. The options' languages do not count.
    pub fn new(language: &'static Language, options: &Options) -> Option<Self> {
        let Options { quirks, graded, without, .. } = *options;
        let planter = Planter::new(language, Audience { quirks, graded, without })?;
        let hosts = [SMALL_HOST_SIZE, HOST_SIZE].map(|size| {
            let size = options.size.min(size);
            Generator::new(&Options { languages: vec![language], size, ..options.clone() })
        });
        let sores = Vec::from_iter(0..planter.sore_points());
        let flaws = planter.statics.flaws.concat().repeat(TURNS_OF_A_FLAW).into_iter();
        let mut round = Vec::from_iter(flaws.map(Planting::Flaw));
        round.extend(sores.iter().copied().map(Planting::Wrong));
        // Neighbours are apart, so that each sore point of the outline is in a program of its own.
        let count = sores.len().div_ceil(NEAR_MISSES);
        let share = |first| sores[first..].iter().copied().step_by(count).collect();
        round.extend((0..count).map(share).map(Planting::Right));
        fastrand::Rng::with_seed(0).shuffle(&mut round);
        Some(Self { planter: Arc::new(planter), hosts, round })
    }

    /// The number of programs in a row that have every kind of error between them.
    pub fn round(&self) -> u64 {
        self.round.len() as u64
    }

    /// Program `index` of the sequence that `seed` names, unless its error has found no place.
    pub fn program(&self, seed: u64, index: u64) -> Option<Flawed> {
        let first = fastrand::Rng::with_seed(seed).u64(..);
        let planting =
            &self.round[((first % self.round() + index % self.round()) % self.round()) as usize];
        let mut random = fastrand::Rng::with_seed(first ^ index).fork();
        let hosts = &self.hosts[usize::from(matches!(planting, Planting::Flaw(_)))];
        (0..HOSTS).find_map(|_| {
            let host = hosts.sample(random.u64(..), 0);
            let (place, wording) = (random.u64(..), random.u64(..));
            let choices = Choices { place, wording, freedom: random.usize(1..=FREEDOM) };
            Flawed::new(&self.planter, &host, planting.clone(), choices)
        })
    }
}

/// A generated program with one static error, or with none where it only just has none.
#[derive(Clone)]
pub struct Flawed {
    twins: Twins,
    planter: Arc<Planter>,
    host: Sample,
    planting: Planting,
    choices: Choices,
}

impl Flawed {
    fn new(
        planter: &Arc<Planter>,
        host: &Sample,
        planting: Planting,
        choices: Choices,
    ) -> Option<Self> {
        host.fault().is_none().then_some(())?;
        let twins = planter.plant((&host.program, host.needs), &planting, choices)?;
        Some(Self { twins, planter: planter.clone(), host: host.clone(), planting, choices })
    }

    /// The text, not laid out. A language may find some static errors as it parses.
    pub fn text(&self) -> &str {
        self.twins.wrong.as_ref().unwrap_or(&self.twins.right)
    }

    /// The same program without its error, if it has one.
    pub fn twin(&self) -> Option<&str> {
        self.twins.wrong.as_ref().and(Some(&self.twins.right))
    }

    /// Whether the language's `check` must accept it. If not, it must reject it.
    pub fn is_well_typed(&self) -> bool {
        self.twins.wrong.is_none()
    }

    /// A shorter program with the same kind of error, or with none, for which `keep` still holds,
    /// after asking it about `attempts` times at most. The error is planted anew in each candidate,
    /// so it cannot be shrunk away.
    pub fn shrink(&self, attempts: usize, mut keep: impl FnMut(&Flawed) -> bool) -> Flawed {
        const PLACES: u64 = 4;
        let mut best = self.clone();
        let mut offer = |best: &mut Self, host: &Sample, planting: &Planting, choices| {
            let candidate = Self::new(&self.planter, host, planting.clone(), choices);
            let shorter = candidate.filter(|it| it.text().len() <= best.text().len() && keep(it));
            shorter.map(|shorter| *best = shorter).is_some()
        };
        self.host.shrink(attempts / 2 / PLACES as usize, |host| {
            let choices = best.choices;
            (0..PLACES).any(|other| {
                let choices = Choices { place: choices.place ^ other, ..choices };
                offer(&mut best, host, &self.planting, choices)
            })
        });
        let plantings = match &self.planting {
            Planting::Flaw(_) => return best,
            Planting::Wrong(_) => vec![self.planting.clone()],
            Planting::Right(sores) => sores.iter().map(|&it| Planting::Right(vec![it])).collect(),
        };
        let host = best.host.clone();
        for (number, planting) in (0..attempts / 2).zip(plantings.iter().cycle()) {
            let freedom = number / plantings.len() % (FREEDOM + 1);
            let choices = Choices { wording: number as u64, freedom, ..best.choices };
            offer(&mut best, &host, planting, choices);
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use lockstep_oracle::{Diagnostic, Language, languages};

    use super::{Flaws, Options};

    fn verdict(language: &'static Language, text: &str) -> Result<(), Diagnostic> {
        language.parse(text)?.check()
    }

    #[test]
    fn each_error_is_all_that_is_wrong_and_every_static_rule_finds_one() {
        for language in languages() {
            let flaws = Flaws::new(language, &Options::default()).expect("it has a lowering");
            let mut unused = BTreeSet::from_iter(language.static_rules().iter().map(|it| it.name));
            for flawed in (0..flaws.round()).filter_map(|index| flaws.program(1, index)) {
                let (text, right) = (flawed.text(), flawed.twin().unwrap_or(flawed.text()));
                assert_eq!(verdict(language, right).err(), None, "{right}");
                if !flawed.is_well_typed() {
                    let error = verdict(language, text).expect_err(text);
                    let is_static = error.rule().is_some() || language.parse(text).is_ok();
                    assert!(is_static, "{error}: {text}");
                    error.rule().map(|rule| unused.remove(rule.name));
                }
            }
            assert_eq!(unused, BTreeSet::new(), "{}", language.id());
        }
    }

    #[test]
    fn shrinking_keeps_the_error() {
        for language in languages() {
            let flaws = Flaws::new(language, &Options::default()).expect("it has a lowering");
            for flawed in (0..6).filter_map(|index| flaws.program(2, index)) {
                let small = flawed.shrink(200, |_| true);
                assert!(small.text().len() < flawed.text().len());
                assert_eq!(verdict(language, small.text()).is_ok(), flawed.is_well_typed());
            }
        }
    }
}
