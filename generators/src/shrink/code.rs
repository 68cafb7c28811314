//! Edits of statements and expressions.

use super::locate::{edit_block, edit_expr, edit_stmt};
use crate::portable::{
    Block, Expr, ExprKind, Part, PartMut, Place, Program, Stmt, StmtKind, Type, VarId,
};

/// Drops all of a block, then its halves, and so on down to single statements, last first.
pub(super) fn drop_statements(program: &mut Program, number: usize) -> Option<bool> {
    let chunks = |length: usize| {
        let sizes =
            std::iter::successors(Some(length), |size| (*size > 1).then(|| size.div_ceil(2)));
        sizes.filter(|&size| size > 0).flat_map(move |size| {
            (0..length.div_ceil(size)).map(move |index| {
                (length - index * size).saturating_sub(size)..length - index * size
            })
        })
    };
    edit_block(
        program,
        number,
        |block| chunks(block.len()).count(),
        |block, index| {
            chunks(block.len()).nth(index).map(|range| block.drain(range).count()).is_some()
        },
    )
}

/// Replaces a statement by one of its parts, or takes a part away.
pub(super) fn unwrap_statement(program: &mut Program, number: usize) -> Option<bool> {
    const WAYS: usize = 6;
    edit_stmt(program, number / WAYS, |block, position| {
        let replacement = simpler_statements(&block[position]).into_iter().nth(number % WAYS);
        replacement
            .map(|replacement| drop(block.splice(position..=position, replacement)))
            .is_some()
    })
}

fn simpler_statements(stmt: &Stmt) -> Vec<Block> {
    let with = |kind| vec![Stmt { style: stmt.style, ..Stmt::new(kind) }];
    let mut ways = Vec::new();
    match &stmt.kind {
        StmtKind::For { counter, count, body } => {
            for turn in [0, count - 1] {
                ways.push(
                    with(StmtKind::Let(*counter, Expr::int(turn)))
                        .into_iter()
                        .chain(body.clone())
                        .collect(),
                );
            }
        }
        StmtKind::Try { body, catch: Some(catch), finally: Some(finally) } => {
            ways.push(with(StmtKind::Try {
                body: body.clone(),
                catch: Some(catch.clone()),
                finally: None,
            }));
            ways.push(with(StmtKind::Try {
                body: body.clone(),
                catch: None,
                finally: Some(finally.clone()),
            }));
        }
        StmtKind::Fork { total, workers } => ways.extend((0..workers.len()).map(|dropped| {
            let workers = [&workers[..dropped], &workers[dropped + 1..]].concat();
            with(StmtKind::Fork { total: *total, workers })
        })),
        _ => {}
    }
    stmt.parts(&mut |part| match part {
        Part::Block(inner) => ways.push(inner.clone()),
        Part::Expr(expr) => expr.each_expr(&mut |effect| {
            if effect.has_effects() && !matches!(effect.kind, ExprKind::Binary(..)) {
                ways.push(with(StmtKind::Do(effect.clone())));
            }
        }),
    });
    ways
}

/// Replaces an expression by a constant, by something inside it, or by a variable.
pub(super) fn simplify_expression(program: &mut Program, number: usize) -> Option<bool> {
    const WAYS: usize = 8;
    let (position, way) = (number / WAYS, number % WAYS);
    let old = edit_expr(program, position, |expr| (!expr.is_literal()).then(|| expr.clone()))?;
    let Some(new) = old.and_then(|old| simpler_expressions(program, &old).into_iter().nth(way))
    else {
        return Some(false);
    };
    edit_expr(program, position, |expr| *expr = new).map(|()| true)
}

