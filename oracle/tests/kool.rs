//! What KOOL's corpus cannot show: the search, the static errors, the messages and the limits.

use std::collections::{BTreeSet, HashSet};

use lockstep_oracle::{Outcome, Program, RunResult, SearchResult, Settings, language};

const CLASSES: &str = "class A { int x = 1; void A() {} int m() { return 1; } }
    class B extends A { void B() {} int m() { return 2; } }";

fn parsed(text: &str) -> Program {
    let kool = language("kool").expect("a known language");
    kool.parse(text).unwrap_or_else(|error| panic!("{}", error.render("test", text)))
}

fn with_members(members: &str, main: &str) -> Program {
    parsed(&format!("class Main {{ {members} void Main() {{ {main} }} }}"))
}

fn search(main: &str, states: usize) -> SearchResult {
    with_members("", main).search(&Settings::default(), states)
}

fn endings<'r>(results: impl IntoIterator<Item = &'r RunResult>) -> BTreeSet<(Outcome, String)> {
    results.into_iter().map(|result| (result.outcome, result.output.clone())).collect()
}

fn outputs(found: &SearchResult) -> Vec<&str> {
    found.outcomes.iter().map(|result| result.output.as_str()).collect()
}

/// Takes every allowed step from every state, with no reduction.
fn exhaustively(program: &Program) -> BTreeSet<(Outcome, String)> {
    let mut pending = vec![program.start(&Settings::default()).expect("it compiles")];
    let (mut seen, mut results) = (HashSet::new(), Vec::new());
    while let Some(execution) = pending.pop() {
        for successor in execution.successors() {
            match successor {
                Ok((_, next)) if seen.insert(next.fingerprint()) => pending.push(next),
                Ok(_) => {}
                Err(result) => results.push(*result),
            }
        }
    }
    endings(&results)
}

#[test]
fn the_reduced_search_finds_what_every_step_leads_to() {
    let members = "int f = 0; int say(int n) { print(n); return n; } int bump() { return ++f; }
        int fail() { throw 7; }";
    for (main, count) in [
        ("int x = 1; print(++x * 10 + x);", 2),
        ("print(f - bump());", 2),
        ("int x = 1; print(x + say(x = 2));", 2),
        ("say(1) + say(2) + say(3);", 6),
        ("int x = 1; print((x - x) * (x = 4));", 3),
        ("print(say(1) + say(2) + 1 / 0);", 5),
        ("int x = 0; (x = x + 1) + (x = x + 1); print(x);", 2),
        ("print((f - f) * bump());", 3),
        ("int x = 0; spawn { x = 1; }; print(x + x - x);", 4),
        ("int a[1, 1]; a[0, 0] = 1; int b[1]; b[0] = 2; print(a[0, 0] + (a[0] = b)[0]);", 2),
        ("try { say(1) * say(2) + fail(); } catch (int e) { print(say(e) + 1); }", 5),
        ("1 / 0 + say(1);", 2),
        ("int x; print(x + (x = 1));", 2),
        ("int -> int g = say; g(g == (g = say) && 1); g = say;", 1),
        ("int a[2]; a[0] = 0; a[1] = 0; int i = 0; a[i] = ++i; print(a[0]);", 2),
        ("int x = 0, y = 0; spawn { x = 1; y = 1; }; print(x, y);", 4),
        ("int x = 0; int t = spawn { x = x + 1; }; x = x + 1; join t; print(x);", 2),
        ("spawn { f = 1; }; print(f);", 2),
        ("int a[1]; a[0] = 0; spawn { a[0] = 1; }; print(a[0]);", 2),
        ("spawn { acquire 1; acquire 2; }; acquire 2; acquire 1; print(0);", 2),
        ("spawn { rendezvous 0; print(1); }; spawn { rendezvous 0; print(2); }; rendezvous 0;", 4),
        ("bool go = false; spawn { print(1); go = true; }; print(2); while (!go) {}", 2),
        ("spawn { 1 / 0; }; spawn { print(1); }; print(2);", 2),
    ] {
        let program = with_members(members, main);
        let found = program.search(&Settings::default(), 100_000);
        assert!(found.complete, "{main}");
        assert_eq!(endings(&found.outcomes), exhaustively(&program), "{main}");
        assert_eq!(found.outcomes.len(), count, "{main}: {:?}", outputs(&found));
    }
}

