//! What a pass did to a function, line by line.

use std::time::{Duration, Instant};

use serde::Serialize;
use similar::{Algorithm, ChangeTag, capture_diff_slices_deadline};

use super::function::Line;

/// After this long the diff is finished coarsely: still right, but not the shortest.
const PATIENCE: Duration = Duration::from_secs(2);

#[derive(Serialize)]
pub struct Change {
    #[serde(flatten)]
    line: Line,
    change: &'static str,
}

pub fn diff(before: &str, after: &str) -> Vec<Change> {
    let [before, after] = [before, after].map(|text| text.lines().collect::<Vec<_>>());
    let [old, new] = [&before, &after].map(|lines| lines.iter().map(|line| key(line)).collect::<Vec<_>>());
    let operations = capture_diff_slices_deadline(Algorithm::Patience, &old, &new, Some(Instant::now() + PATIENCE));
    let changes = operations.iter().flat_map(|operation| operation.iter_changes(&before, &after));
    changes
        .map(|change| Change {
            line: Line::of_ir(change.new_index().map_or(change.value(), |index| after[index])),
            change: match change.tag() {
                ChangeTag::Equal => "kept",
                ChangeTag::Delete => "removed",
                ChangeTag::Insert => "added",
            },
        })
        .collect()
}

/// A line without the numbers of its blocks, which all shift whenever one block comes or goes.
fn key(printed: &str) -> String {
    let is_block = |word: &str| word.strip_prefix('b').is_some_and(|number| number.parse::<u32>().is_ok());
    let text = Line::of_ir(printed).text;
    text.split([' ', ',', '(', ':']).map(|word| if is_block(word) { "b" } else { word }).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn renumbered_blocks_are_no_change() {
        let before = "b1:\n    v1 = add v0, 0 @2:5\n    jump b2(v0) @3:1\n";
        let changes = diff(before, "b4:\n    jump b5(v0) @3:1\n");
        let changes: Vec<_> = changes.iter().map(|change| (change.change, change.line.text.trim())).collect();
        assert_eq!(changes, [("kept", "b4:"), ("removed", "v1 = add v0, 0"), ("kept", "jump b5(v0)")]);
    }

    #[test]
    fn a_string_is_not_taken_for_a_position() {
        let printed = r#"    print_str "a @1:2""#;
        assert_eq!(Line::of_ir(printed).text, printed);
    }
}
