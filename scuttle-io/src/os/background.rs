//! Blocking work on a thread of its own, since a signal does not end a read.

use std::io;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use super::interrupt::Interrupt;

/// How long a wait lasts before Ctrl-C is looked for again.
pub const PATIENCE: Duration = Duration::from_millis(10);

/// A thread that does a job each time that it is asked to, and never ahead of that.
#[derive(Debug)]
pub struct Background<T> {
    requests: Sender<()>,
    replies: Receiver<T>,
    is_busy: bool,
}

impl<T: Send + 'static> Background<T> {
    /// Starts the thread, which ends when this is dropped and its job has returned.
    pub fn new(mut job: impl FnMut() -> T + Send + 'static) -> Self {
        let (requests, requested) = mpsc::channel();
        let (reply, replies) = mpsc::channel();
        std::thread::spawn(move || requested.iter().try_for_each(|()| reply.send(job())));
        Self { requests, replies, is_busy: false }
    }

    /// Asks for the job to be done, unless it is under way.
    pub fn request(&mut self) {
        self.is_busy = self.is_busy || self.requests.send(()).is_ok();
    }

    /// What the job has come to, if it was asked for and ends within `patience`.
    pub fn collect(&mut self, patience: Duration) -> Option<T> {
        let reply = self.is_busy.then(|| self.replies.recv_timeout(patience).ok())??;
        self.is_busy = false;
        Some(reply)
    }
}

/// Does a `job` that may block for ever, as opening a FIFO does, unless Ctrl-C comes first.
pub(super) fn unless_interrupted<T: Send + 'static>(
    job: impl FnOnce() -> io::Result<T> + Send + 'static,
) -> io::Result<T> {
    let mut job = Some(job);
    let mut background = Background::new(move || job.take().map(|job| job()));
    background.request();
    while !Interrupt::of_process().is_raised() {
        if let Some(Some(outcome)) = background.collect(PATIENCE) {
            return outcome;
        }
    }
    Err(io::ErrorKind::Interrupted.into())
}
