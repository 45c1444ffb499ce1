//! What is behind the world: sky, sun, moon, stars, clouds and ridges.

use std::collections::BTreeMap;
use std::f32::consts::PI;

use macroquad::math::{Vec2, vec2};

use super::Camera;
use super::quads::{Quads, Style, pixels};
use crate::app::art::{Art, Sprite, TILE_PIXELS};
use crate::content::art::{Fall, Motes, SkyColours};
use crate::content::{Biome, Rgb};
use crate::sim::Almanac;
use crate::world::{Dice, TilePos, World};

const SKY: Dice = Dice(0x5c1);
const WHITE: Rgb = Rgb([255; 3]);
/// For each ridge, the furthest first: its share of the camera's motion, its top above the middle of the view, its haze.
const RIDGES: [(f32, f32, f32); 3] = [(0.06, 128.0, 0.5), (0.14, 100.0, 0.44), (0.27, 66.0, 0.4)];
/// How far a ridge sinks as its biome fades, and how far under its top its lowest valley can then be.
const SINKING: f32 = 30.0;
const LOWEST_SKYLINE: f32 = 118.0 + SINKING;

#[derive(Default)]
pub(super) struct Sky {
    /// How much each landscape shows. They fade into each other as the camera crosses a border.
    shares: BTreeMap<Biome, f32>,
    /// The row of the ground under the camera, eased, in pixels of the art.
    ground: f32,
}

/// What the sky is like in one frame.
#[derive(Clone, Copy)]
pub(super) struct Conditions {
    pub almanac: Almanac,
    pub colours: SkyColours,
    pub fall: Fall,
    pub time: f32,
}

impl Sky {
    /// `ease` is how far (0 to 1) to move towards the surroundings of `focus`.
    pub fn follow(&mut self, world: &World, art: &Art, focus: TilePos, ease: f32) {
        let horizon = |dx: i32| surface_row(world, world.bounds().nearest(focus.offset(dx, 0)).x);
        let level = (-8..=8).map(|step| horizon(step * 12)).sum::<i32>() as f32 / 17.0;
        // From high ground, one looks down on the distance.
        let across = (0..16).map(|step| surface_row(world, step * world.bounds().width / 16));
        let level = level + (0.3 * (across.sum::<i32>() as f32 / 16.0 - level)).clamp(0.0, 22.0);
        self.ground += (level * TILE_PIXELS as f32 - self.ground) * ease;

        let surface = world.biomes.at(TilePos::new(focus.x, horizon(0) - 1));
        let here = if art.ridges.contains_key(&surface) { surface } else { Biome::default() };
        for biome in art.ridges.keys() {
            let share = self.shares.entry(*biome).or_default();
            *share += (f32::from(*biome == here) - *share) * ease;
        }
    }

