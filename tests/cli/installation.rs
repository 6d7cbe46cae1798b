//! What `cargo install` needs of the repository.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

/// `cargo install --git` refuses to choose between packages. It passes over hidden folders.
#[test]
fn cargo_finds_only_one_package() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let is_searched = |entry: &DirEntry| {
        let name = entry.file_name().as_encoded_bytes();
        entry.depth() == 0 || !(name.starts_with(b".") || name == b"target")
    };
    let entries = WalkDir::new(root).into_iter().filter_entry(is_searched);
    let manifests = entries
        .flatten()
        .filter(|entry| entry.file_name() == "Cargo.toml");
    let manifests: Vec<PathBuf> = manifests.map(DirEntry::into_path).collect();
    assert_eq!(manifests, [root.join("Cargo.toml")]);
}
