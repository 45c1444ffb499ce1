//! Loads templates with their legends and the templates nested in them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;
use toml::{Spanned, Value};

use super::{Joint, Side, Sockets, Template, TemplateSet, map};
use crate::content::legend::{self, Entry};
use crate::content::{BlockTable, ContentError, Fill, Library, SourceFile, names};

const MOST_NESTING: usize = 16;
const MOST_COST: u64 = 1 << 22;
const MOST_SYMBOLS: usize = 1024;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    kind: Option<String>,
    weight: Option<Spanned<f64>>,
    anchor: Option<Spanned<[i32; 2]>>,
    #[serde(default)]
    exits: Vec<Side>,
    #[serde(default)]
    joints: Vec<Spanned<Joint>>,
    #[serde(default)]
    rooms: Vec<Spanned<[i32; 4]>>,
    sockets: Option<Sockets>,
    #[serde(default)]
    mirror: bool,
    wall: Option<Spanned<String>>,
    shared_legend: Option<Spanned<String>>,
    map: Option<Spanned<String>>,
    #[serde(default)]
    legend: BTreeMap<String, Spanned<Value>>,
}

type Legend = BTreeMap<char, Fill>;

pub(crate) struct TemplateLoader<'a> {
    library: &'a Library,
    blocks: &'a BlockTable,
    loaded: BTreeMap<String, Arc<Template>>,
    shared_legends: BTreeMap<String, Legend>,
    /// The templates being loaded, outermost first.
    open: Vec<String>,
}

impl<'a> TemplateLoader<'a> {
    pub fn new(library: &'a Library, blocks: &'a BlockTable) -> Self {
        Self { library, blocks, loaded: BTreeMap::new(), shared_legends: BTreeMap::new(), open: Vec::new() }
    }

    /// The files in `templates/FOLDER`, each with its name, unread.
    pub fn files(&self, folder: &str) -> Result<Vec<(String, SourceFile)>, ContentError> {
        let read = |name: String| self.file(&format!("{folder}/{name}")).map(|file| (name, file));
        self.names(folder).into_iter().map(read).collect()
    }

    /// The names of the files in `templates/FOLDER`.
    pub fn names(&self, folder: &str) -> Vec<String> {
        self.library.names_in(&format!("templates/{folder}"))
    }

    /// A file that a recipe names: in the working folder, or else among the user's templates.
    pub fn locate(&self, path: &Path) -> PathBuf {
        let own = || self.library.user_file(&format!("templates/{}", path.to_str()?));
        own().filter(|_| !path.exists()).unwrap_or_else(|| path.to_owned())
    }

    /// The file `templates/NAME`, unread.
    pub fn file(&self, name: &str) -> Result<SourceFile, ContentError> {
        self.library.read(&format!("templates/{name}"))
    }

    /// Every template in `templates/FOLDER`.
    pub fn folder(&mut self, folder: &str) -> Result<TemplateSet, ContentError> {
        let mut templates = Vec::new();
        for (name, file) in self.files(folder)? {
            templates.extend(self.load(&format!("{folder}/{name}"), &file)?);
        }
        Ok(TemplateSet { folder: folder.into(), templates })
    }

    /// The template in `file`; `None` if the file holds only a legend to share.
    pub fn load(&mut self, name: &str, file: &SourceFile) -> Result<Option<Arc<Template>>, ContentError> {
        self.open.push(name.into());
        let template = self.build(name, file);
        self.open.pop();
        let template = template?.map(Arc::new);
        self.loaded.extend(template.clone().map(|template| (name.into(), template)));
        Ok(template)
    }

