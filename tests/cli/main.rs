//! The `lockstep` command as its users meet it. One binary, a module for each area.

mod corpus;
mod coverage;
mod files;
mod help;
mod limits;
mod manual;
mod merge;
mod run;
mod suites;
mod support;
mod trace;
