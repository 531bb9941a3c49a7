//! A program's input, read only when the program asks for it.

use std::io::{self, ErrorKind, IsTerminal, Read};
use std::time::Duration;

use scuttle_engine::{Io, Supply};

use crate::os::Disk;
use crate::os::background::Background;
use crate::os::files::{NamedPath, STANDARD_INPUT, cannot, cause};
use crate::os::terminal::Guard;
use crate::{LoadOptions, Problem, Program};

const CTRL_D: u8 = 4;

/// Where a program's input comes from.
#[derive(Debug)]
pub struct Input {
    name: String,
    ready: Vec<u8>,
    /// How much of `ready` the program has read.
    taken: usize,
    supply: Supply,
    reader: Option<Background<io::Result<Vec<u8>>>>,
    keys: Option<Guard>,
}

impl Input {
    /// These bytes, and then the end of input.
    pub fn bytes(bytes: &[u8]) -> Self {
        Self {
            name: String::new(),
            ready: bytes.into(),
            taken: 0,
            supply: Supply::Ended,
            reader: None,
            keys: None,
        }
    }

    /// What `program` carries with it, or the file that the options name, or else standard input.
    pub fn open(program: &Program, options: &LoadOptions) -> Result<Self, Problem> {
        if let Some(own) = &program.input {
            return Ok(Self::bytes(own));
        }
        let Some(file) = options.input.as_ref().map(NamedPath::new).filter(|file| !file.is_dash())
        else {
            let supply = if io::stdin().is_terminal() { Supply::Live } else { Supply::Blocking };
            return Ok(Self::stream(STANDARD_INPUT, io::stdin(), supply));
        };
        Ok(Self::stream(&file.name, Disk::open(&file)?, Supply::Blocking))
    }

    fn stream(name: &str, mut source: impl Read + Send + 'static, supply: Supply) -> Self {
        let mut buffer = vec![0; 1 << 16];
        let read = move || source.read(&mut buffer).map(|length| buffer[..length].to_vec());
        let reader = Some(Background::new(read));
        Self { name: name.into(), supply, reader, ..Self::bytes(&[]) }
    }

    /// Lends the input that is ready to `run`, and gives what that printed.
    pub(crate) fn lend<T>(&mut self, run: impl FnOnce(&mut Io<'_>) -> T) -> (T, Vec<u8>) {
        let mut io = Io::new(&self.ready[self.taken..], self.supply);
        let outcome = run(&mut io);
        self.taken = self.ready.len() - io.input.len();
        (outcome, io.output)
    }

    /// Asks for more, without waiting for it.
    pub(crate) fn request(&mut self) {
        let Some(reader) = &mut self.reader else { return };
        if self.supply == Supply::Live {
            self.keys.get_or_insert_with(Guard::single_keys);
        }
        reader.request();
    }

    /// Takes in what was asked for, if it comes within `patience`.
    pub(crate) fn collect(&mut self, patience: Duration) -> Result<(), Problem> {
        let Some(reply) = self.reader.as_mut().and_then(|reader| reader.collect(patience)) else {
            return Ok(());
        };
        let bytes = match reply {
            Ok(bytes) => bytes,
            Err(error)
                if matches!(error.kind(), ErrorKind::Interrupted | ErrorKind::WouldBlock) =>
            {
                return Ok(());
            }
            Err(error) => return Err(cannot("read", &self.name, cause(&error))),
        };
        let end = bytes.iter().position(|&byte| byte == CTRL_D && self.supply == Supply::Live);
        if bytes.is_empty() || end.is_some() {
            (self.supply, self.reader) = (Supply::Ended, None);
        }
        self.ready.drain(..std::mem::take(&mut self.taken));
        self.ready.extend(&bytes[..end.unwrap_or(bytes.len())]);
        Ok(())
    }
}
