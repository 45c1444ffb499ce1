//! What the interface has to say about the events of the last few seconds.

use crate::app::ui::spoken;
use crate::arcade::{Boon, Happening, Mishap};
use crate::content::rules::{Role, Rules, Tool, ToolKind};
use crate::motion::Vector;
use crate::sim::survival::{Cause, Stack};
use crate::sim::{Event, Game, Hit, Refusal};
use crate::world::challenge::Role as Foe;

const MOST_GAINS: usize = 6;

/// Something with the seconds for which it still shows.
pub(super) type Fading<T> = (T, f32);

#[derive(Default)]
pub(super) struct Feedback {
    pub blows: Vec<Fading<(Vector, u16, Hit)>>,
    pub gains: Vec<Fading<Stack>>,
    pub remark: Option<Fading<String>>,
    pub epitaph: Option<String>,
    /// What asks for another overlay, until the screen has seen it.
    pub cue: Option<Cue>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cue {
    OpenBag,
    /// The player is in danger, or dead.
    ShutBag,
    Ending,
}

impl Feedback {
    pub const BLOW_SECONDS: f32 = 0.9;

    pub fn advance(&mut self, seconds: f32) {
        let lasts = |left: &mut f32| {
            *left -= seconds;
            *left > 0.0
        };
        self.blows.retain_mut(|(_, left)| lasts(left));
        self.gains.retain_mut(|(_, left)| lasts(left));
        self.remark.take_if(|(_, left)| !lasts(left));
    }

    pub fn react(&mut self, event: Event, game: &Game) {
        let rules = game.survival().map(|survival| &*survival.rules);
        let remark = match event {
            Event::Refused(refusal) => explain(refusal, game, rules),
            Event::Rested { until_dawn: true } => Some("You sleep until dawn.".into()),
            Event::Rested { until_dawn: false } => Some("You will wake here.".into()),
            Event::Challenge(Happening::Died(mishap)) => Some(blame(mishap).into()),
            Event::Challenge(Happening::Gifted { boon, .. }) => Some(describe(boon).into()),
            Event::SunSets => Some("The sun is setting. Things will come out in the dark.".into()),
            Event::Woke(kind) => {
                rules.map(|rules| format!("The {} wakes!", rules.enemies[kind.0].name.replace('_', " ")))
            }
            _ => None,
        };
        if let Some(text) =
            remark.as_ref().filter(|&text| self.remark.as_ref().is_none_or(|(old, _)| old != text))
        {
            log::info!("remark: {text}");
        }
        self.remark = remark
            .map(|text| (text, if event == Event::SunSets { 15.0 } else { 3.5 }))
            .or(self.remark.take());
        match event {
            Event::Struck { at, damage, hit } => {
                self.blows.push(((at, damage, hit), Self::BLOW_SECONDS));
                self.cue = self.cue.or((hit == Hit::Player && damage > 2).then_some(Cue::ShutBag));
            }
            Event::Collected(stack) => self.gain(stack),
            Event::Opened => self.cue = Some(Cue::OpenBag),
            Event::Died(cause) => {
                (self.epitaph, self.cue) =
                    (rules.map(|rules| epitaph(cause, game, rules)), Some(Cue::ShutBag))
            }
            Event::Challenge(Happening::Died(mishap)) => self.epitaph = Some(blame(mishap).into()),
            Event::BeaconLit { .. } => self.cue = Some(Cue::Ending),
            _ => {}
        }
    }

