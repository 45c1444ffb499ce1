//! How a struct becomes the body of a section.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::container::{Section, Tag};
use crate::save::FormatError;

/// Without a limit, a damaged length would make bincode ask for all the memory there is.
const MOST_BYTES: usize = 1 << 26;

/// A struct whose fields and their order are frozen: they are the file format.
pub(super) trait Record: Serialize + DeserializeOwned {
    const TAG: Tag;

    fn to_body(&self) -> Vec<u8> {
        bincode::serde::encode_to_vec(self, bincode::config::standard())
            .expect("records hold only what bincode can write")
    }

    fn from_section(section: &Section) -> Result<Self, FormatError> {
        let config = bincode::config::standard().with_limit::<MOST_BYTES>();
        match bincode::serde::decode_from_slice(section.body, config) {
            Ok((record, _)) if section.tag == Self::TAG => Ok(record),
            _ => Err(Self::invalid()),
        }
    }

    fn find(sections: &[Section]) -> Result<Self, FormatError> {
        let section = sections.iter().find(|section| section.tag == Self::TAG);
        Self::from_section(
            section.ok_or_else(|| {
                FormatError::damaged(format!("it has no {} section", Self::TAG.escape_ascii()))
            })?,
        )
    }

    fn find_or_default(sections: &[Section]) -> Result<Self, FormatError>
    where
        Self: Default,
    {
        sections
            .iter()
            .find(|section| section.tag == Self::TAG)
            .map_or(Ok(Self::default()), Self::from_section)
    }

    fn invalid() -> FormatError {
        FormatError::damaged(format!("its {} section makes no sense", Self::TAG.escape_ascii()))
    }
}
