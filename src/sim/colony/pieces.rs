//! Queens, workers, kernels and cobs are put down like blocks, and come alive in the same tick.

use super::{Ant, Swarm, crawling};
use crate::content::{BlockId, Piece};
use crate::sim::{Event, Game, Input, Refusal};
use crate::world::colony::{Antland, Cob, Colony, Load, Nest};
use crate::world::{TilePos, World};

const KERNELS_A_COB: u8 = 20;
const MOST_COBS: usize = 200;
/// The least distance between the mouths of two colonies, in tiles.
const ELBOW_ROOM: i32 = 2 * Colony::YARD;

/// Any other block passes.
pub(in crate::sim) fn check_placing(world: &World, at: TilePos, block: BlockId) -> Result<(), Refusal> {
    let (land, Some(piece)) = (&world.antland, world.blocks.piece(block)) else { return Ok(()) };
    let host = land.colony_near(at, Nest::REACH).map(|id| &land[id]);
    match piece {
        Piece::Queen if land.colony_near(at, ELBOW_ROOM).is_some() => Err(Refusal::ColonyNear),
        Piece::Queen if land.colonies.len() >= Antland::MOST_COLONIES => Err(Refusal::TooManyAnts),
        Piece::Queen | Piece::Cob if !world.is_solid(at.below()) => Err(Refusal::NeedsFloor),
        Piece::Worker if host.is_none() => Err(Refusal::NoColonyNear),
        Piece::Worker if host.is_some_and(|host| usize::from(host.workers) + 1 >= host.most_ants()) => {
            Err(Refusal::TooManyAnts)
        }
        Piece::Cob if land.cobs.contains_key(&at) || land.cobs.len() >= MOST_COBS => Err(Refusal::Occupied),
        Piece::Kernel
            if land.items.values().any(|item| item.at == at) || land.items.len() >= Antland::MOST_ITEMS =>
        {
            Err(Refusal::Occupied)
        }
        _ => Ok(()),
    }
}

pub(in crate::sim) fn put_and_take(game: &mut Game, input: &Input) {
    let placed = game.events.iter().find_map(|event| match *event {
        Event::Placed { at, block } => Some((at, game.world.blocks.piece(block)?)),
        _ => None,
    });
    if let Some((at, piece)) = placed {
        game.world.set_block(at, BlockId::AIR);
        Swarm::visit(game, |swarm| put(swarm, at, piece));
    }
    // An explorer who mines an empty tile takes away what lies in it.
    let is_empty = game.survival().is_none() && game.events.contains(&Event::Refused(Refusal::NothingToMine));
    if let Some(at) = input.mine.filter(|_| is_empty) {
        game.world.antland.cobs.remove(&at);
        game.world.antland.items.retain(|_, item| item.at != at);
    }
}

fn put(swarm: &mut Swarm, at: TilePos, piece: Piece) {
    match piece {
        Piece::Queen => swarm.land.colonies.push(Colony::at(at)),
        Piece::Kernel => swarm.land.put(at, Load::Kernel),
        Piece::Cob => _ = swarm.land.cobs.insert(at, Cob { kernels: KERNELS_A_COB, is_found: false }),
        Piece::Worker => {
            // A held button makes the next only when the last has walked off.
            let is_free = swarm.ants.iter().all(|other| other.crawler.at != at)
                && crawling::is_dry_air(swarm.world, at);
            if let Some(id) =
                swarm.land.colony_near(at, Nest::REACH).filter(|&id| is_free && swarm.land[id].is_awake)
            {
                swarm.land[id].workers += 1;
                swarm.embody(id, at, false, Ant::GROWN);
            }
        }
    }
}
