//! Edits that make a program plainer, and no shorter.

use super::locate::{edit_expr, edit_stmt};
use crate::portable::{ClassKind, ExprKind, Name, Program, StmtKind, Style};

/// Edit 0 resets every style. Each later one resets a single style.
pub(super) fn plain_style(program: &mut Program, number: usize) -> Option<bool> {
    let (mut seen, mut changed) = (0, false);
    let mut visit = |style: &mut Style| {
        seen += 1;
        if number == 0 || number == seen {
            changed |= std::mem::take(style) != Style::default();
        }
    };
    program.each_stmt_mut(&mut |stmt| visit(&mut stmt.style));
    program.each_expr_mut(&mut |expr| visit(&mut expr.style));
    program.selectors.iter_mut().for_each(|selector| visit(&mut selector.style));
    program.classes.iter_mut().flatten().for_each(|class| visit(&mut class.style));
    (number <= seen).then_some(changed)
}

/// The low nibbles of an aside's bits. A lowering may leave out a part for each that is zero.
const NIBBLES: usize = 8;

pub(super) fn parts_of(bits: u64) -> usize {
    (0..NIBBLES).filter(|nibble| bits >> (4 * nibble) & 15 != 0).count()
}

/// Clears one of those nibbles.
pub(super) fn shorter_aside(program: &mut Program, number: usize) -> Option<bool> {
    let mask = 15 << (4 * (number % NIBBLES));
    edit_stmt(program, number / NIBBLES, |block, at| match &mut block[at].kind {
        StmtKind::Aside(bits) => std::mem::replace(bits, *bits & !mask) & mask != 0,
        _ => false,
    })
}

/// Makes an integer literal or the count of a loop 0, 1 or 2, and a real 1.
pub(super) fn smaller_constant(program: &mut Program, number: usize) -> Option<bool> {
    let (position, small) = (number / 6, (number % 3) as i32);
    fn lower<T: From<i32> + PartialOrd>(value: &mut T, small: i32) -> bool {
        (!(0.into()..=small.into()).contains(value)).then(|| *value = small.into()).is_some()
    }
    if number % 6 < 3 {
        return edit_expr(program, position, |expr| match &mut expr.kind {
            ExprKind::Int(value) => lower(value, small),
            ExprKind::Real(value) => std::mem::replace(value, 1.0) != 1.0,
            _ => false,
        });
    }
    let count = edit_stmt(program, position, |block, at| match &mut block[at].kind {
        StmtKind::For { count, .. } => lower(count, small),
        _ => false,
    });
    Some(count.unwrap_or(false))
}

/// Renames what is left to the first names of each pool. Names that were equal stay equal.
pub(super) fn first_names(program: &mut Program) {
    let (mut classes, mut traits) = (Renaming::new(Name::CLASSES), Renaming::new(Name::TRAITS));
    let (mut fields, mut methods) = (Renaming::new(Name::FIELDS), Renaming::new(Name::METHODS));
    let original = program.clone();
    for class in original.classes() {
        let pool = if class.kind == ClassKind::Trait { &mut traits } else { &mut classes };
        program[class.id].name = pool.rename(class.name);
        class
            .fields
            .iter()
            .for_each(|&field| program[field].name = fields.rename(original[field].name));
        for selector in class.methods.iter().map(|method| method.selector) {
            program[selector].name = methods.rename(original[selector].name);
        }
    }
}

struct Renaming {
    pool: &'static [&'static str],
    met: Vec<Name>,
}

impl Renaming {
    fn new(pool: &'static [&'static str]) -> Self {
        Self { pool, met: Vec::new() }
    }

    fn rename(&mut self, name: Name) -> Name {
        let known = self.met.iter().position(|&met| met == name);
        Name::nth(
            self.pool,
            known.unwrap_or_else(|| {
                self.met.push(name);
                self.met.len() - 1
            }),
        )
    }
}
