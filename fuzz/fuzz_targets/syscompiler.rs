//! Any bytes, read as SysCompiler, are rejected or compile, with or without their faulty statements.

#![no_main]

use campaign::robustness::assert_rejected_or_compiled;
use tinyrustc::{Compiler, Engine, Error, Language, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source::new("fuzzed", Language::from_name("syscompiler").unwrap(), bytes);
    if !assert_rejected_or_compiled(&source) {
        let partial = Compiler::new().keep_going(true).verify_each(true).build(&source, Engine::Simulator);
        assert!(matches!(partial.into_result(), Ok(_) | Err(Error::Rejected)));
    }
});
