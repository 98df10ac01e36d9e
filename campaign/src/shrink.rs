//! Cutting a text down while it stays interesting: delta debugging (Zeller and Hildebrandt, 2002) that follows
//! brackets.
//!
//! It knows no grammar. Most candidates do not compile, which is quick to find out, and any that does is a fair test,
//! since the languages have no undefined behaviour.

use std::ops::Range;

/// What may stand in for a bracketed expression or a word.
const STAND_INS: [&str; 3] = ["0", "1", "true"];
/// The most neighbours to delete at once within a line: enough for `sum * 31 +`.
const LONGEST_RUN: usize = 5;

/// Offers ever smaller texts, each cut from the last one that `is_interesting` took.
pub fn text(mut text: String, mut is_interesting: impl FnMut(&str) -> bool) {
    loop {
        let length = text.len();
        for edits in [line_edits, token_edits] {
            // From the end, because uses follow declarations and must go first.
            let mut at = text.len();
            while at > 0 {
                at -= 1;
                let candidates = if text.is_char_boundary(at) { edits(&text, at) } else { Vec::new() };
                let apply =
                    |(range, new): (Range<usize>, &str)| [&text[..range.start], new, &text[range.end..]].concat();
                let mut candidates = candidates.into_iter().map(apply).filter(|shorter| shorter.len() < text.len());
                if let Some(shorter) = candidates.find(|shorter| is_interesting(shorter)) {
                    text = shorter;
                    at = text.len().min(at + 1);
                }
            }
            if text.len() < length * 9 / 10 {
                break;
            }
        }
        if text.len() == length {
            return;
        }
    }
}

/// Ranges with what might replace each.
type Edits<'a> = Vec<(Range<usize>, &'a str)>;

/// If a line starts at `at`: deleting it with its block and perhaps some that follow, or keeping only the block.
fn line_edits(text: &str, at: usize) -> Edits<'_> {
    if at > 0 && !text[..at].ends_with('\n') {
        return Vec::new();
    }
    let after_statement = |start: usize| ends(text, start).find(|&end| text[..end].ends_with('\n'));
    let statements: Vec<_> = std::iter::successors(after_statement(at), |&end| after_statement(end)).take(3).collect();
    let mut edits: Edits = statements.iter().map(|&end| (at..end, "")).collect();
    if let Some(&end) = statements.first()
        && let Some((_, rest)) = text[at..end].split_once('\n')
        && let Some(last_line) = rest.trim_end().rfind('\n')
    {
        edits.push((at..end, &rest[..=last_line]));
    }
    edits
}

/// If a token starts at `at`: deleting it and some that follow, or replacing them with something simpler.
fn token_edits(text: &str, at: usize) -> Edits<'_> {
    if text[at..].starts_with(char::is_whitespace) || text[at..].starts_with(is_word) && text[..at].ends_with(is_word) {
        return Vec::new();
    }
    let in_line = ends(text, at).take_while(|&end| !text[at..end].contains('\n'));
    let mut edits = Edits::new();
    for end in in_line.filter(|&end| !text[..end].ends_with(' ')).take(LONGEST_RUN) {
        let with_space = if text[end..].starts_with(' ') { at..end + 1 } else { text[..at].trim_end().len()..end };
        edits.push((with_space, ""));
        edits.extend(STAND_INS.map(|stand_in| (at..end, stand_in)));
        edits.extend(
            text[at..end].strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).map(|inner| (at..end, inner)),
        );
    }
    edits
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Where each word, character or bracketed group from `start` on ends, as far as the enclosing bracket.
fn ends(text: &str, start: usize) -> impl Iterator<Item = usize> {
    let with_depth = text[start..].char_indices().scan(0_usize, move |depth, (offset, character)| {
        match character {
            '(' | '[' | '{' => *depth += 1,
            ')' | ']' | '}' => *depth = depth.checked_sub(1)?,
            _ => {}
        }
        Some((*depth, character, start + offset + character.len_utf8()))
    });
    with_depth
        .filter(|&(depth, last, end)| depth == 0 && !(is_word(last) && text[end..].starts_with(is_word)))
        .map(|(_, _, end)| end)
}

#[cfg(test)]
mod tests {
    #[test]
    fn keeps_only_what_matters() {
        let program = "x = 1;\nwhile (x < 9) {\n    y = (x + (7 / zero)) * 2;\n    x = x + 1;\n}\nprint(y);\n";
        let mut smallest = String::new();
        super::text(program.into(), |text| {
            let is_interesting = text.contains("7 / zero") && text.ends_with(";\n");
            if is_interesting {
                smallest = text.into();
            }
            is_interesting
        });
        assert_eq!(smallest.trim(), "7 / zero;");
    }
}
