//! The commands in the README do what it says.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::support::{Finished, Scratch, repository};

/// Runs each line of the `sh` blocks in a folder that has the files they name. A line exits with 0
/// unless its comment says otherwise. This binary stands in for the one that cargo would build.
#[test]
fn the_commands_run() {
    let readme = fs::read_to_string(repository("README.md")).unwrap();
    let blocks = readme.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let lines =
        blocks.flat_map(str::lines).map(|line| line.replace("cargo run --release --", "lockstep"));
    let binaries = Path::new(env!("CARGO_BIN_EXE_lockstep")).parent().unwrap().to_owned();
    let path = env::join_paths(
        [binaries].into_iter().chain(env::split_paths(&env::var_os("PATH").unwrap())),
    );

    let scratch = Scratch::new();
    let mut printed = String::new();
    for line in lines.filter(|line| !line.starts_with("cargo ")) {
        for file in
            line.split_whitespace().filter(|word| word.contains('/') && repository(word).is_file())
        {
            scratch.write(file, fs::read(repository(file)).unwrap());
        }
        let mut shell = Command::new("sh");
        shell.args(["-c", &line]).current_dir(scratch.path("")).env("PATH", path.as_ref().unwrap());
        printed += &Finished::of(&mut shell).exits(line.contains("# exits 1").into()).stdout;
    }

    let excerpt = readme.split("```text\n").nth(1).unwrap().split("```").next().unwrap();
    for line in excerpt.lines().filter(|line| line.trim() != "…") {
        assert!(printed.contains(line), "the README shows {line:?}, which is not in\n{printed}");
    }
}
