use super::{Rect, TilePos};

/// A place that a generator put in the world.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Landmark {
    /// In snake_case, such as `dungeon`.
    pub kind: String,
    /// Its own name, such as "Ashmere Keep".
    pub name: Option<String>,
    pub area: Rect,
    /// True of a structure, false of a natural feature such as a sea.
    pub built: bool,
    pub entrance: Option<TilePos>,
    pub rooms: Vec<Rect>,
}

impl Landmark {
    pub fn feature(kind: &str, area: Rect) -> Self {
        Self { kind: kind.into(), name: None, area, built: false, entrance: None, rooms: Vec::new() }
    }

    pub fn structure(kind: &str, area: Rect) -> Self {
        Self { built: true, ..Self::feature(kind, area) }
    }

    /// Its name, or else its kind.
    pub fn title(&self) -> &str {
        self.name.as_deref().unwrap_or(&self.kind)
    }
}
