//! Shows a diagnostic to a person, with `annotate-snippets`, or to a program, as one line of JSON.
//!
//! The renderer is only ever handed a bounded excerpt, so a diagnostic costs the same in a file of any size.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Patch, Renderer, Snippet};
use serde::Serialize;

use super::catalogue::phrase;
use super::{Diagnostic, Help, Locale, Phase, Severity};
use crate::source::{Location, Source, Span};

/// Places further apart than this many bytes are quoted separately.
const MAX_EXCERPT: usize = 16 << 10;
/// Of a line longer than this many bytes, only the surroundings of a label are quoted.
const MAX_LINE: usize = 400;
/// How many bytes those surroundings take on each side.
const SURROUNDINGS: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Plain,
    /// Plain text with ANSI colours.
    Colored,
    Json,
}

/// A span, whether it is the primary one, and its label.
type Mark<'a> = (Span, AnnotationKind, Option<&'a str>);

impl Diagnostic {
    /// The diagnostic as text, without a final newline.
    pub fn render(&self, source: &Source, locale: Locale, format: Format) -> String {
        match format {
            Format::Plain => self.annotate(source, locale, &Renderer::plain()),
            Format::Colored => self.annotate(source, locale, &Renderer::styled()),
            Format::Json => self.to_json(source, locale),
        }
    }

    fn annotate(&self, source: &Source, locale: Locale, renderer: &Renderer) -> String {
        let (warning, help) = (phrase::warning(), phrase::help());
        let level = match self.severity() {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING.with_name(warning.get(locale)),
        };
        let help_level = Level::HELP.with_name(help.get(locale));

        let mut last = Group::with_title(level.clone().primary_title(self.message.get(locale)).id(self.code));
        let mut groups = Vec::new();
        if let Some(span) = self.span {
            let primary = (span, AnnotationKind::Primary, self.label.as_ref().map(|label| label.get(locale)));
            let related =
                self.related.iter().map(|(span, text)| (*span, AnnotationKind::Context, Some(text.get(locale))));
            let marks: Vec<Mark> = std::iter::once(primary).chain(related).collect();
            if let Some(excerpt) = whole_lines(source, marks.iter().map(|mark| mark.0)) {
                let annotations =
                    marks.iter().map(|&(span, kind, label)| kind.span(within(&excerpt, span)).label(label));
                last = last.element(snippet(source, &excerpt).annotations(annotations));
            } else {
                // The renderer would count a column from the start of its excerpt, so each place is given apart.
                for mark in marks {
                    let Location { line, column } = source.location(mark.0.start);
                    groups.push(
                        last.element(Origin::path(source.name()).line(line as usize).char_column(column as usize)),
                    );
                    last =
                        Group::with_level(level.clone()).element(surroundings(source, mark).line_start(line as usize));
                }
            }
        } else {
            last = last.element(Origin::path(source.name()));
        }
        let mut fixes = Vec::new();
        for help in &self.help {
            let message = help.message.get(locale);
            match patch(source, help) {
                Some(patch) => fixes.push(help_level.clone().secondary_title(message).element(patch)),
                None => last = last.element(help_level.clone().message(message)),
            }
        }
        groups.push(last);
        groups.append(&mut fixes);
        renderer.render(&groups)
    }

    fn to_json(&self, source: &Source, locale: Locale) -> String {
        let place = |span: Span| {
            let Location { line: end_line, column: end_column } = source.location(span.end);
            Place { start: source.location(span.start), end_line, end_column }
        };
        let related =
            self.related.iter().map(|(span, text)| JsonLabel { message: text.get(locale), place: place(*span) });
        let help = self.help.iter().map(|Help { message, edits }| JsonHelp {
            message: message.get(locale),
            edits: edits.iter().map(|(span, replacement)| JsonEdit { place: place(*span), replacement }).collect(),
        });
        let json = JsonDiagnostic {
            severity: self.severity(),
            phase: self.phase,
            code: self.code,
            message: self.message.get(locale),
            file: source.name(),
            place: place(self.span.unwrap_or_default()),
            label: self.label.as_ref().map(|label| label.get(locale)),
            related: related.collect(),
            help: help.collect(),
        };
        serde_json::to_string(&json).expect("a diagnostic is plain data")
    }
}

fn patch<'a>(source: &'a Source, help: &'a Help) -> Option<Snippet<'a, Patch<'a>>> {
    let excerpt = whole_lines(source, help.edits.iter().map(|edit| edit.0))?;
    let patches = help.edits.iter().map(|(span, replacement)| Patch::new(within(&excerpt, *span), replacement));
    Some(snippet(source, &excerpt).patches(patches))
}

fn snippet<'a, T: Clone>(source: &'a Source, excerpt: &Range<usize>) -> Snippet<'a, T> {
    let first_line = source.location(excerpt.start as u32).line as usize;
    Snippet::source(&source.text()[excerpt.clone()]).path(source.name()).line_start(first_line)
}

/// The lines that cover all of `spans`, if there are any and they are fit to be quoted whole.
fn whole_lines(source: &Source, spans: impl Iterator<Item = Span>) -> Option<Range<usize>> {
    let cover = spans.reduce(|a, b| Span { start: a.start.min(b.start), end: a.end.max(b.end) })?;
    let excerpt = source.line_around(cover.start).start..source.line_around(cover.end).end;
    let fits =
        excerpt.len() <= MAX_EXCERPT && source.text()[excerpt.clone()].lines().all(|line| line.len() <= MAX_LINE);
    fits.then_some(excerpt)
}

/// The part of a line around the start of a mark, with an ellipsis where it is cut.
fn surroundings<'a>(source: &Source, (span, kind, label): Mark<'a>) -> Snippet<'a, Annotation<'a>> {
    let (text, line, middle) = (source.text(), source.line_around(span.start), span.start as usize);
    let start = text.floor_char_boundary(middle.saturating_sub(SURROUNDINGS)).max(line.start);
    let end = text.floor_char_boundary(middle + SURROUNDINGS).min(line.end);
    let [before, after] = [start > line.start, end < line.end].map(|is_cut| if is_cut { "..." } else { "" });
    let marked = within(&(start..end), span);
    let annotation = kind.span(before.len() + marked.start..before.len() + marked.end).label(label);
    Snippet::source([before, &text[start..end], after].concat()).annotation(annotation)
}

/// The part of `span` inside `excerpt`, counted from the start of the excerpt.
fn within(excerpt: &Range<usize>, span: Span) -> Range<usize> {
    span.start as usize - excerpt.start..excerpt.end.min(span.end as usize) - excerpt.start
}

#[derive(Serialize)]
struct JsonDiagnostic<'a> {
    severity: Severity,
    phase: Phase,
    code: &'a str,
    message: &'a str,
    file: &'a str,
    #[serde(flatten)]
    place: Place,
    label: Option<&'a str>,
    related: Vec<JsonLabel<'a>>,
    help: Vec<JsonHelp<'a>>,
}

#[derive(Serialize)]
struct Place {
    #[serde(flatten)]
    start: Location,
    end_line: u32,
    end_column: u32,
}

#[derive(Serialize)]
struct JsonLabel<'a> {
    message: &'a str,
    #[serde(flatten)]
    place: Place,
}

#[derive(Serialize)]
struct JsonHelp<'a> {
    message: &'a str,
    edits: Vec<JsonEdit<'a>>,
}

#[derive(Serialize)]
struct JsonEdit<'a> {
    #[serde(flatten)]
    place: Place,
    replacement: &'a str,
}
