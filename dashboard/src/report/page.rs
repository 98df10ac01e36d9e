//! The report as one HTML file, with no script and nothing to fetch.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::chart::Chart;
use super::charts::RIVAL_CLASSES;
use super::table::Table;
use super::tables::verdict;
use super::{Report, Section, UNCHANGED};
use crate::targets::{self, Target, WORST_RATIO};
use crate::twins::RIVALS;

impl Report<'_> {
    pub fn html(&self) -> String {
        let targets = targets::measured(self.results);
        let met = targets.iter().filter(|(target, value)| target.is_met_by(*value)).count();
        let page = html! {
            (DOCTYPE)
            html lang="en" {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    title { "tinyrustc performance" }
                    style { (PreEscaped(include_str!("page.css"))) }
                }
                body {
                    header {
                        h1 { "tinyrustc performance" }
                        p {
                            "The code that it generates, and the time that it takes, beside gcc, clang and SPIM. "
                            @if !targets.is_empty() { strong { (met) " of " (targets.len()) " targets met." } }
                        }
                    }
                    main {
                        .targets { @for (target, value) in targets { (card(target, value)) } }
                        @for each in &self.sections { (section(each)) }
                        @if self.is_unchanged { section { p { (UNCHANGED) } } }
                    }
                    footer { "Measured on " (self.results.setting) ". The method is in docs/performance.md." }
                }
            }
        };
        page.into_string()
    }
}

fn card(target: &Target, value: f64) -> Markup {
    let verdict = verdict(target.is_met_by(value));
    html! {
        .card.(verdict) {
            .result { strong { (target.unit.show(value)) } span.verdict { (verdict) } }
            p { (target.description) }
            small { "Target: " (target.goal()) }
        }
    }
}

fn section(section: &Section) -> Markup {
    html! {
        section {
            h2 { (section.title) }
            p { (section.explanation) }
            @match &section.picture {
                Some(picture) => { (picture) details { summary { "Figures" } (table(&section.table)) } }
                None => (table(&section.table)),
            }
        }
    }
}

fn table(table: &Table) -> Markup {
    html! {
        .scroll { table {
            thead { tr { @for title in &table.header { th { (title) } } } }
            tbody { @for row in &table.rows { tr { @for cell in row { td { (cell) } } } } }
        } }
    }
}

/// The chart of programs against the C compilers, under its key.
pub fn with_legend(chart: &Chart) -> Markup {
    html! {
        ul.legend {
            li.ours { "tinyrustc -O2" }
            @if chart.rows.iter().any(|row| !WORST_RATIO.is_met_by(row.value)) {
                li.bad { "tinyrustc -O2, above " (WORST_RATIO.bound) }
            }
            @for (build, class) in RIVALS.iter().zip(RIVAL_CLASSES) { li.dot.(class) { (build.name) } }
        }
        (chart.draw())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::results::{Results, Unit, group};

    #[test]
    fn text_from_a_results_file_stays_text() {
        let mut results = Results { setting: "<img src=x>".into(), ..Results::default() };
        results.record(&[group::PASS, "<script>\"&"], Unit::Percent, 1.0);
        let page = Report::new(&results, None).html();
        assert!(!page.contains("<script") && !page.contains("<img"));
        assert_eq!(page.matches("&lt;script&gt;&quot;&amp;").count(), 2, "once in the chart and once in its table");
    }

    #[test]
    fn the_page_shows_only_what_was_measured() {
        let mut results = Results::default();
        results.record(&[group::TEXT, "sieve"], Unit::Kibibytes, 70.0);
        targets::TEXT_SIZE.record(&mut results, 70.0);
        let page = Report::new(&results, Some(&results)).html();
        assert_eq!(page.matches("<h2>").count(), 1);
        assert!(page.contains("0 of 1 targets met") && page.contains(UNCHANGED));
    }
}
