//! Shrinking a program whose grammar is unknown.

use lockstep_oracle::Program;

use super::lore::Lore;
use super::outline::Outline;
use super::traits::Sieve;

/// The reference is not asked about a candidate with less chance than this of being accepted.
const HOPELESS: f32 = 0.1;

/// How many candidates are looked at, for each one that may be run.
const CANDIDATES: usize = 30;

/// As [`lockstep_generators::reduce`], for any language. Most of its candidates are rubbish, which
/// only a run of the reference could show for certain, so they must first look like programs that
/// it has accepted.
pub(crate) fn reduce(
    start: Program,
    mut attempts: usize,
    mut keep: impl FnMut(&Program) -> bool,
) -> Program {
    let language = start.language();
    let Some(custom) = super::of(language) else {
        return lockstep_generators::reduce(start, attempts, keep);
    };
    let Some(study) = custom.study.get() else { return start };
    let Ok(flat) = language.parse(&study.layout.flatten(start.text())) else { return start };
    let latest = super::locked(&custom.lore).as_deref().cloned();
    let mut lore: Lore = latest.unwrap_or_else(|| custom.lore_of_seeds(study));
    let reason = custom.ask(start.text(), custom.input).reason.clone();
    let mut sieve =
        Sieve::of(&Outline::new(custom.lexer.words(flat.text()), &study.vocabulary).traits);
    let mut best = start;
    lockstep_generators::reduce(flat, attempts * CANDIDATES, |flat| {
        let outline = Outline::new(custom.lexer.words(flat.text()), &study.vocabulary);
        let added = sieve.added(&outline.traits);
        let (parses, succeeds) = lore.chances(&added);
        if attempts == 0 || outline.words.is_empty() || parses * succeeds < HOPELESS {
            return false;
        }
        let Ok(program) = language.parse(&study.layout.render(&outline.words)) else {
            return false;
        };
        attempts -= 1;
        let stays = keep(&program);
        let run = custom.reference().and_then(|it| it.recall(program.text(), custom.input));
        if let Some(run) = run.filter(|run| run.reason.is_none() || run.reason != reason) {
            lore.learn(&added, run.outcome, custom.is_garbled(&run));
        }
        if stays {
            (best, sieve) = (program, Sieve::of(&outline.traits));
        }
        stays
    });
    best
}
