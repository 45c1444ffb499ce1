//! The nest's panel, the bar for what is in hand, the warnings, and the victory.

use egui::{Align2, Area, Context, Id, LayerId, RichText, Sense, Ui, Vec2, vec2};

use super::marks::colour_of;
use super::{Mode, Planning};
use crate::app::input::{Action, Bindings};
use crate::app::runner::Runner;
use crate::app::screens::play::controls::Controls;
use crate::app::ui::paint::{self, Plate};
use crate::app::ui::theme::{self, PIXEL};
use crate::app::ui::{self, Tone};
use crate::sim::Game;
use crate::sim::colony::{Ant, Job, Order};
use crate::world::colony::{Colony, ColonyId, Load, Progress, Purpose};

const WIDTH: f32 = 232.0;
const MARGIN: f32 = 12.0;
const ROW: f32 = 32.0;

/// True if the view is to be closed.
pub(super) fn show(
    context: &Context,
    planning: &mut Planning,
    runner: &mut Runner,
    controls: &mut Controls,
    keys: &Bindings,
) -> bool {
    let is_closed = on_a_plate(context, "nest", Align2::LEFT_TOP, |ui| {
        ui.set_width(WIDTH);
        ui.spacing_mut().item_spacing = Vec2::splat(PIXEL);
        show_counters(ui, &runner.game, planning.colony);
        show_tools(ui, planning, &runner.game.world().antland[planning.colony], keys);
        show_switches(ui, planning, runner, controls)
    });
    let game = &runner.game;
    on_a_plate(context, "in hand", Align2::CENTER_BOTTOM, |ui| {
        ui.horizontal(|ui| show_what_is_in_hand(ui, planning, game, controls, keys))
    });
    show_warnings(context, game, planning.colony);
    if game.world().antland.is_won() && !planning.plays_on {
        planning.plays_on = on_a_plate(context, "victory", Align2::CENTER_CENTER, |ui| {
            show_victory(ui, game, planning.colony)
        });
    }
    // The keys move the camera, so no button may keep them.
    context.memory_mut(|memory| memory.stop_text_input());
    is_closed
}

fn on_a_plate<R>(context: &Context, name: &str, corner: Align2, add: impl FnOnce(&mut Ui) -> R) -> R {
    let area = Area::new(Id::new(name)).sense(Sense::CLICK).anchor(corner, -corner.to_sign() * MARGIN);
    area.show(context, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        ui::plated(ui, Plate::PANEL, 8.0, add)
    })
    .inner
}

fn line(ui: &Ui, rect: egui::Rect, [left, right]: [&str; 2], colour: egui::Color32) {
    paint::lettering(ui.painter(), rect.left_center() + Vec2::X * 6.0, Align2::LEFT_CENTER, left, colour);
    paint::lettering(
        ui.painter(),
        rect.right_center() - Vec2::X * 6.0,
        Align2::RIGHT_CENTER,
        right,
        theme::TEXT,
    );
}

fn show_counters(ui: &mut Ui, game: &Game, id: ColonyId) {
    let (land, stock) = (&game.world().antland, game.stock_of(id));
    let found = land.cobs.values().filter(|cob| cob.is_found).count();
    let bare = land.cobs.values().filter(|cob| cob.kernels == 0).count();
    let seconds = game.clock().whole_seconds();
    let counters = [
        ("Time", format!("{}:{:02}", seconds / 60, seconds % 60)),
        (
            "Workers",
            format!("{} of {}", stock.workers, stock.worker_capacity().min(land[id].most_ants() - 1)),
        ),
        ("Eggs", format!("{} of {}", stock.eggs, stock.egg_capacity())),
        ("Food", format!("{} of {}", stock.food, stock.food_capacity())),
        ("Cobs found", format!("{found} of {}", land.cobs.len())),
        ("Stripped", format!("{bare} of {}", land.cobs.len())),
    ];
    for (name, figure) in counters.iter().take(if land.is_scenario() { 6 } else { 4 }) {
        let (_, rect) = ui.allocate_space(vec2(WIDTH, 22.0));
        line(ui, rect, [name, figure], theme::SOFT);
    }
    ui.add_space(4.0);
}

