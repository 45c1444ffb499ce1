use std::io::{self, Write};

use crate::world::World;

/// Block ids, a line a row, top row first, with no header.
pub(crate) fn write_csv(world: &World, mut out: impl Write) -> io::Result<()> {
    let fields: Vec<String> = (0..=u8::MAX).map(|id| format!("{id},")).collect();
    let mut line = String::new();
    for y in world.bounds().rows() {
        line.clear();
        line.extend(world.layers().row(y).map(|tile| fields[usize::from(tile.shown_block().0)].as_str()));
        line.pop();
        writeln!(out, "{line}")?;
    }
    out.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn liquids_are_written_as_their_blocks() {
        let mut out = Vec::new();
        write_csv(&World::sketch(".~ !#"), &mut out).unwrap();
        assert_eq!(out, b"0,3\n11,2\n");
    }
}
