//! Journals of unsaved work that are old, cut off or damaged.

use std::fs;

use crate::sandbox::{Outcome, Sandbox};

pub(crate) const JOURNAL: &str = ".local/state/scuttle/unsaved/old.repl";
const SOURCE: &str = "@+#\n\nnote\n";

/// As the first release with journals wrote it, but for the path of the file.
const RELEASED: &str = "\
# name: a.sct
# file: a.sct
# fingerprint: 12119549591044267702
# A recorded Scuttle session, format 1. Open it with `source`, or `scuttle script`.
new scuttle 80x3 --cells int --eof zero --seed 1
draw 0,0
@+#

note
end
place 3,0 +#
place 5,0 +#
place 7,0 +#
";

/// Runs `commands` beside `journal`, and the file that it is for.
fn with_journal(journal: impl AsRef<[u8]>, commands: &str) -> (Sandbox, Outcome) {
    let sandbox = Sandbox::new().with("a.sct", SOURCE).with(JOURNAL, journal);
    let outcome = sandbox.pipe("", commands);
    (sandbox, outcome)
}

#[test]
fn one_of_the_first_release_is_recovered_and_saved_unasked() {
    let (sandbox, outcome) = with_journal(RELEASED, "recover\nsave");
    assert_eq!((outcome.code, outcome.stderr.as_str()), (0, ""));
    assert_eq!(sandbox.read("a.sct"), "@+#+#+#+#\n\nnote\n");
    assert!(!sandbox.path().join(JOURNAL).exists());
}

/// Cuts `journal` off at every byte. Whatever is then saved is one of the `sound` texts of `a.sct`, and
/// a journal that has a torn line or is refused stays as it is.
pub(crate) fn check_every_cut(sandbox: &Sandbox, journal: &[u8], sound: &[&str]) {
    let source = sandbox.read("a.sct");
    for length in 0..journal.len() {
        let cut = &journal[..length];
        fs::write(sandbox.path().join("a.sct"), &source).unwrap();
        fs::write(sandbox.path().join(JOURNAL), cut).unwrap();
        let outcome = sandbox.pipe("", "recover\nsave");
        let saved = sandbox.read("a.sct");
        assert!(saved == source || sound.contains(&saved.as_str()), "{length}: {saved:?}");
        if outcome.code != 0 || !cut.ends_with(b"\n") {
            assert!(outcome.stderr.contains("journal"), "{length}: {outcome:?}");
            assert_eq!(sandbox.bytes(JOURNAL), cut, "{length}");
        }
    }
}

#[test]
fn no_cut_damages_the_file() {
    let sandbox = Sandbox::new().with("a.sct", SOURCE).with(JOURNAL, "");
    check_every_cut(&sandbox, RELEASED.as_bytes(), &["@+#+#\n\nnote\n", "@+#+#+#\n\nnote\n"]);
}

#[test]
fn the_edits_before_a_torn_line_are_saved() {
    let (sandbox, outcome) = with_journal(&RELEASED[..RELEASED.len() - 2], "recover\nsave");
    assert!(outcome.stderr.contains("from line 13 on"), "{outcome:?}");
    assert_eq!(sandbox.read("a.sct"), "@+#+#+#\n\nnote\n");
}

#[test]
fn the_lines_around_a_damaged_one_are_brought_back_and_the_journal_stays() {
    let (before, after) = RELEASED.split_once("place 5,0 +#").unwrap();
    for line in
        [&b"plaec 5,0 +#"[..], b"place 5;0 +#", b"place 5,0 \0\0", b"place 5,0 \xff#", b"save b"]
    {
        let journal = [before.as_bytes(), line, after.as_bytes()].concat();
        let (sandbox, outcome) = with_journal(&journal, "recover\nsave b.sct\nrecover --list");
        assert!(outcome.stderr.contains("line 12 is damaged"), "{outcome:?}");
        assert!(outcome.stdout.contains("\n1: a.sct from"), "{outcome:?}");
        assert_eq!(sandbox.read("b.sct"), "@+#+#  +#\n\nnote\n");
        assert_eq!((sandbox.bytes(JOURNAL), sandbox.path().join("b").exists()), (journal, false));
    }
}

#[test]
fn the_grid_is_brought_back_whichever_line_around_it_is_damaged() {
    let damages =
        [("--seed", "--sXed"), ("new scuttle", "nXw"), ("draw 0,0", "drXw"), ("\nend", "\nenX")];
    for (sound, damaged) in damages {
        let (sandbox, outcome) =
            with_journal(RELEASED.replace(sound, damaged), "recover\nsave b.sct");
        assert!(outcome.stderr.contains("is damaged and left out"), "{outcome:?}");
        assert_eq!(sandbox.read("b.sct"), "@+#+#+#+#\n\nnote\n");
    }
}

#[test]
fn a_damaged_path_is_not_saved_to() {
    let journal = RELEASED.replace("file: a", "file: b");
    let (sandbox, outcome) = with_journal(&journal, "recover\nsave");
    assert!(outcome.stderr.contains("the name of its file is damaged"), "{outcome:?}");
    assert_eq!((outcome.code, sandbox.path().join("b.sct").exists()), (1, false));
    assert_eq!([sandbox.read("a.sct"), sandbox.read(JOURNAL)], [SOURCE, &journal]);
}

#[test]
fn damaged_work_replaces_its_file_only_by_force() {
    let damages = [("note", "nope"), ("note\n", ""), ("draw 0,0", "drab 0,0"), ("5,0", "5;0")];
    for (sound, damaged) in damages {
        let (sandbox, outcome) = with_journal(RELEASED.replace(sound, damaged), "recover\nsave");
        assert!(outcome.stderr.contains("the journal is not whole"), "{outcome:?}");
        assert_eq!((outcome.code, sandbox.read("a.sct").as_str()), (1, SOURCE));
        assert_eq!(sandbox.pipe("", "recover\nsave --force").code, 0);
        assert_ne!(sandbox.read("a.sct"), SOURCE);
    }
}
