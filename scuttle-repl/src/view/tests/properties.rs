//! What holds for any keys.

use std::iter;
use std::path::Path;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use scuttle_io::write_report;

use super::{open, session};
use crate::session::files::record::recording;
use crate::session::state::Session;
use crate::view::{Event, Mode};

const STARTS: &[&str] = &[
    "new 0x0",
    "new snusp 0x0",
    "load example:ferry",
    "load example:cannon",
    "load example:recursion",
];

/// Keys for the editor, which leave it in the editor.
fn keys() -> impl Strategy<Value = String> {
    prop_oneof![
        8 => r"[-+=@#.o hjklfad$!?/\\]{1,4}|end",
        8 => r"\{((shift-|ctrl-)?(up|down|left|right|right|down)|home|end|enter|tab|backspace|backspace|delete)\}",
        6 => r"\{ctrl-(space|[tffarcxvodnwzzykeul])\}",
        3 => r"\{F[5-8]\}",
        1 => r"\{(ctrl-p|F2)\}[ab]{1,2}\{enter\}",
        2 => r"\{home esc\}(\.{1,9}|,|0)e",
        1 => r":(poke 0 3|input a|reset|tick 4|regroup|place 2,2 =|copy 0,0 2,1 3,1)\{enter\}",
        1 => Just(PASTE.into()),
    ]
}

const PASTE: &str = "paste";

/// All that a run is at its tick, and at its start.
fn state(session: &Session) -> String {
    let mut bytes = session.output().to_vec();
    for machine in [session.machine(), &session.program.run().timeline().source()] {
        write_report(machine, None, &mut bytes).unwrap();
        bytes.extend(
            format!("{} {:?}", machine.size(), machine.to_grid().lines().collect::<Vec<_>>())
                .bytes(),
        );
    }
    format!("{} {:?}", String::from_utf8_lossy(&bytes), session.program.source_notes())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_keys_can_be_recorded_undone_and_redone(start in select(STARTS), keys in prop::collection::vec(keys(), 0..40)) {
        let mut app = open(start, Mode::Editor);
        let first = state(app.view.session());
        for keys in &keys {
            // A selection that is open, or a panel, would take an Esc for itself.
            if keys.contains("esc") {
                app.keys(":status{enter esc}");
            }
            if keys == PASTE {
                app.event(Event::Paste("=k\nend\n\n o".into()));
            } else {
                app.keys(keys);
            }
            // An answer that is refused leaves its line open.
            if app.view.line_purpose.is_some() {
                app.keys("{esc}");
            }
            // The player takes keys for input once a program waits for some.
            if app.view.mode() == Mode::Player {
                app.keys("{esc}e");
            }
        }
        let mut edited = app.view.into_session();
        let (last, tick, recording) = (state(&edited), edited.machine().ticks(), recording(&edited));
        prop_assert_eq!(state(&session(Path::new("."), &recording)), last.clone(), "{}", recording);

        let depth = iter::from_fn(|| edited.execute("undo").ok()).count();
        edited.execute("goto 0").unwrap();
        prop_assert_eq!(state(&edited), first);
        edited.execute(&format!("{}goto {tick}", "redo\n".repeat(depth))).unwrap();
        prop_assert_eq!(state(&edited), last, "{}", recording);
    }
}
