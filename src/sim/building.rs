//! Mining and placing while the player explores: any block, at once.

use super::{Event, Game, HOTBAR_SLOTS, Hands, Input, Refusal, Unrest, colony, flow};
use crate::content::BlockId;
use crate::motion::{Stance, Walker};
use crate::world::{Fluid, Liquid, Tile, TilePos, World};

/// How far from the player's middle a tile can be worked on, in tiles.
const REACH: i32 = 24;

pub(super) fn choose_slot(game: &mut Game, input: &Input) {
    let Ok(hands) = game.entities.query_one_mut::<&mut Hands>(game.player) else { return };
    if let Some(slot) = input.select.filter(|&slot| usize::from(slot) < HOTBAR_SLOTS) {
        hands.selected = slot;
    }
}

pub(super) fn pick_block(game: &mut Game, input: &Input) {
    let Ok(hands) = game.entities.query_one_mut::<&mut Hands>(game.player) else { return };
    if let Some(block) =
        input.pick.filter(|&block| block != BlockId::AIR && game.world.blocks.contains(block))
    {
        hands.hotbar[usize::from(hands.selected)] = block;
        game.events.push(Event::Picked);
    }
}

pub(super) fn mine_and_place(game: &mut Game, input: &Input) {
    let outcome = match (input.mine, input.place) {
        (Some(at), _) => game.check_mining(at).map(|block| mine(game, at, block)),
        (None, Some(at)) => {
            game.check_placing(at).map(|block| place(&mut game.world, &mut game.unrest, at, block))
        }
        (None, None) => return,
    };
    game.events.push(outcome.unwrap_or_else(Event::Refused));
}

fn mine(game: &mut Game, at: TilePos, block: BlockId) -> Event {
    let old = game.world.tile(at).unwrap_or_default();
    let new = if Fluid::of_block(block).is_some() {
        Tile { liquid: Liquid::NONE, ..old }
    } else {
        Tile { block: BlockId::AIR, ..old }
    };
    game.world.set_tile(at, new);
    game.unrest.disturb(&game.world, at);
    Event::Mined { at, block }
}

pub(super) fn place(world: &mut World, unrest: &mut Unrest, at: TilePos, block: BlockId) -> Event {
    let displaced = world.blocks[block].is_solid().then(|| flow::make_room(world, at)).flatten();
    world.set_block(at, block);
    world.burrows.built.extend(world.is_solid(at).then_some(at));
    for (pos, liquid) in displaced.unwrap_or_default() {
        unrest.pour(world, pos, liquid);
    }
    unrest.disturb(world, at);
    Event::Placed { at, block }
}

impl Game {
    /// Stamps tiles as [`World::lay`] does. Returns what was there, for [`Game::restore`].
    pub(crate) fn lay(
        &mut self,
        tiles: impl Iterator<Item = (TilePos, BlockId, Option<BlockId>)>,
    ) -> Vec<(TilePos, Tile)> {
        let mut covered = Vec::new();
        for (pos, block, wall) in tiles {
            covered.extend(self.world.tile(pos).map(|old| (pos, old)));
            self.world.lay(pos, block, wall);
        }
        self.settle_after(&covered);
        covered
    }

    pub(crate) fn restore(&mut self, covered: Vec<(TilePos, Tile)>) {
        covered.iter().rev().for_each(|&(pos, tile)| self.world.set_tile(pos, tile));
        self.settle_after(&covered);
    }

    /// Wakes the liquids, and lets a player who is now in rock fly out of it.
    fn settle_after(&mut self, changed: &[(TilePos, Tile)]) {
        changed.iter().for_each(|&(pos, _)| self.unrest.disturb(&self.world, pos));
        if let Some(walker) = self
            .entities
            .query_one_mut::<&mut Walker>(self.player)
            .ok()
            .filter(|walker| !walker.body.fits(&self.world))
        {
            walker.stance = Stance::Flying;
        }
    }

    /// What mining `at` would take: the block, or where there is none, the liquid.
    pub(crate) fn check_mining(&self, at: TilePos) -> Result<BlockId, Refusal> {
        let tile = self.tile_in_reach(at)?;
        match tile.block {
            BlockId::AIR => tile.liquid.fluid().map(Fluid::block).ok_or(Refusal::NothingToMine),
            block => Ok(block),
        }
    }

    /// What placing on `at` would put there.
    pub(crate) fn check_placing(&self, at: TilePos) -> Result<BlockId, Refusal> {
        let tile = self.tile_in_reach(at)?;
        let block = self.player().hands.held();
        let is_taken = |fluid: Fluid| {
            tile.liquid == Liquid::full(fluid) || tile.liquid.fluid().is_some_and(|held| held != fluid)
        };
        let has_no_room = Fluid::of_block(block).is_some_and(is_taken);
        let has_body =
            || self.entities.query::<&Walker>().iter().any(|walker| walker.body.tiles().contains(at));
        if tile.block != BlockId::AIR || has_no_room {
            Err(Refusal::Occupied)
        } else if self.world.blocks[block].is_solid() && has_body() {
            Err(Refusal::BodyInTheWay)
        } else if self.world.blocks[block].is_solid() && flow::make_room(&self.world, at).is_none() {
            Err(Refusal::NowhereToFlow)
        } else {
            colony::check_placing(&self.world, at, block).map(|()| block)
        }
    }

    fn tile_in_reach(&self, at: TilePos) -> Result<Tile, Refusal> {
        let from = self.player().walker.body.middle().tile();
        let tile = self.world.tile(at).ok_or(Refusal::OutOfReach)?;
        if (at.x - from.x).pow(2) + (at.y - from.y).pow(2) <= REACH * REACH {
            Ok(tile)
        } else {
            Err(Refusal::OutOfReach)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mine_at(x: i32, y: i32) -> Input {
        Input { mine: Some(TilePos::new(x, y)), ..Input::default() }
    }

    fn place_at(x: i32, y: i32) -> Input {
        Input { select: Some(1), place: Some(TilePos::new(x, y)), ..Input::default() }
    }

    #[test]
    fn a_block_is_mined_and_another_placed() {
        let mut game = Game::new(World::sketch("... @.# ###"));
        game.tick(&mine_at(2, 1));
        assert_eq!(game.events(), [Event::Mined { at: TilePos::new(2, 1), block: BlockId::STONE }]);
        game.tick(&place_at(1, 0));
        assert_eq!(game.world().drawing(), ".#. ... ###");
    }

    #[test]
    fn each_refusal_changes_nothing_and_has_its_reason() {
        let floor = "#".repeat(40);
        let mut game = Game::new(World::sketch(&format!(".{0} @{0} {floor}", ".".repeat(39))));
        let before = game.world().drawing();
        for (input, refusal) in [
            (place_at(0, 0), Refusal::BodyInTheWay),
            (place_at(1, 2), Refusal::Occupied),
            (mine_at(1, 1), Refusal::NothingToMine),
            (mine_at(39, 2), Refusal::OutOfReach),
            (mine_at(i32::MIN, i32::MAX), Refusal::OutOfReach),
        ] {
            game.tick(&input);
            assert_eq!(game.events(), [Event::Refused(refusal)]);
        }
        assert_eq!(game.world().drawing(), before);
    }
}
