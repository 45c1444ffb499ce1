use std::fmt;

use macroquad::miniquad::{KeyCode, MouseButton};
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use crate::content::{canonical, unknown};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) enum Button {
    Key(KeyCode),
    /// A key that has no code and is known by what it types.
    Letter(char),
    Mouse(MouseButton),
}

#[rustfmt::skip]
const KEYS: &[KeyCode] = {
    use KeyCode::*;
    &[
        A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y, Z,
        Key0, Key1, Key2, Key3, Key4, Key5, Key6, Key7, Key8, Key9,
        Kp0, Kp1, Kp2, Kp3, Kp4, Kp5, Kp6, Kp7, Kp8, Kp9, KpDecimal, KpDivide, KpMultiply, KpSubtract, KpAdd, KpEnter,
        F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12,
        Space, Escape, Enter, Tab, Backspace, Insert, Delete, Home, End, PageUp, PageDown, CapsLock, Pause,
        Left, Right, Up, Down, LeftShift, LeftControl, LeftAlt, RightShift, RightControl, RightAlt,
        Apostrophe, Comma, Minus, Period, Slash, Semicolon, Equal, LeftBracket, Backslash, RightBracket, GraveAccent,
    ]
};
const MOUSE_BUTTONS: [MouseButton; 3] = [MouseButton::Left, MouseButton::Middle, MouseButton::Right];

impl Button {
    pub const ESCAPE: Self = Self::Key(KeyCode::Escape);

    pub const SHIFTS: [Self; 2] = [Self::Key(KeyCode::LeftShift), Self::Key(KeyCode::RightShift)];

    pub fn of_key(key: KeyCode) -> Option<Self> {
        KEYS.contains(&key).then_some(Self::Key(key))
    }

    fn named() -> impl Iterator<Item = Self> {
        KEYS.iter().copied().map(Self::Key).chain(MOUSE_BUTTONS.map(Self::Mouse))
    }
}

impl fmt::Display for Button {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Key(key) => out.write_str(&format!("{key:?}").replace("Key", "").replace("Kp", "Pad")),
            Self::Letter(letter) => write!(out, "'{letter}'"),
            Self::Mouse(button) => write!(out, "{button:?} click"),
        }
    }
}

impl From<Button> for String {
    fn from(button: Button) -> Self {
        button.to_string()
    }
}

impl TryFrom<String> for Button {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        let bare = |name: &str| canonical(name).replace('_', "");
        let named = Self::named().find(|button| bare(&button.to_string()) == bare(&name));
        match (named, &name.trim().to_lowercase().nfc().collect::<Vec<char>>()[..]) {
            (_, &['\'', letter, '\'']) | (None, &[letter]) => Ok(Self::Letter(letter)),
            (Some(button), _) => Ok(button),
            (None, _) => Err(unknown("key", &name, Self::named().map(String::from))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_button_is_read_back_from_its_name() {
        for button in Button::named().chain(['é', '+', 'a', '\''].map(Button::Letter)) {
            assert_eq!(Button::try_from(button.to_string()), Ok(button));
        }
        assert_eq!(Button::try_from(" left shift".to_owned()), Ok(Button::Key(KeyCode::LeftShift)));
        assert_eq!(Button::try_from("'e\u{301}'".to_owned()), Ok(Button::Letter('é')));
    }
}
