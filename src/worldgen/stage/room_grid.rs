use rand::{Rng, RngExt};
use rayon::prelude::*;

use super::{Outcome, Run, Stage, shared};
use crate::content::{BlockId, Choice, Paint, Side, Template, TemplateSet};
use crate::world::{Grid, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader, parameters};
use crate::worldgen::structure::Piece;

parameters! {
    /// Lays a grid of room templates: sky, then surface, then rooms that are closed or have exits.
    struct RoomGrid {
        /// The folder of templates. All are of one size.
        templates: RoomKit = "rooms";
        /// The chance that a room underground is closed.
        closed: f64 = 0.7, 0.0..=1.0;
        /// The chance that it is the sanctuary, until there is one.
        sanctuary: f64 = 0.03, 0.0..=1.0;
        /// The chance that a room with exits answers its left neighbour's exit to the right.
        join: f64 = 0.7, 0.0..=1.0;
    }
}

pub(super) struct RoomKit {
    width: i32,
    height: i32,
    empty: Choice,
    surface: Choice,
    closed: Choice,
    /// These three are indexed by [`Limits::index`].
    sanctuary: Vec<Option<Choice>>,
    open: Vec<Option<Choice>>,
    open_to_the_left: Vec<Option<Choice>>,
}

/// The sides of a place in the grid that face a side of the map, and so can have no exit.
#[derive(Clone, Copy)]
struct Limits {
    left: bool,
    right: bool,
}

impl Limits {
    fn index(self) -> usize {
        usize::from(self.left) + 2 * usize::from(self.right)
    }

    fn allow(self, room: &Template) -> bool {
        !(self.left && room.exits.contains(&Side::Left) || self.right && room.exits.contains(&Side::Right))
    }
}

impl RoomKit {
    fn sort(set: &TemplateSet) -> Result<Self, String> {
        let closed = set.of_kind("closed")?;
        let model = closed.pick(0.0);
        let (width, height) = (model.width, model.height);
        let is_room = |room: &Template| room.kind != "part";
        if let Some(odd) =
            set.iter().find(|room| is_room(room) && (room.width, room.height) != (width, height))
        {
            return Err(format!(
                "{} is {}×{}, and {} is {width}×{height}",
                odd.name, odd.width, odd.height, model.name
            ));
        }
        set.of_kind("room")?;
        let by_limits = |wanted: &dyn Fn(&Template) -> bool| -> Vec<Option<Choice>> {
            let all = (0..4).map(|index| Limits { left: index & 1 != 0, right: index & 2 != 0 });
            all.map(|limits| set.choice("", |room| wanted(room) && limits.allow(room)).ok()).collect()
        };
        Ok(Self {
            width,
            height,
            empty: set.of_kind("empty")?,
            surface: set.of_kind("surface")?,
            sanctuary: by_limits(&|room| room.kind == "sanctuary"),
            open: by_limits(&|room| room.kind == "room"),
            open_to_the_left: by_limits(&|room| room.kind == "room" && room.exits.contains(&Side::Left)),
            closed,
        })
    }
}

impl Parameter for RoomKit {
    fn read(given: &Given, reader: &mut Reader) -> Result<Self, Fault> {
        given.templates(reader, Self::sort)
    }
}

impl Stage for RoomGrid {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["sanctuary"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (bounds, kit, dice) = (canvas.bounds(), &self.templates, run.dice);
        let plan = self.plan(bounds, &mut dice.rng());
        let area_of =
            |slot: TilePos| Rect::new(slot.x * kit.width, slot.y * kit.height, kit.width, kit.height);

        let bands = canvas.blocks.cells_mut().par_chunks_mut((bounds.width * kit.height) as usize);
        bands.enumerate().for_each(|(row, band)| {
            for (column, room) in (0..).zip(plan.row(row as i32)) {
                let area = area_of(TilePos::new(column, row as i32));
                let shown = area.intersection(bounds);
                Piece::with_corner_at(room, TilePos::new(area.x, area.y)).paint(dice, &mut |pos, paint| {
                    if shown.contains(pos) {
                        let block = if let Paint::Block(block) = paint { block } else { BlockId::AIR };
                        band[((pos.y - area.y) * bounds.width + pos.x) as usize] = block;
                    }
                });
            }
        });
        for slot in plan.bounds().positions().filter(|&slot| plan[slot].kind == "sanctuary") {
            canvas.landmarks.push(Landmark::structure("sanctuary", area_of(slot).intersection(bounds)));
        }
        shared::mark_underground(canvas, run, &vec![2 * kit.height - 1; bounds.width as usize]);
        Ok(())
    }
}

