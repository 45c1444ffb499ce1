//! Reads the table of blocks.

use std::collections::BTreeSet;
use std::ops::Index;

use serde::Deserialize;
use toml::Spanned;

use super::block::{FIXED_NAMES, Props};
use super::{Block, BlockId, ContentError, Library, Palette, Piece, Rgb, SourceFile, Substance, names};

const MOST_BLOCKS: usize = 256;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenTable {
    block: Vec<WrittenBlock>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenBlock {
    name: Spanned<String>,
    colour: Spanned<String>,
    body: Substance,
    #[serde(default)]
    harmful: bool,
    #[serde(default)]
    falls: bool,
    #[serde(default)]
    backdrop: bool,
    #[serde(default)]
    ore: bool,
    bite: Option<Spanned<f32>>,
    glow: Option<Spanned<(String, f32)>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BlockTable {
    blocks: Vec<Block>,
    /// The back wall that ants leave, and the spoil that they heap up.
    pub burrow: BlockId,
    pub anthill: BlockId,
    pub props: Props,
    pieces: [BlockId; Piece::ALL.len()],
}

impl BlockTable {
    /// The built-in blocks, changed and joined by those of the user's file, if there is one.
    pub fn load(library: &Library, palette: &Palette) -> Result<Self, ContentError> {
        let mut table = Self {
            blocks: Vec::new(),
            burrow: BlockId::AIR,
            anthill: BlockId::AIR,
            props: Props::default(),
            pieces: Default::default(),
        };
        for file in library.layers_of("assets/blocks")? {
            table.amend(&file, palette)?;
        }
        debug_assert!(FIXED_NAMES.iter().zip(&table.blocks).all(|(a, b)| a.eq_ignore_ascii_case(&b.name)));
        // A user's blocks only add to the built-in ones, so these are always there.
        let find = |name: &str| table.find(name).unwrap_or_default();
        Ok(Self {
            burrow: find("burrow"),
            anthill: find("anthill"),
            props: Props {
                coin: find("coin"),
                jewel: find("jewel"),
                gift: find("gift"),
                spent_gift: find("spent_gift"),
                push_block: find("push_block"),
                dart_trap: find("dart_trap"),
                cannon: find("cannon"),
                exit_door: find("exit_door"),
                pennant: find("pennant"),
            },
            pieces: Piece::ALL.map(|(_, name)| find(name)),
            ..table
        })
    }

    pub fn piece(&self, block: BlockId) -> Option<Piece> {
        self.pieces.iter().position(|&other| other == block).map(|index| Piece::ALL[index].0)
    }

    pub fn of_piece(&self, piece: Piece) -> BlockId {
        self.pieces[piece as usize]
    }

    fn amend(&mut self, file: &SourceFile, palette: &Palette) -> Result<(), ContentError> {
        let mut named: BTreeSet<String> = BTreeSet::new();
        for written in file.parse::<WrittenTable>()?.block {
            let name = names::canonical(written.name.get_ref());
            let id = self.blocks.iter().position(|block| block.name == name).unwrap_or(self.blocks.len());
            let verdict = match named.insert(name.clone()) {
                true => admit(id, written.body),
                false => Err(format!("there is already a block named `{name}`")),
            };
            verdict.map_err(|why| file.error_at(written.name.span(), why))?;
            let block = written.checked(name, file, palette)?;
            match self.blocks.get_mut(id) {
                Some(old) => *old = block,
                None => self.blocks.push(block),
            }
        }
        Ok(())
    }

    pub fn find(&self, name: &str) -> Result<BlockId, String> {
        self.id_of(&names::canonical(name))
            .ok_or_else(|| names::unknown("block", name, self.blocks.iter().map(|block| &block.name)))
    }

    /// For a name that is spelt as the table spells it.
    pub fn id_of(&self, name: &str) -> Option<BlockId> {
        self.iter().find(|(_, block)| block.name == name).map(|(id, _)| id)
    }

    /// In the order of the alphabet.
    pub fn names(&self) -> Vec<&str> {
        let mut names: Vec<&str> = self.blocks.iter().map(|block| block.name.as_str()).collect();
        names.sort_unstable();
        names
    }

    pub fn find_solid(&self, name: &str) -> Result<BlockId, String> {
        let id = self.find(name)?;
        if self[id].is_solid() { Ok(id) } else { Err(format!("`{name}` is not a solid block")) }
    }

    /// The block of that name, or a new stand-in that keeps the name. `None` when the table is full.
    pub fn find_or_stand_in(&mut self, name: &str) -> Option<BlockId> {
        const STAND_IN_COLOUR: Rgb = Rgb([255, 0, 255]);
        if let Some(id) = self.id_of(name) {
            return Some(id);
        }
        let id = BlockId(u8::try_from(self.blocks.len()).ok()?);
        self.blocks.push(Block {
            name: name.into(),
            colour: STAND_IN_COLOUR,
            substance: Substance::Solid,
            harmful: false,
            is_door: false,
            backdrop: false,
            ore: false,
            falls: false,
            bite_ticks: None,
            glow: [0.0; 3],
        });
        Some(id)
    }

    pub fn iter(&self) -> impl Iterator<Item = (BlockId, &Block)> {
        (0..=u8::MAX).map(BlockId).zip(&self.blocks)
    }

    /// Whether it goes with the tile that it stands on or hangs from. Torches are fixed to the wall, and trees hold together.
    pub fn is_loose(&self, id: BlockId) -> bool {
        self[id].substance == Substance::Open
            && !matches!(id, BlockId::AIR | BlockId::TORCH | BlockId::TRUNK | BlockId::LEAVES)
    }

    pub fn contains(&self, id: BlockId) -> bool {
        usize::from(id.0) < self.blocks.len()
    }

    /// One value for every possible id, so that hot loops index it with no bounds check.
    pub fn lookup<T: Default>(&self, value_of: impl Fn(&Block) -> T) -> [T; MOST_BLOCKS] {
        std::array::from_fn(|id| self.blocks.get(id).map(&value_of).unwrap_or_default())
    }
}

impl WrittenBlock {
    fn checked(self, name: String, file: &SourceFile, palette: &Palette) -> Result<Block, ContentError> {
        let colour =
            palette.colour(self.colour.get_ref()).map_err(|why| file.error_at(self.colour.span(), why))?;
        let glow = self
            .glow
            .map(|glow| parse_glow(glow.get_ref(), palette).map_err(|why| file.error_at(glow.span(), why)));
        let bite = self.bite.filter(|_| self.body == Substance::Solid);
        let bite = bite.map(|bite| {
            file.check(&bite, |&seconds| {
                names::within("`bite`", seconds, 0.1..=30.0).map(|_| (seconds * 60.0) as u16)
            })
        });
        Ok(Block {
            bite_ticks: bite.transpose()?,
            is_door: name == "door",
            name,
            colour,
            substance: self.body,
            harmful: self.harmful,
            backdrop: self.backdrop,
            ore: self.ore,
            falls: self.falls && self.body == Substance::Solid,
            glow: glow.transpose()?.unwrap_or_default(),
        })
    }
}

/// Whether the block with this id may have that body.
fn admit(id: usize, substance: Substance) -> Result<(), String> {
    let must_be_liquid = [BlockId::WATER, BlockId::MAGMA].iter().any(|liquid| usize::from(liquid.0) == id);
    if id == MOST_BLOCKS {
        Err(format!("there can be {MOST_BLOCKS} blocks at most"))
    } else if must_be_liquid != (substance == Substance::Liquid) {
        Err("water and magma, and only they, have the body `liquid`".into())
    } else if id == 0 && substance != Substance::Open {
        Err("air must have the body `open`".into())
    } else {
        Ok(())
    }
}

fn parse_glow((colour, strength): &(String, f32), palette: &Palette) -> Result<[f32; 3], String> {
    const STRONGEST: f32 = 1.5;
    if !(0.0..=STRONGEST).contains(strength) {
        return Err(format!("the strength of a glow runs from 0 to {STRONGEST}"));
    }
    Ok(palette.colour(colour)?.shares().map(|share| share * strength))
}

impl Index<BlockId> for BlockTable {
    type Output = Block;

    fn index(&self, id: BlockId) -> &Block {
        &self.blocks[usize::from(id.0)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::Content;

    fn distance(a: Rgb, b: Rgb) -> f32 {
        a.0.iter().zip(b.0).map(|(a, b)| (f32::from(*a) - f32::from(b)).powi(2)).sum::<f32>().sqrt()
    }

    #[test]
    fn every_block_has_a_colour_of_its_own() {
        let blocks = Content::built_in().blocks;
        let colours: std::collections::HashSet<Rgb> = blocks.iter().map(|(_, block)| block.colour).collect();
        assert_eq!(colours.len(), blocks.iter().count());
    }

    #[test]
    fn look_alikes_are_far_apart_in_colour() {
        let blocks = Content::built_in().blocks;
        for (a, b) in [("water", "ice"), ("water", "blue_ice"), ("ice", "blue_ice"), ("ruby", "realgar")] {
            let colour = |name| blocks[blocks.find(name).unwrap()].colour;
            assert!(distance(colour(a), colour(b)) > 75.0, "{a} and {b}");
        }
    }

    #[test]
    fn names_are_read_as_people_write_them() {
        assert_eq!(Content::built_in().blocks.find(" Gold Ore"), Ok(BlockId::GOLD_ORE));
    }

    #[test]
    fn a_users_file_adds_blocks_and_changes_those_that_it_names() {
        let content = Content::built_in();
        let block = |name| format!("[[block]]\nname = '{name}'\ncolour = '#010203'\nbody = 'solid'\n");
        let amended = |text: String| {
            let mut table = BlockTable::clone(&content.blocks);
            table.amend(&SourceFile::new("b", text.as_bytes()), &content.palette).map(|()| table)
        };
        let table = amended(block("cheese") + &block("Dirt")).unwrap();
        assert_eq!(table[BlockId::DIRT].colour, Rgb([1, 2, 3]));
        assert_eq!(usize::from(table.find("cheese").unwrap().0), content.blocks.iter().count());
        assert_eq!(table[BlockId::STONE], content.blocks[BlockId::STONE]);
        assert!(
            amended(block("cheese").repeat(2)).unwrap_err().to_string().contains("line 6: there is already")
        );
        assert!(amended(block("water")).unwrap_err().to_string().contains("`liquid`"));
    }
}
