//! Passes that compute in 32 bits what a program writes in 64, with the ranges that `prove` finds.
//!
//! [`version`] makes ranges where there were none, and [`narrow`] takes `i64` down to `i32`.

pub mod narrow;
pub mod version;

use ir::{Function, SecondaryMap, Value};

use crate::analysis::Range;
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
