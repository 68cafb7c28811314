//! However programs are split up and joined, the document is the same.

use super::*;

/// The result of program `index` alone. Sizes and causes repeat, so that there are ties to break.
fn program(index: u64) -> Campaign {
    let mut campaign = Campaign::new(1, Options::default());
    campaign.programs = 1;
    campaign.compared = index % 2;
    let (rule, tokens) = (format!("rule-{}", index % 5), 10 + index * 7 % 3);
    let tally = campaign.languages.entry(format!("language-{}", index % 2)).or_default();
    (tally.runs, tally.steps, tally.tokens) = (1, index, tokens);
    tally.outcomes.insert("value".into(), 1);
    tally.rules.insert(rule.clone(), index + 1);
    tally.pairs.insert(rule.clone(), BTreeSet::from([format!("rule-{}", index % 3)]));
    tally.first.insert(rule.clone(), index);
    let example = Example::new(index, format!("program {index}"), tokens);
    tally.cases.insert(&rule, format!("case-{}", index / 30), 1, &example);
    tally.cases.gaps.insert(rule.clone(), (0..3).map(|case| format!("case-{case}")).collect());
    tally.smallest.insert(rule, example);
    campaign.gaps = (0..6).map(|rule| Gap::new("language-0", &format!("rule-{rule}"))).collect();
    if index % 7 == 3 {
        let cause = format!("cause-{}", index % 3);
        let mut finding = Finding::new(FindingKind::Crash, "language-0", cause, index);
        finding.sides.push(Side::new("language-0", "txt", format!("program {index}")));
        campaign.add_finding(finding);
    }
    campaign.settle();
    campaign
}

fn joined(parts: impl Iterator<Item = Campaign>) -> Campaign {
    let mut all = Campaign::new(1, Options::default());
    parts.for_each(|part| all.absorb(part));
    all
}

#[test]
fn order_and_grouping_do_not_matter() {
    let whole = joined((0..60).map(program)).to_json();
    for of in 2..9 {
        let shard = |index| {
            let mut shard = joined((0..60).rev().filter(|i| i % of + 1 == index).map(program));
            shard.shards = Shards::one(index, of);
            (index.to_string(), Campaign::from_json(&shard.to_json()).unwrap())
        };
        let early = merge((2..=of).rev().map(shard).collect(), Missing::Allow).unwrap();
        let merged = merge(vec![("early".into(), early), shard(1)], Missing::Refuse).unwrap();
        assert_eq!(merged.to_json(), whole, "{of} shards");
    }
}

#[test]
fn the_least_program_stands_for_the_rest() {
    let whole = joined((0..60).rev().map(program));
    let tally = &whole.languages["language-0"];
    assert_eq!((tally.runs, tally.mean_tokens), (30, 11.0));
    assert_eq!((tally.first["rule-2"], tally.smallest["rule-2"].index), (2, 12));
    assert_eq!(whole.gaps, [Gap::new("language-0", "rule-5")]);
    let findings: Vec<_> = whole.findings.iter().map(|f| (f.index, f.count, &*f.file)).collect();
    let files = [1, 2, 3].map(|number| format!("findings/{number}/language-0.txt"));
    assert_eq!(findings, [(3, 3, &*files[0]), (10, 3, &*files[1]), (17, 3, &*files[2])]);
}

#[test]
fn a_case_keeps_its_least_witness_and_no_other() {
    let whole = joined((0..60).rev().map(program));
    let cases = &whole.languages["language-0"].cases;
    assert_eq!(cases.reached["rule-2"]["case-0"], Reach { programs: 3, witness: 12 });
    assert_eq!(cases.reached["rule-2"]["case-1"], Reach { programs: 3, witness: 42 });
    assert_eq!(cases.gaps["rule-2"], BTreeSet::from(["case-2".to_owned()]));
    assert!(cases.witnesses.keys().copied().eq((0..60).step_by(6)));
}

#[test]
fn a_gap_keeps_the_program_that_closes_it() {
    let mut campaign = program(0);
    campaign.gaps[0].closed_by = Some(Example::new(9, "closer".into(), 1));
    let gaps = campaign.gaps.clone();
    campaign.absorb(program(0));
    assert_eq!(campaign.gaps, gaps);
}
