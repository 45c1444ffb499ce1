//! The light on what the camera sees, as a picture with a pixel for each tile.

use macroquad::math::DVec2;

use super::gloom::Gloom;
use super::sky::Conditions;
use super::{Camera, View};
use crate::app::art::{Art, TILE_PIXELS};
use crate::app::settings::Settings;
use crate::content::rules::Role;
use crate::sim::Game;
use crate::world::{Dice, Glow, LightMap, Rect, TilePos};

const HELMET_LAMP: Glow = [0.95, 0.9, 0.8];
/// In survival it is dimmer, so that torches are worth making.
const SURVIVORS_LAMP: f32 = 0.6;
/// A challenge is not about the dark, so it has this much light everywhere.
const CHALLENGE_LIGHT: f32 = 0.42;

#[derive(Default)]
pub(crate) struct Lighting {
    pub area: Rect,
    /// With 255 for [`Lighting::BRIGHTEST`].
    pub pixels: Vec<[u8; 4]>,
    map: LightMap,
}

impl Lighting {
    pub const BRIGHTEST: f32 = 1.2;

    pub(super) fn update(
        &mut self,
        view: &View,
        art: &Art,
        (camera, glowing): (&Camera, &[(TilePos, Glow)]),
        now: Conditions,
        settings: &Settings,
    ) {
        // Of one size wherever the camera stands, so that the buffers for it are kept.
        let span = (camera.size() / TILE_PIXELS as f32).as_ivec2() + 2;
        self.area = Rect { width: span.x, height: span.y, ..camera.tiles() }.grown(2);
        self.pixels.clear();
        let byte = |light: f32| (light / Self::BRIGHTEST * 255.0) as u8;
        if !settings.darkness || view.free_eye.is_some() {
            return self.pixels.resize(self.area.area() as usize, [byte(1.0); 4]);
        }
        let (time, unrest) = (now.time, if settings.reduce_flashing { 0.0 } else { 0.035 });
        let flicker = |pos: TilePos| {
            let phase = Dice(0).roll(pos) as f32 * 20.0;
            0.93 + unrest * ((time * 9.0 + phase).sin() + (time * 14.3 + phase * 2.0).sin())
        };
        let mut lamps = view.game.map(|game| lamps_around(view.focus, game)).unwrap_or_default();
        lamps.extend(glowing);
        self.map.update(view.world, self.area, now.colours.light.shares(), &lamps, flicker);
        let gloom = Gloom::over(self.area, view.world, &art.sky);
        let least = CHALLENGE_LIGHT * f32::from(view.world.challenge.is_some());
        self.pixels.extend(self.area.positions().map(|pos| {
            let (light, gloom) = (
                self.map.at(pos),
                gloom.at(pos, view.world.is_solid(pos)).map(|channel| least + channel * (1.0 - least)),
            );
            let [red, green, blue] =
                [0, 1, 2].map(|channel| byte(gloom[channel] + light[channel] * (1.0 - gloom[channel])));
            [red, green, blue, 255]
        }));
    }
}

/// The player's light, shared out over the nearest tiles so that it glides instead of jumping from one to the next.
fn lamps_around(feet: DVec2, game: &Game) -> Vec<(TilePos, Glow)> {
    let head = feet / f64::from(TILE_PIXELS) - DVec2::Y;
    let (world, hands) = (game.world(), game.player().hands);
    let (helmet, held) = match game.survival() {
        None => (HELMET_LAMP, Some(hands.held())),
        Some(survival) => {
            let role = survival.state.inventory.bag[usize::from(hands.selected)]
                .map(|stack| stack.role(&survival.rules));
            (
                HELMET_LAMP.map(|channel| channel * SURVIVORS_LAMP),
                if let Some(Role::Block(block)) = role { Some(block) } else { None },
            )
        }
    };
    let in_hand = held.map_or([0.0; 3], |block| world.blocks[block].glow);
    let lamp = |pos: TilePos| {
        let distance = (DVec2::new(pos.x.into(), pos.y.into()) + 0.5).distance(head) as f32;
        (pos, [0, 1, 2].map(|channel| helmet[channel].max(in_hand[channel] * 0.9) * (1.0 - 0.09 * distance)))
    };
    let middle = TilePos::new(head.x as i32, head.y as i32);
    Rect::around(middle, 1, 1)
        .positions()
        .filter(|&pos| pos == middle || !world.is_solid(pos))
        .map(lamp)
        .collect()
}
