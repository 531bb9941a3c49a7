//! What each instruction means, in words. Help, `cell` and the editor all take them from here.

// The engine's enums may grow, so each match needs a last arm. This refuses one that is ever taken.
#![deny(clippy::wildcard_enum_match_arm)]

use scuttle_engine::{Direction, Language, Level, scuttle, snusp};

/// Where a sentence has its gap.
const GAP: &str = "{}";

/// What a cell does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Meaning {
    /// It is shared by a group of cells, and has a gap for what differs between them.
    sentence: &'static str,
    /// What fills the gap for the whole group.
    choices: &'static str,
    /// What fills the gap for this cell.
    pub particular: Particular,
    /// The finer points, for `help`.
    pub details: &'static str,
    /// What it "would" do in a turn that changes nothing. Transcripts hold these words.
    quiet_turn: &'static str,
}

/// What one cell has to say for itself. Most of these can only be read off the field around it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Particular {
    /// These words, wherever it lies.
    Words(&'static str),
    /// Where it finds its mate, in each of the two directions that it may look.
    Jump {
        /// The character that it looks for.
        mate: char,
        /// Where it looks if the current cell is 0.
        on_zero: Direction,
    },
    /// The value of its digits.
    Literal {
        /// The character that ends them.
        mate: char,
        /// Where they lie.
        direction: Direction,
    },
    /// What its shots hit.
    Shots,
    /// The cell after the next one.
    Landing,
}

impl Meaning {
    /// That of `glyph` in `language`. SNUSP has as many instructions as its `level` allows.
    pub fn of(glyph: char, language: Language, level: Level) -> Self {
        if language == Language::Snusp { in_snusp(glyph, level) } else { in_scuttle(glyph) }
    }

    /// Whether the cell is a mere comment.
    pub fn is_nothing(&self) -> bool {
        *self == NOTHING
    }

    /// What the cells of its group do, such as "heads west, north, south or east".
    pub fn in_general(&self) -> String {
        self.with(self.choices)
    }

    /// What this cell does, given the words for its [`particular`](Self::particular).
    pub fn with(&self, particular: &str) -> String {
        self.sentence.replacen(GAP, particular, 1)
    }

    /// What it would do in a turn that changes nothing, such as "keep its raft sailing east".
    pub fn in_a_quiet_turn(&self, value: i64) -> String {
        match self.particular {
            _ if self.sentence == SKIP_IF_ZERO && value != 0 => {
                "not skip, since the current cell is not 0".into()
            }
            Particular::Words(words) => self.quiet_turn.replacen(GAP, words, 1),
            Particular::Jump { .. }
            | Particular::Literal { .. }
            | Particular::Shots
            | Particular::Landing => self.quiet_turn.into(),
        }
    }
}

const NOTHING: Meaning = Meaning {
    sentence: "does nothing",
    choices: "",
    particular: Particular::Words(""),
    details: "",
    quiet_turn: "do nothing",
};

const SKIP_IF_ZERO: &str = "skips to {} if the current cell is 0";
const DIRECTIONS: &str = "west, north, south or east";
const AS_A_BARREL: &str = "As a cannon's barrel, it fires that way.";
const NEEDS_MODULAR: &str = "It needs --level modular or bloated.";
const NEEDS_BLOATED: &str = "It needs --level bloated.";

