//! A game as the sections of a `.world` file. `docs/file-format.md` describes the bytes.

mod challenge;
mod codes;
mod colony;
mod container;
mod gazetteer;
mod header;
mod land;
mod plane;
mod player;
mod record;
mod region;
mod stream;
mod survival;
#[cfg(test)]
mod tests;
mod unrest;
mod wildlife;

use std::sync::Arc;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

pub(crate) use header::Summary;

use super::FormatError;
use crate::content::{BlockId, BlockTable, Content};
use crate::sim::Game;
use crate::world::{BiomeMap, Grid, Layers, Rect, Revision, TilePos, World, WorldName};
use challenge::{StoredAttempt, StoredChallenge};
use colony::StoredAnts;
use container::{Section, Tag};
use gazetteer::Gazetteer;
use header::Header;
use land::Land;
use player::StoredPlayer;
use record::Record;
use region::Region;
use survival::{StoredSeen, StoredSurvival};
use unrest::StoredUnrest;
use wildlife::{StoredFauna, StoredWilds};

/// The name of the block behind each id of the file.
#[derive(Serialize, Deserialize)]
struct BlockNames(Vec<String>);

impl Record for BlockNames {
    const TAG: Tag = *b"BLKS";
}

impl Record for Region {
    const TAG: Tag = *b"TILE";
}

/// A file's sections, encoded. Kept from one save to the next, it spares encoding what has not changed.
pub(super) struct Archive {
    header: Header,
    /// In the order of [`region::areas`].
    regions: Vec<Vec<u8>>,
    /// Every other section, those that this version does not know included.
    others: Vec<(Tag, Vec<u8>)>,
}

/// What has changed in a game: quick to copy out of it, and encoded elsewhere.
pub(super) struct Changes {
    /// Only if it was asked for, since the thumbnail in it takes a moment.
    header: Option<Header>,
    ticks: u64,
    player: StoredPlayer,
    unrest: StoredUnrest,
    ants: StoredAnts,
    attempt: Option<StoredAttempt>,
    regions: Vec<(usize, Layers)>,
    survival: Option<(StoredSurvival, Grid<bool>)>,
    wildlife: Option<(StoredFauna, StoredWilds)>,
}

fn wildlife_of(game: &Game) -> Option<(StoredFauna, StoredWilds)> {
    game.world().fauna.as_ref().map(|fauna| (StoredFauna::of(fauna), StoredWilds::of(game)))
}

fn survival_of(game: &Game) -> Option<(StoredSurvival, Grid<bool>)> {
    game.kept_survival()
        .map(|survival| (StoredSurvival::of(game, survival), survival.state.seen.cells.clone()))
}

impl Changes {
    pub fn since(revision: Revision, game: &Game, with_thumbnail: bool) -> Self {
        let world = game.world();
        let changed = region::areas(world.bounds())
            .into_iter()
            .enumerate()
            .filter(|(_, area)| world.revision_in(*area) > revision);
        Self {
            header: with_thumbnail.then(|| Header::of(game)),
            ticks: game.ticks(),
            player: StoredPlayer::of(game.player()),
            unrest: StoredUnrest::of(game.unrest()),
            ants: StoredAnts::of(game),
            attempt: game.attempt().map(StoredAttempt::of),
            survival: survival_of(game),
            wildlife: wildlife_of(game),
            regions: changed.map(|(index, area)| (index, world.layers().crop(area))).collect(),
        }
    }
}

impl Archive {
    pub fn of(game: &Game) -> Self {
        let world = game.world();
        let encode = |area: Rect| Region::encode(&world.layers().crop(area)).to_body();
        let regions = region::areas(world.bounds()).into_par_iter().map(encode).collect();
        let mut archive = Self { header: Header::of(game), regions, others: Vec::new() };
        archive.put(&BlockNames(world.blocks.iter().map(|(_, block)| block.name.clone()).collect()));
        archive.put(&Land::of(world));
        archive.put(&Gazetteer::of(world));
        archive.put(&StoredPlayer::of(game.player()));
        archive.put(&StoredUnrest::of(game.unrest()));
        archive.put(&StoredAnts::of(game));
        if let Some((challenge, attempt)) = world.challenge.as_ref().zip(game.attempt()) {
            archive.put(&StoredChallenge::of(challenge));
            archive.put(&StoredAttempt::of(attempt));
        }
        archive.put_survival(survival_of(game));
        archive.put_wildlife(wildlife_of(game));
        archive
    }

    /// Checks every checksum, but decodes only the header.
    pub fn parse(bytes: &[u8]) -> Result<Self, FormatError> {
        let sections = container::read_all(bytes)?;
        let (first, rest) = sections.split_first().ok_or_else(Header::invalid)?;
        let (regions, others): (Vec<&Section>, Vec<&Section>) =
            rest.iter().partition(|section| section.tag == Region::TAG);
        Ok(Self {
            header: Header::from_section(first)?,
            regions: regions.iter().map(|section| section.body.to_vec()).collect(),
            others: others.iter().map(|section| (section.tag, section.body.to_vec())).collect(),
        })
    }

