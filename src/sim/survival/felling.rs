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
    let others = area.positions().filter(is_other_foot).chain(stump).filter(|pos| !severed.contains(pos));
    // The first tree is the one that falls. Any other is known by a tile of its foot.
    let mut trees: BTreeMap<TilePos, usize> =
        severed.iter().map(|&pos| (pos, 0)).chain(others.zip(1..)).collect();
    spread(&mut trees, |_, pos| is_wood(&pos));
    let leaves = own_leaves(turn, &trees, |pos| bearing(pos) == Some(Bearing::Crown));
    spread(&mut trees, |tree, pos| area.contains(pos) && leaves.get(&tree) == Some(&turn.block_at(pos)));
    // Stray leaves, and twigs that are joined to no foot, go with what is around them.
    spread(&mut trees, |_, pos| matches!(bearing(pos), Some(Bearing::Trunk | Bearing::Crown)));
    trees.into_iter().filter_map(|(pos, tree)| (tree == 0).then_some(pos)).collect()
}

/// For each tree, the commonest kind of leaf beside its wood.
fn own_leaves(
    turn: &Turn,
    wood: &BTreeMap<TilePos, usize>,
    is_leaf: impl Fn(TilePos) -> bool,
) -> BTreeMap<usize, BlockId> {
    let mut counts: BTreeMap<(usize, BlockId), usize> = BTreeMap::new();
    for (&pos, &tree) in wood {
        for leaf in Rect::around(pos, 1, 1).positions().filter(|&near| is_leaf(near)) {
            *counts.entry((tree, turn.block_at(leaf))).or_default() += 1;
        }
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|(_, count)| *count);
    counts.into_iter().map(|(leaves, _)| leaves).collect()
}

/// Each tile goes to the nearest tree that `passes` through it; at a tie, to the first.
fn spread(trees: &mut BTreeMap<TilePos, usize>, passes: impl Fn(usize, TilePos) -> bool) {
    let mut queue: VecDeque<(TilePos, usize)> = trees.iter().map(|(&pos, &tree)| (pos, tree)).collect();
    queue.make_contiguous().sort_by_key(|&(_, tree)| tree);
    while let Some((pos, tree)) = queue.pop_front() {
        for near in Rect::around(pos, 1, 1).positions().filter(|&near| passes(tree, near)) {
            trees.entry(near).or_insert_with(|| {
                queue.push_back((near, tree));
                tree
            });
        }
    }
}
