//! One file that people edit, and errors that point into it.

use std::fs::File;
use std::io::Read;
use std::ops::Range;
use std::path::Path;

use serde::de::DeserializeOwned;
use toml::Spanned;

use super::{ContentError, spelling, text};

const MOST_BYTES: u64 = 1 << 20;
const TOO_LARGE: &str = "is larger than the limit of 1 MiB";

#[derive(Clone, Debug)]
pub(crate) struct SourceFile {
    label: String,
    text: String,
}

impl SourceFile {
    pub fn new(label: impl Into<String>, bytes: &[u8]) -> Self {
        Self { label: label.into(), text: text::decode(bytes) }
    }

    pub fn read(path: &Path) -> Result<Self, ContentError> {
        let failure = |message: String| ContentError::new(path.display(), None, message);
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes))
            .map_err(|cause| failure(format!("cannot be read: {cause}")))?;
        if bytes.len() as u64 > MOST_BYTES {
            return Err(failure(TOO_LARGE.into()));
        }
        Ok(Self::new(path.display().to_string(), &bytes))
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn parse<T: DeserializeOwned>(&self) -> Result<T, ContentError> {
        spelling::parse(&self.text).map_err(|error| {
            let line = error.span().map(|span| self.line_of(span.start));
            let written = line.and_then(|line| self.text.lines().nth(line - 1)).unwrap_or_default();
            ContentError::new(&self.label, line, spelling::explain(error.message(), written))
        })
    }

    /// For text that has not come from the disk, and is to go there.
    pub fn check_size(&self) -> Result<(), ContentError> {
        if self.text.len() as u64 > MOST_BYTES { Err(self.error(TOO_LARGE)) } else { Ok(()) }
    }

    /// The line, counted from 1, that holds the byte at `offset`.
    pub fn line_of(&self, offset: usize) -> usize {
        1 + self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
    }

    /// The rows of a drawing in this file, trimmed, each with its line. Blank ones are left out.
    pub fn rows_of<'a>(
        &self,
        drawing: &'a Spanned<String>,
    ) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        let written = &self.text[drawing.span()];
        // TOML drops the line break that follows the opening quotes.
        let skipped_lines = usize::from(written.trim_start_matches(['\'', '"']).starts_with('\n'));
        let first_line = self.line_of(drawing.span().start) + skipped_lines;
        (first_line..).zip(drawing.get_ref().lines().map(str::trim)).filter(|(_, row)| !row.is_empty())
    }

    /// Reads a value of this file, and blames its line for a mistake.
    pub fn check<T, U>(
        &self,
        value: &Spanned<T>,
        read: impl FnOnce(&T) -> Result<U, String>,
    ) -> Result<U, ContentError> {
        read(value.get_ref()).map_err(|why| self.error_at(value.span(), why))
    }

    pub fn error(&self, message: impl Into<String>) -> ContentError {
        ContentError::new(&self.label, None, message)
    }

    pub fn error_at(&self, span: Range<usize>, message: impl Into<String>) -> ContentError {
        self.error_on(self.line_of(span.start), message)
    }

    pub fn error_on(&self, line: usize, message: impl Into<String>) -> ContentError {
        ContentError::new(&self.label, Some(line), message)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Debug, serde::Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Sample {
        #[expect(dead_code)]
        weight: u32,
    }

    #[test]
    fn an_unknown_key_names_file_line_and_fix() {
        let error = SourceFile::new("a.toml", b"# note\nwieght = 1").parse::<Sample>().unwrap_err();
        assert_eq!(error.to_string(), "a.toml, line 2: unknown key `wieght`; did you mean `weight`?");
    }

    #[test]
    fn a_file_over_the_limit_is_refused() {
        let file = tempfile::NamedTempFile::new().unwrap();
        file.as_file().set_len(MOST_BYTES + 1).unwrap();
        assert!(SourceFile::read(file.path()).unwrap_err().to_string().contains("1 MiB"));
    }
}
