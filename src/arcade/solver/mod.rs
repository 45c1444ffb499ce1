//! Finds keys that win a challenge unhurt, by playing it: a best-first search over copies of the attempt.

mod field;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::{Attempt, Happening, Journal, Outcome, Will};
use crate::motion::{Stance, Steering, TILE, Walker};
use crate::world::{TilePos, World};
use field::Field;

/// Keys are held this long, or until the tile that they dig or push gives way.
const MOVE_TICKS: u32 = 6;
const LONGEST_MOVE: u32 = 30;
/// How much more a tick still to go counts than one that is spent. It trades the best route for a quick search.
const GREED: u32 = 4;
/// What a change of keys costs, in ticks. It keeps the route from hopping for no reason.
const FUSS: u32 = 2;
/// A situation is tried again at another moment, since enemies will have moved: how long a moment is, what each
/// further one costs, and how many there are at most.
const MOMENT: u32 = 12;
const REPEAT: u32 = 20;
const MOST_REPEATS: u32 = 20;
/// The search gives up after so many states, and one more for each tick that the field expects.
const LEAST_PATIENCE: u32 = 4000;

#[derive(Clone)]
struct State {
    walker: Walker,
    attempt: Attempt,
}

/// States that are alike, but for where the enemies are.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Situation {
    half_tiles: [i32; 2],
    heading: [i32; 2],
    holds_jump: bool,
    dug: u16,
}

struct Node {
    /// With the keys that led here from it, and for how long.
    parent: Option<(usize, Steering, u32)>,
    /// Ticks, and fuss.
    cost: u32,
    /// Dropped once it has been tried.
    state: Option<Box<State>>,
}

struct Search<'a> {
    world: &'a mut World,
    /// The changes that the world shows now.
    shown: Journal,
    field: Field,
    nodes: Vec<Node>,
    /// A node's priority, the repeats that this allows for, and its index.
    open: BinaryHeap<Reverse<(u32, u32, usize)>>,
    /// The moments at which each has been tried.
    tried: BTreeMap<Situation, Vec<u32>>,
    told: Vec<Happening>,
}

/// The keys for each tick. `world` must be as it was made, and is left so. `None` if it is no challenge, or none were found.
pub(crate) fn solve(world: &mut World) -> Option<Vec<Steering>> {
    let attempt = Attempt::at(world.challenge.as_ref()?, world.spawn);
    let (field, walker) = (Field::towards(world, attempt.objective), Walker::standing_on(world.spawn));
    let patience = LEAST_PATIENCE + field.at(&walker.body)?;
    let mut search = Search {
        world,
        shown: Journal::default(),
        field,
        nodes: vec![Node { parent: None, cost: 0, state: Some(Box::new(State { walker, attempt })) }],
        open: BinaryHeap::from([Reverse((0, 0, 0))]),
        tried: BTreeMap::new(),
        told: Vec::new(),
    };
    let winner = (0..patience).map_while(|_| search.try_the_next()).flatten().next();
    search.shown.undo(search.world);
    Some(search.keys_to(winner?))
}

impl State {
    fn situation(&self) -> Situation {
        let Walker { body, jump_was_held, .. } = self.walker;
        Situation {
            half_tiles: [body.feet.x, body.feet.y].map(|units| units / (TILE / 2)),
            heading: [body.velocity.x / (TILE / 10), body.velocity.y.signum()],
            holds_jump: jump_was_held,
            dug: self.attempt.dug,
        }
    }

    fn moves(&self, world: &World) -> impl Iterator<Item = Steering> + use<> {
        let (swims, feet) = (self.walker.stance == Stance::Swimming, self.walker.body.feet_tile());
        let is_by_a_ladder =
            [feet, feet.above(), feet.below()].into_iter().any(|tile: TilePos| world.is_ladder(tile));
        let keys = |across: i32, downward: i32, jump: bool| Steering {
            left: across < 0,
            right: across > 0,
            up: downward < 0,
            down: downward > 0,
            jump,
        };
        let in_water =
            [1, -1, 0].into_iter().flat_map(move |across| [0, 1, -1].map(|down| keys(across, down, false)));
        let on_land =
            [1, -1, 0].into_iter().flat_map(move |across| [false, true].map(|jump| keys(across, 0, jump)));
        let on_land = on_land.chain([keys(0, 1, false)]).chain(is_by_a_ladder.then(|| keys(0, -1, false)));
        in_water.filter(move |_| swims).chain(on_land.filter(move |_| !swims))
    }
}

impl Search<'_> {
    /// Tries every move from the most promising state. `None` when none is left, and else the node that won, if one did.
    fn try_the_next(&mut self) -> Option<Option<usize>> {
        let (index, state) = self.most_promising()?;
        let held = self.nodes[index].parent.map(|(_, keys, _)| keys);
        let mut reached: Vec<Walker> = Vec::new();
        for keys in state.moves(self.world) {
            let (next, ticks) = self.play(&state, keys);
            let has_won = next.attempt.outcome == Some(Outcome::Won);
            let is_new = !reached.contains(&next.walker) || next.attempt.dug > state.attempt.dug;
            let is_unhurt = next.attempt.safe == 0 && next.attempt.deaths == 0;
            let Some(left) = self.field.at(&next.walker.body).filter(|_| is_unhurt && is_new) else {
                continue;
            };
            reached.push(next.walker);
            let cost = self.nodes[index].cost
                + ticks
                + FUSS * (u32::from(held != Some(keys)) + u32::from(keys.jump));
            self.open.push(Reverse((cost + GREED * left, 0, self.nodes.len())));
            self.nodes.push(Node { parent: Some((index, keys, ticks)), cost, state: Some(Box::new(next)) });
            if has_won {
                return Some(Some(self.nodes.len() - 1));
            }
        }
        Some(None)
    }

    fn most_promising(&mut self) -> Option<(usize, Box<State>)> {
        while let Some(Reverse((priority, allowed_for, index))) = self.open.pop() {
            let state = self.nodes[index].state.take()?;
            let moment = if state.attempt.actors.is_empty() { 0 } else { state.attempt.ticks / MOMENT };
            let moments = self.tried.entry(state.situation()).or_default();
            let repeats = moments.len() as u32;
            if moments.contains(&moment) || repeats >= MOST_REPEATS {
                continue;
            } else if repeats == allowed_for {
                moments.push(moment);
                return Some((index, state));
            }
            self.open.push(Reverse((priority + REPEAT * (repeats - allowed_for), repeats, index)));
            self.nodes[index].state = Some(state);
        }
        None
    }

    /// Returns the state after one move, and its ticks.
    fn play(&mut self, from: &State, steering: Steering) -> (State, u32) {
        if self.shown != from.attempt.journal {
            self.shown.undo(self.world);
            from.attempt.journal.redo(self.world);
        }
        let (mut state, mut ticks) = (from.clone(), 0);
        while ticks < MOVE_TICKS || (state.attempt.labour.is_some() && ticks < LONGEST_MOVE) {
            state.attempt.step(self.world, &mut state.walker, Will { steering, aim: None }, &mut self.told);
            ticks += 1;
        }
        self.told.clear();
        self.shown.0.clone_from(&state.attempt.journal.0);
        (state, ticks)
    }

    fn keys_to(&self, node: usize) -> Vec<Steering> {
        let moves = std::iter::successors(self.nodes[node].parent, |&(parent, ..)| self.nodes[parent].parent);
        let mut keys: Vec<Steering> =
            moves.flat_map(|(_, keys, ticks)| std::iter::repeat_n(keys, ticks as usize)).collect();
        keys.reverse();
        keys
    }
}
