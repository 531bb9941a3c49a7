//! An ordinary file is never misread in silence.

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

const SNUSP: &str = "$++++++++!/===========?\\>+.\n          \\<++++++++>-=/";
const BRAINFUCK: &str = "++++++++[>++++++++<-]>+.";

#[test]
fn a_name_says_the_language_and_a_likeness_gets_a_warning() {
    let sandbox = Sandbox::new()
        .with("a.snu", SNUSP)
        .with("a.brainfuck", BRAINFUCK)
        .with("s.txt", SNUSP)
        .with("b.txt", BRAINFUCK);
    assert_snapshot!(sandbox.session(&[
        "a.snu",
        "a.brainfuck",
        "s.txt",
        "b.txt",
        "b.txt --lang brainfuck",
        "b.txt --lang scuttle"
    ]));
}

#[test]
fn a_stray_byte_and_a_word_processors_marks_are_pointed_at() {
    let sandbox = Sandbox::new()
        .with("stray.sct", ["@+#\n\né là ".as_bytes(), b"\x92s"].concat())
        .with("plain.sct", b"@+#\n\n\xe9t\xe9")
        .with("curly.sct", "@+”…\n\n“a comment” – and more")
        .with("dash.snusp", "$+–.\n\nwell–known")
        .with("dash.b", "+[—>] well—known");
    assert_snapshot!(sandbox.session(&[
        "stray.sct",
        "plain.sct",
        "check curly.sct dash.snusp dash.b"
    ]));
}

#[test]
fn only_the_program_says_whether_it_is_a_script() {
    let sandbox = Sandbox::new().with("x.repl", "hi");
    assert_eq!(sandbox.scuttle("example:cat --input x.repl").all(), "hi[exit 0]\n");
}

#[cfg(unix)]
#[test]
fn a_backslash_in_a_flag_is_one_backslash() {
    let sandbox = Sandbox::new().with(r"a\b", "hi");
    for name in [r"'a\b'", r#""a\b""#, r"a\b"] {
        let script = format!("load example:cat --input {name}\nrun\nexpect output hi");
        assert_eq!(sandbox.pipe("", script).code, 0, "{name}");
    }
}

#[test]
fn a_test_says_what_the_difference_is_and_which_snapshots_have_no_program() {
    let long = |last: &str| "x".repeat(500) + last;
    let mut sandbox = Sandbox::new().with("gone.out", "").with("gone.repl.out", "");
    let cases: [(&str, String, Vec<u8>); 3] = [
        ("ends", "a\nb\n".into(), "a\r\nb\r\n".into()),
        ("encoding", "é".into(), b"\xff\xfe\xe9\0".into()),
        ("long", long("a"), long("b").into()),
    ];
    for (name, input, snapshot) in cases {
        sandbox = sandbox
            .with(&format!("{name}.b"), ",[.,]")
            .with(&format!("{name}.in"), input)
            .with(&format!("{name}.out"), snapshot);
    }
    assert_snapshot!(sandbox.session(&["test ."]));
}

#[test]
fn a_line_that_names_an_interpreter_is_not_run_but_is_counted() {
    let line = "#!/usr/bin/env -S scuttle run --lang [a.b]\n";
    let programs = [("a.sct", "+#", "1"), ("a.snusp", SNUSP, "A"), ("a.b", BRAINFUCK, "A")];
    for (name, source, output) in programs {
        let sandbox = Sandbox::new().with(name, format!("{line}{source}"));
        assert_eq!(sandbox.scuttle(name).all(), format!("{output}[exit 0]\n"));
    }
    let sandbox = Sandbox::new()
        .with("fault.sct", format!("{line}@\t["))
        .with("open.b", format!("{line}+["))
        .with("a.b", format!("{line}+."))
        .with("s.repl", "load a.b\nbreak glyph #\nbreak line 1");
    assert_snapshot!(sandbox.session(&["fault.sct", "open.b", "translate a.b", "s.repl"]));
}