    /// The game, and an archive that is ready to take that game's changes.
    pub fn open(content: &Content, bytes: &[u8]) -> Result<(Self, Game), FormatError> {
        let mut archive = Self::parse(bytes)?;
        let summary = archive.header.summary()?;
        let sections: Vec<Section> = archive.other_sections().collect();
        let has = |tag: Tag| sections.iter().any(|section| section.tag == tag);
        let mut table = BlockTable::clone(&content.blocks);
        let ids: Option<Vec<BlockId>> =
            BlockNames::find(&sections)?.0.iter().map(|name| table.find_or_stand_in(name)).collect();
        let ids = ids.ok_or_else(BlockNames::invalid)?;

        let bounds = Rect::new(0, 0, summary.size.width(), summary.size.height());
        let layers = archive.decode_tiles(bounds, &ids, &table).ok_or_else(Region::invalid)?;
        let mut world = World::new(summary.origin, Arc::new(table), layers, BiomeMap::new(bounds));
        world.name = summary.name;
        Land::find(&sections)?.restore(&mut world).ok_or_else(Land::invalid)?;
        Gazetteer::find_or_default(&sections)?.restore(&mut world).ok_or_else(Gazetteer::invalid)?;
        let player =
            StoredPlayer::find(&sections)?.restore(&world, &ids).ok_or_else(StoredPlayer::invalid)?;
        let unrest = StoredUnrest::find(&sections)?.restore(bounds).ok_or_else(StoredUnrest::invalid)?;
        let mut abroad = Default::default();
        if has(StoredFauna::TAG) {
            let fauna = StoredFauna::find(&sections)?.restore(bounds).ok_or_else(StoredFauna::invalid)?;
            abroad =
                StoredWilds::find(&sections)?.restore(&fauna, bounds).ok_or_else(StoredWilds::invalid)?;
            world.fauna = Some(fauna);
        }
        let ants =
            StoredAnts::find_or_default(&sections)?.restore(&mut world).ok_or_else(StoredAnts::invalid)?;
        if has(StoredChallenge::TAG) {
            world.challenge =
                Some(StoredChallenge::find(&sections)?.restore(bounds).ok_or_else(StoredChallenge::invalid)?);
        }
        let mut game = Game::resume(world, player, summary.play_time, unrest);
        if let Some(objective) = game.attempt().map(|attempt| attempt.objective) {
            let attempt = StoredAttempt::find(&sections)?.restore(objective, bounds, &ids);
            game.resume_attempt(attempt.ok_or_else(StoredAttempt::invalid)?);
        }
        game.resume_wildlife(abroad);
        game.resume_ants(ants);
        if has(StoredSurvival::TAG) {
            let (survival, seen) = (StoredSurvival::find(&sections)?, StoredSeen::find(&sections)?);
            survival.restore(seen, content, &mut game).ok_or_else(StoredSurvival::invalid)?;
        }

        // Regions in the file's ids cannot be mixed with new ones in the game's.
        if !ids.into_iter().eq(game.world().blocks.iter().map(|(id, _)| id)) {
            let fresh = Self::of(&game);
            archive.regions = fresh.regions;
            fresh.others.into_iter().for_each(|(tag, body)| archive.put_body(tag, body));
        }
        Ok((archive, game))
    }

    pub fn apply(&mut self, changes: Changes) {
        if let Some(header) = changes.header {
            self.header = header;
        }
        self.header.ticks = changes.ticks;
        self.put(&changes.player);
        self.put(&changes.unrest);
        self.put(&changes.ants);
        changes.attempt.inspect(|attempt| self.put(attempt));
        self.put_survival(changes.survival);
        self.put_wildlife(changes.wildlife);
        for (index, tiles) in changes.regions {
            self.regions[index] = Region::encode(&tiles).to_body();
        }
    }

    pub fn rename(&mut self, name: &WorldName) {
        self.header.name = name.to_string();
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let header = self.header.to_body();
        let mut sections = vec![Section { tag: Header::TAG, body: &header }];
        sections.extend(self.other_sections());
        sections.extend(self.regions.iter().map(|body| Section { tag: Region::TAG, body }));
        container::write(&sections)
    }

    fn decode_tiles(&self, bounds: Rect, ids: &[BlockId], table: &BlockTable) -> Option<Layers> {
        /// Decoded regions wait in memory until their batch is done.
        const BATCH: usize = 32;
        let areas = region::areas(bounds);
        (areas.len() == self.regions.len()).then_some(())?;
        let mut layers = Layers::empty(bounds.width, bounds.height);
        for (areas, bodies) in areas.chunks(BATCH).zip(self.regions.chunks(BATCH)) {
            let decode = |(area, body): (&Rect, &Vec<u8>)| {
                Region::from_section(&Section { tag: Region::TAG, body }).ok()?.decode(*area, ids, table)
            };
            let decoded: Vec<Layers> = areas.par_iter().zip(bodies).map(decode).collect::<Option<_>>()?;
            for (area, tiles) in areas.iter().zip(decoded) {
                layers.paste(TilePos::new(area.x, area.y), &tiles);
            }
        }
        Some(layers)
    }

    fn other_sections(&self) -> impl Iterator<Item = Section<'_>> {
        self.others.iter().map(|(tag, body)| Section { tag: *tag, body })
    }

    fn put<R: Record>(&mut self, record: &R) {
        self.put_body(R::TAG, record.to_body());
    }

    fn put_survival(&mut self, survival: Option<(StoredSurvival, Grid<bool>)>) {
        if let Some((survival, seen)) = survival {
            self.put(&survival);
            self.put(&StoredSeen::of(&seen));
        }
    }

    fn put_wildlife(&mut self, wildlife: Option<(StoredFauna, StoredWilds)>) {
        if let Some((fauna, wilds)) = wildlife {
            self.put(&fauna);
            self.put(&wilds);
        }
    }

    fn put_body(&mut self, tag: Tag, body: Vec<u8>) {
        match self.others.iter_mut().find(|(known, _)| *known == tag) {
            Some((_, old)) => *old = body,
            None => self.others.push((tag, body)),
        }
    }
}
