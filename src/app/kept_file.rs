//! A file in the home folder that the game writes and its owner may edit.

use std::io;
use std::marker::PhantomData;
use std::path::PathBuf;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::content::{ContentError, SourceFile, write_whole};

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
