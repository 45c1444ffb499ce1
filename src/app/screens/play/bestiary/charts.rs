//! A species against time: its numbers, and its family tree.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use egui::{Align2, Color32, Id, Painter, Rect, Sense, Ui, Vec2, pos2};

use crate::app::ui::paint;
use crate::app::ui::theme::{self, PIXEL};
use crate::ecology::Profile;
use crate::world::fauna::{Fauna, SpeciesId};

const ROW: f32 = 22.0;
const NAME_WIDTH: f32 = 200.0;

/// From its founder down to itself.
fn line_of(fauna: &Fauna, species: SpeciesId) -> Vec<SpeciesId> {
    let mut line: Vec<SpeciesId> = fauna.ancestry(species).collect();
    line.reverse();
    line
}

/// Each ancestor counts until the next arose, in a grey of its own.
pub(super) fn paint_numbers(
    painter: &Painter,
    rect: Rect,
    fauna: &Fauna,
    profile: &Profile,
    colour: Color32,
) {
    let line = line_of(fauna, profile.species);
    let in_year = |year: u32| {
        let place = line.iter().rposition(|&species| fauna[species].first_year <= year).unwrap_or(0);
        let species = &fauna[line[place]];
        let count = species.history.get(year.saturating_sub(species.first_year) as usize);
        (line.len() - 1 - place, count.map_or(0.0, |&count| f32::from(count)))
    };
    let columns = (rect.width() / PIXEL).max(1.0) as u32;
    let bars: Vec<(usize, f32)> = (0..columns)
        .map(|column| in_year((u64::from(column) * u64::from(fauna.year() + 1) / u64::from(columns)) as u32))
        .collect();
    let most = bars.iter().map(|&(_, count)| count).fold(1.0, f32::max);
    for (column, (back, count)) in bars.into_iter().enumerate() {
        let (left, top) =
            (rect.left() + column as f32 * PIXEL, rect.bottom() - (rect.height() - ROW) * count / most);
        let shade = if back == 0 { colour } else { [theme::RIM, theme::FAINT.gamma_multiply(0.7)][back % 2] };
        painter.rect_filled(
            Rect::from_x_y_ranges(left..=left + PIXEL, top.round()..=rect.bottom()),
            0.0,
            shade,
        );
    }
    paint::outlined(
        painter,
        rect.left_top() + Vec2::X * 4.0,
        Align2::LEFT_TOP,
        &format!("most {most:.0}"),
        theme::FAINT,
    );
    paint::outlined(
        painter,
        rect.right_top() - Vec2::X * 4.0,
        Align2::RIGHT_TOP,
        &format!("now {}", profile.population),
        theme::TEXT,
    );
}

/// The lines to its nearest relatives, the living before those that died out, in the order of a tree.
fn relatives(fauna: &Fauna, own: &[SpeciesId], living: &[SpeciesId], most: usize) -> Vec<Vec<SpeciesId>> {
    let parents: BTreeSet<SpeciesId> = fauna.species.iter().filter_map(|species| species.parent).collect();
    let all = (0..fauna.species.len() as u32).map(SpeciesId);
    let ends = all.filter(|species| living.contains(species) || !parents.contains(species));
    let shared = |line: &[SpeciesId]| line.iter().zip(own).take_while(|(one, other)| one == other).count();
    let mut lines: Vec<Vec<SpeciesId>> =
        ends.map(|end| line_of(fauna, end)).filter(|line| shared(line) > 0).collect();
    lines.sort_by_key(|line| {
        (line != own, !line.last().is_some_and(|end| living.contains(end)), Reverse(shared(line)))
    });
    lines.truncate(most.max(1));
    lines.sort();
    lines
}

/// Time runs to the right, with a notch where a species arose. Returns a living one that was clicked.
pub(super) fn show_family(
    ui: &Ui,
    rect: Rect,
    fauna: &Fauna,
    (chosen, living): (SpeciesId, &[SpeciesId]),
    colour: Color32,
) -> Option<SpeciesId> {
    let own = line_of(fauna, chosen);
    let lines = relatives(fauna, &own, living, (rect.height() / ROW) as usize);
    let (painter, width) = (ui.painter_at(rect), rect.width() - NAME_WIDTH - 16.0);
    let x_of = |year: u32| rect.left() + 8.0 + (width * year as f32 / fauna.year().max(1) as f32).round();
    let pitch = (rect.height() / lines.len() as f32).min(2.0 * ROW);
    let (mut rows, mut clicked) = (BTreeMap::<SpeciesId, f32>::new(), None);
    let (mut chosen_branches, mut other_branches) = (Vec::<[f32; 4]>::new(), Vec::new());
    for (row, line) in lines.iter().enumerate() {
        let (last, y) = (
            *line.last()?,
            (rect.center().y + (row as f32 - (lines.len() - 1) as f32 / 2.0) * pitch).round(),
        );
        let is_living = living.contains(&last);
        let tip = x_of(if is_living { fauna.year() } else { fauna[last].last_year() });
        for (place, &species) in line.iter().enumerate() {
            let (start, next) = (x_of(fauna[species].first_year), line.get(place + 1));
            let end = next.map_or(tip, |&next| x_of(fauna[next].first_year));
            let row = *rows.entry(species).or_insert(y);
            let turn = next.map_or(row, |next| rows.get(next).copied().unwrap_or(y));
            let branches = if *line == own { &mut chosen_branches } else { &mut other_branches };
            branches.extend([
                [start, row, end, row],
                [start - 1.0, row - 3.0, start + 1.0, row + 3.0],
                [end, row, end, turn],
            ]);
            if *line == own && next.is_some() && pitch > 1.6 * ROW {
                let epithet =
                    paint::fitted(&painter, fauna[species].name.rsplit(' ').next()?, end - start - 8.0);
                paint::lettering(
                    &painter,
                    pos2(start + 6.0, row),
                    Align2::LEFT_BOTTOM,
                    &epithet,
                    theme::FAINT,
                );
            }
        }
        let room = Rect::from_min_size(pos2(tip + 8.0, y - ROW / 2.0), Vec2::new(NAME_WIDTH, ROW));
        let response = ui.interact(room, Id::new(("relative", last)), Sense::CLICK);
        let (name, ink) = match &fauna[last].name {
            name if !is_living => (format!("{name}, extinct"), theme::FAINT),
            name if last == chosen || response.hovered() => (name.clone(), theme::ACCENT),
            name => (name.clone(), theme::SOFT),
        };
        let name = paint::fitted(&painter, &name, rect.right() - room.left());
        paint::lettering(&painter, room.left_center(), Align2::LEFT_CENTER, &name, ink);
        clicked = clicked.or(response.clicked().then_some(last));
    }
    for (branches, shade) in [(other_branches, theme::RIM), (chosen_branches, colour)] {
        for [left, top, right, bottom] in branches {
            painter.rect_filled(
                Rect::from_two_pos(pos2(left, top), pos2(right, bottom)).expand(1.0),
                0.0,
                shade,
            );
        }
    }
    clicked
}
