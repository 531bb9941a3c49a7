//! Sharing the rows under the field among the editor's explanations.

use scuttle_io::text::layout::{shorten, wrap};
use scuttle_io::text::markup::{Line, Style};

use crate::view::scene::Extent;

/// The rows for each of some `topics`, given their sentences. Each gets a row in turn, first things
/// first, for as long as there is `room`.
pub(super) fn share<const N: usize>(topics: &[Vec<Line>; N], room: Extent) -> [Vec<Line>; N] {
    let apart = |sentences: &[Line]| -> Vec<Line> {
        sentences.iter().flat_map(|sentence| wrap(sentence, room.columns)).collect()
    };
    let wanted = topics.each_ref().map(|sentences| apart(sentences).len());
    let mut rows = [0; N];
    let turns = (0..room.rows).flat_map(|round| (0..N).filter(move |&topic| round < wanted[topic]));
    turns.take(room.rows).for_each(|topic| rows[topic] += 1);

    std::array::from_fn(|topic| {
        let sentences = &topics[topic];
        if rows[topic] == wanted[topic] {
            return apart(sentences);
        }
        let joined = join_clauses(sentences.iter().cloned());
        shorten(&joined.unwrap_or_default(), room.columns, rows[topic])
    })
}

/// All the `clauses` as one sentence, if there are any.
pub(super) fn join_clauses(clauses: impl Iterator<Item = Line>) -> Option<Line> {
    clauses.reduce(|first, next| first.and(Style::Plain, "; ").join(&next))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sentences_run_together_and_are_then_cut_as_room_gets_short() {
        let shared = |rows| {
            let topics =
                [vec!["a b".into(), "c d".into(), "at 12,34".into()], vec![], vec!["e".into()]];
            let panes = share(&topics, Extent { columns: 12, rows });
            panes.map(|rows| rows.iter().map(Line::to_string).collect::<Vec<_>>().join("/"))
        };
        assert_eq!(shared(9), ["a b/c d/at 12,34", "", "e"]);
        assert_eq!(shared(3), ["a b; c d; at/12,34", "", "e"]);
        assert_eq!(shared(1), ["a b; c d; …", "", ""]);
    }
}
