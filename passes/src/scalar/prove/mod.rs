//! Removes the checks that cannot fail and the comparisons that can go only one way.
//!
//! Like Go's pass of the same name, it walks the dominator tree with ranges and orderings that it can undo. The
//! orderings form the inequality graph of Bodík, Gupta and Sarkar's "ABCD: Eliminating Array Bounds Checks on Demand".
//!
//! Loops are handled as in Flanagan and Leino's Houdini: guess invariants, assume them all, drop those that an edge
//! breaks, and walk again until none breaks. Nothing is rewritten before then.

mod arithmetic;
mod claims;
mod knowledge;
mod walk;

use ir::{BinaryOp, Block, Condition, Function, Op, Value};

use self::claims::Claims;
pub use self::knowledge::Knowledge;
use self::walk::Walk;
use crate::edit::{constant_for, decide_branch, type_of};
use crate::manager::check_name;
use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("prove", "Removes checks and comparisons whose outcome is known", &run);

/// How many walks may be spent on guesses before making do without any.
const WALK_LIMIT: usize = 6;
/// More is guessed about `i64`, and those guesses fall one after another.
const LONG_WALK_LIMIT: usize = 16;

enum Finding {
    /// A check that cannot fail, and why.
    Passes(Value, &'static str),
    /// A check that may fail, and why.
    Stays(Value, &'static str),
    Constant(Value, i64),
    /// The branch that ends a block always has this condition.
    Branch(Block, bool),
    /// A loop's test `counter < bound`, where the counter is never above the bound. Inequality is cheaper to test.
    Reaches(Value),
    /// A remainder whose dividend is below its divisor, and not negative.
    Dividend(Value),
    /// A quotient or remainder by this power of two, whose dividend is not negative.
    Shift(Value, i64),
}

/// A point that a walk has reached.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Sight {
    /// Its parameters are defined.
    Start(Block),
    After(Value),
    /// Its terminator is next.
    End(Block),
}

type Observer<'a> = &'a mut dyn FnMut(&Function, Sight, &mut Knowledge);

/// Shows another pass what is known at each point that may be reached. A point may be shown several times, and only the
/// last is to be trusted.
pub fn survey(function: &mut Function, context: &Context, mut observer: impl FnMut(&Function, Sight, &mut Knowledge)) {
    findings(function, context, &mut observer);
}

fn findings(function: &mut Function, context: &Context, observer: Observer) -> Vec<Finding> {
    let zero = function.int(0);
    let claims = Claims::guess(function, context, zero);
    let mut walk = Walk::new(function, context, &claims);
    let limit = if function.has_longs() { LONG_WALK_LIMIT } else { WALK_LIMIT };
    let findings = (0..limit).find_map(|_| walk.run(observer)).or_else(|| {
        walk.give_up_claims();
        walk.run(observer)
    });
    findings.unwrap_or_default()
}

fn run(function: &mut Function, context: &mut Context) -> Changed {
    let mut changed = Changed::Nothing;
    for finding in findings(function, context, &mut |_, _, _| {}) {
        changed |= apply(function, context, finding);
    }
    changed
}

fn apply(function: &mut Function, context: &Context, finding: Finding) -> Changed {
    match finding {
        Finding::Passes(check, reason) => context.remove_check(function, check, reason),
        Finding::Stays(check, reason) => {
            context.missed(function, check, || format!("{} kept: {reason}", check_name(function.op(check))));
            return Changed::Nothing;
        }
        Finding::Constant(value, number) => {
            let constant = constant_like(function, value, number);
            function.replace(value, constant);
        }
        Finding::Branch(block, truth) => {
            context.done(function[block].position, || format!("branch removed: its condition is always {truth}"));
            decide_branch(function, block, truth);
            return Changed::Variables;
        }
        Finding::Reaches(test) => {
            let operands = function.operands(test).to_vec();
            function.rewrite(test, Op::Compare(Condition::Ne), &operands);
        }
        Finding::Dividend(remainder) => function.replace(remainder, function.operands(remainder)[0]),
        Finding::Shift(division, shift) => {
            let (op, operand) = match function.op(division).at_any_width() {
                Op::Binary(BinaryOp::Div) => (BinaryOp::Sar, shift),
                _ => (BinaryOp::And, (1 << shift) - 1),
            };
            context
                .done(function.position(division), || "division made cheaper: the dividend is never negative".into());
            let operands = [function.operands(division)[0], constant_like(function, division, operand)];
            function.rewrite(division, Op::Binary(op).for_type(type_of(function, division)), &operands);
        }
    }
    Changed::Instructions
}

fn constant_like(function: &mut Function, model: Value, number: i64) -> Value {
    function.constant(constant_for(function.ty(model), number).expect("only integers and booleans are computed"))
}

/// The logarithm of a constant power of two.
fn shift_for(function: &Function, divisor: Value) -> Option<i64> {
    function.op(divisor).as_number().filter(|&n| n > 1 && n.count_ones() == 1).map(|n| n.trailing_zeros().into())
}
