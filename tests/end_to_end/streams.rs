//! Standard streams as files to write, and what comes of their failing.

use crate::sandbox::Sandbox;

fn sandbox() -> Sandbox {
    Sandbox::new().with("p.sct", "@+#").with("p.out", "1").with("log", "before\n")
}

#[test]
fn an_open_stream_is_added_to() {
    for redirection in ["/dev/stderr 2>>log", "/dev/stdout >>log", "/dev/fd/3 3>>log", "- >>log"] {
        let sandbox = sandbox();
        sandbox.shell(&format!("scuttle p.sct --report {redirection}"));
        let log = sandbox.read("log");
        assert!(
            log.starts_with("before\n") && log.contains(r#"{"version":1"#),
            "{redirection}: {log}"
        );
    }
}

#[test]
fn what_is_written_to_standard_output_takes_its_place_in_the_transcript() {
    let sandbox =
        sandbox().with("s.repl", "load p.sct\nreport /dev/stdout\nsave -\nrecord -\nstatus");
    sandbox.shell("scuttle s.repl > log");
    insta::assert_snapshot!(sandbox.read("log"));
    assert!(sandbox.scuttle("export p.sct -o -").stdout.starts_with("<svg"));
    assert!(!sandbox.path().join("-").exists());
}

#[cfg(target_os = "linux")]
#[test]
fn a_write_that_fails_is_never_a_success() {
    let sandbox = sandbox().with("s.repl", "status").with("a.b", "+");
    let lines = [
        "examples",
        "examples cat",
        "--help",
        "--version",
        "completions fish",
        "p.sct",
        "trace p.sct",
        "test p.sct",
        "s.repl",
        "translate a.b",
        "export p.sct -o -",
    ];
    for line in lines {
        let outcome = sandbox.shell(&format!("scuttle {line} > /dev/full"));
        assert!(
            outcome.code != 0 && outcome.stderr.contains("cannot write"),
            "{line}: {outcome:?}"
        );
    }
}

#[test]
fn a_failed_expect_fails_even_when_nobody_reads() {
    let sandbox = sandbox()
        .with("yes.sct", "@l#k\n j=h")
        .with("s.repl", "load yes.sct\ntrace on\nrun 20000\nexpect tick 1");
    for command in ["s.repl", "< s.repl"] {
        let outcome = sandbox.shell(&format!("(scuttle {command}; echo $? >&2) | head -c 9"));
        assert!(outcome.stderr.ends_with("\n1\n"), "{outcome:?}");
    }
}
