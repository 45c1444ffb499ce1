//! What each of Tiled's tiles stands for, and their picture.

use std::collections::BTreeSet;
use std::io::{self, Write};

use tiled::{Properties, PropertyValue};

use super::xml::{Value, Xml};
use super::{TILE_SIDE, word};
use crate::atlas::overlay::colour_of_biome;
use crate::content::{Biome, BlockId, BlockTable, Rgb};
use crate::world::{Fluid, Grid, Liquid, Rect, TilePos, World};

const COLUMNS: i32 = 16;

type Image = Grid<[u8; 4]>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Meaning {
    Block(BlockId),
    /// Less than a full tile, which its block stands for.
    Shallows(Fluid, u8),
    Biome(Biome),
}

impl Meaning {
    /// Of a tile with these properties and this type. The error says what it is, if it says anything.
    pub fn read(
        properties: &Properties,
        kind: Option<&str>,
        blocks: &BlockTable,
    ) -> Result<Self, Option<String>> {
        let text = |name: &str| match properties.get(name) {
            Some(PropertyValue::StringValue(text)) => Some(text.as_str()),
            _ => None,
        };
        if let Some(biome) = text(word::BIOME) {
            return Ok(Self::Biome(Biome::find(biome)?));
        }
        let block = blocks.find(text(word::BLOCK).or(kind).ok_or(None)?)?;
        Ok(match (Fluid::of_block(block), properties.get(word::LEVEL)) {
            (Some(fluid), Some(&PropertyValue::IntValue(level))) => {
                Self::Shallows(fluid, level.clamp(0, Liquid::FULL.into()) as u8)
            }
            _ => Self::Block(block),
        })
    }
}

/// The blocks in the order of their ids, the biomes, and the shallow liquids that a world has.
pub(crate) struct TileSet<'a> {
    blocks: &'a BlockTable,
    tiles: Vec<Meaning>,
}

impl<'a> TileSet<'a> {
    pub fn of(world: &'a World) -> Self {
        let is_shallow = |liquid: &&Liquid| (1..Liquid::FULL).contains(&liquid.level());
        let levels: BTreeSet<u8> =
            world.layers().liquids.cells().iter().filter(is_shallow).map(|liquid| liquid.to_byte()).collect();
        let shallows = levels
            .into_iter()
            .filter_map(Liquid::from_byte)
            .filter_map(|liquid| Some(Meaning::Shallows(liquid.fluid()?, liquid.level())));
        let blocks = world.blocks.iter().map(|(id, _)| Meaning::Block(id));
        Self {
            blocks: &world.blocks,
            tiles: blocks.chain(Biome::ALL.map(Meaning::Biome)).chain(shallows).collect(),
        }
    }

    /// The number that stands for it in a layer; 0 is an empty cell.
    pub(super) fn number_of(&self, meaning: Meaning) -> u32 {
        let found =
            self.tiles.iter().position(|&tile| tile == meaning && tile != Meaning::Block(BlockId::AIR));
        found.map_or(0, |index| index as u32 + 1)
    }

    pub(super) fn describe(&self, xml: &mut Xml<impl Write>, image_name: &str) -> io::Result<()> {
        let (area, count) = (self.image_area(), self.tiles.len());
        let size: [(&str, &dyn std::fmt::Display); 6] = [
            ("firstgid", &1),
            ("name", &"Loamfall"),
            ("tilewidth", &TILE_SIDE),
            ("tileheight", &TILE_SIDE),
            ("tilecount", &count.next_multiple_of(COLUMNS as usize)),
            ("columns", &COLUMNS),
        ];
        xml.element("tileset", &size, |xml| {
            xml.empty("image", &[("source", &image_name), ("width", &area.width), ("height", &area.height)])?;
            for (id, &meaning) in self.tiles.iter().enumerate() {
                let block = |id: BlockId| (word::BLOCK, Value::Text(&self.blocks[id].name));
                let properties = match meaning {
                    Meaning::Block(id) => vec![block(id)],
                    Meaning::Shallows(fluid, level) => {
                        vec![block(fluid.block()), (word::LEVEL, Value::Whole(level.into()))]
                    }
                    Meaning::Biome(biome) => vec![(word::BIOME, Value::Text(biome.name()))],
                };
                xml.element("tile", &[("id", &id)], |xml| xml.properties(&properties))?;
            }
            Ok(())
        })
    }

    /// `picture_of` gives a block's picture, of any size.
    pub fn write_png(&self, picture_of: impl Fn(BlockId) -> Image, out: impl Write) -> io::Result<()> {
        let area = self.image_area();
        let mut sheet = Image::filled(area.width, area.height, [0; 4]);
        for (index, &meaning) in (0..).zip(&self.tiles) {
            let tile = match meaning {
                Meaning::Block(BlockId::AIR) => continue,
                Meaning::Block(block) => fitted(&picture_of(block)),
                Meaning::Shallows(fluid, level) => {
                    let rows = (i32::from(level) * TILE_SIDE / i32::from(Liquid::FULL)).max(1);
                    fitted(&fitted(&picture_of(fluid.block())).crop(Rect::new(0, 0, TILE_SIDE, rows)))
                }
                Meaning::Biome(biome) => {
                    let Rgb([red, green, blue]) = colour_of_biome(biome);
                    Image::filled(TILE_SIDE, TILE_SIDE, [red, green, blue, 255])
                }
            };
            sheet.paste(TilePos::new(index % COLUMNS * TILE_SIDE, index / COLUMNS * TILE_SIDE), &tile);
        }
        let mut encoder = png::Encoder::new(out, area.width as u32, area.height as u32);
        encoder.set_color(png::ColorType::Rgba);
        let mut file = encoder.write_header()?;
        file.write_image_data(sheet.cells().as_flattened())?;
        Ok(file.finish()?)
    }

    fn image_area(&self) -> Rect {
        Rect::new(0, 0, COLUMNS * TILE_SIDE, self.tiles.len().div_ceil(COLUMNS as usize) as i32 * TILE_SIDE)
    }
}

/// Standing in the middle of a tile, and shrunk if it is larger.
fn fitted(picture: &Image) -> Image {
    let side = picture.width().max(picture.height()).max(TILE_SIDE);
    Image::from_fn(TILE_SIDE, TILE_SIDE, |pixel| {
        let in_square = TilePos::new(pixel.x * side / TILE_SIDE, pixel.y * side / TILE_SIDE);
        picture
            .get(in_square.offset((picture.width() - side) / 2, picture.height() - side))
            .unwrap_or_default()
    })
}
