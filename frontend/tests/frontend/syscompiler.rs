//! The corners of SysCompiler, on both sides of each rule, and its limits.

use tinyrustc_frontend::Language::SysCompiler;
use tinyrustc_frontend::{Report, compile_despite_errors, report};

use crate::limits::{assert_compiles_in, assert_nests_to_the_limit, numbered, on_small_stack};
use crate::rules::assert_dropping_is_one_error;
use crate::{codes_in, source_in};

const GLOBALS: &str = "int i; double d; boolean b; char c; string s; int v[]; DynamicList<int> l;
                       int f(boolean t) { return 0; }\n";

fn after_globals(statements: &str) -> Vec<&'static str> {
    codes_in(SysCompiler, [GLOBALS, statements].concat())
}

#[test]
fn operators_take_what_their_tables_say() {
    const OPERANDS: &str = "idbcs";
    // A row for each left operand and a letter for each right one. The letter is the type of the result.
    for (operators, table) in [
        ("+", ["idiis", "dddds", "id--s", "id-ss", "sssss"]),
        ("-", ["idii-", "dddd-", "id---", "id---", "-----"]),
        ("*", ["id-i-", "dd-d-", "-----", "id---", "-----"]),
        ("/", ["dd-d-", "dd-d-", "-----", "dd---", "-----"]),
        ("^", ["id---", "dd---", "-----", "-----", "-----"]),
        ("%", ["dd---", "dd---", "-----", "-----", "-----"]),
        ("== != < <= > >=", ["bb-b-", "bb-b-", "--b--", "bb-b-", "----b"]),
        ("&& ||", ["-----", "-----", "--b--", "-----", "-----"]),
    ] {
        for operator in operators.split(' ') {
            let result = |left, right| {
                let source = source_in(SysCompiler, format!("{GLOBALS} WriteLine(typeof({left} {operator} {right}));"));
                let Some(module) = tinyrustc_frontend::compile(&source, SysCompiler).output else { return '-' };
                ir::verify(&module).unwrap();
                let text = module.to_string();
                text.split_once("print_str \"").unwrap().1.chars().next().unwrap().to_ascii_lowercase()
            };
            let row = |left| OPERANDS.chars().map(|right| result(left, right)).collect::<String>();
            assert_eq!(Vec::from_iter(OPERANDS.chars().map(row)), table, "{operator}");
        }
    }
}

#[test]
fn accepted() {
    for statements in [
        "",
        "INT start = I; int with, length = start; start = with; StArT WiTh F(TRUE);",
        "i = d; d = i; i = b; i = v[d]; l[[d]] = d; v = new int[d]; i = f(b) / 2;",
        "i = (int) d + (int) c; d = (double) c; c = (char) i; s = (string) d + (string) c;",
        "i = 5--3; i = -2 ^ -2; i = 1 + i++; v[0]--; l[[0]]++; d++; b = !i == 2;",
        "{ int i = i; { double i; } } for (int i;;) { int i; break; } if (b) int i; else int i;",
        "int[] p, q = {}; int r[], t[] = v; DynamicList<char> x, y = toCharArray(s);",
        "switch (s) { default: int k; case \"a\": int k; case s + 1: } switch (c) { }",
        "do { switch (i) { case 1: continue; } } while (b); while (b) { break }",
        "void early() { late = 1; } int late; int main() { return main(); } int f;",
        "d = 00.34; s = \"\\q // /*\"; c = '\\''; int año, AÑOS = i;",
    ] {
        assert_eq!(after_globals(statements), [""; 0], "{statements}");
    }
}

