//! Edits templates, plants and recipes, and tries them out. It knows nothing of the window.
//!
//! What is edited is always the file's own text, and what judges it is the reader that the game uses.

mod capture;
mod document;
mod drawing;
mod inspection;
pub(crate) mod keys;
pub(crate) mod legend;
mod samples;
pub(crate) mod stages;
#[cfg(test)]
mod tests;

pub(crate) use capture::{capture, tiles_of};
pub(crate) use document::Document;
pub(crate) use drawing::Drawing;
pub(crate) use inspection::Flaw;
pub(crate) use samples::{Samples, try_out};

use crate::content::{Library, canonical, is_plain_word};

/// What a file describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    Template,
    Plant,
    Recipe,
}

const NEW_ROOM: &str = r##"# A room for the generator `rooms`, whose rooms are 10×10.
kind = "room"
exits = ["left", "right"]
map = '''
##########
##########
#........#
..........
..........
..........
##########
##########
##########
##########
'''

[legend]
"#" = "stone"
"." = "air"
"=" = "platform"
"H" = "ladder"
"i" = "torch"
"?" = { stone = 1, air = 1 }
"-" = "keep"
"##;

const NEW_PLANT: &str = r#"axiom = "!(0.3) F(1.2) A(0.9)"
rules = [
    "A(l) -> !(l*0.2) [+F(l) A(l*0.7)] /(90) [-F(l) A(l*0.7)]",
]
depth = 3
angle = 32
"#;

const NEW_RECIPE: &str = r#"description = "Hills and caves"
default_size = [500, 300]

[[stage]]
name = "terrain"

[[stage]]
name = "grow_grass"
"#;

impl Subject {
    pub const ALL: [Self; 3] = [Self::Template, Self::Plant, Self::Recipe];

    /// The folders of `templates/` that hold its files.
    pub fn folders(self, library: &Library) -> Vec<String> {
        match self {
            Self::Template => {
                let others = ["biomes", "generators", "places", "plants"];
                library
                    .template_folders()
                    .into_iter()
                    .filter(|folder| !others.contains(&folder.as_str()))
                    .collect()
            }
            Self::Plant => vec!["plants".into()],
            Self::Recipe => vec!["generators".into()],
        }
    }

    pub fn files_in(self, library: &Library, folder: &str) -> Vec<String> {
        library.names_in(&format!("templates/{folder}")).into_iter().filter(|name| name != "legend").collect()
    }

    /// Something small that works, to start from.
    pub fn new_document(self) -> Document {
        match self {
            Self::Template => Document::unsaved("rooms/my_room", NEW_ROOM),
            Self::Plant => Document::unsaved("plants/my_plant", NEW_PLANT),
            Self::Recipe => Document::unsaved("generators/my_world", NEW_RECIPE),
        }
    }
}

/// As `folder/name`.
pub(crate) fn all_templates(library: &Library) -> Vec<String> {
    let in_folder = |folder: String| {
        Subject::Template.files_in(library, &folder).into_iter().map(move |name| format!("{folder}/{name}"))
    };
    Subject::Template.folders(library).into_iter().flat_map(in_folder).collect()
}

/// `folder/name` as it is stored, from what a user has typed. Only plain words, so that it is safe on every platform.
pub(crate) fn checked_name(folder: &str, name: &str) -> Result<String, String> {
    let parts = [folder, name].map(canonical);
    let is_a_device = |part: &str| {
        ["con", "prn", "aux", "nul"].contains(&part)
            || (part.len() == 4
                && ["com", "lpt"].contains(&part.trim_end_matches(|last: char| last.is_ascii_digit())))
    };
    if !parts.iter().all(|part| is_plain_word(part) && part.len() <= 200) {
        Err("a name has 1 to 64 letters, digits, spaces and underscores".into())
    } else if let Some(part) = parts.iter().find(|part| is_a_device(part) || *part == "legend") {
        Err(format!("the name `{part}` is reserved"))
    } else {
        Ok(parts.join("/"))
    }
}
