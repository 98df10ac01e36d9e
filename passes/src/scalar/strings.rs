//! Strings that need never exist.
//!
//! A language without character indexing scans text with slices of length one. Those become character codes, which
//! compare and print as integers. A longer slice that is only compared is compared where it lies. And when a
//! text grows by several pieces at once, the pieces are joined first, so that it is copied only once.

use ir::{Block, Condition, Function, Op, Routine, Type, Value};

use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("strings", "Compares and prints slices of strings without making them", &run);

const SLICE: Op = Op::Routine(Routine::StrSlice);
const CONCAT: Op = Op::Routine(Routine::StrConcat);
const CHARACTER: Op = Op::Routine(Routine::CharToStr);

fn run(function: &mut Function, context: &mut Context) -> Changed {
    if !function.instructions().any(|instruction| matches!(function.op(instruction), SLICE | CHARACTER | CONCAT)) {
        return Changed::Nothing;
    }
    let use_counts = function.use_counts();
    let (homes, mut changed) = (function.homes(), false);
    for block in function.block_ids() {
        for instruction in std::mem::take(&mut function[block].instructions) {
            function.resolve_operands(instruction);
            let is_private = |text: Value| use_counts[text] == 1;
            let what = rewrite(function, context, block, instruction, is_private)
                .or_else(|| regroup(function, block, instruction, |text| is_private(text) && homes[text] == block));
            if let Some(what) = what {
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

/// Turns `(text + a) + b` into `text + (a + b)`, which copies `b` twice instead of `text`.
fn regroup(
    function: &mut Function,
    block: Block,
    outer: Value,
    is_private: impl Fn(Value) -> bool,
) -> Option<&'static str> {
    let (CONCAT, &[inner, b]) = (function.op(outer), function.operands(outer)) else { return None };
    let (CONCAT, &[text, a]) = (function.op(inner), function.operands(inner)) else { return None };
    let is_short = |text: Value| {
        use Routine::{FloatToJava, FloatToJavaScript, FloatToPython, LongToStr};
        let op = function.op(text);
        matches!(op, Op::Str(_) | CHARACTER | Op::Routine(LongToStr | FloatToJava | FloatToJavaScript | FloatToPython))
    };
    let may_accumulate = matches!(function.op(text), Op::Parameter | Op::LoadField(_) | Op::LoadGlobal(_));
    if !is_private(inner) || is_short(text) || !(may_accumulate || is_short(b)) {
        return None;
    }
    let pieces = function.append(block, CONCAT, &[a, b], Some(Type::Str), function.position(outer));
    function.rewrite(outer, CONCAT, &[text, pieces]);
    function.remove(inner);
    Some("pieces joined before they are added to a longer text")
}
