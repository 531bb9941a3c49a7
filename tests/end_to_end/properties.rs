//! What holds for any program and any commands.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use scuttle_io::{Lang, LoadOptions, Program};
use scuttle_repl::transcript;

use crate::sandbox::Sandbox;

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// The lines that set up a small program which is likely to sail, shoot, read or split.
fn program() -> impl Strategy<Value = String> {
    prop_oneof![
        "( {3}[-+=.()?#hjklllasdfx$o ]{6}\n){2} {3}@l[-+.fd?$]{4}k\n {4}j[-+.as#$]{4}h\n( {3}[-+=$hk~_o ]{6}\n)"
            .prop_map(|grid| format!("new scuttle 80x9 --max-ticks 400\ndraw 0,1\n{grid}end\n")),
        r"\$[+&]!/[-+,.%&@>]{5}\\\n {3}\\[-+,.?;</\\]{5}/\n([-+,.#/\\]{10}\n){2}"
            .prop_map(|grid| format!("new snusp 11x5 --max-ticks 400 --max-memory 16K --seed 3\ndraw 0,0\n{grid}end\n")),
    ]
}

fn command() -> impl Strategy<Value = String> {
    prop_oneof![
        6 => "(tick|run|back) [1-9]|(tick|goto) [1-6][0-9]",
        3 => r"input [a-c]{1,3}|input --(end|open|clear)",
        3 => r"poke -?[0-2] [0-9]|point [0-2]|move [3-8],[0-4]|face (north|east|west)|push [0-2] (north|east|south|stop)|regroup",
        3 => r"place (south )?[0-9],[0-5] [-+=.fo? ]{1,3}|erase [0-9],[0-5]|shift [3-5],[0-2] [5-7],[2-4] (east|south)|resize 1[0-2]x[4-9]",
        2 => "(insert|remove) (row|column) [1-6]( 2)?|copy [3-5],[0-2] [5-7],[2-4] [2-6],[0-3]|keep|redo|disable [12]",
        2 => "undo|undo|reset|rewind|next|finish|thread [0-3]",
        2 => r"break (at )?[3-8],[0-4]|break on (output|input|collision|halt)|break glyph [-+.]|watch [01]( if mem 0 > 1)?",
    ]
}

/// `program`, followed by those of `commands` that succeed.
fn script(program: String, commands: &[String]) -> String {
    commands.iter().fold(program, |script, command| {
        let longer = format!("{script}{command}\n");
        if transcript(&longer, ".").contains("  × ") { script } else { longer }
    })
}

/// What `commands` say after `script`, from `marker` on.
fn after(sandbox: &Sandbox, script: &str, commands: &str) -> String {
    let text = transcript(&format!("{script}# marker\n{commands}"), sandbox.path());
    assert!(!text.contains("  × "), "{text}");
    text.split_once("# marker\n").unwrap().1.into()
}

fn state(sandbox: &Sandbox, script: &str) -> String {
    after(sandbox, script, "output\nreport state.json") + &sandbox.read("state.json")
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_tick_has_the_same_state_however_it_is_reached(
        program in program(),
        commands in prop::collection::vec(command(), 0..12),
        (tick, detour) in (0..80_u64, 1..40_u64),
    ) {
        let sandbox = Sandbox::new();
        let base = script(program, &commands) + "delete all\ngoto 0\n";
        state(&sandbox, &format!("{base}goto {tick}\n"));
        let tick = sandbox.json("state.json")["ticks"].as_u64().unwrap();
        state(&sandbox, &format!("{base}goto {}\n", tick + detour));
        let overshoot = sandbox.json("state.json")["ticks"].as_u64().unwrap() - tick;

        let expected = state(&sandbox, &format!("{base}goto {tick}\n"));
        let ways = [
            "tick\n".repeat(tick as usize),
            format!("run {tick}\n"),
            format!("run {}\nback {overshoot}\n", tick + overshoot),
        ];
        for way in ways {
            prop_assert_eq!(&state(&sandbox, &format!("{base}{way}")), &expected, "{}", way);
        }
    }

    #[test]
    fn record_then_script_rebuilds_the_state(
        program in program(),
        commands in prop::collection::vec(command(), 0..24),
    ) {
        let sandbox = Sandbox::new();
        let original = script(program, &commands) + "record again.repl\n";
        let expected = state(&sandbox, &original);
        let recorded = sandbox.read("again.repl");
        prop_assert_eq!(state(&sandbox, &recorded), expected, "{}", recorded);
        // Breakpoints, input and edits in the future all show in what happens next.
        let sequel = "run 30\nrun 30\noutput";
        prop_assert_eq!(
            after(&sandbox, &recorded, sequel),
            after(&sandbox, &original, sequel),
            "{}",
            recorded
        );
        for tick in [7, 90] {
            let at_tick = |script: &str| state(&sandbox, &format!("{script}goto {tick}\n"));
            prop_assert_eq!(at_tick(&recorded), at_tick(&original), "{}", recorded);
        }
    }

    #[test]
    fn undo_takes_an_edit_back_with_all_that_it_dropped(
        program in program(),
        commands in prop::collection::vec(command(), 0..16),
    ) {
        let sandbox = Sandbox::new();
        let base = script(program, &commands);
        let undone = format!("{base}place 4,3 o+\ntick 5\nundo\n");
        prop_assert_eq!(
            state(&sandbox, &(undone + "goto 0\ngoto 90\n")),
            state(&sandbox, &(base + "goto 0\ngoto 90\n"))
        );
    }

    #[test]
    fn redo_after_undo_leaves_all_as_it_was(
        program in program(),
        commands in prop::collection::vec(command(), 0..20),
        depth in 1..4_usize,
    ) {
        let sandbox = Sandbox::new();
        // Input that has been cleared is not brought back unless an edit needs it.
        let commands: Vec<_> = commands.into_iter().filter(|own| own != "input --clear").collect();
        let base = script(program, &commands);
        let again = base.clone() + &"undo\n".repeat(depth) + &"redo\n".repeat(depth);
        prop_assume!(!transcript(&again, ".").contains("  × "));
        // Where it stands is not brought back, and nor is the thread that was picked.
        let recorded = |script: &str| {
            let text = after(&sandbox, &format!("{script}goto 0\n"), "record -");
            text.lines().filter(|line| !line.starts_with("thread")).collect::<Vec<_>>().join("\n")
        };
        prop_assert_eq!(recorded(&again), recorded(&base));
    }

    #[test]
    fn the_route_prints_what_a_run_does(
        program in program(),
        commands in prop::collection::vec(command(), 0..16),
    ) {
        let sandbox = Sandbox::new();
        let base = script(program, &commands) + "delete all\ngoto 0\n";
        let route = after(&sandbox, &base, "route");
        let printed = route.split_once("prints \"").and_then(|(_, rest)| rest.rsplit_once("\", and "));
        prop_assume!(printed.is_some() || route.contains("prints nothing"));
        after(&sandbox, &base, &format!("run\nexpect output {}", printed.map_or("", |(text, _)| text)));
    }
}

