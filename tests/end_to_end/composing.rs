//! `say`, `lane`, `flip` and `rotate`, held to what they promise on generated input.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use scuttle_engine::{Direction, Pos};
use scuttle_repl::Session;

fn session(commands: &str) -> Session {
    let mut session = Session::new(".");
    session.execute(commands).unwrap_or_else(|problem| panic!("{problem:?} in {commands}"));
    session
}

fn grid(session: &Session) -> Vec<(Pos, char)> {
    session.machine().glyphs().collect()
}

fn rafts(session: &Session) -> usize {
    session.machine().field().map_or(0, |field| field.rafts().count())
}

/// Rows of `cells`, as a command that draws them at `corner`.
fn drawing(corner: &'static str, cells: &'static str) -> impl Strategy<Value = String> {
    prop::collection::vec(cells, 5)
        .prop_map(move |rows| format!("draw {corner}\n{}\nend", rows.join("\n")))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn say_prints_its_text_whatever_memory_holds(
        language in select(&["scuttle", "scuttle 0x0 --cells 8", "snusp", "snusp 0x0 --level core --cells 8"][..]),
        heading in select(&Direction::ALL[..]),
        text in prop::collection::vec(prop_oneof![any::<u8>(), b'a'..=b'f'], 1..8),
        junk in [0..200, 0..200],
    ) {
        let spelled: String = text.iter().map(|byte| format!("\\x{byte:02x}")).collect::<Vec<_>>().concat();
        let start = if heading.offset().x == 0 { "0,400" } else { "400,0" };
        let mut session = session(&format!("new {language}\nsay {heading} {start} {spelled}"));
        session.execute(&format!("poke 0 {}\npoke 1 {}\nmove {start}\nface {heading}\nrun", junk[0], junk[1])).unwrap();
        prop_assert_eq!(session.output(), text);
        session.execute(&"undo\n".repeat(5)).unwrap();
        prop_assert_eq!(grid(&session), []);
    }

    #[test]
    fn a_lane_gets_there_and_changes_nothing_else(
        start in select(&["scuttle\nplace 0,3 @+#", "scuttle\nplace 0,3 @+fx#", "scuttle\nplace 0,0 @+d=x#", "snusp\nplace 0,3 $+."][..]),
        obstacles in drawing("9,0", r"(    |    |    |o|=\+){5}"),
        (x, y) in (31..40, 0..9),
    ) {
        let mut session = session(&format!("new {start}\n{obstacles}"));
        let (before, count) = (grid(&session), rafts(&session));
        let route = session.execute("route").unwrap();
        let is_snusp = start.starts_with("snusp");
        // The thread must not run into the obstacles, whose end is another matter.
        prop_assume!(!is_snusp || route.contains("with result 1"));
        let laid = session.execute(&format!("lane {x},{y}"));
        prop_assume!(!laid.as_ref().is_err_and(|problem| problem.to_string().contains("no way was found")));
        laid.unwrap();
        prop_assert!(before.iter().all(|cell| grid(&session).contains(cell)));
        prop_assert!((count..=count + 1).contains(&rafts(&session)));
        session.execute(&format!("break at {x},{y}\nrun\nexpect ip {x},{y}\nexpect mem 0 1\nundo")).unwrap();
        prop_assert_eq!(grid(&session), before);
    }

    #[test]
    fn a_program_that_is_flipped_or_rotated_does_the_same(
        (language, code) in prop_oneof![
            (Just("scuttle"), drawing("2,2", r"[-+++#hjklasdfxo.=|$\[\]~_]{5}")),
            (Just("scuttle"), drawing("2,2", r"[+#hjkl<>^v1B ]{5}")),
            (Just("snusp"), drawing("2,2", r"[-+++.<>/\\!?@#]{5}")),
        ],
        (command, corner, heading) in select(&[
            ("flip 0,0 8,8 horizontal", "6,2", "west"),
            ("flip 0,0 8,8 vertical", "2,6", "east"),
            ("rotate 0,0 8,8 right", "6,2", "south"),
            ("rotate 0,0 8,8 left", "2,6", "north"),
        ][..]),
    ) {
        // Rafts stop at the edge, so the field has to be as wide as it is high. Rocks see to that.
        let wall = if language == "scuttle" { "place south 9,0 ooooooooo\nplace 0,9 ooooooooo" } else { "" };
        let set_up = format!("new {language} 9x9 --max-ticks 200\n{code}\n{wall}");
        // What meets the wall, or is shot through it, is not what meets the edge.
        let run = |rest: String| {
            let mut session = session(&format!("{set_up}\n{rest}"));
            let trace = session.execute("trace on\nrun").unwrap();
            let machine = session.machine();
            let outcome = (session.output().to_vec(), machine.ticks(), machine.memory().nonzero().collect::<Vec<_>>());
            (trace.contains(" 9,") || trace.contains(",9")).then_some(()).map_or(Some(outcome), |()| None)
        };
        let (plain, turned) = (run("move 2,2".into()), run(format!("{command}\nmove {corner}\nface {heading}")));
        prop_assume!(plain.is_some() && turned.is_some());
        // Rafts take their turns in reading order, which matters once two of them sail.
        prop_assume!(rafts(&session(&set_up)) <= 1 || !code.contains('x'));
        prop_assert_eq!(plain, turned);
    }
}

#[test]
fn a_lane_is_refused_while_the_raft_sails_and_laid_once_it_is_back() {
    for ferry in ["2,2 @f=aj=", "0,0 @d"] {
        let refusal = session(&format!("place {ferry}")).execute("lane 16,1").unwrap_err();
        assert!(refusal.to_string().contains("still sailing"), "{refusal}");
    }
    session("place 0,1 @fa=\nlane 15,1\nrun\nexpect ip 15,1");
}

#[test]
fn a_lane_finds_a_goal_far_beyond_the_field() {
    session("place 0,0 @\nlane 700,700\nrun\nexpect ip 700,700");
}
