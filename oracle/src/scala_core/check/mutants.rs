//! The mutants of the type checker.

use super::Checker;
use super::expressions::Wanted;
use super::types::{Ty, Typed};
use crate::contract::checker_mutant_table;
use crate::scala_core::ScalaCore;
use crate::scala_core::statics::{STATICS, Static};
use crate::scala_core::syntax::{Expr, Kind, Program, Sort};
use crate::scala_core::table::{Checked, ClassTable, TypeId};

/// The judgement that a mutant makes in its own way.
#[derive(Clone, Copy)]
pub(super) enum Override {
    /// Of a method of this class or trait.
    Method(fn(&mut Checker<'_>, TypeId) -> Option<Checked>),
    /// Whether one declaration can stand for another, as this rule demands.
    Agree(fn(&mut Checker<'_>, Static) -> Option<Checked>),
    Expr(fn(&mut Checker<'_>, &Expr, Wanted) -> Judged),
    Subtype(fn(&Checker<'_>, Ty, Ty) -> Option<bool>),
}

type Judged = Option<Checked<Typed>>;

checker_mutant_table! {
    ScalaCore, check;
    "method-bodies-unchecked": Mistake of MethodResult, Override::Method(|_, _| Some(Ok(()))),
        "The bodies of methods are not checked.";
    "trait-bodies-unchecked": Mistake of MethodResult, Override::Method(trait_bodies_unchecked),
        "The methods of classes are checked, but not those of traits.";
    "function-result-unchecked": Mistake of FunctionResult, Override::Expr(function_result_unchecked),
        "A function's body is not compared with its result type.";
    "else-branch-unchecked": Mistake of Condition, Override::Expr(else_branch_unchecked),
        "An `if` has the type of its first branch, and the second is not checked.";
    "stores-unchecked": Mistake of StoreType, Override::Expr(stores_unchecked),
        "`:=` stores a value of any type. It must fit what the location holds.";
    "overrides-unchecked": Mistake of OverrideType, Override::Agree(overrides_unchecked),
        "A method is not compared with the one that it overrides.";
    "supertype-fits": Mistake of CallArgument, Override::Subtype(supertype_fits),
        "An object of a supertype fits where a subtype is wanted.";
    "traits-are-no-supertypes": Mistake of CallArgument, Override::Subtype(traits_are_no_supertypes),
        "An object does not fit where one of its traits is wanted. Subtyping follows `with` too.";
}

fn check(program: &Program, mutant: Override) -> Checked {
    super::program_as(program, &ClassTable::of(program)?, Some(mutant))
}

fn trait_bodies_unchecked(checker: &mut Checker<'_>, owner: TypeId) -> Option<Checked> {
    (owner.sort(checker.program) == Sort::Trait).then_some(Ok(()))
}

fn function_result_unchecked(checker: &mut Checker<'_>, expr: &Expr, wanted: Wanted) -> Judged {
    matches!(wanted, Some((Static::FunctionResult, _))).then(|| checker.infer(expr))
}

fn stores_unchecked(checker: &mut Checker<'_>, expr: &Expr, wanted: Wanted) -> Judged {
    matches!(wanted, Some((Static::StoreType, _))).then(|| checker.infer(expr))
}

fn else_branch_unchecked(checker: &mut Checker<'_>, expr: &Expr, wanted: Wanted) -> Judged {
    let Kind::If(it) = &expr.kind else { return None };
    let test = checker.expect(Static::Condition, &it.test, Ty::Boolean);
    Some(test.and_then(|_| checker.check(&it.then, wanted)))
}

fn overrides_unchecked(_: &mut Checker<'_>, rule: Static) -> Option<Checked> {
    matches!(rule, Static::OverrideType).then_some(Ok(()))
}

fn supertype_fits(checker: &Checker<'_>, sub: Ty, sup: Ty) -> Option<bool> {
    let (Ty::Declared(sub), Ty::Declared(sup)) = (sub, sup) else { return None };
    checker.table.hierarchy.is_subtype(sup, sub).then_some(true)
}

fn traits_are_no_supertypes(checker: &Checker<'_>, sub: Ty, sup: Ty) -> Option<bool> {
    let Ty::Declared(wanted) = sup else { return None };
    (wanted.sort(checker.program) == Sort::Trait).then_some(sub == sup)
}
