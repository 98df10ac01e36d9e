//! Binary operators, by precedence climbing. A run of operators of one precedence is one flat node.

use super::{Grammar, Node, Parsed, Parser};
use crate::source::Span;

/// An operator with the operand on its right.
pub struct Operation<O, K> {
    pub operator: O,
    /// Of the operator.
    pub span: Span,
    pub operand: Node<K>,
}

pub trait Operators<'a>: Grammar<'a> {
    /// The kinds of expression.
    type Expression: 'a;
    type Operator: 'a;
    /// Ordered from the loosest to the tightest.
    type Precedence: Copy + Ord;

    /// The binary operator that the parser is at.
    fn operator(parser: &Parser<'a, '_, Self>) -> Option<(Self::Operator, Self::Precedence)>;

    /// Parses what stands between binary operators.
    fn operand(parser: &mut Parser<'a, '_, Self>) -> Parsed<Node<Self::Expression>>;

    /// Makes the node for one or more operations of one precedence. This is where a run of operators that do not
    /// associate is reported.
    fn chain(
        parser: &mut Parser<'a, '_, Self>,
        first: &'a Node<Self::Expression>,
        rest: &'a [Operation<Self::Operator, Self::Expression>],
    ) -> Self::Expression;

    /// Parses a whole expression. A language overrides this if it has something looser than its binary operators.
    fn expression(parser: &mut Parser<'a, '_, Self>) -> Parsed<Node<Self::Expression>> {
        parser.binary(None)
    }
}

impl<'a, G: Operators<'a>> Parser<'a, '_, G> {
    pub fn expression(&mut self) -> Parsed<Node<G::Expression>> {
        G::expression(self)
    }

    pub fn boxed_expression(&mut self) -> Parsed<&'a Node<G::Expression>> {
        let expression = self.expression()?;
        Ok(self.arena.alloc(expression))
    }

    /// Parses an expression whose operators all bind more tightly than `floor`.
    pub fn binary(&mut self, floor: Option<G::Precedence>) -> Parsed<Node<G::Expression>> {
        let mut left = G::operand(self)?;
        while let Some((_, precedence)) = G::operator(self).filter(|&(_, next)| Some(next) > floor) {
            let mut operations = self.list();
            while let Some((operator, _)) = G::operator(self).filter(|&(_, next)| next == precedence) {
                let span = self.advance();
                operations.push(Operation { operator, span, operand: self.binary(Some(precedence))? });
            }
            let first = &*self.arena.alloc(left);
            let kind = G::chain(self, first, operations.into_bump_slice());
            left = self.finish(kind, first.span);
        }
        Ok(left)
    }

    /// Consumes a prefix operator, and parses its operand one level deeper.
    pub fn prefixed(
        &mut self,
        operand: impl FnOnce(&mut Self) -> Parsed<Node<G::Expression>>,
    ) -> Parsed<&'a Node<G::Expression>> {
        let operand = self.nested(|parser| {
            parser.advance();
            operand(parser)
        })?;
        Ok(self.arena.alloc(operand))
    }

    /// Parses an expression between the current token, which is an opening bracket, and `closer`.
    pub fn enclosed(&mut self, closer: &str) -> Parsed<&'a Node<G::Expression>> {
        self.nested(|parser| {
            let open = parser.advance();
            let inner = parser.boxed_expression()?;
            parser.close(open, closer)?;
            Ok(inner)
        })
    }
}
