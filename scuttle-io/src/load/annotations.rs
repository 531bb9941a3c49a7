//! Finding the notes that go with a program.

use scuttle_engine::Machine;

use super::examples::Example;
use crate::notes::file::{self, Contents};
use crate::notes::{Entry, Notes};
use crate::os::Fingerprint;
use crate::os::files::{Files, NamedPath, Text, cannot};
use crate::{Origin, Problem, Program};

/// How many entries or lines a warning names.
const MOST_NAMED: usize = 8;

/// A program's notes, as they were found.
#[derive(Debug, Default)]
pub struct Annotations {
    /// The notes and names.
    pub notes: Notes,
    /// That of the file, if there is one and it holds notes.
    pub fingerprint: Option<Fingerprint>,
    /// What was wrong with the file. None of it keeps the program from loading.
    pub warnings: Vec<Problem>,
}

impl Annotations {
    /// Those of a `program` that has just been loaded, perhaps from a `file`.
    pub fn of(program: &Program, file: Option<&NamedPath>, files: &dyn Files) -> Self {
        match (program.origin, file) {
            (Origin::File, Some(file)) => Self::beside(file, &program.machine, files),
            (Origin::Example, _) => Example::named(&program.name)
                .map(|example| Self::of_example(example, &program.machine))
                .unwrap_or_default(),
            _ => Self::default(),
        }
    }

    /// Those of an `example`, whose `source` this is.
    pub fn of_example(example: &Example, source: &Machine) -> Self {
        Self {
            notes: file::read(example.notes, source).unwrap_or_default().notes,
            ..Self::default()
        }
    }

    /// Those in `text`, which is the notes file of the program called `name` with this `source`.
    pub fn in_text(text: &str, name: &str, source: &Machine) -> Self {
        let program = NamedPath::new(name);
        let file = file::beside(&program);
        match file::read(text, source) {
            Ok(contents) => Self {
                warnings: warnings(&contents, &program, &file),
                notes: contents.notes,
                fingerprint: None,
            },
            Err(why) => Self::unreadable(&cannot("read", &file.name, why)),
        }
    }

    fn unreadable(problem: &Problem) -> Self {
        let warning = Problem::warning(problem).with_help("the program has no notes now");
        Self { warnings: vec![warning], ..Self::default() }
    }

    /// Those that lie beside the `program` whose `source` this is.
    pub fn beside(program: &NamedPath, source: &Machine, files: &dyn Files) -> Self {
        let file = file::beside(program);
        match read(&file, source, files) {
            Ok(None) => Self::default(),
            Ok(Some((contents, text))) => Self {
                warnings: text
                    .doubt
                    .into_iter()
                    .chain(warnings(&contents, program, &file))
                    .collect(),
                notes: contents.notes,
                fingerprint: Some(text.fingerprint),
            },
            Err(problem) => Self::unreadable(&problem),
        }
    }
}

/// What the notes `file` holds, and its text, if there is such a file.
pub fn read(
    file: &NamedPath,
    source: &Machine,
    files: &dyn Files,
) -> Result<Option<(Contents, Text)>, Problem> {
    if files.length(&file.path).is_none() {
        return Ok(None);
    }
    let text = file.read_text(files)?;
    let contents =
        file::read(&text.content, source).map_err(|why| cannot("read", &file.name, why))?;
    Ok(Some((contents, text)))
}

fn warnings(contents: &Contents, program: &NamedPath, file: &NamedPath) -> Vec<Problem> {
    let misfits = list(contents.misfits.iter().map(Entry::mention)).map(|list| {
        let name = &program.name;
        Problem::warning(format_args!("these notes or names no longer fit `{name}`: {list}"))
            .with_help("they are kept: `notes` lists them, and `repin N [X,Y]` puts one back")
    });
    let unread = list(contents.unread.iter().map(|(number, _)| number.to_string())).map(|list| {
        let name = &file.name;
        Problem::warning(format_args!(
            "these lines of `{name}` cannot be read, or repeat an earlier one: {list}"
        ))
        .with_help("they are passed over, and `save` keeps them in the file")
    });
    misfits.into_iter().chain(unread).collect()
}

/// The first few of `items`, if there are any.
fn list(items: impl ExactSizeIterator<Item = String>) -> Option<String> {
    let more = items.len().saturating_sub(MOST_NAMED);
    let named = items.take(MOST_NAMED).chain((more > 0).then(|| format!("and {more} more")));
    Some(named.collect::<Vec<_>>().join(", ")).filter(|list| !list.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::LoadOptions;

    #[test]
    fn every_example_has_notes_that_fit_it() {
        for example in Example::ALL {
            let program = Program::load(example.full_name(), &LoadOptions::default());
            let source = program.unwrap().machine;
            let notes = Annotations::of_example(example, &source).notes;
            assert!(notes.entries().iter().filter(|entry| !entry.is_name()).count() >= 2);
            assert!(notes.entries().iter().all(|entry| !entry.is_loose), "{}", example.name);
            assert_eq!(file::write(&notes, &source, &[]), example.notes);
        }
    }
}
