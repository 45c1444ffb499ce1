//! Reads a map's files for the `tiled` crate, which trusts them: it would index past the end of a short layer,
//! unpack a long one whole, and follow nesting until the stack runs out.

use std::io::{self, Cursor, Read};
use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::content::decode_text;
use crate::world::Size;

const MOST_BYTES: u64 = 1 << 31;
const MOST_FILES: usize = 128;
const DEEPEST: usize = 64;
/// In all layers together: eight of the largest world.
const MOST_CELLS: u64 = 8 * Size::MOST.width() as u64 * Size::MOST.height() as u64;

#[derive(Default)]
pub(super) struct Screening {
    files: usize,
    cells: u64,
}

impl tiled::ResourceReader for Screening {
    type Resource = Cursor<String>;
    type Error = io::Error;

    fn read_from(&mut self, path: &Path) -> io::Result<Cursor<String>> {
        self.files += 1;
        let facts = path.metadata()?;
        if self.files > MOST_FILES {
            return Err(io::Error::other(format!(
                "a map may use {MOST_FILES} files; does a template name itself?"
            )));
        } else if !facts.is_file() || facts.len() > MOST_BYTES {
            return Err(io::Error::other("it is not a file of 2 GiB or less"));
        }
        let text = decode_text(&std::fs::read(path)?);
        let mut xml = Reader::from_str(&text);
        self.screen(&mut xml).map_err(|why| {
            let line = 1 + text.bytes().take(xml.buffer_position()).filter(|&byte| byte == b'\n').count();
            io::Error::other(format!("line {line}: {why}"))
        })?;
        Ok(Cursor::new(text))
    }
}

impl Screening {
    fn screen(&mut self, xml: &mut Reader<&[u8]>) -> Result<(), String> {
        let (mut open, mut text, mut has_begun): (Vec<BytesStart>, String, bool) = Default::default();
        xml.expand_empty_elements(true).trim_text(true);
        loop {
            match xml.read_event().map_err(|why| why.to_string())? {
                Event::Start(_) if open.len() == DEEPEST => {
                    return Err(format!("elements go {DEEPEST} deep at most"));
                }
                Event::Start(tag) => {
                    open.push(tag);
                    (text, has_begun) = (String::new(), true);
                }
                Event::Text(piece) => text += &piece.unescape().map_err(|why| why.to_string())?,
                Event::CData(piece) => text += &String::from_utf8_lossy(&piece),
                Event::End(_) => {
                    self.screen_cells(&open, &std::mem::take(&mut text))?;
                    open.pop();
                }
                Event::Eof if !has_begun => {
                    return Err("this is not XML; in Tiled, save the map as a .tmx file".into());
                }
                Event::Eof if !open.is_empty() => return Err("the file is cut short".into()),
                Event::Eof => return Ok(()),
                _ => {}
            }
        }
    }

    /// If the last of the `open` elements holds cells, `text` must have as many as it should.
    fn screen_cells(&mut self, open: &[BytesStart], text: &str) -> Result<(), String> {
        let is_infinite = open.first().is_some_and(|map| attribute(map, "infinite") == "1");
        let (layer, data, extent) = match open {
            [.., layer, data] if layer.name().0 == b"layer" && data.name().0 == b"data" && !is_infinite => {
                (layer, data, layer)
            }
            [.., layer, data, chunk] if chunk.name().0 == b"chunk" => (layer, data, chunk),
            _ => return Ok(()),
        };
        let side = |name: &str| u64::from(attribute(extent, name).parse::<u32>().unwrap_or(0));
        let (wanted, name) = (side("width") * side("height"), attribute(layer, "name"));
        // The crate gives even the smallest chunk 16×16 cells.
        self.cells = self.cells.saturating_add(wanted.max(256));
        if self.cells > MOST_CELLS {
            return Err(format!("the layers may have {MOST_CELLS} cells in all"));
        }
        let found = count_cells(data, text, wanted + 1).map_err(|why| format!("the layer `{name}` {why}"))?;
        let count = if found < wanted { "fewer" } else { "more" };
        if found == wanted {
            Ok(())
        } else {
            Err(format!("the layer `{name}` has {count} cells than the {wanted} of its size"))
        }
    }
}

fn attribute(tag: &BytesStart, name: &str) -> String {
    let found = tag.try_get_attribute(name).ok().flatten();
    found.and_then(|attribute| Some(attribute.unescape_value().ok()?.into_owned())).unwrap_or_default()
}

/// It unpacks no more than `most`.
fn count_cells(data: &BytesStart, text: &str, most: u64) -> Result<u64, String> {
    let damaged = |why: &dyn std::fmt::Display| format!("is damaged: {why}");
    let packed = match attribute(data, "encoding").as_str() {
        "csv" => return Ok(text.split(',').count() as u64),
        "base64" => BASE64_STANDARD.decode(text).map_err(|why| damaged(&why))?,
        _ => {
            return Err("is not stored as CSV or Base64; choose either as the map's Tile Layer Format".into());
        }
    };
    let bytes: Box<dyn Read> = match attribute(data, "compression").as_str() {
        "zlib" => Box::new(flate2::read::ZlibDecoder::new(&packed[..])),
        "gzip" => Box::new(flate2::read::GzDecoder::new(&packed[..])),
        "zstd" => Box::new(zstd::Decoder::new(&packed[..]).map_err(|why| damaged(&why))?),
        _ => Box::new(&packed[..]),
    };
    Ok(io::copy(&mut bytes.take(4 * most), &mut io::sink()).map_err(|why| damaged(&why))? / 4)
}
