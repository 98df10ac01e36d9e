//! Generated programs and their IR, whole and mutated. The variable `MUTANTS` sets how many mutants are tried.

use campaign::robustness::{assert_rejected_or_compiled, ir, mutate};
use campaign::{Case, Random};
use tinyrustc::{Compiler, Language, Level, Source};

const MUTANTS_OF_EACH: u64 = 10;

#[test]
fn generated_programs_compile_everywhere_and_their_ir_reads_back() {
    for seed in 0..60 {
        assert!(assert_rejected_or_compiled(&Case::from_seed(seed).source()), "seed {seed}");
    }
}

#[test]
fn compiling_twice_gives_the_same_bytes() {
    for seed in 0..60 {
        let compile = || Compiler::new().compile(&Case::from_seed(seed).source()).into_result().unwrap();
        assert!(compile() == compile(), "seed {seed}");
    }
}

fn try_mutants(original: impl Fn(Case, &Random) -> (Language, String)) {
    let count = std::env::var("MUTANTS").map_or(1000, |count| count.parse().unwrap());
    let mut accepted = 0;
    for seed in 0..count / MUTANTS_OF_EACH {
        let random = Random::new(seed);
        let (language, text) = original(Case::from_seed(seed), &random);
        for _ in 0..MUTANTS_OF_EACH {
            let mutant = mutate(&text, &random);
            let outcome =
                std::panic::catch_unwind(|| assert_rejected_or_compiled(&Source::new("mutant", language, &mutant)));
            accepted += u64::from(outcome.unwrap_or_else(|_| panic!("on:\n{}", String::from_utf8_lossy(&mutant))));
        }
    }
    assert!(accepted > count / 50, "only {accepted} mutants reached the passes");
}

#[test]
fn mutated_sources_are_rejected_or_compiled() {
    try_mutants(|case, _| (case.language, case.text));
}

#[test]
fn mutated_ir_is_rejected_or_compiled() {
    try_mutants(|case, random| (Language::IR, ir(&case.source(), random.pick(&[Level::O0, Level::O2]))));
}
