//! The parts of a nest, and which of them a tile belongs to.

use std::collections::BTreeSet;
use std::hash::{Hash, Hasher};

use super::Shape;
use crate::world::{Grid, Rect, TilePos};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Purpose {
    Tunnel,
    Queen,
    Food,
    Eggs,
}

impl Purpose {
    pub const ALL: [Self; 4] = [Self::Tunnel, Self::Queen, Self::Food, Self::Eggs];
    pub const CHAMBERS: [Self; 3] = [Self::Queen, Self::Food, Self::Eggs];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Progress {
    Digging,
    Dug,
    /// Most of it is solid, and no ant can or will dig there.
    Blocked,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Part {
    pub shape: Shape,
    pub purpose: Purpose,
    pub progress: Progress,
}

#[derive(Clone, Debug)]
pub(crate) struct Nest {
    /// The oldest first.
    pub parts: Vec<Part>,
    /// What is still to be dug, and can be got at.
    pub undug: BTreeSet<TilePos>,
    area: Rect,
    /// For each tile of `area`, its part's place in the list. Chambers outrank tunnels.
    owners: Grid<Option<u8>>,
}

impl Nest {
    pub const MOST_PARTS: usize = 200;
    /// No part lies further than this from the mouth, in tiles.
    pub const REACH: i32 = 100;

    /// No part may change its shape afterwards.
    pub fn of(parts: Vec<Part>, undug: BTreeSet<TilePos>) -> Self {
        let area = parts.iter().map(|part| part.shape.area()).reduce(Rect::union).unwrap_or_default();
        let mut owners = Grid::filled(area.width, area.height, None);
        for (index, part) in (0..=u8::MAX).zip(&parts) {
            for pos in part.shape.tiles() {
                let owner = &mut owners[pos.offset(-area.x, -area.y)];
                if owner.is_none() || part.purpose != Purpose::Tunnel {
                    *owner = Some(index);
                }
            }
        }
        Self { parts, undug, area, owners }
    }

    pub fn area(&self) -> Rect {
        self.area
    }

    #[inline]
    pub fn index_at(&self, pos: TilePos) -> Option<usize> {
        self.owners.get(pos.offset(-self.area.x, -self.area.y))?.map(usize::from)
    }

    #[inline]
    pub fn contains(&self, pos: TilePos) -> bool {
        self.index_at(pos).is_some()
    }

    /// That of the finished chamber that holds `pos`.
    pub fn chamber_at(&self, pos: TilePos) -> Option<Purpose> {
        let part = self.parts[self.index_at(pos)?];
        (part.progress == Progress::Dug && part.purpose != Purpose::Tunnel).then_some(part.purpose)
    }

    pub fn finished(&self, purpose: Purpose) -> impl Iterator<Item = Shape> {
        let fits = move |part: &&Part| part.purpose == purpose && part.progress == Progress::Dug;
        self.parts.iter().filter(fits).map(|part| part.shape)
    }

    pub fn count(&self, purpose: Purpose) -> usize {
        self.finished(purpose).count()
    }

    /// Those that are finished.
    pub fn chambers(&self) -> impl Iterator<Item = Shape> {
        Purpose::CHAMBERS.into_iter().flat_map(|purpose| self.finished(purpose))
    }
}

impl Default for Nest {
    fn default() -> Self {
        Self::of(Vec::new(), BTreeSet::new())
    }
}

impl Hash for Nest {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.parts, &self.undug).hash(hasher);
    }
}
