//! Users' characters as SVG text, and nothing but text.

use crate::text::escape;

/// `text` as the content of an XML element.
pub(super) fn xml(text: &str) -> String {
    escape::text(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// Characters on the baseline `y`, each centred on its own x, so that no font can shift them.
pub(super) fn text(glyphs: impl Iterator<Item = (i64, char)>, y: i64) -> String {
    let glyphs: Vec<(i64, char)> = glyphs.collect();
    // Browsers differ on spaces, on how they count other scripts, and on which way those run.
    let runs = glyphs.chunk_by(|a, b| a.1.is_ascii_graphic() && b.1.is_ascii_graphic());
    let element = |run: &[(i64, char)]| {
        let (xs, text): (Vec<String>, String) =
            run.iter().map(|&(x, glyph)| (x.to_string(), glyph)).unzip();
        format!(r#"<text x="{}" y="{y}">{}</text>"#, xs.join(" "), xml(&text))
    };
    runs.filter(|run| run[0].1 != ' ').map(element).collect()
}
