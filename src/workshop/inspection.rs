//! Sets a template into a scrap of world, with a way up to each of its openings, and walks it with the real controller.

use std::collections::{BTreeMap, BTreeSet};

use crate::content::{BlockId, Content, Side, Template};
use crate::motion::{Effort, Reach, resting_at, resting_place_near};
use crate::world::{Dice, Rect, Tile, TilePos, World};
use crate::worldgen::Piece;

/// The ground around the template, in tiles.
const MARGIN: i32 = 4;
/// A corridor cuts its own door, through a wall of up to this thickness.
const THICKEST_WALL: i32 = 4;

/// The gravest last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Flaw {
    /// A floor that no opening leads to.
    Unreached,
    /// An opening that is too small, or that cannot be reached from one of the others.
    Exit,
    /// A place from which no opening can be reached.
    Trap,
}

/// A way in and out.
struct Port {
    /// The tiles of the template that it opens on.
    opening: Vec<TilePos>,
    /// Where a visitor waits outside.
    porch: TilePos,
}

struct Site {
    world: World,
    area: Rect,
}

/// The world, and its flaws by the template's cell.
pub(super) fn inspect(
    template: &Template,
    content: &Content,
    dice: Dice,
    is_cancelled: &dyn Fn() -> bool,
) -> (World, BTreeMap<TilePos, Flaw>) {
    let area = Rect::new(MARGIN, MARGIN, template.width, template.height);
    let size = [area.right() + MARGIN, area.bottom() + MARGIN];
    let mut site = Site { world: World::empty(&template.name, content.blocks.clone(), size), area };
    let piece = Piece::with_corner_at(template, TilePos::new(MARGIN, MARGIN));
    // Trees and houses stand on the ground by their anchor. All else is buried.
    let is_anchored = template.anchor != [0, 0];
    let stands = is_anchored
        && template.joints.is_empty()
        && template.exits.is_empty()
        && (template.wall.is_none() || !template.rooms.is_empty());
    let ground = if stands { piece.anchor.y + 1 } else { 0 };
    site.world.horizon.fill(ground);
    for pos in Rect::spanning(0..size[0], ground..size[1]).positions() {
        site.world.set_tile(pos, Tile { block: BlockId::DIRT, wall: BlockId::DIRT, ..Tile::default() });
    }
    let mut indoors: BTreeSet<TilePos> = BTreeSet::new();
    piece.lay(dice, |pos, block, wall| {
        site.world.lay(pos, block, wall);
        indoors.extend((wall != Some(BlockId::AIR)).then_some(pos));
    });

    let mut flaws = BTreeMap::new();
    let ports = if stands {
        vec![Port { opening: Vec::new(), porch: TilePos::new(1, piece.anchor.y) }]
    } else if is_anchored || !template.joints.is_empty() {
        let anchor = (piece.anchor, if template.anchor[1] <= 0 { Side::Up } else { Side::Left });
        let joints = piece.joints().map(|joint| (joint.at, joint.facing));
        [anchor].into_iter().chain(joints).map(|(at, side)| site.cut_door(at, side)).collect()
    } else {
        site.open_exits(&template.exits, &mut flaws)
    };
    let start = ports.first().map_or(area.centre(), |port| port.porch);
    site.world.spawn = resting_place_near(&site.world, start).unwrap_or(start);
    site.walk(&ports, &indoors, is_cancelled, &mut flaws);
    let cells = flaws
        .into_iter()
        .filter(|(pos, _)| area.contains(*pos))
        .map(|(pos, flaw)| (pos.offset(-MARGIN, -MARGIN), flaw));
    (site.world, cells.collect())
}

impl Site {
    /// A template that names no exit has one on each side that is open.
    fn open_exits(&mut self, exits: &[Side], flaws: &mut BTreeMap<TilePos, Flaw>) -> Vec<Port> {
        let mut ports = Vec::new();
        for side in Side::ALL.into_iter().filter(|side| exits.is_empty() || exits.contains(side)) {
            let (area, [dx, dy]) = (self.area, side.step());
            let edge: Vec<TilePos> =
                area.positions().filter(|pos| !area.contains(pos.offset(dx, dy))).collect();
            let gaps = edge.split(|&pos| self.world.is_solid(pos));
            match gaps.filter(|gap| gap.len() > dx.unsigned_abs() as usize).max_by_key(|gap| gap.len()) {
                Some(gap) => ports.push(self.build_porch(gap.to_vec(), side)),
                None if exits.is_empty() => {}
                None => drop(flaws.insert(edge[edge.len() / 2], Flaw::Exit)),
            }
        }
        ports
    }

    fn cut_door(&mut self, at: TilePos, side: Side) -> Port {
        let [dx, dy] = side.step();
        let opening = if dx == 0 { vec![at] } else { vec![at.offset(0, -2), at.above(), at] };
        for depth in 0..THICKEST_WALL {
            let slice: Vec<TilePos> =
                opening.iter().map(|pos| pos.offset(-dx * depth, -dy * depth)).collect();
            if depth > 0 && !slice.iter().any(|&pos| self.world.is_solid(pos)) {
                break;
            }
            slice.into_iter().for_each(|pos| {
                self.world.set_block(pos, if dx == 0 { BlockId::LADDER } else { BlockId::AIR })
            });
        }
        self.build_porch(opening, side)
    }

    /// A passage to the side, or a shaft with ladders, out to the margin. `opening` has a tile at least.
    fn build_porch(&mut self, opening: Vec<TilePos>, side: Side) -> Port {
        let ([dx, dy], sill) = (side.step(), opening[opening.len() - 1]);
        let outward = |step: i32| sill.offset(dx * step, dy * step);
        let length =
            (1..).take_while(|&step| self.area.grown(MARGIN - 1).contains(outward(step))).count() as i32;
        for pos in opening.iter().flat_map(|pos| (1..=length).map(|step| pos.offset(dx * step, dy * step))) {
            self.world.set_block(pos, if dx == 0 { BlockId::LADDER } else { BlockId::AIR });
        }
        Port { porch: outward(if side == Side::Up { length - 1 } else { length }), opening }
    }

    fn walk(
        &self,
        ports: &[Port],
        indoors: &BTreeSet<TilePos>,
        is_cancelled: &dyn Fn() -> bool,
        flaws: &mut BTreeMap<TilePos, Flaw>,
    ) {
        let (world, mut reached) = (&self.world, BTreeSet::new());
        for port in ports {
            let reach =
                Reach::explore_until(world, port.porch, world.bounds(), Effort::Thorough, is_cancelled);
            let ways_out: Vec<Vec<Option<u32>>> =
                ports.iter().map(|other| reach.steps_to(other.porch)).collect();
            for other in ports.iter().filter(|other| reach.find(other.porch).is_none()) {
                flaws.extend(other.opening.iter().map(|&pos| (pos, Flaw::Exit)));
            }
            let is_a_trap = |index: &usize| ways_out.iter().all(|steps| steps[*index].is_none());
            flaws.extend(
                (0..reach.places().len()).filter(is_a_trap).map(|index| (reach.places()[index], Flaw::Trap)),
            );
            reached.extend(reach.places().iter().copied());
        }
        let is_a_floor =
            |pos: TilePos| world.substance(pos.below()).bears() && resting_at(world, pos).is_some();
        let missed = indoors.difference(&reached).filter(|&&pos| !ports.is_empty() && is_a_floor(pos));
        missed.for_each(|&pos| _ = flaws.entry(pos).or_insert(Flaw::Unreached));
    }
}
