//! What each error looks like, in both locales and every format, and that the fixes fix it.

use std::collections::BTreeSet;

use insta::assert_snapshot;
use ir::Fault;
use tinyrustc_frontend::{
    CODES, Diagnostic, Format, Language, Locale, MAX_NESTING, MAX_SOURCE_BYTES, Report, Source, check, fault_message,
    fuel_message, report, spim_size_warning,
};

use crate::{diagnose, inputs, render, source, stem};

type Case = (Source, Vec<Diagnostic>);

fn diagnosed(source: Source) -> Case {
    let diagnostics = diagnose(&source);
    (source, diagnostics)
}

fn from_files() -> impl Iterator<Item = Case> {
    inputs("errors").into_iter().chain(inputs("slips")).map(diagnosed)
}

/// The diagnostics whose inputs would make poor files. Only the last of each input is kept.
fn from_generated_inputs() -> Vec<Case> {
    let programs = [
        vec![b' '; MAX_SOURCE_BYTES + 1],
        b"\xEF\xBB\xBFfn main() { } // \xFF".to_vec(),
        b"f\0n\0".to_vec(),
        b"fn main() { } // a\xF1o".to_vec(),
        format!("fn main() {{ (\n{}", "(".repeat(MAX_NESTING)).into_bytes(),
        "# ".repeat(200).into_bytes(),
        format!("fn main() {{ {} }}", "if (true) { return; return; }".repeat(200)).into_bytes(),
    ];
    let mut cases: Vec<_> = programs.map(source).map(diagnosed).into();
    let valid = tinyrustc_frontend::compile(&source("fn main() { }"), Language::TinyRust).output.unwrap().to_string();
    let function = &valid[valid.rfind("\n\n").unwrap()..];
    for text in [
        valid.replace('{', "["),
        valid.replacen('1', "99", 1),
        valid.replace("return", "jump nowhere"),
        valid.clone() + function,
        valid.replace("return", "return 1"),
    ] {
        let source = Source::decode("test.ir", text.as_bytes());
        let diagnostics = check(&source, Language::Ir).diagnostics;
        cases.push((source, diagnostics));
    }
    let ir = Source::decode("test.ir", valid.as_bytes());
    let diagnostics = report(&ir, Language::Ir, Report::Tokens).diagnostics;
    cases.push((ir, diagnostics));
    cases.push((source(""), vec![spim_size_warning("-stext 131072")]));
    cases.into_iter().map(|(source, mut diagnostics)| (source, diagnostics.pop().into_iter().collect())).collect()
}

fn all_diagnostics() -> impl Iterator<Item = Diagnostic> {
    from_files().chain(from_generated_inputs()).flat_map(|(_, diagnostics)| diagnostics)
}

#[test]
fn english() {
    let plain = |(source, diagnostics): &Case| render(source, diagnostics, Locale::English, Format::Plain);
    for case in from_files() {
        assert_snapshot!(format!("english_{}", stem(&case.0)), plain(&case));
    }
    assert_snapshot!("english_generated", from_generated_inputs().iter().map(plain).collect::<String>());
}

/// The layout is that of English, so this lists only the distinct texts.
#[test]
fn spanish() {
    let mut lines = BTreeSet::new();
    for diagnostic in all_diagnostics() {
        lines.insert(format!("{} {}\n", diagnostic.code, diagnostic.message.get(Locale::Spanish)));
        let labels = diagnostic.label.iter().chain(diagnostic.related.iter().map(|(_, label)| label));
        lines.extend(labels.map(|label| format!("label {}\n", label.get(Locale::Spanish))));
        lines.extend(diagnostic.help.iter().map(|help| format!("help  {}\n", help.message.get(Locale::Spanish))));
    }
    assert_snapshot!(lines.into_iter().collect::<String>());
}

#[test]
fn every_code_is_tested_and_documented() {
    let tested: BTreeSet<_> = all_diagnostics().map(|diagnostic| diagnostic.code).collect();
    assert_eq!(Vec::from_iter(tested), CODES);
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/tinyrust.md")).unwrap();
    let rows = page.lines().filter_map(|line| line.strip_prefix("| ")?.split(' ').next());
    let documented = rows.filter(|cell| cell.starts_with("E0") || cell.starts_with("W0"));
    assert_eq!(Vec::from_iter(documented), CODES);
}

#[test]
fn formats() {
    let (source, diagnostics) = diagnosed(source("fn main() {\n\tStr: s;\n\t/* ñ */ s = 'é'; return; s = \"\";\n}"));
    assert_snapshot!("format_json", render(&source, &diagnostics, Locale::English, Format::Json));
    assert_snapshot!("format_spanish", render(&source, &diagnostics, Locale::Spanish, Format::Plain));
    assert!(render(&source, &diagnostics, Locale::English, Format::Colored).contains("\x1B["));
}

#[test]
fn source_text_sends_no_escapes_to_the_terminal() {
    let (source, diagnostics) = diagnosed(source("fn main() { Str: s = \"\x1B[2J\"; s = \"\x1B\" + s; }"));
    assert_eq!(diagnostics.len(), 2);
    assert!(!render(&source, &diagnostics, Locale::English, Format::Plain).contains('\x1B'));
}

#[test]
fn run_time_messages() {
    let mut lines = String::new();
    for locale in [Locale::English, Locale::Spanish] {
        lines.extend(Fault::ALL.iter().map(|&fault| format!("{}7\n", fault_message(fault, locale))));
        lines += &(fuel_message(1000, locale) + "7\n");
    }
    assert_snapshot!(lines);
}

#[test]
fn the_suggested_fixes_repair_every_slip() {
    const MAX_ROUNDS: usize = 4;
    for mut slipped in inputs("slips") {
        // A fix can uncover another slip on its line.
        for _ in 0..MAX_ROUNDS {
            let helps = diagnose(&slipped).into_iter().flat_map(|diagnostic| diagnostic.help);
            let mut edits: Vec<_> = helps.flat_map(|help| help.edits).collect();
            edits.sort_by_key(|(span, _)| (span.start, span.end));
            let mut text = slipped.text().to_owned();
            for (span, replacement) in edits.iter().rev() {
                text.replace_range(span.range(), replacement);
            }
            slipped = source(text);
        }
        assert_eq!(render(&slipped, &diagnose(&slipped), Locale::English, Format::Plain), "");
    }
}
