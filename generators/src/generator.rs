//! From a seed and an index, or from raw bytes, to a sample.

use arbitrary::Unstructured;
use lockstep_oracle::Language;

use crate::Without;
use crate::generate::{self, Dice};
use crate::lower::{Audience, Fault, lowering};
use crate::portable::{Feature, Program};
use crate::recipe::{self, Recipe, Target};
use crate::sample::Sample;

/// What to generate. Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Every program runs on at least one of these. All languages, if it is empty.
    pub languages: Vec<&'static Language>,
    /// Roughly the mean number of tokens in a program.
    pub size: usize,
    /// Whether programs may go where a source surprises its readers.
    pub quirks: bool,
    /// Whether programs are for submissions, and so keep the promises of the courses' own tests.
    pub graded: bool,
    /// What no program has.
    pub without: Without,
}

impl Options {
    /// The [`size`](Self::size) unless told otherwise.
    pub const DEFAULT_SIZE: usize = 500;
    /// Larger sizes are taken as this.
    pub const LARGEST_SIZE: usize = 20_000;
}

impl Default for Options {
    fn default() -> Self {
        Self {
            languages: Vec::new(),
            size: Self::DEFAULT_SIZE,
            quirks: false,
            graded: false,
            without: Without::default(),
        }
    }
}

/// A source of samples.
#[derive(Clone)]
pub struct Generator {
    targets: Vec<Target>,
    wishes: Vec<Recipe>,
    size: usize,
    audience: Audience,
}

/// Tries at one size before it is halved.
const ATTEMPTS: usize = 8;
/// A size at which programs have a place for most faults.
const ROOMY: usize = 300;
const BYTES_PER_TOKEN: usize = 8;

impl Generator {
    /// A generator that is not steered yet.
    pub fn new(options: &Options) -> Self {
        let chosen = |language: &&Language| {
            options.languages.is_empty() || options.languages.contains(language)
        };
        let Options { quirks, graded, without, .. } = *options;
        let audience = Audience { quirks, graded, without };
        let target = |language| {
            let lowering = lowering(language)?;
            let faults = lowering.faults().into_iter().filter(|fault| fault.suits(audience));
            Some(Target { language, lowering, faults: faults.collect() })
        };
        let mut generator = Self {
            targets: lockstep_oracle::languages()
                .iter()
                .filter(chosen)
                .filter_map(target)
                .collect(),
            wishes: Vec::new(),
            size: options.size.min(Options::LARGEST_SIZE),
            audience,
        };
        if !without.is_empty() {
            (0..generator.targets.len()).for_each(|target| generator.drop_unfit_faults(target));
        }
        generator
    }

    /// Those that need what is left out would be tried in vain, again and again.
    fn drop_unfit_faults(&mut self, target: usize) {
        let mut faults = self.targets[target].faults.clone();
        faults.retain(|fault| {
            let recipe = Recipe { features: Feature::CORE, fault: Some(fault.name), target };
            let plan = Plan { recipe, size: ROOMY, bits: 1 };
            self.at_random(plan, fastrand::Rng::with_seed(1)).fault().is_some()
        });
        self.targets[target].faults = faults;
    }

    /// A small program that goes where no model has an answer, such as into a race. It may well be
    /// rejected. `None` if the language has no such programs for these options.
    pub fn loose(&self, language: &Language, seed: u64) -> Option<String> {
        let text = lowering(language)?.loose(self.audience)?.program(&mut Dice::seeded(seed));
        self.audience.without.found_in(language, &text).is_none().then_some(text)
    }

    /// Program `index` of the sequence that `seed` names.
    pub fn sample(&self, seed: u64, index: u64) -> Sample {
        let mut random =
            fastrand::Rng::with_seed(fastrand::Rng::with_seed(seed).u64(..) ^ index).fork();
        let mut bytes = [0; 256];
        random.fill(&mut bytes);
        self.at_random(self.plan(&mut Dice::new(Unstructured::new(&bytes))), random)
    }

    fn at_random(&self, plan: Plan, mut random: fastrand::Rng) -> Sample {
        let mut bytes = Vec::new();
        self.first_fit(plan, |recipe, size| {
            bytes.resize(256 + size * BYTES_PER_TOKEN, 0);
            random.fill(&mut bytes);
            generate::program(&mut Dice::new(Unstructured::new(&bytes)), recipe, size)
        })
    }

    /// The sample that these bytes decide, for coverage-guided fuzzers. Any bytes will do.
    pub fn sample_from_bytes(&self, bytes: &[u8]) -> Sample {
        let mut dice = Dice::new(Unstructured::new(bytes));
        let plan = self.plan(&mut dice);
        self.first_fit(plan, |recipe, size| generate::program(&mut dice, recipe, size))
    }

    /// Has a share of the programs use the features and the fault that this one was given.
    pub fn steer_like(&mut self, sample: &Sample) {
        self.wish(sample.recipe);
    }

