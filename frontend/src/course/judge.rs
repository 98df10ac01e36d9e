//! The formats of the automatic judge of Tiny's course.
//!
//! The judge wants the language's exact lexical errors rather than the likeliest mistakes, so tokens come straight from
//! the automaton, without the ordinary lexer's recovery.

use bumpalo::Bump;
use logos::Logos;

use crate::diagnostic::Diagnostics;
use crate::lexing::Token;
use crate::parsing::Parser;
use crate::phases::Phases;
use crate::tiny::Dialect;
use crate::tiny::lexer::{Kind, complete};
use crate::tiny::model::Stage;
use crate::{Language, Location, Severity, Source, Span};

/// The judge of one dialect.
#[derive(Clone, Copy)]
pub struct Judge(Dialect);

/// What the judge prints instead of running a program.
pub struct Rejection(pub String);

impl Judge {
    pub fn of(language: Language) -> Option<Self> {
        match language {
            Language::Tiny => Some(Self(Dialect::Full)),
            Language::Tiny0 => Some(Self(Dialect::Zero)),
            _ => None,
        }
    }

    /// Every token and lexical error.
    pub fn lex(self, source: &Source) -> String {
        listing(source, self.tokens(source.text())) + "EOF\n"
    }

    /// The tokens that the parser accepts.
    pub fn parse(self, source: &Source) -> Result<String, Rejection> {
        let tokens = self.tokens_until_error(source.text());
        let error = deeply(|diagnostics| {
            let arena = Bump::new();
            let mut parser = Parser::new(source, &tokens, &arena, diagnostics);
            self.0.parse(&mut parser);
            parser.first_error
        });
        let accepted = listing(source, tokens[..error.unwrap_or(tokens.len() - 1)].iter().copied());
        error.map_or(Ok(accepted.clone() + "<EOF>\n"), |index| Err(Rejection(accepted + refusal(tokens[index]))))
    }

    /// Splits the input of `run` into the program, with its lines where they were, and the program's data.
    pub fn split(self, text: &str) -> (&str, &str) {
        let start = text.lines().next().filter(|line| matches!(line.trim(), "a" | "d")).map_or(0, str::len);
        let text = &text[start..];
        let mut places = self.tokens(text).map(|token| text.split_at(token.span.start as usize));
        let marker = places.find(|(_, rest)| rest.starts_with("$$"));
        marker.map_or((text, ""), |(program, rest)| (program, rest.split_once('\n').map_or("", |(_, data)| data)))
    }

    /// Whether a program may run.
    pub fn admit(self, source: &Source) -> Result<(), Rejection> {
        let tokens = self.tokens_until_error(source.text());
        deeply(|diagnostics| {
            let arena = Bump::new();
            let mut parser = Parser::new(source, &tokens, &arena, diagnostics);
            let program = self.0.parse(&mut parser);
            if let Some(index) = parser.first_error {
                return Err(Rejection(refusal(tokens[index]).into()));
            }
            let title = match self.0.analyze(source, program, parser.names, diagnostics).last_stage {
                Stage::Binding => "vinculacion",
                Stage::PreTyping => "pretipado",
                Stage::Typing => "tipado",
            };
            let errors = std::mem::take(diagnostics).finish().into_iter().filter(|it| it.severity() == Severity::Error);
            let places = errors.filter_map(|error| error.span).map(|span| source.location(span.start));
            let lines: String =
                places.map(|Location { line, column }| format!("Errores_{title} fila:{line} col:{column}\n")).collect();
            if lines.is_empty() { Ok(()) } else { Err(Rejection(lines)) }
        })
    }

    fn tokens(self, text: &str) -> impl Iterator<Item = Token<Kind>> {
        let mut end = 0;
        let scanned = std::iter::from_fn(move || {
            let mut automaton = Kind::lexer(&text[end..]);
            let opening = automaton.next()?.unwrap_or(Kind::Invalid);
            let start = end + automaton.span().start;
            let length = if opening == Kind::Invalid { 0 } else { automaton.span().len() };
            let (kind, length) = complete(opening, length, &text[start..], self.0);
            end = start + length;
            if kind == Kind::Invalid {
                // Tiny(0) discards a partial token together with the character that it got stuck on.
                let stuck_at = match self.0 {
                    Dialect::Zero if opening == Kind::Integer => end,
                    Dialect::Zero if text[start..].starts_with(['!', '#', '&']) => start + 1,
                    _ => start,
                };
                end = text.ceil_char_boundary(stuck_at + 1);
            }
            Some(Token { kind, span: Span::new(start, end), follows_stray: false })
        });
        scanned.filter(|token| token.kind != Kind::Comment)
    }

    /// The tokens up to and including the first lexical error, and then the end.
    fn tokens_until_error(self, text: &str) -> Vec<Token<Kind>> {
        let mut is_clean = true;
        let tokens =
            self.tokens(text).take_while(|token| std::mem::replace(&mut is_clean, token.kind != Kind::Invalid));
        tokens
            .chain([Token { kind: Kind::End, span: Span::new(text.len(), text.len()), follows_stray: false }])
            .collect()
    }
}

/// Runs `work` on a stack that suits the nesting limit.
fn deeply<T>(work: impl FnOnce(&mut Diagnostics) -> T) -> T {
    crate::on_large_stack(|| work(&mut Diagnostics::default()))
}

fn refusal(offender: Token<Kind>) -> &'static str {
    if offender.kind == Kind::Invalid { "ERROR_LEXICO\n" } else { "ERROR_SINTACTICO\n" }
}

fn listing(source: &Source, tokens: impl Iterator<Item = Token<Kind>>) -> String {
    let lines = tokens.map(|Token { kind, span, .. }| match source.slice(span) {
        _ if kind == Kind::Invalid => "ERROR\n".into(),
        keyword if kind.is_keyword() => format!("<{}>\n", keyword.to_ascii_lowercase()),
        text => format!("{text}\n"),
    });
    lines.collect()
}
