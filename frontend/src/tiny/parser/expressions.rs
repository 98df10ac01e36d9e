//! Expressions, with one method for each level of precedence, since several levels associate in ways of their own.

use ir::{BinaryOp, Condition};

use super::Parser;
use crate::parsing::Parsed;
use crate::tiny::ast::{Expression, ExpressionKind, Operation, Operator, Selector};
use crate::tiny::catalogue::{self, phrase};
use crate::tiny::lexer::Kind;

impl<'a> Parser<'a, '_> {
    /// Parses operands for as long as `operator`, which is given the chain so far, finds one between them.
    fn chain(
        &mut self,
        operand: fn(&mut Self) -> Parsed<Expression<'a>>,
        operator: fn(&mut Self, &Expression<'a>, &[Operation<'a>]) -> Option<Operator>,
    ) -> Parsed<Expression<'a>> {
        let (first, mut rest) = (operand(self)?, self.list());
        while let Some(operator) = operator(self, &first, &rest) {
            // A signed number that follows an operand has been reported, and is both operator and operand.
            let span = if self.at_signed_number() { self.span().prefix(1) } else { self.advance() };
            rest.push(Operation { operator, span, operand: operand(self)? });
        }
        if rest.is_empty() {
            return Ok(first);
        }
        let first = &*self.arena.alloc(first);
        Ok(self.finish(ExpressionKind::Chain(first, rest.into_bump_slice()), first.span))
    }

    /// `expression = relation { "=" relation }`
    pub(super) fn assignment(&mut self) -> Parsed<Expression<'a>> {
        self.chain(Self::relation, |parser, _, _| parser.at(Kind::Assign).then_some(Operator::Assign))
    }

    /// `relation = sum { ( "<" | ">" | "<=" | ">=" | "==" | "!=" ) sum }`
    fn relation(&mut self) -> Parsed<Expression<'a>> {
        self.chain(Self::sum, |parser, _, _| {
            Some(Operator::Compare(match parser.peek() {
                Kind::Less => Condition::Lt,
                Kind::LessEqual => Condition::Le,
                Kind::Greater => Condition::Gt,
                Kind::GreaterEqual => Condition::Ge,
                Kind::Equal => Condition::Eq,
                Kind::NotEqual => Condition::Ne,
                _ => return None,
            }))
        })
    }

    /// `sum = logic [ "-" logic ] { "+" logic }`
    fn sum(&mut self) -> Parsed<Expression<'a>> {
        self.chain(Self::logic, |parser, first, rest| {
            Some(Operator::Arithmetic(match parser.peek() {
                Kind::Plus => BinaryOp::Add,
                Kind::Minus => {
                    if let Some(previous) = rest.last() {
                        parser.needs_parentheses(previous, first.span.to(previous.operand.span));
                    }
                    BinaryOp::Sub
                }
                _ if parser.at_signed_number() => {
                    parser.sign_as_operator();
                    BinaryOp::Add
                }
                _ => return None,
            }))
        })
    }

    /// `logic = product { "and" product } [ "or" product ]`
    fn logic(&mut self) -> Parsed<Expression<'a>> {
        self.chain(Self::product, |parser, first, rest| {
            let operator = match parser.peek() {
                Kind::And => BinaryOp::And,
                Kind::Or => BinaryOp::Or,
                Kind::EndOfDeclarations if matches!(parser.nth(1), Kind::Name | Kind::OpenParen | Kind::Not) => {
                    let span = parser.span();
                    parser.report(catalogue::foreign_operator(span, "&&").fix(
                        phrase::replace_with("and"),
                        span,
                        "and",
                    ));
                    BinaryOp::And
                }
                _ => return None,
            };
            if let Some(previous) = rest.last().filter(|last| last.operator == Operator::Logical(BinaryOp::Or)) {
                parser.needs_parentheses(previous, first.span.to(previous.operand.span));
            }
            Some(Operator::Logical(operator))
        })
    }

    /// `product = unary { ( "*" | "/" | "%" ) unary }`
    fn product(&mut self) -> Parsed<Expression<'a>> {
        self.chain(Self::unary, |parser, _, _| {
            Some(Operator::Arithmetic(match parser.peek() {
                Kind::Star => BinaryOp::Mul,
                Kind::Slash => BinaryOp::Div,
                Kind::Percent => BinaryOp::Rem,
                _ => return None,
            }))
        })
    }

    /// `unary = ( "-" | "not" ) unary | postfix`
    fn unary(&mut self) -> Parsed<Expression<'a>> {
        let wrap = match self.peek() {
            Kind::Minus => ExpressionKind::Negate,
            Kind::Not => ExpressionKind::Not,
            _ => return self.postfix(),
        };
        let start = self.advance();
        let operand = self.nested(Self::unary)?;
        Ok(self.finish(wrap(self.arena.alloc(operand)), start))
    }

    /// `postfix = atom { "[" expression "]" | "." name | "^" }`
    fn postfix(&mut self) -> Parsed<Expression<'a>> {
        let (base, mut selectors) = (self.atom()?, self.list());
        loop {
            selectors.push(match self.peek() {
                Kind::OpenBracket => Selector::Index(self.span(), self.bracketed("]")?),
                Kind::Caret => Selector::Dereference(self.advance()),
                _ if self.eat(Kind::Dot) => Selector::Field(self.expect_name()?),
                _ if selectors.is_empty() => return Ok(base),
                _ => break,
            });
        }
        let base = &*self.arena.alloc(base);
        Ok(self.finish(ExpressionKind::Access(base, selectors.into_bump_slice()), base.span))
    }

    /// `atom = integer | real | string | "true" | "false" | "null" | name | "(" expression ")"`
    fn atom(&mut self) -> Parsed<Expression<'a>> {
        let (start, text) = (self.span(), self.current_text());
        let kind = match self.peek() {
            Kind::Name => ExpressionKind::Name(self.identifier()),
            Kind::OpenParen => ExpressionKind::Parenthesized(self.arena.alloc(self.bracketed(")")?)),
            _ if self.eat(Kind::Integer) => ExpressionKind::Integer(text.parse().ok()),
            _ if self.eat(Kind::Decimal) => ExpressionKind::Real(text.parse().expect("Rust's reals include Tiny's")),
            _ if self.eat(Kind::Text) => ExpressionKind::String(self.string_value(text)),
            _ if self.eat(Kind::True) => ExpressionKind::Bool(true),
            _ if self.eat(Kind::False) => ExpressionKind::Bool(false),
            _ if self.eat(Kind::Null) => ExpressionKind::Null,
            _ => return Err(self.report(self.expected(phrase::an_expression()))),
        };
        Ok(self.finish(kind, start))
    }

    fn bracketed(&mut self, closer: &str) -> Parsed<Expression<'a>> {
        self.nested(|parser| {
            let (open, inner) = (parser.advance(), parser.assignment()?);
            parser.close(open, closer).map(|()| inner)
        })
    }
}