#[test]
fn what_a_web_page_has_done_is_pointed_at_on_every_load() {
    let sandbox = Sandbox::new()
        .with("escaped.b", "a &amp; b\n[-&gt;+&#60;]")
        .with("escaped.snusp", "$+&amp;gt;")
        .with("escaped.sct", "@+&nbsp;#")
        .with("fenced.snusp", "```snusp\n+++\n```")
        .with("fenced.sct", "Try this:\n\n~~~\n+#\n~~~")
        .with("forum.b", "[code]+[-][/code]")
        .with("dash.b", "+++ – >")
        .with("dash.sct", "@k\n o\n l+—#")
        .with("bang.b", ",[.,]!hi");
    let names = "escaped.b escaped.snusp escaped.sct fenced.snusp fenced.sct forum.b dash.b dash.sct bang.b";
    assert_snapshot!(sandbox.session(&names.split(' ').collect::<Vec<_>>()));
    let others = [
        ("Try this, then:\n```brainfuck\n+\n```", "a.b", "opens a block"),
        ("#!/opt2/bf-run\n+", "a.b", "`#!` line is read as code"),
        ("Hello! +.", "a.b --bang", "ends at this `!`"),
    ];
    for (source, arguments, warning) in others {
        let outcome = Sandbox::new().with("a.b", source).scuttle(arguments);
        assert!(outcome.stderr.contains(warning), "{outcome:?}");
    }
    assert!(sandbox.pipe("", "load dash.b").stderr.contains("may have been typed"));
    assert!(sandbox.scuttle("translate escaped.b").stderr.contains("is HTML for"));
}

#[test]
fn comments_and_harmless_fences_raise_no_alarm() {
    let sources = [
        ("a.b", "```brainfuck\n+[-] R&amp;D &copy; — well—known, — yes\n— — —\n```"),
        ("a.b", "Hello World! ,[.,] that's all! really"),
        ("a.snusp", "```\n$+&#;&;\n\nwell—known\n```"),
        ("a.sct", "~~~\n___\n@+!d well—known\n\n“Hello.” — (said) …"),
    ];
    for (name, source) in sources {
        assert_eq!(Sandbox::new().with(name, source).scuttle(name).stderr, "", "{source}");
    }
}

#[test]
fn with_bang_the_input_follows_the_program() {
    let sandbox = Sandbox::new()
        .with("cat.b", ",[.,]!hi [!")
        .with("cat.out", "hi [!")
        .with("cat.flags", "--bang")
        .with("script", b"#!/bin/x\n,[.,]!\xe9")
        .with("plain.b", ",[.,]")
        .with("other", "ho");
    let run = |arguments| sandbox.pipe(arguments, "piped").all();
    assert_eq!(run("cat.b --bang"), "hi [![exit 0]\n");
    assert_eq!(run("cat.b --bang --input other"), "ho[exit 0]\n");
    assert_eq!(run("plain.b --bang"), "piped[exit 0]\n");
    assert!(run("cat.b").contains("pass --bang"));
    assert!(run("test cat.b").contains("1 passed"));
    assert_eq!(
        sandbox.scuttle("translate cat.b --bang").stdout,
        sandbox.scuttle("translate plain.b").stdout
    );
    let script = "load script --bang\nrun\nexpect output \\xe9\nreload\nrun\nexpect halted";
    assert_eq!(sandbox.pipe("", script).code, 0);
}

#[test]
fn a_mark_after_the_last_instruction_stops_a_run_at_its_end() {
    let sandbox = Sandbox::new().with("a.b", "-[>-[-]<-]+ #");
    let script =
        "load a.b\nbreak glyph #\nrun\nrecord a.repl\nback 9\nrun\nsource a.repl\nback\nrun";
    let outcome = sandbox.pipe("", script);
    assert_eq!(outcome.stderr, "");
    let hits: Vec<_> = outcome.stdout.lines().filter(|line| line.starts_with("hit")).collect();
    let own = "hit breakpoint 1: before any `#`";
    assert_eq!(hits, [own, own, "hit breakpoint 1: halted"]);
}
