//! Turns a function's tail calls to itself into a loop (Steele, 1977). A call whose result is only added to or
//! multiplied by something counts too: an accumulator gathers those operands (Burstall and Darlington, 1977).
//!
//! Endless recursion must still overflow the stack. So the loop counts its rounds, unless it plainly ends.

use ir::{BinaryOp, Block, Condition, Edge, Effect, Fault, Function, Op, Terminator, Type, Value};

use super::calls;
use crate::analysis::{Range, entry_condition, split_step};
use crate::edit::{copy_parameter, type_of};
use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("tail-calls", "Turns a function's tail calls to itself into a loop", &run);

/// How many dominators of a call are searched for the test that ends the recursion.
const SEARCH_LIMIT: usize = 8;

struct Site {
    block: Block,
    call: Value,
    /// The instruction that combines the result with another value, and that value.
    combination: Option<(Value, Value)>,
}

fn run(function: &mut Function, context: &mut Context) -> Changed {
    let mut sites: Vec<Site> = function.block_ids().filter_map(|block| find_site(function, context, block)).collect();
    let op_of = |site: &Site| site.combination.map(|(combined, _)| function.op(combined));
    let combiner = sites.iter().find_map(op_of);
    sites.retain(|site| op_of(site).is_none_or(|op| Some(op) == combiner));
    // While any recursive call remains the function needs its frame, and unrolling the recursion gains more.
    if sites.is_empty() || sites.len() < calls(function).filter(|&(.., callee)| callee == context.func).count() {
        return Changed::Nothing;
    }
    let ends = (0..function.parameters().len()).any(|index| brings_an_end(function, context, &sites, index));

    let header = start_loop(function);
    let identity = |op: Op| match op {
        Op::BinaryLong(op) => Op::long((op == BinaryOp::Mul).into()),
        _ => Op::Int((op == Op::Binary(BinaryOp::Mul)).into()),
    };
    let accumulator = combiner.map(|op| (op, add_carried(function, header, identity(op))));
    let countdown = (!ends).then(|| count_down(function, header, context.engine.depth_limit));
    for Site { block, call, combination } in sites {
        let (block, position) = (if block == Block::ENTRY { header } else { block }, function.position(call));
        context.done(position, || "recursive call turned into a loop".into());
        let mut edge = Edge::new(header, function.operands(call));
        function.remove(call);
        if let Some((op, gathered)) = accumulator {
            combination.into_iter().for_each(|(combined, other)| function.rewrite(combined, op, &[gathered, other]));
            edge.arguments.push(combination.map_or(gathered, |(combined, _)| combined));
        }
        edge.arguments.extend(countdown);
        function[block].terminator = Terminator::Jump(edge);
    }
    if let Some((op, gathered)) = accumulator {
        for block in function.block_ids() {
            if let Terminator::Return(Some(last)) = function[block].terminator {
                let total = function.append(block, op, &[gathered, last], function.ty(last), function[block].position);
                function[block].terminator = Terminator::Return(Some(total));
            }
        }
    }
    Changed::Variables
}

fn find_site(function: &Function, context: &Context, block: Block) -> Option<Site> {
    let instructions = &function[block].instructions;
    let index = instructions.iter().rposition(|&value| function.op(value).effect() != Effect::Pure)?;
    let call = Some(instructions[index]).filter(|&call| function.op(call) == Op::Call(context.func))?;
    let result = returned_after(function, block)?;
    let uses = |value: Value| {
        instructions[index..].iter().flat_map(|&user| function.operands(user)).filter(|&&used| used == value).count()
    };
    let combination =
        match (result, result.map(|result| (function.op(result).at_any_width(), function.operands(result)))) {
            (None, _) => None,
            (Some(result), _) if result == call => None,
            (Some(result), Some((Op::Binary(BinaryOp::Add | BinaryOp::Mul), &[a, b])))
                if (a == call || b == call) && uses(result) == 0 =>
            {
                Some((result, if a == call { b } else { a }))
            }
            _ => return None,
        };
    (uses(call) == usize::from(combination.is_some())).then_some(Site { block, call, combination })
}

