//! Running Java programs on the JDK, many to one JVM. `Driver.java` is the other end.

use std::io::{self, BufRead, Read};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context as _, Result, bail};
use lockstep_oracle::{Outcome, RunResult};
use tempfile::TempDir;

use crate::outside::Process;

const DRIVER: &str = include_str!("Driver.java");

/// How long one program may run. Generated ones take about a millisecond.
const PATIENCE: Duration = Duration::from_secs(10);

/// What the JVM may take to start, or to compile a batch, and what it may print for one.
const COMPILING: Duration = Duration::from_secs(300);
const OUTPUT_BYTES: usize = 1 << 30;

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

/// What the driver is to do with a batch.
#[derive(Clone, Copy)]
enum Request {
    Run = 0,
    Check = 1,
}

/// The JDK on `PATH`, with a JVM that waits for programs.
pub(crate) struct Jvm {
    /// `None` after a time-out, which ends the JVM.
    process: Option<Driver>,
    patience: Duration,
}

impl Jvm {
    pub(crate) fn find() -> Result<Self> {
        Self::with_patience(PATIENCE)
    }

    fn with_patience(patience: Duration) -> Result<Self> {
        let process = Driver::start(patience).context(
            "no JDK found: install one, version 17 or later, and put its `java` on PATH",
        )?;
        Ok(Self { process: Some(process), patience })
    }

    /// Compiles the programs together, and runs each in a class loader of its own.
    pub(crate) fn run_batch(&mut self, sources: &[&str]) -> Result<Vec<JvmRun>> {
        self.batch(Request::Run, sources)
    }

    /// For each program, the first error that `javac` reports, if any. None of them is run.
    pub(crate) fn compile_batch(&mut self, sources: &[&str]) -> Result<Vec<Option<String>>> {
        let error = |run: JvmRun| match run.ending {
            Ending::CompileError(error) => Some(error),
            _ => None,
        };
        Ok(self.batch(Request::Check, sources)?.into_iter().map(error).collect())
    }

    fn batch(&mut self, kind: Request, sources: &[&str]) -> Result<Vec<JvmRun>> {
        let mut runs = Vec::with_capacity(sources.len());
        while runs.len() < sources.len() {
            let mut process =
                self.process.take().map_or_else(|| Driver::start(self.patience), Ok)?;
            if let Err(error) = process.exchange(kind, &sources[runs.len()..], &mut runs) {
                bail!("the JVM stopped answering ({error}){}", process.last_words());
            }
            if runs.last().is_some_and(|run| run.ending != Ending::TimedOut) {
                self.process = Some(process);
            }
        }
        Ok(runs)
    }
}

/// A JVM that runs the driver. It is the user's own JDK, so it is not confined.
struct Driver {
    process: Process,
    patience: Duration,
    /// Holds the driver's source.
    _folder: TempDir,
}

impl Driver {
    fn start(patience: Duration) -> Result<Self> {
        let folder = tempfile::tempdir().context("cannot make a temporary folder")?;
        let source = folder.path().join("Driver.java");
        std::fs::write(&source, DRIVER).context("cannot write to the temporary folder")?;
        let mut java = Command::new("java");
        java.args(FLAGS).arg(source).arg(patience.as_millis().to_string()).stdin(Stdio::piped());
        let process = Process::start(&mut java, OUTPUT_BYTES, Instant::now() + COMPILING);
        let process = process.context("cannot start `java`")?;
        let mut driver = Self { process, patience, _folder: folder };
        if (&mut driver.process.stdout).lines().map_while(Result::ok).any(|line| line == "ready") {
            return Ok(driver);
        }
        bail!("`java` cannot compile programs{}", driver.last_words())
    }

    /// Adds a run for each source, as far as the first that times out.
    fn exchange(
        &mut self,
        kind: Request,
        sources: &[&str],
        runs: &mut Vec<JvmRun>,
    ) -> io::Result<()> {
        let mut request = [kind as u32, sources.len() as u32].map(u32::to_be_bytes).concat();
        for source in sources {
            request.extend((source.len() as u32).to_be_bytes());
            request.extend(source.as_bytes());
        }
        let deadline = Instant::now() + COMPILING + self.patience * sources.len() as u32;
        self.process.request(request, OUTPUT_BYTES, deadline, None);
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
        self.process.stdout.read_exact(&mut bytes).map(|()| u32::from_be_bytes(bytes))
    }

    fn text(&mut self) -> io::Result<String> {
        let (length, mut bytes) = (self.number()?, Vec::new());
        if (&mut self.process.stdout).take(length.into()).read_to_end(&mut bytes)? < length as usize
        {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    /// The start of what it wrote to standard error, to end a message with.
    fn last_words(&mut self) -> String {
        let errors = self.process.last_words();
        let errors = String::from_utf8_lossy(&errors);
        errors.lines().take(3).map(|line| format!(": {}", line.trim())).collect()
    }
}

#[cfg(test)]
mod tests;
