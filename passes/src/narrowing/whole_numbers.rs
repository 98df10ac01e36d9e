//! Does in integers the arithmetic on doubles that [`whole`](crate::analysis::whole) shows to be exact.
//!
//! It starts from a truncation or a comparison, since neither can see the sign of a zero. Where ranges do not rule out
//! rounding, the integers are tested at run time, and the doubles remain for those that are negative or too large.

use std::collections::BTreeMap;

use ir::{BinaryOp, Block, Condition, Edge, Function, Op, Terminator, Type, UnaryOp, Value};
use rustc_hash::FxHashMap;

use super::require_bits;
use crate::analysis::Range;
use crate::analysis::whole::Formula;
use crate::edit::{Emitter, type_of};
use crate::scalar::prove::{Sight, survey};
use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("whole-numbers", "Does exact arithmetic on doubles in integers", &run);

/// The sizes that integers may be tested for: enough for sums, for products with a constant, and for any product.
const TESTED_BITS: [u32; 4] = [50, 31, 25, 16];

struct Plan {
    /// One for each operand.
    formulas: Vec<Formula>,
    /// The integers to test, and how many bits each may have.
    tests: BTreeMap<Value, u32>,
    tests_divisors: bool,
}

fn run(function: &mut Function, context: &mut Context) -> Changed {
    if !function.instructions().any(|instruction| formulas(function, instruction).is_some()) {
        return Changed::Nothing;
    }
    let mut plans: FxHashMap<Value, Option<Plan>> = FxHashMap::default();
    survey(function, context, |function, sight, knowledge| {
        if let Sight::After(instruction) = sight
            && let Some(formulas) = formulas(function, instruction)
        {
            plans.insert(instruction, plan(function, formulas, &|integer| knowledge.range(integer)));
        }
    });
    let mut changed = Changed::Nothing;
    for block in function.block_ids() {
        let (terminator, position) = (std::mem::take(&mut function[block].terminator), function[block].position);
        let mut last = block;
        for instruction in std::mem::take(&mut function[block].instructions) {
            match plans.remove(&instruction).flatten() {
                Some(plan) => {
                    last = rewrite(function, context, last, instruction, &plan);
                    changed = Changed::ControlFlow;
                }
                None => function[last].instructions.push(instruction),
            }
        }
        (function[last].terminator, function[last].position) = (terminator, position);
    }
    changed
}

fn formulas(function: &Function, instruction: Value) -> Option<Vec<Formula>> {
    let formula = match function.op(instruction) {
        Op::Unary(UnaryOp::FloatToLong) => Formula::truncating,
        Op::CompareFloat(_) => Formula::of,
        _ => return None,
    };
    function.operands(instruction).iter().map(|&double| formula(function, double)).collect()
}

fn plan(function: &Function, formulas: Vec<Formula>, range_of: &dyn Fn(Value) -> Range) -> Option<Plan> {
    let attempt = |bits: Option<u32>| {
        let test = |part: &Formula| match *part {
            Formula::Integer(integer) if function.ty(integer) == Some(Type::I64) => {
                let (bits, range) = (bits?, range_of(integer));
                (!range.is_within(Range { low: -1 << bits, high: 1 << bits })).then_some((integer, bits))
            }
            _ => None,
        };
        let tests: BTreeMap<Value, u32> = formulas.iter().flat_map(Formula::parts).filter_map(test).collect();
        let tested_range = |integer: Value| {
            range_of(integer).intersection(tests.get(&integer).map_or(Range::FULL, |&bits| Range::unsigned(bits)))
        };
        let is_exact = formulas.iter().all(|formula| formula.range(&tested_range).is_some());
        let tests_divisors = formulas.iter().any(|formula| formula.may_divide_by_zero(&tested_range));
        is_exact.then_some((tests, tests_divisors))
    };
    let (tests, tests_divisors) = attempt(None).or_else(|| TESTED_BITS.into_iter().map(Some).find_map(attempt))?;
    Some(Plan { formulas, tests, tests_divisors })
}

/// Replaces an instruction, at the end of a block, and gives the block where the code goes on.
fn rewrite(function: &mut Function, context: &Context, block: Block, instruction: Value, plan: &Plan) -> Block {
    let (position, ty) = (function.position(instruction), type_of(function, instruction));
    let fallback = (plan.tests_divisors || !plan.tests.is_empty()).then(|| function.add_block());
    context.done(position, || match plan.tests.is_empty() {
        true => "doubles replaced by integers: nothing here can round".into(),
        false => "doubles replaced by integers, when those are small enough not to round".into(),
    });
    let mut emitter = Emitter { function, block, position };
    for ((&integer, &bits), fallback) in plan.tests.iter().zip(fallback.into_iter().cycle()) {
        require_bits(&mut emitter, integer, bits, fallback.into());
    }
    let if_zero = fallback.filter(|_| plan.tests_divisors);
    let operands: Vec<Value> = plan.formulas.iter().map(|formula| compute(&mut emitter, formula, if_zero)).collect();
    let mut result = match emitter.function.op(instruction) {
        Op::CompareFloat(condition) => emitter.emit(Op::CompareLong(condition), &operands, ty),
        _ => operands[0],
    };
    if let Some(fallback) = fallback {
        let join = emitter.function.add_block();
        emitter.function[emitter.block].terminator = Terminator::Jump(Edge::new(join, &[result]));
        emitter.block = fallback;
        let rounded = repeat(&mut emitter, instruction);
        emitter.function[fallback].terminator = Terminator::Jump(Edge::new(join, &[rounded]));
        (emitter.block, result) = (join, emitter.function.add_parameter(join, ty));
    }
    emitter.function.replace(instruction, result);
    emitter.block
}

fn compute(emitter: &mut Emitter, formula: &Formula, if_zero: Option<Block>) -> Value {
    match *formula {
        Formula::Constant(number) => emitter.function.long(number),
        Formula::Integer(integer) if emitter.function.ty(integer) == Some(Type::I64) => integer,
        Formula::Integer(integer) => emitter.emit(Op::Unary(UnaryOp::Widen), &[integer], Type::I64),
        Formula::Binary(op, ref parts) => {
            let operands = parts.each_ref().map(|part| compute(emitter, part, if_zero));
            if let (BinaryOp::Div | BinaryOp::Rem, Some(fallback)) = (op, if_zero) {
                let zero = emitter.function.long(0);
                let divides = emitter.emit(Op::CompareLong(Condition::Ne), &[operands[1], zero], Type::Bool);
                emitter.require(divides, fallback.into());
            }
            emitter.emit(Op::BinaryLong(op), &operands, Type::I64)
        }
    }
}

/// Copies an instruction with the doubles of its formulas, so that the originals are no longer needed.
fn repeat(emitter: &mut Emitter, instruction: Value) -> Value {
    let mut operands = emitter.function.operands(instruction).to_vec();
    for operand in &mut operands {
        if emitter.function.ty(*operand) == Some(Type::F64) && !emitter.function.op(*operand).is_constant() {
            *operand = repeat(emitter, *operand);
        }
    }
    emitter.emit(emitter.function.op(instruction), &operands, type_of(emitter.function, instruction))
}
