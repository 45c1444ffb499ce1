//! The outer layout: magic, version, then tagged sections with lengths and checksums.

use crate::save::FormatError;

const MAGIC: &[u8; 8] = b"LOAMFALL";
const VERSION: u32 = 1;
/// Holds the count of sections before it, so that a file that lost whole sections is noticed.
const END: Tag = *b"END ";

pub(super) type Tag = [u8; 4];

#[derive(Clone, Copy)]
pub(super) struct Section<'a> {
    pub tag: Tag,
    pub body: &'a [u8],
}

impl Section<'_> {
    fn checksum(&self) -> u32 {
        let mut hasher = crc32fast::Hasher::new();
        hasher.update(&self.tag);
        hasher.update(self.body);
        hasher.finalize()
    }

    pub fn name(&self) -> String {
        self.tag.escape_ascii().to_string()
    }
}

pub(super) fn write(sections: &[Section]) -> Vec<u8> {
    let count = (sections.len() as u32).to_le_bytes();
    let mut bytes = [&MAGIC[..], &VERSION.to_le_bytes()].concat();
    for section in sections.iter().chain([&Section { tag: END, body: &count }]) {
        bytes.extend(section.tag);
        bytes.extend((section.body.len() as u32).to_le_bytes());
        bytes.extend(section.checksum().to_le_bytes());
        bytes.extend(section.body);
    }
    bytes
}

/// Needs no more of the file than reaches to that section's end.
pub(super) fn read_first(mut bytes: &[u8]) -> Result<Section<'_>, FormatError> {
    read_preamble(&mut bytes)?;
    read_section(&mut bytes)
}

pub(super) fn read_all(mut bytes: &[u8]) -> Result<Vec<Section<'_>>, FormatError> {
    read_preamble(&mut bytes)?;
    let mut sections = Vec::new();
    loop {
        let section = read_section(&mut bytes)?;
        if section.tag != END {
            sections.push(section);
        } else if section.body == (sections.len() as u32).to_le_bytes() && bytes.is_empty() {
            return Ok(sections);
        } else {
            return Err(FormatError::damaged("its end does not match the sections before it"));
        }
    }
}

fn read_preamble(bytes: &mut &[u8]) -> Result<(), FormatError> {
    if MAGIC.starts_with(bytes) {
        return Err(FormatError::CutShort);
    }
    *bytes = bytes.strip_prefix(MAGIC).ok_or(FormatError::NotAWorld)?;
    match u32::from_le_bytes(take(bytes)?) {
        VERSION => Ok(()),
        0 => Err(FormatError::damaged("its format version is 0")),
        later => Err(FormatError::Newer(later)),
    }
}

fn read_section<'a>(bytes: &mut &'a [u8]) -> Result<Section<'a>, FormatError> {
    let (tag, length, checksum) =
        (take(bytes)?, u32::from_le_bytes(take(bytes)?), u32::from_le_bytes(take(bytes)?));
    let section = Section { tag, body: bytes.split_off(..length as usize).ok_or(FormatError::CutShort)? };
    if section.checksum() == checksum {
        Ok(section)
    } else {
        Err(FormatError::damaged(format!("the checksum of its {} section is wrong", section.name())))
    }
}

fn take(bytes: &mut &[u8]) -> Result<[u8; 4], FormatError> {
    let (taken, rest) = bytes.split_first_chunk().ok_or(FormatError::CutShort)?;
    *bytes = rest;
    Ok(*taken)
}
