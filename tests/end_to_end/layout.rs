//! The modules of the two large crates use each other one way.

use std::fs;

use walkdir::WalkDir;

use crate::sandbox::root;

#[test]
fn each_module_uses_only_those_that_its_crate_lists_before_it() {
    for package in ["scuttle-io", "scuttle-repl"] {
        let source = root().join(package).join("src");
        let listing = fs::read_to_string(source.join("lib.rs")).unwrap();
        let modules: Vec<&str> = listing
            .lines()
            .filter_map(|line| {
                line.trim_start_matches("pub ").strip_prefix("mod ")?.strip_suffix(';')
            })
            .collect();
        assert!(modules.len() >= 5, "{modules:?}");
        for (index, module) in modules.iter().enumerate() {
            for file in WalkDir::new(source.join(module)).into_iter().map(Result::unwrap) {
                let text = fs::read_to_string(file.path()).unwrap_or_default();
                let later = modules[index + 1..]
                    .iter()
                    .find(|later| text.contains(&format!("crate::{later}")));
                assert_eq!(later, None, "{}", file.path().display());
            }
        }
    }
}
