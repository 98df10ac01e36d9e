//! What comes out of correct programs: reports and IR.

use insta::assert_snapshot;
use tinyrustc_frontend::{Language, Report, Source, compile, compile_library, report};

use crate::{codes, diagnose, inputs, source, stem};

fn program(name: &str) -> Source {
    inputs("programs").into_iter().find(|source| stem(source) == name).unwrap()
}

fn show(source: &Source, kind: Report) -> Option<String> {
    report(source, Language::TinyRust, kind).output
}

#[test]
fn lowering() {
    for source in inputs("programs") {
        assert!(diagnose(&source).is_empty());
        let text = compile(&source, Language::TinyRust).output.unwrap().to_string();
        let reread = compile(&Source::decode("test.ir", text.as_bytes()), Language::Ir);
        assert!(reread.output.is_some());
        assert_snapshot!(format!("lowering_{}", stem(&source)), text);
    }
}

#[test]
fn library() {
    assert_snapshot!(compile_library(&inputs("library")[0]).output.unwrap().to_string());
}

#[test]
fn programs_do_not_see_the_library_dialect() {
    assert_eq!(codes("fn main() { (Raw.load(0)); }"), ["E0301"]);
    assert_eq!(codes("class Raw { } fn main() { }"), [""; 0]);
}

#[test]
fn a_symbol_is_named_by_a_literal() {
    let outcome = compile_library(&source("class A { static fn f(Str: s) -> I32 { return Raw.symbol(s); } }"));
    assert_eq!(outcome.diagnostics[0].code, "E0410");
}

#[test]
fn tokens() {
    assert_snapshot!(show(&program("strings"), Report::Tokens).unwrap());
}

#[test]
fn syntax_trees() {
    for name in ["classes", "control"] {
        assert_snapshot!(format!("ast_{name}"), show(&program(name), Report::AstJson).unwrap());
    }
    assert_snapshot!("ast_dot", show(&program("strings"), Report::AstDot).unwrap());
}

#[test]
fn symbols() {
    assert_snapshot!(show(&program("classes"), Report::SymbolsJson).unwrap());
}

#[test]
fn reports_are_json_with_a_version() {
    for source in inputs("programs") {
        for kind in [Report::AstJson, Report::SymbolsJson] {
            let document: serde_json::Value = serde_json::from_str(&show(&source, kind).unwrap()).unwrap();
            assert_eq!(document["version"], 1);
        }
    }
}

#[test]
fn a_report_needs_only_its_own_stage_to_succeed() {
    let available =
        |text| [Report::Tokens, Report::AstJson, Report::SymbolsJson].map(|kind| show(&source(text), kind).is_some());
    assert_eq!(available("#"), [false, false, false]);
    assert_eq!(available("main fn"), [true, false, false]);
    assert_eq!(available("fn main() { x = 1; }"), [true, true, false]);
}

#[test]
fn languages_go_by_name_or_extension() {
    assert_eq!(Language::from_name("tinyrust"), Some(Language::TinyRust));
    assert_eq!(Language::from_extension("RS"), Some(Language::TinyRust));
    assert_eq!(Language::from_extension("txt"), None);
}
