//! Divides a world's surface into habitats, finds caves that can be one, and sows both.

use rand::RngExt;

use super::can_grow_at;
use crate::content::Forage;
use crate::world::fauna::{Habitat, Plant};
use crate::world::{Climate, Dice, Fluid, Rect, TilePos, World};

/// A stretch of the surface ends after so many columns, or where the temperature has changed by so much.
const WIDEST: i32 = 250;
const WIDEST_IN_TEMPERATURE: f32 = 0.16;
/// Fewer clumps than this feed no herd.
const FEWEST_PLANTS: usize = 18;
const COLUMNS_A_CAVE: i32 = 1000;
const CAVE: [i32; 2] = [150, 70];
const CAVE_TRIES: usize = 8;
const PLANTS_A_CAVE: usize = 30;
/// Water is near a plant within this many columns.
const WATER_REACH: i32 = 40;
/// Of a world whose generator has no climate.
const MILD: Climate = Climate { temperature: 0.55, humidity: 0.5 };

/// Those of the surface come first, from left to right.
pub(super) fn survey(world: &World, dice: Dice) -> Vec<Habitat> {
    let buildings = world.landmarks.iter().filter(|landmark| landmark.entrance.is_some());
    let land = Land { world, dice, buildings: buildings.map(|landmark| landmark.area).collect() };
    let mut habitats: Vec<Habitat> =
        land.stretches().into_iter().map(|plants| land.habitat(plants, false)).collect();
    let surface = habitats.len();
    let caves = (0..(world.size().width() / COLUMNS_A_CAVE).max(1)).filter_map(|index| land.cave(index));
    habitats.extend(caves.map(|plants| land.habitat(plants, true)));
    for index in 1..habitats.len() {
        let middle = |index: usize| habitats[index].area.centre().x;
        let beside = (index != surface).then_some(index - 1);
        let above = (0..surface)
            .min_by_key(|&other| (middle(other) - middle(index)).abs())
            .filter(|_| index >= surface);
        for other in beside.into_iter().chain(above) {
            habitats[index].neighbours.push(other as u16);
            habitats[other].neighbours.push(index as u16);
        }
    }
    habitats
}

struct Land<'a> {
    world: &'a World,
    dice: Dice,
    buildings: Vec<Rect>,
}

impl Land<'_> {
    fn surface_climate(&self, x: i32) -> Climate {
        self.world.climate.get(x as usize).copied().unwrap_or(MILD)
    }

    fn stretches(&self) -> Vec<Vec<Plant>> {
        let mut stretches: Vec<Vec<Plant>> = Vec::new();
        let warmth = |plant: &Plant| self.surface_climate(plant.at.x).temperature;
        for plant in self.world.bounds().columns().filter_map(|x| self.surface_plant(x)) {
            let goes_on = |plants: &Vec<Plant>| {
                let (width, change) =
                    (plant.at.x - plants[0].at.x, (warmth(&plant) - warmth(&plants[0])).abs());
                if plants.len() < FEWEST_PLANTS * 3 / 2 {
                    width < 2 * WIDEST
                } else {
                    width < WIDEST && change < WIDEST_IN_TEMPERATURE
                }
            };
            match stretches.last_mut().filter(|plants| goes_on(plants)) {
                Some(plants) => plants.push(plant),
                None => stretches.push(vec![plant]),
            }
        }
        stretches.retain(|plants| plants.len() >= FEWEST_PLANTS);
        stretches
    }

    fn surface_plant(&self, x: i32) -> Option<Plant> {
        let (horizon, flora) = (self.world.horizon[x as usize], f64::from(self.surface_climate(x).flora()));
        let at = (horizon - 24..horizon + 8)
            .map(|y| TilePos::new(x, y))
            .find(|&pos| self.world.is_solid(pos.below()))?;
        let (forage, chance) = match self.dice.nth(1).chance(at, 0.1 + 0.2 * flora) {
            _ if can_grow_at(self.world, at, Forage::Fruit) => (Forage::Fruit, flora),
            true => (Forage::Bush, 0.15 + 0.1 * flora),
            false => (Forage::Grass, 0.15 + 0.1 * flora),
        };
        (self.dice.chance(at, chance) && self.can_sow(at, forage)).then(|| Plant::new(at, forage))
    }

    fn can_sow(&self, at: TilePos, forage: Forage) -> bool {
        can_grow_at(self.world, at, forage)
            && (1..3).all(|up| !self.world.is_solid(at.offset(0, -up)))
            && !self.buildings.iter().any(|area| area.contains(at))
    }

    /// Of a few places in that part of the world, the one with most floor. Moss and mushrooms feed as grass and bushes do.
    fn cave(&self, index: i32) -> Option<Vec<Plant>> {
        let (mut rng, bounds) = (self.dice.stream("cave").nth(index as u64).rng(), self.world.bounds());
        let floors = (0..CAVE_TRIES).map(|_| {
            let x = (index * COLUMNS_A_CAVE + rng.random_range(0..COLUMNS_A_CAVE - CAVE[0]))
                .min(bounds.width - 1);
            let top = self.world.horizon[x as usize] + 30;
            let area =
                Rect::new(x, rng.random_range(top..=top.max(bounds.height * 13 / 20)), CAVE[0], CAVE[1]);
            let places = area.columns().step_by(5).flat_map(|x| area.rows().map(move |y| TilePos::new(x, y)));
            places
                .filter(|&pos| self.can_sow(pos, Forage::Grass) && self.world.is_underground(pos))
                .collect::<Vec<TilePos>>()
        });
        let mut floor = floors.max_by_key(Vec::len).filter(|floor| floor.len() >= FEWEST_PLANTS)?;
        floor.sort_by_key(|&pos| self.dice.bits(pos));
        let forage =
            |at: TilePos| if self.dice.nth(1).chance(at, 0.25) { Forage::Bush } else { Forage::Grass };
        Some(floor.into_iter().take(PLANTS_A_CAVE).map(|at| Plant::new(at, forage(at))).collect())
    }

    fn habitat(&self, plants: Vec<Plant>, is_cave: bool) -> Habitat {
        let spots = plants.iter().map(|plant| Rect::around(plant.at, 8, 8));
        let area = spots.reduce(Rect::union).unwrap_or_default().intersection(self.world.bounds());
        let is_water = |pos: TilePos| self.world.liquid(pos).deep_fluid() == Some(Fluid::Water);
        let wet: Vec<i32> = area
            .columns()
            .step_by(4)
            .filter(|&x| area.rows().any(|y| is_water(TilePos::new(x, y))))
            .collect();
        let watered =
            plants.iter().filter(|plant| wet.iter().any(|x| (x - plant.at.x).abs() < WATER_REACH)).count();
        let mean = |of: fn(Climate) -> f32| {
            let climates =
                plants.iter().map(|plant| self.world.climate_away_from_water(plant.at).unwrap_or(MILD));
            climates.map(of).sum::<f32>() / plants.len() as f32
        };
        let climate = Climate {
            temperature: mean(|climate| climate.temperature),
            humidity: mean(|climate| climate.humidity),
        };
        Habitat {
            area,
            climate: Climate::from_bytes(climate.to_bytes()),
            is_cave,
            watered: (255 * watered / plants.len()) as u8,
            neighbours: Vec::new(),
            fertility: plants.len() as u16,
            plants,
            herds: Vec::new(),
        }
    }
}
