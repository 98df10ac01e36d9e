//! The tests in front of a loop's fast version: how many rounds are certain, and that their indices are in bounds.

use ir::{BinaryOp, Condition, Edge, Function, Incoming, LoopData, Op, Terminator, Value};

use super::induction::{Induction, Sum, Test};
use crate::Context;
use crate::edit::Emitter;

/// With fewer rounds than this the guards cost more than they save.
const FEWEST_ROUNDS: i32 = 8;

const SPAN_LIMIT: usize = 8;
/// Keeps sums of strides and offsets far from overflow.
const CONSTANT_LIMIT: i32 = 1 << 16;

/// Checks against one length whose indices move together, a constant apart.
pub struct Span {
    pub checks: Vec<Value>,
    length: Value,
    /// The lowest index in the first round.
    lowest: Sum,
    /// How far above that the highest is.
    spread: i32,
    stride: Sum,
}

/// The checks that every round makes. One that only some rounds make may well be out of bounds in the others.
pub fn spans(function: &Function, context: &Context, induction: &Induction, data: &LoopData, test: &Test) -> Vec<Span> {
    let mut spans: Vec<Span> = Vec::new();
    let every_round = data.blocks().filter(|&block| context.dominators(function).dominates(block, test.latch));
    for &check in every_round.flat_map(|block| &function[block].instructions) {
        let (Op::CheckBounds, &[index, length]) = (function.op(check), function.operands(check)) else { continue };
        let Some(index) =
            induction.of(index).filter(|index| induction.is_invariant(length) && is_moderate(&index.stride))
        else {
            continue;
        };
        let offset_in = |span: &Span| {
            let offset = index.first.clone().plus(-1, &span.lowest).as_constant()?;
            (span.length == length && span.stride == index.stride && (-64..64).contains(&offset)).then_some(offset)
        };
        match spans.iter().enumerate().find_map(|(number, span)| Some((number, offset_in(span)?))) {
            Some((number, offset)) => {
                let span = &mut spans[number];
                span.checks.push(check);
                span.spread = span.spread.max(offset) - offset.min(0);
                span.lowest.constant = span.lowest.constant.wrapping_add(offset.min(0));
            }
            None if spans.len() < SPAN_LIMIT => {
                let (lowest, stride) = (index.first.clone(), index.stride.clone());
                spans.push(Span { checks: vec![check], length, lowest, spread: 0, stride });
            }
            None => {}
        }
    }
    spans
}

/// Whether a loop that counts up from a constant is known to end before the guards could pay.
pub fn is_always_short(function: &Function, context: &Context, test: &Test) -> bool {
    let sized = if function.op(test.bound) == Op::Length { function.operands(test.bound)[0] } else { test.bound };
    let (first, stride) = (test.progression.first.as_constant(), test.progression.stride.as_constant());
    first.zip(stride).is_some_and(|(first, stride)| {
        stride > 0 && context.fact(function, sized).range.high - i64::from(first) < 3 * i64::from(FEWEST_ROUNDS) / 2
    })
}

/// A stride that is not a constant is tested to be positive.
fn is_moderate(stride: &Sum) -> bool {
    stride.as_constant().is_none_or(|stride| stride != 0 && (-CONSTANT_LIMIT..CONSTANT_LIMIT).contains(&stride))
}

/// A chain of tests, each of which otherwise takes the loop's original way in.
pub struct Guards<'a> {
    emitter: Emitter<'a>,
    original: Edge,
}

impl<'a> Guards<'a> {
    /// Starts at the end of the preheader.
    pub fn new(emitter: Emitter<'a>) -> Self {
        Self { original: emitter.function[emitter.block].terminator.edges()[0].clone(), emitter }
    }

    /// The emitter, in the block where all the tests have passed, and that block's way into the loop.
    pub fn finish(self) -> (Emitter<'a>, Incoming) {
        let from = self.emitter.block;
        self.emitter.function[from].terminator = Terminator::Jump(self.original);
        (self.emitter, Incoming { from, index: 0 })
    }

