//! Static errors: what a language says of them, and planting one in a well-typed program.
//!
//! A *flaw* is to a checker what a fault is to a machine. No run has to reach it, so it goes
//! anywhere. The text is ill typed by construction: nothing here asks a checker.

use lockstep_oracle::{Language, Outcome};

use super::declarations::*;
use super::grammar::{Expansion, Grammar, sides};
use super::slots::Role::*;
use super::sores::Sores;
use super::{Callee, Fault, Kind, Naming, Way, Wrong, at};
use crate::generate::Dice;
use crate::lower::{Audience, Lowering, Source, encode};
use crate::portable::{Block, Feature, Features, PartMut, Program, Stmt, StmtKind};

/// What a language's checker must reject.
pub(crate) struct Statics {
    pub(crate) flaws: &'static [&'static [Flaw]],
    /// Well-typed statements and declarations in the language's own constructs. Each sore point must
    /// be an error wherever its alternative can stand.
    pub(crate) grammar: Grammar,
    /// One statement in which any number of the grammar's, at the `…`, are checked and never run.
    pub(crate) unreached: &'static str,
    /// Sore points in the program's outline: a text that it has once, and what replaces that.
    pub(crate) outline: &'static [(&'static str, &'static str)],
    /// Where in a program's text more classes can be declared: first and last.
    pub(crate) rooms: fn(&str) -> [usize; 2],
}

