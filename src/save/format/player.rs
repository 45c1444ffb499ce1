//! The section for the player.

use serde::{Deserialize, Serialize};

use super::container::Tag;
use super::record::Record;
use crate::content::BlockId;
use crate::motion::{Facing, Stance, TILE, Vector};
use crate::sim::{HOTBAR_SLOTS, Health, Player};
use crate::world::World;

/// A stance is stored as its place in this list.
const STANCES: [Stance; 5] =
    [Stance::Grounded, Stance::Airborne, Stance::Climbing, Stance::Swimming, Stance::Flying];

#[derive(Serialize, Deserialize)]
pub(super) struct StoredPlayer {
    feet: [i32; 2],
    velocity: [i32; 2],
    stance: u8,
    faces_left: bool,
    footing_left: u8,
    jump_wish_left: u8,
    jump_was_held: bool,
    rising: bool,
    health: u16,
    hotbar: [u8; 10],
    selected: u8,
}

impl Record for StoredPlayer {
    const TAG: Tag = *b"PLYR";
}

impl StoredPlayer {
    pub fn of(Player { walker, hands, health }: Player) -> Self {
        Self {
            feet: [walker.body.feet.x, walker.body.feet.y],
            velocity: [walker.body.velocity.x, walker.body.velocity.y],
            stance: STANCES.iter().position(|stance| *stance == walker.stance).unwrap_or(0) as u8,
            faces_left: walker.facing == Facing::Left,
            footing_left: walker.footing_left,
            jump_wish_left: walker.jump_wish_left,
            jump_was_held: walker.jump_was_held,
            rising: walker.rising,
            health: health.0,
            hotbar: hands.hotbar.map(|block| block.0),
            selected: hands.selected,
        }
    }

    /// `ids` gives the world's block for each id of the file. `None` if the player cannot be so.
    pub fn restore(self, world: &World, ids: &[BlockId]) -> Option<Player> {
        let mut player = Player::at(world.spawn);
        let Player { walker, hands, health } = &mut player;
        let [feet, velocity] = [self.feet, self.velocity].map(|[x, y]| Vector { x, y });
        let is_sane = world.bounds().grown(1).contains(feet.tile())
            && self.velocity.iter().all(|speed| (-4 * TILE..4 * TILE).contains(speed))
            && usize::from(self.selected) < HOTBAR_SLOTS;
        is_sane.then_some(())?;

        (walker.body.feet, walker.body.velocity) = (feet, velocity);
        walker.stance = *STANCES.get(usize::from(self.stance))?;
        walker.facing = if self.faces_left { Facing::Left } else { Facing::Right };
        (walker.footing_left, walker.jump_wish_left) = (self.footing_left, self.jump_wish_left);
        (walker.jump_was_held, walker.rising) = (self.jump_was_held, self.rising);
        // A block that has become solid since the save must not hold the player fast.
        if !walker.body.fits(world) {
            walker.stance = Stance::Flying;
        }
        *health = Health(self.health);
        hands.selected = self.selected;
        for (slot, id) in hands.hotbar.iter_mut().zip(self.hotbar) {
            *slot = *ids.get(usize::from(id))?;
        }
        Some(player)
    }
}
