//! The workbench, with no page around it.

use std::time::Duration;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use scuttle_engine::{Address, Machine};
use scuttle_io::load::examples::Example;
use scuttle_io::os::System;

use super::{Bookmark, Document, Input, LandmarkKind, Playback, Start, Transport, Workbench};
use crate::session::files::record::recording;
use crate::session::host::Mode;
use crate::view::tests::User;

struct Bench(Workbench);

impl Bench {
    fn new() -> Self {
        Self(Workbench::new(System::native()).unwrap())
    }

    fn after(commands: &str) -> Self {
        let mut bench = Self::new();
        bench.enter(commands);
        bench
    }

    fn give(&mut self, input: Input) -> &mut Self {
        self.0.handle(input, &mut User::agreeing());
        while self.0.has_work() {
            self.0.work(&mut User::agreeing());
        }
        self
    }

    /// Gives the lines that the transcript has gained.
    fn enter(&mut self, commands: &str) -> Vec<String> {
        self.give(Input::Command(commands.into()));
        self.0.take_transcript().iter().map(ToString::to_string).collect()
    }

    fn tick(&self) -> u64 {
        self.0.session().machine().ticks()
    }

    /// All that can be told of where its run stands.
    fn state(&self) -> String {
        let (session, mut report) = (self.0.session(), Vec::new());
        scuttle_io::write_report(session.machine(), None, &mut report).unwrap();
        let (size, notes) = (Machine::size(session.machine()), session.program.source_notes());
        format!("{} {size} {notes:?} {:?}", String::from_utf8_lossy(&report), session.output())
    }

    fn restored(&self) -> Self {
        let mut copy = Self::new();
        copy.0.restore(&self.0.backup().backup, Start::Paused, &mut User::agreeing()).unwrap();
        copy
    }

    fn followed(&self) -> Self {
        let mut copy = Self::new();
        copy.0.open(&self.0.bookmark(), Start::Paused, &mut User::agreeing()).unwrap();
        copy
    }
}

#[test]
fn an_error_is_shown_with_its_place_and_its_help() {
    let lines = Bench::new().enter("tikc 3");
    assert_eq!(
        lines,
        ["> tikc 3", "there is no command `tikc`", "  tikc 3", "help: did you mean `tick`?"]
    );
    let lines = Bench::after("place 0,0 @=]").enter("run");
    assert!(lines.iter().any(|line| line.starts_with("  @=]  ← ")), "{lines:?}");
}

#[test]
fn output_is_blamed_when_it_has_filled_the_memory() {
    let mut bench = Bench::after("new --max-memory 8k\nplace 0,0 @l+#k\nplace 1,1 j==h");
    let lines = bench.enter("run");
    assert!(lines.iter().any(|line| line.contains("it may be printing for ever")), "{lines:?}");
}

#[test]
fn the_survey_spans_the_run_wherever_that_stands() {
    let mut bench = Bench::after("load example:cannon\ntick 20");
    let survey = bench.0.survey().clone();
    assert_eq!((survey.last_tick, survey.goes_on), (42, false));
    let shots = survey.landmarks.iter().filter(|own| own.kind == LandmarkKind::Shot);
    assert_eq!(shots.map(|own| own.tick).collect::<Vec<_>>(), [17]);
    bench.enter("new\nplace 0,0 @l#k\nplace 1,1 j=h");
    assert!(bench.0.survey().goes_on && bench.0.survey().landmarks.len() <= 201);
}

#[test]
fn play_starts_again_from_the_end_and_from_the_editor() {
    let mut bench = Bench::after("place 0,0 @+#\nrun");
    bench.give(Input::Transport(Transport::Play));
    let dashboard = bench.0.dashboard();
    assert_eq!(
        (bench.tick(), dashboard.mode, dashboard.controls.playback),
        (0, Mode::Player, Playback::Forward)
    );
    (0..5).for_each(|_| bench.0.elapse(Duration::from_millis(125), &mut User::agreeing()));
    assert_eq!((bench.0.session().output(), bench.0.is_animated()), (&b"1"[..], false));
}

