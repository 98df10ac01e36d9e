//! Source files as editors save them.

use tinyrustc_frontend::{Format, Language, Locale, Location};

use crate::{codes, codes_in, diagnose, source};

const PROGRAM: &str = "// año\nfn main() {\n    (IO.out_string(\"¿€?\"));\n}\n";

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn every_encoding_and_line_end_gives_the_same_text() {
    for line_end in ["\n", "\r\n", "\r"] {
        let text = PROGRAM.replace('\n', line_end);
        let marked = format!("\u{FEFF}{text}").into_bytes();
        for bytes in [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), marked, text.into_bytes()] {
            assert_eq!(source(&bytes).text(), PROGRAM);
            assert_eq!(codes(&bytes), [""; 0]);
        }
    }
}

#[test]
fn windows_1252_gives_the_same_text_and_a_warning() {
    let bytes = encoding_rs::WINDOWS_1252.encode(PROGRAM).0;
    assert_eq!(source(&bytes).text(), PROGRAM);
    assert_eq!(codes(&bytes), ["W0001"]);
}

#[test]
fn the_warning_points_at_the_byte_that_is_not_utf8() {
    let source = source(["// año\r\n// a".as_bytes(), b"\xF1o\nfn main() { }"].concat());
    assert_eq!(source.location(diagnose(&source)[0].span.unwrap().start), Location { line: 2, column: 5 });
}

#[test]
fn the_last_line_needs_no_newline() {
    assert_eq!(codes("fn main() { } // done"), [""; 0]);
}

#[test]
fn truncated_utf16_is_an_error() {
    assert_eq!(codes(&utf16(PROGRAM, u16::to_le_bytes)[..21]), ["E0002"]);
}

#[test]
fn an_empty_file_lacks_main() {
    let empty = source("");
    assert!(diagnose(&empty)[0].render(&empty, Locale::English, Format::Plain).contains("no `main`"));
}

#[test]
fn columns_count_characters() {
    let text = format!("é\n\t{}x", "añ€😀".repeat(100));
    let source = source(&text);
    assert_eq!(source.location(text.len() as u32 - 1), Location { line: 2, column: 402 });
    assert_eq!(source.location(text.len() as u32), Location { line: 2, column: 403 });
    assert_eq!([0, 1, 3].map(|line| source.line(line)), [None, Some("é"), None]);
}

#[test]
fn a_pasted_semicolon_is_one_error_and_still_ends_its_statement() {
    for (language, program, last) in [
        (Language::TinyRust, "fn main() { I32: n； n = 1； n = true; }", "E0410"),
        (Language::SysCompiler, "for (int n； n < 1； n++) { n = \"\"; }", "E0410"),
        (Language::TeamPlusPlus, "programa p； variables: n: entero； principal() { n = 0.5; }", "E0410"),
        (Language::Tiny, "{ nl； nl； @ n }", "E4301"),
    ] {
        assert_eq!(codes_in(language, program), ["E0102", "E0102", last], "{program}");
    }
}
