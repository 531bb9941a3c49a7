//! What may come next on a line, found by letting its command read what there is so far.

use std::collections::HashSet;

use scuttle_io::load::examples::Example;
use scuttle_io::text::given_names::GivenNames;

use super::help::TOPICS;
use super::table;
use super::words::{Wanted, Words};

/// What could stand in place of the last word of a line.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Offer {
    /// Where that word starts.
    pub(crate) start: usize,
    pub(crate) words: Vec<String>,
    pub(crate) takes_file: bool,
}

pub(crate) fn offer(line: &str, names: &GivenNames) -> Offer {
    let open_quote = line.find(" \"").or_else(|| line.find(" '")).map(|space| space + 1);
    let open_quote = open_quote.filter(|&start| !line[start + 1..].contains(['"', '\'']));
    let start = open_quote.unwrap_or(line.trim_end_matches(|c: char| !c.is_whitespace()).len());
    let (typed, partial) = line.split_at(start);
    let mut offer = Offer { start, ..Offer::default() };
    if typed.trim().is_empty() {
        offer.words.extend(table::names().map(String::from));
    }
    for wanted in wanted_after(typed, names) {
        offer.add(wanted);
    }
    offer.words.retain(|word| word.starts_with(partial));
    offer.words.sort();
    offer.words.dedup();
    offer
}

fn wanted_after(typed: &str, names: &GivenNames) -> Vec<Wanted> {
    let mut words = Words::new(typed, names);
    if let Some(spec) = words.next().and_then(|name| table::named(name.text)) {
        // An unfinished line is most likely an error, and nothing is done with it either way.
        let _ = (spec.parse)(&mut words);
    }
    words.wanted
}

impl Offer {
    fn add(&mut self, wanted: Wanted) {
        match wanted {
            Wanted::Keyword(word) => self.words.push(word.into()),
            Wanted::Name(name) => self.words.push(name.to_string()),
            Wanted::Value(_) => {}
            Wanted::File => self.takes_file = true,
            Wanted::Program => self.words.extend(examples()),
            Wanted::Topic => {
                self.words.extend(table::names().chain(TOPICS).map(String::from).chain(examples()));
            }
            Wanted::Flags { last, choices } => {
                self.takes_file |= last == "--input";
                self.words.extend(choices(&last));
            }
        }
    }
}

fn examples() -> impl Iterator<Item = String> {
    Example::ALL.iter().map(Example::full_name)
}

/// The arguments that could come next, once a word has been finished.
pub(crate) fn hint(line: &str, names: &GivenNames) -> Option<String> {
    let name = line.split_whitespace().next()?;
    let (is_bare, is_between_words) = (line.trim() == name, line.ends_with(' '));
    if line.contains('\n') || !(is_between_words || (is_bare && name.len() > 1)) {
        return None;
    }
    let text = match table::named(name)?.forms {
        [(arguments, _)] if is_bare => (*arguments).to_owned(),
        _ => {
            let names = wanted_after(line, names).into_iter().filter_map(|wanted| match wanted {
                Wanted::Keyword(name) | Wanted::Value(name) => Some(name),
                Wanted::Name(_) => None,
                Wanted::File | Wanted::Program => Some("FILE"),
                Wanted::Topic => Some("COMMAND"),
                Wanted::Flags { .. } => Some("[flags]"),
            });
            // A flag that may stand in several places is wanted once for each.
            let mut seen = HashSet::new();
            names.filter(|&name| seen.insert(name)).collect::<Vec<_>>().join("|")
        }
    };
    (!text.is_empty()).then(|| if is_between_words { text } else { format!(" {text}") })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(line: &str) -> String {
        offer(line, GivenNames::NONE).words.join(" ")
    }

    fn hint(line: &str) -> Option<String> {
        super::hint(line, GivenNames::NONE)
    }

    #[test]
    fn commands_keywords_flags_and_examples_are_offered() {
        assert_eq!(
            words("re"),
            "record recover redo regroup reload remove repin report reset resize reverse-continue reverse-step rewind"
        );
        assert_eq!(words("break "), "at glyph if line on");
        assert_eq!([words("break 1,1 "), words("watch 0 if ")], ["born heading if", "mem"]);
        assert_eq!(words("break on s"), "shot");
        assert_eq!(words("push 3 s"), "south stop");
        assert_eq!(words("expect fault un"), "unclosed-literal unmatched-jump unprintable");
        assert_eq!(words("new snusp 9x9 --seed 1 --c"), "--cells");
        assert_eq!(words("load a.b --eof "), "minus-one unchanged zero");
        assert_eq!(words("load example:f"), "example:ferry example:fibonacci example:fizzbuzz");
        assert_eq!(words("place 0,0 n"), "");
    }

    #[test]
    fn a_quoted_file_name_is_one_word() {
        assert_eq!(
            offer("source \"my fi", GivenNames::NONE),
            Offer { start: 7, words: Vec::new(), takes_file: true }
        );
    }

    #[test]
    fn hints_follow_what_is_typed() {
        assert_eq!(hint("poke").as_deref(), Some(" ADDR VALUE"));
        assert_eq!(hint("poke 3 ").as_deref(), Some("VALUE"));
        assert_eq!(hint("place 1,1 ").as_deref(), Some("TEXT"));
        assert_eq!(hint("break ").as_deref(), Some("at|glyph|line|on|X,Y|if"));
        assert_eq!(hint("save ").as_deref(), Some("--force|--now|FILE"));
        assert_eq!([hint("poke 3"), hint("status "), hint("nonsense ")], [None, None, None]);
    }
}
