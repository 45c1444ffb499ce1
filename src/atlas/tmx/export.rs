//! Writes a world as a map.

use std::fmt::Display;
use std::io::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::ZlibEncoder;
use rayon::prelude::*;

use super::tile_set::Meaning;
use super::xml::{Value, Xml};
use super::{TILE_SIDE, TileSet, objects, word};
use crate::content::{Biome, BlockId};
use crate::world::{Liquid, TilePos, World};

#[derive(Clone, Copy, PartialEq)]
enum Layer {
    BackWalls,
    Liquids,
    Blocks,
    Biomes,
}

/// `image_name` is that of the tile set's picture, which lies beside the map.
pub(crate) fn write_tmx(
    world: &World,
    tile_set: &TileSet,
    image_name: &str,
    out: impl Write,
) -> io::Result<()> {
    let (width, height, origin) = (world.size().width(), world.size().height(), &world.origin);
    let layers = [Layer::BackWalls, Layer::Liquids, Layer::Blocks, Layer::Biomes];
    let data: Vec<String> =
        layers.par_iter().map(|layer| layer.encode(world, tile_set)).collect::<io::Result<_>>()?;
    let map: [(&str, &dyn Display); 10] = [
        ("version", &"1.8"),
        ("orientation", &"orthogonal"),
        ("renderorder", &"right-down"),
        ("width", &width),
        ("height", &height),
        ("tilewidth", &TILE_SIDE),
        ("tileheight", &TILE_SIDE),
        ("infinite", &0),
        ("backgroundcolor", &"#6f9bd1"),
        ("nextobjectid", &(objects::count(world) + 1)),
    ];
    Xml::begin(out)?.element("map", &map, |xml| {
        xml.properties(&[
            (word::NAME, Value::Text(world.name.as_str())),
            (word::GENERATOR, Value::Text(&origin.generator)),
            (word::GENERATOR_VERSION, Value::Whole(origin.generator_version.into())),
            (word::SEED, Value::Text(&origin.seed.to_string())),
            (word::STAGES, Value::Text(&serde_json::to_string(&origin.stages)?)),
            (word::OVERRIDES, Value::Text(&serde_json::to_string(&origin.overrides)?)),
        ])?;
        tile_set.describe(xml, image_name)?;
        for (layer, data) in layers.into_iter().zip(data) {
            let (name, look) = layer.appearance();
            let attributes: [(&str, &dyn Display); 4] =
                [("name", &name), ("width", &width), ("height", &height), (look.0, &look.1)];
            xml.element("layer", &attributes, |xml| {
                if layer == Layer::BackWalls {
                    xml.properties(&[(word::BACK_WALLS, Value::Flag(true))])?;
                }
                xml.element("data", &[("encoding", &"base64"), ("compression", &"zlib")], |xml| {
                    xml.text(&data)
                })
            })?;
        }
        objects::write(xml, world)
    })
}

impl Layer {
    /// Its name, and an attribute that says how it is drawn.
    fn appearance(self) -> (&'static str, (&'static str, &'static str)) {
        match self {
            Self::BackWalls => ("Back walls", ("tintcolor", "#585a78")),
            Self::Liquids => ("Liquids", ("opacity", "0.8")),
            Self::Blocks => ("Blocks", ("opacity", "1")),
            Self::Biomes => ("Biomes", ("visible", "0")),
        }
    }

    /// The byte that the world has for it at `pos`.
    fn byte_at(self, world: &World, pos: TilePos) -> u8 {
        match self {
            Self::BackWalls => world.layers().walls[pos].0,
            Self::Liquids => world.layers().liquids[pos].to_byte(),
            Self::Blocks => world.layers().blocks[pos].0,
            Self::Biomes => world.biomes.at(pos) as u8,
        }
    }

    fn meaning_of(self, byte: u8) -> Option<Meaning> {
        match self {
            Self::BackWalls | Self::Blocks => Some(Meaning::Block(BlockId(byte))),
            Self::Biomes => Biome::ALL.get(usize::from(byte)).copied().map(Meaning::Biome),
            Self::Liquids => {
                Liquid::from_byte(byte).and_then(|liquid| match (liquid.fluid()?, liquid.level()) {
                    (fluid, Liquid::FULL) => Some(Meaning::Block(fluid.block())),
                    (fluid, level) => Some(Meaning::Shallows(fluid, level)),
                })
            }
        }
    }

    fn encode(self, world: &World, tile_set: &TileSet) -> io::Result<String> {
        let number_of =
            |byte: usize| self.meaning_of(byte as u8).map_or(0, |meaning| tile_set.number_of(meaning));
        let numbers: [[u8; 4]; 256] = std::array::from_fn(|byte| number_of(byte).to_le_bytes());
        let mut packed = ZlibEncoder::new(Vec::new(), Compression::new(3));
        for y in world.bounds().rows() {
            let row = world
                .bounds()
                .columns()
                .map(|x| numbers[usize::from(self.byte_at(world, TilePos::new(x, y)))]);
            packed.write_all(row.collect::<Vec<[u8; 4]>>().as_flattened())?;
        }
        Ok(BASE64_STANDARD.encode(packed.finish()?))
    }
}
