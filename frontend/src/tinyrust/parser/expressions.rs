//! Expressions, by precedence climbing.
//!
//! ```text
//! expression = unary { operator unary }        "<", "<=", ">" and ">=" do not associate
//! unary      = ( "+" | "-" | "!" ) unary | literal | primary { "." ( call | variable ) }
//! primary    = "(" expression ")" | "self" | variable | [ ClassName "." ] call
//!            | "new" ClassName arguments | "new" primitive "[" expression "]"
//! variable   = name [ "[" expression "]" ]
//! call       = name arguments
//! arguments  = "(" [ expression { "," expression } ] ")"
//! ```

use super::{Grammar, Parser};
use crate::lexing::unescape;
use crate::names::Identifier;
use crate::parsing::{Operators, Parsed};
use crate::tinyrust::ast::{
    BinaryOperator, Call, Expression, ExpressionKind, Link, LinkKind, Operation, Precedence, UnaryOperator,
};
use crate::tinyrust::catalogue::{self, phrase};
use crate::tinyrust::lexer::Kind;
use crate::tinyrust::numerals;

impl Kind {
    pub(super) fn binary_operator(self) -> Option<BinaryOperator> {
        Some(match self {
            Self::Or => BinaryOperator::Or,
            Self::And => BinaryOperator::And,
            Self::Equal => BinaryOperator::Equal,
            Self::NotEqual => BinaryOperator::NotEqual,
            Self::Less => BinaryOperator::Less,
            Self::LessEqual => BinaryOperator::LessEqual,
            Self::Greater => BinaryOperator::Greater,
            Self::GreaterEqual => BinaryOperator::GreaterEqual,
            Self::Plus => BinaryOperator::Add,
            Self::Minus => BinaryOperator::Subtract,
            Self::Star => BinaryOperator::Multiply,
            Self::Slash => BinaryOperator::Divide,
            Self::Percent => BinaryOperator::Remainder,
            _ => return None,
        })
    }

    fn unary_operator(self) -> Option<UnaryOperator> {
        match self {
            Self::Plus => Some(UnaryOperator::Plus),
            Self::Minus => Some(UnaryOperator::Negate),
            Self::Not => Some(UnaryOperator::Not),
            _ => None,
        }
    }

    fn is_literal(self) -> bool {
        matches!(
            self,
            Self::Nil | Self::True | Self::False | Self::Integer | Self::Numeral | Self::String | Self::Character
        )
    }

    pub(super) fn starts_expression(self) -> bool {
        matches!(self, Self::Name | Self::OpenParen | Self::SelfValue | Self::ClassName | Self::New | Self::Create)
            || self.is_literal()
            || self.unary_operator().is_some()
    }
}

impl<'a> Operators<'a> for Grammar<'a> {
    type Expression = ExpressionKind<'a>;
    type Operator = BinaryOperator;
    type Precedence = Precedence;

    /// The first half of something like `+=`, `++;` or `<>` is no operator.
    fn operator(parser: &Parser<'a, '_>) -> Option<(BinaryOperator, Precedence)> {
        let operator = parser.peek().binary_operator()?;
        (!parser.at_foreign_operator()).then(|| (operator, operator.precedence()))
    }

    fn operand(parser: &mut Parser<'a, '_>) -> Parsed<Expression<'a>> {
        parser.unary()
    }

    fn chain(parser: &mut Parser<'a, '_>, first: &'a Expression<'a>, rest: &'a [Operation<'a>]) -> ExpressionKind<'a> {
        match rest {
            [one, other, ..] if one.operator.precedence() == Precedence::Ordering => {
                parser.chained_comparison(one, other)
            }
            _ => ExpressionKind::Binary(first, rest),
        }
    }
}

