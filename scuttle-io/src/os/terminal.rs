//! Ctrl-C, and putting the terminal back as it was on every way out.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub use platform::Guard;

/// Whether Ctrl-C has been pressed. The default one is never raised.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// From now on, Ctrl-C raises this instead of ending the process.
    pub fn on_ctrl_c() -> Self {
        let interrupt = Self::default();
        // Should this fail, Ctrl-C ends the process as it would have anyway.
        let _ = signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&interrupt.0));
        interrupt
    }

    /// Whether it is raised.
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// Lowers it again.
    pub fn clear(&self) {
        self.0.store(false, Ordering::Relaxed);
    }
}

#[cfg(unix)]
mod platform {
    use std::io::{stdin, stdout};
    use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

    use rustix::termios::{self, LocalModes, OptionalActions, SpecialCodeIndex, Termios};
    use signal_hook::consts::{SIGHUP, SIGQUIT, SIGTERM, SIGTSTP};
    use signal_hook::iterator::{Handle, Signals};

    /// For each live guard, outermost first: the modes that it found, and its farewell.
    static SAVED: Mutex<Vec<(Option<Termios>, &str)>> = Mutex::new(Vec::new());

    /// Restores the terminal when it is dropped, or when a signal ends the process first.
    #[derive(Debug)]
    pub struct Guard(());

    impl Guard {
        /// Saves the terminal's modes. Restoring them writes `farewell` first.
        pub fn new(farewell: &'static str) -> Self {
            listen();
            saved().push((termios::tcgetattr(stdin()).ok(), farewell));
            Self(())
        }

        /// Keeps what is typed from being shown, until it is dropped.
        pub fn without_echo() -> Self {
            Self::changing(|modes| modes.local_modes -= LocalModes::ECHO)
        }

        /// Also has each key delivered as it is pressed.
        pub(crate) fn single_keys() -> Self {
            if let Some(signals) = listen() {
                let _ = signals.add_signal(SIGTSTP);
            }
            Self::changing(|modes| {
                modes.local_modes -= LocalModes::ICANON | LocalModes::ECHO;
                modes.special_codes[SpecialCodeIndex::VMIN] = 1;
                modes.special_codes[SpecialCodeIndex::VTIME] = 0;
            })
        }

        fn changing(change: impl FnOnce(&mut Termios)) -> Self {
            let guard = Self::new("");
            if let Ok(mut modes) = termios::tcgetattr(stdin()) {
                change(&mut modes);
                apply(Some(&modes), "");
            }
            guard
        }
    }

    impl Drop for Guard {
        fn drop(&mut self) {
            if let Some((modes, farewell)) = saved().pop() {
                apply(modes.as_ref(), farewell);
            }
        }
    }

    fn saved() -> MutexGuard<'static, Vec<(Option<Termios>, &'static str)>> {
        SAVED.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Failures are passed over: they mean that the terminal is gone.
    fn apply(modes: Option<&Termios>, text: &str) {
        if !text.is_empty() {
            // Past the lock on standard output, which the main thread may be holding.
            let _ = rustix::io::write(stdout(), text.as_bytes());
        }
        if let Some(modes) = modes {
            let _ = termios::tcsetattr(stdin(), OptionalActions::Now, modes);
        }
    }

    fn listen() -> Option<&'static Handle> {
        static HANDLE: OnceLock<Option<Handle>> = OnceLock::new();
        let start = || {
            let mut signals = Signals::new([SIGTERM, SIGHUP, SIGQUIT]).ok()?;
            let handle = signals.handle();
            std::thread::spawn(move || {
                for signal in &mut signals {
                    let saved = saved();
                    let current = termios::tcgetattr(stdin()).ok();
                    saved
                        .iter()
                        .rev()
                        .for_each(|(modes, farewell)| apply(modes.as_ref(), farewell));
                    let _ = signal_hook::low_level::emulate_default_handler(signal);
                    // Only Ctrl-Z comes back here, once the job is in the foreground again.
                    apply(current.as_ref(), "");
                }
            });
            Some(handle)
        };
        HANDLE.get_or_init(start).as_ref()
    }
}

#[cfg(not(unix))]
mod platform {
    use std::io::Write;

    /// Writes its farewell when it is dropped. Without termios, input comes a line at a time.
    #[derive(Debug)]
    pub struct Guard(&'static str);

    impl Guard {
        /// A guard with this `farewell`.
        pub fn new(farewell: &'static str) -> Self {
            Self(farewell)
        }

        /// A guard that does nothing.
        pub fn without_echo() -> Self {
            Self("")
        }

        pub(crate) fn single_keys() -> Self {
            Self("")
        }
    }

    impl Drop for Guard {
        fn drop(&mut self) {
            let mut out = std::io::stdout();
            let _ = out.write_all(self.0.as_bytes()).and_then(|()| out.flush());
        }
    }
}
