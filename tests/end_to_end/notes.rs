//! Notes: their file, and that no change loses one.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use scuttle_repl::Session;

use crate::sandbox::Sandbox;

const ANNOTATE: &str = "load p.sct\nnote 1,0 2,0 adds <two> & more\nnote 3,0 prints\nname raft 0 main\nname mem 0 sum\nsave";

fn annotated() -> Sandbox {
    let sandbox = Sandbox::new().with("p.sct", "@++#\n");
    assert_eq!(sandbox.pipe("", ANNOTATE).code, 0);
    sandbox
}

#[test]
fn they_are_kept_beside_a_program_that_stays_plain() {
    let sandbox = annotated();
    assert_eq!(sandbox.read("p.sct"), "@++#\n");
    let file = sandbox.read("p.sct.notes");
    assert!(
        file.starts_with("Scuttle notes, format 1\nnote 1,0 2,0 (")
            && file.ends_with("name mem 0: sum\n")
    );
    let outcome =
        sandbox.pipe("", "load p.sct\nrun\nexpect mem sum 2\npush main stop\nsave\nsave q.sct");
    assert_eq!((outcome.code, outcome.stderr.as_str()), (0, ""));
    assert_eq!([sandbox.read("p.sct.notes"), sandbox.read("q.sct.notes")], [file.clone(), file]);
    sandbox.pipe("", "load q.sct\nunnote all\nunname all\nsave");
    assert!(!sandbox.path().join("q.sct.notes").exists());
}

#[test]
fn those_that_no_longer_fit_are_named_and_kept_until_they_are_pinned_again() {
    let sandbox = annotated().with("p.sct", "@+-#\n");
    let outcome = sandbox.pipe("", "load p.sct\nnotes\nsave");
    assert!(
        outcome.stderr.contains("the note at 1,0") && !outcome.stderr.contains("3,0"),
        "{outcome:?}"
    );
    assert!(outcome.stdout.contains("1. 1,0 to 2,0 (no longer fits): adds <two> & more\n"));
    assert!(sandbox.read("p.sct.notes").contains("note 1,0 2,0 (loose): adds"));
    let outcome =
        sandbox.pipe("", "load p.sct\nrecord s.repl\nsource s.repl\nnotes\nrepin 1\nsave p.sct");
    assert!(
        outcome.stdout.contains("(no longer fits)")
            && !sandbox.read("p.sct.notes").contains("loose")
    );
}

#[test]
fn loading_them_runs_no_command_and_a_save_keeps_what_it_could_not_read() {
    let strays = "save --force stolen.sct\nnote 0,0: a\u{1b}[2Jb\n";
    let sandbox = annotated();
    let text = sandbox.read("p.sct.notes") + strays;
    let sandbox = sandbox.with("p.sct.notes", text);
    let outcome = sandbox.pipe("", "load p.sct\nnotes\nunname sum\nsave");
    assert!(
        outcome.stderr.contains("repeat an earlier one: 6") && outcome.stdout.contains("a␛[2Jb"),
        "{outcome:?}"
    );
    assert!(!sandbox.path().join("stolen.sct").exists());
    assert!(sandbox.read("p.sct.notes").ends_with("a␛[2Jb\nsave --force stolen.sct\n"));
}

#[test]
fn a_file_that_the_session_has_not_read_is_not_replaced_unasked() {
    for foreign in [&b"Scuttle notes, format 2\nsketch 1\n"[..], b"my own words\n", b"\0\x01\x02\0"]
    {
        let sandbox = Sandbox::new().with("p.sct", "@#").with("p.sct.notes", foreign);
        let outcome = sandbox.pipe("", "load p.sct\nplace 1,0 +#\nsave");
        assert!(
            outcome.code == 0 && outcome.stderr.contains("cannot read `p.sct.notes`"),
            "{outcome:?}"
        );
        let outcome = sandbox.pipe("", "load p.sct\nplace 1,0 -\nnote 0,0 mine\nsave");
        assert!(outcome.code == 1 && outcome.stderr.contains("may hold notes"), "{outcome:?}");
        assert_eq!(
            (sandbox.read("p.sct"), sandbox.bytes("p.sct.notes")),
            ("@+#".into(), foreign.into())
        );
        sandbox.pipe("", "load p.sct\nnote 0,0 mine\nsave --force");
        assert!(sandbox.read("p.sct.notes").ends_with("mine\n"));
    }
}

