//! A map that can be zoomed and panned.

use std::sync::Arc;

use egui::{
    Align2, EventFilter, Key, Painter, Pos2, Rect, Response, Sense, Stroke, StrokeKind, Ui, Vec2, vec2,
};

use super::map_pages::MapPages;
use super::paint::{self, Plate};
use super::spoken;
use super::theme::{self, PIXEL};
use super::veil::Veil;
use crate::app::art::Art;
use crate::atlas::{Label, Overlay, Topic, place_labels};
use crate::content::BlockId;
use crate::sim::survival::Seen;
use crate::world::{self, TilePos, World};

/// In points to a tile.
const CLOSEST: f32 = 16.0;

#[derive(Clone, Copy, Default)]
pub(crate) struct Viewpoint {
    /// The place in the middle, in tiles.
    middle: Vec2,
    /// Points to a tile.
    scale: f32,
    /// If not, it shows the whole world, whatever the size of that and of the window.
    is_zoomed: bool,
}

#[derive(Default)]
pub(crate) struct MapView {
    pub viewpoint: Viewpoint,
    /// Whoever changes it also makes the view forget its world.
    pub overlay: Option<Arc<Overlay>>,
    /// Where it was drawn last.
    rect: Option<Rect>,
    pages: MapPages,
    veil: Veil,
    /// Tiles for the feet.
    tinted: Vec<TilePos>,
}

impl MapView {
    pub fn look_at(&mut self, tile: TilePos, scale: f32) {
        self.viewpoint = Viewpoint { middle: corner_of(tile) + Vec2::splat(0.5), scale, is_zoomed: true };
    }

    /// For when it is about to show another world. The zoom stays, so that seeds can be compared.
    pub fn forget_world(&mut self) {
        self.pages = MapPages::default();
    }

    pub fn tint(&mut self, places: Vec<TilePos>) {
        self.tinted = places;
    }

    pub fn is_tinted(&self) -> bool {
        !self.tinted.is_empty()
    }

    /// The map with its labels, steered by the mouse and, when it has the focus, by the keys. With `seen`, it shows only that.
    pub fn explore(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        (world, seen): (&World, Option<&Seen>),
        art: &Art,
        player: TilePos,
    ) -> Response {
        let response = ui.interact(rect, ui.id().with("map"), Sense::click_and_drag());
        ui.painter().add(Plate::WELL.marked(response.has_focus()).shape(rect));
        let rect = rect.shrink(PIXEL);
        self.steer(&response, rect, world);
        let painter = self.draw(ui.painter(), rect, world);
        self.draw_tint(&painter);
        self.draw_veil(&painter, seen);
        let is_known = |tile: TilePos| seen.is_none_or(|seen| seen.has(tile));
        self.label_landmarks(
            &painter,
            place_labels(world).into_iter().filter(|label| is_known(label.at)).collect(),
        );
        self.mark(&painter, art, "marker", player);
        if let Some(tile) =
            response.hover_pos().map(|pointer| self.tile_at(pointer)).filter(|&tile| is_known(tile))
        {
            self.point_out(&painter, world, tile);
        }
        response
    }

    /// The bare map. Returns a painter that keeps inside it.
    pub fn draw(&mut self, painter: &Painter, rect: Rect, world: &World) -> Painter {
        let extent = corner_of(TilePos::new(world.size().width(), world.size().height()));
        let whole = (rect.size() / extent).min_elem().max(0.001);
        if !self.viewpoint.is_zoomed || self.viewpoint.scale <= whole {
            (self.viewpoint.scale, self.viewpoint.is_zoomed) = (whole, false);
        }
        let margin = (rect.size() / self.viewpoint.scale).min(extent) / 2.0;
        self.viewpoint.middle = self.viewpoint.middle.clamp(margin, extent - margin);
        self.rect = Some(rect);

        let painter = painter.with_clip_rect(rect);
        let view = self.tiles_in(rect);
        let tiles_a_pixel = (0.7 / (self.viewpoint.scale * painter.pixels_per_point())).ceil() as i32;
        for (texture, area) in
            self.pages.covering(painter.ctx(), world, self.overlay.as_deref(), view, tiles_a_pixel)
        {
            paint::texture(&painter, &texture, self.rect_of(area));
        }
        painter
    }

