//! Writes a user's file.

use std::io::{self, Write};
use std::path::Path;

use atomic_write_file::AtomicWriteFile;

/// Or not at all. It makes the folder if need be.
pub(crate) fn write_whole(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), String> {
    let attempt = || -> io::Result<()> {
        path.parent().map(std::fs::create_dir_all).transpose()?;
        let mut file = io::BufWriter::new(AtomicWriteFile::open(path)?);
        write(&mut file)?;
        file.into_inner()?.commit()
    };
    attempt().map_err(|cause| format!("cannot write {}: {cause}", path.display()))
}