#[test]
fn editing_after_a_whole_run_goes_on_where_the_typing_stopped() {
    let mut bench = Bench::new();
    bench.give(Input::Text("@f.".into())).enter("play\nrun");
    bench.give(Input::Show(Mode::Editor)).give(Input::Text(".x".into()));
    assert_eq!((bench.tick(), bench.0.document().text.trim()), (0, "@f..x"));
    for (control, tick) in [(Transport::Play, 0), (Transport::Pause, 2)] {
        bench.enter("play\ngoto 2");
        assert_eq!(
            bench.give(Input::Transport(control)).give(Input::Show(Mode::Editor)).tick(),
            tick
        );
    }
}

#[test]
fn a_look_at_other_ticks_does_not_lose_the_place_of_the_typing() {
    let mut bench = Bench::new();
    bench.give(Input::Text("@+k".into()));
    for control in [Transport::Seek(2), Transport::StepBack, Transport::Play] {
        bench.give(Input::Transport(control));
    }
    bench.give(Input::Show(Mode::Editor)).give(Input::Text("+#".into()));
    assert_eq!(bench.0.document().text.trim(), "@+k\n  +\n  #");
}

#[test]
fn the_editor_is_the_way_back_to_the_typing_from_any_tick() {
    use Transport::{Play, Seek, StepOn};
    let cases: [(&[Transport], usize); 5] = [
        (&[Seek(2)], 1),
        (&[StepOn, StepOn], 1),
        (&[Seek(2), Seek(0)], 1),
        (&[Seek(2), Play, Seek(0)], 1),
        // A run that is paused in the player is first offered for editing at its tick.
        (&[Play, Seek(2)], 2),
    ];
    for (controls, presses) in cases {
        let mut bench = Bench::new();
        bench.give(Input::Text("@++k".into()));
        for &control in controls {
            bench.give(Input::Transport(control));
        }
        for _ in 0..presses {
            bench.give(Input::Show(Mode::Editor));
        }
        bench.give(Input::Text("#".into()));
        assert_eq!(
            (bench.tick(), bench.0.document().text.trim()),
            (0, "@++k\n   #"),
            "{controls:?}"
        );
    }
}

#[test]
fn choosing_the_editor_leaves_a_cursor_that_has_typed_at_its_tick() {
    let mut bench = Bench::after("place 0,0 @+");
    bench.give(Input::Transport(Transport::Seek(2))).give(Input::Text("+".into()));
    bench.give(Input::Show(Mode::Editor)).give(Input::Text("#".into()));
    assert_eq!(bench.0.document().text.trim(), "@++#");
}

#[test]
fn a_cause_is_shown_just_before_it_happens() {
    let mut bench = Bench::after("place 0,0 @+#)+#\nrun");
    assert_eq!(bench.give(Input::CauseOfOutput(1)).tick(), 5);
    assert_eq!(bench.give(Input::CauseOfMemory(Address { x: 0, y: 0 })).tick(), 1);
    assert_eq!(bench.give(Input::CauseOfMemory(Address { x: 7, y: 0 })).tick(), 1);
}

#[test]
fn no_two_buttons_that_are_offered_together_say_the_same() {
    let mut bench = Bench::after("place 0,0 @+#");
    for input in
        [Input::Show(Mode::Player), Input::Show(Mode::Editor), Input::Button("Select".into())]
    {
        let mut labels: Vec<_> =
            bench.give(input).0.buttons().iter().map(|own| own.label).collect();
        let count = labels.len();
        labels.sort_unstable();
        labels.dedup();
        assert!(count > 0 && labels.len() == count, "{labels:?}");
    }
}

#[test]
fn every_example_comes_back_from_its_bookmark_and_its_backup() {
    for example in Example::ALL {
        let bench =
            Bench::after(&format!("load {}\ntick 9\ninput ab\ntick 30", example.full_name()));
        assert_eq!(bench.0.document().text, example.source);
        for copy in [Bench::followed, Bench::restored].iter().map(|copy| copy(&bench)) {
            assert_eq!(copy.state(), bench.state());
            assert_eq!(copy.0.bookmark(), bench.0.bookmark());
            assert!(!copy.0.backup().is_changed);
        }
    }
}

