use std::io;
use std::path::{Path, PathBuf};

/// Why some bytes are not a world.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    /// They do not start as a `.world` file does.
    #[error("it is not a Loamfall world")]
    NotAWorld,
    /// They are in this format version, which is later than any that this release knows.
    #[error("it is in format version {0}, from a newer Loamfall; update the game to open it")]
    Newer(u32),
    /// They end too soon.
    #[error("it is damaged: the file is cut short")]
    CutShort,
    /// Something in them is wrong; the text says what.
    #[error("it is damaged: {0}")]
    Damaged(String),
}

impl FormatError {
    pub(super) fn damaged(what: impl Into<String>) -> Self {
        Self::Damaged(what.into())
    }
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum SaveError {
    #[error("cannot {action} {}: {cause}{}", path.display(), advice_on(cause))]
    Io { action: &'static str, path: PathBuf, cause: io::Error },
    #[error("cannot open {}: {cause}", path.display())]
    Unreadable { path: PathBuf, cause: FormatError },
    #[error("{} is open in another Loamfall; close it there first", path.display())]
    InUse { path: PathBuf },
    #[error("there is already a world named `{0}`")]
    NameTaken(String),
    #[error("{0}")]
    NotFound(String),
}

fn advice_on(cause: &io::Error) -> &'static str {
    use io::ErrorKind::{FileTooLarge, PermissionDenied, QuotaExceeded, ReadOnlyFilesystem, StorageFull};
    match cause.kind() {
        StorageFull | QuotaExceeded | FileTooLarge => "; make room on the disk, and try again",
        PermissionDenied | ReadOnlyFilesystem => "; check the permissions of the file and its folder",
        _ => "",
    }
}

impl SaveError {
    pub(super) fn io(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Io { action, path: path.into(), cause }
    }

    pub(super) fn unreadable(path: &Path) -> impl FnOnce(FormatError) -> Self {
        move |cause| Self::Unreadable { path: path.into(), cause }
    }

    /// Whether the file is at fault, so that its backup is worth offering.
    pub fn is_damage(&self) -> bool {
        matches!(self, Self::Unreadable { cause, .. } if !matches!(cause, FormatError::Newer(_)))
    }
}
