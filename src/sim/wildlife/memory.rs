//! The places that a creature remembers, each for a while.

use crate::world::TilePos;

const MOST_OF_A_TOPIC: usize = 5;
/// A place within this many tiles of a remembered one is the same.
const SAME_PLACE: i32 = 2;
/// How many tiles further it would go to stay clear of a danger right beside its goal.
const DREAD: i32 = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Topic {
    Food,
    Water,
    Danger,
    /// It found no way there.
    OutOfReach,
}

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) struct Recollection {
    pub topic: Topic,
    pub at: TilePos,
    pub beats_left: u16,
}

#[derive(Clone, Debug, Default, PartialEq, Hash)]
pub(crate) struct Memory(pub Vec<Recollection>);

impl Memory {
    /// If it knows as many such places as it can, the one that is nearest to being forgotten makes room.
    pub(super) fn note(&mut self, topic: Topic, at: TilePos, beats: u16) {
        self.forget(topic, |known| known.distance(at) <= SAME_PLACE);
        if self.recall(topic).count() >= MOST_OF_A_TOPIC {
            let faintest =
                self.0.iter().filter(|known| known.topic == topic).min_by_key(|known| known.beats_left);
            let faintest = faintest.map(|known| known.at);
            self.forget(topic, |known| Some(known) == faintest);
        }
        self.0.push(Recollection { topic, at, beats_left: beats });
    }

    pub(super) fn forget(&mut self, topic: Topic, is_gone: impl Fn(TilePos) -> bool) {
        self.0.retain(|known| known.topic != topic || !is_gone(known.at));
    }

    pub(super) fn fade(&mut self) {
        self.0.retain_mut(|known| {
            known.beats_left.checked_sub(1).map(|left| known.beats_left = left).is_some()
        });
    }

    pub(super) fn is_out_of_reach(&self, at: TilePos) -> bool {
        self.recall(Topic::OutOfReach).any(|known| known.distance(at) <= 2 * SAME_PLACE)
    }

    /// In tiles of detour.
    pub(super) fn dread_at(&self, at: TilePos) -> i32 {
        self.recall(Topic::Danger).map(|danger| DREAD / (1 + danger.distance(at) / 3)).sum()
    }

    /// The nearest if it is desperate, and else the best by distance and danger.
    pub(super) fn best(&self, topic: Topic, here: TilePos, is_desperate: bool) -> Option<TilePos> {
        let cost = |at: &TilePos| at.distance(here) + if is_desperate { 0 } else { self.dread_at(*at) };
        self.recall(topic).filter(|&at| !self.is_out_of_reach(at)).min_by_key(cost)
    }

    fn recall(&self, topic: Topic) -> impl Iterator<Item = TilePos> {
        self.0.iter().filter(move |known| known.topic == topic).map(|known| known.at)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_keeps_five_places_shuns_danger_and_forgets() {
        let (mut memory, at) = (Memory::default(), |x| TilePos::new(x, 0));
        (1..=6).for_each(|place| memory.note(Topic::Water, at(10 * place), place as u16));
        assert_eq!(memory.best(Topic::Water, at(0), false), Some(at(20)));
        memory.note(Topic::Danger, at(19), 9);
        assert_eq!(
            [false, true].map(|is_desperate| memory.best(Topic::Water, at(0), is_desperate)),
            [30, 20].map(|x| Some(at(x)))
        );
        (0..7).for_each(|_| memory.fade());
        assert_eq!(memory.best(Topic::Water, at(0), true), None);
    }
}
