//! While exploring: saves a part of the world as a template, and stamps templates into the world.

use egui::{Align2, Area, Color32, Context, Id, LayerId, Painter, Pos2, Sense, Stroke, StrokeKind, Ui, vec2};
use macroquad::miniquad::MouseButton;

use super::controls::tile_under;
use crate::app::input::Button;
use crate::app::runner::Runner;
use crate::app::scene::Camera;
use crate::app::screens::Frame;
use crate::app::screens::workshop::{Answer, Naming};
use crate::app::services::Services;
use crate::app::ui::paint::Plate;
use crate::app::ui::{self, Tone, theme};
use crate::content::BlockId;
use crate::workshop::{self, Subject};
use crate::world::{Dice, Rect, Tile, TilePos, World};

const WIDTH: f32 = 280.0;
const BUTTON: Button = Button::Mouse(MouseButton::Left);

#[derive(Default)]
pub(super) struct Stencil {
    /// Where the drag began, and where it is.
    selection: Option<[TilePos; 2]>,
    is_dragging: bool,
    pointed: Option<TilePos>,
    /// With none, the pointer selects.
    stamp: Option<Stamp>,
    /// What each stamp has covered, the latest last.
    covered: Vec<Vec<(TilePos, Tile)>>,
    naming: Option<Naming>,
}

struct Stamp {
    folders: Vec<String>,
    folder: usize,
    names: Vec<String>,
    name: usize,
    /// From the pointer, which is at its middle.
    tiles: Vec<(TilePos, BlockId, Option<BlockId>)>,
}

impl Stamp {
    /// On the template `folder/name`, or else on the first of that folder.
    fn of(wanted: &str, world: &World, services: &mut Services) -> Self {
        let (library, (folder, name)) =
            (&services.content.library, wanted.split_once('/').unwrap_or((wanted, "")));
        let place = |names: &[String], name: &str| names.iter().position(|other| other == name).unwrap_or(0);
        let folders = Subject::Template.folders(library);
        let folder = place(&folders, folder);
        let names = Subject::Template.files_in(library, &folders[folder]);
        let mut stamp = Self { name: place(&names, name), folders, folder, names, tiles: Vec::new() };
        stamp.roll(world, services);
        stamp
    }

    /// Draws its chances anew.
    fn roll(&mut self, world: &World, services: &mut Services) {
        let Some(name) = self.names.get(self.name) else { return };
        let name = format!("{}/{name}", self.folders[self.folder]);
        let tiles = workshop::tiles_of(&services.content.library, world, &name, Dice(rand::random()));
        self.tiles =
            tiles.inspect_err(|mistake| services.notices.warn(mistake.to_string())).unwrap_or_default();
        let middle = self
            .tiles
            .iter()
            .map(|&(pos, ..)| Rect::around(pos, 0, 0))
            .reduce(Rect::union)
            .unwrap_or_default()
            .centre();
        self.tiles.iter_mut().for_each(|(pos, ..)| *pos = pos.offset(-middle.x, -middle.y));
    }

    fn show_choosers(&mut self, ui: &mut Ui, world: &World, services: &mut Services) {
        let spoken = |names: &[String]| Vec::from_iter(names.iter().map(|name| ui::spoken(name)));
        if let Some(folder) = ui::change(ui, &spoken(&self.folders), Some(self.folder), WIDTH) {
            *self = Self::of(&self.folders[folder], world, services);
        }
        if let Some(name) = ui::change(ui, &spoken(&self.names), Some(self.name), WIDTH) {
            self.name = name;
            self.roll(world, services);
        }
    }
}

impl Stencil {
    pub fn is_naming(&self) -> bool {
        self.naming.is_some()
    }

    /// False if there was nothing to step back from.
    pub fn step_back(&mut self) -> bool {
        self.naming.take().is_some()
    }

    pub fn update(&mut self, frame: &Frame, runner: &mut Runner, services: &mut Services) {
        let under = |pointer: [f32; 2]| {
            tile_under(pointer, frame, &runner.scene.camera).filter(|_| self.naming.is_none())
        };
        let press = frame
            .devices
            .presses
            .iter()
            .find(|press| press.button == BUTTON)
            .and_then(|press| under(press.pointer));
        self.pointed = under(frame.devices.pointer);
        match (&mut self.stamp, press) {
            (Some(stamp), Some(at)) => {
                self.covered.push(runner.game.lay(
                    stamp.tiles.iter().map(|&(pos, block, wall)| (at.offset(pos.x, pos.y), block, wall)),
                ));
                stamp.roll(runner.game.world(), services);
                log::info!("stamped at {},{}", at.x, at.y);
            }
            (None, Some(at)) => (self.selection, self.is_dragging) = (Some([at; 2]), true),
            _ => {}
        }
        if let Some(([_, end], now)) = self.selection.as_mut().zip(self.pointed).filter(|_| self.is_dragging)
        {
            *end = now;
        }
        self.is_dragging &= frame.devices.is_held(BUTTON);
    }

