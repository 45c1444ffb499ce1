use super::{Outcome, Run, Stage, shared};
use crate::content::BlockId;
use crate::world::{Grid, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::structure::TileSet;
use crate::worldgen::technique::collapse::Options;

/// From the top down: each layer's kind of template, and the socket that meets the map's edge in it.
const LAYERS: [(&str, &str); 3] = [("upper", "sky"), ("surface", "ground"), ("cellar", "earth")];
/// The cells of open ground in the middle, where the player starts.
const CLEARING: i32 = 2;

parameters! {
    /// Lays level ground, and builds on it and under it by wave function collapse.
    struct Ruins {
        /// How many rows of the grid stand above the ground, at most.
        storeys: i32 = 6, 0..=12;
        /// How many rows lie under it, at most.
        cellars: i32 = 5, 0..=12;
        /// The share of the height that is sky.
        sky: f64 = 0.5, 0.1..=0.9;
        /// The folder of the tile set.
        templates: TileSet = "ruins";
    }
}

impl Stage for Ruins {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (bounds, set, floor) = (canvas.bounds(), &self.templates, canvas.row_at(self.sky));
        let storeys = self.storeys.min((floor + 1) / set.height - 1);
        let cellars = self.cellars.min((bounds.height - floor - 3) / set.height);
        let columns = bounds.width / set.width;
        if storeys < 0 || cellars < 0 || columns < CLEARING {
            return Err(
                run.failure(format!("the map is too small for tiles of {}×{}", set.width, set.height))
            );
        }
        canvas.blocks.cells_mut()[(floor * bounds.width) as usize..].fill(BlockId::DIRT);
        shared::mark_underground(canvas, run, &vec![floor; bounds.width as usize]);

        let allowed = self.allowed(Rect::new(0, 0, columns, storeys + 1 + cellars), storeys);
        let grid = set.rules.solve(&allowed, &mut run.dice.rng()).map_err(|reason| run.failure(reason))?;
        let (width, height) = (columns * set.width, grid.height() * set.height);
        let area =
            Rect::new((bounds.width - width) / 2, floor + 1 - (storeys + 1) * set.height, width, height);
        let mut rooms = Vec::new();
        for cell in grid.bounds().positions() {
            let piece = set.piece(
                grid[cell].into(),
                TilePos::new(area.x + cell.x * set.width, area.y + cell.y * set.height),
            );
            piece.lay(run.dice, |pos, block, wall| canvas.build(pos, block, wall));
            rooms.extend((!piece.template.exits.is_empty()).then(|| piece.area()));
        }
        let entrance = TilePos::new(area.x + columns / 2 * set.width, floor - 1);
        canvas.landmarks.push(Landmark {
            entrance: Some(entrance),
            rooms,
            ..Landmark::structure("ruins", area)
        });
        Ok(())
    }
}

impl Ruins {
    /// Each cell keeps to its layer, and the border and the clearing are fixed beforehand.
    fn allowed(&self, cells: Rect, surface_row: i32) -> Grid<Options> {
        let set = &self.templates;
        let with_socket = |side: usize, name: &str| set.rules.tiles_with(|_, sockets| sockets[side] == name);
        let layers = LAYERS.map(|(kind, edge)| {
            (
                set.rules.tiles_with(|tile, _| set.template(tile).kind == kind),
                [0, 1].map(|side| with_socket(side, edge)),
            )
        });
        let (open_above, closed_below) = (with_socket(2, LAYERS[0].1), with_socket(3, LAYERS[2].1));
        let bare = set.rules.tiles_with(|tile, _| set.template(tile).wall.is_none());
        Grid::from_fn(cells.width, cells.height, |cell| {
            let (of_kind, [ends_left, ends_right]) = layers[((cell.y - surface_row).signum() + 1) as usize];
            let is_clearing =
                cell.y == surface_row && (0..CLEARING).contains(&(cell.x - (cells.width - CLEARING + 1) / 2));
            let limits = [
                (cell.x == 0, ends_left),
                (cell.x == cells.width - 1, ends_right),
                (cell.y == 0, open_above),
                (cell.y == cells.height - 1, closed_below),
                (is_clearing && of_kind & bare != 0, bare),
            ];
            limits
                .into_iter()
                .filter(|(applies, _)| *applies)
                .fold(of_kind, |options, (_, limit)| options & limit)
        })
    }
}
