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
    if !is_replaceable(path)? {
        return write(&mut File::create(path)?);
    }
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    // The long work goes to a file without a name, of which Ctrl-C leaves nothing behind.
    let mut content = tempfile::tempfile_in(folder_of(&target))?;
    let written = write(&mut content)?;
    replace(&target, content, durability)?;
    Ok(written)
}

/// False for a device or a pipe, and an error for a file that we may not write.
fn is_replaceable(path: &Path) -> io::Result<bool> {
    let Ok(existing) = path.metadata() else {
        return Ok(true);
    };
    if !existing.is_file() {
        return Ok(false);
    }
    if existing.permissions().readonly() {
        return Err(io::Error::new(
            io::ErrorKind::PermissionDenied,
            "the file is read-only",
        ));
    }
    // Renaming asks only the folder, so the file itself is asked here.
    File::options().write(true).open(path)?;
    Ok(true)
}

fn folder_of(file: &Path) -> &Path {
    file.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

fn replace(target: &Path, mut content: File, durability: Durability) -> io::Result<()> {
    content.rewind()?;
    let named = tempfile::Builder::new()
        .prefix(".beltwright")
        .make_in(folder_of(target), |path| File::create_new(path))?;
    if let Ok(existing) = target.metadata()
        && take_over(named.as_file(), &existing).is_err()
    {
        // Only its owner could give the new file away, so a colleague writes into the old one.
        return copy(&mut content, &File::create(target)?, durability);
    }
    copy(&mut content, named.as_file(), durability)?;
    named.persist(target).map_err(|failure| failure.error)?;
    Ok(())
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
