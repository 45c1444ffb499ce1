//! Turns a written recipe and its overrides into stages that are ready to run.

use std::collections::BTreeMap;

use toml::Value;

use super::parameter::{Fault, Reader};
use super::stage::{self, Stage, StageKind};
use super::{Dial, GenerateError};
use crate::content::{
    Content, RecipeFile, Setting, SourceFile, TemplateLoader, WrittenStage, canonical, unknown,
};
use crate::world::Size;

const USUAL_SIZE: Size = Size::unchecked(500, 500);
const USUAL_LEAST_SIZE: Size = Size::unchecked(100, 100);

pub(super) struct Recipe {
    pub description: String,
    pub version: u32,
    pub default_size: Size,
    pub min_size: Size,
    pub dials: Vec<Dial>,
    pub stages: Vec<(String, Box<dyn Stage>)>,
}

/// A stage whose values are known but not yet checked.
struct Draft<'a> {
    written: &'a WrittenStage,
    kind: &'static StageKind,
    values: BTreeMap<String, Value>,
    /// The override that set a parameter, where one did.
    overridden: BTreeMap<String, &'a str>,
}

impl Recipe {
    pub fn parse(content: &Content, file: &SourceFile, overrides: &[&str]) -> Result<Self, GenerateError> {
        let written = RecipeFile::parse(file)?;
        let mut drafts =
            written.stages.iter().map(|stage| Draft::new(file, stage)).collect::<Result<Vec<_>, _>>()?;
        for text in overrides {
            apply(text, &mut drafts)
                .map_err(|reason| GenerateError::Override { text: (*text).into(), reason })?;
        }
        let mut templates = TemplateLoader::new(&content.library, &content.blocks);
        let (mut stages, mut closing) = (Vec::<(String, Box<dyn Stage>)>::new(), None);
        for draft in &drafts {
            let mut reader =
                Reader { values: &draft.values, blocks: &content.blocks, templates: &mut templates };
            let stage = (draft.kind.read)(&mut reader).map_err(|fault| draft.blame(file, fault))?;
            if stage.size_of_challenge().is_some() && drafts.len() > 1 {
                let message = format!(
                    "`{}` makes the whole map and proves it, so it must be the only stage",
                    draft.kind.name
                );
                return Err(file.error_on(draft.written.name.line, message).into());
            } else if stage.needs_the_finished_world() {
                closing = closing.or(Some(draft));
            } else if let Some(closing) = closing {
                let (early, late) = (closing.kind.name, draft.kind.name);
                let message = format!("`{early}` must come after `{late}`, which could undo its work");
                return Err(file.error_on(closing.written.name.line, message).into());
            }
            stages.push((draft.written.name.value.clone(), stage));
        }

        let dial = |key: &Setting<String>| {
            dial_for(&key.value, &drafts).map_err(|why| file.error_on(key.line, format!("in `menu`: {why}")))
        };
        let dials = written.menu.iter().map(dial).collect::<Result<_, _>>()?;

        let size = |setting: &Setting<[u32; 2]>| {
            Size::new(setting.value[0], setting.value[1])
                .map_err(|why| file.error_on(setting.line, why.to_string()))
        };
        let default_size = written.default_size.as_ref().map(size).transpose()?;
        let min_size = written.min_size.as_ref().map(size).transpose()?;
        let (default_size, min_size) = match (default_size, min_size) {
            (Some(default), Some(least)) if !default.covers(least) => {
                let line = written.default_size.map_or(1, |size| size.line);
                return Err(file
                    .error_on(line, format!("the default size {default} is below the least, {least}"))
                    .into());
            }
            (Some(default), Some(least)) => (default, least),
            (Some(default), None) => {
                (default, if default.covers(USUAL_LEAST_SIZE) { USUAL_LEAST_SIZE } else { default })
            }
            (None, Some(least)) => (if USUAL_SIZE.covers(least) { USUAL_SIZE } else { least }, least),
            (None, None) => (USUAL_SIZE, USUAL_LEAST_SIZE),
        };
        let needed = stages.iter().find_map(|(_, stage)| stage.size_of_challenge()).unwrap_or(Size::LEAST);
        let [default_size, min_size] = [default_size, min_size].map(|size| size.at_least(needed));
        Ok(Self {
            description: written.description,
            version: written.version,
            default_size,
            min_size,
            dials,
            stages,
        })
    }
}

impl<'a> Draft<'a> {
    fn new(file: &SourceFile, written: &'a WrittenStage) -> Result<Self, GenerateError> {
        let kind = stage::KINDS.iter().find(|kind| kind.name == written.kind.value).ok_or_else(|| {
            let known = stage::KINDS.iter().map(|kind| kind.name);
            file.error_on(written.kind.line, unknown("kind of stage", &written.kind.value, known))
        })?;
        if let Some((key, setting)) = written.parameters.iter().find(|(key, _)| !kind.has(key)) {
            return Err(file
                .error_on(setting.line, unknown("parameter", key, kind.parameter_names()))
                .into());
        }
        let values =
            written.parameters.iter().map(|(key, setting)| (key.clone(), setting.value.clone())).collect();
        Ok(Self { written, kind, values, overridden: BTreeMap::new() })
    }

