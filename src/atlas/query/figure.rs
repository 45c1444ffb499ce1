//! The figures of a report that an expression can name.

use std::collections::BTreeSet;
use std::fmt;

use crate::atlas::{Place, Report};
use crate::content::{Biome, BlockTable, canonical, nearest, unknown};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Family {
    Count,
    Distance,
    Rooms,
    Biomes,
    Blocks,
    Spawn,
}

impl Family {
    const ALL: [Self; 6] =
        [Self::Count, Self::Distance, Self::Rooms, Self::Biomes, Self::Blocks, Self::Spawn];

    fn word(self) -> &'static str {
        ["count", "distance", "rooms", "biomes", "blocks", "spawn"][self as usize]
    }

    /// Whether its name stands in brackets, and not after a dot.
    pub(super) fn has_brackets(self) -> bool {
        matches!(self, Self::Count | Self::Distance | Self::Rooms)
    }

    pub(super) fn example(self) -> Figure {
        Figure {
            family: self,
            name: ["dungeon", "dungeon", "dungeon", "jungle", "ruby", "x"][self as usize].into(),
        }
    }

    /// What its names are names of.
    fn subject(self) -> &'static str {
        match self {
            Self::Count | Self::Distance | Self::Rooms => "kind of place",
            Self::Biomes => "biome",
            Self::Blocks => "block",
            Self::Spawn => "coordinate",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Figure {
    pub family: Family,
    pub name: String,
}

impl Figure {
    /// The distance to a kind of place that the world lacks is infinite.
    pub fn value_in(&self, report: &Report) -> f64 {
        let places = report
            .structures
            .iter()
            .chain(&report.features)
            .filter(|place| canonical(&place.kind) == self.name);
        let distance = |place: &Place| {
            let goal = place.entrance.unwrap_or(place.area.nearest(report.spawn));
            (f64::from(goal.x - report.spawn.x).powi(2) + f64::from(goal.y - report.spawn.y).powi(2)).sqrt()
        };
        match self.family {
            Family::Count => places.count() as f64,
            Family::Distance => places.map(distance).fold(f64::INFINITY, f64::min),
            Family::Rooms => places.map(|place| place.rooms.len()).sum::<usize>() as f64,
            Family::Biomes => report.biomes.get(&self.name).map_or(0.0, |&count| count as f64),
            Family::Blocks => report.blocks.get(&self.name).map_or(0.0, |&count| count as f64),
            Family::Spawn => f64::from(if self.name == "x" { report.spawn.x } else { report.spawn.y }),
        }
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (word, name) = (self.family.word(), &self.name);
        if self.family.has_brackets() { write!(out, "{word}({name})") } else { write!(out, "{word}.{name}") }
    }
}

/// The names that there are, so that a slip is an error and not a search that finds nothing.
pub(crate) struct Vocabulary {
    blocks: Vec<String>,
    kinds: Vec<String>,
}

impl Vocabulary {
    pub fn new(blocks: &BlockTable, kinds_of_place: impl IntoIterator<Item = String>) -> Self {
        let blocks: BTreeSet<String> = blocks.iter().map(|(_, block)| block.name.clone()).collect();
        let kinds: BTreeSet<String> = kinds_of_place.into_iter().map(|kind| canonical(&kind)).collect();
        Self { blocks: Vec::from_iter(blocks), kinds: Vec::from_iter(kinds) }
    }

    pub fn names(&self, family: Family) -> Vec<&str> {
        match family {
            Family::Count | Family::Distance | Family::Rooms => {
                self.kinds.iter().map(String::as_str).collect()
            }
            Family::Biomes => Biome::ALL.map(Biome::name).into(),
            Family::Blocks => self.blocks.iter().map(String::as_str).collect(),
            Family::Spawn => vec!["x", "y"],
        }
    }

    pub(super) fn family(&self, word: &str) -> Result<Family, String> {
        let words = Family::ALL.map(Family::word);
        Family::ALL.into_iter().find(|family| family.word() == word).ok_or_else(|| {
            match self.in_any_family(word).filter(|_| nearest(word, &words).is_none()) {
                Some(figure) => format!("`{word}` alone is no figure; did you mean `{figure}`?"),
                None => unknown("figure", word, words),
            }
        })
    }

    pub(super) fn figure(&self, family: Family, name: &str) -> Result<Figure, String> {
        self.in_family(family, name).ok_or_else(|| match self.in_any_family(name) {
            Some(figure) => format!("`{name}` is no {}; did you mean `{figure}`?", family.subject()),
            None => unknown(family.subject(), name, self.names(family)),
        })
    }

    fn in_family(&self, family: Family, name: &str) -> Option<Figure> {
        let name = canonical(name);
        self.names(family).contains(&name.as_str()).then_some(Figure { family, name })
    }

    fn in_any_family(&self, name: &str) -> Option<Figure> {
        Family::ALL.into_iter().find_map(|family| self.in_family(family, name))
    }
}
