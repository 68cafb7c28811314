//! Running Java programs on the JDK, many to one JVM. `Driver.java` is the other end.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::os::unix::process::CommandExt as _;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Duration;

use anyhow::{Context as _, Result, bail};
use lockstep_oracle::{Outcome, RunResult};
use tempfile::TempDir;

const DRIVER: &str = include_str!("Driver.java");

/// How long one program may run. Generated ones take about a millisecond.
const PATIENCE: Duration = Duration::from_secs(10);

/// The optimising compiler costs more than it gains on programs that run once, and would drop
/// the messages of exceptions that are thrown often.
const FLAGS: &[&str] = &[
    "-XX:+UseSerialGC",
    "-XX:TieredStopAtLevel=1",
    "-XX:-UsePerfData",
    "-Xmx768m",
    "-Xlog:disable",
];

/// What a program did on the JVM.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct JvmRun {
    pub(crate) output: String,
    pub(crate) ending: Ending,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Finished,
    /// The simple name of the exception's class.
    Uncaught(String),
    /// The first error that `javac` reports.
    CompileError(String),
    TimedOut,
}

impl JvmRun {
    /// Whether a run of `typol-java` printed the same and ended in the same way.
    pub(crate) fn agrees_with(&self, result: &RunResult) -> bool {
        self.output == result.output
            && match &self.ending {
                Ending::Finished => result.outcome == Outcome::Value,
                Ending::Uncaught(class) => {
                    result.outcome == Outcome::Error && result.reason.as_ref() == Some(class)
                }
                Ending::CompileError(_) | Ending::TimedOut => false,
            }
    }

    /// Whether it ended within the JVM's time, stack and memory.
    pub(crate) fn is_conclusive(&self) -> bool {
        match &self.ending {
            Ending::Uncaught(class) => {
                !matches!(&**class, "StackOverflowError" | "OutOfMemoryError")
            }
            ending => *ending != Ending::TimedOut,
        }
    }
}

/// The JDK on `PATH`, with a JVM that waits for programs.
pub(crate) struct Jvm {
    /// `None` after a time-out, which ends the JVM.
    process: Option<Process>,
    patience: Duration,
}

impl Jvm {
    pub(crate) fn find() -> Result<Self> {
        Self::with_patience(PATIENCE)
    }

    fn with_patience(patience: Duration) -> Result<Self> {
        let process = Process::start(patience).context(
            "no JDK found: install one, version 17 or later, and put its `java` on PATH",
        )?;
        Ok(Self { process: Some(process), patience })
    }

    /// Compiles the programs together, and runs each in a class loader of its own.
    pub(crate) fn run_batch(&mut self, sources: &[&str]) -> Result<Vec<JvmRun>> {
        let mut runs = Vec::with_capacity(sources.len());
        while runs.len() < sources.len() {
            let mut process =
                self.process.take().map_or_else(|| Process::start(self.patience), Ok)?;
            if let Err(error) = process.exchange(&sources[runs.len()..], &mut runs) {
                bail!("the JVM stopped answering ({error}){}", process.last_words());
            }
            if runs.last().is_some_and(|run| run.ending != Ending::TimedOut) {
                self.process = Some(process);
            }
        }
        Ok(runs)
    }
}

struct Process {
    child: Child,
    requests: ChildStdin,
    answers: BufReader<ChildStdout>,
    /// Holds the driver, and what the JVM writes to standard error.
    folder: TempDir,
}

impl Process {
    fn start(patience: Duration) -> Result<Self> {
        let folder = tempfile::tempdir().context("cannot make a temporary folder")?;
        let driver = folder.path().join("Driver.java");
        std::fs::write(&driver, DRIVER).context("cannot write to the temporary folder")?;
        let mut child = Command::new("java")
            .args(FLAGS)
            .arg(driver)
            .arg(patience.as_millis().to_string())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(std::fs::File::create(folder.path().join("errors"))?)
            // Ctrl-C must leave it to finish the campaign. It exits when its input closes.
            .process_group(0)
            .spawn()
            .context("cannot start `java`")?;
        let pipes = child.stdin.take().zip(child.stdout.take());
        let (requests, answers) = pipes.context("`java` has no pipes")?;
        let mut process = Self { child, requests, answers: BufReader::new(answers), folder };
        if (&mut process.answers).lines().map_while(Result::ok).any(|line| line == "ready") {
            return Ok(process);
        }
        bail!("`java` cannot compile programs{}", process.last_words())
    }

    /// Adds a run for each source, as far as the first that times out.
    fn exchange(&mut self, sources: &[&str], runs: &mut Vec<JvmRun>) -> io::Result<()> {
        let mut request = Vec::from((sources.len() as u32).to_be_bytes());
        for source in sources {
            request.extend((source.len() as u32).to_be_bytes());
            request.extend(source.as_bytes());
        }
        self.requests.write_all(&request)?;
        for _ in sources {
            let (code, output, detail) = (self.number()?, self.text()?, self.text()?);
            let ending = match code {
                0 => Ending::Finished,
                1 => Ending::Uncaught(detail),
                2 => Ending::CompileError(detail),
                _ => Ending::TimedOut,
            };
            let has_exited = ending == Ending::TimedOut;
            runs.push(JvmRun { output, ending });
            if has_exited {
                break;
            }
        }
        Ok(())
    }

    fn number(&mut self) -> io::Result<u32> {
        let mut bytes = [0; 4];
        self.answers.read_exact(&mut bytes).map(|()| u32::from_be_bytes(bytes))
    }

    fn text(&mut self) -> io::Result<String> {
        let (length, mut bytes) = (self.number()?, Vec::new());
        if (&mut self.answers).take(length.into()).read_to_end(&mut bytes)? < length as usize {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    /// The start of what it wrote to standard error, to end a message with.
    fn last_words(&self) -> String {
        let errors = std::fs::read_to_string(self.folder.path().join("errors")).unwrap_or_default();
        errors.lines().take(3).map(|line| format!(": {}", line.trim())).collect()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Either fails only if it has exited already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[cfg(test)]
mod tests;
