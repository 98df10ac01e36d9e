//! Conditions, conditionals and loops as blocks and branches. Logical operators in a condition become jumps, and never
//! values.

use ir::{Block, Builder, Edge, Value};

use super::position;
use crate::parsing::{Node, Operation};
use crate::source::{Source, Span};

/// A boolean expression, as far as control flow sees into it.
pub enum Logic<'a, O, K> {
    Constant(bool),
    /// Parentheses.
    Same(&'a Node<K>),
    Not(&'a Node<K>),
    /// A chain that stops at its first false operand.
    And(&'a Node<K>, &'a [Operation<O, K>]),
    /// A chain that stops at its first true operand.
    Or(&'a Node<K>, &'a [Operation<O, K>]),
    Other,
}

/// Implemented by what writes the body of a function.
pub trait Lower<'a>: Sized {
    /// The kinds of expression.
    type Expression: 'a;
    type Operator: 'a;

    fn source(&self) -> &'a Source;
    fn builder(&mut self) -> &mut Builder<'a>;
    fn value(&mut self, expression: &Node<Self::Expression>) -> Value;
    fn logic(expression: &Self::Expression) -> Logic<'a, Self::Operator, Self::Expression>;

    /// Attributes what is emitted next to the source at `span`.
    fn at(&mut self, span: Span) {
        self.builder().position = position(self.source(), span);
    }

    fn block(&mut self) -> Block {
        self.builder().function.add_block()
    }

    /// Ends the current block with a jump to `block`, and goes on there.
    fn enter(&mut self, block: Block) {
        self.builder().jump(block);
        self.builder().switch_to(block);
    }

    /// Branches on `condition`.
    fn condition(&mut self, condition: &Node<Self::Expression>, if_true: &Edge, if_false: &Edge) {
        let last = match Self::logic(&condition.kind) {
            Logic::Constant(truth) => {
                self.at(condition.span);
                return self.builder().jump(if truth { if_true } else { if_false }.clone());
            }
            Logic::Other => {
                let value = self.value(condition);
                self.at(condition.span);
                return self.builder().branch(value, if_true.clone(), if_false.clone());
            }
            Logic::Not(operand) => return self.condition(operand, if_false, if_true),
            Logic::Same(inner) => inner,
            Logic::And(first, rest) => short_circuit(self, first, rest, false, if_false),
            Logic::Or(first, rest) => short_circuit(self, first, rest, true, if_true),
        };
        self.condition(last, if_true, if_false);
    }

    /// Goes to `skipped` if `condition` fails, and else on in a new block.
    fn guard(&mut self, condition: &Node<Self::Expression>, skipped: Block) {
        let body = self.block();
        self.condition(condition, &body.into(), &skipped.into());
        self.builder().switch_to(body);
    }

    /// The value of an expression that is a [`Logic::And`] or a [`Logic::Or`].
    fn logical(&mut self, expression: &Node<Self::Expression>) -> Value {
        let (first, rest, decisive) = match Self::logic(&expression.kind) {
            Logic::And(first, rest) => (first, rest, false),
            Logic::Or(first, rest) => (first, rest, true),
            _ => unreachable!("the expression is a chain of logical operators"),
        };
        let join = self.block();
        let result = self.builder().function.add_parameter(join, ir::Type::Bool);
        let decided = Edge::new(join, &[self.builder().function.bool(decisive)]);
        let last = short_circuit(self, first, rest, decisive, &decided);
        let last = self.value(last);
        self.builder().jump(Edge::new(join, &[last]));
        self.builder().switch_to(join);
        result
    }

    /// Runs, through `lower`, the body of the first arm whose condition holds, or else `otherwise`.
    fn conditional<'e, B>(
        &mut self,
        arms: impl ExactSizeIterator<Item = (&'e Node<Self::Expression>, B)>,
        otherwise: Option<B>,
        mut lower: impl FnMut(&mut Self, B),
    ) where
        'a: 'e,
    {
        let (join, count) = (self.block(), arms.len());
        for (index, (condition, body)) in arms.enumerate() {
            let next = if otherwise.is_none() && index + 1 == count { join } else { self.block() };
            self.guard(condition, next);
            lower(self, body);
            self.builder().jump(join);
            self.builder().switch_to(next);
        }
        if let Some(otherwise) = otherwise {
            lower(self, otherwise);
            self.enter(join);
        }
    }

    /// Runs `body` while `condition` holds.
    fn repetition(&mut self, condition: &Node<Self::Expression>, body: impl FnOnce(&mut Self)) {
        let (header, exit) = (self.block(), self.block());
        self.at(condition.span);
        self.enter(header);
        self.guard(condition, exit);
        body(self);
        self.builder().jump(header);
        self.builder().switch_to(exit);
    }
}

/// Tests all but the last operand of a chain, leaving by `decided` when one is `decisive`. Gives the last operand,
/// whose value is the result otherwise.
fn short_circuit<'a, L: Lower<'a>>(
    lowering: &mut L,
    first: &'a Node<L::Expression>,
    rest: &'a [Operation<L::Operator, L::Expression>],
    decisive: bool,
    decided: &Edge,
) -> &'a Node<L::Expression> {
    rest.iter().fold(first, |operand, operation| {
        let next = lowering.block();
        if decisive {
            lowering.condition(operand, decided, &next.into());
        } else {
            lowering.condition(operand, &next.into(), decided);
        }
        lowering.builder().switch_to(next);
        &operation.operand
    })
}
