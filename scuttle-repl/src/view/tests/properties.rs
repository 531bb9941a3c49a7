//! What holds for any keys.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use ratatui::crossterm::event::Event;
use scuttle_io::write_report;

use super::{open, session};
use crate::session::Session;
use crate::session::host::View;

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
        8 => r"\{((S-|C-)?(up|down|left|right|right|down)|home|end|enter|tab|back|back|del)\}",
        6 => r"\{C-[ tfarcxvodnwzzyke]\}",
        2 => r"\{home,esc\}(\.{1,9}|,|0)e",
        1 => r":(poke 0 3|input a|reset|tick 4|regroup|copy 0,0 2,1 3,1)\{enter\}",
        1 => Just(PASTE.into()),
    ]
}

const PASTE: &str = "paste";

/// All that a run is at its tick, and at its start.
fn state(session: &Session) -> String {
    let mut bytes = session.output().to_vec();
    for machine in [session.machine(), &session.program.timeline.source()] {
        write_report(machine, None, &mut bytes).unwrap();
        bytes.extend(
            format!("{} {:?}", machine.size(), machine.to_grid().lines().collect::<Vec<_>>())
                .bytes(),
        );
    }
    String::from_utf8_lossy(&bytes).into()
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
        let mut edited = session(start);
        let first = state(&edited);
        let mut app = open(&mut edited, View::Editor);
        for keys in &keys {
            // A selection that is open, or news in a pane, would take an Esc for itself.
            if keys.contains("esc") {
                app.keys(":status{enter,esc}");
            }
            if keys == PASTE {
                app.event(Event::Paste("=k\nend\n\n o".into()));
            } else {
                app.keys(keys);
            }
            // The player takes keys for input once a program waits for some.
            if app.view == View::Player {
                app.keys("{esc}e");
            }
        }
        let (last, tick, recording) = (state(&edited), edited.machine().ticks(), edited.recording());
        prop_assert_eq!(state(&session(&recording)), last.clone(), "{}", recording);

        let depth = scuttle_engine::unstable::undo_depth(&edited.program.timeline);
        edited.execute(&("undo\n".repeat(depth) + "goto 0")).unwrap();
        prop_assert_eq!(state(&edited), first);
        edited.execute(&format!("{}goto {tick}", "redo\n".repeat(depth))).unwrap();
        prop_assert_eq!(state(&edited), last, "{}", recording);
    }
}
