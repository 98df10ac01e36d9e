//! Source text: decoding a file however an editor saved it, spans, and lines and columns.
//!
//! Everything after [`Source::decode`] sees UTF-8 with `\n` line ends, and addresses it by byte offset.

use std::ops::Range;

use encoding_rs::{Encoding, WINDOWS_1252};
use serde::Serialize;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalogue::{self, phrase};

/// The size of the largest source file. A reader need not fetch more than one byte past it.
pub const MAX_SOURCE_BYTES: usize = 16 << 20;

/// Characters are counted ahead of time up to every multiple of this many bytes.
const STRIDE: usize = 64;

/// A range of bytes in the decoded text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The size limit keeps every offset within 32 bits.
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// From the start of this span to the end of `last`.
    pub(crate) fn to(self, last: Span) -> Self {
        Self { start: self.start, end: last.end }
    }

    /// What lies between this span and `next`.
    pub(crate) fn between(self, next: Span) -> Self {
        Self { start: self.end, end: next.start }
    }

    /// The first `length` bytes.
    pub(crate) fn prefix(self, length: u32) -> Self {
        Self { start: self.start, end: self.start + length }
    }

    /// The empty span at the start of this one.
    pub(crate) fn before(self) -> Self {
        Self { start: self.start, end: self.start }
    }

    /// The empty span at the end of this one.
    pub(crate) fn after(self) -> Self {
        Self { start: self.end, end: self.end }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A line and a column, both from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Location {
    pub line: u32,
    pub column: u32,
}

/// A decoded source file.
#[derive(Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: Vec<u32>,
    /// The characters before each multiple of [`STRIDE`], which make a column cost the same on a line of any length.
    /// Empty for ASCII text, where bytes are characters.
    character_counts: Vec<u32>,
    /// What decoding had to say. After an error the text is not to be compiled.
    pub(crate) remark: Option<Diagnostic>,
}

impl Source {
    /// Decodes the bytes of the file that diagnostics will call `name`. Any trouble is reported on compiling it.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Self {
        let (text, remark) = decode(bytes);
        let newlines = text.bytes().enumerate().filter(|&(_, byte)| byte == b'\n');
        let line_starts = std::iter::once(0).chain(newlines.map(|(offset, _)| offset as u32 + 1)).collect();
        let mut character_counts = Vec::new();
        if !text.is_ascii() {
            let mut total = 0;
            character_counts.push(total);
            for chunk in text.as_bytes().chunks(STRIDE) {
                total += count_characters(chunk);
                character_counts.push(total);
            }
        }
        Self { name: name.into(), text, line_starts, character_counts, remark }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The text of a line, numbered from 1, without its line end.
    pub fn line(&self, line: u32) -> Option<&str> {
        (1..=self.line_starts.len()).contains(&(line as usize)).then(|| &self.text[self.line_range(line)])
    }

    pub fn location(&self, offset: u32) -> Location {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let column = self.characters_before(offset) - self.characters_before(self.line_starts[line - 1]) + 1;
        Location { line: line as u32, column }
    }

    /// The text from `location` to the next blank, if the file has such a line.
    pub(crate) fn word_at(&self, location: Location) -> Option<Span> {
        let line = self.line(location.line)?;
        let rest =
            line.char_indices().nth(location.column.saturating_sub(1) as usize).map_or("", |(at, _)| &line[at..]);
        let start = self.line_range(location.line).end - rest.len();
        Some(Span::new(start, start + rest.find(char::is_whitespace).unwrap_or(rest.len())))
    }

    /// The bytes of the line that holds `offset`, without its line end.
    pub(crate) fn line_around(&self, offset: u32) -> Range<usize> {
        self.line_range(self.location(offset).line)
    }

    fn line_range(&self, line: u32) -> Range<usize> {
        let end = self.line_starts.get(line as usize).map_or(self.text.len(), |&next| next as usize - 1);
        self.line_starts[line as usize - 1] as usize..end
    }

    fn characters_before(&self, offset: u32) -> u32 {
        let chunk = offset as usize / STRIDE;
        match self.character_counts.get(chunk) {
            Some(count) => count + count_characters(&self.text.as_bytes()[chunk * STRIDE..offset as usize]),
            None => offset,
        }
    }
}

/// Counts the characters that start in a piece of UTF-8, which may be cut anywhere.
fn count_characters(bytes: &[u8]) -> u32 {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u32
}

fn decode(bytes: &[u8]) -> (String, Option<Diagnostic>) {
    if bytes.len() > MAX_SOURCE_BYTES {
        return (String::new(), Some(catalogue::source_too_large(None, MAX_SOURCE_BYTES >> 20)));
    }
    if let Some((encoding, mark_length)) = Encoding::for_bom(bytes) {
        let (text, malformed) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
        let text = unify_line_ends(&text);
        let error = malformed.then(|| {
            let span = find_character(&text, |character| character == char::REPLACEMENT_CHARACTER);
            catalogue::malformed_encoding(span, encoding.name()).help(phrase::save_as_utf8())
        });
        return (text, error);
    }
    if let [0, 1..=127, 0, 1..=127, ..] | [1..=127, 0, 1..=127, 0, ..] = bytes {
        return (String::new(), Some(catalogue::unmarked_utf16(None).help(phrase::save_as_utf8())));
    }
    let stray = match str::from_utf8(bytes) {
        Ok(text) => return (unify_line_ends(text), None),
        Err(error) => error.valid_up_to(),
    };
    // In a file that is UTF-8 but for one byte, that byte is the thing to point at.
    let read = |bytes| unify_line_ends(&WINDOWS_1252.decode_without_bom_handling(bytes).0);
    let (text, span) = (read(bytes), Some(Span::new(read(&bytes[..stray]).len(), read(&bytes[..=stray]).len())));
    (text, Some(catalogue::read_as_windows_1252(span).help(phrase::save_as_utf8())))
}

fn unify_line_ends(text: &str) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() }
}

fn find_character(text: &str, wanted: impl Fn(char) -> bool) -> Option<Span> {
    text.match_indices(wanted).next().map(|(start, found)| Span::new(start, start + found.len()))
}
