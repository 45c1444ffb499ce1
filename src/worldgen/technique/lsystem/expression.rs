//! The arithmetic in an L-system's rules.

const MOST_NESTING: u32 = 32;
/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 5] =
    [&["||"], &["&&"], &["<=", ">=", "==", "!=", "<", ">"], &["+", "-"], &["*", "/"]];

/// True is 1 and false is 0.
#[derive(Debug)]
pub(super) enum Expression {
    Number(f64),
    /// By its place among the rule's parameters.
    Parameter(usize),
    Operation(&'static str, Box<[Expression; 2]>),
}

impl Expression {
    pub fn value(&self, arguments: &[f64]) -> f64 {
        let (operator, operands) = match self {
            Self::Number(number) => return *number,
            Self::Parameter(index) => return arguments[*index],
            Self::Operation(operator, operands) => (*operator, operands),
        };
        let [a, b] = operands.each_ref().map(|operand| operand.value(arguments));
        match operator {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "/" => a / b,
            "^" => libm::pow(a, b),
            "<" => (a < b).into(),
            ">" => (a > b).into(),
            "<=" => (a <= b).into(),
            ">=" => (a >= b).into(),
            "==" => (a == b).into(),
            "!=" => (a != b).into(),
            "&&" => (a != 0.0 && b != 0.0).into(),
            _ => (a != 0.0 || b != 0.0).into(),
        }
    }
}

/// Reads a rule from left to right.
pub(super) struct Scanner<'a> {
    pub rest: &'a str,
    pub parameters: Vec<&'a str>,
}

impl<'a> Scanner<'a> {
    /// Passes `token` if it comes next.
    pub fn skip(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    pub fn expect(&mut self, token: &str) -> Result<(), String> {
        if self.skip(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    pub fn expected(&self, what: &str) -> String {
        match self.rest.trim() {
            "" => format!("expected {what} at the end"),
            rest => format!("expected {what} at `{}`", rest.chars().take(12).collect::<String>()),
        }
    }

    /// A name or a number; empty if neither comes next.
    pub fn word(&mut self) -> &'a str {
        let rest = self.rest.trim_start();
        let word;
        (word, self.rest) = rest.split_at(
            rest.find(|letter: char| !letter.is_alphanumeric() && !"._".contains(letter))
                .unwrap_or(rest.len()),
        );
        word
    }

    pub fn expression(&mut self) -> Result<Expression, String> {
        self.operations(0, 0)
    }

    fn operations(&mut self, level: usize, nesting: u32) -> Result<Expression, String> {
        let Some(operators) = OPERATORS.get(level) else { return self.power(nesting) };
        let mut left = self.operations(level + 1, nesting)?;
        while let Some(operator) = operators.iter().find(|operator| self.skip(operator)) {
            left = Expression::Operation(operator, Box::new([left, self.operations(level + 1, nesting)?]));
        }
        Ok(left)
    }

    fn power(&mut self, nesting: u32) -> Result<Expression, String> {
        if nesting > MOST_NESTING {
            return Err(format!("it is nested deeper than the limit of {MOST_NESTING}"));
        } else if self.skip("-") {
            return Ok(Expression::Operation(
                "-",
                Box::new([Expression::Number(0.0), self.power(nesting + 1)?]),
            ));
        }
        let base = self.operand(nesting)?;
        Ok(if self.skip("^") {
            Expression::Operation("^", Box::new([base, self.power(nesting + 1)?]))
        } else {
            base
        })
    }

    fn operand(&mut self, nesting: u32) -> Result<Expression, String> {
        if self.skip("(") {
            let inner = self.operations(0, nesting + 1)?;
            return self.expect(")").map(|()| inner);
        }
        let word = self.word();
        match (self.parameters.iter().position(|name| *name == word), word.parse()) {
            (Some(index), _) => Ok(Expression::Parameter(index)),
            (None, Ok(number)) => Ok(Expression::Number(number)),
            _ if word.is_empty() => Err(self.expected("a number or a parameter")),
            _ => Err(format!("`{word}` is neither a number nor a parameter of this rule")),
        }
    }
}