impl RoomGrid {
    fn plan(&self, bounds: Rect, rng: &mut impl Rng) -> Grid<&Template> {
        let kit = &self.templates;
        let (columns, rows) =
            ((bounds.width + kit.width - 1) / kit.width, (bounds.height + kit.height - 1) / kit.height);
        let mut has_sanctuary = false;
        let mut left_opens_right = false;
        Grid::from_fn(columns, rows, |slot| {
            let limits = Limits { left: slot.x == 0, right: slot.x == columns - 1 }.index();
            let roll: f64 = rng.random();
            // A sanctuary that the edge of the map would crop waits for a later place.
            let is_whole = (slot.x + 1) * kit.width <= bounds.width;
            let choice = match slot.y {
                0 => Some(&kit.empty),
                1 => Some(&kit.surface),
                _ if slot.y == rows - 1 || roll < self.closed => None,
                _ if roll < self.closed + self.sanctuary && !has_sanctuary && is_whole => {
                    kit.sanctuary[limits].as_ref()
                }
                _ if left_opens_right && rng.random_bool(self.join) => kit.open_to_the_left[limits].as_ref(),
                _ => kit.open[limits].as_ref(),
            };
            let room: &Template = choice.unwrap_or(&kit.closed).pick(rng.random());
            has_sanctuary |= room.kind == "sanctuary";
            left_opens_right = room.exits.contains(&Side::Right);
            room
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::{Content, TemplateLoader};
    use crate::world::Dice;

    fn built_in_rooms() -> TemplateSet {
        let content = Content::built_in();
        TemplateLoader::new(&content.library, &content.blocks).folder("rooms").unwrap()
    }

    #[test]
    fn every_combination_of_exits_has_two_drawings() {
        let rooms = built_in_rooms();
        let sides = [Side::Left, Side::Right, Side::Up, Side::Down];
        for wanted in 1..16 {
            let fits = |room: &Template| {
                (0..4).all(|bit| room.exits.contains(&sides[bit]) == (wanted >> bit & 1 == 1))
            };
            assert!(
                rooms.iter().filter(|room| room.kind == "room" && fits(room)).count() >= 2,
                "{wanted:04b}"
            );
        }
    }

    #[test]
    fn the_plan_keeps_its_rules_and_shares() {
        let stage = RoomGrid {
            templates: RoomKit::sort(&built_in_rooms()).unwrap(),
            closed: 0.7,
            sanctuary: 0.03,
            join: 0.7,
        };
        let plan = stage.plan(Rect::new(0, 0, 1995, 2000), &mut Dice(5).rng());
        for (row, kind) in [(0, "empty"), (1, "surface"), (199, "closed")] {
            assert!(plan.row(row).iter().all(|room| room.kind == kind));
        }
        assert!(
            (0..200).all(|y| !plan.row(y)[0].exits.contains(&Side::Left)
                && !plan.row(y)[199].exits.contains(&Side::Right))
        );

        let inner = &plan.cells()[400..199 * 200];
        let count = |kind: &str| inner.iter().filter(|room| room.kind == kind).count();
        assert_eq!(count("sanctuary"), 1);
        assert!((count("closed") as f64 / inner.len() as f64 - 0.7).abs() < 0.01);

        let offered: Vec<_> = inner
            .windows(2)
            .filter(|pair| pair[0].exits.contains(&Side::Right) && pair[1].kind == "room")
            .collect();
        let answered = offered.iter().filter(|pair| pair[1].exits.contains(&Side::Left)).count();
        // Seven in ten by the rule, and of the rest the 8 in 15 that happen to open to the left.
        assert!((answered as f64 / offered.len() as f64 - (0.7 + 0.3 * 8.0 / 15.0)).abs() < 0.03);
    }
}
