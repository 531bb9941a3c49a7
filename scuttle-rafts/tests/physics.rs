//! The field against a plain model that moves every cell of a raft, one by one.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use scuttle_grid::{Direction, Grid, Pos, Rect, Size};
use scuttle_rafts::{CellId, Field, RaftId, Tile};

#[derive(Clone, Copy, Debug, PartialEq)]
struct Piece {
    glyph: char,
    tile: Tile,
    id: Option<CellId>,
}

fn pieces(field: &Field) -> BTreeMap<Pos, Piece> {
    let piece = |pos, glyph| Piece { glyph, tile: field.tile(pos), id: field.cell_id(pos) };
    field.to_grid().glyphs().map(|(pos, glyph)| (pos, piece(pos, glyph))).collect()
}

/// The pieces after one round of sailing, and the rafts that are still under way.
fn model_round(field: &Field) -> (BTreeMap<Pos, Piece>, Vec<RaftId>) {
    let mut all = pieces(field);
    let mut under_way = Vec::new();
    for (id, course) in field.rafts().filter_map(|(id, raft)| Some((id, raft.course()?))) {
        let (own, mut others): (BTreeMap<_, _>, BTreeMap<_, _>) =
            all.clone().into_iter().partition(|(_, piece)| piece.tile == Tile::Raft(id));
        let is_free = |pos| field.size().contains(pos) && !others.contains_key(&pos);
        if own.keys().all(|pos| is_free(pos.step(course))) {
            others.extend(own.into_iter().map(|(pos, piece)| (pos.step(course), piece)));
            all = others;
            under_way.push(id);
        }
    }
    (all, under_way)
}

#[derive(Clone, Debug)]
enum Action {
    Steer(RaftId, Option<Direction>),
    Remove(Pos),
    Place(Pos, char),
    Shift(Rect, Direction),
    Resize(Size),
    Regroup,
}

fn action() -> impl Strategy<Value = Action> {
    let pos = || (0..10, 0..8).prop_map(|(x, y)| Pos::new(x, y));
    let course = prop::option::weighted(0.9, prop::sample::select(&Direction::ALL[..]));
    prop_oneof![
        12 => ((0..8u32).prop_map(RaftId), course).prop_map(|(id, course)| Action::Steer(id, course)),
        4 => pos().prop_map(Action::Remove),
        3 => (pos(), prop::sample::select(&['z', 'o', ' '][..])).prop_map(|(pos, c)| Action::Place(pos, c)),
        1 => (6..12u64, 5..9u64).prop_map(|(w, h)| Action::Resize(Size::new(w, h).unwrap())),
        1 => (pos(), pos()).prop_map(|(a, b)| Action::Shift(Rect::spanning(a, b), Direction::East)),
        1 => Just(Action::Regroup),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn sailing_never_loses_duplicates_or_overlaps_a_cell(
        source in "(( | | | | |o|[a-c]|[d-f]|[g-i]){9}\n){7}",
        actions in prop::collection::vec(action(), 0..40),
    ) {
        let mut field = Field::new(Grid::parse(&source, None).unwrap());
        for (born, action) in (1..).zip(actions) {
            match action {
                Action::Steer(id, course) => field.steer(id, course),
                Action::Remove(pos) => field.remove(pos),
                Action::Place(home, glyph) => field.place(home, glyph, CellId { born, home }),
                Action::Shift(area, direction) => field.shift(area, direction.offset()),
                Action::Resize(size) => field.resize(size),
                Action::Regroup => field.regroup(),
            }
            let (expected, under_way) = model_round(&field);
            field.sail(|_| {});
            prop_assert_eq!(&pieces(&field), &expected);
            prop_assert_eq!(field.sailing(), under_way);
            for (id, raft) in field.rafts() {
                prop_assert_eq!(field.cells(id).count(), raft.cell_count());
            }
        }
    }
}

#[test]
fn rafts_are_numbered_in_reading_order_and_corners_do_not_join() {
    let field = Field::new(Grid::parse("a b\n c \ndod", None).unwrap());
    let firsts: Vec<Pos> = field.rafts().filter_map(|(id, _)| field.cells(id).next()).collect();
    assert_eq!(firsts, [(0, 0), (2, 0), (1, 1), (0, 2), (2, 2)].map(|(x, y)| Pos::new(x, y)));
}

#[test]
fn a_cell_keeps_its_identity_through_sailing_and_regrouping() {
    let mut field = Field::new(Grid::parse("ab c", None).unwrap());
    field.steer(RaftId(0), Some(Direction::East));
    field.sail(|_| {});
    field.regroup();
    assert_eq!(field.rafts().count(), 1);
    assert_eq!(field.locate(CellId::source(Pos::new(1, 0))), Some(Pos::new(2, 0)));
}

#[test]
fn a_huge_raft_needs_no_deep_stack() {
    let field = Field::new(Grid::parse(&"=".repeat(2_000_000), None).unwrap());
    assert_eq!(field.raft(RaftId(0)).unwrap().cell_count(), 2_000_000);
}
