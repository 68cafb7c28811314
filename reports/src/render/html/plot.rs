//! Coverage against programs run, on a logarithmic axis. Coordinates are percentages.

use crate::render::figures::grouped;
use crate::render::{Covered, Report};

pub(super) struct Plot {
    /// The SVG path of each language's curve.
    pub(super) curves: Vec<String>,
    /// The position and label of each power of ten.
    pub(super) ticks: Vec<(f64, String)>,
}

impl Plot {
    pub(super) fn new(report: &Report<'_>) -> Self {
        // A shard's indices run past its own number of programs.
        let firsts = report.languages.iter().flat_map(|language| language.tally.first.values());
        let last = firsts.max().map_or(0, |index| index.saturating_add(1));
        let programs = report.campaign.programs.max(last).max(2);
        let x = |count: u64| 100.0 * (count as f64).ln() / (programs as f64).ln();
        let powers = (0..=programs.ilog10()).map(|exponent| 10_u64.pow(exponent));
        Self {
            curves: report.languages.iter().map(|language| curve(language, x)).collect(),
            ticks: powers.map(|power| (x(power), label(power))).collect(),
        }
    }
}

fn curve(language: &Covered<'_>, x: impl Fn(u64) -> f64) -> String {
    let firsts = language.reachable().filter_map(|rule| language.tally.first.get(rule.name));
    let mut firsts: Vec<u64> = firsts.copied().collect();
    firsts.sort_unstable();
    let reachable = language.share().reachable as f64;
    let mut path = "M0 100".to_owned();
    let mut fired = 0;
    for together in firsts.chunk_by(|a, b| a == b) {
        fired += together.len();
        let y = 100.0 - 100.0 * fired as f64 / reachable;
        path += &format!("H{:.2}V{y:.2}", x(together[0].saturating_add(1)));
    }
    path + "H100"
}

fn label(power: u64) -> String {
    match power {
        ..1_000 => power.to_string(),
        1_000..1_000_000 => format!("{}k", power / 1_000),
        _ => format!("{}M", grouped(power / 1_000_000)),
    }
}
