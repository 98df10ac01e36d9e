//! The slips that people make in any language with C's conditions and assignments, each reported with its fix.

use super::{Grammar, Node, Operators, Parsed, Parser, Reported};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalogue::{self, phrase};
use crate::lexing::{Category, TokenKind};
use crate::source::Span;

impl<'a, G: Grammar<'a>> Parser<'a, '_, G> {
    /// The operator of another language that is here, as a word or as two tokens that touch, with the one to use
    /// instead.
    fn borrowed_operator(&self) -> Option<(Span, &'static str)> {
        let pair = self.touches(self.nth(1)).then(|| self.span().to(self.token(1).span));
        [Some(self.span()), pair].into_iter().flatten().find_map(|span| {
            let known = G::FOREIGN_OPERATORS.iter().find(|&&(foreign, _)| foreign == self.text(span));
            known.map(|&(_, meant)| (span, meant))
        })
    }

    /// Whether `+=` or its kin is here, or `++` or `--` as two tokens with no operand after them.
    pub fn at_update_operator(&self) -> bool {
        match (self.current_text(), self.nth_text(1)) {
            _ if !self.touches(self.nth(1)) => false,
            ("+", "+") | ("-", "-") => {
                let is_symbol = matches!(self.nth(2).category(), Category::Operator | Category::Punctuation);
                is_symbol && !matches!(self.nth_text(2), "(" | "+" | "-" | "!") && self.nth(2) != G::Kind::INVALID
            }
            (sign, next) => matches!(sign, "+" | "-" | "*" | "/" | "%") && next == "=",
        }
    }

    /// Whether the current token is only the first half of an operator that the language lacks.
    pub fn at_foreign_operator(&self) -> bool {
        self.at_update_operator() || self.borrowed_operator().is_some()
    }

    /// For [`Grammar::unexpected_after_operand`].
    pub fn slip_after_operand(&self, wanted: &str) -> Diagnostic {
        let span = self.span();
        if let Some((span, meant)) = self.borrowed_operator() {
            return catalogue::foreign_operator(span, self.text(span)).did_you_mean(span, Some(meant));
        }
        if self.at_update_operator() {
            let span = span.to(self.token(1).span);
            return catalogue::foreign_operator(span, self.text(span)).help(phrase::update_separately());
        }
        if self.at_text("=") {
            let error = catalogue::assignment_in_expression(span).help(phrase::assignment_is_a_statement());
            return error.fix(phrase::compare_with_two_signs(), span, "==");
        }
        let has_not = self.previous_text() == "not" && G::Kind::spelt("!").is_some();
        self.expected(format!("`{wanted}`")).did_you_mean(self.previous().span, has_not.then_some("!"))
    }

    /// Reports `error` about the expression at `span`, which has been parsed without its parentheses or the first of
    /// them.
    pub fn missing_parentheses(&mut self, span: Span, error: Diagnostic) {
        if self.at_text(")") {
            self.report_slip(error.fix(phrase::add('('), span.before(), "("));
            self.advance();
        } else {
            self.report(error.parenthesize(span));
        }
    }

    pub fn stray_else_keyword(&mut self) -> Reported {
        self.report(catalogue::stray_else(self.span()).help(phrase::brace_the_branch()))
    }

    /// Consumes `else`, even in `if (c) { .. }; else`.
    pub fn eat_else_keyword(&mut self) -> bool {
        if self.at_text(";") && Some(self.nth(1)) == G::ELSE {
            let semicolon = self.advance();
            let error = catalogue::stray_else(self.span()).related(semicolon, phrase::ends_the_if());
            self.report_slip(error.fix(phrase::remove_it(), semicolon, ""));
        }
        G::ELSE.is_some_and(|keyword| self.eat(keyword))
    }

    /// `elif (c)`. The word is left in place of the `if`.
    pub fn foreign_else_if(&mut self) -> bool {
        let (span, word) = (self.span(), self.current_text());
        let found = matches!(word, "elif" | "elsif" | "elseif") && self.nth_text(1) == "(";
        if found {
            self.report_slip(catalogue::foreign_statement(span, word).did_you_mean(span, Some("else if")));
        }
        found
    }
}

impl<'a, G: Operators<'a>> Parser<'a, '_, G> {
    /// Parses a keyword and the parenthesized condition after it. One with a syntax error becomes `placeholder`, if the
    /// statement that it guards can be found.
    pub fn keyword_and_condition(&mut self, placeholder: G::Expression) -> Parsed<Node<G::Expression>> {
        let (keyword, mark) = (self.advance(), self.mark());
        self.parenthesized_condition()
            .or_else(|reported| self.skip_condition(mark).then(|| self.finish(placeholder, keyword)).ok_or(reported))
    }

    fn parenthesized_condition(&mut self) -> Parsed<Node<G::Expression>> {
        if !self.at_text("(") {
            let condition = self.expression()?;
            self.missing_parentheses(condition.span, catalogue::bare_condition(condition.span));
            return Ok(condition);
        }
        let (open, condition) = (self.advance(), self.expression()?);
        self.close(open, ")")?;
        if G::operator(self).is_none() || matches!(self.current_text(), "+" | "-") {
            return Ok(condition);
        }
        // `if (a) && (b)`.
        self.advance();
        let whole = open.to(self.expression()?.span);
        Err(self.report(catalogue::bare_condition(whole).parenthesize(whole)))
    }

    /// Parses and reports the `++` or `+= step` after `target`, as [`Self::at_update_operator`] has found.
    pub fn spell_out_update(&mut self, target: Span) -> Parsed<()> {
        let (sign, has_value) = (self.current_text(), self.nth_text(1) == "=");
        let operator = self.advance().to(self.advance());
        let mut value = "1".to_owned();
        if has_value {
            let (mark, span) = (self.mark(), self.expression()?.span);
            let is_compound = self.tokens_since(mark).iter().any(|token| token.kind.category() == Category::Operator);
            value = if is_compound { format!("({})", self.text(span)) } else { self.text(span).to_owned() };
        }
        let replacement = format!(" = {} {sign} {value}", self.text(target));
        let error = catalogue::foreign_operator(operator, self.text(operator));
        self.report_slip(error.fix(phrase::spell_out_update(), self.span_from(target.after()), replacement));
        Ok(())
    }
}
