//! Braces that do not match: which one is missing or to spare, told from their count and the indentation.

use super::{Grammar, Parsed, Parser, Reported};
use crate::diagnostic::catalogue::{self, phrase};
use crate::lexing::{Token, TokenKind};
use crate::source::{Source, Span};

/// What the token spelt `text` does to the number of open braces.
pub fn brace_change(text: &str) -> isize {
    isize::from(text == "{") - isize::from(text == "}")
}

/// The balance of braces in the whole file, which tells a missing brace from a misplaced item.
pub struct Braces {
    /// Opening braces less closing ones, corrected for those already reported.
    excess: isize,
    mismatched: bool,
    /// A brace is inside text with a lexical error, such as an unterminated string, which explains any imbalance.
    hidden: bool,
    /// The first pair, since the last error, whose lines are indented differently.
    misaligned: Option<(Span, Span)>,
}

impl Braces {
    pub(super) fn count<K: TokenKind>(source: &Source, tokens: &[Token<K>]) -> Self {
        let (mut excess, mut hidden) = (0, false);
        for token in tokens {
            let text = source.slice(token.span);
            if token.kind == K::INVALID {
                hidden |= text.contains(['{', '}']);
            } else {
                excess += brace_change(text);
            }
        }
        Self { excess, mismatched: excess != 0, hidden, misaligned: None }
    }

    pub fn all_match(&self) -> bool {
        !self.mismatched
    }

    pub fn are_left_open(&self) -> bool {
        self.excess > 0
    }

    pub fn are_hidden(&self) -> bool {
        self.hidden
    }

    /// Whether the file has more `}` than `{`.
    pub fn have_a_spare(&self) -> bool {
        self.excess < 0
    }

    /// Accounts for a spare `}` that is about to be skipped.
    pub fn drop_spare(&mut self) {
        self.excess += 1;
    }
}

impl<'a, G: Grammar<'a>> Parser<'a, '_, G> {
    /// Consumes a `{`, or supplies it at the end of a line if the file is short of one.
    pub fn open_brace(&mut self) -> Parsed<Span> {
        if self.at_text("{") {
            return Ok(self.advance());
        }
        let (error, last) = (self.expected("`{`"), self.previous().span);
        if self.braces.have_a_spare() && self.starts_line() {
            self.braces.drop_spare();
            self.report(error.fix(phrase::add('{'), last.after(), " {"));
            return Ok(last);
        }
        Err(self.report(error))
    }

    /// Whether the lines from here on are indented as a block under the line before, and end in a `}` to spare.
    pub fn lacks_open_brace(&self) -> bool {
        const MAX_LOOKAHEAD: usize = 500;
        if !self.braces.have_a_spare() {
            return false;
        }
        let outer = self.indentation(self.previous().span).len();
        let width = |distance| self.indentation(self.token(distance).span).len();
        let end = (0..MAX_LOOKAHEAD).find(|&distance| width(distance) <= outer);
        end.is_some_and(|end| end > 0 && self.nth_text(end) == "}" && width(end) == outer)
    }

    pub fn close_brace(&mut self, open: Span) -> Span {
        if self.at_text("}") {
            let is_suspect = self.braces.are_left_open() && self.braces.misaligned.is_none();
            if is_suspect && self.indentation(open) != self.indentation(self.span()) {
                self.braces.misaligned = Some((open, self.span()));
            }
            return self.advance();
        }
        let place = self.previous().span.after();
        self.braces.excess -= 1;
        self.braces.mismatched = true;
        let error = match self.braces.misaligned.take() {
            Some((open, close)) => catalogue::unclosed(open, '{').related(close, phrase::closes_an_outer_block()),
            None => catalogue::unclosed(open, '{').related(place, phrase::expected_here('}')),
        };
        if !self.braces.hidden {
            self.report(error);
        }
        place
    }

    pub fn unmatched_brace(&mut self) -> Reported {
        self.braces.drop_spare();
        let span = self.advance();
        if !self.braces.hidden {
            self.report(catalogue::unmatched(span, '}').help(phrase::remove_or_open()));
        }
        Reported
    }

    pub fn at_block_end(&self) -> bool {
        self.at_text("}") || self.at(G::Kind::END) || self.braces.are_left_open() && G::at_item(self)
    }
}
