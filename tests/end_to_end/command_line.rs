//! Help, completions, examples and translation.

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

#[test]
fn help_and_wrong_usage() {
    assert_snapshot!(Sandbox::new().session(&[
        "--help",
        "run --help",
        "rnu a.sct",
        "a.sct --cells 9",
        "play example:wave"
    ]));
}

#[test]
fn every_subcommand_has_an_example_and_is_completed() {
    let sandbox = Sandbox::new();
    let completions = sandbox.scuttle("completions fish").stdout;
    for name in [
        "draw",
        "repl",
        "run",
        "script",
        "trace",
        "test",
        "play",
        "export",
        "check",
        "translate",
        "examples",
        "completions",
    ] {
        let help = sandbox.scuttle(&format!("{name} --help")).stdout;
        assert!(
            help.split("Example:")
                .nth(1)
                .is_some_and(|example| example.contains(&format!("scuttle {name} "))),
            "{help}"
        );
        assert!(completions.contains(&format!("-a \"{name}\"")), "{name}");
    }
}

#[test]
fn a_printed_example_runs_from_a_file() {
    let source = Sandbox::new().scuttle("examples ferry").stdout;
    assert_eq!(Sandbox::new().with("mine.sct", source).scuttle("mine.sct").stdout, "Land ho!\n");
}

#[test]
fn translations_are_ordinary_programs() {
    let mut sandbox =
        Sandbox::new().with("a.b", "four times four times four: ++++[>++++[>++++<-]<-]>>+.");
    assert_snapshot!(sandbox.session(&[
        "translate a.b --to scuttle",
        "translate a.b --to snusp",
        "translate example:cat"
    ]));
    for (language, file) in [("scuttle", "a.sct"), ("snusp", "a.snusp")] {
        let source = sandbox.scuttle(&format!("translate a.b --to {language}")).stdout;
        sandbox = sandbox.with(file, source);
        assert_eq!(sandbox.scuttle(&format!("{file} --cells 8")).all(), "A[exit 0]\n");
    }
}

#[test]
fn a_program_comes_from_standard_input_or_an_argument() {
    let sandbox = Sandbox::new();
    let cases = [
        ("-", "@+#", "1"),
        ("run - --lang snusp", "$-.", "\u{fffd}"),
        ("-e @++#", "", "2"),
        ("-e -[>+<-----]>--. --lang brainfuck", "", "1"),
        ("example:cat --input - --max-ticks 1e3", "hi", "hi"),
    ];
    for (arguments, input, output) in cases {
        assert_eq!(
            sandbox.pipe(arguments, input).all(),
            format!("{output}[exit 0]\n"),
            "{arguments}"
        );
    }
    assert_eq!(sandbox.pipe("repl example:cat --input -", "run").code, 2);
}
