//! Programs that probe each of the course's static checks, and their order.
//!
//! All are well-formed S-expressions, as the course promises. In a pattern, a capital letter on its
//! own stands for a name, `C` and `D` for those of classes, and `N` for a number.

use fastrand::Rng;

/// Main bodies that do not parse.
const UNPARSABLE: &[&str] = &[
    "(def X N) (X = N) (def Y N) X",
    "(def X N) (X = N)",
    "(def X N) (X + N)",
    "(def X N) (X + (X + X))",
    "(def X N) (if0 X (X = N)) X",
    "(def X N) (while0 N (block (def Y N))) X",
    "(def X N) (block (X = N)) X",
    "(def if0 N) N",
    "(def X N) (class D ()) X",
    "(def X N) (new C X)",
];

/// Classes that fail each later check, in the order of the checks.
const FAULTY_CLASSES: [&[&str]; 3] = [
    &["(class C (F)) (class C (G))"],
    &[
        "(class D (F G F))",
        "(class D () (method M () N) (method M (X) X))",
        "(class D () (method M (X Y X) Y))",
    ],
    &[
        "(class E () (method M (X) Y))",
        "(class E (F) (method M () F))",
        "(class E () (method M (X) X) (method P () X))",
    ],
];

/// Programs that use a name outside its scope.
const UNDECLARED: &[&str] = &[
    "(def X X) N",
    "(def X N) (Y = X) X",
    "(def X N) (if0 0.0 (block (def Y N) (X = Y)) (X = N)) Y",
    "(def X N) (if0 0.0 (X = N) (X = Y)) X",
    "(class C () (method M () X)) (def X N) X",
    "(class C ()) (def X (new C ())) this",
    "(class C ()) (new D ())",
    "(class C ()) (def X (new C ())) (X isa D)",
    "(class C () (method M (X) X)) (def X (new C ())) (X --> M (Y))",
];

/// Valid programs that a check which is too eager rejects.
const NEAR_MISSES: &[&str] = &[
    "(class C (F) (method F (F) F)) (def X N) (def Y (new C (X))) (Y --> F (X))",
    "(class C (F) (method M (X) X)) (class D (F) (method M (X) X)) (def X N) (def X (X + X)) X",
    "(class C () (method M () (new D ()))) (class D ()) (def X (new C ())) (X --> M ())",
    "(class C () (method M () (this --> G))) N",
];

pub(super) fn programs(seed: u64) -> Vec<String> {
    let mut random = Rng::with_seed(seed);
    let mut patterns: Vec<String> = Vec::new();
    patterns.extend(UNPARSABLE.iter().map(|body| format!("(class C (F)) {body}")));
    patterns.extend(FAULTY_CLASSES.concat().iter().map(|classes| format!("{classes} N")));
    patterns.extend(UNDECLARED.iter().chain(NEAR_MISSES).map(|&program| program.to_owned()));
    // For each two checks, the fault of the later one comes first in the text.
    let mut any = |patterns: &[&'static str]| patterns[random.usize(..patterns.len())];
    for (check, later) in FAULTY_CLASSES.iter().enumerate() {
        patterns.push(format!("{} {}", any(later), any(UNPARSABLE)));
        for earlier in &FAULTY_CLASSES[..check] {
            patterns.push(format!("{} {} N", any(later), any(earlier)));
        }
    }
    patterns.iter().map(|pattern| spelled(pattern, &mut random)).collect()
}

fn spelled(pattern: &str, random: &mut Rng) -> String {
    let mut classes = ["Point", "Node", "Cell", "Pair", "Shape", "Stack"];
    let mut names = ["a", "b", "x", "y", "n", "next", "size", "left", "total", "get"];
    random.shuffle(&mut classes);
    random.shuffle(&mut names);
    let mut text = String::from("(");
    for letter in pattern.chars() {
        match (letter, "CDE".find(letter), "XYFGMP".find(letter)) {
            ('N', ..) => text += &format!("{}.0", random.u8(1..100)),
            (_, Some(class), _) => text += classes[class],
            (_, _, Some(name)) => text += names[name],
            _ => text.push(letter),
        }
    }
    text + ")\n"
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    #[test]
    fn each_check_decides_its_share_of_the_programs() {
        let class = lockstep_oracle::language("class").expect("a known language");
        for seed in 0..20 {
            let mut answers = BTreeMap::new();
            for text in super::programs(seed) {
                let checked = class.parse(&text).and_then(|program| program.check());
                *answers.entry(checked.map_or_else(|it| it.reason(), |()| "valid")).or_insert(0) +=
                    1;
            }
            let expected = [
                ("syntax error", 10 + 3),
                ("duplicate class name", 1 + 2),
                ("duplicate method, field, or parameter name", 3 + 1),
                ("undeclared variable error", 3 + 9),
                ("valid", 4),
            ];
            assert_eq!(answers, BTreeMap::from(expected), "seed {seed}");
        }
    }
}