fn simpler_expressions(program: &Program, expr: &Expr) -> Vec<Expr> {
    let mut ways = match expr.ty {
        Type::Int => vec![Expr::int(0), Expr::int(1)],
        Type::Bool => vec![Expr::bool(true), Expr::bool(false)],
        ty => program.simplest(ty).into_iter().collect(),
    };
    let is_related = |ty| program.is_subtype(ty, expr.ty) || program.is_subtype(expr.ty, ty);
    expr.operands(&mut |operand| {
        if is_related(operand.ty) {
            ways.push(operand.clone());
        } else {
            operand.operands(&mut |inner| ways.extend(is_related(inner.ty).then(|| inner.clone())));
        }
    });
    if let ExprKind::New(class, _) = expr.kind {
        ways.extend(
            program[class].parent.and_then(|parent| program.simplest(Type::Object(parent))),
        );
    }
    if expr.ty.class().is_some() && !expr.is_atom() {
        ways.push(Expr::new(ExprKind::This, expr.ty));
        let mut variables = declared(program);
        variables.retain(|&var| {
            program[var].ty.class().is_some_and(|class| program.classes[class.index()].is_some())
        });
        ways.extend(
            variables
                .into_iter()
                .filter(|&var| is_related(program[var].ty))
                .map(|var| program.read(var)),
        );
    }
    ways
}

fn declared(program: &Program) -> Vec<VarId> {
    let mut variables = Vec::new();
    program.each_stmt(&mut |stmt| {
        if let StmtKind::Let(var, _) = stmt.kind {
            variables.push(var);
        }
    });
    variables
}

/// Makes main's result one value from a statement of main, in place of the checksum, and drops
/// that statement and all after it.
pub(super) fn observe_one(program: &mut Program, number: usize) -> Option<bool> {
    let mut numbers: Vec<(usize, Expr)> = Vec::new();
    for (position, stmt) in program.main.block.iter().enumerate() {
        stmt.parts(&mut |part| match part {
            Part::Expr(expr) => expr.each_expr(&mut |expr| {
                if expr.ty.is_printable() && !expr.is_literal() {
                    numbers.push((position, expr.clone()));
                }
            }),
            Part::Block(_) => {}
        });
        if let StmtKind::Let(var, _) | StmtKind::Assign(Place::Variable(var), _) = stmt.kind {
            numbers.push((program.main.block.len(), program.read(var)));
        }
    }
    let (position, result) = numbers.into_iter().nth(number)?;
    program.main.block.truncate(position);
    program.main.result = Some(result);
    Some(true)
}

/// Has a method give what it printed, in place of its result. Main can then observe that.
pub(super) fn return_printed(program: &mut Program, number: usize) -> Option<bool> {
    let mut sites = program.classes().flat_map(|class| {
        class.methods.iter().enumerate().flat_map(move |(index, method)| {
            let stmts = method.body.block.iter().enumerate();
            stmts.filter_map(move |(position, stmt)| match &stmt.kind {
                StmtKind::Print(value) => Some((class.id, index, position, value)),
                _ => None,
            })
        })
    });
    let (class, index, position, value) = sites.nth(number)?;
    let (value, selector) = (value.clone(), program[class].methods[index].selector);
    drop(sites);
    let (ty, plain) = (value.ty, program.simplest(value.ty));
    program[selector].result = ty;
    for method in program.classes.iter_mut().flatten().flat_map(|class| &mut class.methods) {
        if method.selector == selector && method.result != ty {
            (method.result, method.body.result) = (ty, plain.clone());
        }
    }
    let body = &mut program[class].methods[index].body;
    body.block.truncate(position);
    body.result = Some(value);
    // The call that main made for its output becomes main's result.
    let is_call =
        |expr: &Expr| matches!(expr.kind, ExprKind::Call { selector: it, .. } if it == selector);
    let calls =
        program.main.block.iter().enumerate().rev().find_map(|(at, stmt)| match &stmt.kind {
            StmtKind::Do(call) | StmtKind::Print(call) if is_call(call) => Some((at, call.clone())),
            _ => None,
        });
    if let Some((position, call)) = calls {
        program.main.block.truncate(position);
        program.main.result = Some(call);
    }
    Some(true)
}

/// Removes the statements, at any depth, that fail the test.
pub(super) fn retain_statements(program: &mut Program, keep: impl Fn(&Stmt) -> bool) {
    super::locate::each_block(program, &mut |block| block.retain(&keep));
}

/// Replaces `this` in a part of a method.
pub(super) fn replace_this(part: PartMut<'_>, object: &Expr) {
    part.each_expr_mut(&mut |expr| {
        if let ExprKind::This = expr.kind {
            expr.clone_from(object);
        }
    });
}
