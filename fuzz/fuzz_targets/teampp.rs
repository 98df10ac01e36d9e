//! Any bytes, read as Team++, are rejected or compile.

#![no_main]

use campaign::robustness::assert_rejected_or_compiled;
use tinyrustc::{Language, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    assert_rejected_or_compiled(&Source::new("fuzzed", Language::from_name("teampp").unwrap(), bytes));
});
