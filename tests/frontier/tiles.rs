//! A world as plain arrays, read through the public interface alone.

use loamfall::{Report, TilePos, World};

use crate::support::Home;

#[derive(Clone)]
pub struct Kind {
    pub name: String,
    pub solid: bool,
    pub liquid: bool,
}

pub struct Tiles {
    pub width: i32,
    pub height: i32,
    pub kinds: Vec<Kind>,
    cells: Vec<u8>,
}

const STONE: u8 = 2;
pub const SIDES: &[(i32, i32)] = &[(-1, 0), (1, 0), (0, -1), (0, 1)];
pub const ALL_ROUND: &[(i32, i32)] = &[(-1, 0), (1, 0), (0, -1), (0, 1), (-1, -1), (1, -1), (-1, 1), (1, 1)];

impl Tiles {
    pub fn of(world: &World, home: &Home) -> Self {
        let kind = |block: &serde_json::Value| Kind {
            name: block["name"].as_str().unwrap().into(),
            solid: block["solid"] == true,
            liquid: block["liquid"] == true,
        };
        let kinds: Vec<Kind> = home.json("blocks").as_array().unwrap().iter().map(kind).collect();
        let (width, height, mut last) = (world.size().width(), world.size().height(), ("air", 0));
        let mut id_at = |pos: TilePos| {
            let name = world.block_name(pos).unwrap();
            if !std::ptr::eq(name, last.0) {
                last = (name, kinds.iter().position(|kind| kind.name == name).unwrap() as u8);
            }
            last.1
        };
        let cells =
            (0..width * height).map(|index| id_at(TilePos::new(index % width, index / width))).collect();
        Self { width, height, kinds, cells }
    }

    pub fn positions(&self) -> impl Iterator<Item = TilePos> {
        (0..self.height).flat_map(|y| (0..self.width).map(move |x| TilePos::new(x, y)))
    }

    pub fn contains(&self, pos: TilePos) -> bool {
        (0..self.width).contains(&pos.x) && (0..self.height).contains(&pos.y)
    }

    /// Beyond the edge it is stone.
    pub fn at(&self, pos: TilePos) -> &Kind {
        &self.kinds[self.id(pos)]
    }

    pub fn id(&self, pos: TilePos) -> usize {
        (if self.contains(pos) { self.cells[self.index(pos)] } else { STONE }).into()
    }

    /// A copy that is stone above each column's row.
    pub fn filled_above(&self, rows: &[i32]) -> Self {
        let cells = self
            .positions()
            .zip(&self.cells)
            .map(|(pos, &id)| if pos.y < rows[pos.x as usize] { STONE } else { id });
        Self { cells: cells.collect(), kinds: self.kinds.clone(), ..*self }
    }

    fn index(&self, pos: TilePos) -> usize {
        (pos.y * self.width + pos.x) as usize
    }

    /// Calls `visit` with each connected set of tiles that `belong`.
    pub fn for_each_body(
        &self,
        steps: &[(i32, i32)],
        belongs: impl Fn(&Kind) -> bool,
        mut visit: impl FnMut(&[TilePos]),
    ) {
        let wanted: Vec<bool> = self.kinds.iter().map(belongs).collect();
        let mut is_left: Vec<bool> = self.cells.iter().map(|&id| wanted[usize::from(id)]).collect();
        for start in self.positions() {
            if !std::mem::take(&mut is_left[self.index(start)]) {
                continue;
            }
            let (mut body, mut done) = (vec![start], 0);
            while let Some(&pos) = body.get(done) {
                let near = steps.iter().map(|&(dx, dy)| pos.offset(dx, dy));
                body.extend(
                    near.filter(|&near| {
                        self.contains(near) && std::mem::take(&mut is_left[self.index(near)])
                    }),
                );
                done += 1;
            }
            visit(&body);
        }
    }

    /// For each column, its first solid row under whatever floats in the sky or is a part of the giant tree.
    pub fn ground(&self, report: &Report) -> Vec<i32> {
        let aloft: Vec<_> = report
            .features
            .iter()
            .filter(|place| ["planetoid", "sky_island"].contains(&place.kind.as_str()))
            .map(|place| place.area)
            .collect();
        let ground = |x: i32| {
            let from = aloft
                .iter()
                .filter(|area| (area.x - 4..area.x + area.width + 4).contains(&x))
                .map(|area| area.y + area.height + 4)
                .max();
            let is_ground = |&y: &i32| {
                Some(self.at(TilePos::new(x, y))).is_some_and(|kind| kind.solid && kind.name != "rootwood")
            };
            (from.unwrap_or(0)..self.height).find(is_ground).unwrap()
        };
        // A narrow shaft is a part of the underground, though the sky can be seen from its foot.
        let smoothed = |rows: Vec<i32>, pick: fn(i32, i32) -> i32| -> Vec<i32> {
            let near =
                |x: usize| rows[x.saturating_sub(6)..rows.len().min(x + 7)].iter().copied().reduce(pick);
            (0..rows.len()).filter_map(near).collect()
        };
        smoothed(smoothed((0..self.width).map(ground).collect(), i32::min), i32::max)
    }
}
