//! The mutants of the static checks. Their code never runs, so it need not be right.

use std::rc::Rc;

use super::bodies::initialiser;
use super::variables::Variables;
use super::{Checked, Checker, Typed};
use crate::contract::checker_mutant_table;
use crate::typol_java::TypolJava;
use crate::typol_java::code::{Body, Kind, Node};
use crate::typol_java::statics::{STATICS, Static};
use crate::typol_java::syntax::{Expr, Expression, Program, Statement, Stmt};
use crate::typol_java::table::{MethodId, Type};

/// The judgement that a mutant makes in its own way.
#[derive(Clone, Copy)]
pub(super) enum Override {
    Method(fn(&mut Checker, MethodId) -> Option<Checked<Body>>),
    Stmt(fn(&mut Checker, &Rc<Stmt>) -> Option<Checked<Node>>),
    Expr(fn(&mut Checker, &Rc<Expr>) -> Option<Checked<Typed>>),
    /// Whether a value of the first type can be assigned to a variable of the second.
    Fits(fn(&Checker, Type, Type) -> Option<bool>),
}

checker_mutant_table! {
    TypolJava, check;
    "method-bodies-unchecked": Mistake of ReturnType, Override::Method(only_main),
        "Of all the methods and constructors, only the body of `main` is checked.";
    "narrowing-allowed": Mistake of AssignmentType, Override::Fits(narrowing_allowed),
        "Any number can be assigned to any numeric variable. Narrowing needs a cast.";
    "any-cast-allowed": Mistake of CastRelated, Override::Expr(any_cast_allowed),
        "Anything may be cast to a reference type. That must be a supertype or a subtype.";
    "unassigned-read-allowed": Mistake of DefiniteAssignment, Override::Expr(unassigned_read_allowed),
        "A local variable may be read before it surely has a value.";
    "final-assigned-twice": Mistake of FinalOnce, Override::Expr(final_assigned_twice),
        "A blank `final` may be assigned where it may have a value already.";
    "unreachable-allowed": Mistake of StatementReachable, Override::Stmt(unreachable_allowed),
        "A statement may follow one that never ends normally.";
    "throw-needs-no-declaration": Mistake of ExceptionDeclared, Override::Stmt(throw_is_unchecked),
        "What a `throw` statement throws counts as unchecked, so it need not be caught or declared.";
    "widening-refused": Mistake of AssignmentType, Override::Fits(widening_refused),
        "A number is assigned only to a variable of its own type. Widening needs no cast.";
    "endless-loop-ends": Mistake of MethodReturns, Override::Stmt(endless_loop_ends),
        "Every `while` can end normally. One whose test is a constant `true` ends only by `break`.";
}

fn check(program: &Program, mutant: Override) -> Checked<()> {
    super::program_as(program, Some(mutant)).map(drop)
}

fn only_main(checker: &mut Checker, id: MethodId) -> Option<Checked<Body>> {
    let method = checker.table.method(id);
    let nothing = vec![Node::implicit(Kind::Empty, [], method.span)];
    initialiser(method.name, nothing, method.span)
        .filter(|_| method.name.as_str() != "main")
        .map(Ok)
}

fn narrowing_allowed(_: &Checker, found: Type, wanted: Type) -> Option<bool> {
    (found.is_numeric() && wanted.is_numeric()).then_some(true)
}

fn widening_refused(_: &Checker, found: Type, wanted: Type) -> Option<bool> {
    (found.is_numeric() && wanted.is_numeric()).then_some(found == wanted)
}

fn any_cast_allowed(checker: &mut Checker, expr: &Rc<Expr>) -> Option<Checked<Typed>> {
    let Expression::Cast { r#type, operand } = &expr.kind else { return None };
    let to = checker.table.resolve(*r#type).ok().filter(|to| to.is_reference())?;
    Some(checker.expression(operand).map(|typed| Typed { r#type: to, ..typed }))
}

fn unassigned_read_allowed(checker: &mut Checker, expr: &Rc<Expr>) -> Option<Checked<Typed>> {
    let Expression::Identifier { name } = expr.kind else { return None };
    let bit = checker.locals.get(name.symbol)?.bit?;
    checker.flow.here.maybe.unassigned.remove(bit);
    None
}

fn final_assigned_twice(checker: &mut Checker, _: &Rc<Expr>) -> Option<Checked<Typed>> {
    checker.flow.here.maybe.assigned = Variables::default();
    None
}

fn unreachable_allowed(checker: &mut Checker, _: &Rc<Stmt>) -> Option<Checked<Node>> {
    checker.flow.here.reachable = true;
    None
}

fn throw_is_unchecked(checker: &mut Checker, stmt: &Rc<Stmt>) -> Option<Checked<Node>> {
    let Statement::Throw { value } = &stmt.kind else { return None };
    let before = checker.flow.here.reachable.then_some(checker.flow.thrown.len())?;
    Some(checker.throw(value, stmt.span).inspect(|_| checker.flow.thrown.truncate(before)))
}

fn endless_loop_ends(checker: &mut Checker, stmt: &Rc<Stmt>) -> Option<Checked<Node>> {
    let Statement::While { test, body } = &stmt.kind else { return None };
    let node =
        checker.flow.here.reachable.then(|| checker.repeat(Some(test), body, &[], stmt.span))?;
    checker.flow.here.reachable = true;
    Some(node)
}
