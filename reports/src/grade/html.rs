//! A grade as one self-contained page.

use askama::Template;

use super::{Grade, Test, Topic, Verdict, points};
use crate::escape::printable;

#[derive(Template)]
#[template(path = "grade.html")]
struct Page<'g> {
    grade: &'g Grade,
}

impl Page<'_> {
    const STYLE: &'static str = include_str!("../../assets/base.css");

    fn tests_of(&self, topic: &Topic) -> Vec<&Test> {
        self.grade.tests.iter().filter(|test| test.topic == topic.name).collect()
    }

    fn rounded(&self, score: &f64) -> f64 {
        points(*score)
    }

    fn tone(&self, verdict: &Verdict) -> &'static str {
        match verdict {
            Verdict::Passed => "good",
            Verdict::WrongAnswer | Verdict::WrongStep => "bad",
            _ => "warn",
        }
    }
}

impl Grade {
    /// A page that needs no script and no network.
    pub fn html(&self) -> Result<String, std::fmt::Error> {
        let page = Page { grade: self }.render().map_err(|_| std::fmt::Error)?;
        Ok(printable(&page).into_owned())
    }
}
