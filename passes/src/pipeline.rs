//! What runs at each level, in order. A row runs at its level and above, so `-O0` runs nothing.
//!
//! The order matters only to the quality of the code. A function pass is skipped on a function that has not changed
//! since the pass last found nothing to do in it, or if it is thorough, since it last ran.

use crate::Level::{self, O1, O2};
use crate::Pass;
use crate::interprocedural::{
    dead_functions, dead_parameters, devirtualize, guard_calls, infer_facts, infer_widths, inline, inline_recursion,
    localize_globals, tail_calls,
};
use crate::loops::{hoist, promote, repeat, rotate, strength, unroll, unswitch};
use crate::narrowing::{narrow, version};
use crate::scalar::{
    bisect, constants, dead_code, dead_stores, if_conversion, jump_threading, prove, scalar_replacement, simplify,
    simplify_cfg, sink, strings, value_numbering,
};

pub type Step = (Level, &'static [Pass]);

/// On the IR that front ends emit and the VM runs.
#[rustfmt::skip]
pub const HIGH_LEVEL: &[Step] = &[
    // Only direct calls can be inlined, and a method is called once only when no vtable holds it.
    (O1, &[devirtualize::PASS, dead_functions::PASS]),
    // The inliner goes by size, and takes a recursion that has become a loop.
    (O1, &[simplify::PASS, simplify_cfg::PASS]),
    (O2, &[tail_calls::PASS]),
    (O1, &[inline::PASS, localize_globals::PASS]),
    (O1, &[constants::PASS, simplify_cfg::PASS, value_numbering::PASS, dead_code::PASS]),
    // With constructors inlined, facts about fields can be found. They give more direct calls, and constants.
    (O2, &[infer_facts::PASS, devirtualize::PASS, guard_calls::PASS, dead_functions::PASS, inline::PASS]),
    (O2, &[dead_parameters::PASS, localize_globals::PASS, strings::PASS]),
    // Threading shows the tests that really end a loop, and rotation moves those.
    (O2, &[scalar_replacement::PASS, jump_threading::PASS, simplify_cfg::PASS, tail_calls::PASS]),
    // Recursion is unrolled last, once the function's size is known and every other call is in place.
    (O2, &[rotate::PASS, simplify_cfg::PASS, inline_recursion::PASS]),
    // These facts last to the end.
    (O2, &[infer_facts::PASS, value_numbering::PASS, jump_threading::PASS]),
    (O2, &[prove::PASS.if_long(), simplify_cfg::PASS, hoist::PASS, promote::PASS, value_numbering::PASS.if_long()]),
    // Counters and bounds are values by now, and the passes that follow know only `i32`.
    (O2, &[infer_widths::PASS, version::PASS]),
    // Some of what `prove` can know is lost by narrowing, so it goes first.
    (O1, &[value_numbering::PASS.if_long(), prove::PASS.if_long(), simplify_cfg::PASS.if_long()]),
    (O1, &[narrow::PASS, dead_code::PASS.if_long(), value_numbering::PASS]),
    (O2, &[hoist::PASS.if_long()]),
    // Twice, because the loop around one that has gone may be short too.
    (O2, &[unroll::FULLY, simplify_cfg::PASS, value_numbering::PASS, dead_code::PASS]),
    (O2, &[unroll::FULLY, simplify_cfg::PASS, value_numbering::PASS]),
    // A loop that has a copy for each side of a branch would no longer have been short enough.
    (O2, &[unswitch::PASS, bisect::PASS]),
    // Bounds are outside their loops by now, and indices are variables.
    (O1, &[prove::PASS]),
    (O1, &[dead_stores::PASS, dead_code::PASS, simplify_cfg::PASS]),
    // Branches tell `prove` more than selects do, and only the checks that it left are worth a loop's second version.
    (O2, &[if_conversion::PASS, simplify_cfg::PASS, dead_code::PASS]),
    (O2, &[unroll::PASS, repeat::PASS, simplify_cfg::PASS, value_numbering::PASS, dead_code::PASS]),
    (O1, &[dead_functions::PASS]),
];

/// On the functions that a back end has lowered to raw operations.
#[rustfmt::skip]
pub const LOWERED: &[Step] = &[
    // Value numbering simplifies as it goes.
    (O1, &[value_numbering::PASS]),
    // An address can be a progression only once its array's own address is out of the loop.
    (O2, &[hoist::PASS, strength::PASS, value_numbering::PASS]),
    (O1, &[dead_code::PASS, simplify_cfg::PASS, sink::PASS]),
];
