//! Recorded inputs: lines of text, each a count of ticks and what is done during them.

use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::{HOTBAR_SLOTS, Input};
use crate::content::rules::Rules;
use crate::content::{ContentError, SourceFile, canonical, unknown};
use crate::world::{TilePos, World};

const ACTIONS: [&str; 12] =
    ["left", "right", "up", "down", "jump", "fly", "retry", "slot", "mine", "place", "travel", "craft"];

#[derive(Debug, Default)]
pub(crate) struct Script {
    lines: Vec<(u32, Input)>,
    /// The mark of the challenge that it was made for.
    level: Option<u64>,
}

impl Script {
    pub fn parse(file: &SourceFile, rules: &Rules) -> Result<Self, ContentError> {
        let (mut lines, mut seal) = (Vec::new(), None);
        for (number, line) in (1..).zip(file.text().lines()) {
            let mut words = line.split('#').next().unwrap_or_default().split_whitespace();
            let blame = |why: String| file.error_on(number, why);
            match words.next() {
                Some(word) if canonical(word) == "level" => {
                    seal = Some((number, parse_seal(words).map_err(blame)?))
                }
                Some(count) => lines.push(parse_line(count, words, rules).map_err(blame)?),
                None => {}
            }
        }
        if let Some((number, _)) = seal.filter(|&(_, [level, sum])| sum != checksum(level, &lines)) {
            let message = "these inputs are damaged, or were edited: they do not match the checksum on this line. \
                Solve the level again, or take the line out to play them as they are";
            return Err(file.error_on(number, message));
        }
        Ok(Self { lines, level: seal.map(|(_, [level, _])| level) })
    }

    /// Says why it is not for `world`, if it names a level.
    pub fn check_level(&self, world: &World) -> Result<(), &'static str> {
        match (self.level, &world.challenge) {
            (Some(_), None) => Err("these inputs are for a challenge, and this world is none"),
            (Some(level), Some(challenge)) if level != challenge.mark => Err(
                "these inputs belong to another level; give the generator, seed, size and settings that they were solved for",
            ),
            _ => Ok(()),
        }
    }

    /// Reads `x,y`.
    pub fn parse_tile(text: &str) -> Option<TilePos> {
        let (x, y) = text.split_once(',')?;
        Some(TilePos::new(x.trim().parse().ok()?, y.trim().parse().ok()?))
    }

    /// The text that plays `inputs`. With a `level`, it is sealed to that and against damage.
    pub fn write(inputs: &[Input], level: Option<u64>) -> String {
        let runs = inputs.chunk_by(|a, b| a == b && !a.toggle_flight);
        let lines: Vec<(u32, Input)> = runs.map(|run| (run.len() as u32, run[0])).collect();
        let seal = level.map(|level| format!("level {level:016x} {:016x}\n", checksum(level, &lines)));
        seal.into_iter().chain(lines.iter().map(write_line)).collect()
    }

    /// An input for every tick. After the last line the player stands still.
    pub fn inputs(&self) -> impl Iterator<Item = Input> {
        let ticks_of = |&(count, input): &(u32, Input)| {
            (0..count).map(move |tick| Input { toggle_flight: input.toggle_flight && tick == 0, ..input })
        };
        self.lines.iter().flat_map(ticks_of).chain(std::iter::repeat(Input::default()))
    }
}

fn write_line(&(count, input): &(u32, Input)) -> String {
    let Input { left, right, up, down, jump, toggle_flight, retry, select, mine, place, travel, .. } = input;
    let keys = [left, right, up, down, jump, toggle_flight, retry].into_iter().zip(ACTIONS);
    let keys = keys.filter(|(is_down, _)| *is_down).map(|(_, action)| format!(" {action}"));
    let tiles = [("mine", mine), ("place", place), ("travel", travel)]
        .map(|(action, tile)| tile.map(|at| format!(" {action}={},{}", at.x, at.y)));
    let slot = select.map(|slot| format!(" slot={}", slot + 1));
    format!("{count}{}\n", keys.chain(slot).chain(tiles.into_iter().flatten()).collect::<String>())
}

/// Of what the lines mean, so that comments, spacing and line ends do not count.
fn checksum(level: u64, lines: &[(u32, Input)]) -> u64 {
    xxh3_64_with_seed(lines.iter().map(write_line).collect::<String>().as_bytes(), level)
}

fn parse_seal<'a>(words: impl Iterator<Item = &'a str>) -> Result<[u64; 2], String> {
    let numbers: Option<Vec<u64>> = words.map(|word| u64::from_str_radix(word, 16).ok()).collect();
    let seal = numbers.and_then(|numbers| numbers.try_into().ok());
    seal.ok_or_else(|| {
        "this line is damaged: `level` needs a mark and a checksum, as `solve` writes them".into()
    })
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
            "retry" => input.retry = true,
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
