//! A long chain of tests of one integer against constants becomes a binary search, as in Hennessy and Mendelsohn's
//! "Compilation of the Pascal Case Statement" (1982).
//!
//! The search stops at short chains, which keep the order of the source: people tend to write the common cases first.

use ir::{Block, Condition, Edge, EntityRef, Function, Op, Terminator, Type, Value};

use crate::edit::{Emitter, type_of};
use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("bisect", "Turns long chains of equality tests into binary searches", &run);

/// Halving a chain of this many tests saves about what the test that halves it costs.
const LONGEST_CHAIN: usize = 9;

struct Case {
    constant: Value,
    number: i64,
    edge: Edge,
}

fn run(function: &mut Function, context: &mut Context) -> Changed {
    if function.blocks.len() <= LONGEST_CHAIN {
        return Changed::Nothing;
    }
    let (cfg, use_counts) = (context.cfg(function), std::cell::OnceCell::new());
    let mut is_taken = vec![false; function.blocks.len()];
    let mut chains = Vec::new();
    for start in function.block_ids() {
        let Some((subject, first, mut otherwise)) = test(function, start).filter(|_| !is_taken[start.index()]) else {
            continue;
        };
        let mut cases = vec![first];
        while let data = &function[otherwise.target]
            && let ([only], [], [_]) = (&data.instructions[..], &data.parameters[..], cfg.incoming(otherwise.target))
            && let Some((_, case, next)) = test(function, otherwise.target).filter(|&(tested, ..)| tested == subject)
            && data.terminator.operand() == Some(*only)
            && use_counts.get_or_init(|| function.use_counts())[*only] == 1
        {
            is_taken[otherwise.target.index()] = true;
            cases.push(case);
            otherwise = next;
        }
        chains.extend((cases.len() > LONGEST_CHAIN).then_some((start, subject, cases, otherwise)));
    }
    let changed = Changed::ControlFlow.when(!chains.is_empty());
    for (block, subject, cases, otherwise) in chains {
        let position = function[block].position;
        context.done(position, || format!("chain of {} tests turned into a binary search", cases.len()));
        search(&mut Emitter { function, block, position }, subject, cases, &otherwise);
    }
    changed
}

/// What a block's branch compares with a constant, the case for when they are equal, and the other edge.
fn test(function: &Function, block: Block) -> Option<(Value, Case, Edge)> {
    let Terminator::Branch(truth, [yes, no]) = &function[block].terminator else { return None };
    let (subject, constant, equal, other) = match (function.op(*truth).at_any_width(), function.operands(*truth)) {
        (Op::Compare(Condition::Eq), &[subject, constant]) => (subject, constant, yes, no),
        (Op::Compare(Condition::Ne), &[subject, constant]) => (subject, constant, no, yes),
        _ => return None,
    };
    let number = function.op(constant).as_number()?;
    Some((subject, Case { constant, number, edge: equal.clone() }, other.clone()))
}

fn search(emitter: &mut Emitter, subject: Value, cases: Vec<Case>, otherwise: &Edge) {
    let ty = type_of(emitter.function, subject);
    let require = |emitter: &mut Emitter, condition: Condition, constant: Value, elsewhere: Edge| {
        let holds = emitter.emit(Op::Compare(condition).for_type(ty), &[subject, constant], Type::Bool);
        emitter.require(holds, elsewhere);
    };
    let mut constants: Vec<(i64, Value)> = cases.iter().map(|case| (case.number, case.constant)).collect();
    constants.sort_unstable();
    constants.dedup();
    if constants.len() <= LONGEST_CHAIN {
        cases.into_iter().for_each(|case| require(emitter, Condition::Ne, case.constant, case.edge));
        emitter.function[emitter.block].terminator = Terminator::Jump(otherwise.clone());
        return;
    }
    let ((middle, constant), upper_half) = (constants[constants.len() / 2], emitter.function.add_block());
    let (lower, upper) = cases.into_iter().partition(|case| case.number < middle);
    require(emitter, Condition::Lt, constant, upper_half.into());
    search(emitter, subject, lower, otherwise);
    emitter.block = upper_half;
    search(emitter, subject, upper, otherwise);
}
