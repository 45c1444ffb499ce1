//! Pushing blocks, and digging for the diamond.

use super::{Happening, Turn, Will};
use crate::content::BlockId;
use crate::motion::{Stance, Steering, TILE, Vector, tiles};
use crate::world::TilePos;
use crate::world::challenge::Kind;

pub(crate) const DIG_TICKS: u8 = 18;
/// How far from the player's middle the pointer can dig, in tiles.
const DIG_REACH: i32 = 3;
const PUSH_TICKS: u8 = 12;
/// A pushed block falls a tile in so many ticks.
const FALL_TICKS: u32 = 3;
/// A tile this near the body is leant on. It is more than a step, or the walker would climb a block before pushing it.
const LEANING_GAP: i32 = tiles(0.16);
/// How fast one who digs up or down slides to the middle of the shaft.
const CENTRING: i32 = tiles(0.05);

impl Turn<'_> {
    /// Returns the steering that is left for walking.
    pub(super) fn push(&mut self, steering: Steering) -> Steering {
        if self.attempt.objective.kind == Kind::Isles {
            return steering;
        }
        let way = steering.across();
        let is_pushable = |at: &TilePos| {
            self.block(*at) == self.world.blocks.props.push_block
                && self.walker.stance == Stance::Grounded
                && self.has_room_for_a_block(at.offset(way, 0))
        };
        let block = self
            .column_ahead(way)
            .map(|x| TilePos::new(x, self.walker.body.feet_tile().y))
            .filter(is_pushable);
        if let Some(at) = self.work_on(block.filter(|_| self.attempt.loose.is_none()), PUSH_TICKS) {
            self.move_block(at, at.offset(way, 0));
            self.told.push(Happening::Pushed { to: at.offset(way, 0) });
        }
        if block.is_none() {
            return steering;
        }
        self.walker.body.velocity.x = 0;
        Steering { left: false, right: false, ..steering }
    }

    pub(super) fn drop_loose_block(&mut self) {
        let Some(at) = self.attempt.loose.filter(|_| self.attempt.ticks.is_multiple_of(FALL_TICKS)) else {
            return;
        };
        if !self.has_room_for_a_block(at.below()) {
            self.attempt.loose = None;
        } else if !self.walker.body.tiles().contains(at.below()) {
            self.move_block(at, at.below());
        }
    }

    /// By the pointer, or else by leaning on rock.
    pub(super) fn dig(&mut self, will: Will) {
        if self.attempt.objective.kind != Kind::Isles {
            return;
        }
        let middle = self.walker.body.middle().tile();
        let aimed = will.aim.filter(|&at| self.can_dig(at) && at.distance(middle) <= DIG_REACH);
        let target = aimed.or_else(|| self.leant_on(will.steering));
        let Some(at) = self.work_on(target, DIG_TICKS) else { return };
        // Air spreads sideways and up; anywhere else the sea comes in.
        let is_dry = [at.offset(-1, 0), at.offset(1, 0), at.below()]
            .map(|side| self.block(side))
            .contains(&BlockId::AIR);
        self.told.push(Happening::Dug { at, block: self.block(at) });
        self.set_block(at, if is_dry { BlockId::AIR } else { BlockId::WATER });
        self.attempt.dug = self.attempt.dug.saturating_add(1);
    }

    fn can_dig(&self, at: TilePos) -> bool {
        self.attempt.objective.area.grown(-1).contains(at) && self.world.is_solid(at)
    }

    fn leant_on(&mut self, steering: Steering) -> Option<TilePos> {
        let (body, covered) = (self.walker.body, self.walker.body.tiles());
        if steering.across() != 0 {
            let x = self.column_ahead(steering.across()).filter(|_| body.velocity.x == 0)?;
            return covered.rows().map(|y| TilePos::new(x, y)).find(|&at| self.can_dig(at));
        }
        let y = match steering.downward() {
            0 => return None,
            1 => covered.bottom(),
            _ => covered.y - 1,
        };
        covered.columns().find(|&x| self.world.is_solid(TilePos::new(x, y)))?;
        let off_centre = Vector::floor_of(body.feet_tile()).x - body.feet.x;
        self.walker.body.slide(self.world, off_centre.clamp(-CENTRING, CENTRING));
        Some(TilePos::new(body.feet_tile().x, y)).filter(|&at| self.can_dig(at))
    }

    /// The column of tiles that the body is right up against, on that side.
    fn column_ahead(&self, way: i32) -> Option<i32> {
        let body = self.walker.body;
        let x = (body.feet.x + way * (body.half_width + LEANING_GAP)).div_euclid(TILE);
        (!body.tiles().columns().contains(&x)).then_some(x)
    }

    /// Returns the tile once it has been worked on for `ticks` without a break.
    fn work_on(&mut self, tile: Option<TilePos>, ticks: u8) -> Option<TilePos> {
        let done = self.attempt.labour.filter(|&(at, _)| Some(at) == tile).map_or(0, |(_, done)| done);
        self.attempt.labour = tile.map(|at| (at, done.saturating_add(1)));
        self.attempt.labour.take_if(|(_, done)| *done >= ticks).map(|(at, _)| at)
    }

    /// It flattens spikes.
    fn has_room_for_a_block(&self, at: TilePos) -> bool {
        self.attempt.objective.area.contains(at) && matches!(self.block(at), BlockId::AIR | BlockId::SPIKE)
    }

    fn move_block(&mut self, from: TilePos, to: TilePos) {
        self.set_block(from, BlockId::AIR);
        self.set_block(to, self.world.blocks.props.push_block);
        self.attempt.loose = Some(to);
        let crushed = self.attempt.actors.extract_if(.., |actor| actor.body.tiles().contains(to));
        self.told.extend(crushed.map(|actor| Happening::Felled { at: actor.body.middle() }));
    }
}