/// What the function returns, if it does nothing else after the block.
fn returned_after(function: &Function, block: Block) -> Option<Option<Value>> {
    match &function[block].terminator {
        Terminator::Return(result) => Some(*result),
        Terminator::Jump(edge) => {
            let next = &function[edge.target];
            let Terminator::Return(result) = next.terminator else { return None };
            let passed = |value| {
                next.parameters
                    .iter()
                    .position(|&parameter| parameter == value)
                    .map_or(value, |index| edge.arguments[index])
            };
            next.instructions.is_empty().then(|| result.map(passed))
        }
        _ => None,
    }
}

/// Whether every call takes a parameter closer to a limit that stops the calls.
fn brings_an_end(function: &Function, context: &Context, sites: &[Site], index: usize) -> bool {
    let parameter = function.parameters()[index];
    let argument = |site: &Site| function.operands(site.call)[index];
    // A remainder is nearer to zero than its divisor, as in Euclid's algorithm.
    let shrinks = |site: &Site| {
        function.op(argument(site)).at_any_width() == Op::Binary(BinaryOp::Rem)
            && function.operands(argument(site))[1] == parameter
    };
    let steps = |site: &Site, direction: i64| {
        let (base, step) = split_step(function, argument(site));
        base == parameter && step.signum() == direction && cannot_wrap(function, context, site.block, parameter, step)
    };
    sites.iter().all(shrinks) || [1, -1].into_iter().any(|direction| sites.iter().all(|site| steps(site, direction)))
}

/// Whether a test before the block keeps `value + step` from wrapping. Steps one way that never wrap must end.
fn cannot_wrap(function: &Function, context: &Context, block: Block, value: Value, step: i64) -> bool {
    let above =
        std::iter::successors(Some(block), |&block| context.dominators(function).parent(block)).take(SEARCH_LIMIT);
    let limits = Range::of_type(function.ty(value));
    above.filter_map(|block| entry_condition(function, context.cfg(function), block)).any(|(condition, truth)| {
        let (Op::Compare(how), &[a, b]) = (function.op(condition).at_any_width(), function.operands(condition)) else {
            return false;
        };
        let how = if truth { how } else { how.negated() };
        let (how, limit) = if a == value { (how, b) } else { (how.swapped(), a) };
        let (is_strict, direction) = match how {
            Condition::Lt | Condition::Le => (how == Condition::Lt, 1),
            Condition::Gt | Condition::Ge => (how == Condition::Gt, -1),
            _ => return false,
        };
        let has_room =
            function.op(limit).as_number().is_some_and(|limit| Range::exactly(limit).shifted(step, limits).is_some());
        (a == value || b == value) && direction == step.signum() && (has_room || is_strict && step == direction)
    })
}

/// Moves the entry block's content to a new block, which it then jumps to.
fn start_loop(function: &mut Function) -> Block {
    let header = function.add_block();
    function[header] = std::mem::take(&mut function[Block::ENTRY]);
    let parameters = function[header].parameters.clone();
    let arguments: Vec<Value> = parameters.iter().map(|&model| copy_parameter(function, model, Block::ENTRY)).collect();
    function[Block::ENTRY].terminator = Terminator::Jump(Edge::new(header, &arguments));
    header
}

fn add_carried(function: &mut Function, header: Block, initial: Op) -> Value {
    let initial = function.constant(initial);
    function[Block::ENTRY].terminator.edges_mut()[0].arguments.push(initial);
    function.add_parameter(header, type_of(function, initial))
}

/// Gives the rounds that are left after this one.
fn count_down(function: &mut Function, header: Block, rounds: i32) -> Value {
    let left = add_carried(function, header, Op::Int(rounds));
    let rest = std::mem::take(&mut function[header].instructions);
    let (minus_one, zero, position) = (function.int(-1), function.int(0), function.position);
    let fewer = function.append(header, Op::Binary(BinaryOp::Add), &[left, minus_one], Some(Type::I32), position);
    let has_room = function.append(header, Op::Compare(Condition::Gt), &[fewer, zero], Some(Type::Bool), position);
    function.append(header, Op::Check(Fault::StackOverflow), &[has_room], None, position);
    function[header].instructions.extend(rest);
    fewer
}
