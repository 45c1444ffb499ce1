//! Templates: patches of tiles, drawn as rows of characters under a legend.

mod loader;
mod map;

use std::sync::Arc;

use serde::Deserialize;

pub(crate) use loader::TemplateLoader;

use super::weighted::Weighted;
use super::{BlockId, Fill};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Side {
    Left,
    Right,
    Up,
    Down,
}

impl Side {
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Up, Self::Down];

    pub fn name(self) -> &'static str {
        ["left", "right", "up", "down"][self as usize]
    }

    /// One tile that way.
    pub fn step(self) -> [i32; 2] {
        [[-1, 0], [1, 0], [0, -1], [0, 1]][self as usize]
    }

    pub fn mirrored(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
            vertical => vertical,
        }
    }
}

/// The cell on which the next piece's anchor goes, and the way that piece heads.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Joint {
    pub at: [i32; 2],
    pub facing: Side,
}

/// In a tile set, two templates fit side by side where the sockets that face each other are equal.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Sockets {
    #[serde(deserialize_with = "crate::content::names::read_name")]
    left: String,
    #[serde(deserialize_with = "crate::content::names::read_name")]
    right: String,
    #[serde(deserialize_with = "crate::content::names::read_name")]
    up: String,
    #[serde(deserialize_with = "crate::content::names::read_name")]
    down: String,
}

impl Sockets {
    pub fn on(&self, side: Side) -> &str {
        match side {
            Side::Left => &self.left,
            Side::Right => &self.right,
            Side::Up => &self.up,
            Side::Down => &self.down,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Template {
    pub name: String,
    /// The part that it plays in its stage, such as `corridor`.
    pub kind: String,
    /// Its odds against the others of its kind.
    pub weight: f64,
    pub width: i32,
    pub height: i32,
    pub anchor: [i32; 2],
    pub exits: Vec<Side>,
    pub joints: Vec<Joint>,
    /// In a building, each room as its column, row, width and height.
    pub rooms: Vec<[i32; 4]>,
    pub sockets: Option<Sockets>,
    /// Whether its tile set also has its mirror image.
    pub mirror: bool,
    /// The back wall behind its blocks.
    pub wall: Option<BlockId>,
    pub legend: Vec<Fill>,
    /// Indices into `legend`, row by row.
    pub cells: Vec<u16>,
    /// The most cells that placing it can paint, those of nested templates included.
    cost: u64,
    /// How many levels of templates it is made of.
    depth: usize,
}

impl Template {
    pub const MOST_SIDE: usize = 1024;
}

/// The templates of one folder.
#[derive(Clone, Debug)]
pub(crate) struct TemplateSet {
    folder: String,
    templates: Vec<Arc<Template>>,
}

impl TemplateSet {
    pub fn iter(&self) -> impl Iterator<Item = &Arc<Template>> {
        self.templates.iter()
    }

    /// The templates of one kind, by their weights.
    pub fn of_kind(&self, kind: &str) -> Result<Choice, String> {
        self.choice(&format!("of kind `{kind}`"), |template| template.kind == kind)
    }

    /// The templates that `wanted` accepts; `description` names them if there are none.
    pub fn choice(&self, description: &str, wanted: impl Fn(&Template) -> bool) -> Result<Choice, String> {
        let matching = self.iter().filter(|template| wanted(template));
        Weighted::new(matching.map(|template| (template.clone(), template.weight)))
            .ok_or_else(|| format!("templates/{} has no template {description}", self.folder))
    }
}

pub(crate) type Choice = Weighted<Arc<Template>>;
