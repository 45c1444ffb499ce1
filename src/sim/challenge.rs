//! Plays a challenge by the rules of `arcade`.

use super::{Event, Game, Input, movement};
use crate::arcade::{self, Attempt, Happening, Will};
use crate::motion::Walker;

pub(super) fn tick(game: &mut Game, input: &Input) {
    let Game { world, entities, events, attempt: Some(attempt), .. } = game else { return };
    let Ok(walker) = entities.query_one_mut::<&mut Walker>(game.player) else { return };
    if let Some(fresh) =
        world.challenge.as_ref().filter(|_| input.retry).map(|level| Attempt::at(level, world.spawn))
    {
        std::mem::replace(&mut **attempt, fresh).journal.undo(world);
        *walker = Walker::standing_on(world.spawn);
        return events.push(Event::Returned);
    }
    let (before, mut told) = (walker.body, Vec::new());
    let stride = attempt.step(world, walker, Will { steering: input.steering(), aim: input.mine }, &mut told);
    events.extend(movement::events_of(stride, [before, walker.body], world));
    events.extend(told.into_iter().map(|happening| match happening {
        Happening::Dug { at, block } => Event::Mined { at, block },
        Happening::Returned => Event::Returned,
        other => Event::Challenge(other),
    }));
}

impl Game {
    /// Inputs, one for each tick, that start this world's challenge afresh and win it.
    ///
    /// `None` if the world is no challenge, or if the blocks that it was made with have been changed so that it cannot be won.
    pub fn solution(&self) -> Option<Vec<Input>> {
        let journal = &self.attempt()?.journal;
        let mut world = self.world.clone();
        journal.undo(&mut world);
        let keys = arcade::solve(&mut world)?.into_iter().map(Input::of);
        Some(std::iter::once(Input { retry: true, ..Input::default() }).chain(keys).collect())
    }

    /// `None` unless the world is a challenge.
    pub(crate) fn attempt(&self) -> Option<&Attempt> {
        self.attempt.as_deref()
    }

    pub(crate) fn resume_attempt(&mut self, attempt: Attempt) {
        self.attempt = Some(Box::new(attempt));
    }
}
