//! The limits, and the long flat programs that they must not catch. All run on a small stack.

use tinyrustc_frontend::{Format, Language, Locale, MAX_ERRORS, MAX_NESTING, MAX_SOURCE_BYTES, Report, report};

use crate::{codes, codes_in, diagnose, source, source_in};

pub fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

fn program(statements: &str) -> String {
    format!(
        "class A {{ pub A: a; fn b() -> A {{ return a; }} static fn f(Bool: t) -> I32 {{ return 0; }} }}
         fn main() {{ I32: n; Bool: t; A: a; Array I32: v; {statements} }}"
    )
}

pub fn numbered(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

/// Checks that `text` compiles, and that its reports are in proportion to it.
pub fn assert_compiles_in(language: Language, text: &str) {
    assert_eq!(codes_in(language, text), [""; 0]);
    for kind in [Report::AstJson, Report::AstDot, Report::SymbolsJson] {
        assert!(report(&source_in(language, text), language, kind).output.unwrap().len() < 200 * text.len());
    }
}

fn assert_compiles(text: &str) {
    assert_compiles_in(Language::TinyRust, text);
}

/// Each shape is what comes before the nesting, opens a level, stands inside, closes a level, and comes after.
pub fn assert_nests_to_the_limit(language: Language, shapes: &'static [[&str; 5]], program: fn(&str) -> String) {
    on_small_stack(move || {
        for [before, open, inside, close, after] in shapes {
            let nested = |depth| program(&[before, &*open.repeat(depth), inside, &close.repeat(depth), after].concat());
            assert_compiles_in(language, &nested(MAX_NESTING));
            assert_eq!(codes_in(language, nested(MAX_NESTING + 1)), ["E0004"], "{open}");
            assert_eq!(codes_in(language, nested(100 * MAX_NESTING)), ["E0004"], "{open}");
        }
    });
}

#[test]
fn nesting_is_allowed_up_to_the_limit() {
    let shapes = &[
        ["n = ", "(", "1", ")", ";"],
        ["n = ", "-", "n", "", ";"],
        ["n = ", "v[", "0", "]", ";"],
        ["n = ", "A.f(t || t && t == n < n + n * ", "1", ")", ";"],
        ["", "{", "", "}", ""],
        ["", "if (t) {", "n = 1;", "} else ;", ""],
        ["", "while (t) ", "n = 1;", "", ""],
    ];
    assert_nests_to_the_limit(Language::TinyRust, shapes, program);
}

#[test]
fn flat_statements_and_expressions_are_not_nesting() {
    on_small_stack(|| {
        for statements in [
            format!("n = n{};", " + n".repeat(50_000)),
            format!("t = t{};", " && t".repeat(50_000)),
            format!("if (t{}) n = 1;", " || t == t".repeat(50_000)),
            format!("a = a{};", ".a.b()".repeat(25_000)),
            numbered(5_000, |i| format!("if (n == {i}) n = {i} * n; else ")) + ";",
            "n = n + 1;\n".repeat(50_000),
            numbered(50_000, |i| format!("I32: n{i};")) + &numbered(50_000, |i| format!("n{i} = n;")),
        ] {
            assert_compiles(&program(&statements));
        }
    });
}

#[test]
fn an_inheritance_chain_is_not_nesting() {
    on_small_stack(|| {
        let class =
            |i| format!("class C{i} : C{} {{ pub I32: x{i}; fn f() -> I32 {{ return last + x{i}; }} }}\n", i + 1);
        let root = "class C5000 { pub I32: last; fn f() -> I32 { return 0; } }";
        assert_compiles(&(numbered(5_000, class) + root + "fn main() { C5000: c; c = new C0(); (c.f()); }"));
    });
}

#[test]
fn a_source_may_be_as_large_as_the_limit() {
    let mut text = b"fn main() { }".to_vec();
    text.resize(MAX_SOURCE_BYTES, b' ');
    assert_eq!(codes(&text), [""; 0]);
    text.push(b' ');
    assert_eq!(codes(&text), ["E0001"]);
}

#[test]
fn errors_past_the_limit_become_one_line() {
    for (mistake, code) in [("n = #;", "E0101"), ("n = ;", "E0201"), ("n = t;", "E0410")] {
        assert_eq!(codes(program(&mistake.repeat(MAX_ERRORS))), [code; MAX_ERRORS]);
        assert_eq!(codes(program(&mistake.repeat(50_000))), [&[code; MAX_ERRORS][..], &["W0003"]].concat());
    }
}

#[test]
fn every_language_has_that_limit() {
    for (language, before, mistakes, after) in [
        (Language::SysCompiler, "int n;", ["n = $1;", "n = ;", "n = \"\";"], ""),
        (Language::TeamPlusPlus, "programa p; principal() {", ["escribe($);", "escribe();", "escribe(-falso);"], "}"),
        (Language::Jv, "", ["wl($)\n", "wl()\n", "wl(!1)\n"], ""),
        (Language::Tiny, "{", ["@ $;", "@;", "@ -true;"], "nl }"),
        (Language::Tiny0, "{", ["@ %;", "@;", "@ -true;"], "@ 1 }"),
    ] {
        for mistake in mistakes {
            let codes = codes_in(language, [before, &mistake.repeat(50_000), after].concat());
            assert_eq!(codes, [&[codes[0]; MAX_ERRORS][..], &["W0003"]].concat(), "{mistake}");
        }
    }
}

#[test]
fn a_huge_line_is_quoted_in_part() {
    let source = source(format!("fn main() {{ I32: n; /* {} */ n = true; }}", "ñ".repeat(1_000_000)));
    insta::assert_snapshot!(diagnose(&source)[0].render(&source, Locale::English, Format::Plain));
}
