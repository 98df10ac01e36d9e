//! What each error looks like, in both locales and every format, and that the fixes fix it.

use std::collections::BTreeSet;

use insta::assert_snapshot;
use ir::Fault;
use tinyrustc_frontend::{
    Diagnostic, Format, Language, Locale, MAX_NESTING, MAX_SOURCE_BYTES, Report, Source, check, fault_message,
    fuel_message, jvm_size_error, report, spim_size_warning,
};

use crate::{diagnose, inputs, language_of, languages, render, source, source_in, stem};

type Case = (Source, Vec<Diagnostic>);

fn diagnosed(source: Source) -> Case {
    let diagnostics = diagnose(&source);
    (source, diagnostics)
}

fn from_files(language: Language) -> Vec<Case> {
    inputs(language, "errors").into_iter().chain(inputs(language, "slips")).map(diagnosed).collect()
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
    let long = source("fn main() {}");
    let error = jvm_size_error(&long, "main", ir::Position { line: 1, column: 4 });
    cases.push((long, vec![error]));
    cases.push((source(""), vec![spim_size_warning("-stext 131072")]));
    cases.into_iter().map(|(source, mut diagnostics)| (source, diagnostics.pop().into_iter().collect())).collect()
}

#[test]
fn english() {
    let plain = |(source, diagnostics): &Case| render(source, diagnostics, Locale::English, Format::Plain);
    for language in languages() {
        for case in from_files(language) {
            assert_snapshot!(format!("{}_{}", language.name(), stem(&case.0)), plain(&case));
        }
    }
    assert_snapshot!("generated", from_generated_inputs().iter().map(plain).collect::<String>());
}

/// The layout is that of English, so this lists only the distinct texts.
fn spanish_texts(cases: Vec<Case>) -> String {
    let mut lines = BTreeSet::new();
    for diagnostic in cases.into_iter().flat_map(|(_, diagnostics)| diagnostics) {
        lines.insert(format!("{} {}\n", diagnostic.code, diagnostic.message.get(Locale::Spanish)));
        let labels = diagnostic.label.iter().chain(diagnostic.related.iter().map(|(_, label)| label));
        lines.extend(labels.map(|label| format!("label {}\n", label.get(Locale::Spanish))));
        lines.extend(diagnostic.help.iter().map(|help| format!("help  {}\n", help.message.get(Locale::Spanish))));
    }
    lines.into_iter().collect()
}

#[test]
fn spanish() {
    for language in languages() {
        assert_snapshot!(format!("{}_spanish", language.name()), spanish_texts(from_files(language)));
    }
    assert_snapshot!("generated_spanish", spanish_texts(from_generated_inputs()));
}

#[test]
fn every_code_is_tested() {
    let cases = languages().flat_map(from_files).chain(from_generated_inputs());
    let tested: BTreeSet<_> =
        cases.flat_map(|(_, diagnostics)| diagnostics).map(|diagnostic| diagnostic.code).collect();
    assert_eq!(Vec::from_iter(tested), tinyrustc_frontend::codes());
}

#[test]
fn every_code_is_documented_once() {
    let read = |name| std::fs::read_to_string(format!("{}/../docs/{name}.md", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let pages: String = languages().map(Language::name).chain(["diagnostics"]).map(read).collect();
    let cells = pages.lines().filter_map(|line| line.strip_prefix("| ")?.split(' ').next());
    let is_code = |cell: &&str| cell.strip_prefix(['E', 'W']).is_some_and(|digits| digits.parse::<u32>().is_ok());
    let mut documented: Vec<_> = cells.filter(is_code).collect();
    documented.sort_unstable();
    assert_eq!(documented, tinyrustc_frontend::codes());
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
    for mut slipped in languages().flat_map(|language| inputs(language, "slips")) {
        // A fix can uncover another slip on its line.
        for _ in 0..MAX_ROUNDS {
            let helps = diagnose(&slipped).into_iter().flat_map(|diagnostic| diagnostic.help);
            let mut edits: Vec<_> = helps.flat_map(|help| help.edits).collect();
            edits.sort_by_key(|(span, _)| (span.start, span.end));
            let mut text = slipped.text().to_owned();
            for (span, replacement) in edits.iter().rev() {
                text.replace_range(span.range(), replacement);
            }
            slipped = source_in(language_of(&slipped), text);
        }
        assert_eq!(render(&slipped, &diagnose(&slipped), Locale::English, Format::Plain), "");
    }
}
