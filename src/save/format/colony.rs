//! The section for ants: their burrows, their colonies, what lies about, and each ant.

use serde::{Deserialize, Serialize};

use super::codes::{Pair, all_of, if_any, index_in, of_tile, tile_in};
use super::container::Tag;
use super::record::Record;
use crate::sim::Game;
use crate::sim::colony::{Ant, AntId, Crawler, Job, Task};
use crate::world::colony::{
    Antland, Cob, Colony, ColonyId, Item, ItemId, Load, Nest, Part, Progress, Purpose, Shape,
};
use crate::world::{Density, Rect, TilePos, World};

const PURPOSES: [Purpose; 4] = [Purpose::Tunnel, Purpose::Queen, Purpose::Food, Purpose::Eggs];
const PROGRESS: [Progress; 3] = [Progress::Digging, Progress::Dug, Progress::Blocked];
const JOBS: [Job; 16] = {
    use Job::*;
    [
        None, Fetch, Harvest, Deliver, Dig, Dump, GoInside, GoOutside, Explore, Lost, Rest, Wait, Eat, Lay,
        Defend, Steered,
    ]
};

#[derive(Default, Serialize, Deserialize)]
pub(super) struct StoredAnts {
    /// Runs down a column, each from its first tile.
    densities: Vec<(Pair, Vec<u8>)>,
    built: Vec<Pair>,
    colonies: Vec<StoredColony>,
    items: Vec<(u32, Pair, StoredLoad)>,
    /// Each with its kernels, and whether it has been found.
    cobs: Vec<(Pair, u8, bool)>,
    next_id: u32,
    ants: Vec<StoredAnt>,
}

impl Record for StoredAnts {
    const TAG: Tag = *b"ANTS";
}

#[derive(Serialize, Deserialize)]
struct StoredColony {
    mouth: Pair,
    /// Each with its purpose and its progress.
    parts: Vec<(StoredShape, u8, u8)>,
    undug: Vec<Pair>,
    /// Whether it is wild, plans for itself, is awake and is alarmed.
    flags: [bool; 4],
    queen: Option<u8>,
    workers: u16,
    /// The eggs laid, the kernels eaten and the tiles dug.
    totals: [u32; 3],
    spoil: u16,
    trails: Vec<(Pair, u8)>,
    known_cobs: Vec<Pair>,
}

#[derive(Serialize, Deserialize)]
enum StoredShape {
    Tunnel([Pair; 2], i32),
    Chamber(Pair, Pair),
}

#[derive(Serialize, Deserialize)]
enum StoredLoad {
    Kernel,
    /// Its colony, its age, and whether it is of the first brood.
    Egg(u8, u8, bool),
    Spoil,
}

#[derive(Serialize, Deserialize)]
struct StoredAnt {
    id: u32,
    colony: u8,
    is_queen: bool,
    age: u8,
    health: u8,
    /// The job, its target, its item, its ticks and its rounds.
    task: (u8, Pair, u32, u16, u8),
    load: Option<StoredLoad>,
    cobs: Vec<Pair>,
    at: Pair,
    route: Vec<Pair>,
    gone: u16,
    is_falling: bool,
}

/// What a stored value must fit.
#[derive(Clone, Copy)]
struct Limits {
    bounds: Rect,
    colonies: usize,
}

impl Limits {
    fn tile(self, pair: Pair) -> Option<TilePos> {
        tile_in(self.bounds, pair)
    }

    fn tiles<T: FromIterator<TilePos>>(self, pairs: Vec<Pair>) -> Option<T> {
        pairs.into_iter().map(|pair| self.tile(pair)).collect()
    }

    fn colony(self, id: u8) -> Option<ColonyId> {
        (usize::from(id) < self.colonies).then_some(ColonyId(id))
    }
}

impl StoredAnts {
    pub fn of(game: &Game) -> Self {
        let (World { burrows, antland: land, .. }, mut densities) =
            (game.world(), Vec::<(Pair, Vec<u8>)>::new());
        for (pos, density) in &burrows.densities {
            match densities.last_mut() {
                Some(([x, y], run)) if [*x, *y + run.len() as i32] == of_tile(pos) => run.push(density.0),
                _ => densities.push((of_tile(pos), vec![density.0])),
            }
        }
        Self {
            densities,
            built: burrows.built.iter().map(of_tile).collect(),
            colonies: land.colonies.iter().map(StoredColony::of).collect(),
            items: land
                .items
                .iter()
                .map(|(id, item)| (id.0, of_tile(&item.at), StoredLoad::of(item.load)))
                .collect(),
            cobs: land.cobs.iter().map(|(at, cob)| (of_tile(at), cob.kernels, cob.is_found)).collect(),
            next_id: land.next_id,
            ants: game.ants().iter().map(StoredAnt::of).collect(),
        }
    }

    /// Returns the ants.
    pub fn restore(self, world: &mut World) -> Option<Vec<(Ant, Crawler)>> {
        let limits = Limits { bounds: world.bounds(), colonies: self.colonies.len() };
        (limits.colonies <= Antland::MOST_COLONIES).then_some(())?;
        for (first, run) in self.densities {
            let first = limits.tile(first)?;
            // One that no longer fits, since a user has changed the body of its block, is only a look.
            (0..)
                .zip(run)
                .for_each(|(down, density)| world.restore_density(first.offset(0, down), Density(density)));
        }
        world.burrows.built = limits.tiles(self.built)?;
        let item = |(id, at, load): (u32, Pair, StoredLoad)| {
            Some((ItemId(id), Item { at: limits.tile(at)?, load: load.restore(limits)? }))
        };
        let cob =
            |(at, kernels, is_found): (Pair, u8, bool)| Some((limits.tile(at)?, Cob { kernels, is_found }));
        world.antland = Antland {
            colonies: all_of(self.colonies, |colony| colony.restore(limits))?,
            items: self.items.into_iter().map(item).collect::<Option<_>>()?,
            cobs: self.cobs.into_iter().map(cob).collect::<Option<_>>()?,
            next_id: self.next_id,
        };
        all_of(self.ants, |ant| ant.restore(limits))
            .filter(|ants| ants.iter().all(|(ant, _)| world.antland[ant.colony].is_awake))
    }
}

