//! JUnit XML: a suite for the verdict, and for each language one with a case for each rule and one
//! with a case for each static rule.

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use super::figures::counted;
use super::{Covered, Report, Rule};
use crate::campaign::{Finding, FindingKind};
use crate::escape::{clipped, one_line, printable};

const PROGRAM_BYTES: usize = 4_000;

impl Report<'_> {
    /// JUnit XML, which holds a failure or an error exactly when the report has not
    /// [`passed`](Self::passed). A gap is a skipped case.
    pub fn junit(&self) -> String {
        let mut report = quick_junit::Report::new("lockstep");
        report.add_test_suite(suite("campaign", self.verdict_cases()));
        for language in &self.languages {
            let cases = language.table.rules.iter().map(|rule| self.rule_case(language, rule));
            report.add_test_suite(suite(language.table.id, cases.collect()));
        }
        for language in self.languages.iter().filter(|language| !language.statics().is_empty()) {
            let name = format!("{}.static", language.table.id);
            let cases = language.statics().into_iter().map(|counted| static_case(&name, counted));
            report.add_test_suite(suite(&name, cases.collect()));
        }
        report.to_string().expect("writing to memory succeeds")
    }

    fn verdict_cases(&self) -> Vec<TestCase> {
        let mut cases: Vec<_> = (1..).zip(&self.campaign.findings).map(finding_case).collect();
        if cases.is_empty() {
            cases.push(TestCase::new("no findings", TestCaseStatus::success()));
        }
        if let Some(least) = self.fail_under {
            let status = self.shortfall().map_or_else(TestCaseStatus::success, |shortfall| {
                let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
                status.set_message(shortfall);
                status
            });
            cases.push(TestCase::new(format!("rule coverage is at least {least}%"), status));
        }
        cases
    }

    fn rule_case(&self, language: &Covered<'_>, rule: &Rule) -> TestCase {
        let count = language.count(rule);
        let mut status = TestCaseStatus::success();
        let (caption, example) = if count > 0 {
            let caption = format!("Fired {}. The smallest program:", counted(count, "time"));
            // A generated program is kept as it was found, which is too long to be worth reading.
            (caption, language.tally.smallest.get(rule.name).filter(|_| !self.is_generated()))
        } else {
            status = TestCaseStatus::skipped();
            status.set_message(match rule.unreachable {
                Some(reason) => format!("unreachable: {reason}"),
                None => format!("never fired: {}", rule.statement),
            });
            ("A program that fires it:".to_owned(), self.closer(language, rule))
        };
        let mut case = TestCase::new(format!("{}/{}", language.table.id, rule.name), status);
        if let Some(example) = example {
            let file = example.file.as_deref().unwrap_or_default();
            let text = format!("{caption} {file}\n{}", clipped(&example.text, PROGRAM_BYTES));
            case.set_system_out(xml(&text));
        }
        case
    }
}

fn static_case(suite: &str, (rule, count): (&Rule, u64)) -> TestCase {
    let mut status = TestCaseStatus::success();
    if count == 0 {
        status = TestCaseStatus::skipped();
        status.set_message(format!("never rejected a program: {}", rule.statement));
    }
    let mut case = TestCase::new(format!("{suite}/{}", rule.name), status);
    case.set_system_out(format!("Rejected {}.", counted(count, "program")));
    case
}

fn finding_case((number, finding): (usize, &Finding)) -> TestCase {
    let mut status = TestCaseStatus::non_success(match finding.kind {
        FindingKind::Crash => NonSuccessKind::Error,
        _ => NonSuccessKind::Failure,
    });
    status.set_type(finding.kind.name());
    status.set_message(xml(&one_line(&finding.message)));
    status.set_description(xml(&finding.details(PROGRAM_BYTES)));
    TestCase::new(xml(&format!("finding {number}: {}", finding.title())), status)
}

fn suite(name: &str, mut cases: Vec<TestCase>) -> TestSuite {
    for case in &mut cases {
        case.set_classname(format!("lockstep.{name}"));
    }
    let mut suite = TestSuite::new(name);
    suite.add_test_cases(cases);
    suite
}

/// The XML writer would drop tabs and control characters without a trace.
fn xml(text: &str) -> String {
    printable(text).replace('\t', "    ")
}
