//! Expressions, which are all in prefix notation and so need neither precedence nor parentheses.

use ir::{BinaryOp, Condition};

use super::Parser;
use crate::jv::ast::{Call, Expression, ExpressionKind, Operation, Operator};
use crate::jv::catalogue::{self, phrase};
use crate::jv::lexer::Kind;
use crate::parsing::Parsed;

impl<'a> Parser<'a, '_> {
    pub(super) fn binary_operator(&self) -> Option<Operator> {
        Some(match self.next() {
            Kind::Plus => Operator::Arithmetic(BinaryOp::Add),
            Kind::Minus => Operator::Arithmetic(BinaryOp::Sub),
            Kind::Star => Operator::Arithmetic(BinaryOp::Mul),
            Kind::Slash => Operator::Arithmetic(BinaryOp::Div),
            Kind::Percent => Operator::Arithmetic(BinaryOp::Rem),
            Kind::Equal => Operator::Compare(Condition::Eq),
            Kind::NotEqual => Operator::Compare(Condition::Ne),
            Kind::Less => Operator::Compare(Condition::Lt),
            Kind::LessEqual => Operator::Compare(Condition::Le),
            Kind::Greater => Operator::Compare(Condition::Gt),
            Kind::GreaterEqual => Operator::Compare(Condition::Ge),
            Kind::And => Operator::And,
            Kind::Or => Operator::Or,
            _ => return None,
        })
    }

    /// Parses an expression, which should have `space` before it.
    ///
    /// `expression = literal | name | call | "!" expression | operator " " expression " " expression`
    pub(super) fn operand(&mut self, space: &str) -> Parsed<Expression<'a>> {
        let (start, text, first) = (self.span(), self.current_text(), self.next());
        if first == Kind::OpenParen {
            return Err(self.report(self.expected(phrase::an_expression()).help(phrase::no_parentheses())));
        }
        if !(Kind::Yes..Kind::Assign).contains(&first) {
            return Err(self.missing(phrase::an_expression()));
        }
        self.spacing(space);
        let kind = match first {
            _ if let Some(operator) = self.binary_operator() => self.nested(|parser| parser.operation(operator))?,
            Kind::Name if self.nth(1) == Kind::OpenParen => ExpressionKind::Call(self.nested(Self::call)?),
            Kind::Name => ExpressionKind::Name(self.identifier()),
            _ if self.eat(Kind::Not) => {
                ExpressionKind::Not(start, self.arena.alloc(self.nested(|parser| parser.operand(""))?))
            }
            // The lexer has reported a literal that does not convert.
            _ if self.eat(Kind::Integer) => ExpressionKind::Integer(text.parse().unwrap_or_default()),
            _ if self.eat(Kind::String) => ExpressionKind::String(self.string_value(text)),
            _ => {
                self.advance();
                ExpressionKind::Bool(first == Kind::Yes)
            }
        };
        Ok(self.finish(kind, start))
    }

    fn operation(&mut self, operator: Operator) -> Parsed<ExpressionKind<'a>> {
        let span = self.advance();
        let space = if self.text(span) == "-" && self.gap().is_empty() { None } else { Some(" ") };
        let first = self.operand(space.unwrap_or_default())?;
        if self.at_line_end() || matches!(self.peek(), Kind::CloseParen | Kind::Comma) {
            let error = catalogue::missing_operand(span.to(first.span), self.text(span));
            let is_minus = self.text(span) == "-";
            let error =
                if is_minus { error.fix(phrase::no_unary_minus(), span.between(first.span), " 0 ") } else { error };
            return Err(self.report(error));
        }
        if space.is_none() {
            // Only now is it known not to be a negative number.
            self.wrong_spacing(span.after(), " ");
        }
        let operation = Operation { operator, span, operand: self.operand(" ")? };
        Ok(ExpressionKind::Binary(self.arena.alloc(first), self.arena.alloc(operation)))
    }

    /// `call = name "(" { expression "," " " } [ expression ] ")"`
    pub(super) fn call(&mut self) -> Parsed<Call<'a>> {
        let (name, mut arguments, mut space) = (self.identifier(), self.list(), "");
        self.punctuation("", Kind::OpenParen)?;
        while self.next() != Kind::CloseParen {
            arguments.push(self.operand(space)?);
            space = "";
            if self.next() != Kind::Comma {
                break;
            }
            self.punctuation("", Kind::Comma)?;
            space = " ";
        }
        self.punctuation(space, Kind::CloseParen)?;
        Ok(Call { name, arguments: arguments.into_bump_slice() })
    }
}
