//! From a part of a world to a template, and back.

use std::collections::BTreeMap;

use toml_edit::DocumentMut;

use super::legend::{self, Entry, Legend};
use super::{Document, Drawing, keys};
use crate::content::{BlockId, ContentError, Library, Template, TemplateLoader};
use crate::world::{Dice, Grid, Rect, Tile, TilePos, World};
use crate::worldgen::Piece;

const USUAL_SYMBOLS: [(&str, char); 6] =
    [("air", '.'), ("sky", '_'), ("ladder", 'H'), ("platform", '='), ("torch", 'i'), ("water", '~')];

/// A template has one back wall, so it takes the commonest.
pub(crate) fn capture(world: &World, area: Rect, name: &str) -> Result<Document, String> {
    let area = area.intersection(world.bounds());
    if area.area() == 0 || area.width.max(area.height) as usize > Template::MOST_SIDE {
        return Err(format!("a template is 1×1 to {0}×{0} tiles of the world", Template::MOST_SIDE));
    }
    let tile = |pos: TilePos| world.tile(pos).unwrap_or_default();
    let mut walls: BTreeMap<BlockId, u32> = BTreeMap::new();
    area.positions()
        .map(|pos| tile(pos).wall)
        .filter(|&wall| wall != BlockId::AIR)
        .for_each(|wall| *walls.entry(wall).or_default() += 1);
    let wall = walls.into_iter().max_by_key(|&(_, count)| count).map(|(wall, _)| wall);

    let (mut symbols, mut entries) = (BTreeMap::<&str, char>::new(), Legend::new());
    let reserved: Legend =
        USUAL_SYMBOLS.into_iter().map(|(name, symbol)| (symbol, Entry::of(name))).collect();
    let drawing = Drawing(Grid::from_fn(area.width, area.height, |cell| {
        let name = match tile(cell.offset(area.x, area.y)) {
            bare if bare == Tile::default() && wall.is_some() => "sky",
            tile => &world.blocks[tile.shown_block()].name,
        };
        *symbols.entry(name).or_insert_with(|| {
            let usual = USUAL_SYMBOLS.into_iter().find(|(known, _)| *known == name).map(|(_, symbol)| symbol);
            let symbol = usual
                .or_else(|| {
                    legend::free_symbol(&reserved.clone().into_iter().chain(entries.clone()).collect())
                })
                .unwrap_or('.');
            entries.insert(symbol, Entry::of(name));
            symbol
        })
    }));
    let mut toml = DocumentMut::new();
    wall.inspect(|&wall| keys::set(toml.as_table_mut(), "wall", &world.blocks[wall].name));
    drawing.write(&mut toml);
    entries.iter().for_each(|(&symbol, entry)| legend::write(&mut toml, symbol, entry));
    Ok(Document::unsaved(name, &toml.to_string()))
}

/// What the template `name` lays, from its top left: each tile with its block, and its back wall if it sets one.
pub(crate) fn tiles_of(
    library: &Library,
    world: &World,
    name: &str,
    dice: Dice,
) -> Result<Vec<(TilePos, BlockId, Option<BlockId>)>, ContentError> {
    let file = library.read(&format!("templates/{name}"))?;
    let template = TemplateLoader::new(library, &world.blocks)
        .load(name, &file)?
        .ok_or_else(|| file.error("has no `map`"))?;
    let mut tiles = Vec::new();
    Piece::with_corner_at(&template, TilePos::default())
        .lay(dice, |pos, block, wall| tiles.push((pos, block, wall)));
    Ok(tiles)
}
