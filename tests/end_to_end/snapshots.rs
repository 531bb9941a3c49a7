//! `scuttle test`.

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

#[test]
fn it_passes_skips_fails_and_updates() {
    let sandbox = Sandbox::new()
        .with("t/echo.snusp", "$,.,.")
        .with("t/echo.in", "a")
        .with("t/echo.flags", "--eof unchanged\r\n")
        .with("t/echo.out", "aa")
        .with("t/deep/sum.sct", "@++#")
        .with("t/deep/sum.out", "3\n")
        .with("t/new.b", "-.")
        .with("t/notes.txt", "not a test")
        .with("t/walk.repl", "load deep/sum.sct\ntrace on\ntick 2\n")
        .with("t/walk.repl.out", "> load deep/sum.sct\r\nstale\r\n");
    assert_snapshot!(sandbox.session(&["test t", "test t --update", "test t"]));
    assert_eq!(sandbox.read("t/walk.repl.out"), sandbox.scuttle("t/walk.repl").stdout);
}

#[test]
fn a_fault_a_limit_or_a_failed_command_fails_and_writes_nothing() {
    let sandbox = Sandbox::new()
        .with("fault.sct", "@[")
        .with("flags.sct", "@")
        .with("flags.flags", "--cells")
        .with("spin.sct", "@lk\n jh")
        .with("spin.repl", "load spin.sct\nrun\nback")
        .with("wrong.repl", "expect tick 1");
    assert_snapshot!(
        sandbox.session(&["test . --update", "test spin.sct spin.repl --update --max-ticks 50"])
    );
    assert_eq!(sandbox.path().read_dir().unwrap().count(), 6);
}

#[test]
fn nothing_to_test_is_a_failure() {
    assert_snapshot!(Sandbox::new().with("a.sct", "@").session(&["test .", "test missing"]));
}
