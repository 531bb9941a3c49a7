//! The transcripts in the docs are run, so that they cannot go stale.

use std::fs;
use std::path::PathBuf;

use crate::sandbox::{Sandbox, root};

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let docs = root().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages
        .chain([root().join("README.md")])
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
}

/// The blocks of `page` that are fenced as `kind`, joined.
fn blocks(page: &str, kind: &str) -> String {
    page.split(&format!("```{kind}\n"))
        .skip(1)
        .filter_map(|rest| rest.split("```\n").next())
        .collect()
}

#[test]
fn each_pages_transcripts_are_one_session() {
    let mut commands = 0;
    for (path, page) in pages() {
        let expected = blocks(&page, "transcript");
        let typed = expected.lines().filter_map(|line| {
            line.strip_prefix("> ").or(line.strip_prefix("| ")).or((line == "|").then_some(""))
        });
        let script: Vec<&str> = typed.collect();
        commands += script.len();
        assert_eq!(
            scuttle_repl::transcript(&script.join("\n"), Sandbox::new().path()),
            expected,
            "{}",
            path.display()
        );
    }
    assert!(commands > 30);
}

#[cfg(unix)]
#[test]
fn each_pages_shell_commands_print_what_it_shows() {
    for (path, page) in pages() {
        let (sandbox, expected) = (Sandbox::new(), blocks(&page, "console"));
        let run = |line| {
            ["$ ", line, "\n", &sandbox.shell(&format!("exec 2>&1; {line}")).stdout].concat()
        };
        let actual: String =
            expected.lines().filter_map(|line| line.strip_prefix("$ ")).map(run).collect();
        assert_eq!(actual, expected, "{}", path.display());
    }
}

#[test]
fn the_reference_has_every_form_of_every_command() {
    let reference = fs::read_to_string(root().join("docs/repl.md")).unwrap().replace("\\|", "|");
    let help = |topic: &str| scuttle_repl::transcript(&format!("help {topic}"), ".");
    let overview = help("");
    let names = overview
        .lines()
        .skip(1)
        .take_while(|line| !line.is_empty())
        .flat_map(|line| line[10..].split_whitespace());
    for name in names {
        for line in help(name).lines().filter(|line| line.starts_with(&format!("  {name}"))) {
            let form = line.trim().split("  ").next().unwrap();
            assert!(reference.contains(&format!("`{form}`")), "{form}");
        }
    }
}

#[test]
fn the_readmes_animation_is_what_export_draws() {
    let sandbox = Sandbox::new();
    sandbox.scuttle("export example:wave -o wave.svg");
    assert!(
        sandbox.read("wave.svg") == fs::read_to_string(root().join("docs/wave.svg")).unwrap(),
        "export it again"
    );
}
