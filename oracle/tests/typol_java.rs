//! What the Java corpus cannot show: which rules fire, and what a rejection names.

use lockstep_oracle::{Diagnostic, Program, Settings, language};

fn parsed(members: &str, main: &str) -> Result<Program, Diagnostic> {
    let text = format!(
        "class Fault extends Exception {{}}
         class Main {{ {members} public static void main(String[] args) {{ {main} }} }}"
    );
    language("typol-java").expect("a known language").parse(&text)
}

fn rejection(members: &str, main: &str) -> Diagnostic {
    parsed(members, main).and_then(|program| program.check()).expect_err(main)
}

/// The numbers of the source's rules that fire and are not silent.
fn numbered_rules(members: &str, main: &str) -> Vec<u8> {
    let program = parsed(members, main).expect("it parses");
    let mut execution = program.start(&Settings::default()).expect("it compiles");
    std::iter::from_fn(|| execution.step().ok())
        .map(|rule| program.language().rule(rule))
        .filter(|rule| !rule.silent)
        .filter_map(|rule| rule.citation.strip_prefix("rule ")?.parse().ok())
        .collect()
}

#[test]
fn the_result_of_a_call_is_read_by_the_rule_for_its_place() {
    let members = "int x; void m() {} static Main make() { return new Main(); }";
    let make = [76, 89, 17, 18, 71];
    for (main, after) in [
        ("Main p = make();", &[5, 41][..]),
        ("int n = make().x;", &[10, 8, 41]),
        ("int n = ((Main) make()).x;", &[5, 8, 41]),
        ("make().x = 1;", &[5, 44]),
        ("make().x += 1;", &[5, 45, 8, 57, 44]),
    ] {
        assert_eq!(numbered_rules(members, main), [&make, after].concat(), "{main}");
    }
    assert_eq!(numbered_rules(members, "make().m();"), [&[80][..], &make, &[79, 84, 5]].concat());
}

#[test]
fn java_outside_the_subset_is_named() {
    for (members, main, construct) in [
        ("", "outer: for (;;) break outer;", "label"),
        ("", "do {} while (false);", "`do`"),
        ("", "int n = (int) switch (1) { default -> 1; };", "`switch`"),
        ("", "int n = Math.max(1, 2);", "`Math`"),
        ("", "StringBuilder text;", "`StringBuilder`"),
        ("", "Object part = new Main().new Part();", "qualified `new`"),
        ("int f() { return Main.super.hashCode(); }", "", "qualified `super`"),
        ("} abstract sealed class Coin permits Cent {", "", "`sealed`"),
        ("} non-sealed class Cent {", "", "`non-sealed`"),
        ("", "int n = \"word\".length();", "`length`"),
        ("", "System.err.println();", "`err`"),
        ("", "var n = 1;", "`var`"),
        ("", "new Fault().printStackTrace();", "`printStackTrace`"),
        ("", "new Main().notify();", "`notify`"),
        ("", "Runnable f = () -> {};", "lambda"),
        ("", "Both f = (a, b) -> a;", "lambda"),
        ("", "One f = (int[] a) -> a;", "lambda"),
        ("", "java.util.Arrays.toString(args);", "qualified"),
        ("", "java.util.List<String> list;", "qualified"),
        ("", "java.lang.String[] all;", "qualified"),
        ("", "Object all = (java.lang.Object) args;", "qualified"),
        ("", "Object one = null; boolean same = one == 1;", "unboxing"),
        ("", "final class Local {}", "local class"),
        ("", "record Pair(int a) {}", "`record`"),
        ("record Pair(int a) {}", "", "`record`"),
        ("", "@Deprecated int n;", "annotation"),
        ("", "Object type = int.class;", "class literal"),
        ("", "Object type = Main[].class;", "class literal"),
        ("", "double d = 0x1.8p1;", "hexadecimal"),
        ("", r"int \u0061;", r"`\u`"),
        (
            "} class Local extends Error { public String getLocalizedMessage() { return null; }",
            "",
            "overriding",
        ),
    ] {
        let error = rejection(members, main);
        assert_eq!(error.reason(), "unsupported construct", "{members}{main}");
        assert!(error.message().contains(construct), "{}", error.message());
    }
}

#[test]
fn a_name_that_java_lacks_too_is_a_mistake() {
    for main in [
        "Maths.max(1, 2);",
        "Builder text;",
        "new Main().printStackTrace();",
        "int n = args.size;",
        "int n = args.length();",
        "int n = \"word\".length;",
        "new Object().run();",
        "System.out.printline();",
        "new Error().getMesage();",
    ] {
        assert_eq!(rejection("", main).reason(), "name error", "{main}");
    }
}

#[test]
fn the_parts_of_the_library_that_are_left_out_still_bind_a_program() {
    let fault = |members| format!("}} class Jam extends Error {{ {members}");
    for (members, main, why) in [
        ("void wait() {}".to_owned(), "", "final"),
        ("Object clone() { return this; }".to_owned(), "", "less visible"),
        ("public boolean finalize() { return true; }".to_owned(), "", "result type"),
        ("public Object clone() throws Fault { return this; }".to_owned(), "", "throws more"),
        (fault("public String getCause() { return null; }"), "", "result type"),
        (fault("Jam() { super(null); }"), "", "ambiguous"),
        (String::new(), "new IllegalStateException(null);", "ambiguous"),
        ("} class yield {".to_owned(), "", "name of a class"),
        ("} public class One {} public class Two {".to_owned(), "", "one public class"),
    ] {
        let error = rejection(&members, main);
        assert!(error.message().contains(why), "{members}{main}: {}", error.message());
    }
    let members = "public Main clone() throws CloneNotSupportedException { return this; }
        void wait(int turns) {} int getCause() { return 1; }";
    parsed(members, "new ArithmeticException(null);").unwrap().check().unwrap();
}
