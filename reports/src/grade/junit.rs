//! A grade as JUnit XML: a suite for each topic.

use std::time::Duration;

use quick_junit::{NonSuccessKind, Report, SerializeError, TestCase, TestCaseStatus, TestSuite};

use super::{Grade, Test, Verdict};
use crate::escape::printable;

impl Grade {
    /// A wrong answer or step is a `failure`; any other way to fail is an `error`.
    pub fn junit(&self) -> Result<String, SerializeError> {
        let mut report = Report::new(format!("lockstep grade {}", self.language));
        report.set_time(Duration::from_secs_f64(self.timing.seconds));
        for topic in &self.topics {
            let mut suite = TestSuite::new(&*printable(&topic.name));
            suite.add_test_cases(self.tests.iter().filter(|it| it.topic == topic.name).map(case));
            report.add_test_suite(suite);
        }
        report.to_string()
    }
}

fn case(test: &Test) -> TestCase {
    let mut status = match test.verdict {
        Verdict::Passed => TestCaseStatus::success(),
        Verdict::WrongAnswer | Verdict::WrongStep => {
            TestCaseStatus::non_success(NonSuccessKind::Failure)
        }
        _ => TestCaseStatus::non_success(NonSuccessKind::Error),
    };
    status.set_type(test.verdict.name());
    if let Some(failure) = &test.failure {
        status.set_message(&*printable(&failure.message)).set_description(failure.to_string());
    }
    let mut case = TestCase::new(&*printable(&test.name), status);
    case.set_classname(&*printable(&test.topic)).set_time(Duration::from_secs_f64(test.seconds));
    case
}
