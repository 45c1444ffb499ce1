//! Layers over a map: each tile falls in a class, which has a colour and a line in the legend.

use super::spoken;
use crate::content::{Biome, BlockId, Rgb};
use crate::ecology::Census;
use crate::motion::{Effort, Reach};
use crate::world::{Climate, Grid, Rect, TilePos, World};

/// How many classes a climate's range is cut into.
const BANDS: u8 = 8;
const WARMTH: [Rgb; 3] = [Rgb([60, 100, 230]), Rgb([245, 240, 200]), Rgb([225, 40, 30])];
const MOISTURE: [Rgb; 3] = [Rgb([200, 130, 50]), Rgb([225, 235, 190]), Rgb([20, 120, 200])];
const FOUND: Rgb = Rgb([255, 70, 210]);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Lens {
    Biome,
    Temperature,
    Humidity,
    Block(BlockId),
    /// Where one can get from the spawn without mining or building.
    OnFoot,
    /// Its classes count animals, and not tiles.
    Species,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Class {
    pub name: String,
    pub colour: Rgb,
    pub count: u64,
}

pub(crate) struct Overlay {
    pub legend: Vec<Class>,
    /// One more than each tile's place in the legend, or 0.
    classes: Grid<u8>,
    /// Whether so few tiles have a class that one must colour a whole pixel to be seen.
    is_sparse: bool,
}

impl Overlay {
    /// The legend is empty if the world has no such layer. What it gives after `is_cancelled` is incomplete.
    pub fn of(world: &World, lens: Lens, is_cancelled: impl Fn() -> bool) -> Self {
        let (width, height) = (world.size().width(), world.size().height());
        let (classes, legend): (Grid<u8>, Vec<(String, Rgb)>) = match lens {
            Lens::Biome => (
                Grid::par_from_fn(width, height, |pos| world.biomes.at(pos) as u8 + 1),
                Biome::ALL.map(|biome| (spoken(biome.title()), colour_of_biome(biome))).into(),
            ),
            Lens::Temperature => banded(
                world,
                |climate| climate.temperature,
                WARMTH,
                |[from, to]| {
                    let [from, to] =
                        [from, to].map(|temperature| Climate { temperature, humidity: 0.0 }.celsius());
                    format!("{from:.0} to {to:.0} °C")
                },
            ),
            Lens::Humidity => banded(
                world,
                |climate| climate.humidity,
                MOISTURE,
                |[from, to]| format!("{:.0} to {:.0}%", from * 100.0, to * 100.0),
            ),
            Lens::Block(block) => (
                Grid::par_from_fn(width, height, |pos| {
                    u8::from(world.tile(pos).is_some_and(|tile| tile.shown_block() == block))
                }),
                vec![(spoken(&world.blocks[block].name), FOUND)],
            ),
            Lens::Species => return Self::of_species(world),
            Lens::OnFoot => (
                on_foot(world, is_cancelled),
                vec![
                    ("There and back".into(), Rgb([120, 255, 110])),
                    ("No way back".into(), Rgb([255, 120, 60])),
                ],
            ),
        };
        let mut counts = [0; 256];
        classes.cells().iter().for_each(|&class| counts[usize::from(class)] += 1);
        let legend = legend.into_iter().zip(&counts[1..]).map(|((name, colour), &count)| Class {
            name,
            colour,
            count,
        });
        Self { legend: legend.collect(), classes, is_sparse: matches!(lens, Lens::Block(_) | Lens::OnFoot) }
    }

    /// The herds of a habitat lie over one another, along the ground or across their cave.
    fn of_species(world: &World) -> Self {
        let (mut classes, mut legend) =
            (Grid::filled(world.size().width(), world.size().height(), 0), Vec::new());
        let Some(fauna) = &world.fauna else { return Self { legend, classes, is_sparse: true } };
        let mut profiles = Census::of(fauna).established(fauna).0;
        profiles.sort_by_key(|profile| std::cmp::Reverse(profile.population));
        profiles.truncate(u8::MAX.into());
        for habitat in &fauna.habitats {
            let mut rise = 0;
            for herd in &habitat.herds {
                let Some(class) = profiles.iter().position(|profile| profile.species == herd.species) else {
                    continue;
                };
                let (area, thickness) =
                    (habitat.area.grown(-8).intersection(world.bounds()), 10 + herd.animals.len() as i32);
                for x in area.columns() {
                    let ground = if habitat.is_cave { area.bottom() } else { world.horizon[x as usize] - 8 };
                    (rise..rise + thickness)
                        .for_each(|up| classes.set(TilePos::new(x, ground - up), class as u8 + 1));
                }
                rise += thickness;
            }
        }
        legend.extend((0..).zip(&profiles).map(|(index, profile)| Class {
            name: fauna[profile.species].name.clone(),
            colour: nth_colour(index),
            count: profile.population as u64,
        }));
        Self { legend, classes, is_sparse: true }
    }

    /// The colour of a pixel that stands for `area`, and that is `plain` on the map itself.
    /// The sky is dimmed, so that the land keeps its outline.
    pub(super) fn over(&self, plain: Rgb, area: Rect, is_sky: bool) -> Rgb {
        let area = area.intersection(self.classes.bounds());
        let class = match self.is_sparse {
            true => area
                .grown(area.width / 3)
                .positions()
                .filter_map(|pos| self.classes.get(pos))
                .filter(|&class| class > 0)
                .min(),
            false => self.classes.get(area.centre()),
        };
        let brightness = plain.shares().iter().sum::<f32>() / 3.0;
        let grey = |share: f32| Rgb([(share.min(1.0) * 255.0) as u8; 3]);
        match class.and_then(|class| self.legend.get(usize::from(class).checked_sub(1)?)) {
            Some(class) if self.is_sparse => class.colour,
            Some(class) if is_sky => class.colour.under(grey(0.3)),
            Some(class) => class.colour.under(grey(0.45 + 1.3 * brightness)),
            None => plain.mixed(grey(brightness), 0.7).under(grey(0.55)),
        }
    }
}

pub(super) fn colour_of_biome(biome: Biome) -> Rgb {
    Rgb(match biome {
        Biome::Forest => [50, 150, 70],
        Biome::Grassland => [175, 215, 95],
        Biome::Jungle => [0, 205, 110],
        Biome::Swamp => [120, 130, 70],
        Biome::Desert => [245, 215, 120],
        Biome::Tundra => [240, 248, 255],
        Biome::Mountains => [165, 160, 190],
        Biome::Ocean => [60, 130, 235],
        Biome::Caves => [150, 125, 110],
        Biome::IceCaves => [135, 210, 245],
        Biome::SandstoneCaves => [230, 140, 60],
        Biome::RootCaves => [110, 170, 40],
        Biome::MushroomHollows => [100, 105, 255],
        Biome::Jade => [60, 240, 200],
        Biome::Geode => [245, 130, 250],
        Biome::Sea => [20, 165, 190],
        Biome::Obsidian => [130, 70, 185],
        Biome::Mantle => [240, 70, 45],
    })
}

/// Each is far around the wheel of hues from those before it.
fn nth_colour(index: u8) -> Rgb {
    let (hue, paleness) = (f32::from(index) * 0.382, [0.15, 0.55, 0.3][usize::from(index) % 3]);
    let channel = |offset: f32| (((hue + offset).fract() * 6.0 - 3.0).abs() - 1.0).clamp(0.0, 1.0);
    Rgb([0.0, 2.0 / 3.0, 1.0 / 3.0]
        .map(|offset| (255.0 * (paleness + (1.0 - paleness) * channel(offset))) as u8))
}

fn banded(
    world: &World,
    measure: fn(Climate) -> f32,
    ramp: [Rgb; 3],
    name: fn([f32; 2]) -> String,
) -> (Grid<u8>, Vec<(String, Rgb)>) {
    let band_of = |climate: Climate| ((measure(climate) * f32::from(BANDS)) as u8).min(BANDS - 1) + 1;
    let Some(classes) = world.map_of_climate(band_of) else { return (Grid::filled(1, 1, 0), Vec::new()) };
    let class = |band: u8| {
        let along = 2.0 * f32::from(band) / f32::from(BANDS - 1);
        let colour =
            if along < 1.0 { ramp[0].mixed(ramp[1], along) } else { ramp[1].mixed(ramp[2], along - 1.0) };
        (name([band, band + 1].map(|edge| f32::from(edge) / f32::from(BANDS))), colour)
    };
    (classes, (0..BANDS).map(class).collect())
}

/// The tiles for the feet: 1 where a way leads back to the spawn, and 2 where none does.
fn on_foot(world: &World, is_cancelled: impl Fn() -> bool) -> Grid<u8> {
    let reach = Reach::explore_until(world, world.spawn, world.bounds(), Effort::Thorough, is_cancelled);
    let mut classes = Grid::filled(world.size().width(), world.size().height(), 0);
    for (&place, steps) in reach.places().iter().zip(reach.steps_to(world.spawn)) {
        classes[place] = if steps.is_some() { 1 } else { 2 };
    }
    classes
}

#[cfg(test)]
mod tests {
    use super::*;

    fn counts(world: &World, lens: Lens) -> Vec<u64> {
        Overlay::of(world, lens, || false).legend.iter().map(|class| class.count).collect()
    }

    #[test]
    fn a_pit_can_be_reached_but_not_left_and_a_sealed_cave_not_at_all() {
        let world =
            World::sketch(&format!("...... ...... .@.... {} #..#.. #..#.. ######", "####.. ".repeat(6)));
        let overlay = Overlay::of(&world, Lens::OnFoot, || false);
        assert_eq!([(1, 2), (5, 10), (1, 10)].map(|(x, y)| overlay.classes[TilePos::new(x, y)]), [1, 2, 0]);
        assert_eq!(counts(&world, Lens::OnFoot), [4, 2]);
    }

    #[test]
    fn one_tile_of_the_block_that_is_sought_shows_from_afar() {
        let world = World::sketch(&format!("{0}#####~## {0}", "######## ".repeat(4)));
        let overlay = Overlay::of(&world, Lens::Block(BlockId::WATER), || false);
        assert_eq!(overlay.over(Rgb([9; 3]), world.bounds(), false), FOUND);
        assert_ne!(overlay.over(Rgb([9; 3]), Rect::new(0, 0, 2, 2), false), FOUND);
        assert_eq!(counts(&world, Lens::Block(BlockId::WATER)), [1]);
    }

    #[test]
    fn a_climate_is_counted_in_bands_where_there_is_one() {
        let mut world = World::sketch("... ...");
        assert_eq!(counts(&world, Lens::Temperature), [0_u64; 0]);
        world.climate = [0.0, 0.3, 1.0].map(|temperature| Climate { temperature, humidity: 0.5 }).into();
        world.horizon.fill(2);
        assert_eq!(counts(&world, Lens::Temperature), [2, 0, 2, 0, 0, 0, 0, 2]);
        assert_eq!(counts(&world, Lens::Humidity), [0, 0, 0, 0, 6, 0, 0, 0]);
    }
}
