//! What comes out of correct programs: reports and IR.

use insta::assert_snapshot;
use tinyrustc_frontend::{Language, Report, Source, compile, compile_library, report};

use crate::{codes, diagnose, inputs, language_of, languages, source, stem};

fn programs() -> impl Iterator<Item = Source> {
    languages().flat_map(|language| inputs(language, "programs"))
}

fn show(source: &Source, kind: Report) -> Option<String> {
    report(source, language_of(source), kind).output
}

fn label(source: &Source, what: &str) -> String {
    format!("{}_{what}_{}", language_of(source).name(), stem(source))
}

/// Records a report on each language's programs that have one of these names.
fn record(kind: Report, what: &str, names: &[&str]) {
    for source in programs().filter(|source| names.contains(&stem(source))) {
        assert_snapshot!(label(&source, what), show(&source, kind).unwrap());
    }
}

#[test]
fn lowering() {
    for source in programs() {
        assert!(diagnose(&source).is_empty());
        let text = compile(&source, language_of(&source)).output.unwrap().to_string();
        let reread = compile(&Source::decode("test.ir", text.as_bytes()), Language::Ir);
        assert!(reread.output.is_some());
        assert_snapshot!(label(&source, "lowering"), text);
    }
}

#[test]
fn library() {
    assert_snapshot!(compile_library(&inputs(Language::TinyRust, "library")[0]).output.unwrap().to_string());
}

#[test]
fn programs_do_not_see_the_library_dialect() {
    assert_eq!(codes("fn main() { (Raw.load(0)); }"), ["E0301"]);
    assert_eq!(codes("class Raw { } fn main() { }"), [""; 0]);
    assert_eq!(codes("class I64 { } class F64 { } fn main() { I64: long; long = new I64(); }"), [""; 0]);
    for numeral in ["0xFF", "1L", "1.5"] {
        assert_eq!(codes(format!("fn main() {{ ({numeral}); }}")).len(), 1);
    }
}

#[test]
fn a_symbol_is_named_by_a_literal() {
    let outcome = compile_library(&source("class A { static fn f(Str: s) -> I32 { return Raw.symbol(s); } }"));
    assert_eq!(outcome.diagnostics[0].code, "E0410");
}

#[test]
fn tokens() {
    record(Report::Tokens, "tokens", &["strings"]);
}

#[test]
fn syntax_trees() {
    record(Report::AstJson, "ast", &["classes", "control"]);
    record(Report::AstDot, "dot", &["strings"]);
}

#[test]
fn symbols() {
    record(Report::SymbolsJson, "symbols", &["classes", "functions"]);
}

#[test]
fn reports_are_json_with_a_version() {
    for source in programs() {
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
