//! Edits of classes and their members, with the changes to code that each calls for.

use super::code::retain_statements;
use super::locate::substitute;
use crate::portable::{
    ClassId, Expr, ExprKind, FieldId, Place, Program, SelectorId, Start, StmtKind, Target, Type,
};

/// Drops the methods that nothing calls and the classes that nothing mentions. Says whether it did.
pub(super) fn sweep(program: &mut Program) -> bool {
    let mut called = vec![false; program.selectors.len()];
    program.each_expr(&mut |expr| {
        if let ExprKind::Call { selector, .. } | ExprKind::MethodValue(_, selector) = expr.kind {
            called[selector.index()] = true;
        }
    });
    let mut changed = false;
    for class in program.classes.iter_mut().flatten() {
        changed |=
            class.methods.extract_if(.., |method| !called[method.selector.index()]).count() > 0;
    }
    let mut mentioned = vec![false; program.classes.len()];
    let mut mention = |ty: Type| {
        if let Type::Object(class) | Type::Array(Some(class), _) = ty {
            mentioned[class.index()] = true;
        }
    };
    program.each_expr(&mut |expr| match (&expr.kind, expr.place()) {
        (ExprKind::This, _) => {}
        (
            &ExprKind::InstanceOf(_, class) | &ExprKind::Call { target: Target::Class(class), .. },
            _,
        ) => mention(Type::Object(class)),
        (_, Some(&Place::Static(field))) => mention(Type::Object(program[field].owner)),
        _ => mention(expr.ty),
    });
    for class in program.classes() {
        class.parent.iter().chain(&class.traits).for_each(|&above| mention(Type::Object(above)));
    }
    for (slot, _) in program.classes.iter_mut().zip(mentioned).filter(|(_, mentioned)| !mentioned) {
        changed |= slot.take().is_some();
    }
    changed
}

/// Drops a method, or moves it up into the parent in place of the parent's own.
pub(super) fn drop_method(program: &mut Program, number: usize) -> Option<bool> {
    let methods =
        program.classes().flat_map(|class| (0..class.methods.len()).map(|index| (class.id, index)));
    let (class, index) = { methods }.nth(number / 2)?;
    let parent = program[class].parent;
    if number % 2 == 1 && parent.is_none() {
        return Some(false);
    }
    let method = program[class].methods.remove(index);
    if let Some(parent) = parent.filter(|_| number % 2 == 1) {
        program[parent].methods.retain(|other| other.selector != method.selector);
        program[parent].methods.push(method);
    }
    Some(true)
}

/// Folds a class into its parent, or else puts another class in its place.
pub(super) fn drop_class(program: &mut Program, number: usize) -> Option<bool> {
    let count = program.classes().count();
    let gone = program.classes().nth(number / count.max(1))?.id;
    let heir = program.classes().nth(number % count)?.id;
    if heir == gone || program[heir].kind != program[gone].kind {
        return Some(false);
    }
    let class = program.classes[gone.index()].take()?;
    class.fields.iter().chain(&class.statics).for_each(|&field| program[field].owner = heir);
    if class.parent == Some(heir) || program[heir].parent == Some(gone) {
        let is_below = class.parent == Some(heir);
        let heir = &mut program[heir];
        let at = if is_below { heir.fields.len() } else { 0 };
        heir.fields.splice(at..at, class.fields);
        heir.statics.extend(class.statics);
        for method in class.methods {
            match heir.methods.iter_mut().find(|own| own.selector == method.selector) {
                Some(own) if is_below => *own = method,
                Some(_) => {}
                None => heir.methods.push(method),
            }
        }
        heir.parent = if is_below { heir.parent } else { class.parent };
    }
    replace_class(program, gone, heir);
    Some(true)
}

fn replace_class(program: &mut Program, gone: ClassId, heir: ClassId) {
    let id = |class: &mut ClassId| *class = if *class == gone { heir } else { *class };
    let ty = |ty: &mut Type| {
        if let Type::Object(class) | Type::Array(Some(class), _) = ty {
            id(class);
        }
    };
    program.variables.iter_mut().for_each(|variable| ty(&mut variable.ty));
    program.fields.iter_mut().for_each(|field| ty(&mut field.ty));
    for selector in &mut program.selectors {
        selector.parameters.iter_mut().chain([&mut selector.result]).for_each(ty);
    }
    for class in program.classes.iter_mut().flatten() {
        class.parent.iter_mut().for_each(id);
        class.traits.retain(|&above| above != gone);
        class.methods.iter_mut().for_each(|method| ty(&mut method.result));
    }
    program.each_expr_mut(&mut |expr| {
        ty(&mut expr.ty);
        if let ExprKind::New(class, _)
        | ExprKind::InstanceOf(_, class)
        | ExprKind::Cast(class, _)
        | ExprKind::Call { target: Target::Class(class), .. } = &mut expr.kind
        {
            id(class);
        }
    });
}

