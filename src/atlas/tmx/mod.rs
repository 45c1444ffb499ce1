//! Maps for the Tiled editor. `docs/tiled.md` describes their layers, tiles and objects.

mod export;
mod import;
mod objects;
mod screening;
mod tile_set;
mod xml;

pub(crate) use export::write_tmx;
pub(crate) use import::read_tmx;
pub(crate) use tile_set::TileSet;

/// The side of a tile, in pixels.
const TILE_SIDE: i32 = 16;

/// The names of the properties and the types of object that mean something to the game.
mod word {
    pub const BLOCK: &str = "block";
    pub const LEVEL: &str = "level";
    pub const BIOME: &str = "biome";
    pub const BACK_WALLS: &str = "back_walls";
    pub const SPAWN: &str = "spawn";
    pub const HORIZON: &str = "horizon";
    pub const CLIMATE: &str = "climate";
    pub const BUILT: &str = "built";
    pub const ENTRANCE: &str = "entrance";
    pub const ROOM: &str = "room";
    pub const OF: &str = "of";
    pub const NAME: &str = "name";
    pub const SEED: &str = "seed";
    pub const GENERATOR: &str = "generator";
    pub const GENERATOR_VERSION: &str = "generator_version";
    pub const STAGES: &str = "stages";
    pub const OVERRIDES: &str = "overrides";
}
