//! Turns a way through a [`Reach`] into keys.

use super::{Manoeuvre, Reach};
use crate::motion::{Steering, Walker};
use crate::world::{TilePos, World};

impl Reach {
    /// The keys for each tick that take `walker` to `goal`. They are found by running the controller from
    /// the very state in which each manoeuvre leaves it, so the game does exactly the same with them.
    pub fn route(&self, world: &World, mut walker: Walker, goal: TilePos) -> Option<Vec<Steering>> {
        /// A walker rests a hair off the middle of a tile, so now and then a manoeuvre ends elsewhere.
        const MOST_DETOURS: usize = 200;
        let steps = self.steps_to(goal);
        let steps_from = |walker: &Walker| steps[self.find(walker.body.feet_tile())?];
        let (mut keys, mut detours) = (Vec::new(), Vec::new());
        while let Some(left) = Some(steps_from(&walker)?).filter(|&left| left > 0) {
            let attempt = |manoeuvre: Manoeuvre| {
                let mut keys = Vec::new();
                let end = manoeuvre.perform(world, walker, |steering| keys.push(steering))?;
                Some((steps_from(&end)?, manoeuvre, end, keys))
            };
            let gains = |(after, manoeuvre, ..): &(u32, Manoeuvre, Walker, Vec<Steering>)| match manoeuvre {
                Manoeuvre::Stride(columns) => after + columns.unsigned_abs() <= left,
                _ => *after < left,
            };
            let (_, _, end, more) = repertoire().filter_map(attempt).find(gains).or_else(|| {
                let untried = repertoire()
                    .filter_map(attempt)
                    .filter(|(_, _, end, _)| *end != walker && !detours.contains(end));
                let detour =
                    untried.min_by_key(|(after, ..)| *after).filter(|_| detours.len() < MOST_DETOURS)?;
                detours.push(detour.2);
                Some(detour)
            })?;
            walker = end;
            keys.extend(more);
        }
        Some(keys)
    }
}

/// The cheapest first, but for long strides, which spare stopping on every tile.
fn repertoire() -> impl Iterator<Item = Manoeuvre> {
    let strides = [6, -6, 1, -1].map(Manoeuvre::Stride);
    let leaps =
        Manoeuvre::leaps(-1).chain(Manoeuvre::leaps(1)).chain([Manoeuvre::Leap { columns: 0, wait: 0 }]);
    [Manoeuvre::Rise, Manoeuvre::Sink].into_iter().chain(strides).chain(leaps)
}