#[test]
fn a_stray_byte_in_the_file_is_warned_of() {
    let notes = b"Scuttle notes, format 1\r\nnote 0,0: d\xc3\xa9j\xc3\xa0 vu, d\xe9j\xc3\xa0\r\n";
    let sandbox = Sandbox::new().with("p.sct", "@#").with("p.sct.notes", notes);
    assert!(sandbox.pipe("", "load p.sct").stderr.contains("the byte 0xE9 is not UTF-8"));
}

#[test]
fn a_picture_has_them_as_captions_which_stay_text() {
    let sandbox = annotated();
    let captions = |flags: &str| {
        sandbox.scuttle(&format!("export p.sct -o p.svg {flags}"));
        let svg = sandbox.read("p.svg");
        let document = roxmltree::Document::parse(&svg).unwrap();
        let band = document.descendants().filter(|node| node.attribute("class") == Some("note"));
        let texts =
            band.flat_map(|band| band.descendants()).filter(|node| node.has_tag_name("text"));
        texts.filter_map(|node| node.text().map(String::from)).collect::<Vec<_>>()
    };
    assert_eq!(captions(""), ["adds <two> & more", "prints"]);
    assert_eq!(captions("--at 3"), ["prints"]);
    assert_eq!(captions("--no-notes"), [""; 0]);
}

fn command() -> impl Strategy<Value = String> {
    prop_oneof![
        3 => "note [0-9],[0-3]( [0-9],[0-3])? [a-c1]{1,2}",
        2 => "name (raft [0-2]|mem [01]) [xyz]",
        1 => "unnote [1-4]|unname [xyz]|repin [1-4]( [0-9],[0-3])?",
        3 => "(insert|remove) (row|column) [0-4]( 2)?",
        2 => "shift [0-3],[01] [4-9],[0-3] (east|south) [12]",
        2 => "flip [0-3],0 [4-9],[0-3] horizontal|rotate [0-3],0 [4-9],[0-3] left",
        2 => "place [0-9],[0-3] [=o ]{1,3}|erase [0-9],[0-3] [0-9],[0-3]|resize [3-9]x[2-5]",
        3 => "tick [1-9]|goto 0|keep|reset|poke 0 1",
        3 => "undo|undo|redo",
    ]
}

/// The notes and the source, whichever tick the session stands at.
fn state(session: &mut Session) -> String {
    let tick = session.machine().ticks();
    let state = session
        .execute("goto 0\nnotes\nshow 0,0")
        .unwrap_or_else(|_| session.execute("notes").unwrap());
    session.execute(&format!("goto {tick}")).unwrap();
    state
        .lines()
        .filter(|line| line.contains(". ") || line.starts_with("  ") && !line.contains(':'))
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_changes_can_be_recorded_saved_undone_and_redone(
        (example, file) in select(&[("ferry", "a.sct"), ("cannon", "a.sct"), ("recursion", "a.snusp")][..]),
        commands in prop::collection::vec(command(), 0..25),
    ) {
        let sandbox = Sandbox::new();
        let mut session = Session::new(sandbox.path());
        session.execute(&format!("load example:{example}")).unwrap();
        let first = state(&mut session);
        for command in &commands {
            let _ = session.execute(command);
        }
        let last = state(&mut session);
        session.execute(&format!("record s.repl\nsave {file}")).unwrap();
        // A SNUSP file that loses its longest row gets narrower, and a note on blanks may be cut off.
        let is_narrowed = example == "recursion" && commands.iter().any(|own| own.starts_with("remove row"));
        for opening in ["source s.repl".to_owned()].into_iter().chain((!is_narrowed).then(|| format!("load {file}"))) {
            let mut copy = Session::new(sandbox.path());
            copy.execute(&opening).unwrap();
            let listing = |session: &mut Session| session.execute("goto 0").and_then(|_| session.execute("notes")).unwrap();
            prop_assert_eq!(listing(&mut copy), listing(&mut session), "{}", opening);
        }
        let undone = std::iter::from_fn(|| session.execute("undo").ok()).count();
        prop_assert_eq!(state(&mut session), first);
        session.execute(&"redo\n".repeat(undone)).unwrap();
        prop_assert_eq!(state(&mut session), last);
    }
}
