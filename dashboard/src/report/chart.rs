//! Horizontal bar charts as inline SVG. Colours are left to the page's style sheet, through classes.

use maud::{Markup, html};

const WIDTH: f64 = 900.0;
/// Room for the labels on the left, and for the figures on the right.
const LEFT: f64 = 175.0;
const RIGHT: f64 = 140.0;
const ROW: f64 = 24.0;
const BAR: f64 = 14.0;
const AXIS: f64 = 26.0;

pub struct Row {
    pub label: String,
    pub value: f64,
    pub class: &'static str,
    /// The value in words, at the end of the row.
    pub figure: String,
    /// Other values to mark on the row, with their classes.
    pub dots: Vec<(f64, &'static str)>,
}

impl Row {
    pub fn new(label: &str, value: f64, class: &'static str, figure: String) -> Self {
        Self { label: label.to_owned(), value, class, figure, dots: Vec::new() }
    }
}

pub struct Chart {
    pub description: &'static str,
    pub rows: Vec<Row>,
    /// The value that the rows are read against.
    pub reference: f64,
    pub tick: fn(f64) -> String,
}

impl Chart {
    pub fn draw(&self) -> Markup {
        let values = self.rows.iter().flat_map(|row| row.dots.iter().map(|dot| dot.0).chain([row.value]));
        let (least, most) = values.fold((0.0, self.reference), |(low, high), it| (it.min(low), it.max(high)));
        let scale = |value: f64| LEFT + (value - least) / (most - least).max(1e-9) * (WIDTH - LEFT - RIGHT);
        let x = |value: f64| (scale(value) * 10.0).round() / 10.0;
        let height = AXIS + ROW * self.rows.len() as f64;
        html! {
            .scroll { svg viewBox={ "0 0 " (WIDTH) " " (height) } role="img" aria-label=(self.description) {
                @for value in ticks(least, most) {
                    line.grid x1=(x(value)) x2=(x(value)) y1=(AXIS - 4.0) y2=(height) {}
                    text.tick x=(x(value)) y=(AXIS / 2.0 - 3.0) { ((self.tick)(value)) }
                }
                @for (index, row) in self.rows.iter().enumerate() {
                    g.row transform={ "translate(0 " (AXIS + ROW * (index as f64 + 0.5)) ")" } {
                        rect.band y=(-ROW / 2.0) width=(WIDTH) height=(ROW) rx="4" {}
                        text.label x=(LEFT - 14.0) { (row.label) }
                        @let length = format!("{:.1}", (x(row.value) - x(0.0)).abs());
                        rect.(row.class) x=(x(row.value.min(0.0))) y=(-BAR / 2.0) width=(length) height=(BAR) rx="2" {}
                        @for (rank, &(value, class)) in row.dots.iter().enumerate() {
                            // Staggered, so that equal values all show.
                            circle.(class) cx=(x(value)) cy=(6.0 * rank as f64 - 6.0) r="3.8" {}
                        }
                        text.figure x=(WIDTH - 6.0) { (row.figure) }
                    }
                }
                line.reference x1=(x(self.reference)) x2=(x(self.reference)) y1=(AXIS - 4.0) y2=(height) {}
            } }
        }
    }
}

/// A few multiples of 1, 2 or 5 times a power of ten, between the bounds.
fn ticks(least: f64, most: f64) -> Vec<f64> {
    let rough = (most - least) / 8.0;
    if rough <= 0.0 {
        return vec![least];
    }
    let power = 10_f64.powf(rough.log10().floor());
    let step = [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= rough).unwrap_or(10.0) * power;
    ((least / step).ceil() as i64..=(most / step).floor() as i64).map(|multiple| multiple as f64 * step).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_within_the_bounds() {
        assert_eq!(ticks(-12.0, 43.0), [-10.0, 0.0, 10.0, 20.0, 30.0, 40.0]);
        assert_eq!(ticks(0.0, 2.2), [0.0, 0.5, 1.0, 1.5, 2.0]);
        assert_eq!(ticks(0.0, 0.0), [0.0]);
    }
}