    fn gain(&mut self, stack: Stack) {
        let earlier =
            self.gains.extract_if(.., |(other, _)| other.is_like(stack)).map(|(other, _)| other.count).last();
        self.gains.push((Stack { count: stack.count.saturating_add(earlier.unwrap_or(0)), ..stack }, 4.0));
        self.gains.drain(..self.gains.len().saturating_sub(MOST_GAINS));
    }
}

/// `None` for what needs no words.
fn explain(refusal: Refusal, game: &Game, rules: Option<&Rules>) -> Option<String> {
    let text = match refusal {
        Refusal::OutOfReach
        | Refusal::NothingToMine
        | Refusal::Occupied
        | Refusal::BodyInTheWay
        | Refusal::NothingToUse => return None,
        Refusal::NoRoomToLand => "There is no room to land here.",
        Refusal::NowhereToFlow => "The liquid has nowhere to go. Scoop it up first.",
        Refusal::Guarded(_) => "Its guardian still lives.",
        Refusal::NeedsSupport => "It must touch a block or a wall.",
        Refusal::NeedsFloor => "It needs a floor to stand on.",
        Refusal::NeedsSoil => "It grows only on soil.",
        Refusal::NoHeadroom => "It needs more room above.",
        Refusal::TooShallow => "There is too little to fill a bucket.",
        Refusal::NoArrows => "You have no arrows.",
        Refusal::Sated => "You have no need of that now.",
        Refusal::EnemiesNear => "Enemies are near. You can sleep only in a closed room.",
        Refusal::LacksItems => "You lack what it is made of.",
        Refusal::LacksCores => "The beacon wants all three cores.",
        Refusal::ColonyNear => "Another colony is too near.",
        Refusal::NoColonyNear => "A worker needs a colony. Put a queen down first.",
        Refusal::TooManyAnts => "There is no room for more ants.",
        Refusal::Plan(breach) => return Some(format!("{breach}.")),
        Refusal::LacksStation(station) => return Some(format!("That is made at the {}.", station.name())),
        Refusal::TooHard(block) => {
            let (rules, name) = (rules?, spoken(&game.world().blocks[block].name));
            let needs = rules.gathering.of(block);
            let serves = |(kind, tool): &(ToolKind, Tool)| *kind == needs.tool && tool.tier >= needs.tier;
            let tools = rules
                .items
                .iter()
                .filter_map(|(_, item)| Some((Role::tool(item.role).filter(serves)?.1.tier, &item.name)));
            return Some(tools.min().map_or(format!("{name} cannot be broken."), |(_, tool)| {
                format!("{name} needs the {}, or better.", tool.replace('_', " "))
            }));
        }
    };
    Some(text.into())
}

fn epitaph(cause: Cause, game: &Game, rules: &Rules) -> String {
    match cause {
        Cause::Enemy(kind) => {
            return format!("The {} was too much for you.", rules.enemies[kind.0].name.replace('_', " "));
        }
        Cause::Animal(species) => {
            let name = game.world().fauna.as_ref().map_or("animal", |fauna| &fauna[species].name);
            return format!("The {name} was too much for you.");
        }
        Cause::Fall => "You fell too far.",
        Cause::Spikes => "The spikes were sharp.",
        Cause::Magma => "The magma took you.",
        Cause::Drowning => "You drowned.",
        Cause::Hunger => "You starved.",
        Cause::Cold => "You froze.",
        Cause::Heat => "The heat overcame you.",
        Cause::Ants => "The ants defended their nest.",
        Cause::Blast => "You stood too near your bomb.",
    }
    .into()
}

fn describe(boon: Boon) -> &'static str {
    match boon {
        Boon::Shield => "A shield! It takes one hit.",
        Boon::Sling => "A sling! {throw} throws a stone.",
        Boon::Life => "Another life!",
    }
}

fn blame(mishap: Mishap) -> &'static str {
    match mishap {
        Mishap::Hit(Foe::Snapper) => "A snapper bit you. Pass while it is in its burrow.",
        Mishap::Hit(Foe::Spiny) => "A spiny pricked you. Jump clear over it.",
        Mishap::Hit(Foe::Shell) => "A rolling shell ran you down.",
        Mishap::Hit(Foe::Cannonball) => "A cannonball hit you. They can be landed on.",
        Mishap::Hit(Foe::Dart) => "A dart hit you. A trap glows before it shoots.",
        Mishap::Hit(_) => "It caught you from the side. Land on top of it.",
        Mishap::Spikes => "The spikes were sharp.",
        Mishap::Fall => "You fell. The longer you hold a jump, the further it goes.",
        Mishap::Drowning => "You drowned. Lanterns hang where there is air.",
    }
}
