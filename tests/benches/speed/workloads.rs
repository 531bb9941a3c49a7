//! Programs that each stress one thing.

/// A program, and the flags to run it with.
pub(crate) struct Workload {
    pub(crate) file: String,
    /// Its text, in pieces, since a child's peak memory starts from that of this process.
    pub(crate) source: Box<dyn Iterator<Item = String>>,
    pub(crate) flags: &'static str,
    pub(crate) ending: Ending,
}

/// How a job is meant to end.
#[derive(Clone, Copy)]
pub(crate) enum Ending {
    /// It halts, or reaches the tick limit that it was given.
    Ran,
    /// A command fails, since it is beyond a limit.
    Refused,
}

impl Workload {
    pub(crate) fn new(
        file: &str,
        source: impl IntoIterator<Item = String> + 'static,
        flags: &'static str,
    ) -> Self {
        Self { file: file.into(), source: Box::new(source.into_iter()), flags, ending: Ending::Ran }
    }
}

pub(crate) fn all() -> Vec<Workload> {
    let workload = |file: &str, source: String, flags| Workload::new(file, [source], flags);
    let filled = format!(">>>>>{}{}", "+>".repeat(60), "<".repeat(65));
    vec![
        workload("multiply.b", repeated("+++++[->+++>++<<]>[-]>[-<+>]<<"), ""),
        workload(
            "multiply-int.b",
            format!("{0}[>{0}[>{0}[>+++++[->+++>++<<]>[-]>[-<+>]<<<-]<-]<-]", "+".repeat(255)),
            "--cells int",
        ),
        workload("scan.b", filled.clone() + &repeated(">>[>]<[<]<"), ""),
        workload(
            "sweep.b",
            format!(">>>>>{}{}", "+>+>".repeat(12), "<".repeat(29))
                + &repeated(">>[>[->>+<<]>]<<[<<]"),
            "",
        ),
        workload("branch.b", repeated("+++++++[>+[>+<[-]]>[-[<+>-]]<<-]"), ""),
        workload("carry.b", counting_in_binary(), ""),
        workload("nested.b", "->++++<[>[->+>+<<]>>[-<<+>>]<<<-]".into(), "--cells 32"),
        // Divides 65,535 by each number from 2 up to itself.
        workload(
            "divide.b",
            "--[[->+>>+<<<]>[-<+>]>->+<[->-[>+>>]>[+[-<+>]>+>>]<<<<<]>[-]>[-]>[-]<<<<<-]".into(),
            "--cells 16",
        ),
        // Nothing in it runs twice.
        workload("cold.b", "+[>".repeat(1000) + &"<-]".repeat(1000), ""),
        workload("print.sct", "@+l#\"k\n  j==h".into(), "--max-ticks 200000000"),
        workload("calls.snusp", format!("${}+=#", "@".repeat(38)), ""),
        workload(
            "threads.snusp",
            format!("${}!/+>-<\\\n{}\\====/", "&=".repeat(4), " ".repeat(10)),
            "--max-ticks 2000000",
        ),
    ]
}

/// Runs `body` 255 times 255 times 255 times.
fn repeated(body: &str) -> String {
    format!("-[>-[>-[>{body}<-]<-]<-]")
}

/// Brainfuck that counts in binary, with a mark beside each bit to find the way back by.
pub(crate) fn counting_in_binary() -> String {
    format!(">>>>>{}{}", "+>>".repeat(30), "<".repeat(65)) + &repeated(">>>[->>]+<[<<]")
}
