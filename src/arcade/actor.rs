//! How enemies, traps and shots move.

use super::{Happening, Turn};
use crate::motion::{Body, Facing, GRAVITY, TILE, Vector, tiles, tiles_a_second};
use crate::world::challenge::Role;
use crate::world::{Rect, TilePos, World};

/// Those further from the player than this, across and down, wait. It is beyond the edge of the usual view.
const WAKING_REACH: [i32; 2] = [34, 20];
const FASTEST_FALL: i32 = tiles_a_second(24.0);
/// All but a sentry walk off a ledge, if there is a floor within so many tiles.
const LONGEST_DROP: i32 = 5;
const HOP: (u8, i32) = (70, tiles_a_second(15.0));
const STONE_BOUNCE: i32 = tiles_a_second(10.0);
const STONE_TICKS: u8 = 70;

/// When a snapper begins to rise, is out, begins to sink, and is in.
const SNAPPER_BEATS: [i32; 4] = [100, 124, 176, 200];
const SNAPPER_HEIGHT: i32 = tiles(1.5);

/// What shoots at a player who is in line with it.
struct Gun {
    shot: Role,
    /// In tiles, across and up or down.
    range: [i32; 2],
    /// From seeing the player until the shot, and until it looks again.
    delay: u8,
    period: u8,
}

const CANNON: Gun = Gun { shot: Role::Cannonball, range: [18, 6], delay: 20, period: 160 };
const DART_TRAP: Gun = Gun { shot: Role::Dart, range: [7, 0], delay: 30, period: 150 };

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Actor {
    pub role: Role,
    pub body: Body,
    pub facing: Facing,
    /// Where it is in its cycle, or how long ago it was kicked or shot.
    pub timer: u8,
}

impl Role {
    /// Half its width, its height and its speed. Bodies are smaller than their pictures, so that a near miss is a miss.
    const fn build(self) -> [i32; 3] {
        let (width, height, speed) = match self {
            Self::Sentry => (0.7, 0.95, 2.6),
            Self::Roller => (0.9, 0.75, 2.2),
            Self::Grub | Self::Hopper => (0.9, 0.65, 1.8),
            Self::Spiny => (0.8, 0.8, 2.0),
            Self::Snapper => (0.55, 0.0, 0.0),
            Self::Cannon | Self::DartTrap => (1.0, 1.0, 0.0),
            Self::Shell => (0.75, 0.75, 13.0),
            Self::Cannonball => (0.55, 0.55, 6.0),
            Self::Dart => (0.6, 0.15, 14.0),
            Self::Stone => (0.4, 0.4, 17.0),
        };
        [tiles(width / 2.0), tiles(height), tiles_a_second(speed)]
    }

    pub fn is_gun(self) -> bool {
        matches!(self, Self::Cannon | Self::DartTrap)
    }
}

impl Actor {
    pub fn new(role: Role, feet: Vector, facing: Facing) -> Self {
        let [half_width, height, _] = role.build();
        Self { role, body: Body { feet, velocity: Vector::default(), half_width, height }, facing, timer: 0 }
    }

    /// Neighbours start out of step with each other.
    pub(super) fn cast(role: Role, at: TilePos) -> Self {
        let timer = if role.is_gun() { 0 } else { (at.x * 29).rem_euclid(HOP.0.into()) as u8 };
        Self { timer, ..Self::new(role, Vector::floor_of(at), Facing::Left) }
    }

    /// The same, on its way.
    pub(super) fn launched(mut self, facing: Facing) -> Self {
        self.body.velocity.x = facing.sign() * self.role.build()[2];
        Self { facing, timer: 0, ..self }
    }

    /// Whether it is a gun that is about to shoot.
    pub fn is_aiming(&self) -> bool {
        self.gun().is_some_and(|gun| (1..gun.delay).contains(&self.timer))
    }

    /// A snapper's body is the part of it that is out of its burrow.
    pub fn fit_to_timer(&mut self) {
        if self.role == Role::Snapper {
            let ([rises, out, sinks, hidden], now) = (SNAPPER_BEATS, i32::from(self.timer));
            let ticks_out = (now - rises).min(out - rises).min(hidden - now).min(hidden - sinks);
            self.body.height = SNAPPER_HEIGHT * ticks_out.max(0) / (out - rises);
        }
    }

    fn gun(&self) -> Option<Gun> {
        self.role.is_gun().then_some(if self.role == Role::Cannon { CANNON } else { DART_TRAP })
    }

