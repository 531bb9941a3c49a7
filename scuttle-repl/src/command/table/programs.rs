//! The commands that read and write programs.

use scuttle_io::load::examples::Example;
use scuttle_io::{Lang, LoadOptions};

use crate::command::spec::{Command, Parsed, Repeat, Spec, act, spec};
use crate::command::words::Words;
use crate::session::files::export::export;
use crate::session::files::load::{self, default_size};
use crate::session::files::overwrite::Overwrite;
use crate::session::files::record::record;
use crate::session::files::save;
use crate::session::recovery::restore::Recovery;

pub(super) const COMMANDS: &[Spec] = &[
    spec("load", &[("FILE [flags]", "Load a program, or example:NAME")], |words| {
        let (file, options) = (words.program()?, words.flags()?);
        act(move |session, host| load::load(session, &file, options, host))
    })
    .repeat(Repeat::Nothing)
    .details(
        "The extension tells the language: .snusp or .snu; .b, .bf or .brainfuck; and \
         otherwise Scuttle. Quote a name that has spaces. `help flags` lists the flags.",
    ),
    spec("reload", &[("", "Read the file again, and keep the breakpoints")], |_| act(load::reload)),
    spec("edit", &[("", "Open the file in $VISUAL or $EDITOR, then reload")], |_| {
        act(load::edit_source)
    }),
    spec("examples", &[("", "List the built-in examples")], |_| {
        act(|_, host| host.say_all(Example::list().collect()))
    }),
    spec(
        "new",
        &[("[scuttle|snusp] [WxH] [flags]", "Start on an empty field, 80x25 by default")],
        new,
    )
    .repeat(Repeat::Nothing),
    spec(
        "save",
        &[
            ("[FILE]", "Write the source: the grid at tick 0"),
            ("--now FILE", "Write the grid as it stands"),
            ("--force [FILE]", "Replace a file unasked, even one that has changed"),
        ],
        save,
    )
    .details(
        "A source file holds only a grid. To keep later edits, memory and flags as well, use \
         `record`. `record`, `report` and `export` take --force too, and for all of them the \
         FILE - is standard output.",
    ),
    spec("record", &[("FILE", "Write a script that rebuilds this exact state")], |words| {
        let (file, overwrite) = words.destination(Overwrite::Ask)?;
        act(move |session, host| record(session, &file, overwrite, host))
    }),
    spec(
        "export",
        &[("FILE [flags]", "Draw this run, edits and input included, as an SVG")],
        |words| {
            let ((file, overwrite), options) = (words.destination(Overwrite::Ask)?, words.flags()?);
            act(move |session, host| export(session, &file, &options, overwrite, host))
        },
    )
    .details("The flags are those of `scuttle export`: --from T, --ticks N, --at T and --speed N."),
    spec(
        "recover",
        &[
            ("[N]", "Bring back the unsaved work of an earlier session"),
            ("--list", "List such work, newest first"),
            ("--drop [N]", "Throw it away"),
        ],
        recover,
    )
    .details("Without N, this means the newest on the program's own file, or else the newest."),
    spec("source", &[("FILE", "Run a script of commands")], |words| {
        words.file().map(Command::Source)
    })
    .details("Its file names are relative to the script, and its first failed command ends it."),
];

fn new(words: &mut Words<'_>) -> Parsed {
    let lang = words.optional_keyword(&[("scuttle", Lang::Scuttle), ("snusp", Lang::Snusp)])?;
    let size = words.optional_before_flags(Words::size)?.unwrap_or_else(default_size);
    let mut options: LoadOptions = words.flags()?;
    options.lang = lang.or(options.lang);
    act(move |session, host| load::start_afresh(session, size, options, host))
}

fn save(words: &mut Words<'_>) -> Parsed {
    let early = words.overwrite(Overwrite::Ask);
    if words.accept("--now") {
        let (file, overwrite) = words.destination(early)?;
        return act(move |session, host| save::save_now(session, &file, overwrite, host));
    }
    let (file, overwrite) = words.optional(|words| words.destination(early))?.unzip();
    act(move |session, host| save::save(session, file.as_deref(), overwrite.unwrap_or(early), host))
}

fn recover(words: &mut Words<'_>) -> Parsed {
    Ok(Command::Recover(if words.accept("--list") {
        Recovery::List
    } else if words.accept("--drop") {
        Recovery::Drop(words.optional(Words::count)?)
    } else {
        Recovery::Restore(words.optional(Words::count)?)
    }))
}
