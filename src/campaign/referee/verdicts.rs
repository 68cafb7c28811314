//! `check` against `javac`, both ways, on edited programs that are compiled and not run.

use std::cell::Cell;

use lockstep_oracle::{Diagnostic, Outcome, Program};
use lockstep_reports::campaign::{Campaign, Finding, FindingKind, Side};

use super::{JVM_ATTEMPTS, LOCAL_ATTEMPTS, MARK, Referee, sort};
use crate::campaign::ledger::file;
use crate::campaign::trial::Failure;
use crate::panics::catch;
use crate::programs::{Draw, Programs, Standing};

/// What the cause of such a finding has after [`MARK`].
const ONLY: &str = "only ";

pub(super) fn found(finding: &Finding) -> bool {
    finding.cause.contains(&format!("{MARK}{ONLY}"))
}

/// A text of the program with this index, and why `check` refuses it, if it does.
struct Checked {
    index: u64,
    text: String,
    error: Option<Diagnostic>,
}

impl Checked {
    /// `None` for a text that `check` does not claim to judge.
    fn of(index: u64, text: String) -> Option<Self> {
        let error = Standing::of(&Referee::language().parse(&text)).error().cloned();
        // That rule comes last, and is the launcher's: `javac` asks for no `main`.
        let error = error.filter(|it| it.rule().is_none_or(|rule| rule.name != "main-method"));
        let reason = error.as_ref().map(Diagnostic::reason);
        let is_open = matches!(reason, Some(Diagnostic::LIMIT | Diagnostic::UNSUPPORTED));
        (!is_open).then_some(Self { index, text, error })
    }

    /// The finding, if `javac` with its `refusal` does not agree.
    fn against(&self, refusal: Option<String>) -> Option<Finding> {
        let java = Referee::language();
        let (kind, detail, message) = match (&self.error, &refusal) {
            (None, Some(error)) => (
                FindingKind::IllTyped,
                format!("javac rejects, {}", sort(error)),
                format!("`check` accepts a program that javac rejects: {error}"),
            ),
            (Some(error), None) => (
                FindingKind::Disagreement,
                format!("check rejects, {}", error.rule().map_or(error.reason(), |it| it.name)),
                format!("`check` rejects a program that javac accepts: {error}"),
            ),
            _ => return None,
        };
        let cause = format!("{}: {}{MARK}{ONLY}{detail}", java.id(), kind.name());
        let mut finding = Finding::new(kind, java.id(), cause, self.index);
        finding.message = message;
        finding.expected = "the verdict of javac".to_owned();
        finding.tokens = java.tokens(&self.text).map_or(0, |tokens| tokens.len() as u64);
        let ours = self.error.as_ref().map(Diagnostic::to_string);
        finding.sides.extend([(java.id(), ours), ("jvm", refusal)].map(|(name, error)| {
            let mut side = Side::new(name, java.extension(), self.text.clone());
            let outcome = if error.is_some() { Outcome::Rejected } else { Outcome::Value };
            (side.outcome, side.message) = (outcome.name().to_owned(), error);
            side
        }));
        Some(finding)
    }
}

/// A program's variants, and the program itself if it is edited and has not been run.
fn texts(index: u64, draw: &Draw, is_run: bool, programs: &Programs) -> Vec<Checked> {
    let java = Referee::language();
    let own = draw.text(java).filter(|_| !is_run && !matches!(draw, Draw::Generated(_)));
    let variants = draw.program(java).map(|it| programs.variants(index, &it)).unwrap_or_default();
    own.into_iter().chain(variants).filter_map(|text| Checked::of(index, text)).collect()
}

impl Referee {
    pub(super) fn compare_verdicts(
        &self,
        draws: &[(u64, Draw)],
        is_run: impl Fn(u64) -> bool,
        programs: &Programs,
        campaign: &mut Campaign,
    ) {
        let (id, mut all) = (Self::language().id(), Vec::new());
        for &(index, ref draw) in draws {
            match catch(|| texts(index, draw, is_run(index), programs)) {
                Ok(texts) => all.extend(texts),
                Err(panic) => file(campaign, Failure::crash(id, &panic), id, index),
            }
        }
        // `javac` starts again after each round of errors, so the valid ones are spared those.
        let (valid, invalid): (Vec<_>, _) = all.into_iter().partition(|it| it.error.is_none());
        for batch in [valid, invalid] {
            let refusals = self.compile(&batch);
            campaign.verdicts += refusals.len() as u64;
            let findings = batch.iter().zip(refusals).filter_map(|(it, theirs)| it.against(theirs));
            findings.for_each(|finding| campaign.add_finding(finding));
        }
    }

    fn compile(&self, batch: &[Checked]) -> Vec<Option<String>> {
        self.ask(|jvm| jvm.compile_batch(&Vec::from_iter(batch.iter().map(|it| it.text.as_str()))))
    }

    /// Shrinks the finding's text, if that parses.
    pub(super) fn show_verdicts(&self, finding: &mut Finding) -> Option<()> {
        let java = Self::language();
        let again = |text: String| {
            let checked = [Checked::of(finding.index, text)?];
            checked[0].against(self.compile(&checked).pop()?).filter(|it| it.cause == finding.cause)
        };
        // Most candidates change the verdict of `check`, and those need no JVM.
        let ours = |program: &Program| program.verdict(None).static_rule;
        let draw = Draw::Edited(java, finding.culprit()?.program.clone());
        let wanted = ours(&draw.program(java)?);
        let asked = Cell::new(0);
        let may_ask = || asked.replace(asked.get() + 1) < JVM_ATTEMPTS;
        let is_alike =
            |it: &Program| ours(it) == wanted && may_ask() && again(it.text().to_owned()).is_some();
        let small = draw.minimise(java, LOCAL_ATTEMPTS, is_alike)?;
        let small = again(small.print()).or_else(|| again(small.text().to_owned()))?;
        (finding.tokens, finding.message, finding.sides) =
            (small.tokens, small.message, small.sides);
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::Checked;

    #[test]
    fn a_difference_either_way_is_a_finding() {
        let cause = |members: &str, refusal: Option<&str>| {
            let checked = Checked::of(0, format!("class A {{ {members} }}"))?;
            checked.against(refusal.map(str::to_owned)).map(|finding| finding.cause)
        };
        let refusal = Some("incompatible types: A is no int");
        assert!(cause("int x;", refusal).unwrap().ends_with("javac rejects, incompatible types"));
        assert!(cause("int x = y;", None).unwrap().ends_with("check rejects, variable-declared"));
        assert!(cause("int;", None).unwrap().ends_with("check rejects, syntax error"));
        for (members, refusal) in [("int x;", None), ("int x = y;", refusal), ("long x;", None)] {
            assert_eq!(cause(members, refusal), None, "{members}");
        }
    }
}
