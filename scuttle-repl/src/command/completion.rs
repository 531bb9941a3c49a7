//! What may come next on a line, read off the forms in the table of commands.

use scuttle_engine::{Direction, FaultKind};
use scuttle_io::LoadOptions;
use scuttle_io::load::examples::Example;

use crate::command::help::TOPICS;
use crate::command::table::Spec;

/// What could stand in place of the last word of a line.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Offer {
    /// Where that word starts.
    pub(crate) start: usize,
    pub(crate) words: Vec<String>,
    pub(crate) takes_file: bool,
}

pub(crate) fn offer(line: &str) -> Offer {
    let open_quote = line.find(" \"").or_else(|| line.find(" '")).map(|space| space + 1);
    let open_quote = open_quote.filter(|&start| !line[start + 1..].contains(['"', '\'']));
    let start = open_quote.unwrap_or(line.trim_end_matches(|c: char| !c.is_whitespace()).len());
    let (typed, partial): (Vec<&str>, &str) =
        (line[..start].split_whitespace().collect(), &line[start..]);
    let mut offer = Offer { start, ..Offer::default() };
    match typed.split_first() {
        None => offer.words.extend(Spec::names().map(String::from)),
        Some((name, typed)) => {
            for rest in remainders(name, typed) {
                // What may be left out lets the one after it come first.
                let choices = rest
                    .iter()
                    .position(|part| !part.starts_with('['))
                    .map_or(rest.len(), |needed| needed + 1);
                rest[..choices]
                    .iter()
                    .flat_map(|part| bare(part).split('|'))
                    .for_each(|choice| offer.add(name, choice, typed));
            }
        }
    }
    offer.words.retain(|word| word.starts_with(partial));
    offer.words.sort();
    offer.words.dedup();
    offer
}

impl Offer {
    fn add(&mut self, command: &str, choice: &str, typed: &[&str]) {
        match choice {
            "DIRECTION" => {
                self.words.extend(Direction::ALL.map(|direction| direction.name().into()));
            }
            "COMMAND" => self.words.extend(Spec::names().chain(TOPICS).map(String::from)),
            "NAME" => self.words.extend(FaultKind::NAMES.iter().map(ToString::to_string)),
            "FILE" => {
                self.takes_file = true;
                let examples = Example::ALL.iter().filter(|_| command == "load");
                self.words
                    .extend(examples.map(|example| format!("{}{}", Example::PREFIX, example.name)));
            }
            "flags" => self.add_flags(typed.last().and_then(|word| word.strip_prefix("--"))),
            _ if is_keyword(choice) => self.words.push(choice.into()),
            _ => {}
        }
    }

    /// The values of the `last` flag, if it wants one, and otherwise the flags.
    fn add_flags(&mut self, last: Option<&str>) {
        let command = LoadOptions::command();
        match command
            .get_arguments()
            .find(|flag| flag.get_long() == last && flag.get_action().takes_values())
        {
            Some(flag) => {
                self.takes_file |= last == Some("input");
                self.words
                    .extend(flag.get_possible_values().iter().map(|value| value.get_name().into()));
            }
            None => self.words.extend(
                command.get_arguments().filter_map(|flag| Some(format!("--{}", flag.get_long()?))),
            ),
        }
    }
}

/// The arguments still to come, once a word has been finished.
pub(crate) fn hint(line: &str) -> Option<String> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let (name, typed) = words.split_first()?;
    let is_between_words = line.ends_with(' ');
    if line.contains('\n') || (!is_between_words && (!typed.is_empty() || name.len() == 1)) {
        return None;
    }
    let rests = remainders(name, typed);
    let text = match &rests[..] {
        [] => return None,
        [rest] => rest.join(" "),
        _ => rests
            .iter()
            .filter_map(|rest| rest.first().map(|part| bare(part)))
            .collect::<Vec<_>>()
            .join("|"),
    };
    (!text.is_empty()).then(|| if is_between_words { text } else { format!(" {text}") })
}

/// A file's name as a command takes it, given how it has been `typed` so far.
pub(crate) fn quote(name: &str, typed: &str) -> String {
    let quote = typed
        .chars()
        .next()
        .filter(|c| matches!(c, '"' | '\''))
        .or(name.contains(' ').then_some('"'));
    match quote {
        Some(quote) if name.ends_with(std::path::MAIN_SEPARATOR) => format!("{quote}{name}"),
        Some(quote) => format!("{quote}{name}{quote}"),
        None => name.into(),
    }
}

/// For each form of the command `name` that fits what is `typed`, the parts that are left.
fn remainders(name: &str, typed: &[&str]) -> Vec<Vec<&'static str>> {
    let forms = Spec::named(name).into_iter().flat_map(|spec| spec.forms);
    let rest = |arguments: &'static str| {
        let parts: Vec<&str> = arguments.split_whitespace().collect();
        let mut rest = &parts[..];
        for word in typed {
            let skipped =
                rest.iter().take_while(|part| part.starts_with('[') && !fits(part, word)).count();
            let (part, after) =
                rest[skipped..].split_first().filter(|(part, _)| fits(part, word))?;
            rest = if bare(part) == "flags" { &rest[skipped..] } else { after };
        }
        Some(rest.to_vec())
    };
    forms.filter_map(|(arguments, _)| rest(arguments)).collect()
}

fn fits(part: &str, word: &str) -> bool {
    bare(part).split('|').any(|choice| match choice {
        "flags" => true,
        "DIRECTION" => Direction::ALL.iter().any(|direction| direction.name() == word),
        "X,Y" | "WxH" | "N" | "ADDR" | "TICK" => {
            word.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit())
        }
        _ if is_keyword(choice) => choice == word,
        _ => !word.starts_with("--"),
    })
}

fn bare(part: &str) -> &str {
    part.trim_matches(['[', ']'])
}

fn is_keyword(choice: &str) -> bool {
    !choice.contains(|c: char| c.is_ascii_uppercase())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(line: &str) -> String {
        offer(line).words.join(" ")
    }

    #[test]
    fn commands_keywords_flags_and_examples_are_offered() {
        assert_eq!(words("re"), "record regroup reload report reset resize rewind");
        assert_eq!(words("break "), "at glyph on");
        assert_eq!(words("break on s"), "shot");
        assert_eq!(words("push 3 s"), "south stop");
        assert_eq!(words("expect fault un"), "unclosed-literal unmatched-jump unprintable");
        assert_eq!(words("new snusp 9x9 --seed 1 --c"), "--cells");
        assert_eq!(words("load a.b --eof "), "minus-one unchanged zero");
        assert_eq!(words("load example:f"), "example:ferry example:fibonacci");
        assert_eq!(words("place 0,0 n"), "");
    }

    #[test]
    fn a_quoted_file_name_is_one_word() {
        assert_eq!(
            offer("source \"my fi"),
            Offer { start: 7, words: Vec::new(), takes_file: true }
        );
        assert_eq!(quote("my file.sct", "my"), "\"my file.sct\"");
    }

    #[test]
    fn hints_follow_what_is_typed() {
        assert_eq!(hint("poke").as_deref(), Some(" ADDR VALUE"));
        assert_eq!(hint("poke 3 ").as_deref(), Some("VALUE"));
        assert_eq!(hint("place 1,1 ").as_deref(), Some("TEXT"));
        assert_eq!(hint("break ").as_deref(), Some("X,Y|at|glyph|on"));
        assert_eq!([hint("poke 3"), hint("status "), hint("nonsense ")], [None, None, None]);
    }
}
