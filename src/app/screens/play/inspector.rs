//! The creature that an explorer has clicked on: what it is doing, and how it fares.

use egui::{Align2, Area, Context, Id, LayerId, Pos2, Sense, Ui, Vec2, vec2};

use super::bestiary::{describe, kind_of};
use super::vitals::paint_bar;
use crate::app::input::{Action, Bindings};
use crate::app::scene::Camera;
use crate::app::ui::paint::{self, Plate};
use crate::app::ui::{self, theme};
use crate::motion::{Body, TILE, Vector};
use crate::sim::Game;
use crate::sim::wildlife::Creature;
use crate::world::TilePos;
use crate::world::fauna::{AnimalId, Fauna};

const WIDTH: f32 = 270.0;

/// The one whose picture covers that tile, while the player explores.
pub(super) fn creature_at(game: &Game, tile: TilePos) -> Option<AnimalId> {
    let middle = Vector::middle_of(tile);
    let gap = |(body, creature): &(Body, Creature)| {
        (creature.outline(body).nearest_point(middle) - middle).length()
    };
    let nearest = game.creatures().into_iter().filter(|one| gap(one) < TILE / 2).min_by_key(gap);
    let found = nearest
        .map(|(_, creature)| creature)
        .zip(game.world().fauna.as_ref())
        .filter(|_| game.survival().is_none());
    let name = found.as_ref().map(|(creature, fauna)| format!("a {}", fauna[creature.nature.species].name));
    log::info!("pointed at {}", name.as_deref().unwrap_or("no animal"));
    found.map(|(creature, _)| creature.id)
}

/// False once it has died or been left behind.
pub(super) fn show(context: &Context, game: &Game, camera: &Camera, id: AnimalId, keys: &Bindings) -> bool {
    let found = game.creatures().into_iter().find(|(_, creature)| creature.id == id);
    let (Some((body, creature)), Some(fauna), None) = (found, &game.world().fauna, game.survival()) else {
        return false;
    };
    let under = Pos2::from(camera.place_of_point(body.feet)) / context.pixels_per_point() + Vec2::Y * 6.0;
    let doing = ui::spoken(creature.state().name());
    paint::outlined(
        &context.layer_painter(LayerId::background()),
        under,
        Align2::CENTER_TOP,
        &doing,
        theme::ACCENT,
    );
    let area = Area::new(Id::new("creature")).sense(Sense::CLICK).anchor(Align2::LEFT_TOP, Vec2::splat(12.0));
    area.show(context, |ui| ui::plated(ui, Plate::PANEL, 10.0, |ui| show_facts(ui, &creature, fauna, keys)));
    true
}

fn show_facts(ui: &mut Ui, creature: &Creature, fauna: &Fauna, keys: &Bindings) {
    let (nature, vitals) = (&creature.nature, &creature.life.vitals);
    ui.set_width(WIDTH);
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.colored_label(theme::ACCENT, &fauna[nature.species].name);
    let (sex, stage) =
        (if nature.is_female { "female" } else { "male" }, if nature.is_adult { "Grown" } else { "Young" });
    ui.label(format!("{stage} {sex} {}", kind_of(&nature.stats)));
    ui.colored_label(
        theme::SOFT,
        format!("Day {} of a life of {:.0}", nature.age.saturating_add(1), nature.stats.lifespan),
    );
    for (name, level, shades) in [
        ("Health", vitals.health, theme::MAGMA),
        ("Food", vitals.energy, theme::TIMBER),
        ("Water", vitals.water, theme::WATER),
        ("Rest", vitals.rest, theme::GRASS),
    ] {
        let (_, rect) = ui.allocate_space(vec2(WIDTH, 24.0));
        paint_bar(
            ui.painter(),
            rect,
            level.points() / 100.0,
            shades,
            &format!("{name} {:.0}", level.points()),
        );
    }
    ui.colored_label(theme::SOFT, describe(&nature.stats));
    let [bestiary, hurry] = [Action::Bestiary, Action::Hurry].map(|action| keys.button(action));
    ui.colored_label(theme::FAINT, format!("{bestiary}: its page. {hurry}: fast time."));
}
