//! Replacing a file whole or not at all.

use std::fs::{File, Metadata};
use std::io::{self, Seek};
use std::path::Path;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Durability {
    /// Survives a kill, and does not hold up a keystroke by waiting for the disk.
    Quick,
    /// Survives a power cut too.
    Synced,
}

/// A device or a pipe is written to as it is.
pub fn write_atomically<T>(
    path: &Path,
    durability: Durability,
    write: impl FnOnce(&mut File) -> io::Result<T>,
) -> io::Result<T> {
    let existing = path.metadata().ok();
    if let Some(existing) = &existing {
        if !existing.is_file() {
            return write(&mut File::create(path)?);
        }
        if existing.permissions().readonly() {
            return Err(io::Error::new(
                io::ErrorKind::PermissionDenied,
                "the file is read-only",
            ));
        }
        // Renaming asks only the folder, so the file itself is asked here.
        File::options().write(true).open(path)?;
    }
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let folder = target
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    // The long work goes to a file without a name, of which Ctrl-C leaves nothing behind.
    let mut content = tempfile::tempfile_in(folder)?;
    let written = write(&mut content)?;
    content.rewind()?;
    let named = tempfile::Builder::new()
        .prefix(".beltwright")
        .make_in(folder, |path| File::create_new(path))?;
    if existing.is_some_and(|existing| take_over(named.as_file(), &existing).is_err()) {
        // Only its owner could give the new file away, so a colleague writes into the old one.
        copy(&mut content, &File::create(target)?, durability)?;
        return Ok(written);
    }
    copy(&mut content, named.as_file(), durability)?;
    named.persist(target).map_err(|failure| failure.error)?;
    Ok(written)
}

fn copy(content: &mut File, mut to: &File, durability: Durability) -> io::Result<()> {
    io::copy(content, &mut to)?;
    if durability == Durability::Synced {
        to.sync_all()
    } else {
        Ok(())
    }
}

fn take_over(new: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        fchown(new, Some(old.uid()), Some(old.gid()))?;
    }
    new.set_permissions(old.permissions())
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Write;
    use std::os::unix::fs::{MetadataExt, chown};

    use super::*;

    #[test]
    fn a_file_keeps_its_owner_and_has_no_visible_twin_while_it_is_written() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("job.toml");
        std::fs::write(&path, "old").unwrap();
        // Only root may give a file away; for anybody else it stays their own.
        chown(&path, Some(4711), Some(4712)).ok();
        let owner = || {
            path.metadata()
                .map(|data| (data.uid(), data.gid()))
                .unwrap()
        };
        let before = owner();

        let files = write_atomically(&path, Durability::Quick, |file| {
            file.write_all(b"new")?;
            Ok(folder.path().read_dir()?.count())
        });

        assert_eq!(
            (
                files.unwrap(),
                owner(),
                std::fs::read_to_string(&path).unwrap()
            ),
            (1, before, "new".into())
        );
    }
}
