//! Reads rules such as `F(x) : x > 2 -> F(x*3) [+A] @ 0.5`.

use super::Module;
use super::expression::{Expression, Scanner};

const MOST_LETTERS: usize = 1000;

#[derive(Debug)]
pub(crate) struct Rule {
    pub(super) symbol: char,
    pub(super) arity: usize,
    pub(super) condition: Option<Expression>,
    pub(super) successor: Word,
    /// Its odds against the other rules that fit a module.
    pub(super) weight: f64,
    /// A measure of the work of trying it.
    pub(super) letters: usize,
}

/// Modules whose arguments are still to be worked out.
#[derive(Debug)]
pub(crate) struct Word(Vec<(char, Vec<Expression>)>);

impl Rule {
    pub fn parse(text: &str) -> Result<Self, String> {
        let arrowed = short(text)?.replace('→', "->");
        let (head, tail) = arrowed.split_once("->").ok_or("a rule needs an arrow, as in `A -> AB`")?;
        let (successor, weight) = tail.split_once('@').unwrap_or((tail, "1"));
        let weight = weight.trim().parse().ok().filter(|weight: &f64| *weight > 0.0 && *weight <= 1e9);

        let mut letters = head.trim().chars();
        let symbol = letters.next().ok_or("there is no symbol before the arrow")?;
        let mut scanner = Scanner { rest: letters.as_str(), parameters: Vec::new() };
        scanner.parameters = list(&mut scanner, |scanner| {
            Some(scanner.word())
                .filter(|name| name.starts_with(char::is_alphabetic))
                .ok_or_else(|| "a parameter's name starts with a letter".into())
        })?;
        let condition = scanner.skip(":").then(|| scanner.expression()).transpose()?;
        if !scanner.rest.trim().is_empty() {
            return Err(scanner.expected("the arrow"));
        }
        Ok(Self {
            symbol,
            arity: scanner.parameters.len(),
            condition,
            successor: Word::read(Scanner { rest: successor, ..scanner })?,
            weight: weight.ok_or("the weight after `@` must be a number above 0")?,
            letters: text.len(),
        })
    }
}

impl Word {
    /// An axiom.
    pub fn parse(text: &str) -> Result<Self, String> {
        Self::read(Scanner { rest: short(text)?, parameters: Vec::new() })
    }

    pub(super) fn modules(&self, arguments: &[f64]) -> impl Iterator<Item = Module> {
        let values = |own: &[Expression]| own.iter().map(|expression| expression.value(arguments)).collect();
        self.0.iter().map(move |(symbol, own)| Module { symbol: *symbol, arguments: values(own) })
    }

    fn read(mut scanner: Scanner) -> Result<Self, String> {
        let (mut modules, mut open_branches) = (Vec::new(), 0_u32);
        while let Some(symbol) = scanner.rest.trim_start().chars().next() {
            open_branches = match symbol {
                '(' | ')' | ',' => return Err(scanner.expected("a symbol")),
                '[' => open_branches + 1,
                ']' => open_branches.checked_sub(1).ok_or("a `]` has no `[` before it")?,
                _ => open_branches,
            };
            scanner.skip(symbol.encode_utf8(&mut [0; 4]));
            modules.push((symbol, list(&mut scanner, Scanner::expression)?));
        }
        if open_branches == 0 { Ok(Self(modules)) } else { Err("a `[` is never closed".into()) }
    }
}

fn short(text: &str) -> Result<&str, String> {
    if text.chars().count() <= MOST_LETTERS {
        Ok(text)
    } else {
        Err(format!("it is longer than the limit of {MOST_LETTERS} characters"))
    }
}

/// Items in brackets, if a bracket comes next.
fn list<'a, T>(
    scanner: &mut Scanner<'a>,
    mut item: impl FnMut(&mut Scanner<'a>) -> Result<T, String>,
) -> Result<Vec<T>, String> {
    let mut items = Vec::new();
    while scanner.skip(if items.is_empty() { "(" } else { "," }) {
        items.push(item(scanner)?);
    }
    if !items.is_empty() {
        scanner.expect(")")?;
    }
    Ok(items)
}
