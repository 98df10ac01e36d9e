//! The corners of the language, on both sides of each rule.

use tinyrustc_frontend::{Format, Language, Locale};

use crate::{codes, codes_in, diagnose, render, source_in};

const CLASSES: &str = "
    class A {
        I32: hidden;
        pub Array Str: words;
        static fn make() -> A { return new B(); }
        fn peek(B: b) -> I32 { return b.hidden; }
    }
    class B : A { pub I32: size; fn size() -> I32 { Str: words; words = \"\"; return size; } }
    class C : A { pub Str: size; fn size() -> Str { return size; } }
    class Printer : IO { fn show() -> void { (out_str(\"\")); } }";

fn in_main(statements: &str) -> Vec<&'static str> {
    codes(format!(
        "{CLASSES} fn main() {{ A: a; B: b; Object: o; Array I32: v; I32: n; Str: s; Bool: t; {statements} }}"
    ))
}

#[test]
fn accepted() {
    for statements in [
        "; {} {;} (n); ((a.peek(b))); (nil); return;",
        "n = +-+-++3 - -n; n = n--1; n = n++n; t = !!t;",
        "t = n < 1 == n > 2 != t;",
        "n = a.words[0].length() + new I32[2].length() + (\"x\").length();",
        "a = B.make(); a = b.make().make(); (Printer.out_i32(1)); (new IO().out_i32(1));",
        "o = 1; o = 'c'; o = s; o = t; o = v; o = nil; o = new Object();",
        "t = a == b; t = v == a; t = nil == nil; t = nil != v; t = v == a.words; t = new Printer() == b;",
        "v = nil; (IO.out_array(v)); (IO.out_array(a.words)); (IO.out_array(nil));",
        "n = b.size + b.size(); s = new C().size();",
        "n = 2147483647; n = 007; s = \"\\q // /* \"; /* /* */",
        "if (t) if (t) ; else ; else ; while (false) ;",
        "s = IO\n.in_str\n();",
    ] {
        assert_eq!(in_main(statements), [""; 0], "{statements}");
    }
}

#[test]
fn rejected() {
    for (statements, code) in [
        ("n = -2147483648;", "E0108"),
        ("/* /* */ */", "E0201"),
        ("n = new I32();", "E0201"),
        ("n = A.hidden;", "E0201"),
        ("n = (v)[0];", "E0237"),
        ("(n) = 1;", "E0232"),
        ("n = n = 1;", "E0233"),
        ("n = 1.length();", "E0235"),
        ("n = b.hidden;", "E0405"),
        ("n = a.size;", "E0403"),
        ("b = a;", "E0410"),
        ("n = o;", "E0410"),
        ("v = a.words;", "E0410"),
        ("o = IO.out_i32(1);", "E0410"),
        ("t = 'a' < 'b';", "E0412"),
        ("t = o == 1;", "E0414"),
        ("t = s == nil;", "E0414"),
        ("t = IO.out_i32(1) == nil;", "E0414"),
        ("return IO.out_i32(1);", "E0419"),
    ] {
        assert_eq!(in_main(statements), [code], "{statements}");
    }
}

#[test]
fn a_dropped_token_is_one_error() {
    const PROGRAM: &str = "
class A {
    pub I32 : x , y ;
    fn f ( I32 : n ) -> I32 {
        if ( n > 0 && x < y ) {
            x = self . f ( n - 1 ) ;
        } else {
            ( IO . out_i32 ( n ) ) ;
        }
        return x ;
    }
}
fn main ( ) {
    A : a ;
    a = new A ( ) ;
}";
    assert_dropping_is_one_error(Language::TinyRust, PROGRAM);
}

/// Drops each mark of punctuation in turn from a correct program.
pub fn assert_dropping_is_one_error(language: Language, program: &str) {
    assert_eq!(codes_in(language, program), [""; 0]);
    let mut complaints = String::new();
    for (offset, mark) in program.match_indices(['{', '}', '(', ')', '[', ']', ';', ':', ',', '.', '=']) {
        let source = source_in(language, [&program[..offset], &program[offset + mark.len()..]].concat());
        let diagnostics = diagnose(&source);
        // The language may allow a `;` to be left out.
        if diagnostics.len() > 1 || diagnostics.is_empty() && mark != ";" {
            let location = source.location(offset as u32);
            complaints += &format!(
                "without `{mark}` at {location:?}:\n{}",
                render(&source, &diagnostics, Locale::English, Format::Plain)
            );
        }
    }
    assert!(complaints.is_empty(), "{complaints}");
}

#[test]
fn a_method_with_a_result_returns_on_every_path() {
    let check = |body: &str| codes(format!("class A {{ fn f(Bool: t) -> I32 {{ {body} }} }} fn main() {{ }}"));
    for body in ["{ return 1; };", "if (t) return 1; else if (t) return 2; else return 3;", "while ((true)) { }"] {
        assert_eq!(check(body), [""; 0], "{body}");
    }
    for body in ["", "if (true) return 1;", "if (t) return 1; else if (t) ; else return 3;", "while (t) return 1;"] {
        assert_eq!(check(body), ["E0417"], "{body}");
    }
}

#[test]
fn a_misspelt_keyword_is_one_error() {
    const PROGRAM: &str = "class A { create(I32: n) { } fn f(I32: n) -> I32 { return n; } } fn main() { (new A(1)); }";
    for (right, wrong, code) in [
        ("create", "Create", "E0217"),
        ("create", "craete", "E0217"),
        ("create", "constructor", "E0217"),
        ("return", "Return", "E0201"),
    ] {
        assert_eq!(codes(PROGRAM.replace(right, wrong)), [code], "{wrong}");
    }
}
