//! A chronicle as SVG charts.

use std::io;

use plotters::prelude::*;

use super::chronicle::{Chronicle, Year};
use crate::content::Gene;
use crate::world::fauna::{Diet, Fate};

const SIZE: (u32, u32) = (720, 380);
const LEGEND_WIDTH: u32 = 170;
/// They stay apart for the colour-blind too.
const INKS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(60, 60, 60),
];

/// A name, and a point for each generation that has one.
type Line = (String, Vec<(u32, f32)>);

/// Each with the name of its file.
pub(crate) fn plots(
    chronicle: &Chronicle,
    temperature_harms: bool,
) -> io::Result<Vec<(&'static str, String)>> {
    let line = |name: &str, figure: &dyn Fn(&Year) -> Option<f32>| -> Line {
        let points =
            (0..).zip(&chronicle.0).filter_map(|(generation, year)| Some((generation, figure(year)?)));
        (name.replace('_', " "), points.collect())
    };
    let diets = Diet::ALL
        .map(|diet| line(&format!("{}s", diet.name()), &|year| Some(year.diets[diet as usize] as f32)));
    let mut deaths = Vec::from(
        Fate::ALL.map(|fate| line(fate.name(), &|year| Some(year.tally.deaths[fate as usize] as f32))),
    );
    deaths.retain(|(_, points)| points.iter().any(|&(_, count)| count > 0.0));
    let mut genes = Gene::ALL.map(|gene| line(gene.name(), &|year| Some(year.genes?[gene as usize])));
    let change = |(_, points): &Line| {
        points.first().zip(points.last()).map_or(0.0, |(first, last)| (last.1 - first.1).abs())
    };
    genes.sort_by(|one, other| change(other).total_cmp(&change(one)));
    let fur = [("coldest third", 0), ("warmest third", 1)]
        .map(|(name, third)| line(name, &|year| Some(year.hair?[third])));
    let of_fur =
        if temperature_harms { "Hair, by where species live" } else { "Hair, with no harm from temperature" };
    Ok(vec![
        ("population.svg", chart("Population", &diets)?),
        ("deaths.svg", chart("Deaths in each generation", &deaths)?),
        ("genes.svg", chart("The genes whose means changed most", &genes[..INKS.len()])?),
        ("fur.svg", chart(of_fur, &fur)?),
    ])
}

fn chart(title: &str, lines: &[Line]) -> io::Result<String> {
    let mut svg = String::new();
    draw(&SVGBackend::with_string(&mut svg, SIZE).into_drawing_area(), title, lines)
        .map_err(io::Error::other)?;
    Ok(svg)
}

fn draw(
    page: &DrawingArea<SVGBackend, plotters::coord::Shift>,
    title: &str,
    lines: &[Line],
) -> Result<(), DrawingAreaErrorKind<io::Error>> {
    let points = lines.iter().flat_map(|(_, points)| points);
    let (last, top) = points.fold((1, 1.0_f32), |(last, top), &(x, y)| (last.max(x), top.max(y)));
    page.fill(&WHITE)?;
    let (body, legend) = page.split_horizontally(SIZE.0 - LEGEND_WIDTH);
    let mut chart = ChartBuilder::on(&body)
        .caption(title, ("sans-serif", 22))
        .margin(16)
        .x_label_area_size(42)
        .y_label_area_size(44)
        .build_cartesian_2d(0..last, 0.0..top)?;
    let label = |figure: &f32| if top > 5.0 { format!("{figure:.0}") } else { format!("{figure:.1}") };
    let mut mesh = chart.configure_mesh();
    mesh.max_light_lines(1)
        .light_line_style(WHITE)
        .y_label_formatter(&label)
        .label_style(("sans-serif", 16))
        .x_desc("generation")
        .draw()?;
    for ((row, (name, points)), ink) in (0..).zip(lines).zip(INKS) {
        chart.draw_series(LineSeries::new(points.iter().copied(), ink.stroke_width(2)))?;
        let y = 60 + 24 * row;
        legend.draw(&PathElement::new([(0, y + 6), (18, y + 6)], ink.stroke_width(3)))?;
        legend.draw(&Text::new(name.as_str(), (24, y), ("sans-serif", 17)))?;
    }
    page.present()
}
