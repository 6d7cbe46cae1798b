//! The unfinished files, which must go if the process ends before their owners can drop them.

use std::ffi::CString;
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::sync::OnceLock;

/// One for `--cpf` and one for `--html`. They take no lock and no memory to read.
static PATHS: [OnceLock<CString>; 2] = [const { OnceLock::new() }; 2];

pub(super) fn add(path: &Path) -> io::Result<()> {
    let path = CString::new(path.as_os_str().as_bytes())?;
    let free = PATHS.iter().find(|slot| slot.get().is_none());
    free.expect("at most two files are written")
        .get_or_init(|| path);
    Ok(())
}

pub(super) fn remove_all() {
    for path in PATHS.iter().filter_map(OnceLock::get) {
        // SAFETY: the string lives for ever. The file is gone already if it was published.
        unsafe { libc::unlink(path.as_ptr()) };
    }
}