    /// What drifts in the open air here, and how much of it.
    pub fn motes<'a>(&'a self, art: &'a Art) -> impl Iterator<Item = (&'a Motes, f32)> {
        self.shares
            .iter()
            .filter_map(|(biome, share)| Some((art.sky.landscapes[biome].motes.as_ref()?, *share)))
    }

    pub fn conditions(&self, art: &Art, almanac: Almanac, time: f32) -> Conditions {
        let strongest = self
            .shares
            .iter()
            .max_by(|a, b| a.1.total_cmp(b.1))
            .and_then(|(biome, _)| art.sky.landscapes.get(biome));
        let fall = strongest.map_or(Fall::Rain, |landscape| landscape.fall);
        let mut colours = art.sky.colours_at(almanac.hour);
        let (sunlight, daytime) = (colours.light, colours.light.shares()[2].powi(3));
        for (biome, share) in &self.shares {
            let day = art.sky.landscapes[biome].day;
            let [zenith, horizon, light] =
                [day.zenith, day.horizon, day.light].map(|day| day.under(sunlight));
            colours = colours.mixed(SkyColours { zenith, horizon, light }, 0.8 * share * daytime);
            let murk = match art.sky.landscapes[biome].fall {
                Fall::Rain => [Rgb([84, 96, 120]), Rgb([158, 170, 184]), Rgb([190, 200, 215])],
                Fall::Snow => [Rgb([126, 146, 182]), Rgb([214, 224, 238]), Rgb([228, 235, 248])],
                Fall::Sand => [Rgb([190, 150, 104]), Rgb([238, 204, 146]), Rgb([244, 222, 186])],
            };
            let [zenith, horizon, light] = murk.map(|colour| colour.under(colours.light));
            colours = colours.mixed(SkyColours { zenith, horizon, light }, almanac.storm * share * 0.8);
        }
        Conditions { almanac, colours, fall, time }
    }

    /// `window` is a fixed camera, so the sky keeps its size when the world is zoomed. Nothing is drawn below `depth`.
    pub fn add_open_sky(
        &self,
        quads: &mut Quads,
        art: &Art,
        [camera, window]: [&Camera; 2],
        depth: f32,
        now: Conditions,
    ) {
        let (size, colours) = (window.size(), now.colours);
        let middle = camera.corner() + camera.size() / 2.0;
        let shift = |parallax: f32| vec2(-middle.x * parallax, (self.ground - middle.y) * parallax);
        let skyline = (size.y / 2.0 + 10.0 + shift(RIDGES[0].0).y).max(1.0);
        let [zenith, horizon] =
            [colours.zenith, colours.horizon].map(|colour| Style::tinted(colour, 1.0).glowing(1.0));
        quads.stretch(art.white, Vec2::ZERO, vec2(size.x, skyline), [zenith, horizon]);
        let top_of = |(parallax, top, _): (f32, f32, f32)| shift(parallax).y + size.y / 2.0 - top;
        // How far down the sky or a ridge can be seen, before the next ridge covers it.
        let seen_to = |next: usize| {
            RIDGES.get(next).map_or(depth, |&ridge| depth.min(top_of(ridge) + LOWEST_SKYLINE)).min(size.y)
        };
        quads.stretch(
            art.white,
            vec2(0.0, skyline),
            vec2(size.x, (seen_to(0) - skyline).max(0.0)),
            [horizon; 2],
        );

        add_stars(quads, art, size, now);
        add_sun_and_moon(quads, art, size, now);
        add_clouds(quads, art, size, shift(0.04), now);
        for (index, ridge @ (parallax, _, haze)) in RIDGES.into_iter().enumerate() {
            for (biome, &share) in self.shares.iter().filter(|(_, share)| **share > 0.01) {
                let style = |haze: f32| Style {
                    haze: haze + 0.2 * now.almanac.storm,
                    ..Style::tinted(colours.light, (share * 1.6).min(1.0)).glowing(1.0)
                };
                let corner = vec2(shift(parallax).x, top_of(ridge) + (1.0 - share) * SINKING);
                add_ridge(
                    quads,
                    art.ridges[biome][index],
                    corner,
                    vec2(size.x, seen_to(index + 1)),
                    [style(haze - 0.12), style(haze + if index < 2 { 0.14 } else { -0.1 })],
                );
            }
        }
    }
}

/// The row of the ground in a column, or of the water that stands on it.
fn surface_row(world: &World, x: i32) -> i32 {
    let ground = world.horizon[x as usize];
    let is_wet = |y: &i32| world.liquid(TilePos::new(x, *y)).fluid().is_some();
    (0..ground).rev().take_while(is_wet).last().unwrap_or(ground)
}

fn add_ridge(quads: &mut Quads, ridge: Sprite, corner: Vec2, window: Vec2, [top, foot]: [Style; 2]) {
    let rows = ((window.y - corner.y).ceil() as i32).clamp(0, ridge.height);
    let (seen, size) = (ridge.part(0, 0, ridge.width, rows), pixels(ridge.width, rows));
    let cut = Style { haze: top.haze + (foot.haze - top.haze) * rows as f32 / ridge.height as f32, ..top };
    let mut x = corner.x.rem_euclid(size.x) - size.x;
    while x < window.x {
        quads.stretch(seen, vec2(x, corner.y), size, [top, cut]);
        x += size.x;
    }
    let below = vec2(0.0, corner.y + ridge.height as f32);
    quads.stretch(ridge.part(0, ridge.height - 1, 1, 1), below, (window - below).max(Vec2::ZERO), [foot; 2]);
}

