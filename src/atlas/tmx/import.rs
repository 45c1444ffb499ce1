//! Makes a world from a map.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use tiled::{ChunkData, LayerTileData, LayerType, Map, Orientation, PropertyValue, TileLayer};

use super::objects::{self, Found};
use super::screening::Screening;
use super::tile_set::Meaning;
use super::word;
use crate::content::{BlockId, BlockTable, canonical};
use crate::motion::{Walker, resting_place_near};
use crate::world::{
    BiomeMap, Fluid, Layers, Liquid, Origin, Rect, Seed, Size, Tile, TilePos, World, WorldName,
};
use crate::worldgen::choose_spawn;

const MOST_FOREIGN_NAMED: usize = 12;

/// Returns the world, and what was changed to make it playable. Tiles that mean nothing to the game become `unknown`.
pub(crate) fn read_tmx(
    path: &Path,
    blocks: &Arc<BlockTable>,
    unknown: Option<BlockId>,
) -> Result<(World, Option<String>), String> {
    let map =
        tiled::Loader::with_reader(Screening::default()).load_tmx_map(path).map_err(|error| match error {
            tiled::Error::ResourceLoadingError { path: other, err } if other != path => {
                format!("{}: {err}", other.display())
            }
            tiled::Error::ResourceLoadingError { err, .. } => err.to_string(),
            other => other.to_string(),
        })?;
    if map.orientation != Orientation::Orthogonal {
        return Err(format!(
            "its orientation is {}, and only orthogonal maps can be worlds",
            map.orientation
        ));
    }
    let sheets = flatten(&map, map.layers(), [0.0; 2], false);
    let area = area_of(&map, &sheets)?;
    let bounds = Rect { x: 0, y: 0, ..area };
    let mut painter = Painter {
        meanings: map.tilesets().iter().map(|set| meanings_in(set, blocks)).collect(),
        unknown,
        table: blocks,
        layers: Layers::empty(area.width, area.height),
        biomes: BiomeMap::new(bounds),
        foreign: BTreeMap::new(),
    };
    for sheet in &sheets {
        sheet.for_each_tile(|pos, tile| painter.paint(pos.offset(-area.x, -area.y), tile, sheet.holds_walls));
    }
    painter.refuse_foreign(&map)?;

    let mut world = World::new(origin_of(&map), blocks.clone(), painter.layers, painter.biomes);
    let file_name = path.file_stem().unwrap_or_default().to_string_lossy();
    world.name = WorldName::tidied(text_in(&map, word::NAME).unwrap_or(&file_name));
    world.horizon = bounds.columns().map(|x| top_of_ground(&world, x)).collect();
    let objects: Vec<Found> = sheets.iter().flat_map(|sheet| sheet.objects(&map, area)).collect();
    let spawn = objects::read(&objects, &mut world);
    let note = place_spawn(&mut world, spawn);
    Ok((world, note))
}

/// A layer, with what it has from the groups around it.
struct Sheet<'a> {
    content: LayerType<'a>,
    /// In tiles.
    offset: [f32; 2],
    holds_walls: bool,
}

/// From the bottom up. Hidden layers count too, since people hide what is in their way.
fn flatten<'a>(
    map: &Map,
    layers: impl Iterator<Item = tiled::Layer<'a>>,
    offset: [f32; 2],
    holds_walls: bool,
) -> Vec<Sheet<'a>> {
    const FURTHEST: f32 = 100_000.0;
    let sheets_of = |layer: tiled::Layer<'a>| {
        let own =
            [layer.offset_x / map.tile_width.max(1) as f32, layer.offset_y / map.tile_height.max(1) as f32];
        let offset = [0, 1].map(|axis| (offset[axis] + own[axis]).clamp(-FURTHEST, FURTHEST));
        let holds_walls = match layer.properties.get(word::BACK_WALLS) {
            Some(PropertyValue::BoolValue(holds_walls)) => *holds_walls,
            _ => holds_walls || canonical(&layer.name).contains("back_wall"),
        };
        match layer.layer_type() {
            LayerType::Group(group) => flatten(map, group.layers(), offset, holds_walls),
            content => vec![Sheet { content, offset, holds_walls }],
        }
    };
    layers.flat_map(sheets_of).collect()
}

