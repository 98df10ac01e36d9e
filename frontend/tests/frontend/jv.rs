//! The corners of JV, and its limits.

use tinyrustc_frontend::{Language, MAX_NESTING};

use crate::codes_in;
use crate::limits::{assert_compiles_in, assert_nests_to_the_limit, numbered, on_small_stack};

#[test]
fn rules() {
    let cases: &[(&str, &[&str])] = &[
        ("", &[]),
        ("if YES\n\twl(1)\n  ~ no statement\n\n\twl(2)", &[]),
        ("if YES\n\twl(1)\n    wl(2)", &["E3201"]),
        (" wl(1)", &["E3201"]),
        ("int:x\nif YES\n str:x\n x = \"\"\nx = 1", &[]),
        ("int:x = x", &["E0401"]),
        ("do\n bln:b\nwhl b", &["E0401"]),
        ("fn:int f\n whl YES\n  ret 1\nf()", &[]),
        ("fn f int:f\n f(f)", &[]),
        ("wl(== 1 YES)", &["E0414"]),
        ("wl(2147483647)", &[]),
        ("fn while\n ret\nint:else\nint:elif\nif YES\n while()\nelse = 1\nif NO\n wl(1)\nelif = 2", &[]),
    ];
    for (program, expected) in cases {
        assert_eq!(codes_in(Language::Jv, program), *expected, "{program}");
    }
}

#[test]
fn a_slip_hides_nothing_and_causes_nothing() {
    for (slip, code) in [
        ("if YES\n wl(1)\nelse\n ", "E0229"),
        ("if YES\n wl(1)\nelif NO\n wl(2)\nls\n ", "E0229"),
        ("if YES\n wl(1)\nls if NO\n wl(2)\nls\n ", "E0201"),
        ("while NO\n ", "E0229"),
        ("do\n wl(1)\nwhile NO\n", "E0229"),
        ("def f\n ", "E0229"),
        ("bool:b\nwl(b)\n", "E0229"),
        ("int:w\nw = 1\nwl(w)\n", "E0207"),
        ("wl(True)\n", "E0110"),
        ("If YES\n ", "E0110"),
        ("int:W\nwl(W)\n", "E0110"),
        ("wl('Hi, you')\n", "E0101"),
        ("# What's this?\n", "E0101"),
        ("wl(n)\nn = + n 1\n", "E0401"),
    ] {
        assert_eq!(codes_in(Language::Jv, format!("{slip}wl(!1)")), [code, "E0412"], "{slip}");
    }
}

#[test]
fn nesting_is_allowed_up_to_the_limit() {
    let shapes = &[["wl(", "+ 1 ", "1", "", ")"], ["wl(", "!", "YES", "", ")"], ["wl(", "f(", "1", ")", ")"]];
    assert_nests_to_the_limit(Language::Jv, shapes, |line| format!("fn:int f int:n\n ret n\n{line}"));
    on_small_stack(|| {
        let blocks = |depth| numbered(depth, |level| format!("if YES\n{}", " ".repeat(level + 1))) + "wl(1)";
        assert_compiles_in(Language::Jv, &blocks(MAX_NESTING));
        assert_eq!(codes_in(Language::Jv, blocks(MAX_NESTING + 1)), ["E0004"]);
    });
}

#[test]
fn long_programs_are_not_nesting() {
    on_small_stack(|| {
        let functions = numbered(5_000, |n| format!("fn f{n}\n f{}()\n", (n + 1) % 5_000));
        assert_compiles_in(Language::Jv, &(functions + &numbered(20_000, |n| format!("int:v{n} = {n}\n"))));
    });
}
