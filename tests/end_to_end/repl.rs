//! Every command's transcript, failures included.

use std::fs;

use insta::assert_snapshot;
use scuttle_repl::transcript;

use crate::sandbox::{Sandbox, root};

fn sandbox() -> Sandbox {
    Sandbox::new()
        .with("two words.snusp", "$,.,.,.")
        .with("words.in", "hi")
        .with("double.b", ",[->++<]>.")
        .with("lines.b", "two by three: ++\n[\n  >+++<-\n]\n> # then print it\n.\n")
        .with("inner/nested.repl", "load beside.sct\r\nrun\r\n")
        .with("inner/beside.sct", "@+#")
        .with("loop.repl", "source inner/back.repl")
        .with("inner/back.repl", "source ../loop.repl")
}

fn script(name: &str) -> String {
    fs::read_to_string(root().join("tests/scripts").join(name).with_extension("repl")).unwrap()
}

macro_rules! transcripts {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            assert_snapshot!(transcript(&script(stringify!($name)), sandbox().path()));
        }
    )*};
}

transcripts!(
    programs,
    looking,
    cells,
    editing,
    reviving,
    input,
    running,
    time,
    breakpoints,
    expecting,
    saving,
    writing,
    keeping,
    brainfuck,
    habits,
    voyages,
    compiled,
    composing,
    notes,
    help
);

/// The end of each script's transcript, from its last command on. Semicolons part the lines.
fn failures(scripts: &[&str]) -> String {
    let sandbox = sandbox();
    let ends = scripts.iter().map(|script| {
        let text = transcript(&script.replace("; ", "\n"), sandbox.path());
        assert!(text.contains("  × "), "{text}");
        text[text.rfind("\n> ").map_or(0, |end| end + 1)..].to_owned()
    });
    ends.collect::<Vec<_>>().join("\n")
}

#[test]
fn mistyped_lines() {
    assert_snapshot!(failures(&[
        "tikc 3",
        "frobnicate",
        "tick three",
        "poke 0",
        "poke 0 99999999999999999999",
        "status now",
        "face nort",
        "break on shoot",
        "break 1,1 if mem 0 = 1",
        r"input a\qb",
        "load \"open",
        "load a.sct --cels 8",
        "new snusp 9x9 --cells 7",
        "resize 99999x99999",
        "save --nwo a.sct",
        "draw 0,0; @",
        "help tock",
        "set 0 1",
        "stop",
        "insert row 1 0",
        "load ferry",
        "name mem 0 2nd",
        "name mem 0 all",
        "name mem 0 count; peek cont",
        "note 1,1 2,2",
        "flip 0,0 1,1 left",
        "\x1b[2Jtick",
    ]));
}

#[test]
fn refused_commands() {
    assert_snapshot!(failures(&[
        "load nowhere.sct",
        "load inner",
        "load loop.repl",
        "load example:fery",
        "new snusp --cells int",
        "reload",
        "edit",
        "load example:cat; edit",
        "save",
        "load example:cat; save",
        "load double.b; save",
        "load double.b; save double.b",
        "save nowhere/a.sct",
        "record a.sct",
        "load inner/beside.sct; report inner/beside.sct",
        "source loop.repl",
        "show 99,99",
        "mem 0 0",
        "peek 1,1",
        "place north 0,1 abc",
        "place 99999,99999 x",
        "poke 0 1; poke 999999999999 1",
        "move 80,0",
        "push 3 east",
        "note 99,0 far",
        "name raft 3 ferry",
        "unnote 1",
        "say west 0,0 a",
        "place 0,0 @[; lane 5,5",
        "place 0,0 @=; lane 2,0",
        "place 0,0 @=; place 8,0 o o; place 9,1 o; lane 9,0",
        "new snusp; voyages",
        "undo",
        "rewind",
        "break 5,5",
        "delete 1",
        "input --file nowhere",
        "play",
        "draw",
        "redo",
        "keep",
        "place 0,0 @f==; tick 3; place 0,0 o; place 1,1 =; push 0 south; tick; place 0,0 =; keep",
        "remove row 24 2",
        "insert column 81",
        "why output",
        "break line 1",
        "load lines.b; break line 7",
        "load lines.b; finish",
        "load lines.b; place 0,0 =; break line 1",
        "undisplay 3",
        "export a.png",
        "load example:cat --input -",
    ]));
}

