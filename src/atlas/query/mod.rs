//! The language of `--where`: comparisons of a report's figures, joined by `and`, `or` and `not`.

mod figure;
mod parser;
#[cfg(test)]
mod tests;
mod token;

use std::fmt;
use std::ops::Range;

pub(crate) use figure::{Family, Figure, Vocabulary};

use super::Report;

pub(crate) struct Query {
    condition: Condition,
    /// Those that it names, each once.
    figures: Vec<Figure>,
}

enum Condition {
    Any(Vec<Condition>),
    All(Vec<Condition>),
    Not(Box<Condition>),
    Compare(Operand, Comparison, Operand),
}

enum Operand {
    Number(f64),
    /// Its place in the query's list.
    Figure(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Comparison {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    More,
}

impl Query {
    pub fn parse(text: &str, vocabulary: &Vocabulary) -> Result<Self, QueryError> {
        parser::parse(text, vocabulary).map_err(|Mistake(place, message)| QueryError {
            text: text.into(),
            place,
            message,
        })
    }

    pub fn figures(&self) -> &[Figure] {
        &self.figures
    }

    /// The value of each of its figures, if the world fits.
    pub fn judge(&self, report: &Report) -> Option<Vec<f64>> {
        let values: Vec<f64> = self.figures.iter().map(|figure| figure.value_in(report)).collect();
        self.condition.holds(&values).then_some(values)
    }
}

impl Condition {
    fn holds(&self, values: &[f64]) -> bool {
        match self {
            Self::Any(parts) => parts.iter().any(|part| part.holds(values)),
            Self::All(parts) => parts.iter().all(|part| part.holds(values)),
            Self::Not(part) => !part.holds(values),
            Self::Compare(left, comparison, right) => {
                let [left, right] = [left, right].map(|operand| match *operand {
                    Operand::Number(number) => number,
                    Operand::Figure(index) => values[index],
                });
                match comparison {
                    Comparison::Less => left < right,
                    Comparison::AtMost => left <= right,
                    Comparison::Equal => left == right,
                    Comparison::Unequal => left != right,
                    Comparison::AtLeast => left >= right,
                    Comparison::More => left > right,
                }
            }
        }
    }
}

/// The bytes that are at fault, and why.
struct Mistake(Range<usize>, String);

#[derive(Debug, thiserror::Error)]
pub(crate) struct QueryError {
    text: String,
    place: Range<usize>,
    pub message: String,
}

impl fmt::Display for QueryError {
    /// The message, and under it the text around the mistake with a mark.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const CONTEXT: usize = 36;
        let letters = |text: &str| -> Vec<char> {
            text.chars().map(|letter| if letter.is_control() { ' ' } else { letter }).collect()
        };
        let (before, after) =
            (letters(&self.text[..self.place.start]), letters(&self.text[self.place.start..]));
        let marked = self.text[self.place.clone()].chars().count().clamp(1, CONTEXT);
        let lead = &before[before.len().saturating_sub(CONTEXT)..];
        let shown: String = lead.iter().chain(after.iter().take(marked + CONTEXT)).collect();
        let (indent, mark) = (" ".repeat(lead.len()), "^".repeat(marked));
        write!(out, "column {}: {}\n  {shown}\n  {indent}{mark}", before.len() + 1, self.message)
    }
}
