//! One seed up close, or two side by side.

use egui::{Align2, Rect, Stroke, StrokeKind, Ui, vec2};

use super::legend::Legend;
use super::pane::Pane;
use super::{Stock, album};
use crate::app::job::Job;
use crate::app::screens::Route;
use crate::app::screens::founding::{Charter, Founding};
use crate::app::services::Services;
use crate::app::ui::theme::{self, GAP, PIXEL};
use crate::app::ui::{self, Tone, Viewpoint, paint};
use crate::atlas::Order;
use crate::world::Size;

pub(super) struct Inspector {
    /// One or two.
    panes: Vec<Pane>,
    /// The pane that the buttons act on.
    active: usize,
    /// What was asked for. A pane's generator may need more.
    size: Size,
    viewpoint: Viewpoint,
    legend: Legend,
    picture: Option<Job<Result<String, String>>>,
    founding: Option<Founding>,
}

#[derive(Clone, Copy, PartialEq)]
enum Command {
    Compare,
    SavePicture,
    CopySeed,
    StartHere,
    Play,
}

impl Inspector {
    pub fn new(Order { sweep, seed }: Order) -> Self {
        let (viewpoint, legend) = Default::default();
        Self {
            panes: vec![Pane::new(sweep.generator, &seed)],
            active: 0,
            size: sweep.size,
            viewpoint,
            legend,
            picture: None,
            founding: None,
        }
    }

    /// Whether a world is being saved to be played.
    pub fn is_leaving(&self) -> bool {
        self.founding.is_some()
    }

    pub fn update(&mut self, services: &mut Services) -> Option<Route> {
        let size = self.shared_size();
        self.panes.iter_mut().for_each(|pane| pane.update(size, self.legend.lens));
        if let Some(outcome) = self.picture.as_mut().and_then(Job::finished) {
            self.picture = None;
            match outcome {
                Ok(path) => services.notices.tell_at_length(format!("Saved {path}")),
                Err(cause) => services.notices.warn(ui::sentence(&cause)),
            }
        }
        let route = self.founding.as_mut()?.finished(services)?;
        self.founding = None;
        route
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        heading: &mut Ui,
        stock: &mut Stock,
        charter: &Charter,
        services: &mut Services,
    ) {
        let hint = paint::fitted(
            ui.painter(),
            "Scroll to zoom, drag to pan, click to choose where to start",
            heading.available_width() - GAP,
        );
        paint::lettering(
            ui.painter(),
            heading.cursor().right_center() - vec2(GAP, 0.0),
            Align2::RIGHT_CENTER,
            &hint,
            theme::FAINT,
        );
        let (mut body, mut foot) = ui::footer(ui);
        let room = body.max_rect();
        let legend_width =
            (room.width() * 0.22).clamp(200.0, 260.0).round() + 40.0 * (self.panes.len() - 1) as f32;
        let (maps, side) = room.split_left_right_at_x(room.right() - legend_width);
        self.show_panes(
            &mut ui::part(&mut body, "panes", maps.with_max_x(maps.right() - 2.0 * GAP)),
            stock,
            services,
        );

        let studies: Vec<_> = self.panes.iter().map(|pane| pane.study().map(|(_, study)| study)).collect();
        self.legend.show(&mut ui::part(&mut body, "legend", side), &studies, &services.content.blocks);
        if let Some(command) = self.show_buttons(&mut foot).filter(|_| !self.is_leaving()) {
            self.obey(command, ui.ctx(), charter, services);
        }
    }

    /// Both panes have one size, so that one pan and zoom suit them.
    fn shared_size(&self) -> Size {
        self.panes.iter().fold(self.size, |size, pane| size.covering(pane.generator.min_size()))
    }

    fn show_panes(&mut self, ui: &mut Ui, stock: &mut Stock, services: &mut Services) {
        let (room, count, size) = (ui.max_rect(), self.panes.len(), self.shared_size());
        let pitch = ((room.width() + 2.0 * GAP) / count as f32 / PIXEL).floor() * PIXEL;
        let focus = ui.memory(|memory| memory.focused()).and_then(|id| ui.ctx().read_response(id));
        let focused_at =
            focus.filter(|focus| focus.layer_id == ui.layer_id()).map(|focus| focus.rect.center());
        let first_seed = self.panes[0].seed();
        for (index, pane) in self.panes.iter_mut().enumerate() {
            let rect = Rect::from_min_size(
                room.min + vec2(pitch * index as f32, 0.0),
                vec2(pitch - 2.0 * GAP, room.height()),
            );
            let before = pane.generator.clone();
            pane.show(&mut ui::part(ui, index, rect), size, &mut self.viewpoint, stock, services);
            match before.name() != pane.generator.name() {
                true if count == 1 => self.size = pane.generator.default_size(),
                // Whoever compares generators wants them on one seed, unless they have typed another.
                true if pane.seed() == first_seed.nth_after(1) => pane.set_seed(&first_seed),
                _ => {}
            }
            if focused_at.is_some_and(|place| rect.contains(place)) {
                self.active = index;
            }
            if count > 1 && self.active == index {
                ui.painter().rect_stroke(
                    rect.expand(PIXEL),
                    0.0,
                    Stroke::new(PIXEL, theme::GRASS[2]),
                    StrokeKind::Outside,
                );
            }
        }
    }

    fn show_buttons(&self, ui: &mut Ui) -> Option<Command> {
        let pane = &self.panes[self.active];
        let is_ready = pane.study().is_some_and(|(wish, _)| wish.order == pane.order(self.shared_size()));
        let buttons = [
            (Command::Play, "Play this seed", is_ready),
            (Command::StartHere, "Start here", pane.pin.is_some()),
            (Command::CopySeed, "Copy seed", true),
            (Command::SavePicture, "Save picture", is_ready),
            (Command::Compare, if self.panes.len() == 1 { "Compare" } else { "Close the other" }, true),
        ];
        ui::chosen(buttons.map(|(command, label, is_enabled)| {
            let tone = if command == Command::Play { Tone::Leading } else { Tone::Plain };
            (ui.add_enabled(is_enabled, |ui: &mut Ui| ui::button(ui, label, tone)), command)
        }))
    }

    fn obey(
        &mut self,
        command: Command,
        context: &egui::Context,
        charter: &Charter,
        services: &mut Services,
    ) {
        let pane = &self.panes[self.active];
        match (command, pane.study()) {
            (Command::Compare, _) if self.panes.len() == 1 => {
                self.panes.push(Pane::new(pane.generator.clone(), &pane.seed().nth_after(1)))
            }
            (Command::Compare, _) => {
                self.size = self.shared_size();
                self.panes.remove(1 - std::mem::take(&mut self.active));
            }
            (Command::CopySeed, _) => {
                context.copy_text(pane.seed().to_string());
                services.notices.tell(format!("Copied {}", pane.seed()));
            }
            (Command::SavePicture, Some((_, study))) => {
                self.picture.get_or_insert_with(|| album::save(study.clone(), services));
            }
            (Command::StartHere | Command::Play, Some((_, study))) => {
                let mut world = study.finished.world.clone();
                world.spawn = pane.pin.filter(|_| command == Command::StartHere).unwrap_or(world.spawn);
                world.name = services.worlds.free_name(charter.name.as_ref().unwrap_or(&world.name));
                self.founding = Some(Founding::start(world, charter.difficulty, services));
            }
            (_, None) => {}
        }
    }
}