fn in_scuttle(glyph: char) -> Meaning {
    use scuttle::Instruction as Is;

    match Is::of(glyph) {
        Is::Add(amount) => add(amount),
        Is::Zero => plain("sets the current cell to 0"),
        Is::Point(amount) => point(amount),
        Is::Read => read(),
        Is::PrintByte => print("as a byte"),
        Is::PrintNumber => print("in decimal"),
        Is::Head(heading) => Meaning {
            details: AS_A_BARREL,
            quiet_turn: "keep the pointer heading {}",
            ..one_of("heads {}", DIRECTIONS, heading.name())
        },
        Is::Sail(course) => Meaning {
            details: AS_A_BARREL,
            quiet_turn: "keep its raft sailing {}",
            ..one_of("sets its raft sailing {}", DIRECTIONS, course.name())
        },
        Is::Anchor => Meaning { quiet_turn: "leave its raft at rest", ..plain("stops its raft") },
        Is::Tar => Meaning {
            details: "Rafts sail in both ticks.",
            quiet_turn: "hold the pointer for one more tick",
            ..plain("is tar, and takes two ticks")
        },
        Is::Literal { closer, direction } => Meaning {
            choices: "the hex number that lies between it and its mate",
            particular: Particular::Literal { mate: closer, direction },
            details: "This is a literal. `<` reads east to `>`, `>` west to `<`, `^` south to `v` \
                and `v` north to `^`, across water too. The pointer does not skip the digits, so \
                lay them across its path.",
            ..plain("stores {}")
        },
        Is::Jump { partner, on_zero } => Meaning {
            choices: match on_zero {
                Direction::West | Direction::East => {
                    "`[` east and `]` west to its mate; on 0, the other way"
                }
                Direction::North | Direction::South => {
                    "`~` south and `_` north to its mate; on 0, the other way"
                }
            },
            particular: Particular::Jump { mate: partner, on_zero },
            details: "The pointer keeps its heading, and the mate is not executed. Pairs do not \
                nest.",
            ..plain("jumps: {}")
        },
        Is::Cannon => Meaning {
            sentence: "is a cannon, and shoots {}",
            choices: "the first thing beyond each barrel",
            particular: Particular::Shots,
            details: "A barrel is `s` or `j` to its north, `d` or `k` to its south, `a` or `h` to \
                its west, or `f` or `l` to its east.",
            quiet_turn: "not fire, since it has no barrel",
        },
        Is::Nothing if glyph == scuttle::START => {
            start("Of several, the first on the last line that has one counts.")
        }
        Is::Nothing if glyph == scuttle_rafts::ROCK => plain("stops rafts, and can be walked on"),
        Is::Nothing | _ => NOTHING,
    }
}

fn in_snusp(glyph: char, level: Level) -> Meaning {
    use snusp::Instruction as Is;

    match Is::of(glyph, level) {
        Is::Add(amount) => add(amount),
        Is::Point(amount) => point(amount),
        Is::PointRow(amount) => Meaning {
            details: NEEDS_BLOATED,
            ..one_of(
                "moves the memory pointer {} a row",
                "up or down",
                if amount < 0 { "up" } else { "down" },
            )
        },
        Is::Read => read(),
        Is::Print => plain("prints the current cell as a byte"),
        Is::Slash => mirror("east and north swap, as do west and south"),
        Is::Backslash => mirror("east and south swap, as do west and north"),
        Is::Skip => Meaning { quiet_turn: "skip the next cell", ..skip("skips to {}") },
        Is::SkipIfZero => Meaning { quiet_turn: "skip the next cell", ..skip(SKIP_IF_ZERO) },
        Is::Call => Meaning { details: NEEDS_MODULAR, ..skip("calls, and the return lands on {}") },
        Is::Return => Meaning {
            details: NEEDS_MODULAR,
            quiet_turn: "stop the thread, which is in no call",
            ..plain("returns from the last call, or with none stops the thread")
        },
        Is::Split => Meaning {
            details: NEEDS_BLOATED,
            ..skip("starts a thread on the next cell, and skips to {}")
        },
        Is::Random => Meaning {
            details: "It needs --level bloated. --seed makes it repeatable.",
            ..plain("sets the current cell to a random value from 0 to itself")
        },
        Is::Nothing if glyph == snusp::START => start("Of several, the first counts."),
        Is::Nothing | _ => NOTHING,
    }
}

const fn plain(sentence: &'static str) -> Meaning {
    Meaning { sentence, ..NOTHING }
}

/// That of a cell whose `own` words are one of the `choices` of its group.
const fn one_of(sentence: &'static str, choices: &'static str, own: &'static str) -> Meaning {
    Meaning { sentence, choices, particular: Particular::Words(own), ..NOTHING }
}

const fn start(details: &'static str) -> Meaning {
    Meaning { details, ..plain("marks the start, heading east") }
}

const fn add(amount: i8) -> Meaning {
    let own = if amount > 0 { "adds 1 to" } else { "takes 1 from" };
    one_of("{} the current cell", "adds 1 to, or takes 1 from,", own)
}

const fn point(amount: i8) -> Meaning {
    let own = if amount > 0 { "next" } else { "previous" };
    one_of("makes the {} memory cell current", "previous or the next", own)
}

const fn read() -> Meaning {
    plain("reads a byte into the current cell")
}

const fn print(form: &'static str) -> Meaning {
    one_of("prints the current cell {}", "as a byte, or in decimal", form)
}

const fn mirror(turns: &'static str) -> Meaning {
    one_of("is a mirror: {}", "it turns a thread as it would a ray of light", turns)
}

const fn skip(sentence: &'static str) -> Meaning {
    Meaning { sentence, choices: "the cell after next", particular: Particular::Landing, ..NOTHING }
}