/// A way to make the program's own code ill typed.
#[derive(Clone, Copy)]
pub(crate) enum Flaw {
    /// One node is spoiled, as for a fault.
    Node(Way),
    Declaration(fn(&mut Program, &mut Dice<'_>) -> Option<()>),
    /// One mention of a class, of any kind, names one that is not declared.
    UnknownClass,
}

/// The flaws of every language.
pub(crate) const NAMES: &[Flaw] = &[
    // A type test that no object can pass may be lowered without its operand.
    Flaw::Node(Way::Operand(|role| !matches!(role, Classified), Wrong::Undeclared)),
    Flaw::Node(Way::Renamed(Naming::StoredVariable)),
    Flaw::Declaration(class_twice),
    Flaw::Declaration(field_twice),
    Flaw::Declaration(method_twice),
    Flaw::UnknownClass,
];

/// The flaws of every language that has types.
pub(crate) const TYPES: &[Flaw] = &[
    Flaw::Node(Way::Operand(at!(Passed | Initial), Wrong::Stranger)),
    Flaw::Node(Way::Operand(at!(Assigned | Stored | Placed | Returned), Wrong::Stranger)),
    Flaw::Node(Way::ExtraArgument(Callee::Method)),
    Flaw::Node(Way::MissingArgument(Callee::Method)),
    Flaw::Node(Way::ExtraArgument(Callee::Constructor)),
    Flaw::Node(Way::MissingArgument(Callee::Constructor)),
    Flaw::Node(Way::Renamed(Naming::ReadField)),
    Flaw::Node(Way::Renamed(Naming::StoredField)),
    Flaw::Node(Way::Renamed(Naming::Method)),
    Flaw::Declaration(cycle),
    Flaw::Declaration(wrong_result),
    Flaw::Declaration(override_result),
    Flaw::Declaration(out_of_scope),
];

/// What is done to a well-typed program.
#[derive(Clone)]
pub(crate) enum Planting {
    Flaw(Flaw),
    /// The wrong side of the sore point with this number: the grammar's, and then the outline's.
    Wrong(usize),
    /// The right side of each of these, so that the program stays well typed.
    Right(Vec<usize>),
}

/// The random choices of a planting.
#[derive(Clone, Copy)]
pub(crate) struct Choices {
    pub(crate) place: u64,
    pub(crate) wording: u64,
    /// How far the wording is from the plainest, which is 0.
    pub(crate) freedom: usize,
}

/// The text of a well-typed program, and the same with the error, if one has been planted.
#[derive(Clone)]
pub(crate) struct Twins {
    pub(crate) right: String,
    pub(crate) wrong: Option<String>,
}

/// Plants one language's static errors.
pub(crate) struct Planter {
    language: &'static Language,
    lowering: &'static dyn Lowering,
    audience: Audience,
    pub(crate) statics: &'static Statics,
    sores: Sores,
}

impl Planter {
    pub(crate) fn new(language: &'static Language, audience: Audience) -> Option<Self> {
        let lowering = crate::lower::lowering(language)?;
        let statics = lowering.statics();
        Some(Self { language, lowering, audience, statics, sores: Sores::of(statics.grammar) })
    }

    pub(crate) fn sore_points(&self) -> usize {
        self.sores.count() + self.statics.outline.len()
    }

    /// Plants in a well-typed program that needs these features. `None` if it has no place for that.
    pub(crate) fn plant(
        &self,
        (host, needs): (&Program, Features),
        planting: &Planting,
        choices: Choices,
    ) -> Option<Twins> {
        self.lowering.admits(needs, self.audience).then_some(())?;
        // A spoiled call could fit another overload.
        let kept = self.lowering.native(self.audience) - Feature::Overloading;
        let host = encode::without(host, (needs - kept) & Feature::ENCODED)?;
        let twins = match planting {
            Planting::Flaw(flaw) => self.flawed(host, *flaw, &mut Dice::seeded(choices.place)),
            Planting::Wrong(sore) => {
                let marked = self.marked(host, &[*sore], choices)?;
                let (before, rest) = marked.split_once('«')?;
                let (_, wrong, after) = sides(rest)?;
                // A lowering may copy code, and one error is enough.
                let wrong = [before, wrong, &right_sides(after)].concat();
                Some(Twins { right: right_sides(&marked), wrong: Some(wrong) })
            }
            Planting::Right(sores) => {
                Some(Twins { right: right_sides(&self.marked(host, sores, choices)?), wrong: None })
            }
        }?;
        let text = twins.wrong.as_ref().unwrap_or(&twins.right);
        self.audience.without.found_in(self.language, text).is_none().then_some(twins)
    }

    fn lower(&self, program: &Program) -> Option<Source> {
        self.lowering.lower(program, self.audience).filter(|source| !source.ill_typed)
    }

    fn flawed(&self, mut host: Program, flaw: Flaw, dice: &mut Dice<'_>) -> Option<Twins> {
        let right = self.lower(&host)?.text;
        let wrong = match flaw {
            Flaw::Node(way) => {
                let (outcome, kind) = (Outcome::Rejected, Kind::Untyped);
                let fault = Fault { name: "", outcome, reason: "", kind, way };
                let planted = fault.planted_in(&host, false, dice).next()?;
                fault.lower(&planted, Features::empty(), |spoiled| self.lower(spoiled))?.text
            }
            Flaw::Declaration(spoil) => {
                spoil(&mut host, dice).and_then(|()| self.lower(&host))?.text
            }
            Flaw::UnknownClass => self.with_unknown_class(&host, &right, dice)?,
        };
        // A lowering may leave out code that nothing uses.
        (wrong != right).then_some(Twins { right, wrong: Some(wrong) })
    }

    fn with_unknown_class(
        &self,
        host: &Program,
        text: &str,
        dice: &mut Dice<'_>,
    ) -> Option<String> {
        let names = Vec::from_iter(host.classes().map(|class| class.name.to_string()));
        let tokens = self.language.tokens(text).ok()?;
        let mentions = tokens.windows(3).filter(|run| {
            let [before, word, after] = [0, 1, 2].map(|at| &text[run[at].range()]);
            let is_constructor = after == "(" && before != "new";
            // KOOL's `instanceOf` takes any name.
            let is_free = matches!(before, "class" | "trait" | "instanceOf");
            !is_constructor && !is_free && names.iter().any(|name| name == word)
        });
        let range = dice.pick(mentions)?[1].range();
        Some([&text[..range.start], "Missing", &text[range.end..]].concat())
    }

    /// The program's text with both sides of each of these sore points.
    fn marked(&self, mut host: Program, sores: &[usize], choices: Choices) -> Option<String> {
        let Choices { place, wording, freedom } = choices;
        let mut expansion = Expansion::new(self.statics.grammar, Dice::seeded(wording), 0);
        let dice = &mut Dice::seeded(!wording);
        for &sore in sores.iter().filter(|&&sore| sore < self.sores.count()) {
            let path = self.sores.path(sore, dice.below(2 * freedom + 1), dice);
            expansion.along(&path, freedom);
        }
        expansion.declare_what_is_named();
        if !expansion.text.is_empty() {
            let statements = self.statics.unreached.replace('…', &expansion.text);
            insert(&mut host, Stmt::new(StmtKind::Fault(statements)), &mut Dice::seeded(place));
        }
        let mut text = self.lower(&host)?.text;
        text.insert_str(dice.one_of(&(self.statics.rooms)(&text)), &expansion.declarations);
        let outline = sores.iter().find_map(|sore| sore.checked_sub(self.sores.count()));
        Some(match outline.map(|at| self.statics.outline[at]) {
            Some((plain, marked)) => text.replacen(plain, marked, 1),
            None => text,
        })
    }
}

/// Puts the statement at any place of any block that control can reach.
fn insert(program: &mut Program, stmt: Stmt, dice: &mut Dice<'_>) {
    fn each_block(part: PartMut<'_>, visit: &mut impl FnMut(&mut Block)) {
        if let PartMut::Block(block) = part {
            block.iter_mut().for_each(|it| it.parts_mut(&mut |part| each_block(part, visit)));
            visit(block);
        }
    }
    let mut blocks = 0;
    program.roots_mut(&mut |part| each_block(part, &mut |_| blocks += 1));
    let (chosen, mut numbers) = (dice.below(blocks), 0..);
    program.roots_mut(&mut |part| {
        each_block(part, &mut |block| {
            if numbers.next() == Some(chosen) {
                let places = 1 + block.iter().take_while(|it| !it.is_abrupt()).count();
                block.insert(dice.below(places), stmt.clone());
            }
        });
    });
}

fn right_sides(marked: &str) -> String {
    let mut parts = marked.split('«');
    let first = parts.next().unwrap_or_default();
    let others = parts.filter_map(sides).flat_map(|(right, _, after)| [right, after]);
    [first].into_iter().chain(others).collect()
}
