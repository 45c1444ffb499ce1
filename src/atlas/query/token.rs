//! Cuts an expression into words, numbers and signs.

use std::ops::Range;

use super::{Comparison, Mistake};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    /// In lower case.
    Word(String),
    Number(f64),
    Compare(Comparison),
    And,
    Or,
    Not,
    Open,
    Close,
    Dot,
    End,
}

/// The longer of two that begin alike comes first.
const SIGNS: [(&str, Token); 15] = [
    ("<=", Token::Compare(Comparison::AtMost)),
    ("≤", Token::Compare(Comparison::AtMost)),
    (">=", Token::Compare(Comparison::AtLeast)),
    ("≥", Token::Compare(Comparison::AtLeast)),
    ("==", Token::Compare(Comparison::Equal)),
    ("!=", Token::Compare(Comparison::Unequal)),
    ("=", Token::Compare(Comparison::Equal)),
    ("<", Token::Compare(Comparison::Less)),
    (">", Token::Compare(Comparison::More)),
    ("&&", Token::And),
    ("||", Token::Or),
    ("!", Token::Not),
    ("(", Token::Open),
    (")", Token::Close),
    (".", Token::Dot),
];

/// Each with its bytes. The last is [`Token::End`].
pub(super) fn tokens_of(text: &str) -> Result<Vec<(Token, Range<usize>)>, Mistake> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        let (token, length) = first_token(rest, first);
        tokens.push((token.map_err(|why| Mistake(start..start + length, why))?, start..start + length));
        rest = rest[length..].trim_start();
    }
    tokens.push((Token::End, text.len()..text.len()));
    Ok(tokens)
}

/// With its length in bytes.
fn first_token(text: &str, first: char) -> (Result<Token, String>, usize) {
    let length_with = |also: &str| {
        let belongs = |letter: char| letter.is_alphanumeric() || also.contains(letter);
        first.len_utf8()
            + text.chars().skip(1).take_while(|&letter| belongs(letter)).map(char::len_utf8).sum::<usize>()
    };
    if let Some((sign, token)) = SIGNS.iter().find(|(sign, _)| text.starts_with(sign)) {
        (Ok(token.clone()), sign.len())
    } else if first.is_ascii_digit() || first == '-' {
        let written = &text[..length_with("_.,%")];
        let number = written.replace('_', "").parse().ok().filter(|number: &f64| number.is_finite());
        let why = || format!("`{written:.40}` is not a number; write one as 400, 12_000 or 2.5");
        (number.map(Token::Number).ok_or_else(why), written.len())
    } else if first.is_alphabetic() || first == '_' {
        let written = &text[..length_with("_-")];
        let token = match written.to_lowercase().as_str() {
            "and" => Token::And,
            "or" => Token::Or,
            "not" => Token::Not,
            word => Token::Word(word.into()),
        };
        (Ok(token), written.len())
    } else {
        let fix = match first {
            '&' | ',' => "; did you mean `and`?",
            '|' => "; did you mean `or`?",
            '"' | '\'' => "; names need no quotes",
            _ => "",
        };
        (Err(format!("`{}` has no meaning here{fix}", first.escape_debug())), first.len_utf8())
    }
}
