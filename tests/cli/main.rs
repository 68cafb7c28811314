//! The `lockstep` command as its users meet it. One binary, a module for each area.

mod cases;
mod check_trace;
mod command;
mod corpus;
mod coverage;
mod files;
mod fuzz;
mod grade;
mod help;
mod jvm;
mod limits;
mod manual;
mod merge;
mod other_traces;
mod portable;
mod printing;
mod processes;
mod readme;
mod replay;
mod run;
#[cfg(target_os = "linux")]
mod sandbox;
mod schemas;
mod suites;
mod support;
mod trace;
