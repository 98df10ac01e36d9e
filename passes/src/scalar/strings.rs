//! Slices that need never exist.
//!
//! A language without character indexing scans text with slices of length one. Those become character codes, which
//! compare and print as integers. A longer slice that is only compared is compared where it lies.

use ir::{Block, Condition, Function, Op, Routine, Type, Value};

use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("strings", "Compares and prints slices of strings without making them", &run);

const SLICE: Op = Op::Routine(Routine::StrSlice);
const CHARACTER: Op = Op::Routine(Routine::CharToStr);

fn run(function: &mut Function, context: &mut Context) -> Changed {
    if !function.instructions().any(|instruction| matches!(function.op(instruction), SLICE | CHARACTER)) {
        return Changed::Nothing;
    }
    let use_counts = function.use_counts();
    let mut changed = false;
    for block in function.block_ids() {
        for instruction in std::mem::take(&mut function[block].instructions) {
            function.resolve_operands(instruction);
            if let Some(what) = rewrite(function, context, block, instruction, |slice| use_counts[slice] == 1) {
                context.done(function.position(instruction), || what.into());
                changed = true;
            }
            function[block].instructions.push(instruction);
        }
    }
    Changed::Instructions.when(changed)
}

/// Says what it did, if anything.
fn rewrite(
    function: &mut Function,
    context: &Context,
    block: Block,
    instruction: Value,
    has_one_use: impl Fn(Value) -> bool,
) -> Option<&'static str> {
    let code = |function: &Function, text: Value| (function.op(text) == CHARACTER).then(|| function.operands(text)[0]);
    match (function.op(instruction), function.operands(instruction)) {
        (SLICE, &[text, index, count]) if function.as_integer(count) == Some(1) => {
            let position = function.position(instruction);
            let code =
                function.append(block, Op::Routine(Routine::StrCharAt), &[text, index], Some(Type::I32), position);
            function.rewrite(instruction, CHARACTER, &[code]);
            Some("slice of one character taken as its code")
        }
        (Op::Routine(Routine::PrintStr), &[text]) => {
            let code = code(function, text)?;
            function.rewrite(instruction, Op::Routine(Routine::PrintChar), &[code]);
            Some("character printed without making a string")
        }
        (Op::Routine(Routine::StrEqual), &[left, right]) => {
            let mut character = |text: Value| match function.op(text) {
                Op::Str(constant) => {
                    Some(function.int(context.declarations.text(constant).parse::<char>().ok()? as i32))
                }
                _ => code(function, text),
            };
            if let Some((left, right)) = character(left).zip(character(right)) {
                function.rewrite(instruction, Op::Compare(Condition::Eq), &[left, right]);
                return Some("strings compared as characters");
            }
            let is_private_slice = |&(text, _): &(Value, Value)| function.op(text) == SLICE && has_one_use(text);
            let (slice, other) = [(left, right), (right, left)].into_iter().find(is_private_slice)?;
            let operands = [function.operands(slice), &[other]].concat();
            function.rewrite(instruction, Op::Routine(Routine::StrSliceEquals), &operands);
            Some("slice compared where it lies")
        }
        _ => None,
    }
}
