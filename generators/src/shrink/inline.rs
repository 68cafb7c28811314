//! Inlining variables and calls.

use super::code::{replace_this, retain_statements};
use super::locate::{edit_stmt, substitute};
use crate::portable::{
    Block, Expr, ExprKind, Name, Part, Place, Program, Stmt, StmtKind, Target, Type, VarId,
};

/// Puts a variable's initial value in place of its reads, or makes an assignment its declaration.
pub(super) fn variable(program: &mut Program, number: usize) -> Option<bool> {
    let (position, merges) = (number / 2, number % 2 == 1);
    let found = edit_stmt(program, position, |block, at| match &block[at].kind {
        StmtKind::Let(var, value) if !merges => Some((*var, value.clone())),
        StmtKind::Assign(Place::Variable(var), value) if merges => Some((*var, value.clone())),
        _ => None,
    })?;
    let Some((var, value)) = found else { return Some(false) };
    if merges {
        edit_stmt(program, position, |block, at| {
            block[at].kind = StmtKind::Let(var, value);
            if let Some(earlier) = block[..at]
                .iter()
                .position(|stmt| matches!(stmt.kind, StmtKind::Let(other, _) if other == var))
            {
                block.remove(earlier);
            } else {
                block.remove(at);
            }
        })?;
    } else {
        retain_statements(
            program,
            |stmt| !matches!(stmt.kind, StmtKind::Let(other, _) | StmtKind::Assign(Place::Variable(other), _) if other == var),
        );
        substitute(program, var, &value);
    }
    Some(true)
}

/// Moves the body of a method that main calls into main.
pub(super) fn call(program: &mut Program, number: usize) -> Option<bool> {
    // Each call in main is tried with each method of its selector.
    let mut sites = Vec::new();
    let mut note = |position: usize, part: Part<'_>| {
        part.each_expr(&mut |expr| {
            if let ExprKind::Call { selector, .. } = expr.kind {
                let methods =
                    program.classes().filter_map(|class| Some((class.id, class.method(selector)?)));
                sites
                    .extend(methods.map(|(class, method)| (position, expr.clone(), class, method)));
            }
        });
    };
    for (position, stmt) in program.main.block.iter().enumerate() {
        stmt.parts(&mut |part| note(position, part));
    }
    note(program.main.block.len(), Part::Expr(program.main.result.as_ref()?));
    let (position, call, class, method) = sites.into_iter().nth(number)?;
    let mut method = program.copy_method(&method.clone());
    let ExprKind::Call { target, selector, arguments } = call.kind else { return None };
    let mut code = Block::new();
    if let Target::Object(object) = target {
        let this = match object.is_atom() {
            true => *object,
            false => {
                let var = program.add_variable(Name::new("a"), Type::Object(class));
                code.push(Stmt::new(StmtKind::Let(var, *object)));
                program.read(var)
            }
        };
        method.body.parts_mut(&mut |part| replace_this(part, &this));
    }
    code.extend(
        method
            .parameters
            .iter()
            .zip(arguments)
            .map(|(&var, value)| Stmt::new(StmtKind::Let(var, value))),
    );
    code.append(&mut method.body.block);
    let mut result = method.body.result;
    let mut replace = |expr: &mut Expr| {
        if matches!(expr.kind, ExprKind::Call { selector: called, .. } if called == selector)
            && let Some(result) = result.take()
        {
            *expr = result;
        }
    };
    match program.main.block.get_mut(position) {
        Some(Stmt { kind: StmtKind::Do(_), .. }) => drop(program.main.block.remove(position)),
        Some(stmt) => stmt.parts_mut(&mut |part| part.each_expr_mut(&mut replace)),
        None => program.main.result.as_mut()?.each_expr_mut(&mut replace),
    }
    program.main.block.splice(position..position, code);
    // Inlining pays only once the variables that it brings in are gone again.
    for var in method.parameters {
        forward(program, var);
    }
    Some(true)
}

/// Inlines a variable of main that holds an atom and is never assigned.
fn forward(program: &mut Program, var: VarId) {
    let mut is_assigned = false;
    program.each_stmt(&mut |stmt| {
        is_assigned |=
            matches!(stmt.kind, StmtKind::Assign(Place::Variable(other), _) if other == var)
    });
    let is_it = |stmt: &Stmt| matches!(&stmt.kind, StmtKind::Let(other, value) if *other == var && value.is_atom());
    if let Some(position) = program.main.block.iter().position(is_it).filter(|_| !is_assigned)
        && let StmtKind::Let(_, value) = program.main.block.remove(position).kind
    {
        substitute(program, var, &value);
    }
}
