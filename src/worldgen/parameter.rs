//! One description of a stage's parameters, from which come its struct, its checks and its manual.

use std::collections::BTreeMap;

use toml::Value;

use crate::content::{
    Biome, BlockId, BlockTable, ContentError, SourceFile, TemplateLoader, TemplateSet, canonical,
    is_plain_word, unknown,
};

pub(crate) struct Spec {
    pub name: &'static str,
    pub help: &'static str,
    pub default: fn() -> Value,
    pub range: Option<(f64, f64)>,
    pub is_whole: bool,
    pub choices: &'static [&'static str],
}

impl Spec {
    /// A word as it is, and a list as its items with commas between them.
    pub fn text_of(value: &Value) -> String {
        let plain = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        value
            .as_array()
            .map_or_else(|| plain(value), |items| items.iter().map(plain).collect::<Vec<String>>().join(", "))
    }
}

pub(super) enum Fault {
    Value { parameter: &'static str, reason: String },
    InTemplate(ContentError),
}

/// The values of one stage, and what they can refer to.
pub(super) struct Reader<'a, 'loader> {
    pub values: &'a BTreeMap<String, Value>,
    pub blocks: &'a BlockTable,
    pub templates: &'a mut TemplateLoader<'loader>,
}

/// A value on its way to becoming a parameter.
pub(super) struct Given<'a> {
    spec: &'a Spec,
    value: Value,
}

impl Reader<'_, '_> {
    pub fn read<T: Parameter>(&mut self, spec: &Spec) -> Result<T, Fault> {
        let value = self.values.get(spec.name).cloned().unwrap_or_else(spec.default);
        T::read(&Given { spec, value }, self)
    }
}

impl Given<'_> {
    pub fn fault(&self, reason: impl Into<String>) -> Fault {
        Fault::Value { parameter: self.spec.name, reason: reason.into() }
    }

    fn number(&self) -> Result<f64, Fault> {
        let number = self.value.as_float().or(self.value.as_integer().map(|whole| whole as f64));
        let number = number.ok_or_else(|| {
            let is_quoted = self.value.as_str().is_some_and(|text| text.trim().parse::<f64>().is_ok());
            self.fault(format!(
                "expected a number, not {}{}",
                self.value,
                if is_quoted { "; take the quotes off it" } else { "" }
            ))
        })?;
        match self.spec.range {
            Some((least, most)) if !(least..=most).contains(&number) => {
                Err(self.fault(format!("{} is out of range; it runs from {least} to {most}", self.value)))
            }
            _ => Ok(number),
        }
    }

    fn word(&self) -> Result<&str, Fault> {
        self.value
            .as_str()
            .ok_or_else(|| self.fault(format!("expected a name in quotes, not {}", self.value)))
    }

    pub fn text(&self) -> String {
        Spec::text_of(&self.value)
    }

    /// `options` are in the order of the parameter's choices.
    pub fn one_of<T: Copy>(&self, options: &[T]) -> Result<T, Fault> {
        let word = self.word()?;
        let found = self.spec.choices.iter().zip(options).find(|(name, _)| **name == canonical(word));
        found.map(|(_, option)| *option).ok_or_else(|| self.fault(unknown("choice", word, self.spec.choices)))
    }

    /// The files of the folder of templates that the value names. There is one at least.
    pub fn files(&self, reader: &Reader) -> Result<Vec<(String, SourceFile)>, Fault> {
        let folder = self.word()?.trim();
        let files = reader.templates.files(folder).map_err(Fault::InTemplate)?;
        if files.is_empty() {
            Err(self.fault(format!("templates/{folder} holds no file")))
        } else {
            Ok(files)
        }
    }

    /// Loads the folder of templates that the value names, and lets `sort` pick from them.
    pub fn templates<T>(
        &self,
        reader: &mut Reader,
        sort: impl FnOnce(&TemplateSet) -> Result<T, String>,
    ) -> Result<T, Fault> {
        let set = reader.templates.folder(self.word()?.trim()).map_err(Fault::InTemplate)?;
        sort(&set).map_err(|reason| self.fault(reason))
    }
}

