//! What the manual promises of every program that is sent to a submission.

use lockstep_oracle::Program;

use crate::lower::lowering;

/// Whether a program keeps the promises that its language's course makes of its own tests, such as
/// short names or brackets around operands. Right interpreters rely on them.
pub fn keeps_promises(program: &Program) -> bool {
    let Some(lowering) = lowering(program.language()) else { return true };
    lowering.keeps_promises(program, &words(program))
}

/// The program's tokens.
pub(crate) fn words(program: &Program) -> Vec<&str> {
    let spans = program.language().tokens(program.text()).unwrap_or_default();
    spans.into_iter().map(|span| &program.text()[span.range()]).collect()
}

#[cfg(test)]
mod tests {
    use lockstep_oracle::{language, languages};

    use super::keeps_promises;
    use crate::{Generator, Options, laid_out};

    #[test]
    fn programs_for_submissions_keep_them_when_laid_out() {
        for language in languages() {
            let options = Options { languages: vec![language], graded: true, ..Options::default() };
            let generator = Generator::new(&options);
            for lowered in (0..300).filter_map(|index| generator.sample(1, index).lower(language)) {
                let program = language.parse(lowered.text()).expect("it parses");
                let program = laid_out(&program).expect("it has a layout");
                assert!(keeps_promises(&program), "{}", program.text());
            }
        }
    }

    #[test]
    fn each_promise_can_be_broken() {
        let keeps = |id, text: &str| {
            keeps_promises(&language(id).expect("a known language").parse(text).expect("it parses"))
        };
        assert!(keeps("class", "((def xY -1000.0) xY)"));
        for broken in ["((def x1 1.0) x1)", "(3)", "(1000.5)", "(1e2)", "(.5)", "[1.0]"] {
            assert!(!keeps("class", broken), "{broken}");
        }

        let main = |body| format!("class Main extends Object {{ # void main() {{ {body} }} }}");
        assert!(keeps("corejava", &main("{ (int x) x = (1 - -2) * x; new Main(x) }")));
        for broken in ["1 + 2 * 3", "new Main(1)", "{ (int x) { (int x) x } }", "@1"] {
            assert!(!keeps("corejava", &main(broken)), "{broken}");
        }

        let main = "class Main { public static void main(String[] a) {} }";
        assert!(keeps("typol-java", &format!("{main} class A {{}}")));
        assert!(!keeps("typol-java", &format!("class A {{}} {main}")));
        assert!(!keeps("typol-java", &main.replace("public", "")));
    }
}
