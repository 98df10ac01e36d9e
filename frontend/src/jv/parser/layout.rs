//! What lies between tokens: line ends, indentation, and the spacing that JV prescribes.

use super::Parser;
use crate::diagnostic::Argument;
use crate::jv::catalogue::{self, phrase};
use crate::jv::lexer::Kind;
use crate::parsing::{Parsed, Reported};
use crate::source::Span;

impl<'a> Parser<'a, '_> {
    fn gap_span(&self) -> Span {
        if self.mark() == 0 { Span::default() } else { self.previous().span }.between(self.span())
    }

    /// The text before the current token, and after the one before.
    pub(super) fn gap(&self) -> &'a str {
        self.text(self.gap_span())
    }

    /// The blanks before the current token, which starts its line.
    pub(super) fn line_indentation(&self) -> &'a str {
        self.gap().rsplit('\n').next().unwrap_or_default()
    }

    /// The current token, or [`Kind::End`] if it is on another line.
    pub(super) fn next(&self) -> Kind {
        if self.starts_line() { Kind::End } else { self.peek() }
    }

    pub(super) fn at_line_end(&self) -> bool {
        matches!(self.next(), Kind::End | Kind::Semicolon)
    }

    pub(super) fn continues_with(&self, keyword: Kind, indentation: &str) -> bool {
        self.meant_kind() == keyword && self.line_indentation() == indentation
    }

    /// Warns unless exactly `wanted` comes before the current token.
    pub(super) fn spacing(&mut self, wanted: &str) {
        // Any other character has an error of its own.
        if self.gap() != wanted && self.gap().bytes().all(|byte| matches!(byte, b' ' | b'\t')) {
            self.wrong_spacing(self.gap_span(), wanted);
        }
    }

    pub(super) fn wrong_spacing(&mut self, gap: Span, wanted: &str) {
        let advice = if wanted.is_empty() { phrase::no_space() } else { phrase::one_space() };
        self.report_slip(catalogue::spacing(gap).fix(advice, gap, wanted));
    }

    /// Consumes a `kind`, which should have `space` before it.
    pub(super) fn punctuation(&mut self, space: &str, kind: Kind) -> Parsed<()> {
        if self.next() != kind {
            return Err(self.unexpected(match kind {
                Kind::Colon => "`:`",
                Kind::OpenParen => "`(`",
                Kind::CloseParen => "`)`",
                _ => "`=`",
            }));
        }
        self.spacing(space);
        self.advance();
        Ok(())
    }

    pub(super) fn line_end(&mut self) -> Parsed<()> {
        if self.next() == Kind::Semicolon {
            let span = self.advance();
            self.report_slip(catalogue::semicolon(span).fix(phrase::remove_it(), span, ""));
        }
        if self.next() == Kind::End { Ok(()) } else { Err(self.unexpected(phrase::end_of_line())) }
    }

    /// Reports what follows something complete in place of `wanted`.
    fn unexpected(&mut self, wanted: impl Argument) -> Reported {
        if self.binary_operator().is_none() {
            return self.missing(wanted);
        }
        self.report(catalogue::infix_operator(self.span()).help(phrase::operator_first(self.current_text())))
    }

    pub(super) fn missing(&mut self, wanted: impl Argument) -> Reported {
        self.report(match self.next() {
            Kind::End => catalogue::unexpected_token(self.previous().span.after(), wanted, phrase::end_of_line()),
            _ => self.expected(wanted),
        })
    }

    /// Runs `parse` at each line of a block, until one is indented no further than `outer`.
    pub(super) fn lines(&mut self, outer: Option<&str>, indentation: &'a str, mut parse: impl FnMut(&mut Self)) {
        let mut last = indentation;
        while !self.at(Kind::End) && outer.is_none_or(|outer| !outer.starts_with(self.line_indentation())) {
            let (found, first) = (self.line_indentation(), self.span());
            if found != indentation && found != last && found.trim_matches([' ', '\t']).is_empty() {
                let blanks = Span::new(first.start as usize - found.len(), first.start as usize);
                let error = catalogue::indentation(if found.is_empty() { first } else { blanks });
                self.report_slip(error.fix(phrase::align_with_block(), blanks, indentation));
            }
            last = found;
            parse(self);
        }
    }

    pub(super) fn skip_line(&mut self) {
        while self.next() != Kind::End {
            self.advance();
        }
    }

    /// Parses what starts a line. After an error, it skips the rest of the line and the block under it.
    pub(super) fn recovering<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Option<T> {
        let (mark, indentation) = (self.mark(), self.line_indentation());
        let parsed = parse(self).ok();
        if parsed.is_none() {
            self.skip_line();
            while !self.at(Kind::End) && !indentation.starts_with(self.line_indentation()) {
                self.advance();
                self.skip_line();
            }
            self.remember_skipped(mark);
        }
        parsed
    }
}
