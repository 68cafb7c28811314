//! What stands for the `linux` module on other systems, where there is never a jail.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use lockstep_reports::grade::Confinement;
use serde::{Deserialize, Serialize};

use super::{Ending, Policy};

#[derive(Clone, Serialize, Deserialize)]
pub(super) enum Jail {}

impl Jail {
    pub(super) fn new(_: &[OsString], _: &Path, policy: &Policy, _: &Path) -> Result<Option<Self>> {
        ensure!(policy.user.is_none(), "--user needs Linux");
        Ok(None)
    }

    pub(super) fn furnish(&mut self, _: &Path, _: &[&Path], _: Option<&Path>) {
        match *self {}
    }

    pub(super) fn admit(&self, _: &mut Command) -> Result<()> {
        match *self {}
    }

    pub(super) fn excess(&mut self) -> Option<Ending> {
        match *self {}
    }

    pub(super) fn clear(&mut self) {
        match *self {}
    }
}

pub(super) fn probe() -> Confinement {
    Confinement::NONE
}

/// Nothing can be kept from a submission here, so there is no program to blame.
pub(crate) fn conceal(_option: &str) -> Option<String> {
    None
}
