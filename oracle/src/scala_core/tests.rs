//! What the corpus cannot show: sets of results, static errors, and lookup on any hierarchy.

use std::collections::BTreeSet;

use crate::{Language, Outcome, Program, Settings, language};

fn scala() -> &'static Language {
    language("scala-core").unwrap()
}

fn parse(text: &str) -> Program {
    scala().parse(text).unwrap_or_else(|error| panic!("{error} in {text}"))
}

fn run(program: &Program) -> String {
    scala().printed(&program.run(&Settings::default())).trim().to_owned()
}

fn search(program: &Program) -> BTreeSet<String> {
    let found = program.search(&Settings::default(), 1000);
    assert!(found.complete);
    found.outcomes.iter().map(|result| scala().printed(result).trim().to_owned()).collect()
}

/// A class table, with the source's relations written out as they are printed.
struct Graph {
    parents: Vec<Vec<usize>>,
    declares: Vec<bool>,
}

impl Graph {
    const TRAITS: usize = 5;
    const TYPES: usize = 9;

    fn random(rng: &mut fastrand::Rng) -> (Self, String) {
        let mut graph = Self { parents: Vec::new(), declares: Vec::new() };
        let mut lines = Vec::new();
        for id in 0..Self::TYPES {
            let (sort, first) =
                if id < Self::TRAITS { ("trait", 0) } else { ("class", Self::TRAITS) };
            let extends = Some(rng.usize(first..=id)).filter(|&parent| parent != id);
            let mut with: Vec<_> = (0..id.min(Self::TRAITS)).filter(|_| rng.u8(..3) == 0).collect();
            rng.shuffle(&mut with);
            let declares = rng.u8(..3) == 0;
            let parent = extends.map_or("Any".to_owned(), |parent| format!("T{parent}"));
            let mixins: String = with.iter().map(|mixin| format!(" with T{mixin}")).collect();
            let method = if declares { format!("m(): Int {{ {id} }}") } else { String::new() };
            let field = if id % 2 == 0 { format!("var f{id}: Int") } else { String::new() };
            lines.push(format!("{sort} T{id} extends {parent}{mixins} {{ {field} {method} }}\n"));
            graph.parents.push(extends.into_iter().chain(with).collect());
            graph.declares.push(declares);
        }
        rng.shuffle(&mut lines);
        (graph, lines.concat())
    }

    fn mb_lookup(&self, id: usize) -> BTreeSet<String> {
        if self.declares[id] {
            return [id.to_string()].into();
        }
        self.parents[id].iter().flat_map(|&parent| self.mb_lookup(parent)).collect()
    }

    /// As Scala defines it: later parents first, and each type only in its last place.
    fn linearisation(&self, id: usize) -> Vec<usize> {
        let above: Vec<_> =
            self.parents[id].iter().rev().flat_map(|&it| self.linearisation(it)).collect();
        let last = (0..above.len()).filter(|&at| !above[at + 1..].contains(&above[at]));
        [id].into_iter().chain(last.map(|at| above[at])).collect()
    }
}

#[test]
fn lookup_fields_and_subtyping_follow_their_definitions() {
    let (mut rng, mut ambiguous) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..300 {
        let (graph, table) = Graph::random(&mut rng);
        let (class, other) = (rng.usize(Graph::TRAITS..Graph::TYPES), rng.usize(..Graph::TYPES));
        let order = graph.linearisation(class);

        let call = parse(&format!("{table} call new T{class}().m()"));
        let first = order.iter().find(|&&id| graph.declares[id]);
        assert_eq!(run(&call), first.map_or("stuck".to_owned(), usize::to_string), "{table}");
        if first.is_some() {
            assert_eq!(search(&call), graph.mb_lookup(class), "T{class} in {table}");
        }
        ambiguous += usize::from(graph.mb_lookup(class).len() > 1);

        let store = parse(&format!("{table} new T{class}().f{other} := 1"));
        assert_eq!(run(&store) == "unit", other % 2 == 0 && order.contains(&other), "{table}");
        let upcast = parse(&format!("{table} val it: T{other} = new T{class}()"));
        assert_eq!(upcast.check().is_ok(), order.contains(&other), "{table}");

        let second = rng.usize(Graph::TRAITS..Graph::TYPES);
        let theirs = graph.linearisation(second);
        let shared: Vec<_> = order.iter().filter(|id| theirs.contains(id)).collect();
        let is_above = |id, other| id != other && graph.linearisation(other).contains(&id);
        let least = shared.iter().filter(|&&&id| !shared.iter().any(|&&other| is_above(id, other)));
        let mut least: Vec<_> = least.map(|id| format!("T{id}")).collect();
        least.extend(least.is_empty().then(|| "Any".to_owned()));
        least.sort();
        let branches = format!("if (true) new T{class}() else new T{second}()");
        let error = parse(&format!("{table} val it = {branches}; it + 1")).check().unwrap_err();
        let found = error.message().rsplit('`').nth(1).unwrap();
        let mut found: Vec<_> = found.split(" with ").collect();
        found.sort_unstable();
        assert_eq!(found, least, "{branches} in {table}");
    }
    assert!(ambiguous > 20, "only {ambiguous} lookups had a choice");
}

