//! Asides on their own, against the oracle.

use lockstep_oracle::{Language, Outcome, Program, Settings};

use super::Aside;
use crate::lower::Audience;

fn java() -> &'static Language {
    lockstep_oracle::language("typol-java").expect("a known language")
}

fn programs(audience: Audience) -> impl Iterator<Item = (Program, Aside)> {
    let mut random = fastrand::Rng::with_seed(1);
    std::iter::repeat_with(move || {
        let aside = Aside::new(random.u64(..), audience, 0, false);
        let Aside { statement, classes, .. } = &aside;
        let text =
            format!("class Main{{public static void main(String[] args){statement}}}{classes}");
        let program =
            java().parse(&text).unwrap_or_else(|error| panic!("{}", error.render("aside", &text)));
        (program, aside)
    })
}

#[test]
fn an_aside_prints_what_its_model_says() {
    for (quirks, graded) in [(false, false), (false, true), (true, false)] {
        for (program, aside) in
            programs(Audience { quirks, graded, ..Audience::default() }).take(600)
        {
            assert!(program.check().is_ok(), "{:?}\n{}", program.check(), program.print());
            assert!(quirks || !aside.departs);
            if aside.departs {
                continue;
            }
            let result = program.run(&Settings::default());
            let found = (result.outcome, &result.output, result.unspecified.len());
            assert_eq!(found, (Outcome::Value, &aside.output, 0), "{}", program.print());
            assert!(!graded || aside.output.is_ascii());
        }
    }
}

#[test]
fn asides_print_something_and_stay_short() {
    let drawn: Vec<_> = programs(Audience::default()).take(300).collect();
    assert!(drawn.iter().filter(|(_, aside)| aside.output.is_empty()).count() < 15);
    assert!(drawn.iter().filter(|(program, _)| program.tokens() > 500).count() < 15);
}
