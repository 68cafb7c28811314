//! Static errors in a program's own declarations, each made once for all languages.
//!
//! Each leaves the rest of the program as right as it can, so that no other check rejects it.

use crate::generate::Dice;
use crate::portable::{
    Caught, ClassId, ClassKind, Expr, Field, FieldId, Method, Name, Part, PartMut, Program, Start,
    Stmt, StmtKind, Type, VarId,
};

pub(crate) fn class_twice(program: &mut Program, dice: &mut Dice<'_>) -> Option<()> {
    let class = dice.pick(program.classes())?.clone();
    program.classes.push(Some(class));
    Some(())
}

pub(crate) fn field_twice(program: &mut Program, dice: &mut Dice<'_>) -> Option<()> {
    let fields =
        program.classes().flat_map(|class| class.fields.iter().map(move |&it| (class.id, it)));
    let (class, first) = dice.pick(fields.filter(|&(_, it)| program[it].ty == Type::Int))?;
    let second = FieldId(program.fields.len() as u32);
    program.fields.push(Field { start: Start::Constant(0), ..program[first].clone() });
    program[class].fields.push(second);
    Some(())
}

pub(crate) fn method_twice(program: &mut Program, dice: &mut Dice<'_>) -> Option<()> {
    let (class, at) = any_method(program, dice, |_, _| true)?;
    let copy = program.copy_method(&program[class].methods[at].clone());
    program[class].methods.push(copy);
    Some(())
}

/// One parameter takes the place of another of its type.
pub(crate) fn parameter_twice(program: &mut Program, dice: &mut Dice<'_>) -> Option<()> {
    let pair = |method: &Method| {
        let all = &method.parameters;
        let mut pairs = all.iter().flat_map(|&kept| all.iter().map(move |&lost| (kept, lost)));
        pairs.rfind(|&(kept, lost)| kept != lost && program[kept].ty == program[lost].ty)
    };
    let (class, at) = any_method(program, dice, |_, method| pair(method).is_some())?;
    let (kept, lost) = pair(&program[class].methods[at])?;
    let mut merge = |var: &mut VarId| *var = if *var == lost { kept } else { *var };
    let method = &mut program[class].methods[at];
    method.parameters.iter_mut().for_each(&mut merge);
    method.body.parts_mut(&mut |part| part.each_variable(&mut merge));
    Some(())
}

/// A class without a parent extends a descendant whose constructor takes what its own does.
pub(crate) fn cycle(program: &mut Program, dice: &mut Dice<'_>) -> Option<()> {
    let arguments = |class| program.argument_fields(class).count();
    let closings = program.classes().filter_map(|class| {
        let line = std::iter::successors(class.parent, |&above| program[above].parent);
        line.last().filter(|&root| arguments(root) == arguments(class.id)).zip(Some(class.id))
    });
    let (root, descendant) = dice.pick(closings)?;
    program[root].parent = Some(descendant);
    Some(())
}

/// A method ends with a value that its result type does not take.
pub(crate) fn wrong_result(program: &mut Program, dice: &mut Dice<'_>) -> Option<()> {
    let (class, at) = any_method(program, dice, |_, method| method.result != Type::Void)?;
    let wrong = misfit(program, program[class].methods[at].result, dice);
    program[class].methods[at].body.result = Some(wrong);
    Some(())
}

/// An override declares, and gives, what the inherited method's result type does not take.
pub(crate) fn override_result(program: &mut Program, dice: &mut Dice<'_>) -> Option<()> {
    let promised = |class, method: &Method| {
        Some(overridden(program, class, method)?.result).filter(|&ty| ty != Type::Void)
    };
    let (class, at) = any_method(program, dice, |class, it| promised(class, it).is_some())?;
    let wrong = misfit(program, promised(class, &program[class].methods[at])?, dice);
    let method = &mut program[class].methods[at];
    method.body.block.clear();
    (method.result, method.body.result) = (wrong.ty, Some(wrong));
    Some(())
}