#[test]
fn branches_meet_at_their_nearest_class_at_any_depth() {
    let chain: String = (0..40).map(|n| format!("class C{} extends C{n} {{}}\n", n + 1)).collect();
    for fork in 0..40 {
        let table = format!("class C0 {{}} {chain} class D extends C{fork} {{}}");
        let program = parse(&format!("{table} val it = if (true) new C40() else new D(); it + 1"));
        let error = program.check().unwrap_err().to_string();
        assert!(error.contains(&format!("found `C{fork}`")), "{error}");
    }
}

#[test]
fn a_name_that_is_both_var_and_val_has_both_mutabilities() {
    let program = parse(
        "class A { val f: Int } class B extends A { var f: Int } val b = new B; b.f := 1; b.f := 2",
    );
    assert_eq!(run(&program), "unit");
    assert_eq!(search(&program), ["stuck", "unit"].map(String::from).into());
}

#[test]
fn search_tells_objects_apart_by_their_fields() {
    let program = parse(
        "class A {} class B {}
         trait L { var f: Any; init() { f := new A() } }
         trait R { var f: Any; init() { f := new B() } }
         class C extends Any with L with R {}
         new C()",
    );
    assert_eq!(program.search(&Settings::default(), 10).outcomes.len(), 2);
}

#[test]
fn each_static_check_names_its_reason() {
    let cases = [
        ("", "syntax error"),
        ("class A { m() {} } new A().m()", "syntax error"),
        ("2147483648", "syntax error"),
        ("/* never closed", "syntax error"),
        ("x0", "unbound variable"),
        ("this", "unbound variable"),
        ("class A { m() { fun () { x1 } } }", "unbound variable"),
        ("class A { m(A) { x2 } }", "unbound variable"),
        ("class A {} trait A {}", "duplicate declaration"),
        ("class Unit {}", "duplicate declaration"),
        ("class A { var f: A; val f: A }", "duplicate declaration"),
        ("fun (a: Int, a: Int) {}", "duplicate declaration"),
        ("class A { var f: (B): A }", "undeclared type"),
        ("new B()", "undeclared type"),
        ("trait T {} new T()", "wrong kind of type"),
        ("class A extends Unit {}", "wrong kind of type"),
        ("class A {} trait T extends A {}", "wrong kind of type"),
        ("class A {} class B with A {}", "wrong kind of type"),
        ("trait T with U {} trait U with T {}", "cyclic inheritance"),
        ("class A { var f: A; m(): A { f } }", "type error"),
        ("class A { m(): A { this } } class B extends A { m(): Any { this } }", "type error"),
        ("class A { m(Int) {} } class B extends A { m(Any) {} }", "type error"),
        ("class A { var f: Int } trait T { var f: A } class B extends A with T {}", "type error"),
        (
            "trait T { m() { 1 } } trait U extends T { m(): Int { 2 } } class A with T with U",
            "type error",
        ),
        (
            "trait T { init() {} } trait U { init(Int) {} } class A with T with U; new A(1)",
            "type error",
        ),
        ("val f: (Int): Any = fun (Int): Int { x0 }", "type error"),
        ("var a = 1; a + 1", "type error"),
        ("if (1) skip", "type error"),
    ];
    for (text, reason) in cases {
        let error = scala().parse(text).and_then(|program| program.check()).expect_err(text);
        assert_eq!(error.reason(), reason, "{text}");
    }
}

#[test]
fn every_spelling_survives_printing_and_json() {
    let cases = [
        ("class A extends Any with { def m(): Int = { 1 } }; call new A.m()", "1"),
        ("trait T trait U class A with T, U { m() { 2 } } var a := new A() call load a.m()", "2"),
        (
            "class A { var f: (): Int; m(): Int { f := fun (): Int { 3 }; call (load f)() } } call (new A).m()",
            "3",
        ),
        ("if (true) if (false) 1; else 4", "4"),
        ("-(-5) - (1 - 1) * -(2)", "5"),
        ("val _ = 6; val b = 0; call (fun (c: Int) { call (fun () { x2 })() })(b)", "6"),
        ("val p: Pointer = { var Int; x0 }; p", "pointer"),
        ("var a: Int; var b: Int; (if (true) a else b) := 7; /* /* é */ */ load a;;", "7"),
        ("call new A([]).m([8]); class A extends T; trait T { override def m(Int n) = n }", "8"),
        (
            "class A { var f: A; var g: Int } val a = new A; a.f := a; load(a.f).g := 9; load a.g",
            "9",
        ),
        ("class A { m(): Unit { unit } n(): Unit = () } call new A.m(); call new A.n()", "unit"),
        ("class A { var unit: Int; m(): Pointer { unit } } call new A.m()", "pointer"),
    ];
    for (text, answer) in cases {
        let program = parse(text);
        let from_json = scala().parse_ast(&program.to_json().to_string()).unwrap();
        for copy in [&program, &parse(&program.print()), &from_json] {
            assert_eq!(copy.to_json(), program.to_json(), "{text}");
            assert_eq!((copy.check(), run(copy).as_str()), (Ok(()), answer), "{text}");
        }
    }
}

#[test]
fn endless_programs_run_out_of_memory() {
    let settings = Settings { memory: 1 << 20, ..Settings::default() };
    for text in ["class A { init() { new A() } } new A()", "while (true) new Any()"] {
        let result = parse(text).run(&settings);
        assert_eq!(
            (result.outcome, result.reason.as_deref()),
            (Outcome::OutOfFuel, Some("memory"))
        );
    }
}
