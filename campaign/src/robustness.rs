//! What must hold of any text at all, and mutations to try it on. The fuzz targets check the same.

use tinyrustc::{Compiler, Emit, Error, Language, Level, Source, Target};

use crate::Random;

/// Returns whether `source` is accepted.
///
/// # Panics
/// Unless it is rejected with errors that can be shown, or else compiles at every level for every target, to IR that
/// reads back as itself.
pub fn assert_rejected_or_compiled(source: &Source) -> bool {
    let checked = Compiler::new().check(source);
    let mut has_errors = false;
    for diagnostic in checked.diagnostics() {
        assert!(diagnostic.to_string().contains(diagnostic.code()) && diagnostic.to_json().contains(diagnostic.code()));
        has_errors |= diagnostic.is_error();
    }
    match checked.into_result() {
        Ok(()) => assert!(!has_errors, "accepted despite an error"),
        Err(Error::Rejected) => assert!(has_errors, "rejected without an error"),
        Err(error) => panic!("{error}"),
    }
    for level in Level::all().filter(|_| !has_errors) {
        let compiler = Compiler::new().level(level).verify_each(true);
        for target in Target::all() {
            if let Err(error) = compiler.clone().target(target).compile(source).into_result() {
                panic!("at -O{} for {}: {error}", level.name(), target.name());
            }
        }
        let printed = ir(source, level);
        let reprinted = ir(&Source::new("printed", Language::IR, &printed), Level::O0);
        let change = printed.lines().zip(reprinted.lines()).find(|(before, after)| before != after);
        assert!(printed == reprinted, "the IR of -O{} changes when it is read back: {change:?}", level.name());
    }
    !has_errors
}

/// The text form of the IR of a source that is accepted.
pub fn ir(source: &Source, level: Level) -> String {
    let compilation = Compiler::new().level(level).emit(source, Emit::Ir);
    let diagnostics: String = compilation.diagnostics().iter().map(ToString::to_string).collect();
    let bytes = compilation.into_result().unwrap_or_else(|error| panic!("{error}\n{diagnostics}"));
    String::from_utf8(bytes).expect("the IR is UTF-8")
}

/// Makes a few edits to `text`, mostly of kinds that have a chance of being accepted, and so of reaching the passes.
pub fn mutate(text: &str, random: &Random) -> Vec<u8> {
    const STRANGERS: [&str; 12] =
        ["0", "-1", "2147483647", "-2147483648", "nil", "true", "\"\"", "unreachable", "\0", "(", "}", "\u{201c}"];
    let in_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"_.".contains(byte);
    let split = |line| <[u8]>::chunk_by(line, |left, right| in_word(left) && in_word(right)).collect();
    let mut lines: Vec<Vec<&[u8]>> = text.split_inclusive('\n').map(str::as_bytes).map(split).collect();
    for _ in 0..=random.below(3) {
        let here = random.below(lines.len());
        let near = (here + random.below(17)).saturating_sub(8).min(lines.len() - 1);
        let word_in = |line: &[&[u8]]| random.any((0..line.len()).filter(|&index| in_word(&line[index][0])));
        match (random.below(10), word_in(&lines[here]), word_in(&lines[near])) {
            (0..=3, Some(word), Some(other)) => lines[here][word] = lines[near][other],
            (4 | 5, Some(word), _) => lines[here][word] = random.pick(&STRANGERS).as_bytes(),
            (6, ..) => lines.swap(here, near),
            (7, ..) => lines[here] = lines[near].clone(),
            (8, Some(word), _) => drop(lines[here].remove(word)),
            _ => lines[here].clear(),
        }
    }
    lines.concat().concat()
}
