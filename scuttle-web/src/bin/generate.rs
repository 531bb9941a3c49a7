//! Writes what the page needs from Rust into a folder: the JavaScript and TypeScript side of the
//! bindings, the WebAssembly that goes with those, and the palettes as CSS.
//!
//! It takes the WebAssembly that cargo has built, and the folder.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use scuttle_engine::RaftId;
use scuttle_io::text::markup::Colour;
use scuttle_io::text::palette::{DARK, LIGHT, Palette};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let paths: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    let [wasm, folder] = &paths[..] else { return Err("usage: generate WASM FOLDER".into()) };
    Bindgen::new()
        .input_path(wasm)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(folder)?;
    Ok(fs::write(folder.join("palette.css"), palette_css())?)
}

/// A variable for each colour, and a class for each that text can have behind it.
fn palette_css() -> String {
    let rafts =
        (0..Colour::RAFTS as u32).map(|id| (format!("raft-{id}"), Colour::raft(RaftId(id))));
    let heats = (1..=9).map(|heat| (format!("heat-{heat}"), Colour::heat(heat)));
    let shared = rafts.chain(heats).map(|(name, colour)| {
        let rgb = colour.rgb();
        format!(
            ":root {{ --{name}: {rgb}; }}\n.{name} {{ color: var(--ink); background: {rgb}; }}\n"
        )
    });
    let (light, dark) = (variables(&LIGHT, "light"), variables(&DARK, "dark"));
    let themes = format!(
        ":root {{ {light} }}\n:root[data-theme=dark] {{ {dark} }}\n\
         @media (prefers-color-scheme: dark) {{ :root:not([data-theme]) {{ {dark} }} }}\n"
    );
    shared.chain([themes]).collect()
}

fn variables(palette: &Palette, scheme: &str) -> String {
    let colours = [
        ("water", palette.water),
        ("beyond", palette.beyond),
        ("panel", palette.panel),
        ("bar", palette.bar),
        ("text", palette.text),
        ("faint", palette.faint),
        ("rule", palette.rule),
        ("note", palette.note),
        ("ink", palette.ink),
        ("code", palette.code),
        ("rock", palette.rock),
        ("pointer", palette.pointer),
        ("impact", palette.impact),
        ("accent", palette.accent),
        ("marker", palette.marker),
        ("good", palette.good),
        ("bad", palette.bad),
    ];
    let variables = colours.map(|(name, colour)| format!("--{name}: {colour};"));
    format!("color-scheme: {scheme}; {}", variables.join(" "))
}
