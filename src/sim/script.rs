//! Recorded inputs: lines of text, each a count of ticks and what is done during them.

use super::{HOTBAR_SLOTS, Input};
use crate::content::rules::Rules;
use crate::content::{ContentError, SourceFile, canonical, unknown};
use crate::world::TilePos;

const ACTIONS: [&str; 11] =
    ["left", "right", "up", "down", "jump", "fly", "slot", "mine", "place", "travel", "craft"];

#[derive(Debug, Default)]
pub(crate) struct Script {
    lines: Vec<(u32, Input)>,
}

impl Script {
    pub fn parse(file: &SourceFile, rules: &Rules) -> Result<Self, ContentError> {
        let mut lines = Vec::new();
        for (number, line) in (1..).zip(file.text().lines()) {
            let mut words = line.split('#').next().unwrap_or_default().split_whitespace();
            if let Some(count) = words.next() {
                lines.push(parse_line(count, words, rules).map_err(|why| file.error_on(number, why))?);
            }
        }
        Ok(Self { lines })
    }

    /// Reads `x,y`.
    pub fn parse_tile(text: &str) -> Option<TilePos> {
        let (x, y) = text.split_once(',')?;
        Some(TilePos::new(x.trim().parse().ok()?, y.trim().parse().ok()?))
    }

    /// The text that plays `inputs`.
    pub fn write(inputs: &[Input]) -> String {
        let line = |run: &[Input]| {
            let Input { left, right, up, down, jump, toggle_flight, select, mine, place, travel, .. } =
                run[0];
            let keys = [left, right, up, down, jump, toggle_flight]
                .into_iter()
                .zip(ACTIONS)
                .filter(|(is_down, _)| *is_down);
            let tiles = [("mine", mine), ("place", place), ("travel", travel)]
                .map(|(action, tile)| tile.map(|at| format!(" {action}={},{}", at.x, at.y)));
            let arguments = select
                .map(|slot| format!(" slot={}", slot + 1))
                .into_iter()
                .chain(tiles.into_iter().flatten());
            format!(
                "{}{}\n",
                run.len(),
                keys.map(|(_, action)| format!(" {action}")).chain(arguments).collect::<String>()
            )
        };
        inputs.chunk_by(|a, b| a == b && !a.toggle_flight).map(line).collect()
    }

    /// An input for every tick. After the last line the player stands still.
    pub fn inputs(&self) -> impl Iterator<Item = Input> {
        let ticks_of = |&(count, input): &(u32, Input)| {
            (0..count).map(move |tick| Input { toggle_flight: input.toggle_flight && tick == 0, ..input })
        };
        self.lines.iter().flat_map(ticks_of).chain(std::iter::repeat(Input::default()))
    }
}

fn parse_line<'a>(
    count: &str,
    words: impl Iterator<Item = &'a str>,
    rules: &Rules,
) -> Result<(u32, Input), String> {
    let count = count.parse().map_err(|_| "a line starts with a count of ticks, as in `30 right jump`")?;
    let mut input = Input::default();
    for word in words {
        let (action, argument) = word.split_once('=').unwrap_or((word, ""));
        let tile = || {
            Script::parse_tile(argument)
                .ok_or_else(|| format!("`{action}` needs a tile, as in `{action}=120,45`"))
        };
        match canonical(action).as_str() {
            "left" => input.left = true,
            "right" => input.right = true,
            "up" => input.up = true,
            "down" => input.down = true,
            "jump" => input.jump = true,
            "fly" => input.toggle_flight = true,
            "mine" => input.mine = Some(tile()?),
            "place" => input.place = Some(tile()?),
            "travel" => input.travel = Some(tile()?),
            "craft" => input.craft = Some(rules.recipe_for(argument)?),
            "slot" => {
                let slot =
                    argument.parse().ok().filter(|&slot: &u8| (1..=HOTBAR_SLOTS).contains(&slot.into()));
                input.select = Some(slot.ok_or("`slot` needs a number from 1 to 10, as in `slot=3`")? - 1);
            }
            _ => return Err(unknown("action", action, ACTIONS)),
        }
    }
    Ok((count, input))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Script, String> {
        Script::parse(
            &SourceFile::new("run.txt", text.as_bytes()),
            &crate::content::Content::built_in().rules,
        )
        .map_err(|error| error.to_string())
    }

    #[test]
    fn lines_last_for_their_ticks_and_then_the_player_rests() {
        let inputs: Vec<Input> =
            parse("# start\n2 right fly\n\n1 mine=3,-4 # dig").unwrap().inputs().take(4).collect();
        let (rest, right) = (Input::default(), Input { right: true, ..Input::default() });
        let mine = Input { mine: Some(TilePos::new(3, -4)), ..rest };
        assert_eq!(inputs, [Input { toggle_flight: true, ..right }, right, mine, rest]);
    }

    #[test]
    fn a_mistake_names_its_line() {
        assert_eq!(
            parse("1 left\n5 jmup").unwrap_err(),
            "run.txt, line 2: unknown action `jmup`; did you mean `jump`?"
        );
        assert!(parse("1 slot=11").unwrap_err().contains("from 1 to 10"));
    }
}
