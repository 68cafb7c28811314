//! Too much input, too much output, and nowhere to put it.

use lockstep_oracle::limits;

use crate::support::{ENDLESS, Scratch};
#[cfg(unix)]
use crate::support::{Finished, THREE};

#[test]
fn a_huge_file_is_refused() {
    let scratch = Scratch::with(&[("a.ss", &" ".repeat(limits::PROGRAM_BYTES + 1))]);
    scratch.run("run a.ss").exits(2).says("limit of 16 MiB");
}

#[test]
fn deep_json_is_refused() {
    let scratch = Scratch::with(&[("deep.json", &"[".repeat(100_000))]);
    scratch.run("run deep.json --lang class").exits(1).says("limit exceeded");
}

const KOOL: &str = "class Main { Main o; int f(int n) { return f(n) + 1; }
    void Main() { int x = 0; o = this; BODY } }";
const JAVA: &str = "class Main { Main o = this; static int f(int n) { return f(n) + 1; }
    public static void main(String[] args) { int x = 0; boolean b = true; BODY } }";
const COREJAVA: &str = "class A extends Object { # int f() { this.f() + 1 } };
    class Main extends Object { # void main() { (A a) { (bool b) BODY; () } } }";
const SCALA: &str = "class A { var o: A; f(): Int { 1 + call this.f() } } BODY";

/// A folder with one program that has this body, and that program's name.
fn program(extension: &str, body: &str) -> (Scratch, String) {
    let frame = match extension {
        "kool" => KOOL,
        "java" => JAVA,
        "cj" => COREJAVA,
        "sc" => SCALA,
        _ => "((class A () (method f () (def r (this --> f ())) r)) (def x 0.0) BODY)",
    };
    let name = format!("a.{extension}");
    (Scratch::with(&[(&name, &frame.replace("BODY", body))]), name)
}

/// Bodies that nest by one level for each copy of their parts between `«` and `»`.
const NESTS: [(&str, &str); 24] = [
    ("ss", "«(if0 x (x = x) »(x = x)«)» x"),
    ("cj", "«(»1«)»"),
    ("cj", "«{»1«}»"),
    ("cj", "«1 + »1"),
    ("cj", "«!»true"),
    ("kool", "x = «(»1«)»;"),
    ("kool", "«{»«}»"),
    ("kool", "x = «1 + »1;"),
    ("kool", "x = «- »1;"),
    ("kool", "«x = »1;"),
    ("kool", "int«[]» y;"),
    ("kool", "this«.o»;"),
    ("sc", "«(»1«)»"),
    ("sc", "«{»1«}»"),
    ("sc", "«1 + »1"),
    ("sc", "«!»true"),
    ("sc", "«fun() {»1«}»"),
    ("sc", "var y: «(): »Int; 1"),
    ("java", "x = «(»1«)»;"),
    ("java", "«{»«}»"),
    ("java", "x = «x + »1;"),
    ("java", "b = «!»b;"),
    ("java", "x = «b ? 1 : »1;"),
    ("java", "Main m = new Main()«.o»;"),
];

fn expand(body: &str, copies: usize) -> String {
    let parts = body.split(['«', '»']).zip([1, copies].into_iter().cycle());
    parts.map(|(part, copies)| part.repeat(copies)).collect()
}

#[test]
fn every_way_of_nesting_is_refused_past_the_limit() {
    for (extension, body) in NESTS {
        let (scratch, name) = program(extension, &expand(body, 100_000));
        scratch.run(&format!("run {name}")).exits(1).says("nests more than");
    }
}

#[test]
fn every_way_of_nesting_works_just_under_the_limit() {
    for (extension, body) in NESTS {
        let (scratch, name) = program(extension, &expand(body, limits::NESTING - 15));
        for command in ["run", "check", "search"] {
            scratch.run(&format!("{command} {name}")).exits(0);
        }
        let trace = scratch.run(&format!("trace {name} --json --fuel 2"));
        assert!(matches!(trace.code, Some(0 | 1)), "{body}: {}", trace.stderr);
        trace.shows("\"outcome\":");
    }
}

#[test]
fn deep_hierarchies_run_or_are_refused() {
    let run = |extension: &str, members: &str, frame: &str| {
        let class = |n: usize| format!("class C{} extends C{n} {{{members}}}\n", n + 1);
        let classes: String = (0..20_000).map(class).collect();
        let name = format!("a.{extension}");
        Scratch::with(&[(&name, &(classes + frame))]).run(&format!("run {name}"))
    };
    let corejava = COREJAVA.replace("BODY", "new C20000()");
    run("cj", "#", &format!("class C0 extends Object {{#}} {corejava}")).exits(0);
    let kool = KOOL.replace("BODY", "new C20000();");
    run("kool", "int f;", &format!("class C0 {{ void C20000() {{}} }} {kool}")).exits(0);
    run("sc", "", "class C0 {} new C20000(); 1").exits(0);
    run("java", "", &format!("class C0 {{}} {}", JAVA.replace("BODY", "")))
        .exits(1)
        .says("more than 2000 superclasses");
}

#[test]
fn a_program_of_too_many_tokens_is_refused() {
    let (scratch, name) = program("java", &";".repeat(limits::TOKENS));
    scratch.run(&format!("run {name}")).exits(1).says("more than 2000000 tokens");
}

#[test]
fn runaway_programs_are_out_of_fuel() {
    let runaways = [
        ("ss", "(x = (new A ())) (x --> f ())", "steps"),
        ("ss", "(while0 x (x = x)) x", "steps"),
        ("cj", "a = new A(); a.f()", "steps"),
        ("cj", "b = true; while b { () }", "steps"),
        ("kool", "f(0);", "steps"),
        ("kool", "while (true) { print(x); }", "steps"),
        ("kool", "int a[2000000000];", "memory"),
        ("sc", "call new A().f()", "steps"),
        ("sc", "while (true) skip", "steps"),
        ("java", "f(0);", "steps"),
        ("java", "while (b) System.out.print(x);", "steps"),
        ("java", "int[] a = new int[2000000000];", "memory"),
    ];
    for (extension, body, reason) in runaways {
        let (scratch, name) = program(extension, body);
        let ending = format!("out-of-fuel ({reason})");
        scratch.run(&format!("run {name} --fuel 100000")).exits(1).says(&ending);
    }
}

#[test]
fn a_trace_stops_at_its_size_limit() {
    let scratch = Scratch::with(&[("a.ss", ENDLESS)]);
    for flags in ["", "--json", "--states none"] {
        let trace = scratch.run(&format!("trace a.ss --max-size 1 {flags}"));
        assert!(trace.exits(2).says("limit of 1 MiB").stdout.len() <= (1 << 20) + 200);
    }
}

#[cfg(unix)]
const WRITERS: [&str; 8] = [
    "run a.ss",
    "run a.ss --json",
    "check a.ss",
    "trace a.ss",
    "search a.ss",
    "test a.ss",
    "rules class",
    "completions bash",
];

#[test]
#[cfg(unix)]
fn a_closed_pipe_is_a_plain_error() {
    use std::net::Shutdown;
    use std::os::fd::OwnedFd;
    use std::os::unix::net::UnixStream;

    let scratch = Scratch::with(&[("a.ss", THREE)]);
    for arguments in WRITERS {
        // Shut down and not just closed: a child of another test may briefly hold a copy.
        let (writer, _reader) = UnixStream::pair().unwrap();
        writer.shutdown(Shutdown::Write).unwrap();
        let finished = Finished::of(scratch.command(arguments).stdout(OwnedFd::from(writer)));
        finished.exits(2).says("cannot write to standard output");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_a_plain_error() {
    let scratch = Scratch::with(&[("a.ss", THREE)]);
    let full = || std::fs::File::options().write(true).open("/dev/full").unwrap();
    for arguments in WRITERS {
        Finished::of(scratch.command(arguments).stdout(full())).exits(2).says("No space left");
    }
    Finished::of(scratch.command("run missing.ss").stderr(full())).exits(2);
}

/// Builds two rings of objects, of 20,001 and 20,002, and then does what follows with `a` and `b`.
fn two_rings(rest: &str) -> String {
    format!(
        "((class Node (next)
           (method ring (size)
            (def last this) (def less -1.0) (def more 0.0)
            (while0 more (block (last = (new Node (last))) (size = (size + less))
                                (if0 size (more = 1.0) (more = 0.0))))
            (this --> next = last)
            this))
          (def zero 0.0) (def m 20000.0) (def n 20001.0)
          (def a (new Node (zero))) (def b (new Node (zero)))
          (a = (a --> ring (m))) (b = (b --> ring (n)))
          {rest})"
    )
}

#[test]
fn fuel_bounds_the_work_of_comparing_large_objects() {
    let scratch = Scratch::new();
    scratch.run_with_stdin("run --lang class -", two_rings("(a == b)")).exits(0).prints("0.0\n");
    let endless = two_rings("(while0 (a == b) (a = a)) a");
    let result = scratch.run_with_stdin("run --lang class --fuel 5000000 --json -", endless).json();
    assert_eq!((&result["outcome"], &result["reason"]), (&"out-of-fuel".into(), &"work".into()));
}
