//! A crowded scene, for the benchmark.

use rand::RngExt;

use super::{Enemy, Pickup, Stack, Turn, pickups};
use crate::content::rules::{EnemyId, Gait};
use crate::motion::Vector;
use crate::sim::{Game, Health};
use crate::world::{Rect, TilePos};

impl Game {
    /// Heals the player, and adds common enemies and dropped items in the open tiles of the view until there are so
    /// many. Returns how many there are. It is no part of the stable interface.
    #[doc(hidden)]
    pub fn crowd_with(&mut self, enemies: usize, items: usize) -> [usize; 2] {
        let counts = |game: &Game| [game.all::<Enemy>().count(), game.all::<Pickup>().count()];
        let [first_enemy, first_item] = counts(self);
        Turn::take(self, |turn| {
            let (rules, mut rng) = (turn.rules, turn.dice("crowd").rng());
            let is_open =
                |pos: &TilePos| Rect::around(*pos, 1, 1).positions().all(|pos| !turn.world.is_solid(pos));
            let view = Rect::around(turn.middle().tile(), 30, 17).intersection(turn.world.bounds());
            let open: Vec<TilePos> = view.positions().filter(is_open).collect();
            let mut places = std::iter::from_fn(|| open.get(rng.random_range(0..open.len().max(1))).copied());
            let kinds = (0..rules.enemies.len()).filter(|&kind| rules.enemies[kind].gait != Gait::Guardian);
            for (kind, at) in kinds.cycle().take(enemies).skip(first_enemy).zip(&mut places) {
                let (body, enemy) = Enemy::new(EnemyId(kind), rules, Vector::floor_of(at));
                turn.spawn(body, enemy);
            }
            for (recipe, at) in rules.recipes.iter().cycle().take(items).skip(first_item).zip(places) {
                pickups::drop_at(turn, at, Stack::of(recipe.makes, 1));
            }
            turn.health = Health::FULL;
        });
        counts(self)
    }
}
