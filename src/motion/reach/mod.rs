//! Where the player can get to without mining or placing.

mod manoeuvre;
mod route;
mod survey;
#[cfg(test)]
mod tests;

use std::collections::{BTreeSet, VecDeque};

use manoeuvre::Manoeuvre;
pub(crate) use manoeuvre::resting_at;
pub(crate) use survey::{Survey, heart_of};

use super::{Stance, Walker};
use crate::world::{Grid, Rect, TilePos, World};

/// Whatever is found is really there; efforts differ in what they may miss.
#[derive(Clone, Copy)]
pub(crate) enum Effort<'a> {
    /// Jumps only where walking ends, and from these places.
    Quick(&'a BTreeSet<TilePos>),
    /// Tries every jump from every place.
    Thorough,
}

/// The places to stand, hang or float that can be reached from a start, and the ways between them.
pub(crate) struct Reach {
    area: Rect,
    /// For each tile of the area, one more than its index in `places`, or 0.
    numbers: Grid<u32>,
    /// The start is the first.
    places: Vec<TilePos>,
    /// To and from, as indices and in order. A drop is a way in one direction only.
    ways: Vec<(u32, u32)>,
}

impl Reach {
    /// No way leads out of `area`. It is empty if `start` is no place to rest.
    pub fn explore(world: &World, start: TilePos, area: Rect, effort: Effort) -> Self {
        Self::explore_until(world, start, area, effort, || false)
    }

    /// Once `is_cancelled`, it returns what it has found so far.
    pub fn explore_until(
        world: &World,
        start: TilePos,
        area: Rect,
        effort: Effort,
        is_cancelled: impl Fn() -> bool,
    ) -> Self {
        let mut reach = Self {
            area,
            numbers: Grid::filled(area.width, area.height, 0),
            places: Vec::new(),
            ways: Vec::new(),
        };
        if resting_at(world, start).is_some() {
            reach.add(start);
        }
        let (mut from, mut ends) = (0, Vec::new());
        while let Some(walker) = reach.places.get(from as usize).and_then(|&place| resting_at(world, place))
            && !is_cancelled()
        {
            find_ends(world, walker, effort, &mut ends);
            for end in ends.drain(..) {
                let way = reach.add(end).map(|to| (to, from));
                reach.ways.extend(way);
            }
            from += 1;
        }
        reach.ways.sort_unstable();
        reach
    }

    pub fn places(&self) -> &[TilePos] {
        &self.places
    }

    /// The index of `tile` in [`Reach::places`].
    pub fn find(&self, tile: TilePos) -> Option<usize> {
        self.numbers.get(tile.offset(-self.area.x, -self.area.y))?.checked_sub(1).map(|index| index as usize)
    }

    /// For each place, how many manoeuvres it is from `goal`; `None` where no way leads there.
    pub fn steps_to(&self, goal: TilePos) -> Vec<Option<u32>> {
        let mut steps = vec![None; self.places.len()];
        let mut queue: VecDeque<(usize, u32)> = self.find(goal).map(|index| (index, 0)).into_iter().collect();
        while let Some((place, count)) = queue.pop_front() {
            if steps[place].is_none() {
                steps[place] = Some(count);
                queue.extend(self.ways_into(place).map(|from| (from, count + 1)));
            }
        }
        steps
    }

    /// The places from which one manoeuvre leads to this one, all by index.
    fn ways_into(&self, place: usize) -> impl Iterator<Item = usize> + use<'_> {
        let ways = self.ways[self.ways.partition_point(|&(to, _)| (to as usize) < place)..].iter();
        ways.take_while(move |&&(to, _)| to as usize == place).map(|&(_, from)| from as usize)
    }

    fn add(&mut self, tile: TilePos) -> Option<u32> {
        self.area.contains(tile).then_some(())?;
        let number = &mut self.numbers[tile.offset(-self.area.x, -self.area.y)];
        if *number == 0 {
            self.places.push(tile);
            *number = self.places.len() as u32;
        }
        Some(*number - 1)
    }
}

/// The nearest place to stand, hang or float, if one is close by.
pub(crate) fn resting_place_near(world: &World, near: TilePos) -> Option<TilePos> {
    const REACH: i32 = 100;
    let tiles = Rect::around(near, REACH, REACH).intersection(world.bounds()).positions();
    tiles
        .filter(|&tile| resting_at(world, tile).is_some())
        .min_by_key(|tile| (tile.x - near.x).pow(2) + (tile.y - near.y).pow(2))
}

/// Adds where each manoeuvre takes `walker`. Only a step to a like place next door is taken on trust.
fn find_ends(world: &World, walker: Walker, effort: Effort, ends: &mut Vec<TilePos>) {
    let (here, stance) = (walker.body.feet_tile(), walker.stance);
    let trace = |manoeuvre: Manoeuvre, ends: &mut Vec<TilePos>| {
        let end = manoeuvre.trace(world, walker, |end| end == here || ends.contains(&end));
        ends.extend(end);
    };
    // A swimmer drifts, so nothing is taken on trust near what hurts it or what it would catch hold of.
    let is_calm = stance != Stance::Swimming
        || !Rect::around(here, 1, 3).positions().any(|tile| world.is_harmful(tile) || world.is_ladder(tile));
    let stance_at = |tile: TilePos| resting_at(world, tile).map(|walker| walker.stance);
    let is_thorough = !matches!(effort, Effort::Quick(places) if !places.contains(&here));

    for (manoeuvre, next) in [(Manoeuvre::Rise, here.above()), (Manoeuvre::Sink, here.below())] {
        let is_ladder = world.is_ladder(here) && world.is_ladder(next) && stance != Stance::Swimming;
        match stance_at(next) {
            Some(Stance::Swimming) if stance == Stance::Swimming && is_calm => ends.push(next),
            Some(Stance::Climbing) if is_ladder => ends.push(next),
            _ if manoeuvre == Manoeuvre::Rise && !world.is_ladder(here) && is_calm => {}
            _ if !world.is_solid(next) => trace(manoeuvre, ends),
            _ => {}
        }
    }
    let is_submerged = stance == Stance::Swimming && stance_at(here.above()) == Some(Stance::Swimming);
    for way in [-1, 1] {
        let next = here.offset(way, 0);
        let is_level = stance != Stance::Climbing && stance_at(next) == Some(stance) && is_calm;
        let is_sheer = (0..5).all(|up| world.is_solid(next.offset(0, -up)));
        let has_ledge = || (-1..=1).any(|dy| stance_at(next.offset(0, dy)).is_some());
        if is_level {
            ends.push(next);
        } else if !is_sheer && (is_thorough || stance != Stance::Climbing || has_ledge()) {
            trace(Manoeuvre::Stride(way), ends);
        }
        if is_submerged || is_sheer {
            continue;
        } else if is_thorough {
            Manoeuvre::leaps(way).for_each(|leap| trace(leap, ends));
        } else if stance != Stance::Climbing && !world.is_ladder(next) {
            // It goes on at about this height by the shortest jump that has somewhere to land.
            let goes_on = |ends: &[TilePos]| {
                ends.iter().any(|end| (end.x - here.x).signum() == way && end.y <= here.y + 1)
            };
            let has_landing =
                |leap: &Manoeuvre| (-3..=1).any(|dy| stance_at(leap.goal(here).offset(0, dy)).is_some());
            for leap in Manoeuvre::leaps(way) {
                if !goes_on(ends) && has_landing(&leap) {
                    trace(leap, ends);
                }
            }
        }
    }
    if is_thorough && !is_submerged {
        trace(Manoeuvre::Leap { columns: 0, wait: 0 }, ends);
    }
}
