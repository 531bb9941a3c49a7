//! The session, as a Rust caller uses it.

use scuttle_repl::Session;

#[test]
fn commands_and_reads_of_the_machine_take_turns() {
    let mut session = Session::new(".");
    session.execute("load example:cannon\nbreak on shot").unwrap();
    insta::assert_snapshot!(session.execute("run").unwrap(), @r"
      at 2: raft 0 set sail east
      at 10: raft 0 hit the rock at 19,1 and stopped
    hit breakpoint 1: a shot east destroyed the rock at 19,1
    tick 17: pointer at 18,1 heading east on `f`, mem 0 = 0
    ");
    assert_eq!(session.machine().ticks(), 17);

    let problem = session.execute("expect tick 3").unwrap_err();
    assert_eq!(problem.to_string(), "expected tick 3, but this is tick 17");
    session.execute("run").unwrap();
    assert_eq!(session.output(), b"Boom!\n");
}

#[test]
fn a_drawing_may_come_a_line_at_a_time() {
    let mut session = Session::new(".");
    for line in ["draw 0,0", "", "@+#"] {
        assert_eq!(session.execute(line).unwrap(), "");
        assert!(session.complete("ti").is_empty());
    }
    assert!(session.execute("end").unwrap().starts_with("drew 2 lines"));
    assert_eq!(session.complete("ti"), ["tick"]);
}
