//! The product as its users meet it.

mod check;
mod command_line;
mod composing;
mod docs;
mod editing;
mod export;
#[cfg(target_os = "linux")]
mod journals;
mod layout;
mod misreading;
mod notes;
mod properties;
#[path = "../pty.rs"]
mod pty;
mod repl;
mod run;
mod sandbox;
mod saving;
mod session;
mod snapshots;
#[cfg(unix)]
mod streams;
#[cfg(unix)]
mod terminal;
mod trace;
