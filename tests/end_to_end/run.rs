//! `scuttle run`.

use insta::assert_snapshot;
use serde_json::json;

use crate::sandbox::Sandbox;

#[test]
fn every_example_prints_what_it_should() {
    let counted: String = (0..16).map(|n| format!("{n:04b}") + "\n").collect();
    let word = |n: u8| match (n % 3, n % 5) {
        (0, 0) => "FizzBuzz".into(),
        (0, _) => "Fizz".into(),
        (_, 0) => "Buzz".into(),
        _ => n.to_string(),
    };
    let fizzed: String = (1..=100).map(|n| word(n) + "\n").collect();
    let expected = [
        ("hello", "Hello, world!\n"),
        ("cat", "stressed"),
        ("countdown", "10\n9\n8\n7\n6\n5\n4\n3\n2\n1\nLift-off!\n"),
        (
            "fibonacci",
            "0\n1\n1\n2\n3\n5\n8\n13\n21\n34\n55\n89\n144\n233\n377\n610\n987\n1597\n2584\n4181\n",
        ),
        ("ferry", "Land ho!\n"),
        ("collide", "Ow!\n"),
        ("cannon", "Boom!\n"),
        ("divide", "16777216\n1048576\n65536\n4096\n256\n16\n1\n0\n"),
        ("wave", "3210\n"),
        ("counter", &counted),
        ("fizzbuzz", &fizzed),
        ("hello-snusp", "Hello, world!\n"),
        ("recursion", "desserts"),
        ("threads", ".\n"),
    ];
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.scuttle("examples").stdout.lines().count(), expected.len());
    for (name, output) in expected {
        assert_eq!(
            sandbox.pipe(&format!("example:{name}"), "stressed").all(),
            format!("{output}[exit 0]\n"),
            "{name}"
        );
        assert_eq!(sandbox.scuttle(&format!("check example:{name}")).all(), "[exit 0]\n", "{name}");
    }
}

#[test]
fn faults_show_the_grid_as_it_stands() {
    let sandbox = Sandbox::new()
        .with("jump.sct", "\n@f+#.[\n\n o ]")
        .with("literal.sct", "@^\n 4\n 1")
        .with("overflow.sct", "@k\n <7FFFFFFFFFFFFFFF>\n +")
        .with("unprintable.sct", "@\x1b-\"")
        .with("wide.sct", format!("{0}@+~{0}\n{1}", "=".repeat(5000), "=\n".repeat(40)));
    assert_snapshot!(sandbox.session(&[
        "jump.sct",
        "literal.sct",
        "overflow.sct",
        "unprintable.sct",
        "wide.sct"
    ]));
}

#[test]
fn loading_warns_of_tabs_starts_and_water() {
    let sandbox = Sandbox::new()
        .with("tab.sct", "@+\t#\t")
        .with("starts.snusp", "$+\n $")
        .with("water.sct", " +#");
    assert_snapshot!(sandbox.session(&[
        "tab.sct",
        "tab.sct --tab-width 4",
        "starts.snusp",
        "water.sct"
    ]));
}

