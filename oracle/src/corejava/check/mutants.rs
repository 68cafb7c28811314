//! The mutants of the type checker.

use super::{Checked, Checker};
use crate::contract::checker_mutant_table;
use crate::corejava::CoreJava;
use crate::corejava::classes::ClassTable;
use crate::corejava::statics::{STATICS, Static};
use crate::corejava::syntax::{Expr, Family, Method, Program, Type};

/// The judgement that a mutant makes in its own way.
#[derive(Clone, Copy)]
pub(super) enum Override {
    /// Of a method, and the one that it inherits.
    Overriding(fn(&Checker<'_>, &Method, &Method) -> Option<Checked>),
    Body(fn(&mut Checker<'_>, &Method) -> Option<Checked>),
    Expr(fn(&mut Checker<'_>, &Expr) -> Judged),
}

type Judged = Option<Checked<Type>>;

checker_mutant_table! {
    CoreJava, check;
    "method-bodies-unchecked": Mistake of MethodResult, Override::Body(only_main),
        "Of all the methods, only the body of `main` is checked.";
    "loop-body-unchecked": Mistake of WhileTest, Override::Expr(loop_body_unchecked),
        "Only the test of a `while` is checked. Its body may have any type, but must have one.";
    "if-has-first-type": Mistake of IfBranches, Override::Expr(if_has_first_type),
        "An `if` has the type of its first branch. It must have the least supertype of both.";
    "local-outlives-block": Mistake of VariableInScope, Override::Expr(local_outlives_block),
        "A block's variable stays in scope after the block.";
    "arguments-unchecked": Mistake of CallArgument, Override::Expr(arguments_unchecked),
        "The arguments of a call are counted, but their types are not checked.";
    "any-cast-allowed": Mistake of CastRelated, Override::Expr(any_cast_allowed),
        "A variable may be cast to any class. The class must be above or below its type.";
    "objects-compared": Mistake of ComparisonOperands, Override::Expr(objects_compared),
        "Two values of one declared class may be compared. The course allows no such comparison.";
    "overrides-unchecked": Mistake of OverrideParameters, Override::Overriding(|_, _, _| Some(Ok(()))),
        "A method is not compared with the one that it overrides.";
    "override-keeps-result": Mistake of OverrideResult, Override::Overriding(override_keeps_result),
        "An override must have the same result type. It may have a subtype.";
    "downcast-refused": Mistake of CastRelated, Override::Expr(downcast_refused),
        "A cast to a subclass is refused. It is well typed, and is checked when it runs.";
}

fn check(program: &Program, mutant: Override) -> Checked {
    super::program_as(program, &ClassTable::new(program)?, Some(mutant))
}

fn only_main(checker: &mut Checker<'_>, method: &Method) -> Option<Checked> {
    let main = checker.program.classes.last()?.methods.first()?;
    (!std::ptr::eq(main, method)).then_some(Ok(()))
}

fn loop_body_unchecked(checker: &mut Checker<'_>, expr: &Expr) -> Judged {
    let Expr::While { test, .. } = expr else { return None };
    Some(checker.test(Static::WhileTest, test).map(|()| Type::Void))
}

fn if_has_first_type(checker: &mut Checker<'_>, expr: &Expr) -> Judged {
    let Expr::If { test, then, otherwise } = expr else { return None };
    checker.test(Static::IfTest, test).ok()?;
    Some(checker.expr(then).and_then(|first| checker.expr(otherwise).map(|_| first)))
}

fn local_outlives_block(checker: &mut Checker<'_>, expr: &Expr) -> Judged {
    let Expr::Block { local: Some(local), body } = expr else { return None };
    checker.exists(&local.typ).ok()?;
    checker.env[local.name.slot as usize] = Some(local.typ);
    Some(checker.expr(body))
}

fn arguments_unchecked(checker: &mut Checker<'_>, expr: &Expr) -> Judged {
    let Expr::Call { object, method, arguments } = expr else { return None };
    let method = checker.method(object, method).ok()?;
    (method.parameters.len() == arguments.len()).then_some(Ok(method.result))
}

/// The types that a cast is from and to.
fn cast(checker: &Checker<'_>, expr: &Expr) -> Option<(Type, Type)> {
    let Expr::Cast { class, object } = expr else { return None };
    let class = checker.declared(Static::ClassDeclared, class).ok()?;
    Some((checker.variable(object).ok()?, checker.table.typ(class)))
}

fn any_cast_allowed(checker: &mut Checker<'_>, expr: &Expr) -> Judged {
    cast(checker, expr).map(|(_, to)| Ok(to))
}

fn downcast_refused(checker: &mut Checker<'_>, expr: &Expr) -> Judged {
    let (from, to) = cast(checker, expr)?;
    Some(checker.subtype(Static::CastRelated, from, to, || expr.span()).map(|()| to))
}

fn objects_compared(checker: &mut Checker<'_>, expr: &Expr) -> Judged {
    let Expr::Binary(binary) = expr else { return None };
    (binary.operator.family() == Family::Compare).then(|| {
        let left = checker.expr(&binary.left)?;
        if left == checker.expr(&binary.right)? {
            return Ok(Type::Bool);
        }
        Err(Static::ComparisonOperands.at(binary.span, "the operands have different types"))
    })
}

fn override_keeps_result(_: &Checker<'_>, method: &Method, inherited: &Method) -> Option<Checked> {
    let refusal = || Static::OverrideResult.at(method.name.span, "the result type has changed");
    (method.result != inherited.result).then(|| Err(refusal()))
}
