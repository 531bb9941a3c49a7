//! The transcripts in the docs are run, so that they cannot go stale.

use std::fs;
use std::path::PathBuf;

use scuttle_repl::view::keymap::{DOCUMENTED, Keymap};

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

/// The table of `keymap`, with the comment before it that names it.
fn key_table(keymap: &Keymap) -> String {
    let spell = |name: &str| match name.chars().count() {
        1 => format!("`{name}`"),
        _ if name.contains(' ') => name.into(),
        _ => {
            let capital = |part: &str| part[..1].to_uppercase() + &part[1..];
            let words: Vec<String> = name.split('-').map(capital).collect();
            words.join("-").replace("Pageu", "Page U").replace("Paged", "Page D")
        }
    };
    let list = |names: Vec<&str>| names.into_iter().map(spell).collect::<Vec<_>>().join(", ");
    let rows = keymap.rows.iter().map(|row| {
        let does = row.does[..1].to_uppercase() + &row.does[1..];
        format!("| {} | {does} | {} |\n", list(row.keys()), list(row.other_keys()))
    });
    let head =
        format!("<!-- keymap: {} -->\n| Key | Does | Also |\n| --- | --- | --- |\n", keymap.name);
    rows.fold(head, |table, row| table + &row)
}

#[test]
fn the_tables_of_keys_are_those_of_the_keymaps() {
    for keymap in DOCUMENTED {
        let table = key_table(keymap);
        let comment = table.lines().next().unwrap();
        let (path, page) = pages().find(|(_, page)| page.contains(comment)).expect(comment);
        let lines = page[page.find(comment).unwrap()..].split_inclusive('\n');
        let old: String = lines.take_while(|line| *line != "\n").collect();
        if std::env::var("INSTA_UPDATE").is_ok_and(|update| update == "always") {
            fs::write(path, page.replace(&old, &table)).unwrap();
        } else {
            assert_eq!(old, table, "INSTA_UPDATE=always rewrites it in {}", path.display());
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