    pub fn draw_veil(&mut self, painter: &Painter, seen: Option<&Seen>) {
        if let Some(seen) = seen {
            let (texture, area) = self.veil.covering(painter.ctx(), seen, self.tiles_in(painter.clip_rect()));
            paint::texture(painter, &texture, self.rect_of(area));
        }
    }

    fn tiles_in(&self, rect: Rect) -> world::Rect {
        let (first, last) = (self.tile_at(rect.min), self.tile_at(rect.max));
        world::Rect::spanning(first.x..last.x + 1, first.y..last.y + 1)
    }

    fn rect_of(&self, area: world::Rect) -> Rect {
        Rect::from(
            [TilePos::new(area.x, area.y), TilePos::new(area.right(), area.bottom())]
                .map(|corner| self.place_of(corner_of(corner))),
        )
    }

    pub fn mark(&self, painter: &Painter, art: &Art, sprite: &str, feet: TilePos) {
        paint::sprite(
            painter,
            art,
            art.sprite(sprite, 0),
            self.place_of(corner_of(feet) + Vec2::X * 0.5) - Vec2::Y * 4.0,
            if art.sprite(sprite, 0).width > 12 { 1.0 } else { PIXEL },
        );
    }

    /// A spot at each tile, of one size at any zoom.
    pub fn dot(&self, painter: &Painter, tiles: impl Iterator<Item = TilePos>, colour: egui::Color32) {
        let spots: Vec<Pos2> = tiles.map(|tile| self.place_of(corner_of(tile)).round()).collect();
        for (side, colour) in [(4.0 * PIXEL, theme::OUTLINE), (2.0 * PIXEL, colour)] {
            spots.iter().for_each(|&spot| {
                _ = painter.rect_filled(Rect::from_center_size(spot, Vec2::splat(side)), 0.0, colour)
            });
        }
    }

    pub fn tile_at(&self, place: Pos2) -> TilePos {
        let tile = (self.viewpoint.middle + (place - self.centre()) / self.viewpoint.scale).floor();
        TilePos::new(tile.x as i32, tile.y as i32)
    }

    fn place_of(&self, tiles: Vec2) -> Pos2 {
        (self.centre() + (tiles - self.viewpoint.middle) * self.viewpoint.scale).round()
    }

    fn centre(&self) -> Pos2 {
        self.rect.map_or(Pos2::ZERO, |rect| rect.center())
    }

