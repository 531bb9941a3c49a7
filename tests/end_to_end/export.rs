//! `scuttle export`.

use roxmltree::{Document, Node};

use crate::sandbox::Sandbox;

fn export(source: &str, flags: &str) -> String {
    let sandbox = Sandbox::new().with("a<&.sct", source);
    let outcome = sandbox.scuttle(&format!("export a<&.sct -o out.svg {flags}"));
    assert_eq!(outcome.code, 0, "{outcome:?}");
    sandbox.read("out.svg")
}

fn animations<'a>(document: &'a Document<'a>) -> impl Iterator<Item = Node<'a, 'a>> {
    document.descendants().filter(|node| node.tag_name().name().starts_with("animate"))
}

#[test]
fn a_raft_glides_a_shot_cell_vanishes_and_output_appears() {
    insta::assert_snapshot!(export("@f+#$l  o", ""));
}

#[test]
fn the_programs_text_stays_text() {
    let svg = export("@<3C>\"\n\n</text><script>&\x1b\u{ffff}]]>", "");
    let document = Document::parse(&svg).unwrap();
    assert!(document.descendants().all(|node| !node.has_tag_name("script")));
    let text: String = document
        .descendants()
        .filter(|node| {
            node.has_tag_name("text") && node.parent().unwrap().attribute("id") != Some("tick")
        })
        .filter_map(|node| node.text())
        .collect();
    assert_eq!(text, "@<3C>\"</text><script>&␛�]]>�");
}

#[test]
fn a_still_has_no_animation() {
    let svg = export("@f+#$l  o", "--at 4");
    assert_eq!(animations(&Document::parse(&svg).unwrap()).count(), 0);
    assert!(svg.contains("tick 4</title>"));
}

#[test]
fn key_times_are_in_order_and_match_their_values() {
    let source = Sandbox::new().scuttle("examples wave").stdout;
    let svg = export(&source, "--from 30 --ticks 150");
    let document = Document::parse(&svg).unwrap();
    assert!(animations(&document).count() > 7);
    for animation in animations(&document) {
        let times: Vec<f64> = animation
            .attribute("keyTimes")
            .unwrap()
            .split(';')
            .map(|time| time.parse().unwrap())
            .collect();
        assert_eq!(times.len(), animation.attribute("values").unwrap().split(';').count());
        assert!(
            times.is_sorted() && times[0].abs() < f64::EPSILON && times[times.len() - 1] <= 1.0,
            "{times:?}"
        );
    }
}

#[test]
fn size_follows_what_changes_and_not_frames_times_cells() {
    let source = format!(
        "@l{0}k\n j{0}h\n\n{1}",
        "=".repeat(50),
        format!("{}\n", "=".repeat(70)).repeat(40)
    );
    let [short, long] = ["--ticks 200", "--ticks 2000"].map(|flags| export(&source, flags).len());
    assert!(long < short + 3000, "{short} to {long}");
}

#[test]
fn the_repl_draws_its_own_run_and_leaves_it_as_it_is() {
    let sandbox = Sandbox::new().with("deep/a.sct", "@?\"===");
    let script =
        "load deep/a.sct\ninput Q\ntick 3\nplace 4,0 Z\nexport out.svg\ngoto end\nexpect tick 3";
    assert_eq!(sandbox.pipe("", script).code, 0);
    let svg = sandbox.read("out.svg");
    let document = Document::parse(&svg).unwrap();
    let texts: Vec<&str> =
        document.descendants().filter_map(|node| node.is_text().then(|| node.text())?).collect();
    for text in ["a.sct, ticks 0 to 6", "@?\"===", "@?\"=Z=", "Q", "tick"] {
        assert!(texts.contains(&text), "{text} in {texts:?}");
    }
}
