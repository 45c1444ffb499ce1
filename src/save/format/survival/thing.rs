use serde::{Deserialize, Serialize};

use super::stack::{ELEMENTS, StoredInventory, StoredStack, element};
use super::{Pair, Restorer, if_any, index_in, of_tile, of_vector};
use crate::content::rules::{EnemyId, Rules};
use crate::motion::{Body, Facing, TILE, Vector};
use crate::sim::survival::{Enemy, Missile, Pack, Phase, Pickup, Serial, Shot, Thing};

const PHASES: [Phase; 5] =
    [Phase::Lurking, Phase::Roaming, Phase::WindingUp, Phase::Striking, Phase::Resting];

#[derive(Serialize, Deserialize)]
pub(super) struct StoredThing {
    serial: u64,
    feet: Pair,
    velocity: Pair,
    what: What,
}

#[derive(Serialize, Deserialize)]
enum What {
    Enemy(StoredEnemy),
    Pickup {
        stack: StoredStack,
        wait: u8,
    },
    /// An arrow, a bomb, spit, an ember or a wave, with the name of its item or its thrower.
    Shot {
        missile: u8,
        of: String,
        damage: u16,
        element: Option<u8>,
        life: u8,
    },
    Pack(StoredInventory),
}

#[derive(Serialize, Deserialize)]
struct StoredEnemy {
    kind: String,
    health: u16,
    faces_left: bool,
    phase: u8,
    timer: u8,
    aim: Pair,
    attacks: u8,
    reeling: u8,
    ailment: Option<(u8, u8)>,
    is_grounded: bool,
    vault: Option<Pair>,
}

impl StoredThing {
    pub fn of((serial, body, thing): (Serial, Body, Thing), rules: &Rules) -> Self {
        let what = match thing {
            Thing::Enemy(enemy) => What::Enemy(StoredEnemy::of(enemy, rules)),
            Thing::Pickup(Pickup { stack, wait }) => {
                What::Pickup { stack: StoredStack::of(stack, rules), wait }
            }
            Thing::Pack(Pack(carried)) => What::Pack(StoredInventory::of(&carried, rules)),
            Thing::Shot(Shot { missile, damage, element, life }) => {
                let (missile, of) = match missile {
                    Missile::Arrow(item) => (0, &rules.items[item].name),
                    Missile::Bomb(item) => (1, &rules.items[item].name),
                    Missile::Spit(kind) => (2, &rules.enemies[kind.0].name),
                    Missile::Ember(kind) => (3, &rules.enemies[kind.0].name),
                    Missile::Wave(kind) => (4, &rules.enemies[kind.0].name),
                };
                What::Shot {
                    missile,
                    of: of.clone(),
                    damage,
                    element: element.map(|element| index_in(&ELEMENTS, element)),
                    life,
                }
            }
        };
        Self { serial: serial.0, feet: of_vector(body.feet), velocity: of_vector(body.velocity), what }
    }

    /// `None` if it makes no sense, and `Some(None)` for an enemy, or its shot, of a kind that is no longer known.
    pub fn restore(self, from: &mut Restorer) -> Option<Option<(Serial, Body, Thing)>> {
        let (feet, velocity) =
            (from.vector(self.feet)?, from.vector(self.velocity).filter(|speed| speed.is_within(4 * TILE))?);
        let kind_of =
            |rules: &Rules, name: &str| rules.enemies.iter().position(|kind| kind.name == name).map(EnemyId);
        let (body, thing) = match self.what {
            What::Enemy(stored) => {
                let Some(kind) = kind_of(&from.rules, &stored.kind) else { return Some(None) };
                let (body, enemy) = stored.restore(kind, feet, from)?;
                (Body { velocity, ..body }, Thing::Enemy(enemy))
            }
            What::Pickup { stack, wait } => {
                (Pickup::body_at(feet, velocity), Thing::Pickup(Pickup { stack: from.stack(stack)?, wait }))
            }
            What::Pack(carried) => {
                (Pickup::body_at(feet, velocity), Thing::Pack(Pack(from.inventory(carried)?.into())))
            }
            What::Shot { missile, of, damage, element: index, life } => {
                let missile = match (missile, kind_of(&from.rules, &of)) {
                    (0, _) => Missile::Arrow(from.rules.items.find_or_stand_in(&of)?),
                    (1, _) => Missile::Bomb(from.rules.items.find_or_stand_in(&of)?),
                    (2, Some(kind)) => Missile::Spit(kind),
                    (3, Some(kind)) => Missile::Ember(kind),
                    (4, Some(kind)) => Missile::Wave(kind),
                    _ => return Some(None),
                };
                (
                    Shot::body_at(feet, velocity, missile),
                    Thing::Shot(Shot { missile, damage, element: if_any(index, element)?, life }),
                )
            }
        };
        Some(Some((Serial(self.serial), body, thing)))
    }
}

impl StoredEnemy {
    fn of(enemy: Enemy, rules: &Rules) -> Self {
        Self {
            kind: rules.enemies[enemy.kind.0].name.clone(),
            health: enemy.health,
            faces_left: enemy.facing == Facing::Left,
            phase: index_in(&PHASES, enemy.phase),
            timer: enemy.timer,
            aim: of_vector(enemy.aim),
            attacks: enemy.attacks,
            reeling: enemy.reeling,
            ailment: enemy.ailment.map(|(element, ticks)| (index_in(&ELEMENTS, element), ticks)),
            is_grounded: enemy.is_grounded,
            vault: enemy.vault.as_ref().map(of_tile),
        }
    }

    fn restore(self, kind: EnemyId, feet: Vector, from: &Restorer) -> Option<(Body, Enemy)> {
        let enemy = Enemy {
            kind,
            health: self.health,
            facing: if self.faces_left { Facing::Left } else { Facing::Right },
            phase: *PHASES.get(usize::from(self.phase))?,
            timer: self.timer,
            aim: from.vector(self.aim)?,
            attacks: self.attacks,
            reeling: self.reeling,
            ailment: if_any(self.ailment, |(index, ticks)| Some((element(index)?, ticks)))?,
            is_grounded: self.is_grounded,
            vault: if_any(self.vault, |at| from.tile(at))?,
        };
        Some((Enemy::new(kind, &from.rules, feet).0, enemy))
    }
}
