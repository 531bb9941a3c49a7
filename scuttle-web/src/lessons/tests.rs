//! Each lesson has a solution, and tells what is wrong with a program that is none.

use scuttle_engine::{Machine, Settings};

use super::{LESSONS, Verdict, named};

fn verdict(name: &str, program: &str) -> String {
    let lesson = named(&format!("lesson:{name}")).unwrap();
    match lesson.check(&Machine::load(program, Settings::new(lesson.language)).unwrap()) {
        Verdict::Passed => "passed".into(),
        Verdict::Short { reason } => reason,
    }
}

#[test]
fn no_starting_program_passes() {
    let verdicts = LESSONS.iter().map(|lesson| verdict(&lesson.text.name[7..], lesson.start));
    assert_eq!(
        verdicts.collect::<Vec<_>>(),
        [
            "It prints nothing, and should print `1`.",
            "It prints `3`, and should print `302`.",
            "It prints nothing, and should print `4`.",
            "It prints `H`, and should print `Hi`.",
            "It prints `5`, and should print `54321`.",
            "The pointer drowns before a raft has hit the rock.",
            "The pointer never boards another raft. Cells that touch at the start are one raft.",
            "No cannon hits anything.",
            "Given `H`, it prints nothing, and should print `I`.",
        ]
    );
}

#[test]
fn a_program_passes_only_if_it_does_what_the_lesson_is_about() {
    assert_eq!(verdict("turns", "@++====k\n       =\n#++====h"), "passed");
    assert_eq!(verdict("turns", "@++====++#\n\n#++===="), "Do it without adding another `+`.");
    assert_eq!(verdict("turns", "@++k\n#++h"), "The `=` at 3,0 has to stay. Undo brings it back.");
    assert_eq!(verdict("raft", "@lk\n jh"), "It is still running after 10000 ticks.");
    assert!(verdict("loop", "@<5>k\n   [l#-]").starts_with("It ends in a fault: "));
    assert_eq!(
        verdict("sailing", "@d.\n\n   ..\n\n\n\n\n o"),
        "The pointer leaves its raft for another."
    );
    let bridge = "@k\n =\n =\n =\n =\n l===<41\"><68\"><6F\"><79\">\no";
    assert_eq!(
        verdict("ferry", bridge),
        "The pointer never boards another raft. Cells that touch at the start are one raft."
    );
}