fn name_of(purpose: Purpose) -> &'static str {
    ["Tunnel", "Queen chamber", "Food chamber", "Egg chamber"][purpose as usize]
}

/// For each kind of part: a swatch that turns its tint on and off, and its tool.
fn show_tools(ui: &mut Ui, planning: &mut Planning, colony: &Colony, keys: &Bindings) {
    ui.spacing_mut().interact_size.y = ROW;
    for (purpose, &slot) in Purpose::ALL.into_iter().zip(Action::slots()) {
        ui.horizontal(|ui| {
            let (swatch, is_tinted) =
                (ui::pressable(ui, Vec2::splat(ROW), Tone::Quiet), &mut planning.is_tinted[purpose as usize]);
            ui.painter().rect_filled(
                swatch.rect.shrink(if *is_tinted { 6.0 } else { 12.0 }),
                0.0,
                colour_of(purpose),
            );
            *is_tinted ^= swatch.on_hover_text("Tint these").clicked();
            let is_in_hand = matches!(planning.mode, Mode::Drawing(draft) if draft.purpose == purpose);
            let tool = ui::pressable(
                ui,
                vec2(WIDTH - ROW - PIXEL, ROW),
                if is_in_hand { Tone::Leading } else { Tone::Plain },
            );
            line(ui, tool.rect, [name_of(purpose), &colony.nest.count(purpose).to_string()], theme::TEXT);
            if tool.on_hover_text(format!("Draw one ({})", keys.button(slot))).clicked() {
                planning.take_up(purpose);
            }
        });
    }
    ui.add_space(4.0);
}

/// True if the last was pressed, which closes the view.
fn show_switches(ui: &mut Ui, planning: &mut Planning, runner: &mut Runner, controls: &mut Controls) -> bool {
    let mut switch = |name: &str, value: &str| {
        let button = ui::pressable(ui, vec2(WIDTH, ROW), Tone::Quiet);
        line(ui, button.rect, [name, value], theme::SOFT);
        button.clicked()
    };
    let plans_for_itself = runner.game.world().antland[planning.colony].plans_for_itself;
    if switch("Who plans", if plans_for_itself { "The ants" } else { "You" }) {
        controls.order(Order::Delegate(planning.colony, !plans_for_itself));
    }
    planning.shows_trails ^= switch("Trails", if planning.shows_trails { "On" } else { "Off" });
    if runner.game.survival().is_none() && switch("Speed", &format!("×{}", runner.pace)) {
        runner.hurry();
    }
    switch("Walk about", "Esc")
}

