//! Which files are tests, and where their snapshots are.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use scuttle_io::load::options::is_script;
use scuttle_io::os::Disk;
use scuttle_io::os::files::NamedPath;
use scuttle_io::{Lang, Problem};
use walkdir::{DirEntry, WalkDir};

const SNAPSHOT: &str = "out";

/// What some paths name or hold, each folder's in order of their names.
#[derive(Debug, Default)]
pub struct Found {
    /// The programs and scripts.
    pub(super) tests: Vec<PathBuf>,
    /// The snapshots that belong to none of those.
    pub(super) orphans: Vec<PathBuf>,
}

impl Found {
    /// What is at `paths`.
    pub fn at(paths: &[PathBuf]) -> Result<Self, Problem> {
        let mut found = Self::default();
        for path in paths {
            if !path.is_dir() {
                Disk::open(&NamedPath::new(path))?;
                found.tests.push(path.clone());
                continue;
            }
            let is_shown = |entry: &DirEntry| {
                entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
            };
            for entry in WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_shown) {
                match entry.map_err(Problem::new)?.into_path() {
                    path if !path.is_file() => {}
                    path if is_script(&path) || Lang::of(&path).is_some() => found.tests.push(path),
                    path if path.extension().is_some_and(|own| own == SNAPSHOT) => {
                        found.orphans.push(path);
                    }
                    _ => {}
                }
            }
        }
        let mut seen = HashSet::new();
        found.tests.retain(|path| seen.insert(path.clone()));
        seen.extend(found.tests.iter().map(|path| snapshot_of(path)));
        found.orphans.retain(|path| seen.insert(path.clone()));
        Ok(found)
    }
}

pub(super) fn snapshot_of(test: &Path) -> PathBuf {
    if is_script(test) {
        test.with_added_extension(SNAPSHOT)
    } else {
        test.with_extension(SNAPSHOT)
    }
}