pub(super) trait Parameter: Sized {
    const IS_WHOLE: bool = false;
    /// For a choice, the name of each option.
    const CHOICES: &[&str] = &[];

    fn read(given: &Given, reader: &mut Reader) -> Result<Self, Fault>;
}

impl Parameter for f64 {
    fn read(given: &Given, _: &mut Reader) -> Result<Self, Fault> {
        given.number()
    }
}

impl Parameter for i32 {
    const IS_WHOLE: bool = true;

    fn read(given: &Given, _: &mut Reader) -> Result<Self, Fault> {
        let number = given.number()?;
        if number.fract() == 0.0 {
            Ok(number as Self)
        } else {
            Err(given.fault(format!("expected a whole number, not {number}")))
        }
    }
}

impl Parameter for bool {
    fn read(given: &Given, _: &mut Reader) -> Result<Self, Fault> {
        given
            .value
            .as_bool()
            .ok_or_else(|| given.fault(format!("expected true or false, not {}", given.value)))
    }
}

impl Parameter for u32 {
    const IS_WHOLE: bool = true;

    fn read(given: &Given, reader: &mut Reader) -> Result<Self, Fault> {
        i32::read(given, reader).map(i32::unsigned_abs)
    }
}

impl Parameter for BlockId {
    fn read(given: &Given, reader: &mut Reader) -> Result<Self, Fault> {
        reader.blocks.find(given.word()?).map_err(|reason| given.fault(reason))
    }
}

/// A name in snake_case.
impl Parameter for String {
    fn read(given: &Given, _: &mut Reader) -> Result<Self, Fault> {
        let word = canonical(given.word()?);
        if is_plain_word(&word) {
            Ok(word)
        } else {
            Err(given.fault("expected a word of up to 64 letters, digits and underscores"))
        }
    }
}

impl Parameter for Biome {
    fn read(given: &Given, _: &mut Reader) -> Result<Self, Fault> {
        Self::find(given.word()?).map_err(|reason| given.fault(reason))
    }
}

pub(super) struct BiomeList(pub Vec<Biome>);

impl Parameter for BiomeList {
    fn read(given: &Given, _: &mut Reader) -> Result<Self, Fault> {
        let text = given.text();
        let names = text.split(',').filter(|name| !name.trim().is_empty());
        names.map(Biome::find).collect::<Result<_, _>>().map(Self).map_err(|reason| given.fault(reason))
    }
}

pub(super) trait Parameters: Sized {
    /// What the stage does.
    const HELP: &'static str;
    const SPECS: &'static [Spec];

    fn read(reader: &mut Reader) -> Result<Self, Fault>;
}

/// Declares a stage's struct. Each field is written `name: Type = default, least..=most;` under its help.
macro_rules! parameters {
    (
        $(#[doc = $about:literal])+
        struct $stage:ident {
            $($(#[doc = $help:literal])+ $field:ident: $type:ty = $default:literal $(, $least:literal..=$most:literal)?;)*
        }
    ) => {
        $(#[doc = $about])+
        pub(super) struct $stage {
            $($(#[doc = $help])+ $field: $type,)*
        }

        const _: () = {
            use $crate::worldgen::parameter::{Fault, Parameter, Parameters, Reader, Spec};

            impl Parameters for $stage {
                const HELP: &'static str = concat!($($about),+);
                const SPECS: &'static [Spec] = &[$(Spec {
                    name: stringify!($field),
                    help: concat!($($help),+),
                    default: || toml::Value::from($default),
                    range: parameters!(@range $($least, $most)?),
                    is_whole: <$type as Parameter>::IS_WHOLE,
                    choices: <$type as Parameter>::CHOICES,
                }),*];

                fn read(reader: &mut Reader) -> Result<Self, Fault> {
                    let [$($field),*] = Self::SPECS else { unreachable!("there is a spec for each field") };
                    Ok(Self { $($field: reader.read($field)?),* })
                }
            }
        };
    };
    (@range) => { None };
    (@range $least:literal, $most:literal) => { Some(($least as f64, $most as f64)) };
}

pub(super) use parameters;
