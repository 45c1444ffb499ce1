//! A file in the home folder that the game writes and its owner may edit.

use std::io::{self, Write};
use std::marker::PhantomData;
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::content::{ContentError, SourceFile};

pub(super) struct KeptFile<T> {
    pub path: PathBuf,
    content: PhantomData<T>,
}

impl<T: Default + Serialize + DeserializeOwned> KeptFile<T> {
    pub fn at(path: PathBuf) -> Self {
        Self { path, content: PhantomData }
    }

    pub fn read(&self) -> Result<T, ContentError> {
        if self.path.exists() { SourceFile::read(&self.path)?.parse() } else { Ok(T::default()) }
    }

    /// A file with a mistake in it is left for its owner to mend.
    pub fn write(&self, content: &T) -> Result<(), String> {
        self.read().map_err(|mistake| mistake.to_string())?;
        write_whole(&self.path, |file| {
            file.write_all(toml::to_string(content).map_err(io::Error::other)?.as_bytes())
        })
    }
}

/// Or not at all. It makes the folder if need be.
pub(super) fn write_whole(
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
