//! Seeded random edits of the test inputs. No mutant may panic or hang, and whatever IR it gives must be valid.
//!
//! The variable `MUTANTS` sets how many are tried in each language.

use tinyrustc_frontend::{Format, Language, Locale, Report, compile_despite_errors, report};

use crate::{diagnose, inputs, languages, render, source_in};

/// Marsaglia's xorshift generator.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 16) as usize % bound
    }
}

/// Cuts text into words and single other bytes, so that a cut can also fall inside a character.
fn pieces(text: &str) -> Vec<&[u8]> {
    let in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    text.as_bytes().chunk_by(|a, b| in_word(a) && in_word(b)).collect()
}

#[test]
fn mutants_are_diagnosed_or_compiled() {
    languages().for_each(mutate);
}

fn mutate(language: Language) {
    let count = std::env::var("MUTANTS").map_or(4_000, |count| count.parse().unwrap());
    let sources: Vec<_> =
        ["programs", "errors", "slips"].into_iter().flat_map(|folder| inputs(language, folder)).collect();
    let seeds: Vec<_> = sources.iter().map(|source| pieces(source.text())).collect();
    let correct = inputs(language, "programs").len();
    let mut vocabulary = seeds.concat();
    vocabulary.extend(["\0", "\t", "\r", "\x1B", "漢", "\u{301}", "😀"].map(str::as_bytes));
    vocabulary.sort_unstable();
    vocabulary.dedup();

    let (mut random, mut accepted) = (Random(0x5EED), 0);
    for round in 0..count {
        let mut mutant = seeds[random.below(if round % 4 == 0 { seeds.len() } else { correct })].clone();
        for _ in 0..=random.below(3) {
            let (here, there) = (random.below(mutant.len()), random.below(mutant.len()));
            match random.below(8) {
                0 | 1 => mutant[here] = b"",
                2 | 3 => mutant[here] = mutant[there],
                4 => mutant.swap(here, there),
                5 => mutant[here] = vocabulary[random.below(vocabulary.len())],
                6 => mutant.insert(here, vocabulary[random.below(vocabulary.len())]),
                _ => mutant[here.min(there)..here.max(there)].fill(b""),
            }
        }
        let mutant = source_in(language, mutant.concat());
        let outcome = std::panic::catch_unwind(|| {
            let diagnostics = diagnose(&mutant);
            render(&mutant, &diagnostics, Locale::English, Format::Plain);
            render(&mutant, &diagnostics, Locale::Spanish, Format::Json);
            report(&mutant, language, Report::AstJson);
            compile_despite_errors(&mutant, language).output.inspect(|module| ir::verify(module).unwrap());
            diagnostics.is_empty()
        });
        accepted += usize::from(outcome.unwrap_or_else(|_| panic!("on this mutant:\n{}", mutant.text())));
    }
    assert!(accepted > count / 50, "only {accepted} mutants reached lowering");
}
