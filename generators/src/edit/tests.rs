//! What edits make of a language that Lockstep does not know, of its own, and of rubbish.

use std::collections::BTreeSet;

use arbitrary::Unstructured;
use lockstep_oracle::languages;

use super::{Draft, edit};
use crate::{Generator, Options};

/// A text with a space between each two tokens.
fn spaced(text: &str) -> Draft {
    let place = |word: &str| word.as_ptr() as usize - text.as_ptr() as usize;
    Draft::new(text, text.split(' ').map(|word| place(word)..place(word) + word.len()))
}

fn edits<'d>(draft: &'d Draft, donor: &'d Draft, count: u64) -> impl Iterator<Item = String> + 'd {
    (0..count).filter_map(move |seed| {
        let mut bytes = [0; 96];
        fastrand::Rng::with_seed(seed).fill(&mut bytes);
        edit(draft, donor, Unstructured::new(&bytes))
    })
}

#[test]
fn every_kind_of_change_is_made_with_no_grammar() {
    let (draft, donor) = (spaced("put ( a + 7 , b ) ; end ;"), spaced("loop { put ( c * d ) ; }"));
    let words = |text: String| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let made: BTreeSet<String> = edits(&draft, &donor, 20_000).map(words).collect();
    for wanted in [
        "put ( a * 7 , b ) ; end ;",
        "put ( b + 7 , b ) ; end ;",
        "put ( a + 2147483648 , b ) ; end ;",
        "put ( a + -7 , b ) ; end ;",
        "put ( a + 7 ) ; end ;",
        "put ( a + 7 , b , b ) ; end ;",
        "put ( b , a + 7 ) ; end ;",
        "put ( 7 + a , b ) ; end ;",
        "put ( c * d , b ) ; end ;",
        "end ; put ( a + 7 , b ) ;",
        "put ( a + 7 , b ) ; put ( c * d ) ; end ;",
        "put ( a + 7 , b ) ; loop { end ; }",
    ] {
        assert!(made.contains(wanted), "no edit gives {wanted}");
    }
}

#[test]
fn edits_often_parse_in_every_language() {
    for language in languages() {
        let options = Options { languages: vec![language], size: 120, ..Options::default() };
        let generator = Generator::new(&options);
        let lowered = (0..20).filter_map(|index| generator.sample(1, index).lower(language));
        let drafts: Vec<Draft> =
            lowered.map(|it| Draft::of(&language.parse(it.text()).expect("it parses"))).collect();
        let texts: Vec<String> =
            drafts.windows(2).flat_map(|it| edits(&it[0], &it[1], 30)).collect();
        let parsed = texts.iter().filter(|text| language.parse(text).is_ok()).count();
        assert!(parsed * 3 > texts.len(), "{}: {parsed} of {}", language.id(), texts.len());
    }
}

#[test]
fn any_text_and_any_ranges_will_do() {
    let texts =
        ["", ") ] é ( \" , ; -", "{ { { 1. '", ", , 340282366920938463463374607431768211455"];
    for text in texts {
        let broken = Draft::new(text, [0..0, 5..6, 2..3, 0..99]);
        for draft in [spaced(text), broken] {
            let longest = edits(&draft, &draft, 2_000).map(|it| it.len()).max().unwrap_or(0);
            assert!(longest <= 3 * text.len() + 30, "{text:?} grew to {longest} bytes");
        }
    }
}