#[test]
fn a_file_name_has_the_extension_of_its_language() {
    let name = |name: &str, lang: &str| {
        Document { name: name.into(), flags: format!("--lang {lang}"), ..Document::default() }
            .file_name()
    };
    assert_eq!(name("example:threads", "snusp"), "threads.snusp");
    assert_eq!(name("../a.b.SCT", "scuttle"), "a.b.SCT");
    assert_eq!(name("edited.b", "scuttle"), "edited.sct");
    assert_eq!(name("page.html", "brainfuck"), "page.b");
    assert_eq!(name("", "scuttle"), "program.sct");
}

#[test]
fn a_program_that_is_refused_leaves_the_old_one() {
    let mut bench = Bench::after("place 0,0 @+#");
    let before = bench.0.backup();
    let document =
        Document { text: "[".into(), flags: "--lang brainfuck".into(), ..Document::default() };
    let bookmark = Bookmark { document, ..Bookmark::default() };
    assert!(bench.0.open(&bookmark, Start::Editing, &mut User::agreeing()).is_err());
    assert_eq!(bench.0.backup(), before);
}

#[test]
fn each_changed_program_that_an_entry_replaces_leaves_a_backup() {
    let mut bench = Bench::after("place 0,0 @+\nnew\nload example:cat\nplace 0,0 x\nreload");
    let replaced = bench.0.take_replaced();
    let labels: Vec<_> = replaced.iter().map(|own| (own.number, &own.preview[..2])).collect();
    assert_eq!(labels, [(0, "@+"), (2, "x=")]);
    assert_eq!(bench.0.take_replaced(), []);
}

#[test]
fn the_survey_of_one_program_is_never_shown_for_the_next() {
    let mut bench = Bench::after("place 0,0 @+#");
    bench.0.handle(
        Input::Command("new\nplace 0,0 @lk\nplace 1,1 jh\nplay".into()),
        &mut User::agreeing(),
    );
    bench.0.work(&mut User::agreeing());
    assert!(bench.0.has_work() && bench.0.survey().summary.is_empty());
}

const BEGINNINGS: &[&str] = &[
    "new",
    "new snusp 3x2 --cells 8",
    "load example:ferry",
    "load example:threads",
    "load example:cat",
];

const COMMANDS: &str = "tick 3; tick 20; back 2; goto 0; poke 0 7; input a; input --end; place 2,1 #!; \
    place 0,0 #!x; insert row 0; remove column 1; resize 90x9; note 0,0 a; name mem 0 b; break 1,0; \
    undo; redo; keep; reset; move 1,0; display 1";

fn input() -> impl Strategy<Value = Input> {
    let buttons =
        ["Undo", "Go to end", "Turn right", "⌫", "↓", "Insert column", "Move raft", "→", "Let go"];
    prop_oneof![
        prop::sample::select(COMMANDS.split("; ").collect::<Vec<_>>())
            .prop_map(|own| Input::Command(own.into())),
        prop::sample::select(buttons.to_vec()).prop_map(|label| Input::Button(label.into())),
        "[@+#f.x:é ]{1,4}".prop_map(Input::Text),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(19), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_backup_brings_back_any_session(
        beginning in prop::sample::select(BEGINNINGS),
        inputs in prop::collection::vec(input(), 0..14),
    ) {
        let mut bench = Bench::new();
        for input in [Input::Command(beginning.into())].into_iter().chain(inputs) {
            bench.0.handle(input, &mut User::agreeing());
        }
        let copy = bench.restored();
        prop_assert_eq!(copy.state(), bench.state());
        prop_assert_eq!(recording(copy.0.session()), recording(bench.0.session()));
        if bench.0.not_in_bookmark().is_none() {
            prop_assert_eq!(bench.followed().state(), bench.state());
        }
    }
}