#[test]
fn commands_of_the_other_language() {
    assert_snapshot!(failures(&[
        "threads",
        "thread 0",
        "stack",
        "next",
        "finish",
        "new snusp; rafts",
        "new snusp; show --rafts",
        "new snusp; push 0 east",
        "new snusp; regroup",
        "new snusp; break on shot",
        "new snusp; finish",
        "new snusp; thread 4",
        "new snusp; run; face west",
    ]));
}

#[test]
fn failed_expectations() {
    let checks =
        ["mem 0 2", "output 1\\n", "cell 1,0 -", "ip 0,0", "tick 9", "halted", "fault overflow"];
    let scripts = checks.map(|check| format!("place 0,0 @+#=; tick 3; expect {check}"));
    assert_snapshot!(failures(&scripts.each_ref().map(String::as_str)));
}

#[test]
fn save_and_record_write_what_they_say() {
    let sandbox = sandbox();
    transcript(&script("saving"), sandbox.path());
    assert_eq!(sandbox.read("first.snusp"), "$,+.\n         \n");
    assert_eq!(sandbox.read("later.txt"), "$,+..\n         \n");
    assert_snapshot!(sandbox.read("session.repl"));
}

#[test]
fn a_record_survives_rows_and_input_that_look_like_commands() {
    let sandbox = Sandbox::new().with("odd.snusp", "end\n# no comment\n$,.\x01\x02\x1b");
    transcript(
        "load odd.snusp\ninput \\x2d-end \\xff \nrecord odd.repl\nreport before.json",
        sandbox.path(),
    );
    let text = transcript(
        "source odd.repl\nreport after.json\nstatus\nexpect cell 2,0 d\nexpect cell 5,2 '\\x1b'\nrun\nexpect output -",
        sandbox.path(),
    );
    assert!(text.contains("input: 8 bytes unread") && text.ends_with("ok\n"), "{text}");
    assert_eq!(sandbox.read("before.json"), sandbox.read("after.json"));
}

#[test]
fn a_record_picks_no_thread_that_was_not_picked() {
    let sandbox = Sandbox::new();
    transcript("load example:threads\ninput k\ntick 20\nrecord a.repl", sandbox.path());
    assert!(sandbox.read("a.repl").ends_with("input k\ngoto 20\n"));
}

#[test]
fn piped_commands_are_a_script_that_the_program_never_eats() {
    let outcome =
        Sandbox::new().pipe("repl example:cat", "run\ninput a\nrun\nexpect output b\nstatus\n");
    assert_snapshot!(outcome.all());
}

#[test]
fn a_script_saved_on_windows_works() {
    let text = "\u{feff}draw 0,0\r\n@+#\r\nend  \r\nrun\r\nexpect output 1\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let sandbox = Sandbox::new().with("a.repl", text).with("B.REPL", utf16);
    assert_eq!([sandbox.scuttle("a.repl").code, sandbox.scuttle("B.REPL").code], [0, 0]);
}

#[test]
fn a_script_that_is_left_at_a_limit_exits_with_3() {
    assert_eq!(Sandbox::new().pipe("--max-ticks 5", "load example:hello\nrun").code, 3);
}

#[cfg(unix)]
#[test]
fn edit_opens_the_editor_and_reloads() {
    let sandbox = Sandbox::new()
        .with("a.sct", "@+#")
        .with("b.sct", "@++#")
        .with("s.repl", "load a.sct\nedit\nrun\n");
    assert_snapshot!(
        sandbox.shell("EDITOR='cp b.sct' scuttle s.repl; EDITOR=false scuttle s.repl").all()
    );
}

#[test]
fn a_breakpoint_that_nothing_matches_is_warned_of_and_still_counts() {
    let script = "place 0,0 @+\nbreak glyph #\nbreak at 5,0\nbreak on shot\nbreak on output\nbreak glyph +\nload double.b\nbreak glyph #\nwatch 0 if mem 0 > 255";
    let outcome = sandbox().pipe("", script);
    assert!(
        outcome.code == 0 && outcome.stdout.contains("breakpoint 5: before any `+`"),
        "{outcome:?}"
    );
    assert_snapshot!(outcome.stderr);
}
