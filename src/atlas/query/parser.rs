//! Reads an expression by recursive descent. `not` binds tighter than `and`, and `and` tighter than `or`.

use std::ops::Range;

use super::token::{Token, tokens_of};
use super::{Condition, Figure, Mistake, Operand, Query, Vocabulary};
use crate::content::nearest;

const MOST_CHARACTERS: usize = 4096;
/// Of brackets and `not`s within each other.
const DEEPEST: usize = 32;

struct Parser<'a> {
    /// The next is the last. The first, which is the end, is never taken.
    tokens: Vec<(Token, Range<usize>)>,
    vocabulary: &'a Vocabulary,
    figures: Vec<Figure>,
}

pub(super) fn parse(text: &str, vocabulary: &Vocabulary) -> Result<Query, Mistake> {
    if let Some((start, _)) = text.char_indices().nth(MOST_CHARACTERS) {
        return Err(Mistake(
            start..text.len(),
            format!("an expression has {MOST_CHARACTERS} characters at most"),
        ));
    }
    let mut parser = Parser { tokens: tokens_of(text)?, vocabulary, figures: Vec::new() };
    parser.tokens.reverse();
    let condition = parser.any(0)?;
    match parser.peek() {
        Token::End => Ok(Query { condition, figures: parser.figures }),
        Token::Close => Err(parser.mistake("this `)` closes no `(`")),
        _ => Err(parser.missing_joint()),
    }
}

impl Parser<'_> {
    fn any(&mut self, depth: usize) -> Result<Condition, Mistake> {
        self.joined_by(&Token::Or, |parser| parser.all(depth)).map(Condition::Any)
    }

    fn all(&mut self, depth: usize) -> Result<Condition, Mistake> {
        self.joined_by(&Token::And, |parser| parser.single(depth)).map(Condition::All)
    }

    fn joined_by(
        &mut self,
        joint: &Token,
        part: impl Fn(&mut Self) -> Result<Condition, Mistake>,
    ) -> Result<Vec<Condition>, Mistake> {
        let mut parts = vec![part(self)?];
        while self.take(joint) {
            parts.push(part(self)?);
        }
        Ok(parts)
    }

    fn single(&mut self, depth: usize) -> Result<Condition, Mistake> {
        let unclosed = self.mistake("this `(` is not closed");
        if depth == DEEPEST && matches!(self.peek(), Token::Not | Token::Open) {
            Err(self.mistake(format!("brackets and `not` go {DEEPEST} deep at most")))
        } else if self.take(&Token::Not) {
            Ok(Condition::Not(Box::new(self.single(depth + 1)?)))
        } else if self.take(&Token::Open) {
            let inner = self.any(depth + 1)?;
            match self.take(&Token::Close) {
                true => Ok(inner),
                false if *self.peek() == Token::End => Err(unclosed),
                false => Err(self.missing_joint()),
            }
        } else {
            let left = self.operand()?;
            let Token::Compare(comparison) = *self.peek() else {
                return Err(self.mistake("expected a comparison, such as `> 0`"));
            };
            self.tokens.pop();
            Ok(Condition::Compare(left, comparison, self.operand()?))
        }
    }

    fn operand(&mut self) -> Result<Operand, Mistake> {
        if let Token::Number(number) = *self.peek() {
            self.tokens.pop();
            return Ok(Operand::Number(number));
        }
        let figure = self.figure()?;
        if !self.figures.contains(&figure) {
            self.figures.push(figure.clone());
        }
        Ok(Operand::Figure(self.figures.iter().take_while(|known| **known != figure).count()))
    }

    fn figure(&mut self) -> Result<Figure, Mistake> {
        let vocabulary = self.vocabulary;
        let family =
            self.word("a number, or a figure such as `blocks.ruby`", |word| vocabulary.family(word))?;
        let example = format!("a name, as in `{}`", family.example());
        if !self.take(if family.has_brackets() { &Token::Open } else { &Token::Dot }) {
            return Err(self.mistake(format!("expected {example}")));
        }
        let figure = self.word(&example, |name| vocabulary.figure(family, name))?;
        if family.has_brackets() && !self.take(&Token::Close) {
            return Err(self.mistake("expected `)`"));
        }
        Ok(figure)
    }

    fn word<T>(
        &mut self,
        expected: &str,
        read: impl FnOnce(&str) -> Result<T, String>,
    ) -> Result<T, Mistake> {
        let Token::Word(word) = self.peek() else { return Err(self.mistake(format!("expected {expected}"))) };
        let meaning = read(word).map_err(|why| self.mistake(why))?;
        self.tokens.pop();
        Ok(meaning)
    }

    fn peek(&self) -> &Token {
        &self.tokens[self.tokens.len() - 1].0
    }

    fn take(&mut self, wanted: &Token) -> bool {
        self.tokens.pop_if(|(token, _)| token == wanted).is_some()
    }

    /// At the next token.
    fn mistake(&self, message: impl Into<String>) -> Mistake {
        Mistake(self.tokens[self.tokens.len() - 1].1.clone(), message.into())
    }

    fn missing_joint(&self) -> Mistake {
        let meant = if let Token::Word(word) = self.peek() { nearest(word, &["and", "or"]) } else { None };
        self.mistake(
            meant.map_or("expected `and` or `or`".into(), |joint| format!("did you mean `{joint}`?")),
        )
    }
}
