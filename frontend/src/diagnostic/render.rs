//! Shows a diagnostic to a person, with `annotate-snippets`, or to a program, as one line of JSON.
//!
//! The renderer is only ever handed a bounded excerpt, so a diagnostic costs the same in a file of any size.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Patch, Renderer, Snippet};
use serde::Serialize;

use super::catalogue::phrase;
use super::{Diagnostic, Help, Locale, Phase, Severity};
use crate::source::{Location, Source, Span};

/// Places further apart than this many bytes are quoted separately.
const MAX_EXCERPT: usize = 16 << 10;
/// Of a line longer than this many bytes, only the surroundings of a label are quoted.
const MAX_LINE: usize = 400;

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

        let mut main = Group::with_title(level.primary_title(self.message.get(locale)).id(self.code));
        main = match self.span {
            Some(span) => {
                let primary = (span, AnnotationKind::Primary, self.label.as_ref().map(|label| label.get(locale)));
                let related =
                    self.related.iter().map(|(span, text)| (*span, AnnotationKind::Context, Some(text.get(locale))));
                quote(main, source, &std::iter::once(primary).chain(related).collect::<Vec<_>>())
            }
            None => main.element(Origin::path(source.name())),
        };
        let mut fixes = Vec::new();
        for help in &self.help {
            let message = help.message.get(locale);
            match patch(source, help) {
                Some(patch) => fixes.push(help_level.clone().secondary_title(message).element(patch)),
                None => main = main.element(help_level.clone().message(message)),
            }
        }
        fixes.insert(0, main);
        renderer.render(&fixes)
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

/// Adds the marked source to `group`: in one excerpt if it fits, else in one for each mark.
fn quote<'a>(group: Group<'a>, source: &'a Source, marks: &[Mark<'a>]) -> Group<'a> {
    let annotated = |excerpt: &Range<usize>| {
        let annotations = marks.iter().map(|&(span, kind, label)| kind.span(within(excerpt, span)).label(label));
        snippet(source, excerpt).annotations(annotations)
    };
    match (whole_lines(source, marks.iter().map(|mark| mark.0)), marks) {
        (Some(excerpt), _) => group.element(annotated(&excerpt).path(source.name())),
        (None, &[(span, ..)]) => {
            // The renderer would count the column from the start of the excerpt.
            let Location { line, column } = source.location(span.start);
            let origin = Origin::path(source.name()).line(line as usize).char_column(column as usize);
            group.element(origin).element(annotated(&surroundings(source, span)))
        }
        (None, _) => marks.chunks(1).fold(group, |group, mark| quote(group, source, mark)),
    }
}

fn patch<'a>(source: &'a Source, help: &'a Help) -> Option<Snippet<'a, Patch<'a>>> {
    let excerpt = whole_lines(source, help.edits.iter().map(|edit| edit.0))?;
    let patches = help.edits.iter().map(|(span, replacement)| Patch::new(within(&excerpt, *span), replacement));
    Some(snippet(source, &excerpt).path(source.name()).patches(patches))
}

fn snippet<'a, T: Clone>(source: &'a Source, excerpt: &Range<usize>) -> Snippet<'a, T> {
    Snippet::source(&source.text()[excerpt.clone()]).line_start(source.location(excerpt.start as u32).line as usize)
}

/// The lines that cover all of `spans`, if there are any and they are fit to be quoted whole.
fn whole_lines(source: &Source, spans: impl Iterator<Item = Span>) -> Option<Range<usize>> {
    let cover = spans.reduce(|a, b| Span { start: a.start.min(b.start), end: a.end.max(b.end) })?;
    let excerpt = source.line_around(cover.start).start..source.line_around(cover.end).end;
    let fits =
        excerpt.len() <= MAX_EXCERPT && source.text()[excerpt.clone()].lines().all(|line| line.len() <= MAX_LINE);
    fits.then_some(excerpt)
}

/// The part of a line around the start of `span`.
fn surroundings(source: &Source, span: Span) -> Range<usize> {
    let (line, middle) = (source.line_around(span.start), span.start as usize);
    let start = source.text().floor_char_boundary(middle.saturating_sub(MAX_LINE / 2));
    let end = source.text().floor_char_boundary(middle + MAX_LINE / 2);
    start.max(line.start)..end.min(line.end)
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