impl Sheet<'_> {
    fn for_each_tile(&self, mut visit: impl FnMut(TilePos, &LayerTileData)) {
        let [dx, dy] = self.offset.map(|tiles| tiles.round() as i32);
        match &self.content {
            LayerType::Tiles(TileLayer::Finite(layer)) => {
                for pos in Rect::new(0, 0, layer.width() as i32, layer.height() as i32).positions() {
                    layer.get_tile_data(pos.x, pos.y).inspect(|tile| visit(pos.offset(dx, dy), tile));
                }
            }
            LayerType::Tiles(TileLayer::Infinite(layer)) => {
                let side = ChunkData::WIDTH as i32;
                for ((column, row), chunk) in layer.chunk_data() {
                    let [left, top] = [column, row].map(|chunks| chunks.clamp(-(1 << 24), 1 << 24) * side);
                    for pos in Rect::new(0, 0, side, side).positions() {
                        chunk
                            .get_tile_data(pos.x, pos.y)
                            .inspect(|tile| visit(pos.offset(left + dx, top + dy), tile));
                    }
                }
            }
            _ => {}
        }
    }

    fn objects(&self, map: &Map, world: Rect) -> Vec<Found<'_>> {
        let LayerType::Objects(layer) = &self.content else { return Vec::new() };
        let tile_size = [map.tile_width, map.tile_height].map(|pixels| pixels.max(1) as f32);
        let [left, top] = [self.offset[0] - world.x as f32, self.offset[1] - world.y as f32];
        let found = |object| Found {
            object,
            corner: [left + object.x / tile_size[0], top + object.y / tile_size[1]],
            tile_size,
        };
        layer.object_data().iter().map(found).collect()
    }
}

/// That of an infinite map holds all of its tiles, and its stated size too if they are there.
fn area_of(map: &Map, sheets: &[Sheet]) -> Result<Rect, String> {
    let mut area = Rect::new(0, 0, map.width.min(1 << 28) as i32, map.height.min(1 << 28) as i32);
    if map.infinite() {
        let mut used: Option<Rect> = None;
        for sheet in sheets {
            sheet.for_each_tile(|pos, _| {
                used = Some(Rect::around(pos, 0, 0).union(used.unwrap_or(Rect::around(pos, 0, 0))))
            });
        }
        area = used.map_or(area, |used| if used.overlaps(area) { used.union(area) } else { used });
    }
    Size::new(area.width as u32, area.height as u32).map(|_| area).map_err(|why| why.to_string())
}

type Meanings = BTreeMap<u32, Result<Meaning, Option<String>>>;

fn meanings_in(set: &tiled::Tileset, blocks: &BlockTable) -> Meanings {
    set.tiles()
        .map(|(id, tile)| {
            (
                id,
                Meaning::read(
                    &tile.properties,
                    Some(tile.user_type.as_str()).filter(|kind| !kind.is_empty()),
                    blocks,
                ),
            )
        })
        .collect()
}

struct Painter<'a> {
    /// For each tile set.
    meanings: Vec<Meanings>,
    unknown: Option<BlockId>,
    table: &'a BlockTable,
    layers: Layers,
    biomes: BiomeMap,
    /// By tile set and id: how many cells hold it, and the first.
    foreign: BTreeMap<(usize, u32), (u64, TilePos)>,
}