fn word() -> impl Strategy<Value = String> {
    let numbers = [
        "0",
        "1",
        "-1",
        "3",
        "2147483647",
        "-2147483648",
        "4294967295",
        "9223372036854775807",
        "-9223372036854775808",
        "18446744073709551615",
    ];
    let number = move || select(numbers.to_vec());
    prop_oneof![
        4 => number().prop_map(String::from),
        6 => (number(), select(vec![",", ",", ",", "x"]), number()).prop_map(|(a, joint, b)| [a, joint, b].concat()),
        4 => "north|south|east|west|stop|mem|at|on|glyph|if|==|born|cell|ip|output|all|--rafts|--end|snusp|--max-memory|--cells",
        2 => "[\"'\\\\x#é海\u{301}\u{1b}\u{a0} ]{1,4}",
    ]
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn no_command_line_causes_a_panic(
        program in program(),
        ticks in 0..9_u8,
        name in "copy|insert row|insert column|remove row|remove column|until|list|display|why output|break line|disable|new|show|mem|peek|cell|thread|poke|point|place|draw|erase|shift|resize|move|face|push|input|tick|run|back|goto|why|break|watch|delete|expect|help|.{0,3}",
        words in prop::collection::vec(word(), 0..5),
    ) {
        let line = format!("{name} {}", words.join(" "));
        let end = if name == "draw" { "ab\n\ncd\nend\n" } else { "" };
        let text = transcript(
            &format!("{program}tick {ticks}\n{line}\n{end}show\nmem\ntick 3\nbreaks\nprofile"),
            ".",
        );
        prop_assert!(text.chars().all(|c| c == '\n' || !c.is_control()), "{:?}", text);
    }

    #[test]
    fn no_bytes_given_as_a_program_cause_a_panic(
        bytes in prop_oneof![
            prop::collection::vec(any::<u8>(), 0..60),
            "(\u{feff})?[-+!()?\"#hjklasdfx.<>^v\\[\\]~_$o@/\\\\,:;&%0F \t\r\n\n\u{301}海\0]{0,80}".prop_map(String::into_bytes),
        ],
        lang in select(vec![Lang::Scuttle, Lang::Snusp, Lang::Brainfuck]),
    ) {
        let sandbox = Sandbox::new().with("any", bytes);
        let mut options = LoadOptions::parse("--max-ticks 60 --max-memory 64K").unwrap();
        options.lang = Some(lang);
        let text = match Program::load(sandbox.path().join("any"), &options) {
            Ok(program) => {
                let warnings: String =
                    program.check().iter().map(scuttle_io::Problem::to_plain).collect();
                let script = format!(
                    "load any --lang {lang:?} --max-ticks 60 --max-memory 64K\ninput --end\ntrace on\nrun\nshow"
                );
                warnings + &transcript(&script, sandbox.path())
            }
            Err(problem) => problem.to_plain(),
        };
        prop_assert!(
            !text.is_empty() && text.chars().all(|c| c == '\n' || !c.is_control()),
            "{:?}",
            text
        );
    }
}
