//! Holding back the message of a panic while nobody could read it.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::io::{self, Write};
use std::panic;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

/// The messages so far, while they are being held back.
static HELD: Mutex<Option<String>> = Mutex::new(None);

/// While this lives, the messages of panics are kept. Dropping it writes them to standard error.
#[derive(Debug)]
pub(super) struct HeldPanics(());

impl HeldPanics {
    pub(super) fn new() -> Self {
        static HOOK: Once = Once::new();
        HOOK.call_once(|| {
            let usual = panic::take_hook();
            panic::set_hook(Box::new(move |panic| {
                let mut held = held();
                let Some(messages) = held.as_mut() else { return usual(panic) };
                messages.extend(["scuttle ", &panic.to_string(), "\n"]);
                let backtrace = Backtrace::capture();
                if backtrace.status() == BacktraceStatus::Captured {
                    messages.push_str(&backtrace.to_string());
                }
            }));
        });
        *held() = Some(String::new());
        Self(())
    }
}

impl Drop for HeldPanics {
    fn drop(&mut self) {
        let messages = held().take().unwrap_or_default();
        let _ = io::stderr().write_all(messages.as_bytes());
    }
}

fn held() -> MutexGuard<'static, Option<String>> {
    HELD.lock().unwrap_or_else(PoisonError::into_inner)
}
