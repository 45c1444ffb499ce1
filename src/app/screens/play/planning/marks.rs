//! What the planning view draws over the world: parts, trails, the draft, and the chosen ant.

use egui::{Align2, Color32, Context, LayerId, Painter, Pos2, Stroke, Vec2};

use super::{Mode, Planning};
use crate::app::art::TILE_PIXELS;
use crate::app::runner::Runner;
use crate::app::scene::Camera;
use crate::app::ui::{paint, theme};
use crate::nesting;
use crate::world::colony::{Colony, Part, Progress, Purpose};
use crate::world::{Rect, TilePos, World};

const UNFINISHED: Color32 = Color32::from_rgb(0x78, 0xc4, 0x41);
const FORBIDDEN: Color32 = Color32::from_rgb(0xff, 0x40, 0x38);

pub(super) fn colour_of(purpose: Purpose) -> Color32 {
    [theme::SOFT, theme::ACCENT, theme::WATER[2], Color32::from_rgb(0xb8, 0x66, 0xf0)][purpose as usize]
}

pub(super) fn rect_of(painter: &Painter, camera: &Camera, area: Rect) -> egui::Rect {
    let corner = |tile: TilePos| {
        Pos2::from(camera.place_of(tile).map(|place| place as f32)) / painter.ctx().pixels_per_point()
    };
    egui::Rect::from_min_max(
        corner(TilePos::new(area.x, area.y)),
        corner(TilePos::new(area.right(), area.bottom())),
    )
}

pub(super) fn paint(context: &Context, planning: &mut Planning, runner: &Runner) {
    let (painter, camera, world) =
        (context.layer_painter(LayerId::background()), &runner.scene.camera, runner.game.world());
    let colony = &world.antland[planning.colony];
    let rank = |(index, part): (usize, &Part)| match part.progress {
        _ if planning.mode == Mode::Part(index) => Some((3, part.shape, Color32::WHITE)),
        Progress::Blocked => Some((2, part.shape, FORBIDDEN)),
        Progress::Digging => Some((2, part.shape, UNFINISHED)),
        Progress::Dug => (planning.is_tinted[part.purpose as usize]
            || matches!(planning.mode, Mode::Drawing(_)))
        .then_some((u8::from(part.purpose != Purpose::Tunnel), part.shape, colour_of(part.purpose))),
    };
    let mut parts = Vec::from_iter(colony.nest.parts.iter().enumerate().filter_map(rank));
    parts.sort_by_key(|&(rank, ..)| rank);
    planning.tints[0].paint(
        &painter,
        camera,
        parts.into_iter().map(|(_, shape, colour)| (shape, colour)).collect(),
    );
    cross_out_what_is_refused(&painter, camera, world, colony);
    if planning.shows_trails {
        paint_trails(&painter, camera, world, colony);
    }
    match planning.mode {
        Mode::Drawing(draft) => {
            let Some(shape) = draft.shape() else { return };
            let breach = nesting::check(world, colony.mouth, &colony.nest.parts, shape)
                .err()
                .filter(|_| draft.is_judged());
            planning.tints[1].paint(
                &painter,
                camera,
                vec![(shape, breach.map_or(Color32::WHITE, |_| FORBIDDEN))],
            );
            if let Some((breach, pointer)) = breach.zip(context.pointer_latest_pos()) {
                let above = Pos2::new(pointer.x.min(context.screen_rect().right() - 190.0), pointer.y - 40.0);
                paint::outlined(&painter, above, Align2::CENTER_BOTTOM, &breach.to_string(), theme::WARNING);
            }
        }
        Mode::Ant(id) | Mode::Steering(id) => {
            let Some(middle) = runner.scene.ants.middle_of(id) else { return };
            let scale = camera.zoom as f32 / context.pixels_per_point();
            let centre = Pos2::from(((middle - camera.corner()) * scale).to_array());
            painter.circle_stroke(centre, TILE_PIXELS as f32 * scale, Stroke::new(theme::PIXEL, theme::TEXT));
        }
        Mode::Watching | Mode::Part(_) => {}
    }
}

/// A mark shrinks and reddens as it fades.
fn paint_trails(painter: &Painter, camera: &Camera, world: &World, colony: &Colony) {
    let is_shown = |pos: TilePos| camera.tiles().contains(pos) && !world.is_solid(pos);
    for (&pos, &strength) in colony.trails.iter().filter(|(pos, _)| is_shown(**pos)) {
        let (tile, share) = (rect_of(painter, camera, Rect::around(pos, 0, 0)), f32::from(strength) / 100.0);
        let mark = egui::Rect::from_center_size(tile.center(), tile.size() * (0.06 + 0.1 * share));
        painter.rect_filled(
            mark,
            0.0,
            FORBIDDEN.lerp_to_gamma(Color32::from_rgb(0xe4, 0xea, 0x8a), share).gamma_multiply(0.8),
        );
    }
}

fn cross_out_what_is_refused(painter: &Painter, camera: &Camera, world: &World, colony: &Colony) {
    let is_refused =
        |&pos: &TilePos| colony.nest.contains(pos) && world.is_solid(pos) && !nesting::can_dig(world, pos);
    for pos in camera.tiles().intersection(colony.nest.area()).positions().filter(is_refused) {
        let tile = rect_of(painter, camera, Rect::around(pos, 0, 0));
        for way in [Vec2::splat(1.0), Vec2::new(1.0, -1.0)].map(|way| way * tile.width() / 5.0) {
            painter.line_segment(
                [tile.center() - way, tile.center() + way],
                Stroke::new(theme::PIXEL, FORBIDDEN),
            );
        }
    }
}
