//! The options that say how an outside command is run, which `fuzz` and the grading commands share.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use lockstep_generators::Without;
use lockstep_oracle::Language;

use super::options::time_allowed;
use crate::outside::{Exam, Interface, Payload, Policy, Protocol, Required, Task};

const TIMEOUT: Duration = Duration::from_secs(10);
const BUILD_TIMEOUT: Duration = Duration::from_secs(120);
const MEMORY: u32 = 2048;

#[derive(clap::Args)]
pub(super) struct CommandArgs {
    /// Whether the command runs programs or only checks them
    #[arg(long, value_enum, default_value_t = Task::Run, requires = "command")]
    task: Task,
    /// What the command prints
    #[arg(long, value_enum, default_value_t = Protocol::Answer, requires = "command")]
    protocol: Protocol,
    /// What the command is given
    #[arg(long, value_enum, default_value_t = Payload::Source, requires = "command")]
    send: Payload,
    /// A trace must show these parts of each state [default: all but the rest of the program]
    #[arg(long, value_name = "PART,…", num_args = 0..=1, value_delimiter = ',', requires = "command")]
    require_state: Option<Vec<String>>,
    /// The command stays up, and answers one line of JSON for each program
    #[arg(long, requires = "command")]
    pub(super) serve: bool,
    /// First run this shell command, in a copy of the command's folder
    #[arg(long, value_name = "SCRIPT", requires = "command")]
    pub(super) build: Option<String>,
    /// The time for the build
    #[arg(long, value_name = "TIME", default_value = "2m", value_parser = timeout, requires = "build")]
    pub(super) build_timeout: Duration,
    /// The time for one program
    #[arg(long, value_name = "TIME", default_value = "10s", value_parser = timeout, requires = "command")]
    pub(super) timeout: Duration,
    /// The memory for one run
    #[arg(long, value_name = "MIB", default_value_t = MEMORY, requires = "command")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    memory: u32,
    /// Let the command read this file or folder
    #[arg(long, value_name = "PATH", requires = "command")]
    pub(super) allow: Vec<PathBuf>,
    /// Give the command this environment variable
    #[arg(long, value_name = "NAME[=VALUE]", requires = "command")]
    env: Vec<String>,
}

/// How the command is confined on this machine.
#[derive(clap::Args, Hash)]
pub(super) struct ConfinementArgs {
    /// Keep the command from reading this file or folder
    #[arg(long, value_name = "PATH", requires = "command")]
    hide: Vec<PathBuf>,
    /// Run the command under this user and group number; needs root
    #[arg(long, value_name = "UID", requires = "command")]
    user: Option<u32>,
    /// Limit only the command's time and output, as on macOS and Windows
    #[arg(long, requires = "command", conflicts_with_all = ["hide", "user"])]
    no_sandbox: bool,
}

fn timeout(text: &str) -> Result<Duration> {
    let time = time_allowed(text)?;
    ensure!(!time.is_zero(), "a time-out must be more than 0");
    Ok(time)
}

impl CommandArgs {
    pub(super) fn interface(
        &self,
        language: &'static Language,
        quirks: bool,
        without: Without,
    ) -> Result<Interface> {
        let Self { task, protocol, send, serve, .. } = *self;
        ensure!(
            self.require_state.is_none() || protocol == Protocol::Trace,
            "--require-state needs --protocol trace"
        );
        let required = Required::new(language, self.require_state.as_deref())?;
        let exam = Exam { language, task, protocol, send, quirks, without, required };
        Ok(Interface { exam, serve })
    }

    pub(super) fn policy(&self, confinement: &ConfinementArgs) -> Result<Policy> {
        for path in self.allow.iter().chain(&confinement.hide) {
            path.metadata().with_context(|| format!("cannot find {}", path.display()))?;
        }
        Ok(Policy {
            confined: !confinement.no_sandbox,
            build_timeout: self.build_timeout,
            memory: u64::from(self.memory) << 20,
            allowed: self.allow.clone(),
            hidden: Vec::new(),
            forbidden: confinement.hide.clone(),
            private: Vec::new(),
            environment: self.env.iter().map(|entry| variable(entry)).collect::<Result<_>>()?,
            user: confinement.user,
        })
    }

    /// The options that differ from those of a plain `grade`, as they were given. A variable that
    /// was only named stays so, since its value may be a secret.
    pub(super) fn words(&self) -> Vec<String> {
        self.words_with(self.env.clone())
    }

    /// The same for another machine, which does not have this one's variables.
    pub(super) fn portable_words(&self) -> Result<Vec<String>> {
        let valued = |entry: &String| {
            variable(entry).map(|(name, value)| format!("{}={}", name.display(), value.display()))
        };
        Ok(self.words_with(self.env.iter().map(valued).collect::<Result<_>>()?))
    }

    fn words_with(&self, variables: Vec<String>) -> Vec<String> {
        let time = |time| humantime::format_duration(time).to_string();
        let unusual = [
            (self.task == Task::Check).then(|| ("task", "check".to_owned())),
            (self.protocol != Protocol::Answer).then(|| ("protocol", self.protocol.name().into())),
            (self.send != Payload::Source).then(|| ("send", self.send.name().into())),
            (self.timeout != TIMEOUT).then(|| ("timeout", time(self.timeout))),
            (self.memory != MEMORY).then(|| ("memory", self.memory.to_string())),
            self.build.clone().map(|script| ("build", script)),
            (self.build_timeout != BUILD_TIMEOUT)
                .then(|| ("build-timeout", time(self.build_timeout))),
        ];
        let allowed = self.allow.iter().map(|path| ("allow", path.display().to_string()));
        let variables = variables.into_iter().map(|entry| ("env", entry));
        let options = unusual.into_iter().flatten().chain(allowed).chain(variables);
        let words = options.map(|(option, value)| format!("--{option}={value}"));
        let required = self.require_state.as_ref().map(|parts| match &parts[..] {
            [] => "--require-state".to_owned(),
            _ => format!("--require-state={}", parts.join(",")),
        });
        words.chain(required).chain(self.serve.then(|| "--serve".to_owned())).collect()
    }
}

fn variable(entry: &str) -> Result<(OsString, OsString)> {
    Ok(match entry.split_once('=') {
        Some((name, value)) => (name.into(), value.into()),
        None => (entry.into(), env::var_os(entry).with_context(|| format!("${entry} is not set"))?),
    })
}
