//! The product as its users meet it.

mod check;
mod command_line;
mod docs;
mod export;
mod properties;
mod repl;
mod run;
mod sandbox;
mod snapshots;
#[cfg(unix)]
mod terminal;
mod trace;
