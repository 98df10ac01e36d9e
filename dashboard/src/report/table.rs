//! A table of text, and its Markdown, which is padded to read as well on a terminal.

use std::fmt;

/// The first column names the row, and the others are figures.
pub struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new<'a>(header: impl IntoIterator<Item = &'a str>, rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        Self { header: header.into_iter().map(str::to_owned).collect(), rows: rows.into_iter().collect() }
    }
}

impl fmt::Display for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let width = |column: usize| {
            self.rows.iter().chain([&self.header]).map(|row| row[column].chars().count()).fold(3, usize::max)
        };
        let widths: Vec<_> = (0..self.header.len()).map(width).collect();
        let mut rule: Vec<_> = widths.iter().map(|width| "-".repeat(width - 1) + ":").collect();
        rule[0] = "-".repeat(widths[0]);
        for row in [&self.header, &rule].into_iter().chain(&self.rows) {
            write!(formatter, "| {:1$} |", row[0], widths[0])?;
            for (cell, width) in row.iter().zip(&widths).skip(1) {
                write!(formatter, " {cell:>width$} |")?;
            }
            writeln!(formatter)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_align_left_and_figures_right() {
        let table = Table::new(["Program", "Gain"], [vec!["sieve".into(), "2×".into()]]);
        assert_eq!(table.to_string(), "| Program | Gain |\n| ------- | ---: |\n| sieve   |   2× |\n");
    }
}
