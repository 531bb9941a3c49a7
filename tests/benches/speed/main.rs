//! Times whole runs of the release binary, and gives them as ratios within this one run.

mod keys;
#[path = "../../pty.rs"]
#[expect(dead_code, reason = "the tests use the rest")]
mod pty;
mod sailing;
mod sessions;
mod workloads;

use std::error::Error;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use clap::Parser;
use wait4::Wait4;
use workloads::Ending;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The stepper is timed on at most this many ticks of a job, since all of them could take hours.
const STEPPER_TICKS: u64 = 30_000_000;

/// Times the built-in workloads, and any programs or scripts that are named
#[derive(Parser)]
struct Options {
    /// A file with its flags, as one argument: "mandelbrot.sct --cells 8"
    jobs: Vec<String>,
    /// A program to time as the unit, in place of the first workload on the stepper
    #[arg(long)]
    baseline: Option<PathBuf>,
    /// A further program to time the editor's keys on
    #[arg(long)]
    draw: Vec<PathBuf>,
    /// How often to run each job; its fastest run counts
    #[arg(long, default_value_t = 3)]
    rounds: usize,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy)]
struct Sample {
    seconds: f64,
    peak_bytes: u64,
    /// What `--stats` said, if it was asked.
    ticks: Option<u64>,
}

/// A command line, and its fastest run so far.
struct Timed {
    command: Command,
    ending: Ending,
    best: Sample,
}

impl Timed {
    /// Runs it for the first time.
    fn new(program: &Path, arguments: &[&str], folder: &Path, ending: Ending) -> Result<Self> {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(folder).stdin(Stdio::null()).stdout(Stdio::null());
        Ok(Self { best: sample(&mut command, ending)?, command, ending })
    }

    fn again(&mut self) -> Result<()> {
        let sample = sample(&mut self.command, self.ending)?;
        if sample.seconds < self.best.seconds {
            self.best = sample;
        }
        Ok(())
    }
}

fn sample(command: &mut Command, ending: Ending) -> Result<Sample> {
    let log = tempfile::NamedTempFile::new()?;
    let started = Instant::now();
    let ended = command.stderr(log.reopen()?).spawn()?.wait4()?;
    let seconds = started.elapsed().as_secs_f64();
    let log = fs::read_to_string(log)?;
    if !matches!(
        (ending, ended.status.code()),
        (Ending::Ran, Some(0 | 3)) | (Ending::Refused, Some(1))
    ) {
        return Err(format!("{command:?} failed:\n{log}").into());
    }
    let ticks = log.lines().find_map(|line| line.split_once(" ticks in ")?.0.parse().ok());
    Ok(Sample { seconds, peak_bytes: ended.rusage.maxrss, ticks })
}

struct Job {
    name: String,
    whole: Timed,
    /// Its start, on the stepper. A script has none.
    plain: Option<Timed>,
}

impl Job {
    fn new(scuttle: &Path, line: &str, folder: &Path, ending: Ending) -> Result<Self> {
        let mut arguments: Vec<&str> = line.split_whitespace().collect();
        let file = Path::new(arguments.first().ok_or("a job is empty")?);
        let name = file.file_name().unwrap_or_default().display().to_string();
        if !scuttle_io::load::options::is_script(file) {
            arguments.push("--stats");
        }
        let whole = Timed::new(scuttle, &arguments, folder, ending)?;
        let plain = whole.best.ticks.map(|ticks| {
            let most = ticks.min(STEPPER_TICKS).to_string();
            Timed::new(
                scuttle,
                &[&arguments[..], &["--no-fast-path", "--max-ticks", &most]].concat(),
                folder,
                ending,
            )
        });
        Ok(Self { name, whole, plain: plain.transpose()? })
    }

    fn print(&self, unit: f64) {
        let rate = |sample: Sample| Some(sample.ticks? as f64 / sample.seconds);
        let Sample { seconds, peak_bytes, ticks } = self.whole.best;
        let speedup =
            self.plain.as_ref().and_then(|plain| Some(rate(self.whole.best)? / rate(plain.best)?));
        println!(
            "{:<24}{:>18}{seconds:>9.3}{:>11.3}{:>16}{:>6}",
            self.name,
            ticks.map_or("-".into(), |ticks| ticks.to_string()),
            seconds / unit,
            speedup.map_or("-".into(), |speedup| format!("{speedup:.2}")),
            peak_bytes.div_ceil(1 << 20),
        );
    }
}

fn main() -> Result<()> {
    let options = Options::parse();
    // `cargo test --all-targets` runs this too, without the flag.
    if !options.bench {
        return Ok(());
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let build =
        escargot::CargoBuild::new().manifest_path(root.join("Cargo.toml")).package("scuttle-cli");
    let scuttle = build.bin("scuttle").release().run()?.path().to_owned();

    let scratch = tempfile::tempdir()?;
    let mut jobs = Vec::new();
    for workload in [workloads::all(), sailing::all(), sessions::all()].into_iter().flatten() {
        let mut file = BufWriter::new(File::create(scratch.path().join(&workload.file))?);
        for piece in workload.source {
            file.write_all(piece.as_bytes())?;
        }
        file.flush()?;
        jobs.push(Job::new(
            &scuttle,
            &format!("{} {}", workload.file, workload.flags),
            scratch.path(),
            workload.ending,
        )?);
    }
    for line in &options.jobs {
        jobs.push(Job::new(&scuttle, line, &root, Ending::Ran)?);
    }
    let mut baseline = options
        .baseline
        .map(|program| Timed::new(&root.join(program), &[], &root, Ending::Ran))
        .transpose()?;
    // Taking turns spreads a busy spell of the machine over all of them.
    for _ in 1..options.rounds {
        let runs = jobs.iter_mut().flat_map(|job| [Some(&mut job.whole), job.plain.as_mut()]);
        runs.chain([baseline.as_mut()]).flatten().try_for_each(Timed::again)?;
    }

    let unit =
        baseline.as_ref().or(jobs[0].plain.as_ref()).ok_or("there is no baseline")?.best.seconds;
    println!("baseline: {unit:.3} s");
    println!(
        "{:<24}{:>18}{:>9}{:>11}{:>16}{:>6}",
        "job", "ticks", "seconds", "baselines", "× stepper", "MiB"
    );
    for job in &jobs {
        job.print(unit);
    }

    println!("\nfrom a key to the screen");
    let fields = [
        ("200x200.sct", keys::busy_field(), keys::Tick::First),
        ("200x200-sailing.sct", keys::sailing_field(), keys::Tick::First),
        ("200x200-at-its-end.sct", keys::ending_field(), keys::Tick::Last),
    ];
    for (name, text, tick) in fields {
        let file = scratch.path().join(name);
        fs::write(&file, text)?;
        keys::time(&scuttle, &file, tick)?;
    }
    for file in &options.draw {
        keys::time(&scuttle, &root.join(file), keys::Tick::First)?;
    }
    Ok(())
}
