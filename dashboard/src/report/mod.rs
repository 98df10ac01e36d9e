//! Presenting results. Everything here works from results files alone, and measures nothing.

mod changes;
mod chart;
mod charts;
mod page;
mod table;
mod tables;
mod units;

use maud::Markup;

use self::table::Table;
use crate::results::{Results, group};

/// One topic of the report. Markdown shows its table, and the page all of it.
struct Section {
    title: &'static str,
    explanation: &'static str,
    picture: Option<Markup>,
    table: Table,
}

pub struct Report<'a> {
    results: &'a Results,
    sections: Vec<Section>,
    /// Whether there are earlier results, from which no figure has moved.
    is_unchanged: bool,
}

const UNCHANGED: &str = "No figure has changed since the earlier results.";

impl<'a> Report<'a> {
    /// Has a section for each measurement that the results hold.
    pub fn new(results: &'a Results, earlier: Option<&Results>) -> Self {
        let changes = earlier.map(|earlier| changes::between(earlier, results)).unwrap_or_default();
        let mut sections = vec![
            Section {
                title: "Against the C compilers",
                explanation: "MIPS instructions executed under QEMU, relative to the best C compiler on a twin with \
                              the same checks. Shorter is better: a bar that ends before the line beats all three. \
                              Instructions are not cycles: a division or a load counts as one.",
                picture: Some(page::with_legend(&charts::instructions(results))),
                table: tables::instructions(results),
            },
            Section {
                title: "What each pass is worth",
                explanation: "How many more instructions the programs execute when one pass is switched off, as a \
                              geometric mean. Passes cover for each other, so the figures do not add up.",
                picture: Some(charts::passes(results).draw()),
                table: tables::passes(results),
            },
            Section {
                title: "Throughput of each phase",
                explanation: "Measured by criterion on the benchmark programs. A bar is the time for 1,000 lines.",
                picture: Some(charts::phases(results).draw()),
                table: tables::listing(results, &[group::THROUGHPUT, "phases"], ["Phase", "Throughput"]),
            },
            Section {
                title: "Throughput of each engine",
                explanation: "The simulator executes MIPS instructions, and the VM those of the IR.",
                picture: None,
                table: tables::listing(results, &[group::THROUGHPUT, "engines"], ["Engine", "Instructions"]),
            },
            Section {
                title: "Whole processes",
                explanation: "The figures behind the timed targets. Each time is the shortest of several runs.",
                picture: None,
                table: tables::listing(results, &[group::PROCESS], ["Measure", "Result"]),
            },
            Section {
                title: "Code size",
                explanation: "Each program with the runtime that it needs. The line is the end of SPIM's text segment.",
                picture: Some(charts::text_sizes(results).draw()),
                table: tables::listing(results, &[group::TEXT], ["Program", "Text"]),
            },
            Section {
                title: "Change since the earlier results",
                explanation: "Targets, instruction counts and throughput that moved. Green is better and red is worse.",
                picture: Some(charts::changes(&changes).draw()),
                table: tables::changes(&changes),
            },
        ];
        sections.retain(|section| !section.table.rows.is_empty());
        Self { results, sections, is_unchanged: earlier.is_some() && changes.is_empty() }
    }

    pub fn markdown(&self) -> String {
        let targets = tables::targets(self.results);
        let tables = self.sections.iter().map(|section| (section.title, &section.table)).chain([("Targets", &targets)]);
        let tables = tables.filter(|(_, table)| !table.rows.is_empty());
        let mut text: String = tables.map(|(title, table)| format!("### {title}\n\n{table}\n")).collect();
        if self.is_unchanged {
            text += &format!("{UNCHANGED}\n\n");
        }
        text + &format!("Measured on {}.\n", self.results.setting)
    }
}
