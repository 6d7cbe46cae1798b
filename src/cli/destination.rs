//! Files that are written whole or not at all.

use std::fs::{self, File, Metadata, Permissions};
use std::io::{self, BufWriter, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, TempPath};

use super::failure::Failure;
use super::supervisor::Supervisor;

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// A path that was found writable.
#[derive(Clone)]
pub(super) struct Destination {
    /// As the user wrote it.
    path: PathBuf,
    /// The regular file that the path leads to, or would. A device or a pipe has none, as it
    /// cannot be replaced.
    target: Option<PathBuf>,
}

/// A whole file that only waits for its name. Dropping it deletes it.
pub(super) struct Draft<'a> {
    destination: &'a Destination,
    temporary: Option<TempPath>,
}

impl Destination {
    /// Fails if writing is bound to. It leaves nothing behind, since the search may be killed.
    pub(super) fn probe(path: &Path) -> Result<Destination, Failure> {
        let target = target(path).map_err(|error| Failure::Write(path.into(), error))?;
        let path = path.to_owned();
        Ok(Destination { path, target })
    }

    pub(super) fn path(&self) -> &Path {
        &self.path
    }

    pub(super) fn has_file(&self) -> bool {
        self.target.as_deref().is_some_and(Path::exists)
    }

    pub(super) fn is_same_as(&self, other: &Destination) -> bool {
        self.target.is_some() && self.target == other.target
    }

    pub(super) fn draft(
        &self,
        supervisor: &Supervisor,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Draft<'_>, Failure> {
        let write = || {
            let (file, temporary) = match &self.target {
                Some(target) => {
                    let (file, path) = supervisor.track(|| temporary_for(target))?.into_parts();
                    (file, Some(path))
                }
                None => (File::options().write(true).open(&self.path)?, None),
            };
            let mut out = BufWriter::with_capacity(1 << 16, file);
            content(&mut out)?;
            out.flush()?;
            Ok(Draft {
                destination: self,
                temporary,
            })
        };
        write().map_err(|error| Failure::Write(self.path.clone(), error))
    }
}

impl Draft<'_> {
    pub(super) fn publish(self) -> Result<(), Failure> {
        let Some((temporary, target)) = self.temporary.zip(self.destination.target.as_ref()) else {
            return Ok(());
        };
        let failure = |error| Failure::Write(self.destination.path.clone(), error);
        temporary
            .persist(target)
            .map_err(|refusal| failure(refusal.error))
    }
}

/// Whether `path` leads to the regular file that `file` describes, by any name or link.
pub(super) fn leads_to(path: &Path, file: &Metadata) -> bool {
    let identity = |file: &Metadata| (file.dev(), file.ino());
    file.is_file()
        && path
            .metadata()
            .is_ok_and(|other| identity(&other) == identity(file))
}

fn target(path: &Path) -> io::Result<Option<PathBuf>> {
    match path.metadata() {
        Ok(old) if old.is_file() || old.is_dir() => drop(File::options().write(true).open(path)?),
        Ok(_) => return Ok(None),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {}
        Err(error) => return Err(error),
    }
    // A link stays a link, even if what it names is not there yet.
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let Ok(link) = fs::read_link(&path) else {
            break;
        };
        path.pop();
        path.push(link);
    }
    let ends_as_folder = path.as_os_str().as_encoded_bytes().ends_with(b"/");
    let (Some(folder), Some(name), false) = (path.parent(), path.file_name(), ends_as_folder)
    else {
        return Err(io::ErrorKind::IsADirectory.into());
    };
    let target = folder.canonicalize()?.join(name);
    temporary_for(&target)?.close()?;
    Ok(Some(target))
}

/// A new file in the folder of `target`, with the permissions that `target` has or would get.
fn temporary_for(target: &Path) -> io::Result<NamedTempFile> {
    let folder = target.parent().unwrap_or(target);
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    let temporary = tempfile::Builder::new()
        .prefix(".natt-")
        .make_in(folder, create)?;
    if let Ok(old) = target.metadata() {
        // Some file systems have no permissions to set.
        let _ = temporary
            .as_file()
            .set_permissions(Permissions::from_mode(old.mode() & 0o777));
    }
    Ok(temporary)
}
