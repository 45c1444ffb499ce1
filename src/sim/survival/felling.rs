//! A cut through a trunk brings down all that it bears.

use std::collections::{BTreeMap, VecDeque};

use pathfinding::directed::bfs::bfs_reach;

use super::{Turn, pickups};
use crate::content::BlockId;
use crate::content::rules::Bearing;
use crate::sim::Event;
use crate::world::{Rect, TilePos};

/// No tree reaches further from its trunk than this, to the side and upward.
const REACH: [i32; 2] = [32, 90];

pub(super) fn fell(turn: &mut Turn, cut: TilePos) {
    let mut counts: BTreeMap<BlockId, usize> = BTreeMap::new();
    for at in borne_by(turn, cut) {
        let block = turn.block_at(at);
        *counts.entry(block).or_default() += 1;
        turn.set_block(at, BlockId::AIR);
        turn.events.push(Event::Toppled { at, block });
    }
    turn.events.push(Event::Felled { at: cut });
    let rules = turn.rules;
    for (block, count) in counts {
        pickups::drop_yield(turn, cut, &rules.gathering.of(block).gives, count);
    }
}

/// The wood at the cut and above it, and its leaves. Where two trees touch, each keeps what is nearer its own foot.
fn borne_by(turn: &Turn, cut: TilePos) -> Vec<TilePos> {
    let area = Rect::around(cut, REACH[0], REACH[1]);
    let bearing =
        |pos: TilePos| turn.rules.gathering.of(turn.block_at(pos)).bearing.filter(|_| area.contains(pos));
    let is_wood = |pos: &TilePos| bearing(*pos) == Some(Bearing::Trunk);
    let along_cut = |pos: &TilePos| [-1, 1].map(|dx| pos.offset(dx, 0)).into_iter().filter(is_wood);
    let severed: Vec<TilePos> = bfs_reach(cut, along_cut).collect();
    // Wood at the edge of the area has its foot outside.
    let is_other_foot = |pos: &TilePos| {
        is_wood(pos)
            && (turn.world.is_solid(pos.below()) || !area.grown(-1).contains(*pos))
            && (pos.x - cut.x).abs() > 2
    };
    let stump = severed.iter().flat_map(|pos| (-1..=1).map(|dx| pos.offset(dx, 1))).filter(is_wood);
    let others = area.positions().filter(is_other_foot).chain(stump).map(|pos| (pos, false));
    let mut falls: BTreeMap<TilePos, bool> = others.chain(severed.iter().map(|&pos| (pos, true))).collect();
    spread(&mut falls, |pos| is_wood(&pos));
    // A twig that is joined to no foot goes with the leaves around it.
    spread(&mut falls, |pos| matches!(bearing(pos), Some(Bearing::Trunk | Bearing::Crown)));
    falls.into_iter().filter_map(|(pos, falls)| falls.then_some(pos)).collect()
}

/// Each tile that `passes` shares the fate of the nearest one that has a fate. At a tie, it falls.
fn spread(falls: &mut BTreeMap<TilePos, bool>, passes: impl Fn(TilePos) -> bool) {
    let mut queue: VecDeque<(TilePos, bool)> = falls.iter().map(|(&pos, &fate)| (pos, fate)).collect();
    queue.make_contiguous().sort_by_key(|&(_, fate)| !fate);
    while let Some((pos, fate)) = queue.pop_front() {
        for near in Rect::around(pos, 1, 1).positions().filter(|&near| passes(near)) {
            falls.entry(near).or_insert_with(|| {
                queue.push_back((near, fate));
                fate
            });
        }
    }
}