impl<'a> Parser<'a, '_> {
    fn unary(&mut self) -> Parsed<Expression<'a>> {
        let start = self.span();
        let Some(operator) = self.peek().unary_operator() else { return self.operand() };
        let operand = self.prefixed(Self::unary)?;
        Ok(self.finish(ExpressionKind::Unary(operator, operand), start))
    }

    fn operand(&mut self) -> Parsed<Expression<'a>> {
        let first = self.token(0);
        let kind = if first.kind.is_literal() { self.literal()? } else { self.primary()? };
        let head = self.finish(kind, first.span);
        let mut links = self.list();
        let mut after_name = matches!(head.kind, ExpressionKind::Variable(_));
        loop {
            let link = match self.peek() {
                Kind::Dot => self.member_link()?,
                Kind::OpenBracket if after_name => self.index_link()?,
                Kind::OpenBracket => return Err(self.index_without_name()),
                _ => break,
            };
            after_name = matches!(link.kind, LinkKind::Attribute(_));
            links.push(link);
        }
        if links.is_empty() {
            return Ok(head);
        }
        Ok(self.finish(ExpressionKind::Chain(self.arena.alloc(head), links.into_bump_slice()), first.span))
    }

    fn literal(&mut self) -> Parsed<ExpressionKind<'a>> {
        let (kind, text) = (self.peek(), self.current_text());
        self.advance();
        if self.at(Kind::Dot) {
            self.dot_after_literal()?;
        }
        // The lexer has reported a literal that does not convert.
        Ok(match kind {
            Kind::Integer => ExpressionKind::Integer(text.parse().unwrap_or_default()),
            Kind::Numeral => numerals::scan(text).expect("the lexer has scanned it").0,
            Kind::Character => ExpressionKind::Character(unescape::<Kind>(text).next().unwrap_or_default()),
            Kind::String => ExpressionKind::String(self.string_value(text)),
            Kind::Nil => ExpressionKind::Nil,
            _ => ExpressionKind::Bool(kind == Kind::True),
        })
    }

    fn primary(&mut self) -> Parsed<ExpressionKind<'a>> {
        match self.peek() {
            Kind::OpenParen => Ok(ExpressionKind::Parenthesized(self.enclosed(")")?)),
            Kind::SelfValue => {
                self.advance();
                Ok(ExpressionKind::SelfValue)
            }
            Kind::New => self.construction(),
            Kind::Name => self.variable_or_call(),
            Kind::ClassName if self.is_miscapitalized() => self.variable_or_call(),
            Kind::ClassName if self.nth(1) == Kind::Dot => {
                let class = self.identifier();
                self.advance();
                let name = self.name()?;
                Ok(ExpressionKind::Call(Some(class), self.call(name)?))
            }
            _ => Err(self.missing_expression()),
        }
    }

    fn variable_or_call(&mut self) -> Parsed<ExpressionKind<'a>> {
        let name = self.identifier();
        Ok(if self.at_arguments() {
            ExpressionKind::Call(None, self.call(name)?)
        } else {
            ExpressionKind::Variable(name.name)
        })
    }

    fn construction(&mut self) -> Parsed<ExpressionKind<'a>> {
        self.advance();
        if let Some(element) = self.peek().primitive() {
            self.advance();
            if !self.at(Kind::OpenBracket) {
                return Err(self.report(self.expected("`[`").help(phrase::new_array_form())));
            }
            return Ok(ExpressionKind::NewArray(element, self.enclosed("]")?));
        }
        if self.at(Kind::Array) || self.nth(1) == Kind::OpenBracket {
            return Err(self.report(catalogue::array_element_type(self.span()).help(phrase::new_array_form())));
        }
        let class = self.class_name()?;
        Ok(ExpressionKind::New(self.call(class)?))
    }

    fn member_link(&mut self) -> Parsed<Link<'a>> {
        self.advance();
        let name = self.name()?;
        let kind = if self.at_arguments() { LinkKind::Call(self.call(name)?) } else { LinkKind::Attribute(name.name) };
        Ok(Link { kind, span: self.span_from(name.span), id: self.node() })
    }

    fn index_link(&mut self) -> Parsed<Link<'a>> {
        let start = self.span();
        let index = self.enclosed("]")?;
        Ok(Link { kind: LinkKind::Index(index), span: self.span_from(start), id: self.node() })
    }

    fn at_arguments(&self) -> bool {
        self.at(Kind::OpenParen) && !self.at_call_statement()
    }

    fn call(&mut self, name: Identifier) -> Parsed<&'a Call<'a>> {
        if !self.at(Kind::OpenParen) {
            return Err(self.missing_arguments());
        }
        let arguments = self.nested(|parser| parser.parenthesized_list(Self::expression))?;
        Ok(self.arena.alloc(Call { name, arguments }))
    }
}