/// An expression whose operands read, write, print and fail, so that their order matters.
fn tangle(random: &mut fastrand::Rng, depth: u32) -> String {
    const LEAVES: [&str; 10] = ["x", "x", "y", "f", "2", "0", "++x", "bump()", "a[0]", "this.f"];
    const FORMS: [&str; 9] = [
        "# - #",
        "# - #",
        "# / #",
        "x = #",
        "f = #",
        "say(#)",
        "sub(#, #)",
        "a[0] = #",
        "(me(#)).f",
    ];
    let Some(depth) = depth.checked_sub(1).filter(|_| random.u8(..5) > 0) else {
        return LEAVES[random.usize(..LEAVES.len())].to_owned();
    };
    let form = FORMS[random.usize(..FORMS.len())];
    let mut pieces = form.split('#');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| format!("{text}({}){piece}", tangle(random, depth)))
}

#[test]
fn no_order_of_random_operands_is_lost_by_the_reduced_search() {
    let members = "int f = 5; int say(int n) { print(n); return n; } int bump() { return ++f; }
        int sub(int p, int q) { return p - q; } Main me(int n) { f = n; return this; }";
    let mut random = fastrand::Rng::with_seed(1);
    let mut with_choices = 0;
    for _ in 0..24 {
        let [left, right] = [1, 1].map(|depth| tangle(&mut random, depth));
        let main = format!(
            "int x = 1, y = 3, a[1]; a[0] = 7; print(({left}) * 100 + ({right})); print(x, f, a[0]);"
        );
        let program = with_members(members, &main);
        let found = program.search(&Settings::default(), 100_000);
        assert!(found.complete, "{main}");
        assert_eq!(endings(&found.outcomes), exhaustively(&program), "{main}");
        with_choices += usize::from(found.outcomes.len() > 1);
    }
    assert!(with_choices > 5, "{with_choices}");
}

#[test]
fn a_spin_that_makes_garbage_has_few_states() {
    let found = search("int x = 0; spawn { x = 1; }; while (x == 0) { int y = 1; } print(x);", 100);
    assert!(found.complete);
    assert_eq!(outputs(&found), ["1"]);
}

#[test]
fn a_schedule_that_loops_for_ever_hides_no_outcome() {
    let found =
        search("int x = 0; spawn { x = 1; }; if (x == 0) { while (true) {} } print(x);", 100);
    assert!(found.complete);
    assert_eq!(outputs(&found), ["1"]);
}

#[test]
fn an_endless_graph_is_incomplete_and_shows_its_nearest_outcomes() {
    let main = "int x = 0, n = 0; spawn { x = 1; }; while (x == 0) { ++n; } print(n);";
    let found = search(main, 2_000);
    assert!(!found.complete && found.states == 2_000);
    assert!(["0", "1", "2"].iter().all(|output| outputs(&found).contains(output)));
}

#[test]
fn operands_that_cannot_interfere_are_no_choice() {
    let factorial = "int f(int n) { if (n == 0) { return 1; } return n * f(n - 1); }";
    let found = with_members(factorial, "print(f(20));").search(&Settings::default(), 0);
    assert!(found.complete);
    assert_eq!(outputs(&found), ["2432902008176640000"]);
}

#[test]
fn each_static_error_has_its_reason() {
    for (more, main, reason) in [
        ("class A { int y; }", "", "class declared twice"),
        ("class C { int y; void y() {} }", "", "member declared twice"),
        ("class C extends C { int y; }", "", "class in a cycle"),
        ("class C extends D { int y; }", "", "class not declared"),
        ("class C extends A { int y = x; }", "", "member not declared"),
        ("class C extends A { bool m() {} }", "", "type error"),
        ("class C extends A { void x() {} }", "", "type error"),
        ("", "D[] d;", "class not declared"),
        ("", "new A().y;", "member not declared"),
        ("", "new Object();", "member not declared"),
        ("", "(A) this;", "incompatible cast"),
        ("", "B b = new A();", "type error"),
        ("", "B b[1]; A[] a = b;", "type error"),
        ("", "B -> A f; A -> A g = f;", "type error"),
        ("", "new A() == new B();", "type error"),
        ("", "new A().m(1);", "type error"),
        ("", "\"a\" + 1;", "type error"),
        ("", "print(true);", "type error"),
        ("", "while (1) {}", "type error"),
        ("", "1 = 2;", "type error"),
        ("", "spawn { return; };", "type error"),
        ("", "return 1;", "type error"),
        ("", "for (int n = 3; n < 2; n) {}", "type error"),
        ("", "class C { int y; }", "type error"),
        ("", "int rows[2][true];", "type error"),
        ("class C extends A {}", "", "type error"),
        ("class C { while (false) { 1; } int y; }", "", "type error"),
        ("class C { int y; try {} catch (A a) {} }", "", "type error"),
        ("class C { int y; join spawn {}; }", "", "type error"),
        ("string loose;", "", "type error"),
        ("class C { void C() {} int y; int z = new C().y; }", "", "type error"),
        ("class C { D d; int y = d.z; } class D { C c; int z = c.y; }", "", "type error"),
        (
            "class C { D d; int y = d.z; } class D extends C { int z; void m() {} }",
            "",
            "type error",
        ),
        ("new C(); class C { void C() {} }", "", "type error"),
    ] {
        let program =
            parsed(&format!("{CLASSES} {more} class Main {{ void Main() {{ {main} }} }}"));
        assert_eq!(program.check().err().map(|error| error.reason()), Some(reason), "{more}{main}");
    }
}