impl Painter<'_> {
    /// Blocks have no direction, so a flipped tile is the same tile.
    fn paint(&mut self, pos: TilePos, tile: &LayerTileData, is_wall: bool) {
        let Some(mut cell) = self.layers.tile(pos) else { return };
        let known = self.meanings[tile.tileset_index()]
            .get(&tile.id())
            .and_then(|meaning| meaning.as_ref().ok().copied());
        match known.or(self.unknown.map(Meaning::Block)) {
            None => {
                let (count, first) =
                    self.foreign.entry((tile.tileset_index(), tile.id())).or_insert((0, pos));
                (*count, *first) = (*count + 1, pos.min(*first));
            }
            Some(Meaning::Biome(biome)) => {
                self.biomes.paint(Rect::around(pos, 0, 0), biome, |middle| middle == pos)
            }
            Some(Meaning::Block(block)) if is_wall => cell.wall = block,
            Some(Meaning::Shallows(fluid, level)) => self.pour(&mut cell, Liquid::new(fluid, level)),
            Some(Meaning::Block(block)) => match Fluid::of_block(block) {
                Some(fluid) => self.pour(&mut cell, Liquid::full(fluid)),
                None if block == BlockId::AIR || self.table[block].is_solid() => {
                    (cell.block, cell.liquid) = (block, Liquid::NONE)
                }
                None => cell.block = block,
            },
        }
        self.layers.set(pos, cell);
    }

    /// Over a solid block, it takes that one's place, as it does to the eye.
    fn pour(&self, cell: &mut Tile, liquid: Liquid) {
        cell.liquid = liquid;
        if self.table[cell.block].is_solid() {
            cell.block = BlockId::AIR;
        }
    }

    fn refuse_foreign(&self, map: &Map) -> Result<(), String> {
        let line = |(&(set, id), (count, first)): (&(usize, u32), &(u64, TilePos))| {
            let why = self.meanings[set]
                .get(&id)
                .and_then(|meaning| meaning.clone().err()?)
                .map(|why| format!(": {why}"));
            let (name, why) = (&map.tilesets()[set].name, why.unwrap_or_default());
            format!("\n  tile {id} of `{name}`, in {count} cells, such as {},{}{why}", first.x, first.y)
        };
        let list: String = self.foreign.iter().take(MOST_FOREIGN_NAMED).map(line).collect();
        let rest = self.foreign.len().checked_sub(MOST_FOREIGN_NAMED).filter(|&more| more > 0);
        let rest = rest.map(|more| format!("\n  and {more} more")).unwrap_or_default();
        let fix = "Give each a property `block`, or say what they all become with --unknown BLOCK";
        if list.is_empty() {
            Ok(())
        } else {
            Err(format!("it has tiles that are no block of the game:{list}{rest}\n{fix}"))
        }
    }
}

fn text_in<'a>(map: &'a Map, property: &str) -> Option<&'a str> {
    match map.properties.get(property)? {
        PropertyValue::StringValue(text) => Some(text),
        _ => None,
    }
}

fn origin_of(map: &Map) -> Origin {
    // A world's header must stay small enough to be read on its own.
    const LONGEST: usize = 100_000;
    let text = |property: &str| text_in(map, property).filter(|text| text.len() < LONGEST);
    let list =
        |property: &str| text(property).and_then(|list| serde_json::from_str(list).ok()).unwrap_or_default();
    Origin {
        generator: text(word::GENERATOR).unwrap_or("tiled").into(),
        generator_version: match map.properties.get(word::GENERATOR_VERSION) {
            Some(PropertyValue::IntValue(version)) => version.unsigned_abs(),
            _ => 1,
        },
        seed: Seed::from_text(text(word::SEED).unwrap_or("0")),
        stages: list(word::STAGES),
        overrides: list(word::OVERRIDES),
    }
}

/// Where the map's horizon does not say: under the first solid tile of the column.
fn top_of_ground(world: &World, x: i32) -> i32 {
    let height = world.size().height();
    (0..height).find(|&y| world.is_solid(TilePos::new(x, y))).map_or(height, |y| y + 1)
}

/// Returns a note if it is not where the map wants it.
fn place_spawn(world: &mut World, wanted: Option<TilePos>) -> Option<String> {
    let fits = |&feet: &TilePos| Walker::standing_on(feet).body.fits(world);
    let near = wanted.filter(fits).or_else(|| resting_place_near(world, world.bounds().nearest(wanted?)));
    world.spawn = near.unwrap_or_else(|| choose_spawn(world, world.size().width() / 2));
    let reason = if wanted.is_some() {
        "there is no room to stand at the map's spawn"
    } else {
        "the map has no object `spawn`"
    };
    (wanted != Some(world.spawn))
        .then(|| format!("{reason}, so the player starts at {},{}", world.spawn.x, world.spawn.y))
}