    fn build(&mut self, name: &str, file: &SourceFile) -> Result<Option<Template>, ContentError> {
        let written: Written = file.parse()?;
        let mut legend = self.shared_legend(file, &written)?;
        legend.extend(self.own_legend(file, &written)?);
        let Some(drawing) = &written.map else {
            let only_a_legend = written.kind.is_none() && !written.legend.is_empty();
            return if only_a_legend { Ok(None) } else { Err(file.error("missing key `map`")) };
        };
        let (symbols, legend): (Vec<char>, Vec<Fill>) = legend.into_iter().unzip();
        let map = map::parse(file, drawing, &symbols)?;
        check_points(file, &written, &map)?;

        let (cost, depth) = measure(&legend, &map.cells);
        if cost > MOST_COST || depth > MOST_NESTING {
            let message = format!(
                "with its nested templates it passes the limit of {MOST_COST} cells or {MOST_NESTING} levels"
            );
            return Err(file.error_at(drawing.span(), message));
        }
        let weight = written.weight.as_ref().map(|weight| {
            legend::checked_weight(name, Some(*weight.get_ref()))
                .map_err(|why| file.error_at(weight.span(), why))
        });
        let wall = written
            .wall
            .as_ref()
            .map(|wall| self.blocks.find(wall.get_ref()).map_err(|why| file.error_at(wall.span(), why)));
        Ok(Some(Template {
            name: name.into(),
            kind: names::canonical(written.kind.as_deref().unwrap_or("part")),
            weight: weight.transpose()?.unwrap_or(1.0),
            rooms: written
                .rooms
                .iter()
                .map(|room| file.check(room, |room| checked_room(*room, &map)))
                .collect::<Result<_, _>>()?,
            width: map.width as i32,
            height: map.height as i32,
            anchor: written.anchor.map_or([0, 0], Spanned::into_inner),
            exits: written.exits,
            joints: written.joints.into_iter().map(Spanned::into_inner).collect(),
            sockets: written.sockets,
            mirror: written.mirror,
            wall: wall.transpose()?,
            legend,
            cells: map.cells,
            cost,
            depth,
        }))
    }

    fn shared_legend(&mut self, file: &SourceFile, written: &Written) -> Result<Legend, ContentError> {
        let Some(name) = &written.shared_legend else { return Ok(Legend::new()) };
        if let Some(legend) = self.shared_legends.get(name.get_ref()) {
            return Ok(legend.clone());
        }
        let shared = self.referred(name.get_ref(), |why| file.error_at(name.span(), why))?;
        let legend = self.own_legend(&shared, &shared.parse()?)?;
        self.shared_legends.insert(name.get_ref().clone(), legend.clone());
        Ok(legend)
    }

    fn own_legend(&mut self, file: &SourceFile, written: &Written) -> Result<Legend, ContentError> {
        if written.legend.len() > MOST_SYMBOLS {
            return Err(file.error(format!("a legend has {MOST_SYMBOLS} characters at most")));
        }
        let mut legend = Legend::new();
        for (key, value) in &written.legend {
            let blame = |why: String| file.error_at(value.span(), why);
            let symbol = key.parse::<char>().ok().filter(|symbol| !symbol.is_whitespace());
            let symbol = symbol
                .ok_or_else(|| blame(format!("the legend key `{key}` must be one visible character")))?;
            let fill = match Entry::parse(value.get_ref(), self.blocks).map_err(blame)? {
                Entry::Ready(fill) => fill,
                Entry::Nested(odds) => {
                    let mut options = Vec::new();
                    for (name, weight) in odds {
                        options.push((self.nested(&name, blame)?, weight));
                    }
                    Fill::Nested(legend::weighted(options).map_err(blame)?)
                }
            };
            legend.insert(symbol, fill);
        }
        Ok(legend)
    }

    fn nested(
        &mut self,
        name: &str,
        blame: impl Fn(String) -> ContentError,
    ) -> Result<Arc<Template>, ContentError> {
        if self.open.iter().any(|open| open == name) {
            return Err(blame(format!("`{name}` includes itself: {} → {name}", self.open.join(" → "))));
        }
        if self.open.len() >= MOST_NESTING {
            return Err(blame(format!(
                "templates are nested deeper than the limit of {MOST_NESTING} levels"
            )));
        }
        if let Some(template) = self.loaded.get(name) {
            return Ok(template.clone());
        }
        let file = self.referred(name, &blame)?;
        self.load(name, &file)?.ok_or_else(|| blame(format!("`{name}` has no map")))
    }