fn show_what_is_in_hand(
    ui: &mut Ui,
    planning: &mut Planning,
    game: &Game,
    controls: &mut Controls,
    keys: &Bindings,
) {
    let (id, nest) = (planning.colony, &game.world().antland[planning.colony].nest);
    let moves = [Action::Up, Action::Left, Action::Down, Action::Right]
        .map(|action| keys.button(action).to_string())
        .join(" ");
    let hint = match planning.mode {
        Mode::Watching => "Drag to look around, scroll to zoom. Click an ant or a part.".into(),
        Mode::Drawing(draft) if draft.purpose != Purpose::Tunnel => {
            "Press at the end of a tunnel, and drag for its size.".into()
        }
        Mode::Drawing(_) if nest.parts.is_empty() => {
            "Drag from the surface into the ground. Scroll for width.".into()
        }
        Mode::Drawing(_) => "Drag from any part of the nest. Scroll for width.".into(),
        Mode::Steering(_) => format!("{moves}: steer. It lays a trail and finds cobs. Esc: let go."),
        Mode::Ant(ant) => {
            let Some((ant, _)) = game.ants().into_iter().find(|(other, _)| other.id == ant) else { return };
            ui.label(format!("{} {}.", if ant.is_queen { "The queen is" } else { "A worker," }, doing(&ant)));
            if ui::button(ui, "Take control", Tone::Leading).clicked() {
                log::info!("steering an ant");
                planning.mode = Mode::Steering(ant.id);
            }
            return;
        }
        Mode::Part(index) => {
            let Some(part) = nest.parts.get(index) else { return planning.mode = Mode::Watching };
            ui.label(format!(
                "{}{}",
                name_of(part.purpose),
                [", being dug", "", ", blocked"][part.progress as usize]
            ));
            let kinds = Purpose::CHAMBERS.into_iter().zip(["For the queen", "For food", "For eggs"]);
            for (purpose, text) in
                kinds.filter(|&(purpose, _)| part.purpose != Purpose::Tunnel && purpose != part.purpose)
            {
                ui::button(ui, text, Tone::Plain)
                    .clicked()
                    .then(|| controls.order(Order::Retype(id, index, purpose)));
            }
            if part.progress != Progress::Dug && ui::button(ui, "Cancel", Tone::Dangerous).clicked() {
                controls.order(Order::Cancel(id, index));
                planning.mode = Mode::Watching;
            }
            return;
        }
    };
    ui.colored_label(theme::SOFT, hint);
}

fn doing(ant: &Ant) -> &'static str {
    match (ant.task.job, ant.load) {
        (Job::Deliver, Some(Load::Egg { .. })) => "carrying an egg",
        (Job::Deliver, _) => "carrying a kernel",
        (Job::Fetch, _) => "fetching something",
        (Job::Harvest, _) => "going to a cob",
        (Job::Dig, _) => "digging",
        (Job::Dump, _) => "carrying out spoil",
        (Job::GoInside, _) => "going home",
        (Job::GoOutside, _) => "going out",
        (Job::Explore, _) => "scouting",
        (Job::Lost, _) => "lost",
        (Job::Rest, _) => "resting",
        (Job::Eat, _) => "eating",
        (Job::Lay, _) => "laying an egg",
        (Job::Defend, _) => "defending the nest",
        (Job::None | Job::Wait | Job::Steered, _) => "waiting",
    }
}

fn show_warnings(context: &Context, game: &Game, id: ColonyId) {
    let (colony, painter) = (&game.world().antland[id], context.layer_painter(LayerId::background()));
    let is_on_its_way = |purpose: &Purpose| {
        colony.nest.parts.iter().any(|part| (part.purpose, part.progress) == (*purpose, Progress::Digging))
    };
    let shortages = game.stock_of(id).shortages().filter(|purpose| !is_on_its_way(purpose));
    let texts = shortages.map(|purpose| {
        ["", "The queen has no chamber", "Food storage is short", "The brood needs an egg chamber"]
            [purpose as usize]
    });
    let is_blocked = colony.nest.parts.iter().any(|part| part.progress == Progress::Blocked);
    let others = [
        colony.queen.is_none().then_some("The queen is gone"),
        is_blocked.then_some("Ants cannot dig what is red"),
    ];
    for (row, text) in texts.chain(others.into_iter().flatten()).enumerate() {
        let place = context.screen_rect().right_top() + vec2(-MARGIN, MARGIN + 26.0 * row as f32);
        paint::outlined(&painter, place, Align2::RIGHT_TOP, text, theme::WARNING);
    }
}

/// True when it is dismissed.
fn show_victory(ui: &mut Ui, game: &Game, id: ColonyId) -> bool {
    let colony = &game.world().antland[id];
    ui.set_width(440.0);
    ui.label(RichText::new("Every cob is stripped").font(theme::HEADING).color(theme::ACCENT));
    ui.label(format!("{} workers have dug {} tiles in {}.", colony.workers, colony.tiles_dug, game.clock()));
    ui::answers(ui, |ui| ui::button(ui, "Play on", Tone::Leading).clicked())
}
