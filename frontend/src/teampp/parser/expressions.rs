//! Expressions. Every operator associates to the left.
//!
//! ```text
//! expression = factor { operator factor }
//! factor     = "-" factor | literal | path | "(" expression ")"
//! path       = step { "." step }
//! step       = name ( "(" [ expression { "," expression } ] ")" | { "[" expression "]" } )
//! ```

use ir::{BinaryOp, Condition};

use super::{Grammar, Parser};
use crate::parsing::{Operators, Parsed};
use crate::teampp::ast::{Expression, ExpressionKind, Operation, Operator, Step};
use crate::teampp::catalogue::phrase;
use crate::teampp::lexer::Kind;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Logic,
    Comparison,
    Sum,
    Product,
}

impl<'a> Operators<'a> for Grammar {
    type Expression = ExpressionKind<'a>;
    type Operator = Operator;
    type Precedence = Precedence;

    fn operator(parser: &Parser<'a, '_>) -> Option<(Operator, Precedence)> {
        let operator = match parser.peek() {
            Kind::And => (Operator::Logical(BinaryOp::And), Precedence::Logic),
            Kind::Or => (Operator::Logical(BinaryOp::Or), Precedence::Logic),
            Kind::Plus => (Operator::Arithmetic(BinaryOp::Add), Precedence::Sum),
            Kind::Minus => (Operator::Arithmetic(BinaryOp::Sub), Precedence::Sum),
            Kind::Star => (Operator::Arithmetic(BinaryOp::Mul), Precedence::Product),
            Kind::Slash => (Operator::Arithmetic(BinaryOp::Div), Precedence::Product),
            other => (Operator::Compare(other.condition()?), Precedence::Comparison),
        };
        (!parser.at_foreign_operator()).then_some(operator)
    }

    fn operand(parser: &mut Parser<'a, '_>) -> Parsed<Expression<'a>> {
        parser.factor()
    }

    fn chain(_: &mut Parser<'a, '_>, first: &'a Expression<'a>, rest: &'a [Operation<'a>]) -> ExpressionKind<'a> {
        ExpressionKind::Binary(first, rest)
    }
}

impl Kind {
    fn condition(self) -> Option<Condition> {
        Some(match self {
            Self::Equal => Condition::Eq,
            Self::NotEqual => Condition::Ne,
            Self::Less => Condition::Lt,
            Self::LessEqual => Condition::Le,
            Self::Greater => Condition::Gt,
            Self::GreaterEqual => Condition::Ge,
            _ => return None,
        })
    }
}

impl<'a> Parser<'a, '_> {
    fn factor(&mut self) -> Parsed<Expression<'a>> {
        let start = self.span();
        let kind = match self.peek() {
            Kind::Minus => ExpressionKind::Negate(self.prefixed(Self::factor)?),
            Kind::OpenParen => ExpressionKind::Parenthesized(self.enclosed(")")?),
            Kind::Name => self.path()?,
            Kind::Integer | Kind::Real | Kind::Text | Kind::True | Kind::False => self.literal(),
            _ => return Err(self.report(self.expected(phrase::an_expression()))),
        };
        Ok(self.finish(kind, start))
    }

    fn literal(&mut self) -> ExpressionKind<'a> {
        let (kind, text) = (self.peek(), self.current_text());
        self.advance();
        // The lexer has reported a literal that does not convert.
        match kind {
            Kind::Integer => text.parse().map_or(ExpressionKind::Error, ExpressionKind::Integer),
            Kind::Real => text.parse().map_or(ExpressionKind::Error, ExpressionKind::Real),
            Kind::Text => ExpressionKind::Text(self.string_value(text)),
            _ => ExpressionKind::Boolean(kind == Kind::True),
        }
    }

    fn path(&mut self) -> Parsed<ExpressionKind<'a>> {
        let mut steps = self.list();
        steps.push(self.step()?);
        while self.eat(Kind::Dot) {
            steps.push(self.step()?);
        }
        Ok(ExpressionKind::Path(steps.into_bump_slice()))
    }

    fn step(&mut self) -> Parsed<Step<'a>> {
        let name = self.expect_name()?;
        let is_call = self.at(Kind::OpenParen);
        let operands =
            if is_call { self.nested(|parser| parser.parenthesized_list(Self::expression))? } else { self.indices()? };
        Ok(Step { name, is_call, operands, id: self.node() })
    }

    fn indices(&mut self) -> Parsed<&'a [Expression<'a>]> {
        let mut indices = self.list();
        while self.at(Kind::OpenBracket) {
            self.nested(|parser| {
                let open = parser.advance();
                indices.push(parser.expression()?);
                while parser.comma_between_indices() {
                    indices.push(parser.expression()?);
                }
                parser.close(open, "]")
            })?;
        }
        Ok(indices.into_bump_slice())
    }
}
