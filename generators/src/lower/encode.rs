//! Rewrites that take a feature out of a program and keep its answer.

use rustc_hash::FxHashMap;

use crate::portable::{
    ClassId, ClassKind, Expr, ExprKind, Feature, Features, Field, FieldId, Method, Name, Place,
    Program, SelectorId, StmtKind, Target, Type, check,
};

/// `None` only if the rewritten program does not type.
pub(super) fn without(program: &Program, features: Features) -> Option<Program> {
    let mut program = program.clone();
    if features.contains(Feature::Hiding) {
        rename_fields_apart(&mut program);
    }
    if features.contains(Feature::Overloading) {
        rename_selectors_apart(&mut program);
    }
    if features.contains(Feature::FinalFields) {
        program.fields.iter_mut().for_each(|field| field.is_final = false);
    }
    if features.contains(Feature::SuperCalls) {
        alias_super_methods(&mut program);
    }
    if features.contains(Feature::Traits) {
        copy_traits_in(&mut program);
        check::program(&mut program)?;
    }
    Some(program)
}

fn rename_fields_apart(program: &mut Program) {
    for (index, field) in program.fields.iter_mut().enumerate() {
        field.name = Name::nth(Name::FIELDS, index);
    }
}

fn rename_selectors_apart(program: &mut Program) {
    for (index, selector) in program.selectors.iter_mut().enumerate() {
        selector.name = Name::nth(Name::METHODS, index);
    }
}

fn class_ids(program: &Program) -> Vec<ClassId> {
    program.classes().map(|class| class.id).collect()
}

/// `super.m(…)` becomes a call of a copy of that method under a name which nothing overrides.
/// Parents go first, so the methods that are copied have been rewritten already.
fn alias_super_methods(program: &mut Program) {
    let mut aliases = FxHashMap::default();
    for id in class_ids(program) {
        let Some(parent) = program[id].parent else { continue };
        let mut methods = std::mem::take(&mut program[id].methods);
        for method in &mut methods {
            method.body.parts_mut(&mut |part| {
                part.each_expr_mut(&mut |expr| {
                    if let ExprKind::Call { target: target @ Target::Super, selector, .. } =
                        &mut expr.kind
                    {
                        let this = Expr::new(ExprKind::This, Type::Object(id));
                        *target = Target::Object(Box::new(this));
                        *selector = *aliases
                            .entry((parent, *selector))
                            .or_insert_with(|| alias(program, parent, *selector));
                    }
                });
            });
        }
        program[id].methods = methods;
    }
}

fn alias(program: &mut Program, class: ClassId, selector: SelectorId) -> SelectorId {
    let (owner, method) = program.resolve(class, selector).expect("a checked call has a method");
    let method = program.copy_method(&method.clone());
    let mut renamed = program[selector].clone();
    renamed.name = Name::new("base").numbered(program.selectors.len() as u32);
    renamed.result = method.result;
    let selector = program.add_selector(renamed);
    program[owner].methods.push(Method { selector, ..method });
    selector
}

/// Each class gets copies of the members that its traits, and not its parent, give it.
fn copy_traits_in(program: &mut Program) {
    let original = program.clone();
    let is_trait = |id: ClassId| original[id].kind == ClassKind::Trait;
    let mut copies = FxHashMap::default();
    for class in original.classes().filter(|class| !is_trait(class.id)) {
        let is_new =
            |id| is_trait(id) && !class.parent.is_some_and(|parent| original.inherits(parent, id));
        let mut fields = Vec::new();
        for field in original.all_fields(class.id).filter(|&field| is_new(original[field].owner)) {
            let copy = FieldId(program.fields.len() as u32);
            program.fields.push(Field { owner: class.id, ..original[field].clone() });
            copies.insert((class.id, field), copy);
            fields.push(copy);
        }
        program[class.id].fields.splice(0..0, fields);
        for (_, method) in original.all_methods(class.id).filter(|&(owner, _)| is_new(owner)) {
            let mut method = program.copy_method(method);
            method.body.parts_mut(&mut |part| {
                part.each_expr_mut(&mut |expr| {
                    if let ExprKind::This = expr.kind {
                        expr.ty = Type::Object(class.id);
                    }
                });
            });
            program[class.id].methods.push(method);
        }
        program[class.id].traits.clear();
    }
    program.classes.iter_mut().for_each(|slot| drop(slot.take_if(|class| is_trait(class.id))));
    let redirect = |place: &mut Place| {
        let Place::Field(object, field) = place else { return };
        let ancestry = object.ty.class().map_or(&[][..], |class| &original[class].ancestry);
        *field = ancestry
            .iter()
            .find_map(|&class| copies.get(&(class, *field)).copied())
            .unwrap_or(*field);
    };
    program.each_expr_mut(&mut |expr| expr.place_mut().into_iter().for_each(redirect));
    program.each_stmt_mut(&mut |stmt| {
        if let StmtKind::Assign(place, _) = &mut stmt.kind {
            redirect(place);
        }
    });
}