impl StoredColony {
    fn of(colony: &Colony) -> Self {
        let part = |part: &Part| {
            let shape = match part.shape {
                Shape::Tunnel { ends, quarters } => {
                    StoredShape::Tunnel(ends.each_ref().map(of_tile), quarters)
                }
                Shape::Chamber { centre, axes } => StoredShape::Chamber(of_tile(&centre), axes),
            };
            (shape, index_in(&PURPOSES, part.purpose), index_in(&PROGRESS, part.progress))
        };
        Self {
            mouth: of_tile(&colony.mouth),
            parts: colony.nest.parts.iter().map(part).collect(),
            undug: colony.nest.undug.iter().map(of_tile).collect(),
            flags: [colony.is_wild, colony.plans_for_itself, colony.is_awake, colony.is_alarmed],
            queen: colony.queen,
            workers: colony.workers,
            totals: [colony.eggs_laid, colony.kernels_eaten, colony.tiles_dug],
            spoil: colony.spoil,
            trails: colony.trails.iter().map(|(pos, &strength)| (of_tile(pos), strength)).collect(),
            known_cobs: colony.known_cobs.iter().map(of_tile).collect(),
        }
    }

    fn restore(self, limits: Limits) -> Option<Colony> {
        let mouth = limits.tile(self.mouth)?;
        let near = |pair: Pair| limits.tile(pair).filter(|pos| pos.distance(mouth) <= 2 * Nest::REACH);
        let part = |(shape, purpose, progress): (StoredShape, u8, u8)| {
            let shape = match shape {
                StoredShape::Tunnel([from, to], quarters) => {
                    Shape::Tunnel { ends: [near(from)?, near(to)?], quarters }
                }
                StoredShape::Chamber(centre, axes) => Shape::Chamber { centre: near(centre)?, axes },
            };
            let (purpose, progress) =
                (*PURPOSES.get(usize::from(purpose))?, *PROGRESS.get(usize::from(progress))?);
            shape.has_a_legal_size().then_some(Part { shape, purpose, progress })
        };
        let is_sane = self.parts.len() <= Nest::MOST_PARTS
            && self.queen <= Some(Colony::FULL_ENERGY)
            && self.workers <= 1000;
        let ([is_wild, plans_for_itself, is_awake, is_alarmed], [eggs_laid, kernels_eaten, tiles_dug]) =
            (self.flags, self.totals);
        Some(Colony {
            mouth,
            nest: Nest::of(all_of(self.parts, part).filter(|_| is_sane)?, limits.tiles(self.undug)?),
            is_wild,
            plans_for_itself,
            is_awake,
            is_alarmed,
            queen: self.queen,
            workers: self.workers,
            eggs_laid,
            kernels_eaten,
            tiles_dug,
            spoil: self.spoil,
            trails: self
                .trails
                .into_iter()
                .map(|(at, strength)| Some((limits.tile(at)?, strength)))
                .collect::<Option<_>>()?,
            known_cobs: limits.tiles(self.known_cobs)?,
        })
    }
}

impl StoredLoad {
    fn of(load: Load) -> Self {
        match load {
            Load::Kernel => Self::Kernel,
            Load::Egg { colony, age, is_of_first_brood } => Self::Egg(colony.0, age, is_of_first_brood),
            Load::Spoil => Self::Spoil,
        }
    }

    fn restore(self, limits: Limits) -> Option<Load> {
        Some(match self {
            Self::Kernel => Load::Kernel,
            Self::Egg(colony, age, is_of_first_brood) => {
                Load::Egg { colony: limits.colony(colony)?, age, is_of_first_brood }
            }
            Self::Spoil => Load::Spoil,
        })
    }
}

impl StoredAnt {
    fn of((ant, crawler): &(Ant, Crawler)) -> Self {
        let Task { job, target, item, ticks, rounds } = ant.task;
        Self {
            id: ant.id.0,
            colony: ant.colony.0,
            is_queen: ant.is_queen,
            age: ant.age,
            health: ant.health,
            task: (index_in(&JOBS, job), of_tile(&target), item.0, ticks, rounds),
            load: ant.load.map(StoredLoad::of),
            cobs: ant.cobs.iter().map(of_tile).collect(),
            at: of_tile(&crawler.at),
            route: crawler.route.iter().map(of_tile).collect(),
            gone: crawler.gone,
            is_falling: crawler.is_falling,
        }
    }

    fn restore(self, limits: Limits) -> Option<(Ant, Crawler)> {
        let (job, target, item, ticks, rounds) = self.task;
        let (job, target) = (*JOBS.get(usize::from(job))?, tile_in(limits.bounds.grown(1), target)?);
        let ant = Ant {
            id: AntId(self.id),
            colony: limits.colony(self.colony)?,
            is_queen: self.is_queen,
            age: self.age,
            health: self.health,
            task: Task { job, target, item: ItemId(item), ticks, rounds },
            load: if_any(self.load, |load| load.restore(limits))?,
            cobs: limits.tiles(self.cobs)?,
        };
        let crawler = Crawler {
            at: limits.tile(self.at)?,
            route: limits.tiles(self.route)?,
            gone: self.gone,
            is_falling: self.is_falling,
        };
        (self.gone < Crawler::STEP).then_some((ant, crawler))
    }
}