    /// Points at whatever gave the parameter its value: an override, its line, or else the stage.
    fn blame(&self, file: &SourceFile, fault: Fault) -> GenerateError {
        let (parameter, reason) = match fault {
            Fault::InTemplate(error) => return error.into(),
            Fault::Value { parameter, reason } => (parameter, reason),
        };
        if let Some(text) = self.overridden.get(parameter) {
            return GenerateError::Override { text: (*text).into(), reason };
        }
        let line =
            self.written.parameters.get(parameter).map_or(self.written.name.line, |setting| setting.line);
        file.error_on(line, format!("`{parameter}`: {reason}")).into()
    }
}

/// Reads `stage.parameter=value`.
fn apply<'a>(text: &'a str, drafts: &mut [Draft<'a>]) -> Result<(), String> {
    let (key, value) = text.split_once('=').ok_or("write it as stage.parameter=value")?;
    let (index, parameter) = resolve(key, drafts)?;
    let value = value.trim().parse::<Value>().unwrap_or_else(|_| Value::from(value.trim()));
    drafts[index].values.insert(parameter.clone(), value);
    drafts[index].overridden.insert(parameter, text);
    Ok(())
}

fn dial_for(key: &str, drafts: &[Draft]) -> Result<Dial, String> {
    let (index, parameter) = resolve(key, drafts)?;
    let draft = &drafts[index];
    let dial = draft.kind.specs.iter().find(|spec| spec.name == parameter).and_then(|spec| {
        Dial::of(
            &draft.written.name.value,
            spec,
            &draft.values.get(&parameter).cloned().unwrap_or_else(spec.default),
        )
    });
    dial.ok_or_else(|| format!("`{key}` is neither a number nor a choice"))
}

/// The stage and the parameter that `stage.parameter` means. The stage may be left out if only one has the parameter.
fn resolve(key: &str, drafts: &[Draft]) -> Result<(usize, String), String> {
    let (stage, parameter) =
        key.split_once('.').map_or((None, key), |(stage, parameter)| (Some(canonical(stage)), parameter));
    let parameter = canonical(parameter);
    let full_name = |draft: &Draft, parameter: &str| format!("{}.{parameter}", draft.written.name.value);
    let is_meant = |draft: &Draft| stage.as_ref().is_none_or(|stage| *stage == draft.written.name.value);
    let meant: Vec<usize> =
        (0..drafts.len()).filter(|&at| is_meant(&drafts[at]) && drafts[at].kind.has(&parameter)).collect();
    match meant[..] {
        [only] => Ok((only, parameter)),
        [] => match (&stage, drafts.iter().any(is_meant)) {
            (Some(stage), false) => {
                Err(unknown("stage", stage, drafts.iter().map(|draft| &draft.written.name.value)))
            }
            _ => {
                let known = drafts
                    .iter()
                    .filter(|draft| is_meant(draft))
                    .flat_map(|draft| draft.kind.parameter_names());
                Err(unknown("parameter", &parameter, known))
            }
        },
        _ => {
            let choices: Vec<String> = meant.iter().map(|&at| full_name(&drafts[at], &parameter)).collect();
            Err(format!("several stages have it; write {}", choices.join(" or ")))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn error_in(text: &str, overrides: &[&str]) -> String {
        let file = SourceFile::new("r.toml", text.as_bytes());
        Recipe::parse(&Content::built_in(), &file, overrides).err().unwrap().to_string()
    }

    const TERRAIN: &str = "[[stage]]\nname = 'terrain'\n";

    #[test]
    fn mistakes_in_the_file_name_their_line() {
        let with = |line: &str| error_in(&format!("{TERRAIN}{line}"), &[]);
        assert_eq!(with("fill = 1.5"), "r.toml, line 3: `fill`: 1.5 is out of range; it runs from 0 to 1");
        assert_eq!(with("fil = 0.5"), "r.toml, line 3: unknown parameter `fil`; did you mean `fill`?");
        assert_eq!(
            with("rule = 'majorty'"),
            "r.toml, line 3: `rule`: unknown choice `majorty`; did you mean `majority`?"
        );
        assert_eq!(
            with("kind = 'terain'"),
            "r.toml, line 3: unknown kind of stage `terain`; did you mean `terrain`?"
        );
        assert!(with("fill = nan").contains("out of range"));
        assert!(with("steps = 2.5").contains("whole number"));
    }

    #[test]
    fn mistakes_in_an_override_name_the_override() {
        let with = |text| error_in(TERRAIN, &[text]);
        assert_eq!(with("steps=999"), "cannot set `steps=999`: 999 is out of range; it runs from 0 to 32");
        assert_eq!(
            with("terain.fill=1"),
            "cannot set `terain.fill=1`: unknown stage `terain`; did you mean `terrain`?"
        );
        assert_eq!(with("fill"), "cannot set `fill`: write it as stage.parameter=value");
    }

    #[test]
    fn a_bare_parameter_must_be_unambiguous() {
        let two = format!("{TERRAIN}[[stage]]\nname = 'again'\nkind = 'terrain'");
        assert!(error_in(&two, &["fill=0.5"]).ends_with("write terrain.fill or again.fill"));
    }
}