    fn referred(
        &self,
        name: &str,
        blame: impl Fn(String) -> ContentError,
    ) -> Result<SourceFile, ContentError> {
        let name = format!("templates/{}", name.trim());
        self.library.find(&name)?.ok_or_else(|| blame(self.library.describe_missing("template", &name)))
    }
}

/// The anchor and the joints lie on the map or right beside it.
fn checked_room(room: [i32; 4], map: &map::Map) -> Result<[i32; 4], String> {
    let fits =
        |start: i32, length: i32, whole: usize| start >= 0 && length >= 3 && length <= whole as i32 - start;
    if fits(room[0], room[2], map.width) && fits(room[1], room[3], map.height) {
        Ok(room)
    } else {
        Err(format!(
            "a room is [x, y, width, height], of 3×3 at least and within the map of {}×{}",
            map.width, map.height
        ))
    }
}

fn check_points(file: &SourceFile, written: &Written, map: &map::Map) -> Result<(), ContentError> {
    let anchor = written.anchor.iter().map(|anchor| (*anchor.get_ref(), anchor.span()));
    let joints = written.joints.iter().map(|joint| (joint.get_ref().at, joint.span()));
    let (width, height) = (map.width as i32, map.height as i32);
    match anchor.chain(joints).find(|([x, y], _)| !(-1..=width).contains(x) || !(-1..=height).contains(y)) {
        Some(([x, y], span)) => {
            Err(file.error_at(span, format!("[{x}, {y}] is outside the {width}×{height} map")))
        }
        None => Ok(()),
    }
}

/// The cost and the depth of a template with these cells.
fn measure(legend: &[Fill], cells: &[u16]) -> (u64, usize) {
    let per_symbol: Vec<(u64, usize)> = legend
        .iter()
        .map(|fill| match fill {
            Fill::Nested(choice) => choice
                .options()
                .fold((1, 1), |(cost, depth), inner| (cost.max(inner.cost), depth.max(inner.depth + 1))),
            _ => (1, 1),
        })
        .collect();
    let used = cells.iter().map(|&cell| per_symbol[usize::from(cell)]);
    used.fold((0, 1), |(total, deepest), (cost, depth)| (total + cost, deepest.max(depth)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::Content;

    fn error_in(text: &str) -> String {
        let content = Content::built_in();
        let file = SourceFile::new("t.toml", text.as_bytes());
        TemplateLoader::new(&content.library, &content.blocks).load("mine/t", &file).unwrap_err().to_string()
    }

    #[test]
    fn a_ragged_row_is_named_by_its_line() {
        let error = error_in("map = '''\n..\n...\n..\n'''\n[legend]\n'.' = 'air'");
        assert_eq!(error, "t.toml, line 3: this row has 3 characters and the others have 2");
    }

    #[test]
    fn a_character_outside_the_legend_is_named_by_its_line() {
        let error = error_in("map = '''\n..\n.x\n'''\n[legend]\n'.' = 'air'");
        assert!(error.starts_with("t.toml, line 3: the character 'x' is not in the legend"), "{error}");
    }

    #[test]
    fn a_misspelt_block_gets_its_fix() {
        let error = error_in("map = '.'\n[legend]\n'.' = { stoen = 1 }");
        assert_eq!(error, "t.toml, line 3: unknown block `stoen`; did you mean `stone`?");
    }

    #[test]
    fn a_template_cannot_include_itself() {
        let error = error_in("map = '.'\n[legend]\n'.' = { template = 'mine/t' }");
        assert!(error.contains("`mine/t` includes itself"), "{error}");
    }

    #[test]
    fn an_anchor_off_the_map_is_refused() {
        assert!(
            error_in("anchor = [9, 0]\nmap = '.'\n[legend]\n'.' = 'air'")
                .contains("line 1: [9, 0] is outside")
        );
    }

    #[test]
    fn a_map_over_the_limit_is_refused() {
        let error = error_in(&format!("map = '{}'\n[legend]\n'.' = 'air'", ".".repeat(1025)));
        assert!(error.contains("the limit is 1024×1024"), "{error}");
    }
}
