//! The search of `loamfall find`, run in the background.

use std::ops::ControlFlow;

use egui::{Align2, Ui, Vec2};

use super::conditions::Conditions;
use super::shelf::Card;
use super::thumbnails::Thumbnails;
use crate::app::job::Feed;
use crate::app::ui::{self, Tone, paint, theme};
use crate::atlas::{Order, Picture, Query, Report, SeedRange, Sweep, Vocabulary};
use crate::content::Content;
use crate::world::{Seed, World};

/// It pauses after this many hits, so that an easy question does not keep the machine busy.
const HITS_AT_A_TIME: usize = 24;

#[derive(Clone, PartialEq)]
struct Question {
    sweep: Sweep,
    seeds: SeedRange,
    expression: String,
}

/// For each seed that was tried: if it fits, its card and its map.
type Verdict = Option<(Card, Picture)>;

#[derive(Default)]
pub(super) struct Search {
    conditions: Conditions,
    /// What the hits are the answer to.
    asked: Option<Question>,
    hits: Vec<Card>,
    tried: u64,
    feed: Option<Feed<Verdict>>,
}

impl Search {
    pub fn hits(&self) -> &[Card] {
        &self.hits
    }

    pub fn stop(&mut self) {
        self.feed = None;
    }

    /// Hands the map of each new hit to `keep`.
    pub fn update(&mut self, mut keep: impl FnMut(Order, Picture)) {
        let take = |verdict: Verdict| {
            self.tried += 1;
            if let Some((card, map)) = verdict {
                log::info!("hit: {}", card.order);
                keep(card.order.clone(), map);
                self.hits.push(card);
            }
        };
        if self.feed.as_mut().is_some_and(|feed| feed.drain(take)) {
            self.feed = None;
        }
    }

    /// A `first` seed that is text has no next, so then it starts at 1.
    pub fn show(&mut self, ui: &mut Ui, sweep: &Sweep, first: &Seed, content: &Content) {
        let vocabulary = Vocabulary::new(&content.blocks, sweep.generator.kinds_of_place());
        let is_submitted = ui.vertical(|ui| self.conditions.show(ui, &vocabulary)).inner;
        let seeds = SeedRange { first: first.number().unwrap_or(1), last: i64::MAX };
        let question = self.conditions.expression().map(|expression| Question {
            sweep: sweep.clone(),
            seeds,
            expression,
        });
        let is_same = question.as_ref().ok() == self.asked.as_ref() && self.asked.is_some();
        if !is_same {
            self.stop();
        }
        ui.horizontal(|ui| {
            let label = if self.feed.is_some() {
                "Stop"
            } else if is_same {
                "Search on"
            } else {
                "Search"
            };
            let button = ui.add_enabled(question.is_ok(), |ui: &mut Ui| {
                ui::button_of_width(ui, label, Tone::Leading, 130.0)
            });
            if is_submitted {
                button.request_focus();
            }
            if let Ok(question) = &question
                && (button.clicked() || is_submitted)
                && self.feed.take().is_none()
            {
                self.start(question, &vocabulary);
            }
            self.conditions.show_adding(ui);
            let (status, colour) = match (&question, &self.asked) {
                (Err(why), _) => (why.clone(), theme::WARNING),
                (Ok(_), Some(_)) => (
                    format!(
                        "{} found among {} tried{}",
                        self.hits.len(),
                        self.tried,
                        if self.feed.is_some() { "…" } else { "" }
                    ),
                    theme::SOFT,
                ),
                (Ok(_), None) => ("Distances are in tiles from the spawn".into(), theme::FAINT),
            };
            paint::lettering(
                ui.painter(),
                ui.cursor().left_center() + Vec2::X * theme::GAP,
                Align2::LEFT_CENTER,
                &status,
                colour,
            );
        });
    }

    /// It goes on where it was, if the question is the same.
    fn start(&mut self, question: &Question, vocabulary: &Vocabulary) {
        if self.asked.as_ref() != Some(question) {
            (self.asked, self.hits, self.tried) = (Some(question.clone()), Vec::new(), 0);
        }
        let Question { sweep, seeds, expression } = question.clone();
        log::info!("search: {expression}");
        let (Ok(query), Some(rest)) = (Query::parse(&expression, vocabulary), seeds.after(self.tried)) else {
            return;
        };
        self.feed = Some(Feed::start(move |stop, send| {
            let look =
                |world: &World| Some((query.judge(&Report::of(world))?, Thumbnails::picture_of(world)));
            let mut found = 0;
            sweep.run(rest.into_iter(), stop, look, |seed, seen| {
                let card = |values: Vec<f64>| Card {
                    order: sweep.clone().order(seed),
                    note: describe(&query, &values),
                };
                let verdict = seen.ok().flatten().map(|(values, map)| (card(values), map));
                found += usize::from(verdict.is_some());
                send(verdict);
                if found < HITS_AT_A_TIME { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
        }));
    }
}

fn describe(query: &Query, values: &[f64]) -> String {
    let amount = |value: f64| if value.is_finite() { format!("{value:.0}") } else { "none".into() };
    let figures = query
        .figures()
        .iter()
        .zip(values)
        .map(|(figure, &value)| format!("{} {}", figure.name.replace('_', " "), amount(value)));
    figures.collect::<Vec<String>>().join(" · ")
}
