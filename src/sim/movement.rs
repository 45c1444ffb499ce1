//! Moves the player.

use super::{Event, Game, Input, Refusal};
use crate::motion::{Body, Stance, Stride, Walker, resting_place_near};
use crate::world::World;

/// A flight that ends in rock lands in a free place within this many tiles, or goes on.
const LANDING_REACH: i32 = 4;

/// Where there is no room to stand, the traveller arrives flying.
pub(super) fn travel(game: &mut Game, input: &Input) {
    let (Some(to), Ok(walker)) = (input.travel, game.entities.query_one_mut::<&mut Walker>(game.player))
    else {
        return;
    };
    let mut arrived = Walker::standing_on(game.world.bounds().nearest(to));
    match arrived.body.nearest_fit(&game.world, LANDING_REACH) {
        Some(body) if walker.stance != Stance::Flying => arrived.body = body,
        _ => arrived.stance = Stance::Flying,
    }
    *walker = arrived;
}

pub(super) fn toggle_flight(game: &mut Game, input: &Input) {
    let Ok(walker) = game.entities.query_one_mut::<&mut Walker>(game.player) else { return };
    if !input.toggle_flight {
        return;
    }
    if walker.stance != Stance::Flying {
        walker.stance = Stance::Flying;
    } else if let Some(body) = walker.body.nearest_fit(&game.world, LANDING_REACH) {
        (walker.body, walker.stance) = (body, Stance::Airborne);
    } else {
        game.events.push(Event::Refused(Refusal::NoRoomToLand));
    }
}

/// Ends a flight, at the nearest place with room.
pub(super) fn come_down(game: &mut Game) {
    let Ok(walker) = game.entities.query_one_mut::<&mut Walker>(game.player) else { return };
    if walker.stance == Stance::Flying {
        *walker = Walker::standing_on(
            resting_place_near(&game.world, walker.body.feet_tile()).unwrap_or(game.world.spawn()),
        );
    }
}

pub(super) fn walk(game: &mut Game, input: &Input) {
    let Ok(walker) = game.entities.query_one_mut::<&mut Walker>(game.player) else { return };
    let before = walker.body;
    let stride = walker.step(&game.world, input.steering());
    game.events.extend(events_of(stride, [before, walker.body], &game.world));
}

pub(super) fn events_of(
    stride: Stride,
    [before, after]: [Body; 2],
    world: &World,
) -> impl Iterator<Item = Event> + use<> {
    let entered = after.immersed_in(world).filter(|_| before.immersed_in(world).is_none());
    let events = [
        stride.jumped.then_some(Event::Jumped),
        stride.landed.map(|speed| Event::Landed { speed }),
        (stride.stepped_up > 0).then_some(Event::SteppedUp { height: stride.stepped_up }),
        entered.map(|fluid| Event::Splashed { fluid }),
    ];
    events.into_iter().flatten()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flight_passes_through_rock_and_cannot_end_in_it() {
        let mut game = Game::new(World::sketch(&format!(".{0} @{0} #{0}", "#".repeat(20))));
        let toggle = Input { toggle_flight: true, ..Input::default() };
        game.tick(&toggle);
        for _ in 0..60 {
            game.tick(&Input { right: true, ..Input::default() });
        }
        assert_eq!(game.player_position().x, 20);
        game.tick(&toggle);
        assert_eq!(game.events(), [Event::Refused(Refusal::NoRoomToLand)]);

        while game.player_position().x > 3 {
            game.tick(&Input { left: true, ..Input::default() });
        }
        game.tick(&toggle);
        assert!(game.player().walker.body.fits(game.world()));
    }
}
