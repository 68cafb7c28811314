//! What one program is to be made of. Each draws its own few features (swarm testing), since a
//! program that has a little of everything seldom has enough of anything.

use lockstep_oracle::Language;

use crate::generate::Dice;
use crate::lower::{Audience, Fault, Lowering};
use crate::portable::{Feature, Features};

/// A language that programs are generated for.
#[derive(Clone)]
pub(crate) struct Target {
    pub(crate) language: &'static Language,
    pub(crate) lowering: &'static dyn Lowering,
    pub(crate) faults: Vec<Fault>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Recipe {
    pub(crate) features: Features,
    pub(crate) fault: Option<&'static str>,
    /// The index of a target that must be able to run the program.
    pub(crate) target: usize,
}

/// Draws a recipe for all the targets, for some of them or for one, or takes one of the wishes.
pub(crate) fn draw(
    dice: &mut Dice<'_>,
    targets: &[Target],
    wishes: &[Recipe],
    audience: Audience,
) -> Recipe {
    let target = dice.below(targets.len());
    let own = targets[target].lowering.native(audience);
    let shared_with = |dice: &mut Dice<'_>, percent| {
        let others = targets.iter().filter(|_| dice.percent(percent));
        let common = others
            .fold(own | Feature::ENCODED, |all, other| all & other.lowering.accepted(audience));
        // An encoded feature is worth drawing only if some language has it in earnest.
        common & targets.iter().fold(own, |any, other| any | other.lowering.native(audience))
    };
    let pool = match dice.below(100) {
        0..48 => shared_with(dice, 100),
        48..54 => shared_with(dice, 40),
        54..62 if !wishes.is_empty() => return wishes[dice.below(wishes.len())],
        54..82 => own,
        _ => return faulty(dice, targets, audience),
    };
    Recipe { features: swarm(dice, pool), fault: None, target }
}

/// Each fault is as likely as any other, so a language that has many gets more such programs.
fn faulty(dice: &mut Dice<'_>, targets: &[Target], audience: Audience) -> Recipe {
    let faults = targets.iter().enumerate().flat_map(|(target, Target { faults, .. })| {
        faults.iter().map(move |fault| (target, Some(fault.name)))
    });
    let (target, fault) = dice.pick(faults).unwrap_or_default();
    Recipe { features: swarm(dice, targets[target].lowering.native(audience)), fault, target }
}

fn swarm(dice: &mut Dice<'_>, pool: Features) -> Features {
    let density = [25, 40, 60, 90][dice.below(4)];
    let drawn = pool.iter().filter(|&feature| match feature {
        Feature::Classes => true,
        Feature::Detours | Feature::Output => dice.percent(80),
        Feature::LargeLiterals => dice.percent(60),
        Feature::Results => dice.percent(15),
        _ if Feature::CORE.contains(feature) => dice.percent(75),
        _ => dice.percent(density),
    });
    drawn.fold(Features::empty(), |all, feature| all | feature | feature.prerequisites()) & pool
}
