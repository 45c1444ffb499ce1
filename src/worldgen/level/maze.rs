//! The rooms of `descent`: a route through a grid, and then its door, treasure and enemies.

use rand::seq::{IndexedRandom, IteratorRandom, SliceRandom};
use rand::{Rng, RngExt};

use super::{Level, blocks};
use crate::content::{Biome, BlockId, Choice, TemplateSet};
use crate::motion::{Effort, Reach};
use crate::world::challenge::{Challenge, Kind, Objective, Role};
use crate::world::{Dice, Grid, Rect, TilePos, World};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::structure::Piece;

pub(crate) const ROOM: [i32; 2] = [16, 12];
/// The columns of a room through which the route goes down.
const HOLE: std::ops::Range<i32> = 6..10;
/// Of a room off the route, for each of the two.
const ALTAR_OR_PIT: f64 = 0.12;
/// No enemy starts, and no trap stands, this near the start.
const PEACE: i32 = 9;
const ENEMIES: [Role; 8] = [
    Role::Sentry,
    Role::Sentry,
    Role::Roller,
    Role::Grub,
    Role::Grub,
    Role::Hopper,
    Role::Snapper,
    Role::Spiny,
];

/// A biome, and what stands for the stone and the masonry of the templates.
pub(crate) type Theme = (Biome, [&'static str; 2]);

pub(crate) const THEMES: [Theme; 4] = [
    (Biome::Caves, ["dirt", "masonry"]),
    (Biome::SandstoneCaves, ["sandstone", "temple_brick"]),
    (Biome::IceCaves, ["ice", "marble_brick"]),
    (Biome::MushroomHollows, ["slate", "brick"]),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Room {
    Side,
    Altar,
    Pit,
    /// Open left and right.
    Corridor,
    /// Also below.
    Drop,
    /// Also above.
    Landing,
}

pub(crate) struct RoomKit(Vec<Choice>);

impl RoomKit {
    /// In the order of [`Room`].
    pub(super) const KINDS: [&str; 6] = ["side", "altar", "pit", "corridor", "drop", "landing"];

    pub fn sort(set: &TemplateSet) -> Result<Self, String> {
        let choices: Vec<Choice> =
            Self::KINDS.iter().map(|kind| set.of_kind(kind)).collect::<Result<_, _>>()?;
        match choices.iter().flat_map(Choice::options).find(|room| [room.width, room.height] != ROOM) {
            Some(odd) => Err(format!(
                "{} is {}×{}, and a room is {}×{}",
                odd.name, odd.width, odd.height, ROOM[0], ROOM[1]
            )),
            None => Ok(Self(choices.clone())),
        }
    }
}

pub(crate) struct Maze<'a> {
    pub kit: &'a RoomKit,
    pub plan: Plan,
    pub theme: Option<Theme>,
    /// For each room.
    pub enemies: f64,
    pub coins: f64,
}

/// The rooms, and those of the route in order.
pub(crate) type Plan = (Grid<Room>, Vec<TilePos>);

/// A route that is little more than a fall is rolled again.
pub(crate) fn plan(size: [i32; 2], rng: &mut impl Rng) -> Plan {
    const MOST_ROLLS: usize = 20;
    let is_long = |(_, route): &Plan| route.len() as i32 >= 2 * size[1];
    let long = (0..MOST_ROLLS).map(|_| roll_route(size, rng)).find(is_long);
    long.unwrap_or_else(|| roll_route(size, rng))
}

fn roll_route([columns, rows]: [i32; 2], rng: &mut impl Rng) -> Plan {
    let mut rooms = Grid::from_fn(columns, rows, |_| match rng.random::<f64>() / ALTAR_OR_PIT {
        ..1.0 => Room::Altar,
        ..2.0 => Room::Pit,
        _ => Room::Side,
    });
    let (mut at, mut way, mut route) = (TilePos::new(rng.random_range(0..columns), 0), 0, Vec::new());
    rooms[at] = Room::Corridor;
    loop {
        route.push(at);
        let roll = rng.random_range(1..=5);
        // Once it has gone one way along a row, it keeps to that.
        if way == 0 {
            way = if roll <= 2 { -1 } else { 1 };
        }
        if roll < 5 && rooms.bounds().contains(at.offset(way, 0)) {
            at = at.offset(way, 0);
            rooms[at] = Room::Corridor;
        } else if at.y + 1 < rows {
            (rooms[at], rooms[at.below()]) = (Room::Drop, Room::Landing);
            (at, way) = (at.below(), 0);
        } else {
            return (rooms, route);
        }
    }
}

impl Maze<'_> {
    /// `world_of` lets it walk what it has built.
    pub fn build(
        &self,
        canvas: &mut Canvas,
        dice: Dice,
        world_of: impl Fn(Canvas) -> World,
    ) -> Result<Level, String> {
        let mut rng = dice.rng();
        let (rooms, route) = &self.plan;
        let (middle, width, height) =
            (canvas.bounds().centre(), rooms.width() * ROOM[0], rooms.height() * ROOM[1]);
        let grid = Rect::new(middle.x - width / 2, middle.y - height / 2, width, height);
        let area_of =
            |room: TilePos| Rect::new(grid.x + room.x * ROOM[0], grid.y + room.y * ROOM[1], ROOM[0], ROOM[1]);
        canvas.blocks.cells_mut().fill(BlockId::STONE);
        let mut drawn: Vec<&str> = Vec::new();
        for room in rooms.bounds().positions() {
            // Of a few draws, the drawing that has been used least.
            let draws = [(); 3].map(|()| self.kit.0[rooms[room] as usize].pick(rng.random()));
            let uses = |name: &str| drawn.iter().filter(|&&other| other == name).count();
            let (template, area) = (
                draws.into_iter().min_by_key(|template| uses(&template.name)).unwrap_or(draws[0]),
                area_of(room),
            );
            drawn.push(&template.name);
            let piece =
                Piece::with_corner_at(template, TilePos::new(area.x, area.y)).mirrored_in_place(rng.random());
            piece.lay(dice, |pos, block, _| canvas.blocks.set(pos, block));
            if rooms[room] == Room::Drop && rooms.get(room.above()) == Some(Room::Drop) {
                HOLE.for_each(|x| canvas.blocks[TilePos::new(area.x + x, area.y)] = BlockId::AIR);
            }
        }
        self.finish_tiles(canvas, grid, &mut rng);

        let area = grid.grown(1);
        let start = area_of(route[0]).positions().filter(|&pos| has_room(canvas, pos, 0)).choose(&mut rng);
        let spawn = start.ok_or("the first room had no floor to start on")?;
        let reach = Reach::explore(&world_of(canvas.clone()), spawn, area, Effort::Thorough);
        let is_a_threshold = |pos: &TilePos| has_room(canvas, *pos, 1) && reach.find(*pos).is_some();
        let last = area_of(route[route.len() - 1]);
        let goal =
            last.positions().filter(is_a_threshold).choose(&mut rng).ok_or("no way led to the last room")?;
        if reach.steps_to(goal).contains(&None) {
            return Err("there was a place with no way out".into());
        }
        canvas.blocks[goal] = canvas.table.props.exit_door;
        let floors =
            reach.places().iter().copied().filter(|&pos| is_floor(canvas, pos) && pos.distance(goal) > 2);
        let cast = self.populate(canvas, floors.collect(), area, spawn, &mut rng);
        Ok(Level {
            spawn,
            challenge: Challenge::proposed(Objective { kind: Kind::Descent, area, goal }, cast),
        })
    }

    /// Applies the theme, and clears away what chance has left with nothing under it.
    fn finish_tiles(&self, canvas: &mut Canvas, grid: Rect, rng: &mut impl Rng) {
        let (biome, names) = self.theme.unwrap_or(THEMES[rng.random_range(0..THEMES.len())]);
        let ([rock, brick], push_block) = (blocks(canvas, names), canvas.table.props.push_block);
        for pos in grid.positions() {
            if [BlockId::SPIKE, push_block].contains(&canvas.blocks[pos]) && !is_solid(canvas, pos.below()) {
                canvas.blocks[pos] = BlockId::AIR;
            }
        }
        for pos in canvas.bounds().positions() {
            let room_corner =
                pos.offset(-(pos.x - grid.x).rem_euclid(ROOM[0]), -(pos.y - grid.y).rem_euclid(ROOM[1]));
            let is_built =
                grid.contains(pos) && [BlockId::MASONRY, brick].contains(&canvas.blocks[room_corner]);
            canvas.walls[pos] = if is_built { brick } else { rock };
            canvas.blocks[pos] = match canvas.blocks[pos] {
                BlockId::STONE => rock,
                BlockId::MASONRY => brick,
                other => other,
            };
        }
        canvas.horizon.fill(0);
        canvas.biomes.paint(canvas.blocks.bounds(), biome, |_| true);
    }

    fn populate(
        &self,
        canvas: &mut Canvas,
        mut floors: Vec<TilePos>,
        area: Rect,
        spawn: TilePos,
        rng: &mut impl Rng,
    ) -> Vec<(Role, TilePos)> {
        let (props, rooms) = (canvas.table.props, self.plan.0.bounds().area() as f64);
        let mut cast: Vec<(Role, TilePos)> = Vec::new();
        for pos in
            area.positions().filter(|&pos| canvas.blocks[pos] == props.dart_trap).collect::<Vec<TilePos>>()
        {
            if pos.distance(spawn) > PEACE {
                cast.push((Role::DartTrap, pos));
            } else {
                canvas.blocks[pos] = canvas.walls[pos];
            }
        }
        floors.shuffle(rng);
        let (mut enemies, mut coins) = ((self.enemies * rooms) as u32, (self.coins * rooms) as u32);
        for pos in floors.into_iter().filter(|&pos| pos != spawn) {
            let is_apart =
                pos.distance(spawn) > PEACE && cast.iter().all(|(_, other)| other.distance(pos) > 4);
            // Not under a low roof, where it could not be jumped.
            if enemies > 0 && is_apart && has_room(canvas, pos, 1) && !is_solid(canvas, pos.offset(0, -3)) {
                cast.extend(ENEMIES.choose(rng).map(|&role| (role, pos)));
                enemies -= 1;
            } else if coins > 0 {
                canvas.blocks[pos] = props.coin;
                coins -= 1;
            }
        }
        cast
    }
}

fn is_solid(canvas: &Canvas, pos: TilePos) -> bool {
    canvas.blocks.get(pos).is_some_and(|block| canvas.table[block].is_solid())
}

fn is_floor(canvas: &Canvas, pos: TilePos) -> bool {
    canvas.blocks[pos] == BlockId::AIR && is_solid(canvas, pos.below())
}

/// Three rows of air over a floor that stays where it is, with `spare` more columns to each side.
fn has_room(canvas: &Canvas, pos: TilePos, spare: i32) -> bool {
    let is_fixed =
        |pos: TilePos| is_solid(canvas, pos) && canvas.blocks[pos] != canvas.table.props.push_block;
    Rect::around(pos.above(), spare, 1).positions().all(|pos| canvas.blocks.get(pos) == Some(BlockId::AIR))
        && (-spare..=spare).all(|dx| is_fixed(pos.offset(dx, 1)))
}
