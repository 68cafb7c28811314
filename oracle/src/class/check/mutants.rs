//! The mutants of the validity checks.

use super::{Checked, ClassId, Scope};
use crate::class::Class;
use crate::class::statics::{STATICS, Static};
use crate::class::syntax::{Def, Expr, Method, Program, Stmt};
use crate::contract::checker_mutant_table;

/// The judgement that a mutant makes in its own way.
#[derive(Clone, Copy)]
pub(super) enum Override {
    Method(fn(&mut Scope<'_>, ClassId, &Method) -> Option<Checked>),
    Def(fn(&mut Scope<'_>, &Def) -> Option<Checked>),
    Stmt(fn(&mut Scope<'_>, &Stmt) -> Option<Checked>),
    Expr(fn(&Scope<'_>, &Expr) -> Option<Checked>),
}

checker_mutant_table! {
    Class, check;
    "method-bodies-unchecked": Mistake of VariableInScope, Override::Method(|_, _, _| Some(Ok(()))),
        "The bodies of methods are not checked.";
    "else-branch-unchecked": Mistake of VariableInScope, Override::Stmt(else_branch_unchecked),
        "The second branch of an `if0` is not checked.";
    "def-sees-itself": Mistake of VariableInScope, Override::Def(def_sees_itself),
        "A declared variable is in scope in its own right side. It must be only after that.";
    "declarations-outlive-block": Mistake of VariableInScope, Override::Stmt(outlive_block),
        "A block's declarations stay in scope after the block.";
    "target-unchecked": Mistake of TargetInScope, Override::Stmt(target_unchecked),
        "Only the right side of an assignment is checked. The variable must be in scope too.";
    "isa-class-unchecked": Mistake of IsaClass, Override::Expr(isa_class_unchecked),
        "`isa` may name a class that the program does not declare.";
    "redeclaration-refused": Mistake of VariableInScope, Override::Def(redeclaration_refused),
        "Declaring a name that is in scope is refused. It hides the earlier one.";
    "field-and-method-clash": Mistake of DistinctMethods, Override::Method(field_and_method_clash),
        "A method with the name of a field is refused. The two have separate names.";
}

fn check(program: &Program, mutant: Override) -> Checked {
    super::program_as(program, Some(mutant)).map(drop)
}

fn else_branch_unchecked(scope: &mut Scope<'_>, stmt: &Stmt) -> Option<Checked> {
    let Stmt::If0 { test, then, .. } = stmt else { return None };
    Some(scope.expr(test).and_then(|()| scope.stmt(then)))
}

fn def_sees_itself(scope: &mut Scope<'_>, def: &Def) -> Option<Checked> {
    scope.bindings[def.name.number as usize] += 1;
    Some(scope.expr(&def.value))
}

fn outlive_block(scope: &mut Scope<'_>, stmt: &Stmt) -> Option<Checked> {
    let Stmt::Block { defs, stmts } = stmt else { return None };
    let declared = defs.iter().try_for_each(|def| scope.def(def));
    Some(declared.and_then(|()| scope.block(&[], stmts, None)))
}

fn target_unchecked(scope: &mut Scope<'_>, stmt: &Stmt) -> Option<Checked> {
    let Stmt::Assign { value, .. } = stmt else { return None };
    Some(scope.expr(value))
}

fn isa_class_unchecked(scope: &Scope<'_>, expr: &Expr) -> Option<Checked> {
    let Expr::Isa { object, .. } = expr else { return None };
    Some(scope.variable(Static::VariableInScope, object))
}

fn redeclaration_refused(scope: &mut Scope<'_>, Def { name, .. }: &Def) -> Option<Checked> {
    let refusal = || Static::VariableInScope.at(name.span, format!("`{name}` is already in scope"));
    (scope.bindings[name.number as usize] > 0).then(|| Err(refusal()))
}

fn field_and_method_clash(
    scope: &mut Scope<'_>,
    class: ClassId,
    Method { name, .. }: &Method,
) -> Option<Checked> {
    scope.table.field(class, name.symbol)?;
    Some(Err(Static::DistinctMethods.at(name.span, format!("`{name}` is also a field"))))
}