fn add_stars(quads: &mut Quads, art: &Art, size: Vec2, now: Conditions) {
    let darkness = (1.0 - now.colours.zenith.shares()[2] * 2.2).max(0.0) * 1.4 * (1.0 - now.almanac.storm);
    for star in (0..(size.x * size.y / 900.0) as i32).take_while(|_| darkness > 0.0) {
        let roll = |purpose: i32| SKY.roll(TilePos::new(star, purpose)) as f32;
        let place = (vec2(roll(0), roll(1) * roll(1).sqrt() * 0.6) * size).floor();
        let brightness = darkness
            * (0.25 + 0.75 * roll(2).powi(2))
            * (0.8 + 0.2 * (now.time * (1.0 + roll(3)) + roll(4) * 9.0).sin());
        let style = |share: f32| [Style::faint(brightness * share).glowing(1.0); 2];
        quads.stretch(art.white, place, Vec2::ONE, style(1.0));
        if roll(2) > 0.95 {
            quads.stretch(art.white, place - Vec2::X, vec2(3.0, 1.0), style(0.45));
            quads.stretch(art.white, place - Vec2::Y, vec2(1.0, 3.0), style(0.45));
        }
    }
}

fn add_sun_and_moon(quads: &mut Quads, art: &Art, size: Vec2, now: Conditions) {
    let clear = 1.0 - now.almanac.storm;
    let sunlight = WHITE.mixed(now.colours.light, 0.5).under(Rgb([255, 244, 208]));
    for (sprite, highest_at, glare, reach) in
        [(art.sun, 12.2, sunlight, 2.0), (art.moon, 0.0, Rgb([110, 130, 200]), 1.0)]
    {
        // From -1 as it rises to 1 as it sets.
        let course = ((now.almanac.hour - highest_at + 12.0).rem_euclid(24.0) - 12.0) / 7.4;
        let middle =
            vec2(0.5 + 0.34 * course, 0.42 - 0.33 * (course * PI / 2.0).cos().max(0.0).sqrt()) * size;
        let opacity = clear * ((1.0 - course.abs()) * 12.0).clamp(0.0, 1.0);
        let halo = pixels(art.halo.width, art.halo.height) * reach;
        quads.stretch(
            art.halo,
            middle - halo / 2.0,
            halo,
            [Style::tinted(glare, 0.7 * opacity).glowing(1.0); 2],
        );
        quads.put(
            sprite,
            middle - pixels(sprite.width, sprite.height) / 2.0,
            Style::faint(opacity).glowing(1.0),
        );
    }
}

fn add_clouds(quads: &mut Quads, art: &Art, size: Vec2, shift: Vec2, now: Conditions) {
    let span = size.x + 200.0;
    let fair = span / 110.0;
    for index in 0..(fair * 3.0) as i32 {
        let roll = |purpose: i32| SKY.nth(1).roll(TilePos::new(index, purpose)) as f32;
        let nearness = 0.3 + 0.7 * (index as f32 * 0.37).fract();
        let x = (index as f32 * 0.618 * span + shift.x * nearness * 2.0 + now.time * 4.0 * nearness)
            .rem_euclid(span)
            - 180.0;
        let y = size.y * (0.3 - 0.34 * nearness * roll(1).sqrt()) + shift.y * nearness - 14.0;
        let opacity = if (index as f32) < fair { 0.95 } else { now.almanac.storm * 0.9 };
        let style =
            Style { haze: 0.62 - 0.5 * nearness, ..Style::tinted(now.colours.light, opacity).glowing(1.0) };
        quads.put(
            art.clouds
                [(nearness * roll(2).sqrt() * 1.3 * art.clouds.len() as f32) as usize % art.clouds.len()],
            vec2(x, y),
            style,
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn over_water_the_horizon_lies_at_its_surface() {
        let mut world = World::sketch("... .~. #~# ###");
        world.horizon.copy_from_slice(&[2, 3, 2]);
        assert_eq!([0, 1].map(|x| surface_row(&world, x)), [2, 1]);
    }
}
