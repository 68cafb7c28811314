//! Making a failing program small.
//!
//! Passes propose edits without regard for types. An edit stays if the checker and the model
//! accept the result, it is smaller, and the caller's test still holds.

mod code;
mod declarations;
mod inline;
mod locate;
pub(crate) mod reduce;
mod tidy;

use crate::portable::{ExprKind, Program, Start, StmtKind, Style, check};
use crate::sample::Sample;

/// Makes the edit with this number. `None` if there are not so many; `Some(false)` if it does
/// not apply, and the program is as it was.
type Pass = fn(&mut Program, usize) -> Option<bool>;

/// Cheap and drastic ones first.
const PASSES: &[Pass] = &[
    code::drop_statements,
    declarations::drop_method,
    code::unwrap_statement,
    code::simplify_expression,
    declarations::drop_class,
    declarations::drop_field,
    declarations::drop_parameter,
    declarations::drop_supertype,
    inline::variable,
    inline::call,
    code::observe_one,
    code::return_printed,
    tidy::shorter_aside,
    tidy::plain_style,
    tidy::smaller_constant,
];

pub(crate) fn sample(
    start: &Sample,
    attempts: usize,
    mut keep: impl FnMut(&Sample) -> bool,
) -> Sample {
    let mut shrinker =
        Shrinker { best: start.clone(), weight: weight(&start.program), attempts, keep: &mut keep };
    // Every pass runs in each round, whether or not an earlier one has made progress.
    while PASSES.iter().filter(|&&pass| shrinker.run(pass)).count() > 0 {}
    let mut renamed = shrinker.best.program.clone();
    tidy::first_names(&mut renamed);
    shrinker.weight = usize::MAX;
    shrinker.offer(renamed);
    shrinker.best
}

struct Shrinker<'k> {
    best: Sample,
    weight: usize,
    attempts: usize,
    keep: &'k mut dyn FnMut(&Sample) -> bool,
}

impl Shrinker<'_> {
    /// Tries each of a pass's edits, and says whether any stayed.
    fn run(&mut self, pass: Pass) -> bool {
        let (before, mut number) = (self.weight, 0);
        let mut candidate = self.best.program.clone();
        while self.attempts > 0
            && let Some(applied) = pass(&mut candidate, number)
        {
            let mut stays = false;
            if applied {
                stays = self.offer(candidate);
                candidate = self.best.program.clone();
            }
            // After an edit that stays, the same number means the next thing.
            number += usize::from(!stays);
        }
        self.weight < before
    }

    fn offer(&mut self, mut program: Program) -> bool {
        if check::program(&mut program).is_none() {
            return false;
        }
        // Only with its dead code gone may an edit turn out to be a gain.
        let mut swept = program.clone();
        if declarations::sweep(&mut swept)
            && check::program(&mut swept).is_some()
            && self.accept(swept)
        {
            return true;
        }
        self.accept(program)
    }

    fn accept(&mut self, program: Program) -> bool {
        let weight = weight(&program);
        if weight >= self.weight || self.attempts == 0 {
            return false;
        }
        let Some(sample) = Sample::new(program, self.best.recipe, self.best.audience) else {
            return false;
        };
        self.attempts -= 1;
        let stays = (self.keep)(&sample);
        if stays {
            (self.best, self.weight) = (sample, weight);
        }
        stays
    }
}

/// Roughly the tokens, and then how far styles and constants are from the plainest.
fn weight(program: &Program) -> usize {
    const TOKEN: usize = 64;
    let fancy = |style: Style| usize::from(style != Style::default());
    let magnitude = |value: i64| {
        let size = value.unsigned_abs();
        (size.min(10) + u64::from(size.max(1).ilog10()) + u64::from(value < 0)) as usize
    };
    let mut weight = 0;
    program.each_stmt(&mut |stmt| {
        weight += fancy(stmt.style)
            + match &stmt.kind {
                StmtKind::For { count, .. } => 12 * TOKEN + magnitude((*count).into()),
                StmtKind::Try { catch, finally, .. } => {
                    (4 + 6 * catch.iter().count() + 3 * finally.iter().count()) * TOKEN
                }
                StmtKind::Fork { workers, .. } => 20 * workers.len() * TOKEN,
                StmtKind::Aside(bits) => (12 + 4 * tidy::parts_of(*bits)) * TOKEN,
                StmtKind::Print(_) => 12 * TOKEN,
                StmtKind::Do(_) => TOKEN,
                _ => 3 * TOKEN,
            };
    });
    program.each_expr(&mut |expr| {
        weight += fancy(expr.style)
            + match expr.kind {
                ExprKind::Int(value) => TOKEN + magnitude(value),
                ExprKind::Real(value) => TOKEN + usize::from(value != 1.0),
                _ if expr.is_literal() => TOKEN,
                _ if expr.is_atom() => TOKEN + 24,
                ExprKind::Detour(_) | ExprKind::Echo(_) => 12 * TOKEN,
                ExprKind::New(class, _) => 3 * TOKEN + class.index(),
                _ => 3 * TOKEN,
            };
    });
    for class in program.classes() {
        let supertypes = class.parent.iter().chain(&class.traits).count();
        weight += (6 + 2 * supertypes) * TOKEN + fancy(class.style);
        for field in class.fields.iter().chain(&class.statics).map(|&field| &program[field]) {
            weight += if field.start == Start::Argument { 8 } else { 10 } * TOKEN
                + usize::from(field.is_final);
        }
        for method in &class.methods {
            weight +=
                (8 + 3 * method.parameters.len()) * TOKEN + fancy(program[method.selector].style);
        }
    }
    weight
}
