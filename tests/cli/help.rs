//! Help, completions, colour and the rule tables.

use crate::support::{Finished, Scratch};

/// Every command that `--help` lists.
pub(crate) fn commands() -> Vec<String> {
    let help = Scratch::new().run("--help").exits(0).stdout;
    let list = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = list.map_while(|line| line.split_whitespace().next());
    let names: Vec<_> = names.filter(|&name| name != "help").map(String::from).collect();
    assert!(names.iter().any(|name| name == "run"), "{help}");
    names
}

#[test]
fn every_command_has_an_example() {
    for command in commands() {
        let help = Scratch::new().run(&format!("{command} --help")).exits(0).shows("Example");
        let (_, examples) = help.stdout.split_once("Example").unwrap();
        assert!(examples.contains(&format!("lockstep {command}")), "{examples}");
    }
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        let script = Scratch::new().run(&format!("completions {shell}")).exits(0);
        commands().iter().fold(script, |script, command| script.shows(command));
    }
}

#[test]
fn no_color_wins() {
    let scratch = Scratch::new();
    let mut help = scratch.command("--help");
    help.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR");
    assert!(Finished::of(&mut help).stdout.contains('\x1b'));
    assert!(!Finished::of(help.env("NO_COLOR", "1")).stdout.contains('\x1b'));
}

#[test]
fn bad_usage_exits_2() {
    for arguments in ["", "nonsense", "run", "run a.ss --fuel many"] {
        Scratch::new().run(arguments).exits(2).prints("").says("help");
    }
}

#[test]
fn rules_come_with_mutants() {
    let scratch = Scratch::new();
    scratch.run("rules class").exits(0).shows("  pitch ").shows("  wrong-pitch ");
    let table = scratch.run("rules class --json").exits(0).json();
    let named = |list: &str, name: &str| {
        table[list].as_array().unwrap().iter().find(|it| it["name"] == name).unwrap()
    };
    assert_eq!(table["format"], 1);
    assert_eq!(named("rules", "pitch")["origin"], "source");
    assert_eq!(named("rules", "number")["silent"], true);
    assert_eq!(named("mutants", "wrong-pitch")["kind"], "misprint");
}
