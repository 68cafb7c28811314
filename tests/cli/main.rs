//! The `lockstep` command as its users meet it. One binary, a module for each area.

mod assignments;
mod cases;
mod check_trace;
#[cfg(unix)]
mod classroom;
mod command;
mod corpus;
mod coverage;
mod custom;
mod files;
mod fuzz;
mod grade;
#[cfg(target_os = "linux")]
mod gradescope;
mod help;
mod hidden;
mod hints;
mod jvm;
mod limits;
mod manual;
mod merge;
mod other_traces;
mod planted;
mod portable;
mod printing;
mod processes;
mod readme;
mod replay;
mod run;
#[cfg(target_os = "linux")]
mod sandbox;
mod schemas;
mod statics;
mod suites;
mod support;
mod trace;