#[test]
fn a_file_that_cannot_be_loaded_is_refused_by_cause() {
    let sandbox = Sandbox::new()
        .with("folder/ok.sct", "@")
        .with("image.sct", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
        .with("vast.sct", "=".repeat(20_000) + &"\n".repeat(20_000))
        .with("tall.sct", "\n".repeat(1_250_001))
        .with("open.b", "+[\r\n[-]é[>\r\n[]")
        .with("shut.b", "+]");
    assert_snapshot!(sandbox.session(&[
        "missing.sct",
        "run folder",
        "image.sct",
        "vast.sct",
        "tall.sct",
        "open.b",
        "shut.b",
        "example:nothing",
        "folder/ok.sct --input missing",
        "folder/ok.sct --report missing/r.json",
        "folder/ok.sct --report folder/ok.sct",
    ]));
}

#[test]
fn limits_are_named() {
    let sandbox = Sandbox::new()
        .with("write.b", "+[>+]")
        .with("recurse.snusp", "$!/@\\\n  \\=/")
        .with("bomb.snusp", "$!/&=\\\n  \\==/");
    assert_snapshot!(sandbox.session(&[
        "write.b --max-ticks 1000",
        "write.b --max-memory 1M",
        "recurse.snusp --max-memory 64k",
        "bomb.snusp --max-memory 1000000",
    ]));
}

#[test]
fn the_same_program_runs_however_it_was_saved() {
    let text = "é=k\u{a0}\n@+lk\n   #\n";
    let files = [
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        format!("\u{feff}{}", text.replace('é', "e\u{301}")).into_bytes(),
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.chars().map(|c| c as u8).collect(),
    ];
    for file in files {
        let sandbox = Sandbox::new().with("a.sct", file);
        assert_eq!(sandbox.scuttle("a.sct --report r.json").all(), "1[exit 0]\n");
        assert_eq!(sandbox.json("r.json")["grid"][0].as_str().unwrap().chars().count(), 3);
    }
}

#[test]
fn reports_hold_the_state() {
    let sandbox = Sandbox::new().with("a.sct", "@(-\"").with("b.snusp", "$;+&==");
    assert_eq!(sandbox.scuttle("a.sct --seed 1 --report a.json").code, 1);
    let scuttle = json!({
        "version": 1, "language": "scuttle", "status": "error", "error": "unprintable", "ticks": 3, "seed": 1,
        "memory": {"-1": -1}, "ip": [3, 0], "heading": "east", "pointer": -1, "grid": ["@(-\""],
    });
    assert_eq!(sandbox.json("a.json"), scuttle);
    assert_eq!(sandbox.scuttle("b.snusp --seed 1 --max-ticks 4 --report b.json").code, 3);
    let snusp = json!({
        "version": 1, "language": "snusp", "status": "limit", "error": null, "ticks": 4, "seed": 1, "memory": {"0,1": 1},
        "threads": [{"ip": [5, 0], "heading": "east"}, {"ip": [4, 0], "heading": "east"}], "result": null,
    });
    assert_eq!(sandbox.json("b.json"), snusp);
}

#[test]
fn a_drawn_seed_is_reported_and_repeats_the_run() {
    let sandbox = Sandbox::new().with("dice.snusp", "$-%>-%");
    sandbox.scuttle("dice.snusp --report a.json");
    sandbox
        .scuttle(&format!("dice.snusp --report b.json --seed {}", sandbox.json("a.json")["seed"]));
    assert_eq!(sandbox.json("a.json"), sandbox.json("b.json"));
}

#[test]
fn the_result_is_the_exit_code_only_on_request() {
    let sandbox = Sandbox::new().with("seven.txt", "$+++++++");
    assert_eq!(
        ["seven.txt --lang snusp", "seven.txt --lang snusp --exit-result"]
            .map(|line| sandbox.scuttle(line).code),
        [0, 7]
    );
}

#[test]
fn stats_stay_off_standard_output() {
    let outcome = Sandbox::new().with("in", "abc").scuttle("example:cat --input in --stats");
    assert_eq!(outcome.stdout, "abc");
    assert!(outcome.stderr.starts_with("19 ticks in "), "{outcome:?}");
}

#[cfg(unix)]
#[test]
fn a_closed_pipe_ends_things_quietly() {
    let sandbox =
        Sandbox::new().with("yes.sct", "@l#k\n j=h").with("s.repl", "load yes.sct\ntrace on\nrun");
    for command in ["run yes.sct", "trace yes.sct", "s.repl"] {
        assert_eq!(
            sandbox
                .shell(&format!("(scuttle {command}; echo $? >&2) | head -c 9 >/dev/null"))
                .stderr,
            "0\n"
        );
    }
}
