//! Derives the library's case tables from Rust's own. `library/case.rs` describes their format.

/// The most that the last character of a run may lie past its first: what one digit holds.
const LONGEST_SPAN: u32 = 63;

/// Characters at equal steps, which all move by the same distance.
struct Run {
    first: u32,
    target: u32,
    span: u32,
    /// 1 where cases come in blocks, and 2 where they alternate.
    step: u32,
}

/// The source of the class `CaseTables`.
pub fn class() -> String {
    let method = |name, table: String| format!("static fn {name}() -> Str {{ return {table:?}; }}");
    let (upper, lower) = (table(char::to_uppercase), table(char::to_lowercase));
    format!("class CaseTables {{ {} {} }}\n", method("upper", upper), method("lower", lower))
}

fn table<Mapped: ExactSizeIterator<Item = char>>(map: fn(char) -> Mapped) -> String {
    let mut runs: Vec<Run> = Vec::new();
    for from in '\0'..=char::MAX {
        let mut mapped = map(from);
        let (1, Some(to)) = (mapped.len(), mapped.find(|&to| to != from)) else { continue };
        assert!(to.len_utf8() < 2 * from.len_utf8(), "`Case.map` leaves no room for {to:?}");
        if !runs.last_mut().is_some_and(|run| run.take(from.into(), to.into())) {
            runs.push(Run { first: from.into(), target: to.into(), span: 0, step: 1 });
        }
    }
    let fields = runs.iter().flat_map(|run| [(run.first, 3), (run.target, 3), (run.span, 1), (run.step - 1, 1)]);
    fields.flat_map(|(number, width)| digits(number, width)).collect()
}

fn digits(number: u32, width: u32) -> impl Iterator<Item = char> {
    assert!(number >> (6 * width) == 0, "{number} needs more than {width} digits");
    (0..width).rev().map(move |place| char::from(b'0' + (number >> (6 * place) & 63) as u8))
}

impl Run {
    /// Extends the run to a later character, if that continues it.
    fn take(&mut self, from: u32, to: u32) -> bool {
        let span = from - self.first;
        let step = span - self.span;
        let is_next = if self.span == 0 { step <= 2 } else { step == self.step };
        let continues = is_next && to == self.target + span && span <= LONGEST_SPAN;
        if continues {
            (self.span, self.step) = (span, step);
        }
        continues
    }
}
