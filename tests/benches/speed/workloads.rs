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
    let repeated = |body: &str| format!("-[>-[>-[>{body}<-]<-]<-]");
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
        // Counts in binary, with a mark beside each bit to find the way back by.
        workload(
            "carry.b",
            format!(">>>>>{}{}", "+>>".repeat(30), "<".repeat(65)) + &repeated(">>>[->>]+<[<<]"),
            "",
        ),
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
        workload("fidget.sct", " @lfx+++)--(k\n  j======xa=h".into(), "--max-ticks 30000000"),
        workload("barge-100.sct", barge(100), "--max-ticks 10000000"),
        workload("barge-1000.sct", barge(1000), "--max-ticks 10000000"),
        workload("fleet-50.sct", fleet(50), "--max-ticks 4000"),
        workload("fleet-500.sct", fleet(500), "--max-ticks 4000"),
    ]
}

/// One raft, 20 rows by `length` cells, that sails to and fro without rest.
fn barge(length: usize) -> String {
    let deck = format!("     {}     \n", "=".repeat(length));
    format!("     @lf=k\n      j=ah\n{}", deck.repeat(18))
}

/// Sets `count` rafts sailing east, one after another, and then idles. Each jump south is made one
/// cell east of the one before, since the pointer has been carried that far.
fn fleet(count: usize) -> String {
    let raft = |x: usize| format!("{0}_=======\n{0}f=======\n{0}~=======\n\n", " ".repeat(x));
    let rafts: String = (2..).take(count).map(raft).collect();
    format!("@+k\n  ~\n\n{rafts}{0}_\n{0}lk\n{0}jh{1}\n", " ".repeat(count + 2), " ".repeat(3000))
}
