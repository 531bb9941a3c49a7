//! The lessons, in order.

use scuttle_engine::{Language, Pos};

use super::goal::{Feat, Goal, Trial};
use super::lesson::{Lesson, LessonText};

const fn prints(output: &'static str) -> Trial {
    Trial { input: "", output }
}

pub(crate) const LESSONS: &[Lesson] = &[
    Lesson {
        text: LessonText {
            name: "lesson:raft",
            title: "A first raft",
            paragraphs: &[
                "A Scuttle program is a field of water. Characters that touch each other form a \
                 raft. The pointer starts on `@`, heading east, and executes one cell in each \
                 tick. When it steps onto water it drowns, which ends the program. A red × marks \
                 that place.",
                "`+` adds 1 to the current memory cell, and `#` prints that cell as a number.",
            ],
            goal: "Type `@+#`, or press those keys under the field, to print 1.",
            hint: "The blue frame is the cursor. Start at the top left cell, and type the three \
                   characters in a row.",
        },
        language: Language::Scuttle,
        start: "",
        cursor: Pos::ORIGIN,
        goal: Goal { trials: &[prints("1")], feats: &[], rationed: "" },
    },
    Lesson {
        text: LessonText {
            name: "lesson:memory",
            title: "Memory",
            paragraphs: &[
                "Memory is a row of cells that all start at 0. `-` subtracts 1 from the current \
                 one. `)` moves to the next memory cell, and `(` moves back.",
                "The program runs again after every key, and Route says what comes of it. Play \
                 shows the run. The slider goes to any tick, and takes the cursor along. Edit takes \
                 you back to typing.",
            ],
            goal: "It prints 3. Add to its end so that it prints `302`.",
            hint: "`)#` prints the next memory cell, which holds 0. Then go back with `(`, \
                   subtract with `-`, and print.",
        },
        language: Language::Scuttle,
        start: "@+++#",
        cursor: Pos::new(5, 0),
        goal: Goal { trials: &[prints("302")], feats: &[], rationed: "" },
    },
    Lesson {
        text: LessonText {
            name: "lesson:turns",
            title: "Turning",
            paragraphs: &[
                "`h`, `j`, `k` and `l` turn the pointer west, north, south and east. `=` does \
                 nothing, so it is good for bridging a gap.",
                "The cursor turns as the pointer will, so you can type straight through a bend. \
                 The cells that the pointer reaches light up.",
            ],
            goal: "Lead the pointer round to the `#`, to print 4. Add no `+` or `#` of your own.",
            hint: "Type `k` to go south, `=` to cross the gap, and `h` to go west.",
        },
        language: Language::Scuttle,
        start: "@++====\n\n#++====",
        cursor: Pos::new(7, 0),
        goal: Goal { trials: &[prints("4")], feats: &[], rationed: "+#" },
    },
    Lesson {
        text: LessonText {
            name: "lesson:letters",
            title: "Letters",
            paragraphs: &[
                "`<` sets the current memory cell to the hexadecimal number between it and the \
                 next `>`, and ignores anything there that is not a digit. `\"` prints the memory \
                 cell as a character.",
                "The pointer then walks along the digits, and `>` reads them again, backwards. So \
                 the `\"` has to come before the `>`.",
            ],
            goal: "48 is the code of H, and 69 is that of i. Make it print `Hi`.",
            hint: "Type `<69\">`. From now on, the Say button can write such cells for you.",
        },
        language: Language::Scuttle,
        start: "@<48\">",
        cursor: Pos::new(6, 0),
        goal: Goal { trials: &[prints("Hi")], feats: &[], rationed: "" },
    },
    Lesson {
        text: LessonText {
            name: "lesson:loop",
            title: "A loop",
            paragraphs: &[
                "`]` is a jump. If the current memory cell is not 0, it puts the pointer on the \
                 nearest `[` to its west. If the cell is 0, it looks for a `[` to its east \
                 instead. Either way, the pointer goes on from the cell after that `[`.",
            ],
            goal: "Close the loop, so that it prints `54321` and ends. Add no `#` of your own.",
            hint: "Type `]` to jump back. When the count reaches 0, that needs a `[` to its east \
                   as well, so type one next.",
        },
        language: Language::Scuttle,
        start: "@<5>k\n   [l#-",
        cursor: Pos::new(7, 1),
        goal: Goal { trials: &[prints("54321")], feats: &[], rationed: "#" },
    },
    Lesson {
        text: LessonText {
            name: "lesson:sailing",
            title: "Setting sail",
            paragraphs: &[
                "The course letters `a`, `s`, `d` and `f` set the raft sailing west, north, south \
                 and east. It moves a cell in each tick, and carries the pointer, until it hits \
                 something such as a rock (`o`). Dots show its wake, and a faint copy, its ghost, \
                 shows where it stops.",
                "The pointer keeps walking meanwhile. A full stop is tar, which holds the pointer \
                 for two ticks.",
            ],
            goal: "Keep the pointer on board until the raft hits the rock. Add no rock.",
            hint: "Route says how many ticks the pointer is short. Type tar, `.`, until the \
                   pointer has enough.",
        },
        language: Language::Scuttle,
        start: "@d\n\n\n\n\n\n\n o",
        cursor: Pos::new(2, 0),
        goal: Goal { trials: &[prints("")], feats: &[Feat::HitRock], rationed: "o" },
    },
    Lesson {
        text: LessonText {
            name: "lesson:ferry",
            title: "A ferry",
            paragraphs: &[
                "Rafts that sail up to each other stay separate, but the pointer can step from \
                 one to the other. So a raft can ferry it across the water.",
                "The long raft is a dock, which prints a greeting. The rock will stop your ferry \
                 level with it, unless the ferry is so long that it hits the dock from above.",
            ],
            goal: "Build a ferry that sails south and lets the pointer step onto the dock.",
            hint: "Type `d`, and then tar until the ferry's ghost just touches the dock.",
        },
        language: Language::Scuttle,
        start: "@\n\n\n\n\n     <41\"><68\"><6F\"><79\">\no",
        cursor: Pos::new(1, 0),
        goal: Goal { trials: &[prints("Ahoy")], feats: &[Feat::Board], rationed: "\"" },
    },
    Lesson {
        text: LessonText {
            name: "lesson:cannon",
            title: "A cannon",
            paragraphs: &[
                "`$` is a cannon. Its barrel is a course letter next to it that points away from \
                 it, such as an `f` to its east. The shot destroys the first thing in its line.",
                "The pointer then executes the barrel too. It may walk off the front of a raft \
                 that sails the same way, since the raft keeps sliding under it.",
            ],
            goal: "A rock bars the way to the dock. Shoot it, and sail on.",
            hint: "Type `$f`. The cannon fires east, and then the `f` sets sail again.",
        },
        language: Language::Scuttle,
        start: "@f...      o     <42\"><6F\"\"><6D\">",
        cursor: Pos::new(5, 0),
        goal: Goal {
            trials: &[prints("Boom")],
            feats: &[Feat::Shoot, Feat::Board],
            rationed: "\"",
        },
    },
    Lesson {
        text: LessonText {
            name: "lesson:snusp",
            title: "SNUSP's mirrors",
            paragraphs: &[
                "SNUSP is a cousin of Scuttle in which nothing sails. The pointer starts on `$`, \
                 and the program ends when it leaves the field, with the current memory cell as \
                 its result. A comma reads a character, `+` adds 1, and a full stop prints a \
                 character.",
                "`\\` and `/` are mirrors, which turn the pointer as they would a beam of light.",
            ],
            goal: "Lead the pointer to the full stop, to print the letter after the one that it \
                   reads. Add no full stop of your own.",
            hint: "Type `\\` to go south, `=` to cross the gap, and `/` to go west.",
        },
        language: Language::Snusp,
        start: "$,+====\n\n.======",
        cursor: Pos::new(7, 0),
        goal: Goal {
            trials: &[Trial { input: "H", output: "I" }, Trial { input: "a", output: "b" }],
            feats: &[],
            rationed: ".",
        },
    },
];
