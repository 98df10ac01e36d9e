//! Expressions.
//!
//! ```text
//! expression = binary [ "?" expression ":" expression ]
//! binary     = unary { operator unary }        "^" does not associate
//! unary      = "!" binary                      which takes in every operator above "&&"
//!            | ( "-" | "(" primitive ")" ) unary
//!            | primary [ "[" expression "]" | "[" "[" expression "]" "]" ] [ "++" | "--" ]
//! primary    = literal | name | call | "(" expression ")"
//!            | "new" primitive "[" expression "]" | "new" "DynamicList" "<" primitive ">"
//! call       = name "(" [ expression { "," expression } ] ")"
//! ```

use ir::Condition;

use super::{Grammar, Parser};
use crate::lexing::unescape;
use crate::names::Identifier;
use crate::parsing::{Operators, Parsed};
use crate::syscompiler::ast::{Element, Expression, ExpressionKind, Operation};
use crate::syscompiler::catalogue::{self, phrase};
use crate::syscompiler::lexer::Kind;
use crate::syscompiler::types::Operator;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Power,
}

impl Kind {
    fn is_literal(self) -> bool {
        matches!(self, Self::True | Self::False | Self::Integer | Self::Real | Self::Text | Self::Character)
    }

    pub(super) fn starts_expression(self) -> bool {
        self.is_literal() || matches!(self, Self::Name | Self::OpenParen | Self::New | Self::Minus | Self::Not)
    }
}

impl<'a> Operators<'a> for Grammar {
    type Expression = ExpressionKind<'a>;
    type Operator = Operator;
    type Precedence = Precedence;

    fn operator(parser: &Parser<'a, '_>) -> Option<(Operator, Precedence)> {
        let compare = |condition| (Operator::Compare(condition), Precedence::Comparison);
        let operator = match parser.peek() {
            Kind::Or => (Operator::Or, Precedence::Or),
            Kind::And => (Operator::And, Precedence::And),
            Kind::Equal => compare(Condition::Eq),
            Kind::NotEqual => compare(Condition::Ne),
            Kind::Less => compare(Condition::Lt),
            Kind::LessEqual => compare(Condition::Le),
            Kind::Greater => compare(Condition::Gt),
            Kind::GreaterEqual => compare(Condition::Ge),
            Kind::Plus => (Operator::Add, Precedence::Sum),
            Kind::Minus => (Operator::Subtract, Precedence::Sum),
            Kind::Star => (Operator::Multiply, Precedence::Product),
            Kind::Slash => (Operator::Divide, Precedence::Product),
            Kind::Percent => (Operator::Remainder, Precedence::Product),
            Kind::Caret => (Operator::Power, Precedence::Power),
            _ => return None,
        };
        (!parser.at_foreign_operator()).then_some(operator)
    }

    fn operand(parser: &mut Parser<'a, '_>) -> Parsed<Expression<'a>> {
        parser.unary()
    }

    fn chain(parser: &mut Parser<'a, '_>, first: &'a Expression<'a>, rest: &'a [Operation<'a>]) -> ExpressionKind<'a> {
        match rest {
            [one, other, ..] if one.operator == Operator::Power => parser.chained_power(one, other),
            _ => ExpressionKind::Binary(first, rest),
        }
    }

    fn expression(parser: &mut Parser<'a, '_>) -> Parsed<Expression<'a>> {
        let start = parser.span();
        let (mut arms, mut last) = (parser.list(), parser.binary(None)?);
        while parser.eat(Kind::Question) {
            arms.push((last, parser.nested(Parser::expression)?));
            parser.expect(Kind::Colon, ":")?;
            last = parser.binary(None)?;
        }
        if arms.is_empty() {
            return Ok(last);
        }
        Ok(parser.finish(ExpressionKind::Choice(arms.into_bump_slice(), parser.arena.alloc(last)), start))
    }
}

