use std::fmt;
use std::str::FromStr;

/// A world's width and height in tiles, from 16×16 to 16384×4096.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Size {
    width: i32,
    height: i32,
}

/// Why a size was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SizeError {
    /// The text is neither a size's name nor `WxH`.
    #[error("`{0}` is not a size; use tiny, small, medium, large, or WxH such as 1000x600")]
    Malformed(String),
    /// A side is too short or too long.
    #[error("{0} is out of range; sizes run from {least} to {most}", least = Size::LEAST, most = Size::MOST)]
    OutOfRange(String),
}

impl Size {
    pub(crate) const LEAST: Self = Self::unchecked(16, 16);
    pub(crate) const MOST: Self = Self::unchecked(16384, 4096);
    pub(crate) const NAMED: [(&'static str, Self); 4] = [
        ("tiny", Self::unchecked(500, 500)),
        ("small", Self::unchecked(2100, 600)),
        ("medium", Self::unchecked(4200, 1200)),
        ("large", Self::unchecked(8400, 2400)),
    ];

    /// A size within the limits.
    pub fn new(width: u32, height: u32) -> Result<Self, SizeError> {
        let side = |length: u32| i32::try_from(length).unwrap_or(i32::MAX);
        let size = Self::unchecked(side(width), side(height));
        if size.covers(Self::LEAST) && Self::MOST.covers(size) {
            Ok(size)
        } else {
            Err(SizeError::OutOfRange(format!("{width}x{height}")))
        }
    }

    pub(crate) const fn unchecked(width: i32, height: i32) -> Self {
        Self { width, height }
    }

    /// The number of columns.
    pub const fn width(self) -> i32 {
        self.width
    }

    /// The number of rows.
    pub const fn height(self) -> i32 {
        self.height
    }

    pub(crate) fn at_least(self, other: Self) -> Self {
        Self::unchecked(self.width.max(other.width), self.height.max(other.height))
    }

    /// The side of the square of tiles that a pixel stands for, if the map is to fit in this many pixels.
    pub(crate) fn tiles_a_pixel_in(self, [width, height]: [i32; 2]) -> i32 {
        ((self.width + width - 1) / width).max((self.height + height - 1) / height)
    }

    /// Widened or heightened as far as it must be to cover `other`.
    pub(crate) fn covering(self, other: Self) -> Self {
        Self::unchecked(self.width.max(other.width), self.height.max(other.height))
    }

    /// Whether both sides are at least as long as those of `other`.
    pub(crate) const fn covers(self, other: Self) -> bool {
        self.width >= other.width && self.height >= other.height
    }
}

impl FromStr for Size {
    type Err = SizeError;

    fn from_str(text: &str) -> Result<Self, SizeError> {
        let tidy = text.trim().to_lowercase();
        if let Some((_, size)) = Self::NAMED.iter().find(|(name, _)| *name == tidy) {
            return Ok(*size);
        }
        let malformed = || SizeError::Malformed(text.into());
        let side = |digits: &str| {
            digits.trim().parse::<u32>().map_err(|error| match error.kind() {
                std::num::IntErrorKind::PosOverflow => SizeError::OutOfRange(tidy.clone()),
                _ => malformed(),
            })
        };
        let (width, height) = tidy.split_once(['x', '×']).ok_or_else(malformed)?;
        Self::new(side(width)?, side(height)?)
    }
}

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}x{}", self.width, self.height)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_and_figures_are_both_sizes() {
        assert_eq!("Medium".parse(), Size::new(4200, 1200));
        assert_eq!(" 640 × 480".parse(), Size::new(640, 480));
    }

    #[test]
    fn nonsense_and_extremes_are_told_apart() {
        for text in ["", "huge", "100", "-5x100", "1x2x3"] {
            assert!(matches!(text.parse::<Size>(), Err(SizeError::Malformed(_))), "{text}");
        }
        for text in ["0x0", "16385x100", "100x4097", "99999999999x100", "4294967295x100"] {
            assert!(matches!(text.parse::<Size>(), Err(SizeError::OutOfRange(_))), "{text}");
        }
    }
}
