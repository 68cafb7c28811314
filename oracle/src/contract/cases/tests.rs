//! Labels tell cases apart, runs reach the cases that they should, and every listed case is reached.

use std::collections::BTreeSet;

use super::numbers::{FLOATS, INTEGERS, pairs};
use crate::{Coverage, Settings, language, languages};

/// The `subject: label` of each case that these programs reach. Rejected programs reach none.
fn reached(id: &str, programs: impl IntoIterator<Item = String>) -> BTreeSet<String> {
    let language = language(id).unwrap();
    let mut coverage = Coverage::with_cases(language);
    for text in programs {
        let program = language.parse(&text).unwrap_or_else(|error| panic!("{text}: {error}"));
        program.run_covered(&Settings::default().with_fuel(10_000), &mut coverage);
    }
    coverage.cases().iter().map(|&case| name(id, case)).collect()
}

fn name(id: &str, case: super::Case) -> String {
    let language = language(id).unwrap();
    format!("{}: {}", language.case_subject(case).name(), language.case_label(case))
}

fn assert_reaches_all_listed(id: &str, programs: impl IntoIterator<Item = String>) {
    let listed = language(id).unwrap().listed_cases();
    let listed: BTreeSet<_> = listed.into_iter().map(|case| name(id, case)).collect();
    assert!(listed.len() > 100, "{id} lists only {}", listed.len());
    let reached = reached(id, programs);
    assert_eq!(listed.difference(&reached).collect::<Vec<_>>(), [""; 0]);
}

/// Each operator between each two operands.
fn operations(operators: &str, operands: &[String]) -> Vec<String> {
    let operands: Vec<&str> = operands.iter().map(String::as_str).collect();
    let between = |op| pairs(&operands).map(move |(a, b)| format!("({a}) {op} ({b})"));
    operators.split(' ').flat_map(between).collect()
}

/// The sample integers, in a language whose literals have no sign, and then these others.
fn integers_and(others: &str) -> Vec<String> {
    let spell = |int: i32| if int < 0 { format!("0 - {} - 1", !int) } else { int.to_string() };
    INTEGERS.into_iter().map(spell).chain(others.split(", ").map(str::to_owned)).collect()
}

#[test]
fn no_two_subjects_and_no_two_labels_read_the_same() {
    for language in languages() {
        let rules = language.rules().iter().map(|rule| rule.name);
        let stuck = language.stuck_reasons().iter().map(|way| way.name);
        let mut seen = BTreeSet::from(["result".to_owned()]);
        rules.chain(stuck).for_each(|name| assert!(seen.insert(name.to_owned()), "{name}"));
        for label in (0..language.catalogue.notes).map(language.catalogue.label) {
            assert!(seen.insert(label.clone()), "{language:?}: {label}");
        }
    }
}

#[test]
fn a_run_reaches_its_own_cases_and_not_their_neighbours() {
    let kool = |body| format!("class Main {{ void Main() {{ {body} }} }}");
    let java = |body| format!("class Main {{ public static void main(String[] x) {{ {body} }} }}");
    let corejava = |body| format!("class Main extends Object {{ # void main() {{ {body} }} }}");
    let rings = "((class R (next)) (def z 0.0) (def a (new R (z))) (def b (new R (z))) \
                 (def c (new R (b))) (a --> next = a) (b --> next = c) (a == b))";
    for (id, program, wanted, unwanted) in [
        (
            "class",
            rings.to_owned(),
            "equal: a left object is met again with another partner",
            "equal: a right object is met again with another partner",
        ),
        (
            "corejava",
            corejava("1 < 2 + true"),
            "int-right-mismatch: in the right operand of a comparison",
            "int-right-mismatch: in the left operand of a comparison",
        ),
        (
            "kool",
            kool("int a[2]; a[1] = 5; print(a[-1]);"),
            "bad-index: a negative index that would wrap around to a value",
            "bad-index: reading an index equal to the length",
        ),
        (
            "kool",
            kool("spawn { acquire 1; acquire 1; release 2; }; rendezvous 0;"),
            "lock-not-held: locks that the thread holds: 1",
            "lock-not-held: locks that the thread holds: 0",
        ),
        ("scala-core", "3 < 3".to_owned(), "result: on `false`", "result: on `true`"),
        (
            "typol-java",
            java("while (true) { try { break; } finally { } }"),
            "FinallyEntry: `break` leaves a `try` block",
            "FinallyEntry: a normal end leaves a `try` block",
        ),
    ] {
        let reached = reached(id, [program]);
        assert!(reached.contains(wanted) && !reached.contains(unwanted), "{reached:#?}");
    }
}

