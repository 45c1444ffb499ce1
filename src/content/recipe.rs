//! A recipe as it is written. What its stages mean is for `worldgen` to say.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::{Spanned, Value};

use super::{ContentError, SourceFile, names};

const MOST_STAGES: usize = 256;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    #[serde(default)]
    description: String,
    version: Option<u32>,
    default_size: Option<Spanned<[u32; 2]>>,
    min_size: Option<Spanned<[u32; 2]>>,
    #[serde(default)]
    menu: Vec<Spanned<String>>,
    stage: Vec<Spanned<BTreeMap<String, Spanned<Value>>>>,
}

/// A value and the line on which it stands.
#[derive(Clone, Debug)]
pub(crate) struct Setting<T = Value> {
    pub value: T,
    pub line: usize,
}

#[derive(Debug)]
pub(crate) struct WrittenStage {
    pub name: Setting<String>,
    /// Which algorithm runs. It is the stage's name unless the recipe says otherwise.
    pub kind: Setting<String>,
    pub parameters: BTreeMap<String, Setting>,
}

#[derive(Debug)]
pub(crate) struct RecipeFile {
    pub description: String,
    pub version: u32,
    pub default_size: Option<Setting<[u32; 2]>>,
    pub min_size: Option<Setting<[u32; 2]>>,
    /// The parameters that the create menu offers.
    pub menu: Vec<Setting<String>>,
    pub stages: Vec<WrittenStage>,
}

impl RecipeFile {
    pub fn parse(file: &SourceFile) -> Result<Self, ContentError> {
        let written: Written = file.parse()?;
        if !(1..=MOST_STAGES).contains(&written.stage.len()) {
            return Err(
                file.error(format!("has {} stages; a recipe has 1 to {MOST_STAGES}", written.stage.len()))
            );
        }
        let mut stages: Vec<WrittenStage> = Vec::new();
        for table in written.stage {
            let stage = parse_stage(file, table)?;
            if stages.iter().any(|earlier| earlier.name.value == stage.name.value) {
                let message = format!(
                    "two stages are named `{}`; give one another `name` and keep its `kind`",
                    stage.name.value
                );
                return Err(file.error_on(stage.name.line, message));
            }
            stages.push(stage);
        }
        Ok(Self {
            description: written.description,
            version: written.version.unwrap_or(1),
            default_size: written.default_size.map(|size| setting(file, size)),
            min_size: written.min_size.map(|size| setting(file, size)),
            menu: written.menu.into_iter().map(|key| setting(file, key)).collect(),
            stages,
        })
    }
}

fn setting<T>(file: &SourceFile, value: Spanned<T>) -> Setting<T> {
    Setting { line: file.line_of(value.span().start), value: value.into_inner() }
}

fn parse_stage(
    file: &SourceFile,
    table: Spanned<BTreeMap<String, Spanned<Value>>>,
) -> Result<WrittenStage, ContentError> {
    const MOST_KEYS: usize = 256;
    let span = table.span();
    if table.get_ref().len() > MOST_KEYS {
        return Err(file.error_at(span, format!("a stage has {MOST_KEYS} keys at most")));
    }
    let mut parameters: BTreeMap<String, Setting> = table
        .into_inner()
        .into_iter()
        .map(|(key, value)| (names::canonical(&key), setting(file, value)))
        .collect();
    let mut take_word = |key: &str| -> Result<Option<Setting<String>>, ContentError> {
        let Some(Setting { value, line }) = parameters.remove(key) else { return Ok(None) };
        let word = value.as_str().map(names::canonical).filter(|word| is_plain_word(word));
        let message =
            format!("`{key}` must be a word in quotes, of up to 64 letters, digits and underscores");
        word.map(|value| Some(Setting { value, line })).ok_or_else(|| file.error_on(line, message))
    };
    let name = take_word("name")?.ok_or_else(|| file.error_at(span, "this stage has no `name`"))?;
    let kind = take_word("kind")?.unwrap_or_else(|| name.clone());
    Ok(WrittenStage { name, kind, parameters })
}

/// Stage names become parts of file names and of `--set` keys.
pub(crate) fn is_plain_word(word: &str) -> bool {
    (1..=64).contains(&word.chars().count())
        && word.chars().all(|letter| letter.is_alphanumeric() || letter == '_')
}
