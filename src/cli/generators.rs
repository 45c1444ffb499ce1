use anyhow::Result;
use serde::Serialize;

use super::{Context, output};
use crate::world::Size;
use crate::worldgen::Generator;

#[derive(Serialize)]
struct Row<'a> {
    name: &'a str,
    description: &'a str,
    default_size: [i32; 2],
    min_size: [i32; 2],
}

pub(super) fn run(context: &Context) -> Result<()> {
    let load = |name: String| {
        let loaded = Generator::load(&context.content, &name);
        loaded.inspect_err(|error| output::tell(format_args!("warning: `{name}` is left out: {error}"))).ok()
    };
    let generators: Vec<Generator> =
        Generator::names(&context.content).into_iter().filter_map(load).collect();
    let pair = |size: Size| [size.width(), size.height()];
    let rows = generators.iter().map(|generator| Row {
        name: generator.name(),
        description: generator.description(),
        default_size: pair(generator.default_size()),
        min_size: pair(generator.min_size()),
    });
    let cells = |generator: &Generator| {
        [generator.name().into(), generator.default_size().to_string(), generator.description().into()]
    };
    output::report(context, &rows.collect::<Vec<Row>>(), || output::table(generators.iter().map(cells)))
}