#[test]
fn cases_are_recorded_only_on_request_and_until_a_reset() {
    let class = language("class").unwrap();
    let program = class.parse("((def x 1.5) (x + x))").unwrap();
    let (mut plain, mut fine) = (Coverage::new(class), Coverage::with_cases(class));
    let results = [&mut plain, &mut fine].map(|it| program.run_covered(&Settings::default(), it));
    assert_eq!((&results[0], plain.counts(), plain.cases()), (&results[1], fine.counts(), &[][..]));
    let first = fine.cases().to_vec();
    fine.reset_counts();
    assert!(!first.is_empty() && fine.cases().is_empty());
    program.run_covered(&Settings::default(), &mut fine);
    assert_eq!(fine.cases(), first);
}

#[test]
fn class_reaches_all_that_it_lists() {
    let program = |a: &str, b: &str, code: &str| {
        format!(
            "((class A (f) (method m () 1.0)) (def z 0.0) (def n 1.0) (def o (new A (z))) \
             (def a {a}) (def b {b}) {code})"
        )
    };
    let numbers = FLOATS.map(|float| match float {
        // Literals are small, and have one decimal.
        0.0001 => "0.1) (def k 1000.0) (def X (X / k)".to_owned(),
        1000.0.. => format!(
            "1.0) (def k 0.1){}(def X X",
            " (def X (X / k))".repeat(float.log10() as usize + 1)
        ),
        _ => format!("{float:.1}"),
    });
    let values: Vec<&str> = numbers.iter().map(String::as_str).chain(["o"]).collect();
    let mut programs = Vec::new();
    for (a, b) in pairs(&values) {
        let (a, b) = (a.replace('X', "a"), b.replace('X', "b"));
        programs.extend(["(a + b)", "(a / b)", "(a == b)"].map(|code| program(&a, &b, code)));
    }
    let expressions = "1.0; n; (n + n); (n / n); (n == n); (new A (n)); (o isa A); (o --> f); \
                       (o --> m ()); (o + n); (n / z); (o / n); (new A ()); (n --> f); (n --> m ())";
    let places = "(def x E) z; (n = E) z; (o --> f = E) z; (if0 E (n = n) (n = n)) z; \
                  (while0 E (n = (z / z))) z; E";
    for expression in expressions.split("; ") {
        programs
            .extend(places.split("; ").map(|it| program("z", "z", &it.replace('E', expression))));
    }
    assert_reaches_all_listed("class", programs);
}

#[test]
fn corejava_reaches_all_that_it_lists() {
    let float = |it: f64| if it < 0.0 { format!("0.0 -. {:.1}", -it) } else { format!("{it:.4}") };
    let others = FLOATS.map(float).join(", ") + ", null, true, (), new A()";
    let operators = "+ - * / +. -. *. /. && || < <= == != > >=";
    let programs = operations(operators, &integers_and(&others)).into_iter().map(|code| {
        format!("class A extends Object {{ # }}; class Main extends Object {{ # void main() {{ {code} }} }}")
    });
    assert_reaches_all_listed("corejava", programs);
}

#[test]
fn kool_reaches_all_that_it_lists() {
    let large = [1u128 << 40, 1 << 60, 1 << 70].map(|it| it.to_string()).join(", ");
    let others =
        large + r#", "", "a", "ab", "ba", "\n", true, false, a, b, this, new A(), Main, m"#;
    let mut all = operations("* / % + - < <= > >= == !=", &integers_and(&others));
    all.extend(["a[0]", "b[0]", "b[1]", "b[2]"].map(|it| format!("{it} = 1; {it}")));
    let programs = all.into_iter().map(|code| {
        format!(
            "class A {{ void A() {{}} }} \
             class Main {{ void m() {{}} void Main() {{ int a[1], b[3]; {code}; }} }}"
        )
    });
    assert_reaches_all_listed("kool", programs);
}

#[test]
fn scala_core_reaches_all_that_it_lists() {
    let all =
        operations("|| && == != < <= > >= + - * / %", &integers_and("true, false, a, new A()"));
    let programs = all.into_iter().map(|code| format!("class A {{}} val a = new A(); {code}"));
    assert_reaches_all_listed("scala-core", programs);
}

#[test]
fn typol_java_reaches_all_that_it_lists() {
    let floats = FLOATS.map(|float| format!("{float:?}")).join(", ");
    let others = floats + ", 0.0 / 0.0, 1.0 / 0.0, -0.0, 'a', (char) 300, true, false";
    let values = integers_and(&others);
    let mut all = operations("* / % + - << >> >>> < > <= >= == != & ^ | && ||", &values);
    for prefix in ["", "\"\" + ", "+", "-", "!", "~", "(int) ", "(char) ", "(double) "] {
        all.extend(values.iter().map(|value| format!("{prefix}({value})")));
    }
    for (at, length) in (-2..5).flat_map(|at| [0, 1, 3].map(|length| (at, length))) {
        all.extend(["", " = 1"].map(|store| format!("(new int[{length}])[{at}]{store}")));
    }
    let programs = all.into_iter().map(|code| {
        format!(
            "class Main {{ public static void main(String[] x) {{ System.out.print({code}); }} }}"
        )
    });
    assert_reaches_all_listed("typol-java", programs);
}
