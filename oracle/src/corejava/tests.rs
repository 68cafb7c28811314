//! What a corpus program cannot pin: why `check` rejects, what is unspecified, and deep states.

use crate::{Program, Settings, language};

const FAMILY: &str = "class A extends Object { int f # int m(int p) { p } }
    class B extends A { bool g # } class C extends A { # }";

fn program(classes: &str, main: &str) -> Program {
    let text =
        format!("{FAMILY} {classes} class Main extends Object {{ # void main() {{ {main} }} }}");
    language("corejava").expect("a known language").parse(&text).expect("it parses")
}

#[test]
fn each_typing_rule_rejects_for_its_own_reason() {
    let bodies = [
        ("1", "expected `void`, found `int`"),
        ("{ (int x) () }; x = 1", "no declaration of `x`"),
        ("(D d) ()", "declares no class `D`"),
        ("(A a) a.g = true", "has no field `g`"),
        ("(Object o) o.m(1); ()", "has no method `m`"),
        ("(B b) b = new A(1)", "expected `B`, found `A`"),
        ("(bool t) { (B b) b = if t then { b } else { new C(1) } }", "expected `B`, found `A`"),
        ("(bool t) if t then { () } else { 1 }", "no common supertype"),
        ("(int n) while n { () }", "expected `bool`, found `int`"),
        ("1 +. 1.0; ()", "expected `float`, found `int`"),
        ("true && 5; ()", "expected `bool`, found `int`"),
        ("1 < 1.0; ()", "cannot be compared"),
        ("(A a) a == a; ()", "cannot be compared"),
        ("new B(true, 1); ()", "expected `int`, found `bool`"),
        ("(A a) a.m(); ()", "takes 1 argument(s), and gets 0"),
        ("(B b) (C) b; ()", "never a `C`"),
        ("new Object(); ()", "declares no class `Object`"),
        ("(A a) a = @1", "a location has no type"),
    ];
    let classes = [
        ("class D extends B { # int m(bool p) { 1 } }", "must keep the parameter types"),
        ("class D extends B { # bool m(int p) { true } }", "expected `int`, found `bool`"),
        ("class D extends A { int x; bool x # }", "already a field `x`"),
        ("class D extends A { # void n() { () }; void n(int p) { () } }", "already a method `n`"),
        ("class D extends A { # void n(int p, int p) { () } }", "already a parameter `p`"),
        ("class D extends A { # int n() { p } }", "no declaration of `p`"),
        ("class Object extends A { # }", "already a class `Object`"),
        ("class D extends D { # }", "form a cycle"),
    ];
    let bodies = bodies.map(|(main, why)| (program("", main), why));
    for (program, why) in
        bodies.into_iter().chain(classes.map(|(it, why)| (program(it, "()"), why)))
    {
        let error = program.check().expect_err(program.text());
        assert!(error.message().contains(why), "{error} in {}", program.text());
    }
}

#[test]
fn a_run_names_just_the_unspecified_points_that_it_meets() {
    let peeks = "class D extends Object { # int peek() { x } }";
    let cases: [(_, _, &[&str]); 10] = [
        ("", "2147483646 + 1", &[]),
        ("", "2147483647 + 1", &["wide-integer"]),
        (peeks, "(D d) d = new D(); d.peek()", &[]),
        (peeks, "(int x) { (D d) d = new D(); d.peek() }", &["dynamic-scope"]),
        ("", "new Object()", &["object-class"]),
        ("class D extends A { int f # }", "()", &["repeated-member"]),
        ("class D extends A { # int n(int p, int p) { p } }", "()", &["repeated-parameter"]),
        ("", "new A(x)", &[]),
        ("", "new A(x, x)", &["overlapping-errors"]),
        ("", "@1", &["location-literal"]),
    ];
    for (classes, main, points) in cases {
        assert_eq!(program(classes, main).run(&Settings::default()).unspecified, points, "{main}");
    }
}

#[test]
fn a_state_too_deep_to_show_leaves_out_its_expression() {
    let endless = "class D extends Object { # void again() { this.again() } }";
    let program = program(endless, "(D d) d = new D(); d.again()");
    let mut run = program.start(&Settings::default()).expect("its hierarchy is sound");
    for (steps, shown) in [(100, true), (100_000, false)] {
        (0..steps).for_each(|_| _ = run.step());
        let state = serde_json::to_value(run.state()).expect("plain data");
        assert_eq!(state.get("expr").is_some(), shown);
    }
}
