//! `scuttle check`.

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

#[test]
fn likely_mistakes_are_marked() {
    let sandbox = Sandbox::new()
        .with("start.snusp", "+++.")
        .with("wide.sct", "@=海=k\n     #")
        .with("lone.sct", "@<41\"~")
        .with("cannon.sct", "@$h\n\nthese words are a safe distance off");
    assert_snapshot!(sandbox.session(&[
        "check start.snusp",
        "check wide.sct",
        "check lone.sct",
        "check cannon.sct missing.sct"
    ]));
}

#[test]
fn it_stays_quiet_where_it_cannot_be_sure() {
    let sources = [
        "@+#\n\nthis comment costs $5 [or <less 海",
        "@d..+[\n\n        ]#",
        "@d...$\n\n      l",
        "@+# 海 ZZZ",
    ];
    for source in sources {
        assert_eq!(
            Sandbox::new().with("a.sct", source).scuttle("check a.sct").all(),
            "[exit 0]\n",
            "{source}"
        );
    }
}
