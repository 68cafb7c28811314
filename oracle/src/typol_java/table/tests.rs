//! The indexed look-ups against their definitions, on random hierarchies.

use super::{CONSTRUCTOR, ClassId, Families, FieldId, MethodId, Table, Type};
use crate::text::{Cursor, Symbol};
use crate::typol_java::parse;

const CLASSES: usize = 30;
const PARAMETERS: [&str; 6] = ["int", "char", "Object", "C0", "C1", "C7"];

/// Deep and wide at once, in any order, and with more members in a class than are at hand.
fn random_table(rng: &mut fastrand::Rng) -> Table {
    let mut classes = Vec::new();
    for id in 0..CLASSES {
        let parent = id.checked_sub(rng.usize(1..4)).map_or("Object".into(), |it| format!("C{it}"));
        let mut members = Vec::new();
        if rng.bool() {
            members.extend((0..12).map(|at| format!("int pad{at}; void pad{at}() {{}}")));
        }
        members.extend(rng.bool().then(|| "int f;".to_owned()));
        for parameter in PARAMETERS {
            members.extend((rng.u8(..5) == 0).then(|| format!("void m({parameter} p) {{}}")));
            members.extend((rng.u8(..5) == 0).then(|| format!("C{id}({parameter} p) {{}}")));
        }
        rng.shuffle(&mut members);
        classes.push(format!("class C{id} extends {parent} {{ {} }}", members.concat()));
    }
    rng.shuffle(&mut classes);
    let program = parse::program(&mut Cursor::new(&classes.concat()).unwrap()).unwrap();
    Table::of(&program).unwrap()
}

fn on_random_tables(property: impl Fn(&Table, &[ClassId], &mut fastrand::Rng)) {
    let mut rng = fastrand::Rng::with_seed(1);
    let classes: Vec<ClassId> = Table::declared().take(CLASSES).collect();
    (0..20).for_each(|_| property(&random_table(&mut rng), &classes, &mut rng));
}

#[test]
fn subclassing_follows_the_parents() {
    on_random_tables(|table, classes, rng| {
        let is_below = |sub, of| table.ancestry(sub).any(|above| above == of);
        let chosen = rng.choose_multiple(classes.iter().copied(), 3);
        let families = Families::of(table, chosen.iter().copied());
        for &class in classes {
            for &other in classes {
                assert_eq!(table.is_subclass(class, other), is_below(class, other));
                let common = table.ancestry(class).find(|&above| is_below(other, above));
                assert!(Some(table.common_superclass(class, other)) == common);
            }
            let contained = chosen.iter().any(|&of| is_below(class, of));
            assert_eq!(families.contains(table, class), contained);
            let overlaps = contained || chosen.iter().any(|&sub| is_below(sub, class));
            assert_eq!(families.overlaps(table, class), overlaps);
        }
    });
}

#[test]
fn fields_are_found_nearest_first() {
    on_random_tables(|table, classes, _| {
        let name = Symbol::short("f");
        for &class in classes {
            let all = table.ancestry(class).flat_map(|above| table.class(above).fields.clone());
            let named = all.map(FieldId).filter(|&id| table.field(id).name == name);
            assert!(table.fields_named(class, name).eq(named));
        }
    });
}

#[test]
fn the_nearest_most_specific_method_is_chosen() {
    on_random_tables(|table, classes, _| {
        let arguments = [Type::INT, Type::CHAR, Type::DOUBLE, Type::NULL, Type::STRING];
        let arguments = arguments.into_iter().chain(classes.iter().map(|&class| Type::of(class)));
        for (name, reach) in [(Symbol::short("m"), usize::MAX), (CONSTRUCTOR, 1)] {
            for (&class, argument) in
                classes.iter().flat_map(|it| arguments.clone().map(move |a| (it, a)))
            {
                let owners = table.ancestry(class).take(reach).filter(|it| classes.contains(it));
                let all = owners.flat_map(|above| table.class(above).methods.clone().map(MethodId));
                let applicable: Vec<MethodId> = all
                    .filter(|&id| table.method(id).name == name && table.accepts(id, &[argument]))
                    .collect();
                let best = applicable.iter().copied().find(|&id| {
                    applicable
                        .iter()
                        .all(|&other| table.accepts(other, &table.method(id).parameters))
                });
                assert!(table.most_specific(class, name, &[argument], |_| true) == best);
            }
        }
    });
}
