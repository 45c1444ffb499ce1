//! Trees, on the topmost dirt or snow of a column.

use rand::RngExt;

use super::Piece;
use super::piece::Heading;
use crate::content::{BlockId, Choice, Paint, Side};
use crate::world::{Dice, Landmark, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader};

const TRIES_PER_TREE: u32 = 6;

pub(crate) struct TreeKit {
    on_dirt: Choice,
    on_snow: Choice,
}

impl Parameter for TreeKit {
    fn read(given: &Given, reader: &mut Reader) -> Result<Self, Fault> {
        given.templates(reader, |set| {
            let on_dirt = set.of_kind("tree")?;
            Ok(Self { on_snow: set.of_kind("snow_tree").unwrap_or_else(|_| on_dirt.clone()), on_dirt })
        })
    }
}

impl TreeKit {
    /// Plants fewer than `wanted` if there is no room for more.
    pub fn plant(&self, canvas: &mut Canvas, wanted: u32, dice: Dice) {
        let mut rng = dice.rng();
        let mut planted = 0;
        for _ in 0..wanted * TRIES_PER_TREE {
            let column = rng.random_range(canvas.bounds().columns());
            let facing = if rng.random() { Side::Left } else { Side::Right };
            planted += u32::from(self.try_column(canvas, column, facing, rng.random(), dice).is_some());
            if planted == wanted {
                break;
            }
        }
    }

    fn try_column(&self, canvas: &mut Canvas, x: i32, facing: Side, roll: f64, dice: Dice) -> Option<()> {
        let ground = canvas.first_block_below(TilePos::new(x, 0))?;
        let kinds = match canvas.blocks[ground] {
            BlockId::DIRT | BlockId::GRASS => &self.on_dirt,
            BlockId::SNOW => &self.on_snow,
            _ => return None,
        };
        let root = ground.above();
        let tree = Piece::new(kinds.pick(roll), Heading { at: root, facing });
        let mut tiles: Vec<(TilePos, BlockId)> = Vec::new();
        tree.paint(dice, &mut |pos, paint| {
            tiles.extend(if let Paint::Block(block) = paint { Some((pos, block)) } else { None })
        });

        // Every tile needs air to both sides, so that neither crowns nor trunks touch anything.
        let has_room =
            |pos: TilePos| (-1..=1).all(|dx| canvas.blocks.get(pos.offset(dx, 0)) == Some(BlockId::AIR));
        let clear_of_buildings = || {
            !canvas
                .landmarks
                .iter()
                .any(|other| other.entrance.is_some_and(|door| tree.area().grown(3).contains(door)))
        };
        (tiles.iter().all(|(pos, _)| has_room(*pos)) && clear_of_buildings()).then_some(())?;
        for (pos, block) in tiles {
            canvas.build(pos, block, None);
        }
        canvas.landmarks.push(Landmark::structure("tree", tree.area().intersection(canvas.bounds())));
        Some(())
    }
}
