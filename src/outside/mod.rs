//! Other people's commands: starting them, asking them about programs, and judging what they print.
//!
//! An [`Exam`] says what is asked and which programs are fair. A [`Runner`] puts each [`Question`]
//! to a command in the sandbox, and gives an [`Attempt`] with the verdict. `fuzz` and `grade` both
//! work this way, and `--jvm` shares the [`Process`] at the bottom.

mod attempt;
mod build;
mod exam;
mod hints;
mod judge;
mod patience;
mod process;
pub(crate) mod quote;
mod runner;
pub(crate) mod sandbox;
mod serving;
mod stream;
pub(crate) mod system;

pub(crate) use attempt::{Attempt, expected};
pub(crate) use build::{build, copy_into};
pub(crate) use exam::{Budget, Exam, Exposure, Payload, Protocol, Question, Task};
pub(crate) use judge::{Judgement, Required, judge};
pub(crate) use patience::Patience;
pub(crate) use process::Process;
pub(crate) use runner::{Doubt, Interface, Runner, Transcript};
pub(crate) use sandbox::{Ending, Policy};
