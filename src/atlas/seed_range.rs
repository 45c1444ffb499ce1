use std::fmt;
use std::str::FromStr;

use crate::world::Seed;

/// Whole numbers from the first to the last, both included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SeedRange {
    pub first: i64,
    pub last: i64,
}

impl SeedRange {
    pub fn count(self) -> u64 {
        self.last.abs_diff(self.first).saturating_add(1)
    }

    /// What is left after its first `count` seeds.
    pub fn after(self, count: u64) -> Option<Self> {
        let first = self.first.checked_add_unsigned(count).filter(|&first| first <= self.last)?;
        Some(Self { first, ..self })
    }

    pub fn is_endless(self) -> bool {
        self.last == i64::MAX
    }
}

impl FromStr for SeedRange {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = |end: &str| {
            let why = |_| {
                format!(
                    "`{end}` is not a whole number; write a range as 1..500, or as 1.. for one with no end"
                )
            };
            end.trim().parse::<i64>().map_err(why)
        };
        let (first, last) = text.split_once("..").unwrap_or((text, text));
        let first = number(first)?;
        let last = if last.trim().is_empty() { i64::MAX } else { number(last.trim_start_matches('='))? };
        if first > last {
            return Err(format!("the range runs backwards; did you mean {last}..{first}?"));
        }
        Ok(Self { first, last })
    }
}

impl fmt::Display for SeedRange {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_endless() {
            write!(out, "{}..", self.first)
        } else {
            write!(out, "{}..{}", self.first, self.last)
        }
    }
}

impl IntoIterator for SeedRange {
    type Item = Seed;
    type IntoIter = std::iter::Map<std::ops::RangeInclusive<i64>, fn(i64) -> Seed>;

    fn into_iter(self) -> Self::IntoIter {
        (self.first..=self.last).map(Seed::from)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_are_read_as_people_write_them() {
        for (text, first, last) in
            [("1..5", 1, 5), ("-5 .. -1", -5, -1), ("7", 7, 7), ("1..=3", 1, 3), ("9..", 9, i64::MAX)]
        {
            assert_eq!(text.parse(), Ok(SeedRange { first, last }));
        }
        assert!("5..1".parse::<SeedRange>().unwrap_err().contains("1..5"));
        assert!("1-5".parse::<SeedRange>().unwrap_err().contains("`1-5` is not a whole number"));
        assert_eq!(SeedRange { first: i64::MIN, last: i64::MAX }.count(), u64::MAX);
    }

    #[test]
    fn what_is_left_of_a_range_ends_with_it() {
        let left =
            |text: &str, count| text.parse::<SeedRange>().unwrap().after(count).map(|rest| rest.to_string());
        assert_eq!(
            [left("-2..5", 7), left("-2..5", 8), left("3..", 4)],
            [Some("5..5".into()), None, Some("7..".into())]
        );
        assert_eq!(left(&format!("{}..", i64::MAX), 1), None);
    }
}
