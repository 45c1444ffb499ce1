//! Which sound goes with what happens in the game.

use super::{Manner, Sound};
use crate::app::art::Art;
use crate::arcade::{Happening, Outcome};
use crate::content::art::Timbre;
use crate::content::sound::Situation;
use crate::content::{Biome, BlockId};
use crate::motion::{Stance, TILE};
use crate::sim::wildlife::{Deed, State, Story, Who};
use crate::sim::{Almanac, Event, Game, Hit};
use crate::world::{Dice, TilePos, World};

/// In tiles.
const EARSHOT: f32 = 45.0;

/// What the ambience and the music follow.
pub(crate) struct Surroundings {
    pub(super) biome: Biome,
    pub(super) situation: Situation,
    pub(super) dice: Dice,
}

impl Surroundings {
    pub fn at(world: &World, ear: TilePos, almanac: Almanac) -> Self {
        let situation = match almanac {
            _ if world.liquid(ear).deep_fluid().is_some() => Situation::Submerged,
            _ if world.is_underground(ear.offset(0, -8)) => Situation::Underground,
            Almanac { storm: 0.4.., .. } => Situation::Storm,
            Almanac { hour: 5.5..19.0, .. } => Situation::Day,
            _ => Situation::Night,
        };
        Self { biome: world.biomes.at(ear), situation, dice: world.origin.seed.dice().stream("music") }
    }
}

impl Sound {
    pub fn react(&mut self, event: Event, game: &Game, art: &Art) {
        let from = |at: TilePos, gain: f32| {
            let [across, down] = [at.x - game.player_position().x, at.y - game.player_position().y]
                .map(|tiles| tiles as f32 / EARSHOT);
            Manner {
                gain: gain * (1.0 - across.hypot(down)).max(0.0),
                pan: (across * 2.0).clamp(-0.7, 0.7),
                ..Manner::PLAIN
            }
        };
        let of_block = |kind: &str, block: BlockId| name_of(kind, art.block(block).timbre);
        match event {
            Event::Jumped => self.play_varied("jump", Manner::PLAIN),
            Event::Landed { speed } if speed > TILE * 9 / 20 => self.play_varied("hit", Manner::PLAIN),
            Event::Landed { speed } if speed > TILE / 8 => self.step(game, art),
            Event::Splashed { .. } => self.play_varied("splash", Manner::PLAIN),
            Event::Mined { at, block } => self.play_varied(&of_block("dig", block), from(at, 1.0)),
            Event::Placed { at, block } => {
                self.play_varied("place", from(at, 1.0));
                self.play_varied(&of_block("step", block), from(at, 1.0));
            }
            Event::Hardened { at } => self.play_varied("hiss", from(at, 1.0)),
            Event::Settled { at, block } => self.play_varied(&of_block("dig", block), from(at, 0.5)),
            Event::Picked => self.play("pick_up", Manner::PLAIN),
            Event::Chipped { at, block } => self.play_varied(&of_block("step", block), from(at, 1.0)),
            Event::Felled { at } => self.play_varied("fell", from(at, 1.0)),
            Event::Collected(_) => self.play_varied("pick_up", Manner { gain: 0.6, ..Manner::PLAIN }),
            Event::Crafted => self.play_varied("craft", Manner::PLAIN),
            Event::Ate => self.play_varied("eat", Manner::PLAIN),
            Event::Opened => self.play_varied("chest", Manner::PLAIN),
            Event::Hooked => self.play_varied("hook", Manner::PLAIN),
            Event::Swung => self.play_varied("swing", Manner::PLAIN),
            Event::Loosed => self.play_varied("bow", Manner::PLAIN),
            Event::Blast { at } => self.play_varied("blast", from(at.tile(), 1.0)),
            Event::Struck { hit: Hit::Player, .. } => self.play_varied("hurt", Manner::PLAIN),
            Event::Struck { at, hit: Hit::Enemy, .. } => self.play_varied("thwack", from(at.tile(), 1.0)),
            Event::Struck { at, hit: Hit::Shield, .. } => self.play_varied("clang", from(at.tile(), 1.0)),
            Event::WoundUp { at, kind } => {
                let name = game.survival().map_or("", |survival| &survival.rules.enemies[kind.0].name);
                self.play_varied(&format!("{name}_call"), from(at.tile(), 1.0));
            }
            Event::Slain { at, .. } => self.play_varied("slain", from(at.tile(), 1.0)),
            Event::Wild(Story { at, deed, .. }) => match deed {
                Deed::Grazed { .. } | Deed::Devoured => self.play_varied("graze", from(at.tile(), 1.0)),
                Deed::Drank => self.play_varied("lap", from(at.tile(), 1.0)),
                Deed::Began(State::Flee) => self.play_varied("bleat", from(at.tile(), 1.0)),
                Deed::Began(State::Chase) => self.play_varied("snarl", from(at.tile(), 1.0)),
                Deed::Struck { victim: Who::Animal(_), .. } => {
                    self.play_varied("thwack", from(at.tile(), 0.6))
                }
                Deed::Died(_) => self.play_varied("slain", from(at.tile(), 0.6)),
                _ => {}
            },
            Event::Challenge(happening) => {
                let (name, at) = sound_of(happening);
                self.play_varied(name, at.map_or(Manner::PLAIN, |at| from(at, 1.0)));
            }
            Event::Woke(_) => self.play("roar", Manner::PLAIN),
            Event::Died(_) => self.play("death", Manner::PLAIN),
            Event::Achieved | Event::Rested { .. } => self.play_varied("achieved", Manner::PLAIN),
            Event::BeaconLit { .. } => self.play("beacon", Manner::PLAIN),
            Event::Landed { .. }
            | Event::SteppedUp { .. }
            | Event::Refused(_)
            | Event::Toppled { .. }
            | Event::Nipped { .. }
            | Event::SunSets
            | Event::Returned => {}
        }
    }

    /// A foot on the ground, a hand on a rung or a stroke in the water.
    pub fn step(&mut self, game: &Game, art: &Art) {
        let walker = game.player().walker;
        let (feet, world) = (walker.body.feet_tile(), game.world());
        let timbre = match walker.stance {
            _ if world.liquid(feet).fluid().is_some() => Timbre::Liquid,
            Stance::Climbing => Timbre::Wood,
            _ => art.block(world.tile(feet.below()).unwrap_or_default().block).timbre,
        };
        self.play_varied(&name_of("step", timbre), Manner { gain: 0.55, ..Manner::PLAIN });
    }
}

/// With its place, unless that is the player's.
fn sound_of(happening: Happening) -> (&'static str, Option<TilePos>) {
    match happening {
        Happening::Took { .. } => ("coin", None),
        Happening::Gifted { .. } => ("achieved", None),
        Happening::Pushed { to: at } | Happening::Dug { at, .. } => ("scrape", Some(at)),
        Happening::Knocked { at } | Happening::Felled { at } => ("thwack", Some(at.tile())),
        Happening::Tripped { at } => ("click", Some(at.tile())),
        Happening::Fired { at } => ("cannon", Some(at.tile())),
        Happening::Slung => ("bow", None),
        Happening::ShieldBroke => ("clang", None),
        Happening::Died(_) | Happening::Returned => ("hurt", None),
        Happening::Ended(Outcome::Won) => ("fanfare", None),
        Happening::Ended(Outcome::Lost) => ("death", None),
    }
}

pub(super) fn name_of(kind: &str, timbre: Timbre) -> String {
    format!("{kind}_{timbre:?}").to_lowercase()
}
