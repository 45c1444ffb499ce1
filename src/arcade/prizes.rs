//! Treasure, and the blocks that hold gifts.

use super::{Happening, Turn};
use crate::content::BlockId;
use crate::motion::Body;
use crate::world::TilePos;

/// In coins.
const JEWEL_WORTH: u16 = 5;
const MOST_LIVES: u8 = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Boon {
    /// It takes one hit.
    Shield,
    Sling,
    Life,
}

const BOONS: [Boon; 5] = [Boon::Shield, Boon::Shield, Boon::Sling, Boon::Sling, Boon::Life];

impl Turn<'_> {
    pub(super) fn take_treasure(&mut self) {
        let props = self.world.blocks.props;
        for at in self.walker.body.tiles().positions() {
            let block = self.block(at);
            if block == props.coin || block == props.jewel {
                let worth = if block == props.jewel { JEWEL_WORTH } else { 1 };
                self.attempt.treasure = self.attempt.treasure.saturating_add(worth);
                self.set_block(at, BlockId::AIR);
                self.told.push(Happening::Took { at, block });
            }
        }
    }

    /// A gift opens when a jump ends against it. `before` is the player's body as this tick began.
    pub(super) fn bump_gift(&mut self, before: &Body) {
        let (body, props) = (self.walker.body, self.world.blocks.props);
        if before.velocity.y >= 0 || body.velocity.y != 0 {
            return;
        }
        let mut overhead = body.tiles().columns().map(|x| TilePos::new(x, body.tiles().y - 1));
        let Some(at) = overhead.find(|&at| self.block(at) == props.gift) else { return };
        let boon = BOONS[self.world.origin.seed.dice().stream("gifts").bits(at) as usize % BOONS.len()];
        match boon {
            Boon::Shield => self.attempt.has_shield = true,
            Boon::Sling => self.attempt.has_sling = true,
            Boon::Life => self.attempt.lives = self.attempt.lives.saturating_add(1).min(MOST_LIVES),
        }
        self.set_block(at, props.spent_gift);
        self.told.push(Happening::Gifted { at, boon });
    }
}
