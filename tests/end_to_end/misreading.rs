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
