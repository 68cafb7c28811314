//! From a seed and an index, or from raw bytes, to a sample.

use arbitrary::Unstructured;
use lockstep_oracle::Language;

use crate::generate::{self, Dice};
use crate::lower::{Audience, lowering};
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
}

impl Options {
    /// The [`size`](Self::size) unless told otherwise.
    pub const DEFAULT_SIZE: usize = 500;
    /// Larger sizes are taken as this.
    pub const LARGEST_SIZE: usize = 20_000;
}

impl Default for Options {
    fn default() -> Self {
        Self { languages: Vec::new(), size: Self::DEFAULT_SIZE, quirks: false, graded: false }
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

impl Generator {
    /// A generator that is not steered yet.
    pub fn new(options: &Options) -> Self {
        let chosen = |language: &&Language| {
            options.languages.is_empty() || options.languages.contains(language)
        };
        let lowerings = lockstep_oracle::languages().iter().filter(chosen).filter_map(lowering);
        Self {
            targets: lowerings
                .map(|lowering| Target { lowering, faults: lowering.faults() })
                .collect(),
            wishes: Vec::new(),
            size: options.size.min(Options::LARGEST_SIZE),
            audience: Audience { quirks: options.quirks, graded: options.graded },
        }
    }

    /// Program `index` of the sequence that `seed` names.
    pub fn sample(&self, seed: u64, index: u64) -> Sample {
        let mut random =
            fastrand::Rng::with_seed(fastrand::Rng::with_seed(seed).u64(..) ^ index).fork();
        let mut bytes = vec![0; 512 + self.size * 8];
        random.fill(&mut bytes[..256]);
        let plan = self.plan(&mut Dice::new(Unstructured::new(&bytes[..256])));
        self.first_fit(plan, |recipe, size| {
            let bytes = &mut bytes[..256 + size * 4];
            random.fill(bytes);
            generate::program(&mut Dice::new(Unstructured::new(bytes)), recipe, size)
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
        let Target { lowering, faults } = &self.targets[target];
        let fault = faults.iter().find(|fault| fault.reason == name).map(|fault| fault.name);
        let features = if fault.is_some() { Feature::CORE } else { lowering.native(self.audience) };
        self.wish(Recipe { features, fault, target });
    }

    fn wish(&mut self, recipe: Recipe) {
        if !self.wishes.contains(&recipe) {
            self.wishes.push(recipe);
        }
    }

    /// Sizes vary, so that some programs are tiny; a fault cuts a run short, so it gets less.
    fn plan(&self, dice: &mut Dice<'_>) -> (Recipe, usize) {
        let recipe = recipe::draw(dice, &self.targets, &self.wishes, self.audience);
        // The generator spends a budget, and lowering adds about half as much again.
        let size = self.size * (12 + dice.below(108)) / 100;
        (recipe, if recipe.fault.is_some() { size / 2 } else { size })
    }

    fn first_fit(
        &self,
        (recipe, size): (Recipe, usize),
        mut attempt: impl FnMut(Recipe, usize) -> Program,
    ) -> Sample {
        let lowering = self.targets[recipe.target].lowering;
        let sizes = (0..4).flat_map(|halvings| [size >> halvings; ATTEMPTS]);
        sizes
            .filter_map(|size| Sample::new(attempt(recipe, size), recipe, self.audience))
            .find(|sample| {
                lowering.admits(sample.needs, self.audience) && sample.fault() == recipe.fault
            })
            .or_else(|| Sample::new(Program::empty(), recipe, self.audience))
            .expect("the empty program is fit")
    }
}
