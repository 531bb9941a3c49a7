//! An edit does what it says, or says what it did.

use std::fmt::Write;

use insta::assert_snapshot;
use scuttle_repl::Session;

use crate::sandbox::Sandbox;

/// The warnings of some commands, which semicolons part.
fn warnings(commands: &str) -> String {
    let outcome = Sandbox::new().pipe("", commands.replace("; ", "\n"));
    assert_eq!(outcome.code, 0, "{outcome:?}");
    outcome.stderr
}

/// What the last of some commands says.
fn answer(commands: &str) -> String {
    let (earlier, last) = commands.rsplit_once("; ").unwrap();
    let mut session = Session::new(".");
    session.execute(&earlier.replace("; ", "\n")).unwrap();
    session.execute(last).unwrap()
}

fn all_warnings(scripts: &[&str]) -> String {
    scripts.iter().fold(String::new(), |mut text, script| {
        writeln!(text, "{script}\n{}", warnings(script)).unwrap();
        text
    })
}

#[test]
fn keep_says_when_the_run_is_no_longer_the_same() {
    assert_eq!(warnings("place 0,0 @f....x+#; tick 8; place 4,1 o; keep"), "");
    let moved = warnings("place 0,0 @=====#; tick 4; place 1,0 ); keep");
    assert!(moved.contains("mem 1 is current"), "{moved}");
    assert_snapshot!(all_warnings(&[
        "place 0,0 @f....x+#; place 0,1 =; tick 8; place 3,1 o; keep",
        "place 0,0 @f....x+#; place 0,1 =; tick 8; place 3,1 o; goto 2; keep",
        "place 0,0 @+==#; tick 3; place 1,0 -; keep",
        "place 0,0 @#==; tick 3; place 1,0 =; keep",
        "place 0,0 @====; tick 3; erase 1,0; keep",
        "place 0,0 @====; place 0,1 =; tick 3; erase 0,0; place 1,0 @; keep",
        "place 0,0 @==== ==; tick 2; place 5,0 =; keep",
    ]));
}

#[test]
fn a_shift_after_regroup_is_kept() {
    let kept =
        "new 80x3; place 0,0 @fx==; place 0,2 AB; tick 3; regroup; shift 0,2 1,2 east 3; keep";
    assert_eq!(warnings(kept), "");
    assert!(answer(&format!("{kept}; save -")).starts_with("@fx==\n\n   AB\n"));
}

#[test]
fn insert_and_remove_say_when_they_change_the_route() {
    assert_snapshot!(all_warnings(&[
        "load example:fizzbuzz; insert column 18",
        "place 0,0 +#; insert row 0",
        "new snusp 3x1; place 0,0 ++.; insert row 0",
        "place 0,0 @++#; remove column 1",
        "place 0,0 @<41>!; remove column 4",
        "place 0,0 @=k; place 2,1 =; remove column 2",
        "draw 0,0; @l+#k;  j==h; end; remove column 3",
        "draw 0,0; @l+#k;  j==h; end; remove row 1",
        "load example:countdown; tick 20; remove row 1",
    ]));
}

#[test]
fn they_are_quiet_when_only_the_ticks_change() {
    let scripts = [
        "place 0,0 @++#; insert column 2 9; insert row 0; remove column 3 4; tick 2; insert column 3",
        "place 0,0 @++#=; remove column 4",
        "draw 0,0; @l+#k;  j==h; end; insert column 3 20; remove column 3 20",
        "load example:cat; insert column 1",
        "load example:hello-snusp; insert column 3; insert row 1",
        "load example:fibonacci; insert column 5 3",
    ];
    for script in scripts {
        assert_eq!(warnings(script), "", "{script}");
    }
}

#[test]
fn no_insert_changes_the_output_of_an_example_in_silence() {
    let output = |commands: &str| answer(&format!("{commands}; run 100000; output"));
    let mut changes = 0;
    for name in ["ferry", "collide", "cannon", "divide", "fizzbuzz"] {
        let load = format!("load example:{name}");
        let places =
            (0..30).map(|x| format!("column {x}")).chain((0..3).map(|y| format!("row {y}")));
        for insert in places.map(|place| format!("{load}; insert {place}")) {
            let is_changed = output(&insert) != output(&load);
            assert_eq!(warnings(&insert).contains("what the route prints"), is_changed, "{insert}");
            changes += usize::from(is_changed);
        }
    }
    assert!(changes >= 5, "{changes}");
}

#[test]
fn the_route_meets_later_edits_and_input_where_a_run_would() {
    let said = answer("place 0,0 @=+#; tick; place 1,0 +; goto 0; route");
    assert!(said.contains("prints \"2\""), "{said}");
    let said = answer("place 0,0 @+#; run; place 3,0 +#; goto 0; route");
    assert!(said.contains("prints \"12\""), "{said}");
    let said = answer("place 0,0 @?#?#; input --end; tick 3; input A; goto 0; route");
    assert!(said.contains("prints \"065\""), "{said}");
}

#[test]
fn breakpoints_stay_on_their_cells_through_undo_redo_and_reset() {
    let skip = "new snusp 6x1; place 0,0 $+!-+.; break 2,0";
    let cases = [
        (format!("{skip}; insert column 3 2"), "`!`, now at 4,0"),
        (format!("{skip}; insert column 3 2; undo"), "`!`, now at 2,0"),
        (format!("{skip}; insert column 3 2; undo; redo"), "`!`, now at 4,0"),
        (format!("{skip}; tick; insert column 3 2; reset"), "`!`, now at 2,0"),
        (format!("{skip}; tick; insert column 3 2; reset; undo"), "`!`, now at 4,0"),
        (format!("{skip}; tick; remove column 2; goto 0; place 5,0 +"), "`!`, now at 2,0"),
        ("insert column 9; break at 9,3; undo".into(), "no breakpoints"),
        ("insert column 9; break at 9,3; undo; redo".into(), "lies at 9,3"),
        ("insert column 9; break at 9,3; undo; redo; undo; redo".into(), "lies at 9,3"),
        ("remove column 9; undo; break at 9,3; redo; undo".into(), "lies at 9,3"),
        ("place 0,0 @==o=; break 3,0; tick; insert column 2".into(), "a rock, now at 4,0"),
        ("place 0,0 @+o+#; break 3,0; tick; insert column 2".into(), "`+`, now at 4,0"),
        ("place 0,0 @+o+#; break 3,0; tick; insert column 2; undo".into(), "`+`, now at 3,0"),
        ("place 0,0 @==o=; tick; break 4,0; insert column 3; undo".into(), "`=`, now at 4,0"),
        ("place 0,0 @=+o=; tick; break 2,0; remove column 2".into(), "not on the field now"),
        ("place 0,0 @=+o=; tick; break 2,0; remove column 2; undo".into(), "`+`, now at 2,0"),
    ];
    for (commands, place) in cases {
        let said = answer(&format!("{commands}; breaks"));
        assert!(said.contains(place), "{commands}: {said}");
    }
}

#[test]
fn input_arrives_at_the_same_tick_after_undo_and_redo() {
    let waiting =
        "new snusp 9x3; draw 0,0; $&\\>,<-#;   \\!/+\\;     \\=/; end; tick 50; input k; tick 9";
    for before in [waiting, "place 0,0 @==?#; tick 2; input k; tick"] {
        for sequel in ["record -", "goto 59; report -"] {
            let after = format!("{before}; undo; redo; goto 0; {sequel}");
            assert_eq!(answer(&after), answer(&format!("{before}; goto 0; {sequel}")));
        }
    }
}