impl<'a> Parser<'a, '_> {
    fn unary(&mut self) -> Parsed<Expression<'a>> {
        let start = self.span();
        let kind = match (self.peek(), self.nth(1).primitive()) {
            (Kind::Not, _) => ExpressionKind::Not(self.prefixed(|parser| parser.binary(Some(Precedence::And)))?),
            (Kind::Minus, _) => ExpressionKind::Negate(self.prefixed(Self::unary)?),
            (Kind::OpenParen, Some(target)) => {
                let operand = self.prefixed(|parser| {
                    parser.advance();
                    parser.close(start, ")")?;
                    parser.unary()
                });
                ExpressionKind::Cast(target, operand?)
            }
            _ => return self.postfix(),
        };
        Ok(self.finish(kind, start))
    }

    fn postfix(&mut self) -> Parsed<Expression<'a>> {
        let (start, kind) = (self.span(), self.primary()?);
        let mut operand = self.finish(kind, start);
        if self.at(Kind::OpenBracket) {
            let element = self.element(operand)?;
            operand = self.finish(ExpressionKind::Element(self.arena.alloc(element)), start);
        }
        let operator = match self.peek() {
            Kind::Increment => Operator::Add,
            Kind::Decrement => Operator::Subtract,
            Kind::Dot => return Err(self.member_access(&operand)),
            Kind::OpenBracket => return Err(self.report(catalogue::element_type(self.span()))),
            _ => return Ok(operand),
        };
        self.advance();
        self.require_target(&operand)?;
        Ok(self.finish(ExpressionKind::Update(operator, self.arena.alloc(operand)), start))
    }

    fn element(&mut self, container: Expression<'a>) -> Parsed<Element<'a>> {
        let (open, is_of_list) = (self.span(), self.nth(1) == Kind::OpenBracket);
        if is_of_list {
            self.advance();
        }
        let index = self.enclosed("]")?;
        if is_of_list {
            self.close(open, "]")?;
        }
        Ok(Element { container, index, is_of_list, brackets: self.span_from(open) })
    }

    fn primary(&mut self) -> Parsed<ExpressionKind<'a>> {
        match self.peek() {
            Kind::OpenParen => Ok(ExpressionKind::Parenthesized(self.enclosed(")")?)),
            Kind::New => self.construction(),
            Kind::Name => {
                let name = self.identifier();
                if self.at(Kind::OpenParen) { self.call(name) } else { Ok(ExpressionKind::Variable(name.name)) }
            }
            first if first.is_literal() => Ok(self.literal()),
            _ => Err(self.report(self.expected(phrase::an_expression()))),
        }
    }

    fn literal(&mut self) -> ExpressionKind<'a> {
        let (kind, text) = (self.peek(), self.current_text());
        self.advance();
        // The lexer has reported a literal that does not convert.
        let converted = match kind {
            Kind::Integer => text.parse().ok().map(ExpressionKind::Integer),
            Kind::Real => text.parse().ok().map(ExpressionKind::Real),
            Kind::Character => unescape::<Kind>(text).next().map(ExpressionKind::Character),
            Kind::Text => Some(ExpressionKind::String(self.string_value(text))),
            _ => Some(ExpressionKind::Boolean(kind == Kind::True)),
        };
        converted.filter(|_| !text.contains('\0')).unwrap_or(ExpressionKind::Error)
    }

    pub(super) fn call(&mut self, name: Identifier) -> Parsed<ExpressionKind<'a>> {
        Ok(ExpressionKind::Call(name, self.nested(|parser| parser.parenthesized_list(Self::expression))?))
    }

    fn construction(&mut self) -> Parsed<ExpressionKind<'a>> {
        self.advance();
        if self.at(Kind::DynamicList) {
            let element = self.list_type()?;
            self.list_with_arguments();
            return Ok(ExpressionKind::NewList(element));
        }
        let element = self.primitive()?;
        if !self.at(Kind::OpenBracket) {
            return Err(self.report(self.expected("`[`")));
        }
        Ok(ExpressionKind::NewVector(element, self.enclosed("]")?))
    }
}
