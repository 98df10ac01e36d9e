//! What Tiny does differently from the languages that its users know, and getting back on track after an error.

use super::{Grammar, Parser, Section};
use crate::diagnostic::Diagnostic;
use crate::parsing::{Grammar as _, Parsed};
use crate::source::Span;
use crate::spelling::nearest;
use crate::tiny::Dialect;
use crate::tiny::ast::{Operation, Statement, StatementKind, Verb};
use crate::tiny::catalogue::{self, phrase};
use crate::tiny::lexer::{KEYWORDS, Kind};

impl<'a> Parser<'a, '_> {
    pub(super) fn enter_declarations(&mut self, section: &mut Section) {
        match section {
            Section::Statements => {
                _ = self.report(catalogue::late_declaration(self.span()).help(phrase::declare_first()))
            }
            _ => *section = Section::Declarations,
        }
    }

    pub(super) fn enter_statements(&mut self, section: &mut Section) {
        if self.at_statement() {
            if *section == Section::Declarations {
                self.missing_end_of_declarations();
            }
            *section = Section::Statements;
        }
    }

    pub(super) fn missing_end_of_declarations(&mut self) {
        let last = self.previous();
        let error = if last.kind == Kind::Semicolon {
            catalogue::missing_end_of_declarations(last.span).fix(phrase::replace_with("&&"), last.span, " &&")
        } else {
            catalogue::missing_end_of_declarations(last.span.after()).fix(phrase::add("&&"), last.span.after(), " &&")
        };
        self.report(error);
    }

    /// Whether the file is short of a `}`, and what is here can only come after the current block.
    pub(super) fn lacks_close_brace(&self, section: Section) -> bool {
        let belongs_further_out = match self.peek() {
            Kind::Proc | Kind::Type | Kind::EndOfDeclarations => section == Section::Statements,
            other => other == Kind::Else,
        };
        belongs_further_out && self.braces.are_left_open()
    }

    pub(super) fn trailing_semicolon(&mut self) {
        let span = self.previous().span;
        let error = catalogue::trailing_semicolon(span, self.current_text()).label(phrase::semicolon_separates());
        self.report(error.fix(phrase::remove_it(), span, ""));
    }

    /// Reports what follows an item in place of a separator. Succeeds if it is the next item.
    pub(super) fn missing_separator(&mut self) -> Parsed<()> {
        if self.at_statement() || self.at_declaration() && self.starts_line() {
            let place = self.previous().span.after();
            self.report(catalogue::missing_semicolon(place).fix(phrase::add(';'), place, ";"));
            return Ok(());
        }
        let declares = self.previous().kind == Kind::Name;
        let error = match self.peek() {
            // An expression would have taken any of these.
            Kind::Assign => catalogue::initializer(self.span()).help(phrase::assign_later()),
            Kind::OpenBracket => self.expected("`;`").help(phrase::size_after_type()),
            Kind::Comma if declares => self.expected("`;`").help(phrase::one_name_each()),
            _ => Grammar::unexpected_after_operand(self, ";"),
        };
        Err(self.report(error))
    }

    /// Whether what looks like a declaration is a statement, with its keyword misspelt or from another language.
    pub(super) fn at_misspelt_statement(&mut self, section: Section) -> bool {
        if !self.at(Kind::Name) || self.misspelt_keyword().is_none() && !self.at_foreign_statement() {
            return false;
        }
        if section != Section::Start {
            return section == Section::Statements;
        }
        // The word may well be a type, so only what comes after it can tell.
        let offender = match (self.nth(1), self.nth(2)) {
            (Kind::OpenBracket, _) => return false,
            (
                Kind::Name,
                Kind::Semicolon | Kind::EndOfDeclarations | Kind::Comma | Kind::Assign | Kind::OpenBracket,
            ) => return false,
            (Kind::Name, _) if !self.same_line(2) => return false,
            (Kind::Name, _) => 2,
            _ => 1,
        };
        self.first_error.get_or_insert(self.mark() + offender);
        true
    }

    fn at_foreign_statement(&self) -> bool {
        matches!(self.current_text(), "for" | "do" | "switch" | "break" | "continue" | "return")
            && self.nth(1) != Kind::Assign
    }

    fn misspelt_keyword(&self) -> Option<&'static str> {
        let keywords = KEYWORDS.iter().filter(|(_, kind)| Grammar::STATEMENT_KEYWORDS.contains(kind));
        nearest(self.current_text(), keywords.map(|&(word, _)| word))
    }

    pub(super) fn not_a_statement(&self) -> Diagnostic {
        let (span, error) = (self.span(), self.expected(phrase::a_statement()));
        match self.peek() {
            Kind::Else => catalogue::stray_else(span),
            Kind::EndOfDeclarations => error.help(phrase::only_after_declarations()),
            Kind::Name | Kind::OpenBrace if self.grammar.dialect == Dialect::Zero => {
                error.help(phrase::compile_as_tiny())
            }
            Kind::Name if self.at_foreign_statement() => catalogue::foreign_statement(span, self.current_text()),
            Kind::Name => error.did_you_mean(span, self.misspelt_keyword()),
            _ => error,
        }
    }

    /// Parses an assignment that lacks its `@` or a call that lacks its `call`, if one starts here.
    pub(super) fn bare_statement(&mut self, section: Section) -> Option<Parsed<Statement<'a>>> {
        const MAX_LOOKAHEAD: usize = 200;
        let is_call = self.nth(1) == Kind::OpenParen && self.grammar.dialect == Dialect::Full;
        let ends = |kind| matches!(kind, Kind::Semicolon | Kind::EndOfDeclarations | Kind::CloseBrace);
        let mut ahead = (1..MAX_LOOKAHEAD).map(|distance| self.nth(distance)).take_while(|&kind| !ends(kind));
        if !self.at(Kind::Name) || section == Section::Statements && self.at_foreign_statement() {
            return None;
        }
        // How many tokens could still be the type of a declaration.
        let size = [Kind::OpenBracket, Kind::Integer, Kind::CloseBracket];
        let length =
            1 + size.iter().cycle().zip(1..).take_while(|&(&kind, distance)| self.nth(distance) == kind).count();
        let is_declaration = self.nth(length) == Kind::Name && (length - 1).is_multiple_of(size.len());
        if is_declaration || !is_call && !ahead.any(|kind| kind == Kind::Assign) {
            return None;
        }
        if section != Section::Statements && self.grammar.dialect == Dialect::Full {
            let offender = self.mark() + length;
            self.first_error.get_or_insert(offender);
        }
        let (start, word) = (self.span(), if is_call { "call" } else { "@" });
        self.report(catalogue::missing_verb(start, word).fix(phrase::add(word), start.before(), format!("{word} ")));
        let kind =
            if is_call { self.call() } else { self.assignment().map(|it| StatementKind::Simple(Verb::Evaluate, it)) };
        Some(kind.map(|kind| self.finish(kind, start)))
    }

    pub(super) fn at_signed_number(&self) -> bool {
        matches!(self.peek(), Kind::Integer | Kind::Decimal) && self.current_text().starts_with(['+', '-'])
    }

    /// Reports the likes of `x-1`.
    pub(super) fn sign_as_operator(&mut self) {
        let (span, (sign, digits)) = (self.span(), self.current_text().split_at(1));
        let space = if self.previous().span.end == span.start { " " } else { "" };
        let error = catalogue::sign_as_operator(span, self.current_text()).label(phrase::sign_is_in_the_number());
        self.report(error.fix(phrase::space_the_operator(), span, format!("{space}{sign} {digits}")));
    }

    /// Reports an operator that cannot follow `previous`, which ends the operand at `left`.
    pub(super) fn needs_parentheses(&mut self, previous: &Operation, left: Span) {
        let error = catalogue::needs_parentheses(self.span(), self.current_text(), self.text(previous.span));
        self.report(error.parenthesize(left));
    }

    /// The error for the likes of `007` and `1.50`, at the second token that they are scanned as.
    pub(super) fn surplus_zeros(&self) -> Option<Diagnostic> {
        let is_number = |kind| matches!(kind, Kind::Integer | Kind::Decimal);
        let (last, span) = (self.previous(), self.span());
        (is_number(last.kind) && is_number(self.peek()) && last.span.end == span.start)
            .then(|| catalogue::surplus_zeros(last.span.to(span)).help(phrase::real_rule()))
    }

    /// Skips the rest of the item that started at `mark`, and its separator.
    pub(super) fn skip_item(&mut self, mark: usize, section: &mut Section) {
        let mut depth = self.open_parentheses(mark);
        while !self.at_block_end() {
            let kind = self.peek();
            if Grammar::STATEMENT_KEYWORDS.contains(&kind) && self.starts_line() && self.mark() > mark {
                *section = Section::Statements;
                break;
            }
            self.skip_token_or_block();
            match kind {
                Kind::OpenParen => depth += 1,
                Kind::CloseParen => depth -= 1,
                Kind::EndOfDeclarations if *section != Section::Statements => {
                    *section = Section::Statements;
                    break;
                }
                Kind::Semicolon if depth <= 0 || self.starts_line() => break,
                _ => {}
            }
        }
        if self.at_block_end() {
            *section = Section::Statements;
        }
        self.remember_skipped(mark);
    }
}