    /// False once it is spent.
    fn advance(&mut self, world: &World, player: &Body) -> bool {
        match self.role {
            Role::Sentry | Role::Roller | Role::Grub | Role::Hopper | Role::Spiny => self.patrol(world),
            Role::Snapper => self.lurk(player),
            Role::Cannon | Role::DartTrap => self.watch(world, player),
            Role::Shell => {
                self.timer = self.timer.saturating_add(1);
                if self.body.slide(world, self.body.velocity.x) {
                    self.body.velocity.x *= -1;
                }
                self.fall(world);
            }
            Role::Cannonball | Role::Dart => return !self.body.slide(world, self.body.velocity.x),
            Role::Stone => {
                self.timer = self.timer.saturating_add(1);
                if self.fall(world) {
                    self.body.velocity.y = -STONE_BOUNCE;
                }
                return self.timer < STONE_TICKS && !self.body.slide(world, self.body.velocity.x);
            }
        }
        true
    }

    /// True if it stands on something.
    fn fall(&mut self, world: &World) -> bool {
        let speed = (self.body.velocity.y + GRAVITY).min(FASTEST_FALL);
        let is_stopped = self.body.sink(world, speed, false);
        self.body.velocity.y = if is_stopped { 0 } else { speed };
        is_stopped && speed > 0
    }

    fn patrol(&mut self, world: &World) {
        let (stands, way) = (self.fall(world), self.facing.sign());
        self.timer = (self.timer % HOP.0 + 1) % HOP.0;
        if self.role == Role::Hopper && stands && self.timer == 0 {
            self.body.velocity.y = -HOP.1;
        }
        self.body.velocity.x = way * self.role.build()[2];
        let Vector { x, y } = self.body.feet;
        let ahead = Vector { x: x + way * self.body.half_width, y: y - 1 }.tile();
        let drop = if self.role == Role::Sentry { 1 } else { LONGEST_DROP };
        let floor = (1..=drop).map(|down| ahead.offset(0, down)).find(|&pos| world.substance(pos).bears());
        let is_safe =
            floor.is_some_and(|floor| world.bounds().contains(floor) && !world.is_harmful(floor.above()));
        if (!is_safe && (stands || self.role == Role::Hopper)) || self.body.slide(world, self.body.velocity.x)
        {
            (self.facing, self.body.velocity.x) = (Facing::of(-way), 0);
        }
    }

    /// It does not come out under the player's feet.
    fn lurk(&mut self, player: &Body) {
        let [rises, .., hidden] = SNAPPER_BEATS;
        if i32::from(self.timer) != rises || !(player.feet - self.body.feet).is_within(tiles(1.2)) {
            self.timer = ((i32::from(self.timer) + 1) % hidden) as u8;
        }
        self.fit_to_timer();
    }

    fn watch(&mut self, world: &World, player: &Body) {
        let Some(Gun { range: [across, down], period, .. }) = self.gun() else { return };
        let (tile, away) = (self.body.feet_tile(), player.feet.x - self.body.feet.x);
        if self.timer > 0 {
            self.timer = (self.timer % period + 1) % period;
        } else if Rect::around(tile, across, down).overlaps(player.tiles()) {
            self.facing = Facing::of(away);
            let is_clear = || self.muzzle().sees(Vector { x: player.feet.x, ..self.muzzle() }, world);
            // A shot from any nearer could not be dodged.
            self.timer = u8::from(away.abs() > 3 * TILE && (self.role == Role::Cannon || is_clear()));
        }
    }

    fn muzzle(&self) -> Vector {
        self.body.middle() + Vector { x: self.facing.sign() * tiles(0.85), y: 0 }
    }

    fn shot(&self) -> Option<Self> {
        let role = self.gun().filter(|gun| gun.delay == self.timer)?.shot;
        let feet = self.muzzle() + Vector { x: 0, y: role.build()[1] / 2 };
        Some(Self::new(role, feet, self.facing).launched(self.facing))
    }
}

impl Turn<'_> {
    pub(super) fn move_actors(&mut self) {
        let (player, world, told) = (self.walker.body, &*self.world, &mut *self.told);
        let awake = Rect::around(player.feet_tile(), WAKING_REACH[0], WAKING_REACH[1]);
        let (lowest, mut shots) = (self.attempt.objective.area.bottom() - 1, Vec::new());
        self.attempt.actors.retain_mut(|actor| {
            if !awake.contains(actor.body.feet_tile()) {
                return !matches!(actor.role, Role::Cannonball | Role::Dart | Role::Stone);
            }
            let lasts = actor.advance(world, &player);
            if actor.role == Role::DartTrap && actor.timer == 1 {
                told.push(Happening::Tripped { at: actor.body.middle() });
            }
            shots.extend(actor.shot().filter(|shot| shot.body.fits(world)));
            lasts && actor.body.feet_tile().y < lowest
        });
        told.extend(shots.iter().map(|shot| Happening::Fired { at: shot.body.middle() }));
        self.attempt.actors.append(&mut shots);
    }
}
