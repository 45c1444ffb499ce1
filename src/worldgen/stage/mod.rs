//! The stages that recipes are made of. A new one is a file here and a line in [`KINDS`].

mod ant_farm;
mod biomes;
mod buildings;
mod burrows;
mod caves;
mod course;
mod deposits;
mod descent;
mod dungeon;
mod enclaves;
mod grove;
mod grow_grass;
mod halls;
mod hollow_tree;
mod isles;
mod laboratories;
mod land;
mod liquids;
mod mines;
mod mini_biomes;
mod name_and_furnish;
mod noise_deposits;
mod noise_terrain;
mod ores;
mod passages;
mod pillars;
mod plumes;
mod pools;
mod prove;
mod quest;
mod random_fill;
#[cfg(test)]
mod reference;
mod ridges;
mod room_grid;
mod roots;
mod ruined_towns;
mod ruins;
mod settle_liquids;
mod settle_sand;
mod shared;
mod skeletons;
mod sky_islands;
mod strata;
mod structures;
mod temple;
mod terrain;
mod tunnels;
mod underground_biome;
mod vegetation;
mod veins;
mod wild_colonies;
mod wildlife;

use std::sync::Arc;

use super::canvas::Canvas;
use super::land::Geography;
use super::parameter::{Fault, Parameters, Reader, Spec};
use super::{GenerateError, Observer};
use crate::content::Biology;
use crate::world::{Dice, Origin, Size, World};

pub(super) const KINDS: &[StageKind] = &[
    kind::<terrain::Terrain>("terrain"),
    kind::<noise_terrain::NoiseTerrain>("noise_terrain"),
    kind::<room_grid::RoomGrid>("room_grid"),
    kind::<random_fill::RandomFill>("random_fill"),
    kind::<ridges::Ridges>("ridges"),
    kind::<ruins::Ruins>("ruins"),
    kind::<deposits::Deposits>("deposits"),
    kind::<noise_deposits::NoiseDeposits>("noise_deposits"),
    kind::<liquids::Liquids>("liquids"),
    kind::<ores::Ores>("ores"),
    kind::<biomes::Biomes>("biomes"),
    kind::<mini_biomes::MiniBiomes>("mini_biomes"),
    kind::<structures::Structures>("structures"),
    kind::<halls::Halls>("halls"),
    kind::<burrows::Burrows>("burrows"),
    kind::<grove::Grove>("grove"),
    kind::<underground_biome::UndergroundBiome>("underground_biome"),
    kind::<settle_liquids::SettleLiquids>("settle_liquids"),
    kind::<grow_grass::GrowGrass>("grow_grass"),
    kind::<land::Land>("land"),
    kind::<strata::Strata>("strata"),
    kind::<caves::Caves>("caves"),
    kind::<roots::Roots>("roots"),
    kind::<enclaves::Enclaves>("enclaves"),
    kind::<plumes::Plumes>("plumes"),
    kind::<skeletons::Skeletons>("skeletons"),
    kind::<veins::Veins>("veins"),
    kind::<sky_islands::SkyIslands>("sky_islands"),
    kind::<dungeon::Dungeon>("dungeon"),
    kind::<temple::Temple>("temple"),
    kind::<hollow_tree::HollowTree>("hollow_tree"),
    kind::<ruined_towns::RuinedTowns>("ruined_towns"),
    kind::<mines::Mines>("mines"),
    kind::<laboratories::Laboratories>("laboratories"),
    kind::<buildings::Buildings>("buildings"),
    kind::<tunnels::Tunnels>("tunnels"),
    kind::<pools::Pools>("pools"),
    kind::<quest::Quest>("quest"),
    kind::<passages::Passages>("passages"),
    kind::<pillars::Pillars>("pillars"),
    kind::<settle_sand::SettleSand>("settle_sand"),
    kind::<vegetation::Vegetation>("vegetation"),
    kind::<name_and_furnish::NameAndFurnish>("name_and_furnish"),
    kind::<prove::Prove>("prove"),
    kind::<wild_colonies::WildColonies>("wild_colonies"),
    kind::<ant_farm::AntFarm>("ant_farm"),
    kind::<wildlife::Wildlife>("wildlife"),
    kind::<descent::Descent>("descent"),
    kind::<isles::Isles>("isles"),
    kind::<course::Course>("course"),
];

pub(super) type Outcome = Result<(), GenerateError>;

pub(super) trait Stage: Send + Sync {
    fn run(&self, _canvas: &mut Canvas, _run: &mut Run) -> Outcome {
        Ok(())
    }

    /// The kinds of landmark that it can add.
    fn kinds_of_place(&self) -> Vec<&str> {
        Vec::new()
    }

    /// For a stage that makes a challenge, the least map that holds it. Such a stage stands alone in its recipe.
    fn size_of_challenge(&self) -> Option<Size> {
        None
    }

    /// Such a stage does its work in [`Stage::finish`], and only others like it may follow.
    fn needs_the_finished_world(&self) -> bool {
        false
    }

    /// The world has its spawn by now.
    fn finish(&self, _world: &mut World, _biology: &Arc<Biology>, _run: &Run) -> Outcome {
        Ok(())
    }
}

pub(crate) struct StageKind {
    pub name: &'static str,
    pub help: &'static str,
    pub specs: &'static [Spec],
    pub(super) read: fn(&mut Reader) -> Result<Box<dyn Stage>, Fault>,
}

const fn kind<S: Stage + Parameters + 'static>(name: &'static str) -> StageKind {
    StageKind { name, help: S::HELP, specs: S::SPECS, read: |reader| Ok(Box::new(S::read(reader)?)) }
}

impl StageKind {
    pub const ALL: &[Self] = KINDS;

    pub fn parameter_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.specs.iter().map(|spec| spec.name)
    }

    pub fn has(&self, parameter: &str) -> bool {
        self.parameter_names().any(|name| name == parameter)
    }
}

/// One stage's turn at the canvas.
pub(super) struct Run<'a> {
    /// The stage's own chance, from the seed and the stage's name.
    pub dice: Dice,
    name: &'a str,
    origin: &'a Origin,
    observer: &'a mut dyn Observer,
}

impl<'a> Run<'a> {
    pub fn new(name: &'a str, origin: &'a Origin, observer: &'a mut dyn Observer) -> Self {
        Self { dice: origin.seed.dice().stream(name), name, origin, observer }
    }

    /// Offers the observer a look at the map, and a chance to cancel.
    pub fn show(&mut self, canvas: &Canvas, step: Option<u32>) -> Outcome {
        self.show_draft(step, &|| canvas.clone())
    }

    /// The same for a stage that keeps its work elsewhere. `draft` is called only if the observer looks.
    fn show_draft(&mut self, step: Option<u32>, draft: &dyn Fn() -> Canvas) -> Outcome {
        self.observer.map_changed(self.name, step, &|| draft().into_world(self.origin.clone()));
        self.check_cancelled()
    }

    pub fn world_of(&self, canvas: Canvas) -> World {
        canvas.into_world(self.origin.clone())
    }

    fn geography(&self, canvas: &Canvas) -> Result<Arc<Geography>, GenerateError> {
        canvas.geography.clone().ok_or_else(|| self.failure("it needs a stage of the kind `land` before it"))
    }

    pub fn check_cancelled(&self) -> Outcome {
        if self.observer.is_cancelled() { Err(GenerateError::Cancelled) } else { Ok(()) }
    }

    pub fn failure(&self, reason: impl Into<String>) -> GenerateError {
        GenerateError::Stage { stage: self.name.into(), reason: reason.into() }
    }
}
