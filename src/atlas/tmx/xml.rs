//! Writes Tiled's elements and properties.

use std::fmt::Display;
use std::io::{self, Write};

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesStart, BytesText, Event};

type Attributes<'a> = &'a [(&'a str, &'a dyn Display)];

pub(super) enum Value<'a> {
    Text(&'a str),
    Whole(i64),
    Flag(bool),
    /// An object's id.
    Object(usize),
}

pub(super) struct Xml<W: Write>(Writer<W>);

impl<W: Write> Xml<W> {
    pub fn begin(out: W) -> io::Result<Self> {
        let mut xml = Self(Writer::new_with_indent(out, b' ', 1));
        xml.write(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
        Ok(xml)
    }

    pub fn element(
        &mut self,
        name: &str,
        attributes: Attributes,
        content: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        let tag = tag(name, attributes);
        self.write(Event::Start(tag.borrow()))?;
        content(self)?;
        self.write(Event::End(tag.to_end()))
    }

    pub fn empty(&mut self, name: &str, attributes: Attributes) -> io::Result<()> {
        self.write(Event::Empty(tag(name, attributes)))
    }

    pub fn text(&mut self, text: &str) -> io::Result<()> {
        self.write(Event::Text(BytesText::new(text)))
    }

    pub fn properties(&mut self, properties: &[(&str, Value)]) -> io::Result<()> {
        let property = |xml: &mut Self, (name, value): &(&str, Value)| {
            let (kind, value): (&str, &dyn Display) = match value {
                Value::Text(text) => ("string", text),
                Value::Whole(number) => ("int", number),
                Value::Flag(flag) => ("bool", flag),
                Value::Object(id) => ("object", id),
            };
            xml.empty("property", &[("name", name), ("type", &kind), ("value", value)])
        };
        self.element("properties", &[], |xml| properties.iter().try_for_each(|each| property(xml, each)))
    }

    fn write(&mut self, event: Event) -> io::Result<()> {
        self.0.write_event(event).map_err(io::Error::other)
    }
}

fn tag<'a>(name: &'a str, attributes: Attributes) -> BytesStart<'a> {
    // XML has no way to write these.
    let is_forbidden = |letter: char| letter < ' ' || matches!(letter, '\u{fffe}' | '\u{ffff}');
    let mut tag = BytesStart::new(name);
    for (key, value) in attributes {
        tag.push_attribute((*key, value.to_string().replace(is_forbidden, "\u{fffd}").as_str()));
    }
    tag
}
