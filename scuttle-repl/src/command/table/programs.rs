//! The commands that read and write programs.

use scuttle_io::Lang;
use scuttle_io::load::examples::Example;

use crate::command::spec::{Command, Parsed, Repeat, Spec, act, spec};
use crate::command::words::Words;
use crate::session::default_size;

pub(super) const COMMANDS: &[Spec] = &[
    spec("load", &[("FILE [flags]", "Load a program, or example:NAME")], |words| {
        let (file, options) = (words.program()?, words.flags()?);
        act(move |session, host| session.load(&file, options, host))
    })
    .repeat(Repeat::Nothing)
    .details(
        "The extension tells the language: .snusp, .b or .bf, and otherwise Scuttle. Quote a \
         name that has spaces. `help flags` lists the flags.",
    ),
    spec("reload", &[("", "Read the file again, and keep the breakpoints")], |_| {
        act(|session, host| session.reload(host))
    }),
    spec("edit", &[("", "Open the file in $EDITOR, then reload")], |_| {
        act(|session, host| session.edit_source(host))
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
        ],
        save,
    )
    .details(
        "A source file holds only a grid. To keep later edits, memory and flags as well, use \
         `record`.",
    ),
    spec("record", &[("FILE", "Write a script that rebuilds this exact state")], |words| {
        let file = words.new_file()?;
        act(move |session, host| session.record(&file, host))
    }),
    spec("source", &[("FILE", "Run a script of commands")], |words| {
        words.file().map(Command::Source)
    })
    .details("Its file names are relative to the script, and its first failed command ends it."),
];

fn new(words: &mut Words<'_>) -> Parsed {
    let lang = words.optional_keyword(&[("scuttle", Lang::Scuttle), ("snusp", Lang::Snusp)])?;
    let size = words.optional_before_flags(Words::size)?.unwrap_or_else(default_size);
    let mut options = words.flags()?;
    options.lang = lang.or(options.lang);
    act(move |session, host| session.start_afresh(size, options, host))
}

fn save(words: &mut Words<'_>) -> Parsed {
    if words.accept("--now") {
        let file = words.file()?;
        return act(move |session, host| session.save_now(&file, host));
    }
    let file = words.optional(Words::new_file)?;
    act(move |session, host| session.save(file.as_deref(), host))
}
