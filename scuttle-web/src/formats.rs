//! What a link holds, and what the browser keeps. Whatever a release has written in these formats has
//! to open in every later one.

use scuttle_io::Problem;
use scuttle_io::text::escape;
use scuttle_repl::view::workbench::{Backup, Bookmark, Delivery, Document};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::count::Count;

/// The version of [`Work`]. That of a link stands before its compressed part, which is the page's job.
const WORK_FORMAT: u32 = 1;

/// The most characters of a name that are kept.
const LONGEST_NAME: usize = 100;

/// A program, as both formats have it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, Tsify)]
pub(crate) struct Program {
    name: String,
    /// Its source file.
    text: String,
    /// Its load flags.
    flags: String,
    /// Its notes file.
    notes: String,
}

/// What a link holds.
#[derive(Debug, Serialize, Deserialize)]
struct Link {
    program: Program,
    input: Vec<Input>,
    tick: Count,
}

#[derive(Debug, Serialize, Deserialize)]
struct Input {
    /// When it arrives.
    tick: Count,
    /// With the escapes of the command `input`.
    bytes: String,
    /// Whether the input ends after it.
    last: bool,
}

/// A session, as the browser keeps it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, Tsify)]
pub(crate) struct Work {
    format: u32,
    /// The program as it was loaded.
    program: Program,
    /// The commands that make its edits, notes and input again.
    history: String,
    /// The commands that go to its tick and set its breakpoints.
    position: String,
}

impl From<Document> for Program {
    fn from(Document { name, text, flags, notes }: Document) -> Self {
        Self { name, text, flags, notes }
    }
}

impl From<Program> for Document {
    fn from(Program { name, text, flags, notes }: Program) -> Self {
        Self { name: name.chars().take(LONGEST_NAME).collect(), text, flags, notes }
    }
}

/// The JSON of a link to `bookmark`.
pub(crate) fn write_link(Bookmark { document, input, tick }: Bookmark) -> String {
    let input = input.into_iter().map(|Delivery { tick, bytes, is_last }| Input {
        tick: Count(tick),
        bytes: escape::bytes(&bytes),
        last: is_last,
    });
    to_json(&Link { program: document.into(), input: input.collect(), tick: Count(tick) })
}

/// The bookmark in the `json` of a link.
pub(crate) fn read_link(json: &str) -> Result<Bookmark, Problem> {
    let damaged = || Problem::new("it does not hold a program");
    let Link { program, input, tick } = serde_json::from_str(json).map_err(|_| damaged())?;
    if !input.is_sorted_by_key(|input| input.tick.0) {
        return Err(damaged());
    }
    let input = input.into_iter().map(|Input { tick, bytes, last }| {
        let bytes = escape::unescape(&bytes).map_err(|_| damaged())?;
        Ok(Delivery { tick: tick.0, bytes, is_last: last })
    });
    let input = input.collect::<Result<_, Problem>>()?;
    Ok(Bookmark { document: program.into(), input, tick: tick.0 })
}

impl From<Backup> for Work {
    fn from(Backup { original, history, position }: Backup) -> Self {
        Self { format: WORK_FORMAT, program: original.into(), history, position }
    }
}

/// The backup in the `json` of some kept work.
pub(crate) fn read_work(json: &str) -> Result<Backup, Problem> {
    #[derive(Deserialize)]
    struct Head {
        format: u32,
    }
    if serde_json::from_str(json).is_ok_and(|Head { format }| format > WORK_FORMAT) {
        return Err(Problem::new("it was kept by a newer version of this page"));
    }
    let Work { program, history, position, .. } =
        serde_json::from_str(json).map_err(|_| Problem::new("it is damaged"))?;
    Ok(Backup { original: program.into(), history, position })
}

pub(crate) fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("these types have only strings for keys, and no floats")
}

#[cfg(test)]
mod tests {
    use super::*;

    const PROGRAM: &str =
        r#""program":{"name":"a.sct","text":"@?\"\n","flags":"--cells 8","notes":""}"#;

    fn document() -> Document {
        let [name, text, flags] = ["a.sct", "@?\"\n", "--cells 8"].map(String::from);
        Document { name, text, flags, notes: String::new() }
    }

    #[test]
    fn version_1_of_a_link_is_this() {
        let json = format!(
            r#"{{{PROGRAM},"input":[{{"tick":"2","bytes":"é\\xff\\n","last":true}}],"tick":"18446744073709551615"}}"#
        );
        let input = vec![Delivery { tick: 2, bytes: b"\xc3\xa9\xff\n".into(), is_last: true }];
        let bookmark = Bookmark { document: document(), input, tick: u64::MAX };
        assert_eq!(read_link(&json).unwrap(), bookmark);
        assert_eq!(write_link(bookmark), json);
    }

    #[test]
    fn version_1_of_kept_work_is_this() {
        let json = format!(r#"{{"format":1,{PROGRAM},"history":"undo\n","position":"goto 1\n"}}"#);
        let backup =
            Backup { original: document(), history: "undo\n".into(), position: "goto 1\n".into() };
        assert_eq!(read_work(&json).unwrap(), backup);
        assert_eq!(to_json(&Work::from(backup)), json);
    }

    #[test]
    fn what_cannot_be_read_is_refused_with_a_reason() {
        let refusal = |json| read_work(json).unwrap_err().to_string();
        assert_eq!(refusal(r#"{"format":2}"#), "it was kept by a newer version of this page");
        assert_eq!(refusal(r#"{"format":1}"#), "it is damaged");
        let backwards =
            r#"[{"tick":"2","bytes":"","last":false},{"tick":"1","bytes":"","last":true}]"#;
        for input in [backwards, r#"[{"tick":"0","bytes":"\\q","last":true}]"#, "7"] {
            assert!(read_link(&format!(r#"{{{PROGRAM},"input":{input},"tick":"0"}}"#)).is_err());
        }
    }
}