    /// Has a share of the programs aim at a rule or a way of getting stuck that none has reached:
    /// by a fault that ends there, or else by all of the language's features at once.
    pub fn steer_toward(&mut self, language: &Language, name: &str) {
        let Some(target) =
            self.targets.iter().position(|target| target.lowering.language() == language.id())
        else {
            return;
        };
        let Target { lowering, faults, .. } = &self.targets[target];
        let ends_there = |fault: &&Fault| fault.reason == name || fault.name == name;
        let fault = faults.iter().find(ends_there).map(|fault| fault.name);
        let features = if fault.is_some() { Feature::CORE } else { lowering.native(self.audience) };
        self.wish(Recipe { features, fault, target });
    }

    fn wish(&mut self, recipe: Recipe) {
        if !self.wishes.contains(&recipe) {
            self.wishes.push(recipe);
        }
    }

    /// Sizes vary, so that some programs are tiny; a fault cuts a run short, so it gets less.
    fn plan(&self, dice: &mut Dice<'_>) -> Plan {
        let recipe = recipe::draw(dice, &self.targets, &self.wishes, self.audience);
        // The generator spends a budget, and lowering adds about as much again.
        let size = self.size * (10 + dice.below(90)) / 100;
        let size = if recipe.fault.is_some() { size * 2 / 3 } else { size };
        Plan { recipe, size, bits: dice.bits() }
    }

    fn first_fit(&self, plan: Plan, mut attempt: impl FnMut(Recipe, usize) -> Program) -> Sample {
        let Plan { recipe, size, .. } = plan;
        let Target { language, ref faults, .. } = self.targets[recipe.target];
        let (without, mut attempts) = (self.audience.without, 0);
        let mut attempt = |recipe: Recipe, size| {
            let mut features = recipe.features - without.features(language);
            attempts += 1;
            // A detour may bring back any construct.
            if !without.is_empty() && attempts > ATTEMPTS / 2 {
                features -= Feature::Detours;
            }
            attempt(Recipe { features, ..recipe }, size)
        };
        let found = match faults.iter().find(|fault| Some(fault.name) == recipe.fault) {
            Some(fault) => self.first_faulty(plan, fault, attempt),
            None => {
                let mut sizes = (0..4).flat_map(|halvings| [size >> halvings; ATTEMPTS]);
                sizes.find_map(|size| self.fit(attempt(recipe, size), recipe))
            }
        };
        found
            .or_else(|| Sample::new(Program::empty(), recipe, self.audience))
            .expect("the empty program is fit")
    }

    /// A fault needs a program with a place for it, so later attempts are larger and have more
    /// features. They lack those that put most of main inside a handler.
    fn first_faulty(
        &self,
        Plan { recipe, size, bits }: Plan,
        fault: &Fault,
        mut attempt: impl FnMut(Recipe, usize) -> Program,
    ) -> Option<Sample> {
        let native = self.targets[recipe.target].lowering.native(self.audience);
        let rich = native - Feature::Traps - Feature::Null - Feature::Exceptions - Feature::Results;
        let mut dice = Dice::seeded(bits);
        (0..3 * ATTEMPTS).find_map(|number| {
            let features = if number < 2 { recipe.features } else { rich };
            let size = size.max((number * 30).min(ROOMY));
            let program = attempt(Recipe { features, ..recipe }, size);
            // A submission gets few programs for each fault, so each must show a missing check.
            let insists = self.audience.graded && number < 2 * ATTEMPTS;
            let mut planted = fault.planted_in(&program, insists, &mut dice);
            // What follows the fault must run too, for an interpreter that misses it.
            (planted.len() > 0).then(|| self.fit(program.clone(), recipe))??;
            planted.find_map(|program| self.fit(program, recipe))
        })
    }

    fn fit(&self, program: Program, recipe: Recipe) -> Option<Sample> {
        let Target { language, lowering, .. } = self.targets[recipe.target];
        Sample::new(program, recipe, self.audience)
            .filter(|sample| lowering.admits(sample.needs, self.audience))
            .filter(|sample| self.audience.without.is_empty() || sample.lower(language).is_some())
    }
}

#[derive(Clone, Copy)]
struct Plan {
    recipe: Recipe,
    size: usize,
    /// They decide where a fault goes.
    bits: u64,
}

#[cfg(test)]
mod tests {
    use super::{Feature, Generator, Options, Plan, Recipe};
    use crate::tests::agrees;

    #[test]
    fn every_fault_finds_a_place_and_ends_the_run_as_its_table_says() {
        const SEEDS: u64 = 8;
        for language in lockstep_oracle::languages() {
            let options = Options { languages: vec![language], quirks: true, ..Options::default() };
            let generator = Generator::new(&options);
            // Without the features that are quirks, every program has an expectation.
            let generator = Generator { audience: Default::default(), ..generator };
            let target = &generator.targets[0];
            for fault in &target.faults {
                let recipe = Recipe { features: Feature::CORE, fault: Some(fault.name), target: 0 };
                let planted = (1..=SEEDS).filter(|&bits| {
                    let plan = Plan { recipe, size: 100, bits };
                    let mut sample = generator.at_random(plan, fastrand::Rng::with_seed(bits));
                    sample.audience.quirks = !fault.suits(sample.audience);
                    agrees(&sample, language);
                    sample.fault().is_some() && sample.lower(language).is_some()
                });
                assert!(planted.count() > 0, "{} has no place in {}", fault.name, language.id());
            }
        }
    }
}