/// An override takes less than the inherited method does: a subclass, or another type.
pub(crate) fn override_parameter(program: &mut Program, dice: &mut Dice<'_>) -> Option<()> {
    let fits = |class, method: &Method| {
        !method.parameters.is_empty() && overridden(program, class, method).is_some()
    };
    let (class, at) = any_method(program, dice, fits)?;
    let parameters = &program[class].methods[at].parameters;
    let position = dice.below(parameters.len());
    let (old, ty) = (parameters[position], program[parameters[position]].ty);
    let classes = program.classes().map(|it| Type::Object(it.id));
    let narrower = dice.pick(classes.filter(|&it| it != ty && program.is_subtype(it, ty)));
    let start = Stmt::new(StmtKind::Let(old, program.simplest(ty)?));
    let new = program.add_variable(Name::new("odd"), narrower.unwrap_or(other_literal(ty).ty));
    let method = &mut program[class].methods[at];
    method.parameters[position] = new;
    method.body.block.insert(0, start);
    Some(())
}

/// A variable is read just before its declaration, or just after a statement that holds that.
pub(crate) fn out_of_scope(program: &mut Program, dice: &mut Dice<'_>) -> Option<()> {
    let mut variables = Vec::new();
    program.each_stmt(&mut |stmt| variables.extend(declared(stmt)));
    let var = dice.pick(variables.into_iter())?;
    // No field or other variable can answer to this name.
    program[var].name = Name::new("lost");
    let copy = program.add_variable(Name::new("odd"), program[var].ty);
    let mut stray = Some(Stmt::new(StmtKind::Let(copy, program.read(var))));
    program.roots_mut(&mut |part| misplace(part, var, &mut stray, dice));
    stray.is_none().then_some(())
}

fn misplace(part: PartMut<'_>, var: VarId, stray: &mut Option<Stmt>, dice: &mut Dice<'_>) {
    let PartMut::Block(block) = part else { return };
    let holds = |stmt: &Stmt| {
        let mut found = declared(stmt) == Some(var);
        let mut inside = |it: Part<'_>| it.each_stmt(&mut |it| found |= declared(it) == Some(var));
        stmt.parts(&mut inside);
        found
    };
    let Some(at) = block.iter().position(holds) else { return };
    if dice.percent(70) {
        block[at].parts_mut(&mut |part| misplace(part, var, stray, dice));
    }
    let at = at + usize::from(!matches!(block[at].kind, StmtKind::Let(..)));
    block.splice(at..at, stray.take());
}

fn declared(stmt: &Stmt) -> Option<VarId> {
    match &stmt.kind {
        StmtKind::Let(var, _) | StmtKind::For { counter: var, .. } => Some(*var),
        StmtKind::Try { catch: Some(catch), .. } => match catch.caught {
            Caught::Object(var) => Some(var),
            _ => None,
        },
        _ => None,
    }
}

/// The class and the position of a method that passes the test.
fn any_method(
    program: &Program,
    dice: &mut Dice<'_>,
    test: impl Fn(ClassId, &Method) -> bool,
) -> Option<(ClassId, usize)> {
    let all = program.classes().flat_map(|it| (0..it.methods.len()).map(move |at| (it.id, at)));
    dice.pick(all.filter(|&(class, at)| test(class, &program[class].methods[at])))
}

fn overridden<'p>(program: &'p Program, class: ClassId, method: &Method) -> Option<&'p Method> {
    let mut parents = program[class].parent.iter().chain(&program[class].traits);
    parents.find_map(|&parent| Some(program.resolve(parent, method.selector)?.1))
}

/// A value that is not of this type: an object of a related class, where there is one.
fn misfit(program: &Program, wanted: Type, dice: &mut Dice<'_>) -> Expr {
    let root = wanted.class().map(|class| program[class].ancestry[0]);
    let kin = program.classes().filter(|it| {
        it.kind != ClassKind::Trait
            && root.is_some_and(|root| program.inherits(it.id, root))
            && !program.is_subtype(Type::Object(it.id), wanted)
    });
    let object = dice.pick(kin).and_then(|it| program.simplest(Type::Object(it.id)));
    object.unwrap_or_else(|| other_literal(wanted))
}

/// A literal that no language converts to this type, or from it.
fn other_literal(ty: Type) -> Expr {
    if ty == Type::Bool { Expr::int(1) } else { Expr::bool(true) }
}
