//! The corners of Tiny, its limits, and the judge of its course.

use tinyrustc_frontend::course::judge::Judge;
use tinyrustc_frontend::{Language, MAX_NESTING};

use crate::limits::{assert_compiles_in, assert_nests_to_the_limit, numbered, on_small_stack};
use crate::{codes_in, source_in};

#[test]
fn rules() {
    let cases: &[(&str, &[&str])] = &[
        ("{}", &[]),
        ("{ int x && }", &[]),
        ("{ type int cell && { cell c && }; { cell[2] c && } }", &[]),
        ("{ && }", &["E0201"]),
        ("{ proc p(int p) { int p && } && }", &[]),
        ("{ type ^t t; type ^^u u; t a; u b && @ a = b }", &[]),
        ("{ type int t && { ^t p; type bool t && @ p^ = 1 } }", &["E0410"]),
        ("{ type int t && { t t && @ t = 1 } }", &[]),
        ("{ int[2][3] a; int[3][2] b && @ a = b }", &["E0410"]),
        ("{ struct { real x } a; struct { int y } b && @ a = b }", &[]),
        ("{ struct { real x } a; struct { int y } b && @ b = a }", &["E0410"]),
        ("{ ^int p; ^bool q && write p == q; write null != p }", &[]),
        ("{ bool b && @ b and b and b or b; @ 1 - 2 + 3 }", &[]),
        ("{ @ 1 + 2 - 3 }", &["E4206"]),
        ("{ write -2147483648 }", &[]),
        ("{ int[2147483647][2147483647][0] a; int[2147483647][2147483647] b && @ b[1][1] = 1 }", &[]),
    ];
    for (program, expected) in cases {
        assert_eq!(codes_in(Language::Tiny, program), *expected, "{program}");
    }
}

#[test]
fn a_slip_hides_nothing_and_causes_nothing() {
    for (slip, code) in [
        ("proc p(int a; int b) { nl }\n&&", "E0203"),
        ("// ¿Qué?\n", "E4102"),
        ("/* One,\n two! */", "E4102"),
        ("write 'a';", "E0101"),
        ("if true { nl else { nl };", "E0203"),
        ("proc p() { nl;\nproc q() { nl } &&", "E0203"),
        ("proc p() { nl &&", "E0203"),
        ("nl; for (i = 0; i < 2; i = i + 1) { nl };", "E0229"),
        ("nl; return x;", "E0229"),
        ("wrtie 1;", "E0201"),
        ("proc p() { nl } && if true { cal p() };", "E0201"),
        ("int new && write new;", "E0207"),
    ] {
        assert_eq!(codes_in(Language::Tiny, format!("{{ {slip} write unknown }}")), [code, "E4301"], "{slip}");
    }
}

#[test]
fn nesting_is_allowed_up_to_the_limit() {
    let shapes = &[
        ["@ ", "(", "1", ")", ""],
        ["@ ", "not ", "true", "", ""],
        ["", "if true {", "nl", "}", ""],
        ["", "^", "int", "", " p &&"],
        ["int", "[1]", "", "", " a &&"],
        ["", "struct { ", "int", " f }", " s &&"],
        ["", "proc p() { int x; ", "int y &&", "} && @ 1", ""],
    ];
    assert_nests_to_the_limit(Language::Tiny, shapes, |items| format!("{{ {items} }}"));
}

#[test]
fn flat_chains_and_named_types_are_not_nesting() {
    const LONG: usize = 10 * MAX_NESTING;
    on_small_stack(|| {
        for (first, link) in [("n", " + n"), ("n", " = n"), ("b", " and b"), ("p", "^")] {
            assert_compiles_in(
                Language::Tiny,
                &format!("{{ int n; bool b; type ^t t; t p && @ {first}{} }}", link.repeat(LONG)),
            );
        }
        // Each type is twice the size of the one before.
        let doubling =
            |name| numbered(LONG, |n| format!("type struct {{ {name}{n} a, {name}{n} b }} {name}{};", n + 1));
        let types = format!("type int i0; type real r0; {} {}", doubling('i'), doubling('r'));
        assert_compiles_in(Language::Tiny, &format!("{{ {types} i{LONG} x; r{LONG} y && @ y = x }}"));
    });
}

#[test]
fn the_judge_lists_the_exact_tokens() {
    for (language, text, expected) in [
        (Language::Tiny, "WHILE 7-7 3.500 2.e 1E+07 &&& #x", "<while> 7 -7 3.5 0 0 2 . e 1E+0 7 && & ERROR x EOF"),
        (Language::Tiny0, "WHILE 3.50 2.e1 1e+ 07 !a %b", "WHILE ERROR ERROR 1 ERROR 0 7 ERROR ERROR b EOF"),
    ] {
        let listing = Judge::of(language).unwrap().lex(&source_in(language, text));
        assert_eq!(Vec::from_iter(listing.lines()).join(" "), expected);
    }
}

#[test]
fn the_judge_stops_at_the_first_token_that_cannot_be_right() {
    for (language, text, expected) in [
        (Language::Tiny, "{ NL }", "{ <nl> } <EOF>"),
        (Language::Tiny, "{ nl; }", "{ <nl> ; ERROR_SINTACTICO"),
        (Language::Tiny, "{ a[1] = 2 }", "{ a [ 1 ] ERROR_SINTACTICO"),
        (Language::Tiny0, "{ a = 2 }", "{ ERROR_SINTACTICO"),
        (Language::Tiny, "{ @ a - b - c $ }", "{ @ a - b ERROR_SINTACTICO"),
        (Language::Tiny, "{ @ a $ - b - c }", "{ @ a ERROR_LEXICO"),
        (Language::Tiny, "{ if a { nl else { nl } }", "{ <if> a { <nl> ERROR_SINTACTICO"),
        (Language::Tiny, "{ cal p() }", "{ cal p ERROR_SINTACTICO"),
        (Language::Tiny, "{ wrte 1 }", "{ wrte ERROR_SINTACTICO"),
        (Language::Tiny, "{ nl $", "{ <nl> ERROR_LEXICO"),
        (Language::Tiny, "{ nl", "{ <nl> ERROR_SINTACTICO"),
    ] {
        let listing = Judge::of(language).unwrap().parse(&source_in(language, text)).unwrap_or_else(|it| it.0);
        assert_eq!(Vec::from_iter(listing.lines()).join(" "), expected);
    }
}
