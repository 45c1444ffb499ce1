//! Keeps two processes from writing one world.

use std::fs::{self, File, TryLockError};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::SaveError;

/// The operating system holds the lock, so it ends with the process however that ends.
/// The file that it is held on means nothing by itself.
pub(super) struct Lock {
    held: Option<(PathBuf, Handle)>,
}

impl Lock {
    pub fn acquire(world: &Path) -> Result<Self, SaveError> {
        const TRIES: u32 = 8;
        let path = world.with_added_extension("lock");
        for _ in 0..TRIES {
            let file = match File::options().write(true).create(true).truncate(false).open(&path) {
                // Nobody can overwrite a world in a read-only folder, and it should still open.
                Err(cause)
                    if matches!(
                        cause.kind(),
                        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem
                    ) && !path.exists() =>
                {
                    return Ok(Self { held: None });
                }
                opened => opened.map_err(SaveError::io("lock", world))?,
            };
            match file.try_lock() {
                Ok(()) => {}
                Err(TryLockError::WouldBlock) => break,
                Err(TryLockError::Error(cause)) => return Err(SaveError::io("lock", world)(cause)),
            }
            // The last holder may have removed the file between our opening and locking it.
            let handle = Handle::from_file(file).map_err(SaveError::io("lock", world))?;
            if Handle::from_path(&path).is_ok_and(|current| current == handle) {
                return Ok(Self { held: Some((path, handle)) });
            }
        }
        Err(SaveError::InUse { path: world.into() })
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        if let Some((path, _)) = &self.held {
            // A file that stays behind does no harm.
            let _ = fs::remove_file(path);
        }
    }
}
