//! Passes that compute in 32 bits what a program writes in 64, with the ranges that `prove` finds.
//!
//! [`version`] makes ranges where there were none, [`whole_numbers`] takes doubles down to `i64`, and [`narrow`] takes
//! `i64` down to `i32`.

pub mod narrow;
pub mod version;
pub mod whole_numbers;

use ir::{BinaryOp, Condition, Edge, Function, Op, SecondaryMap, Type, Value};

use crate::analysis::Range;
use crate::edit::Emitter;
use crate::scalar::prove::{Knowledge, Sight};

/// The range of each value where it is defined, and of its first two operands there.
struct Ranges(SecondaryMap<Value, [Range; 3]>);

impl Ranges {
    fn new() -> Self {
        Self(SecondaryMap::with_default([Range::FULL; 3]))
    }

    fn observe(&mut self, function: &Function, sight: Sight, knowledge: &Knowledge) {
        let values = match &sight {
            Sight::Start(block) => &function[*block].parameters[..],
            Sight::After(instruction) => std::slice::from_ref(instruction),
            Sight::End(_) => &[],
        };
        for value in values {
            let seen = std::iter::once(value).chain(function.operands(*value));
            self.0[*value].iter_mut().zip(seen).for_each(|(range, &seen)| *range = knowledge.range(seen));
        }
    }

    fn of(&self, value: Value) -> Range {
        self.0[value][0]
    }

    fn of_operands(&self, instruction: Value) -> [Range; 2] {
        [self.0[instruction][1], self.0[instruction][2]]
    }
}

fn fits(range: Range) -> bool {
    range.is_within(Range::I32)
}

/// Goes on only if an `i64` is in [`Range::unsigned`]. On pairs of words this form costs less than an order does.
fn require_bits(emitter: &mut Emitter, value: Value, bits: u32, otherwise: Edge) {
    let mask = emitter.function.long(Range::unsigned(bits).high);
    let masked = emitter.emit(Op::BinaryLong(BinaryOp::And), &[value, mask], Type::I64);
    let is_same = emitter.emit(Op::CompareLong(Condition::Eq), &[value, masked], Type::Bool);
    emitter.require(is_same, otherwise);
}