/// Drops a field with its arguments and stores. Reads of it become constants.
pub(super) fn drop_field(program: &mut Program, number: usize) -> Option<bool> {
    let field = *program
        .classes()
        .flat_map(|class| class.fields.iter().chain(&class.statics))
        .nth(number)?;
    drop_arguments(program, |other| other == field);
    let owner = program[field].owner;
    program[owner].fields.retain(|&other| other != field);
    program[owner].statics.retain(|&other| other != field);
    let is_it = |place: &Place| matches!(place, Place::Field(_, other) | Place::Static(other) if *other == field);
    retain_statements(
        program,
        |stmt| !matches!(&stmt.kind, StmtKind::Assign(place, _) if is_it(place)),
    );
    let (is_link, constant) =
        (program[field].start == Start::This, program.simplest(program[field].ty));
    program.each_expr_mut(&mut |expr| {
        while is_link
            && let Some(place @ Place::Field(object, _)) = expr.place()
            && is_it(place)
        {
            *expr = (**object).clone();
        }
        if let Some(constant) = constant.as_ref().filter(|_| expr.place().is_some_and(is_it)) {
            expr.clone_from(constant);
        }
    });
    Some(true)
}

/// Takes the arguments for some fields out of every `new`.
fn drop_arguments(program: &mut Program, is_dropped: impl Fn(FieldId) -> bool) {
    let mut dropped = vec![Vec::new(); program.classes.len()];
    for class in program.classes() {
        dropped[class.id.index()] = program.argument_fields(class.id).map(&is_dropped).collect();
    }
    program.each_expr_mut(&mut |expr| {
        if let ExprKind::New(class, arguments) = &mut expr.kind {
            let mut dropped = dropped[class.index()].iter();
            arguments.retain(|_| dropped.next() != Some(&true));
        }
    });
}

/// Drops a parameter from a selector, its methods and its calls; or makes its result an integer.
pub(super) fn drop_parameter(program: &mut Program, number: usize) -> Option<bool> {
    let slots = program.selectors.iter().zip(0..).flat_map(|(selector, id)| {
        (0..=selector.parameters.len()).map(move |position| (SelectorId(id), position))
    });
    let (selector, position) = { slots }.nth(number)?;
    if program.classes().all(|class| class.method(selector).is_none()) {
        return Some(false);
    }
    if position == program[selector].parameters.len() {
        return Some(integer_result(program, selector));
    }
    let ty = program[selector].parameters.remove(position);
    let methods = program.classes.iter_mut().flatten().flat_map(|class| &mut class.methods);
    let variables: Vec<_> = methods
        .filter(|method| method.selector == selector)
        .map(|method| method.parameters.remove(position))
        .collect();
    let mut constant = program.simplest(ty);
    program.each_expr_mut(&mut |expr| match &mut expr.kind {
        ExprKind::Call { selector: called, arguments, .. }
            if *called == selector && position < arguments.len() =>
        {
            constant = Some(arguments.remove(position))
                .filter(|argument| argument.is_literal())
                .or(constant.take());
        }
        _ => {}
    });
    for (&var, constant) in variables.iter().zip(constant.iter().cycle()) {
        substitute(program, var, constant);
    }
    Some(true)
}

fn integer_result(program: &mut Program, selector: SelectorId) -> bool {
    if matches!(program[selector].result, Type::Int | Type::Void) {
        return false;
    }
    program[selector].result = Type::Int;
    let methods = program.classes.iter_mut().flatten().flat_map(|class| &mut class.methods);
    for method in methods.filter(|method| method.selector == selector) {
        (method.result, method.body.result) = (Type::Int, Some(Expr::int(0)));
    }
    true
}

/// Cuts a class off from its parent or from one of its traits.
pub(super) fn drop_supertype(program: &mut Program, number: usize) -> Option<bool> {
    let links = program
        .classes()
        .flat_map(|class| class.parent.iter().chain(&class.traits).map(|&above| (class.id, above)));
    let (class, above) = { links }.nth(number)?;
    let class = &mut program[class];
    class.parent.take_if(|parent| *parent == above);
    class.traits.retain(|&other| other != above);
    Some(true)
}
