//! Writing generated programs as tests, with the reference's results beside them.

use std::path::PathBuf;

use anyhow::Result;
use lockstep_generators::laid_out;
use lockstep_oracle::{Language, Program};

use crate::files::{OutDir, encode};
use crate::programs;

/// One folder of tests.
pub(crate) struct NewSuite<'o> {
    out: &'o OutDir,
    folder: PathBuf,
    status: String,
    files: Vec<PathBuf>,
}

impl<'o> NewSuite<'o> {
    pub(crate) fn new(out: &'o OutDir, folder: PathBuf) -> Self {
        Self { out, folder, status: "name\toutcome\n".to_owned(), files: Vec::new() }
    }

    pub(crate) fn add(&mut self, name: &str, program: &Program) -> Result<()> {
        let (language, result) = (program.language(), program.run(&programs::settings(program)));
        // A dot would look like the start of the extension.
        let name = name
            .replace(|character: char| !character.is_ascii_alphanumeric() && character != '_', "-");
        let file = self.folder.join(format!("{name}.{}", language.extension()));
        self.out.write(&file, laid_out(program).as_ref().unwrap_or(program).text())?;
        self.out.write(file.with_extension("out"), encode(&language.printed(&result)))?;
        match programs::input_of(program) {
            "" => {}
            input => self.out.write(file.with_extension("in"), input)?,
        }
        self.status += &format!("{name}\t{}\n", result.outcome.name());
        self.files.push(file);
        Ok(())
    }

    /// A program that `test` is to skip.
    pub(crate) fn add_unanswered(
        &mut self,
        name: &str,
        language: &Language,
        text: &str,
    ) -> Result<()> {
        let file = self.folder.join(format!("{name}.{}", language.extension()));
        self.out.write(&file, text)?;
        self.files.push(file);
        Ok(())
    }

    /// Pins the outcomes, removes what an earlier run left, and gives the programs' files.
    pub(crate) fn finish(self) -> Result<Vec<PathBuf>> {
        self.out.write(self.folder.join("STATUS.tsv"), self.status)?;
        self.out.remove_stale(&self.folder)?;
        Ok(self.files)
    }
}
