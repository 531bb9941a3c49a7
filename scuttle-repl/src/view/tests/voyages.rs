//! What the editor shows of voyages, shots and literals.

use scuttle_engine::{Pos, RaftId};

use super::{Harness, open};
use crate::view::Mode::Editor;
use crate::view::scene::MarkKind;

fn on(rows: &str) -> Harness {
    open(&format!("new 0x0\ndraw 0,0\n{rows}\nend"), Editor)
}

fn row(y: i32, columns: std::ops::Range<i32>) -> Vec<Pos> {
    columns.map(|x| Pos::new(x, y)).collect()
}

#[test]
fn a_voyage_has_a_wake_a_ghost_and_something_that_stops_it() {
    let mut app = on("@+d..\n\n\n\n\n\n\n o");
    let mut wake = app.marks(MarkKind::Wake(RaftId(0)));
    wake.sort_unstable();
    assert_eq!(wake, (1..6).flat_map(|y| row(y, 0..5)).collect::<Vec<_>>());
    assert_eq!(app.marks(MarkKind::Ghost(RaftId(0))), row(6, 0..5));
    assert_eq!(app.marks(MarkKind::Obstacle), [Pos::new(1, 7)]);
    assert_eq!(app.marks(MarkKind::End), [Pos::new(5, 0), Pos::new(5, 4)]);
    app.shows("the pointer walked off raft 0, still sailing south, 2 ticks short");
    app.keys("{down down down down down down right}")
        .shows("the `+` of raft 0 lies here at tick 8");
}

#[test]
fn the_ticks_that_the_pointer_is_short_are_those_that_it_takes() {
    let letter = |ferry| on(&format!("{ferry}\n\n\n\n\n\n\n o")).keys("{right right}").text();
    assert!(letter("@+d..").contains(
        "would sail 6 cells south and hit the rock at 1,7; the pointer is 2 ticks short"
    ));
    assert!(letter("@+d..=").contains("the pointer is 1 tick short"));
    assert!(letter("@+d...").contains("hits the rock at 1,7; the pointer has 0 ticks to spare"));
    assert!(letter("@+d....").contains("the pointer has 2 ticks to spare"));
}

#[test]
fn a_new_file_says_that_the_edge_is_in_the_way() {
    open("new 0x0", Editor)
        .keys("@+d")
        .shows("raft 0 cannot sail south: the south edge is in the way");
}

#[test]
fn a_raft_that_cannot_sail_is_the_cause_of_the_end() {
    let mut app = open("new 0x0", Editor);
    app.keys("@a...x").shows("raft 0 cannot sail west: the west edge is in the way");
    app.shows("insert a column at 0 (ctrl-n)").keys("{home left}").shows("that is the edge");
    assert_eq!(app.keys("{right}").text().matches("cannot sail").count(), 1);
}

#[test]
fn the_pointer_rides_to_the_edge_only_on_a_raft_that_sails_there() {
    on("@f.....     ").shows("the pointer rode raft 0 to the east edge");
    let mut app = on("@d..k\n====h\n\n\n o");
    app.shows("drowns at -1,3").shows("the pointer walked off raft 0, after its voyage");
}

#[test]
fn a_cell_that_will_be_shot_is_marked_and_is_the_cause_of_the_end() {
    let mut app = on("@$l=+#");
    assert_eq!(app.marks(MarkKind::Target), [Pos::new(3, 0)]);
    app.shows("drowns at 3,0")
        .shows("the `=` of raft 0 at 3,0 was shot at tick 2, by the cannon at 1,0");
    app.keys("{right right right}").shows("is shot at tick 2");
    assert_eq!(app.keys("{ctrl-f}").marks(MarkKind::Target), []);
}

#[test]
fn a_busy_field_shows_the_voyages_of_the_raft_under_the_cursor_and_the_last() {
    let rafts = |app: &mut Harness| -> Vec<u32> {
        (0..9).filter(|&raft| !app.marks(MarkKind::Ghost(RaftId(raft))).is_empty()).collect()
    };
    let mut app = open("load example:wave", Editor);
    app.keys(&"{down}".repeat(14)).keys(&"{right}".repeat(14));
    assert_eq!(rafts(&mut app), [3]);
    assert!(!app.marks(MarkKind::Wake(RaftId(2))).is_empty());
    assert_eq!(app.marks(MarkKind::Wake(RaftId(4))), []);
    assert_eq!(rafts(app.keys(&"{right}".repeat(7))), [4]);
}

#[test]
fn a_cell_says_how_often_it_is_reached_and_with_what() {
    let mut app = on("@)<A>k\n     l(#+)-k\n     j[===]h [");
    app.keys("{down right right right right right right right}");
    app.shows("reached 10 times: first at tick 8 with mem 0 = 0, last at tick 98 with mem 0 = 9");
    app.keys("{down}").shows("the route does not reach it");
}

#[test]
fn a_digit_names_its_literal() {
    on("@^\n 4\n f\n v")
        .keys("{right down}")
        .shows("`4` is a digit for the `^` at 1,0, which stores 79 'O'");
    on("@^\n 4\n f\n v").keys("{right down down}").shows("`f` is a digit for the `^` at 1,0");
    on("@<4> 7").keys("{end left}").shows("`7` is a hex digit, but lies in no literal");
}

#[test]
fn a_literal_that_is_read_backwards_is_shown_where_that_happens() {
    let mut app = open("new 0x0", Editor);
    app.keys("@<48>\"")
        .shows("the `>` at 4,0 reads its digits backwards, and replaces 72 'H' with 132");
    assert_eq!(app.marks(MarkKind::Caution), [Pos::new(4, 0)]);
    for harmless in ["@<48\"><65\">", "@<A>\"", "@<44>\""] {
        assert_eq!(on(harmless).marks(MarkKind::Caution), []);
    }
}
