//! A program's input, read only when the program asks for it.

use std::io::{self, ErrorKind, IsTerminal, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use scuttle_engine::{Io, Supply};

use crate::os::files::{NamedPath, cannot, cause};
use crate::os::terminal::Guard;
use crate::{LoadOptions, Problem};

const CTRL_D: u8 = 4;

/// Where a program's input comes from.
#[derive(Debug)]
pub struct Input {
    name: String,
    ready: Vec<u8>,
    /// How much of `ready` the program has read.
    taken: usize,
    supply: Supply,
    reader: Option<Reader>,
    keys: Option<Guard>,
}

/// A thread that does the blocking, so that Ctrl-C is seen and other SNUSP threads go on meanwhile.
#[derive(Debug)]
struct Reader {
    requests: Sender<()>,
    replies: Receiver<io::Result<Vec<u8>>>,
    is_busy: bool,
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

    /// The file that the options name, or else standard input.
    pub fn open(options: &LoadOptions) -> Result<Self, Problem> {
        let Some(path) = &options.input else {
            let supply = if io::stdin().is_terminal() { Supply::Live } else { Supply::Blocking };
            return Ok(Self::stream("standard input", io::stdin(), supply));
        };
        let file = NamedPath::new(path);
        Ok(Self::stream(&file.name, file.open()?, Supply::Blocking))
    }

    fn stream(name: &str, mut source: impl Read + Send + 'static, supply: Supply) -> Self {
        let (requests, requested) = mpsc::channel();
        let (reply, replies) = mpsc::channel();
        std::thread::spawn(move || {
            let mut buffer = vec![0; 1 << 16];
            for () in requested {
                let _ =
                    reply.send(source.read(&mut buffer).map(|length| buffer[..length].to_vec()));
            }
        });
        let reader = Some(Reader { requests, replies, is_busy: false });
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
        let Some(reader) = self.reader.as_mut().filter(|reader| !reader.is_busy) else { return };
        if self.supply == Supply::Live {
            self.keys.get_or_insert_with(Guard::single_keys);
        }
        reader.is_busy = reader.requests.send(()).is_ok();
    }

    /// Takes in what was asked for, if it comes within `patience`.
    pub(crate) fn collect(&mut self, patience: Duration) -> Result<(), Problem> {
        let Some(reader) = self.reader.as_mut().filter(|reader| reader.is_busy) else {
            return Ok(());
        };
        let reply = match reader.replies.recv_timeout(patience) {
            Err(RecvTimeoutError::Timeout) => return Ok(()),
            reply => reply.unwrap_or(Ok(Vec::new())),
        };
        reader.is_busy = false;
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
