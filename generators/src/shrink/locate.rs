//! Finding the nth block, statement or expression of a program, to edit it.

use crate::portable::{Block, Expr, PartMut, Program, VarId};

/// Visits every block, outer ones first.
pub(super) fn each_block(program: &mut Program, visit: &mut impl FnMut(&mut Block)) {
    fn walk(part: PartMut<'_>, visit: &mut impl FnMut(&mut Block)) {
        let PartMut::Block(block) = part else { return };
        visit(block);
        block.iter_mut().for_each(|stmt| stmt.parts_mut(&mut |part| walk(part, visit)));
    }
    program.roots_mut(&mut |part| walk(part, visit));
}

/// Each block offers `edits(block)` edits. Makes the one with this number, counting through all.
pub(super) fn edit_block<T>(
    program: &mut Program,
    mut number: usize,
    edits: impl Fn(&Block) -> usize,
    edit: impl FnOnce(&mut Block, usize) -> T,
) -> Option<T> {
    let (mut edit, mut result) = (Some(edit), None);
    each_block(program, &mut |block| match number.checked_sub(edits(block)) {
        Some(rest) => number = rest,
        None => result = result.take().or_else(|| edit.take().map(|edit| edit(block, number))),
    });
    result
}

/// Edits the statement with this number, which is given as its block and its position there.
pub(super) fn edit_stmt<T>(
    program: &mut Program,
    number: usize,
    edit: impl FnOnce(&mut Block, usize) -> T,
) -> Option<T> {
    edit_block(program, number, Vec::len, edit)
}

pub(super) fn edit_expr<T>(
    program: &mut Program,
    number: usize,
    edit: impl FnOnce(&mut Expr) -> T,
) -> Option<T> {
    let (mut edit, mut result, mut seen) = (Some(edit), None, 0);
    program.each_expr_mut(&mut |expr| {
        if seen == number {
            result = edit.take().map(|edit| edit(expr));
        }
        seen += 1;
    });
    result
}

/// Replaces every read of a variable.
pub(super) fn substitute(program: &mut Program, var: VarId, value: &Expr) {
    program.each_expr_mut(&mut |expr| {
        if expr.variable() == Some(var) {
            expr.clone_from(value);
        }
    });
}