    fn steer(&mut self, response: &Response, rect: Rect, world: &World) {
        const KEY_SPEED: f32 = 600.0;
        let (mut pan, mut zoom) = (-response.drag_delta(), 1.0);
        if response.hovered() {
            zoom *= response.ctx.input(|input| (input.smooth_scroll_delta.y / 160.0).exp());
        }
        if response.has_focus() {
            let arrows =
                EventFilter { horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
            response.ctx.memory_mut(|memory| memory.set_focus_lock_filter(response.id, arrows));
            response.ctx.input(|input| {
                let held = |key: Key| f32::from(input.key_down(key));
                let way = vec2(held(Key::ArrowRight) - held(Key::ArrowLeft), held(Key::ArrowDown) - held(Key::ArrowUp));
                pan += way * KEY_SPEED * input.unstable_dt.min(0.1);
                let typed = |letters: &str| input.events.iter().filter(|event| matches!(event, egui::Event::Text(text) if letters.contains(text.as_str()))).count();
                zoom *= 1.5_f32.powi(typed("+=") as i32 - typed("-") as i32);
            });
        }
        if self.rect.is_some() && (zoom != 1.0 || pan != Vec2::ZERO) {
            let anchor = response.hover_pos().unwrap_or(rect.center()) - rect.center();
            let least = rect.width() / world.size().width() as f32;
            let (before, after) =
                (self.viewpoint.scale, (self.viewpoint.scale * zoom).min(CLOSEST.max(least)));
            self.viewpoint.middle += pan / before + anchor / before - anchor / after;
            (self.viewpoint.scale, self.viewpoint.is_zoomed) = (after, true);
        }
    }

    /// Describes a tile in the corner, and frames it if it is large enough to tell from the next.
    fn point_out(&self, painter: &Painter, world: &World, tile: TilePos) {
        let Some(facts) = describe(world, tile) else { return };
        if self.viewpoint.scale >= 6.0 {
            let frame = Rect::from([tile, tile.offset(1, 1)].map(|corner| self.place_of(corner_of(corner))));
            painter.rect_stroke(frame, 0.0, Stroke::new(PIXEL, theme::TEXT), StrokeKind::Outside);
        }
        let (whole, room) = (facts.join(" · "), painter.clip_rect().width() - 20.0);
        let lines = if paint::fitted(painter, &whole, room) == whole { vec![whole] } else { facts.into() };
        for (up, line) in lines.iter().rev().enumerate() {
            let corner = painter.clip_rect().left_bottom() + vec2(10.0, -8.0 - 24.0 * up as f32);
            let backing = painter.add(egui::Shape::Noop);
            let text = paint::lettering(painter, corner, Align2::LEFT_BOTTOM, line, theme::TEXT);
            painter.set(
                backing,
                egui::Shape::rect_filled(
                    text.expand2(vec2(6.0, 0.0)),
                    0.0,
                    theme::OUTLINE.gamma_multiply(0.85),
                ),
            );
        }
    }

    /// Each place is tinted as high as the player stands, and never thinner than can be seen.
    fn draw_tint(&self, painter: &Painter) {
        let mut mesh = egui::Mesh::default();
        for &feet in &self.tinted {
            let corners = [feet.above(), feet.offset(1, 1)].map(|tile| self.place_of(corner_of(tile)));
            let rect = Rect::from_min_size(corners[0], (corners[1] - corners[0]).max(Vec2::splat(1.0)));
            if painter.clip_rect().intersects(rect) {
                mesh.add_colored_rect(rect, theme::ACCENT.gamma_multiply(0.75));
            }
        }
        painter.add(mesh);
    }

    /// Every building has a mark, and as many places as there is room for have their names.
    fn label_landmarks(&self, painter: &Painter, labels: Vec<Label>) {
        let in_points = |rect: Rect| {
            world::Rect::spanning(
                rect.left() as i32..rect.right() as i32 + 1,
                rect.top() as i32..rect.bottom() as i32 + 1,
            )
        };
        let (view, mut taken) = (in_points(painter.clip_rect()), Vec::new());
        let colour_of =
            |label: &Label| if label.topic == Topic::Building { theme::ACCENT } else { theme::TEXT };
        for label in
            labels.iter().filter(|label| label.topic == Topic::Building && self.viewpoint.scale > 0.11)
        {
            let mark = Rect::from_center_size(self.place_of(corner_of(label.at)), Vec2::splat(2.0 * PIXEL));
            painter.rect_filled(mark.expand(PIXEL), 0.0, theme::OUTLINE);
            painter.rect_filled(mark, 0.0, colour_of(label));
        }
        // From afar, names would hide the map, so only the large places have them.
        let is_named = |label: &&Label| {
            self.viewpoint.scale >= 0.7 || label.subject.height as f32 * (self.viewpoint.scale - 0.2) > 20.0
        };
        for label in labels.iter().filter(is_named) {
            let subject = in_points(self.rect_of(label.subject).expand(PIXEL));
            let size = painter.layout_no_wrap(label.text.clone(), theme::BODY, theme::TEXT).size();
            if let Some(place) = Label::place(subject, [size.x as i32 + 8, size.y as i32], view, &mut taken) {
                paint::outlined(
                    painter,
                    corner_of(place.centre()).to_pos2(),
                    Align2::CENTER_CENTER,
                    &label.text,
                    colour_of(label),
                );
            }
        }
    }
}

fn corner_of(tile: TilePos) -> Vec2 {
    vec2(tile.x as f32, tile.y as f32)
}

/// What a tile is, and then where it is.
fn describe(world: &World, pos: TilePos) -> Option<[String; 2]> {
    let block = match world.tile(pos)?.shown_block() {
        BlockId::AIR if world.is_underground(pos) => "cave",
        block => &world.blocks[block].name,
    };
    let mut names = vec![block, world.biomes.at(pos).title(), world.place_name(pos)];
    names.dedup();
    let climate = world
        .climate_at(pos)
        .map(|climate| format!(" · {:.0} °C, {:.0}% humid", climate.celsius(), climate.humidity * 100.0));
    Some([
        names.into_iter().map(spoken).collect::<Vec<String>>().join(" · "),
        format!("{}, {}{}", pos.x, pos.y, climate.unwrap_or_default()),
    ])
}
