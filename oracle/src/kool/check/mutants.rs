//! The mutants of the static semantics.

use super::{Checked, Checker};
use crate::contract::checker_mutant_table;
use crate::kool::Kool;
use crate::kool::code::{self, Node, Op, TypeId};
use crate::kool::statics::{STATICS, Static};
use crate::kool::syntax::{Operator, Program};

/// The judgement that a mutant makes in its own way.
#[derive(Clone, Copy)]
pub(super) enum Override {
    Stmt(fn(&Checker<'_>, &Node) -> Option<Checked>),
    Expr(fn(&Checker<'_>, &Node) -> Option<Checked<TypeId>>),
    /// Whether the first type is a subtype of the second.
    Subtype(fn(&Checker<'_>, TypeId, TypeId) -> Option<bool>),
}

checker_mutant_table! {
    Kool, check;
    "methods-unchecked": Mistake of ReturnType, Override::Stmt(methods_unchecked),
        "Methods are entered in their classes, and never checked.";
    "catch-body-unchecked": Mistake of NameDeclared, Override::Stmt(catch_body_unchecked),
        "The block of a `catch` is not checked.";
    "spawn-body-unchecked": Mistake of ReturnInMethod, Override::Expr(spawn_body_unchecked),
        "The block of a `spawn` is not checked.";
    "anything-printed": Mistake of PrintArgument, Override::Stmt(anything_printed),
        "`print` takes a value of any type. It must be an int or a string.";
    "anything-compared": Mistake of EqualityOperands, Override::Expr(anything_compared),
        "`==` takes operands of any two types. They must be identical.";
    "any-cast-allowed": Mistake of CastRelated, Override::Expr(any_cast_allowed),
        "An object may be cast to any class. The class must be above or below its type.";
    "superclass-fits": Mistake of AssignmentType, Override::Subtype(superclass_fits),
        "An object of a superclass fits where a subclass is wanted. That needs a cast.";
    "subclass-refused": Mistake of AssignmentType, Override::Subtype(|_, lower, upper| Some(lower == upper)),
        "A value must have exactly the type that is wanted. A subtype fits too.";
    "throws-objects-only": Mistake of ObjectOperand, Override::Stmt(throws_objects_only),
        "`throw` takes only objects. Its rule takes a value of any type.";
}

fn check(program: &Program, mutant: Override) -> Checked {
    super::program_as(&code::compile(program)?, Some(mutant))
}

fn methods_unchecked(_: &Checker<'_>, node: &Node) -> Option<Checked> {
    matches!(node.op, Op::Method { .. }).then_some(Ok(()))
}

fn catch_body_unchecked(checker: &Checker<'_>, node: &Node) -> Option<Checked> {
    let Op::Try(caught) = node.op else { return None };
    checker.placed(node).and(checker.well_formed(checker.code[caught].ty, node.span)).ok()?;
    Some(checker.stmt(node.first))
}

fn spawn_body_unchecked(checker: &Checker<'_>, node: &Node) -> Option<Checked<TypeId>> {
    (node.op == Op::Spawn).then(|| checker.placed(node).map(|()| TypeId::INT))
}

/// Each operand has some type.
fn typed(checker: &Checker<'_>, node: &Node) -> Checked {
    node.children().try_for_each(|operand| checker.expr(operand).map(drop))
}

fn anything_printed(checker: &Checker<'_>, node: &Node) -> Option<Checked> {
    (node.op == Op::Print).then(|| typed(checker, node))
}

fn anything_compared(checker: &Checker<'_>, node: &Node) -> Option<Checked<TypeId>> {
    let is_equality = matches!(node.op, Op::Binary(Operator::Equal | Operator::NotEqual));
    is_equality.then(|| typed(checker, node).map(|()| TypeId::BOOL))
}

fn any_cast_allowed(checker: &Checker<'_>, node: &Node) -> Option<Checked<TypeId>> {
    let Op::Cast(class) = node.op else { return None };
    checker.well_formed(class, node.span).ok()?;
    Some(checker.object(node.first).map(|_| class))
}

fn superclass_fits(checker: &Checker<'_>, lower: TypeId, upper: TypeId) -> Option<bool> {
    checker.hierarchy.is_subclass(upper, lower).then_some(true)
}

fn throws_objects_only(checker: &Checker<'_>, node: &Node) -> Option<Checked> {
    (node.op == Op::Throw).then(|| checker.object(node.first).map(drop))
}
