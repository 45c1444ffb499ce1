use std::fmt;
use std::str::FromStr;

use unicode_normalization::UnicodeNormalization;

const MOST_CHARACTERS: usize = 64;

/// What a world is called: any printable text of up to 64 characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct WorldName(String);

/// Why a name was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum NameError {
    /// There is nothing but white space.
    #[error("a world's name cannot be empty")]
    Empty,
    /// It has this many characters.
    #[error("a world's name has {MOST_CHARACTERS} characters at most, and this one has {0}")]
    TooLong(usize),
    /// It holds this control character.
    #[error("a world's name cannot hold the control character {0:?}")]
    Unprintable(char),
}

impl WorldName {
    /// The nearest valid name to `text`.
    pub(crate) fn tidied(text: &str) -> Self {
        let printable: String =
            text.nfc().filter(|letter| !letter.is_control()).take(MOST_CHARACTERS).collect();
        printable.parse().unwrap_or_else(|_| Self("World".into()))
    }

    /// "Name 2", with the name shortened if the number needs the room.
    pub(crate) fn numbered(&self, number: u32) -> Self {
        let suffix = format!(" {number}");
        let stem: String = self.0.chars().take(MOST_CHARACTERS - suffix.len()).collect();
        Self::tidied(&format!("{}{suffix}", stem.trim_end()))
    }

    /// Equal for names that differ only in case.
    pub(crate) fn folded(&self) -> String {
        caseless::default_case_fold_str(&self.0).nfc().collect()
    }

    /// The name as it was typed.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl FromStr for WorldName {
    type Err = NameError;

    fn from_str(text: &str) -> Result<Self, NameError> {
        let name: String = text.trim().nfc().collect();
        if let Some(control) = name.chars().find(|letter| letter.is_control()) {
            return Err(NameError::Unprintable(control));
        }
        match name.chars().count() {
            0 => Err(NameError::Empty),
            1..=MOST_CHARACTERS => Ok(Self(name)),
            length => Err(NameError::TooLong(length)),
        }
    }
}

impl fmt::Display for WorldName {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn name(text: &str) -> WorldName {
        text.parse().unwrap()
    }

    #[test]
    fn case_and_composition_make_no_other_name() {
        assert_eq!(name("Cafe\u{301} Straße").folded(), name("CAFÉ STRASSE").folded());
        assert_ne!(name("Café").folded(), name("Cafe").folded());
    }

    #[test]
    fn each_refusal_has_its_reason() {
        assert_eq!("  ".parse::<WorldName>(), Err(NameError::Empty));
        assert_eq!("é".repeat(65).parse::<WorldName>(), Err(NameError::TooLong(65)));
        assert_eq!("a\nb".parse::<WorldName>(), Err(NameError::Unprintable('\n')));
    }

    #[test]
    fn a_number_fits_on_the_longest_name() {
        assert!(name(&"é".repeat(64)).numbered(12).as_str().ends_with("é 12"));
    }
}