    fn require(&mut self, left: Value, condition: Condition, right: Value) {
        let holds = self.emitter.compare(condition, left, right);
        self.emitter.require(holds, self.original.clone());
    }

    fn require_constant(&mut self, left: Value, condition: Condition, right: i32) {
        let right = self.emitter.int(right);
        self.require(left, condition, right);
    }

    /// Divides a number by the size of a stride. It gives nothing positive for a negative number.
    fn divide(&mut self, number: Value, stride: &Sum) -> Value {
        match stride.as_constant().map(i32::abs) {
            Some(size) if size.count_ones() == 1 => match size.trailing_zeros() {
                0 => number,
                shift => self.emitter.with_constant(BinaryOp::Sar, number, shift as i32),
            },
            Some(size) => self.emitter.with_constant(BinaryOp::Div, number, size),
            None => {
                let size = stride.emit(&mut self.emitter);
                self.require_constant(size, Condition::Gt, 0);
                self.emitter.binary(BinaryOp::Div, number, size)
            }
        }
    }

    /// Whether the counter moves towards its bound.
    pub fn can_count(test: &Test) -> bool {
        let stride = &test.progression.stride;
        is_moderate(stride)
            && match test.condition {
                Condition::Lt | Condition::Le => !descends(stride),
                Condition::Gt | Condition::Ge => descends(stride),
                Condition::Ne => stride.as_constant().is_some(),
                _ => false,
            }
    }

    /// A positive multiple of `copies`, at most 2^31, such that the test passes after every one of these rounds but
    /// perhaps the last. That is so while the counter is between where it started and its bound.
    pub fn count_rounds(&mut self, test: &Test, copies: usize) -> Value {
        let stride = &test.progression.stride;
        let start = test.progression.first.clone().plus(-1, stride).emit(&mut self.emitter);
        let (low, high) = if descends(stride) { (test.bound, start) } else { (start, test.bound) };
        let size = stride.as_constant().map(i32::abs);
        let is_inclusive = size == Some(1) && matches!(test.condition, Condition::Le | Condition::Ge);
        let enough = match (self.emitter.function.as_integer(low), size) {
            (Some(low @ 0..CONSTANT_LIMIT), Some(size)) => Some(low + FEWEST_ROUNDS * size),
            _ => None,
        };
        if let Some(enough) = enough {
            self.require_constant(high, Condition::Ge, enough);
        }
        let distance = self.emitter.binary(BinaryOp::Sub, high, low);
        let distance = self.emitter.with_constant(BinaryOp::Add, distance, is_inclusive.into());
        let rounds = self.divide(distance, stride);
        if enough.is_none() {
            // The first test turns away a distance that overflowed, and the second one that is really negative.
            self.require_constant(rounds, Condition::Ge, FEWEST_ROUNDS);
            self.require(low, Condition::Lt, high);
        }
        self.emitter.with_constant(BinaryOp::And, rounds, -(copies as i32))
    }

    /// The index nearest the start is in bounds, and there is room from there for all the rounds.
    pub fn require_in_bounds(&mut self, span: &Span, rounds: Value) {
        let is_descending = descends(&span.stride);
        let nearest = span.lowest.clone().plus(is_descending.into(), &span.spread.into()).emit(&mut self.emitter);
        self.require(nearest, Condition::Below, span.length);
        let room = match is_descending {
            true => self.emitter.with_constant(BinaryOp::Add, nearest, 1),
            false => self.emitter.binary(BinaryOp::Sub, span.length, nearest),
        };
        if matches!(span.stride.as_constant(), Some(1 | -1)) {
            let needed = self.emitter.with_constant(BinaryOp::Add, rounds, span.spread);
            return self.require(needed, Condition::BelowEq, room);
        }
        let spare = self.emitter.with_constant(BinaryOp::Add, room, -1 - span.spread);
        let steps = self.divide(spare, &span.stride);
        let later_rounds = self.emitter.with_constant(BinaryOp::Add, rounds, -1);
        self.require(later_rounds, Condition::Le, steps);
    }
}

fn descends(stride: &Sum) -> bool {
    stride.as_constant().is_some_and(|stride| stride < 0)
}