    /// True when it is to close.
    pub fn show(&mut self, context: &Context, runner: &mut Runner, services: &mut Services) -> bool {
        self.paint(&context.layer_painter(LayerId::background()), runner);
        let area =
            Area::new(Id::new("stencil")).sense(Sense::CLICK).anchor(Align2::LEFT_TOP, vec2(12.0, 12.0));
        let panel = |ui: &mut Ui| {
            self.show_panel(ui, runner, services);
            ui::button_of_width(ui, "Close", Tone::Plain, WIDTH).clicked()
        };
        let is_closed = area.show(context, |ui| ui::plated(ui, Plate::PANEL, 10.0, panel)).inner;
        self.show_naming(context, runner, services);
        is_closed
    }

    fn show_naming(&mut self, context: &Context, runner: &Runner, services: &mut Services) {
        let Some(answer) = self.naming.as_mut().and_then(|naming| naming.show(context, services)) else {
            return;
        };
        self.naming = None;
        if let (Answer::Named(name), Some([from, to])) = (answer, self.selection) {
            let captured = workshop::capture(runner.game.world(), Rect::between(from, to), &name);
            match captured.and_then(|mut document| document.save_as(&services.home, &name)) {
                Ok(()) => {
                    services.notices.tell(format!("Saved {name}. A click stamps it."));
                    self.stamp = Some(Stamp::of(&name, runner.game.world(), services));
                }
                Err(cause) => services.notices.warn(format!("Not saved: {cause}")),
            }
        }
    }

    fn show_panel(&mut self, ui: &mut Ui, runner: &mut Runner, services: &mut Services) {
        ui.set_width(WIDTH);
        ui.horizontal(|ui| {
            for (text, stamps) in [("Select", false), ("Stamp", true)] {
                let tone = Tone::of_tab(self.stamp.is_some() == stamps);
                if ui::button_of_width(ui, text, tone, (WIDTH - theme::GAP) / 2.0).clicked() {
                    self.stamp = stamps.then(|| Stamp::of("cabin", runner.game.world(), services));
                }
            }
        });
        let press = |ui: &mut Ui, text: &str, works: bool| {
            ui.add_enabled(works, |ui: &mut Ui| ui::button_of_width(ui, text, Tone::Leading, WIDTH)).clicked()
        };
        if let Some(stamp) = &mut self.stamp {
            stamp.show_choosers(ui, runner.game.world(), services);
            if press(ui, "Undo the stamp", !self.covered.is_empty()) {
                runner.game.restore(self.covered.pop().unwrap_or_default());
            }
        } else {
            let area = self.selection.map(|[from, to]| Rect::between(from, to));
            ui.colored_label(
                theme::SOFT,
                area.map_or("Drag over the world.".into(), |area| {
                    format!("{}×{} tiles", area.width, area.height)
                }),
            );
            if press(ui, "Save as a template", area.is_some()) {
                self.naming = Some(Naming::new("mine/template", true, services));
            }
        }
    }

    fn paint(&self, painter: &Painter, runner: &Runner) {
        let (camera, blocks): (&Camera, _) = (&runner.scene.camera, &runner.game.world().blocks);
        let place = |tile: TilePos| {
            Pos2::from(camera.place_of(tile).map(|part| part as f32)) / painter.pixels_per_point()
        };
        let on_screen = |area: Rect| {
            egui::Rect::from_min_max(
                place(TilePos::new(area.x, area.y)),
                place(TilePos::new(area.right(), area.bottom())),
            )
        };
        if let Some((stamp, at)) = self.stamp.as_ref().zip(self.pointed) {
            let tiles = stamp.tiles.iter().map(|&(pos, block, _)| (at.offset(pos.x, pos.y), block));
            for (pos, block) in tiles.filter(|&(pos, _)| camera.tiles().contains(pos)) {
                let ([red, green, blue], opacity) =
                    (blocks[block].colour.0, if block == BlockId::AIR { 50 } else { 200 });
                painter.rect_filled(
                    on_screen(Rect::around(pos, 0, 0)),
                    0.0,
                    Color32::from_rgba_unmultiplied(red, green, blue, opacity),
                );
            }
        } else if let Some([from, to]) = self.selection.filter(|_| self.stamp.is_none()) {
            let outline = Stroke::new(theme::PIXEL, theme::ACCENT);
            painter.rect(
                on_screen(Rect::between(from, to)),
                0.0,
                theme::ACCENT.gamma_multiply(0.12),
                outline,
                StrokeKind::Inside,
            );
        }
    }
}