#[test]
fn rejected() {
    for (statements, code) in [
        ("d = 1.;", "E0111"),
        ("d = .5 + 1;", "E0111"),
        ("int default = 1; i = default + 1;", "E0207"),
        ("i = 1 i = 2;", "E0201"),
        ("fro (int k = 0; k < 2; k++) { i = k; }", "E0201"),
        ("doubel half(double x) { return x / 2; } d = half(1);", "E1204"),
        ("(i)++;", "E0232"),
        ("v = {1};", "E0201"),
        ("v[0][0] = 1;", "E1206"),
        ("int año, AÑO;", "E0313"),
        ("void g(int a) { int a; }", "E0313"),
        ("for (int k;;) { } k++;", "E0401"),
        ("do { boolean k; } while (k);", "E0401"),
        ("void g() { k++; } { int k; }", "E0401"),
        ("d = b;", "E0410"),
        ("double w[] = v;", "E0410"),
        ("l = v;", "E0410"),
        ("setValue(l, 0);", "E0416"),
        ("c = (char) d;", "E1404"),
        ("i = (int) s;", "E1404"),
        ("WriteLine(l);", "E1405"),
        ("while (b) { } void g() { break; }", "E1401"),
    ] {
        assert_eq!(after_globals(statements), [code], "{statements}");
    }
}

#[test]
fn a_dropped_token_is_one_error() {
    const PROGRAM: &str = "
int data [ ] = new int [ 3 ] ;
int sum ( int low , int high ) {
    int total = 0 ;
    for ( int i = low ; i < high ; i++ ) {
        if ( i > 0 && total < 9 ) {
            total = total + data [ i ] ;
        } else {
            WriteLine ( i ) ;
        }
    }
    switch ( total ) {
        case 1 :
            return 2 ;
        default :
            total++ ;
            break ;
        case 3 :
    }
    return total > 0 ? total : 1 ;
}
start with sum ( 0 , 3 ) ;";
    assert_dropping_is_one_error(SysCompiler, PROGRAM);
}

#[test]
fn a_program_survives_any_number_of_semantic_errors() {
    let source = source_in(SysCompiler, "WriteLine(-true);\n".repeat(500) + "WriteLine(\"last\");");
    let text = compile_despite_errors(&source, SysCompiler).output.unwrap().to_string();
    assert_eq!(text.matches("print_str").count(), 2, "{text}");
}

#[test]
fn symbols_are_listed_as_they_are_spelt() {
    let listing =
        report(&source_in(SysCompiler, "int Total; TOTAL++;"), SysCompiler, Report::SymbolsJson).output.unwrap();
    assert!(
        listing.contains(r#"{"name":"Total","kind":"variable","type":"int","scope":"global","line":1,"column":5}"#)
    );
}

#[test]
fn nesting_is_allowed_up_to_the_limit() {
    let shapes = &[
        ["i = ", "(", "1", ")", ";"],
        ["i = ", "- ", "i", "", ";"],
        ["b = ", "!", "b", "", ";"],
        ["i = ", "(int) ", "d", "", ";"],
        ["i = ", "l[[", "0", "]]", ";"],
        ["i = ", "b ? ", "1", " : 2", ";"],
        ["i = ", "f(b || b && i < i + i * i ^ ", "1", ")", ";"],
        ["", "{", "", "}", ""],
        ["", "for (;;) ", "i++;", "", ""],
        ["", "do {", "", "} while (b);", ""],
        ["", "switch (i) { case 1: ", "", "}", ""],
    ];
    assert_nests_to_the_limit(SysCompiler, shapes, |statements| [GLOBALS, statements].concat());
}

#[test]
fn flat_chains_are_not_nesting() {
    on_small_stack(|| {
        for statements in [
            format!("i = i{};", " + i".repeat(50_000)),
            format!("b = b{};", " && b".repeat(50_000)),
            format!("i = {}0;", "b ? 1 : ".repeat(5_000)),
            format!("int w[] = {{{}0}};", "i, ".repeat(50_000)),
            numbered(5_000, |n| format!("if (i == {n}) {{ i = {n} * i; }} else ")) + "{ }",
            format!("switch (i) {{ {} }}", numbered(5_000, |n| format!("case {n}: i++; break;"))),
            numbered(5_000, |n| format!("int g{n} = i; int f{n}() {{ return g{n}; }}\n")),
            "i = i + 1;\n".repeat(50_000),
        ] {
            assert_compiles_in(SysCompiler, &[GLOBALS, &statements].concat());
        }
    });
}