#[test]
fn a_class_may_wait_for_any_that_does_not_wait_for_it() {
    for more in [
        "class C { D d = new D(); if (true) {} } class D extends B { void D() {} C c; }",
        "class C { D d; int y = d.z; } class D extends C { int z; }",
        "class C extends A { int y = super.x; int m() { return new C().y; } void C() {} }",
        "print(new B().m());",
    ] {
        let program = parsed(&format!("{CLASSES} {more} class Main {{ void Main() {{}} }}"));
        assert_eq!(program.check().err().map(|error| error.to_string()), None, "{more}");
    }
}

#[test]
fn some_programs_check_that_do_not_run() {
    for (main, outcome) in [
        ("bool flag[]; flag = true;", Outcome::Stuck),
        ("int grid[2][3, 4]; grid[0, 0][0] = 1;", Outcome::Stuck),
        ("class(Main)[] all; Main me = all[0];", Outcome::Rejected),
        ("Main all[2, 2]; bool is = all[0][1] instanceOf Main;", Outcome::Rejected),
    ] {
        let program = with_members("", main);
        assert!(program.check().is_ok(), "{main}");
        assert_eq!(program.run(&Settings::default()).outcome, outcome, "{main}");
    }
}

#[test]
fn untyped_kool_is_recognised() {
    let program = with_members("var count = 0;", "");
    assert!(program.run(&Settings::default()).message.unwrap().contains("untyped KOOL"));
    assert!(program.check().unwrap_err().message().contains("untyped KOOL"));
}

#[test]
fn a_deadlock_says_who_waits_for_what() {
    let main =
        "acquire 1;\nspawn { acquire 2; rendezvous 0;\nacquire 1; };\nrendezvous 0; acquire 2;";
    assert_eq!(
        with_members("", main).run(&Settings::default()).message.as_deref(),
        Some(
            "deadlock: thread 0 waits at `acquire 2;` (line 4): thread 1 holds the lock on `2`; \
             thread 1 waits at `acquire 1;` (line 3): thread 0 holds the lock on `1`"
        )
    );
}

#[test]
fn what_the_source_leaves_open_is_marked() {
    for (main, points) in [
        ("int t = spawn {}; if (t == t) { join t; }", &[][..]),
        ("print(spawn {});", &["thread-number"]),
        ("print(none());", &["print-nothing"]),
        ("class Object { int x; }", &["class-object"]),
    ] {
        let result = with_members("int none() {}", main).run(&Settings::default());
        assert_eq!((result.outcome, &result.unspecified[..]), (Outcome::Value, points), "{main}");
    }
}

#[test]
fn what_grows_without_end_meets_a_limit() {
    let mut settings = Settings::default();
    settings.memory = 4 << 20;
    for (main, reason) in [
        ("Main();", "memory"),
        ("int a[100000000000000000000];", "memory"),
        ("string s = \"a\"; while (true) { s = s + s; }", "memory"),
        ("while (true) { spawn { join 0; }; }", "memory"),
        ("class C extends C { int x; } new C();", "memory"),
        ("int n = 2; while (true) { n = n * n; }", "integer size"),
    ] {
        let result = with_members("", main).run(&settings);
        assert_eq!(
            (result.outcome, result.reason.as_deref()),
            (Outcome::OutOfFuel, Some(reason)),
            "{main}"
        );
    }
}
