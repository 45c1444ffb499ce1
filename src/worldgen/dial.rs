//! The parameters that a recipe offers in the create menu.

use toml::Value;

use super::parameter::Spec;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dial {
    /// As `stage.parameter`.
    pub key: String,
    pub name: &'static str,
    pub help: &'static str,
    pub position: Position,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Position {
    Number { value: f64, least: f64, most: f64, step: f64 },
    Choice { chosen: usize, names: &'static [&'static str] },
}

impl Dial {
    /// `None` for a parameter that is neither a number nor a choice.
    pub fn of(stage: &str, spec: &Spec, value: &Value) -> Option<Self> {
        let position = match spec.range {
            Some((least, most)) => {
                let fine = [0.1, 0.01, 0.001, 0.0001]
                    .into_iter()
                    .find(|step| (most - least) / step >= 20.0)
                    .unwrap_or(0.0001);
                let value = value.as_float().or(value.as_integer().map(|whole| whole as f64))?;
                Position::Number { value, least, most, step: if spec.is_whole { 1.0 } else { fine } }
            }
            None => {
                let word = crate::content::canonical(value.as_str()?);
                Position::Choice {
                    chosen: spec.choices.iter().position(|name| *name == word)?,
                    names: spec.choices,
                }
            }
        };
        Some(Self {
            key: format!("{stage}.{}", spec.name),
            name: spec.name,
            help: spec.help.trim(),
            position,
        })
    }

    /// The override that sets its parameter to where it stands.
    pub fn as_override(&self) -> String {
        format!("{}={}", self.key, self.position)
    }
}

impl std::fmt::Display for Position {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match *self {
            Self::Number { value, .. } => write!(out, "{}", (value * 1e6).round() / 1e6),
            Self::Choice { chosen, names } => out.write_str(names[chosen]),
        }
    }
}
