//! Strength reduction of addresses, and linear-function test replacement (Allen, Cocke and Kennedy, 1981).
//!
//! Addresses that move by the same stride share one pointer. Each is then that pointer and a constant offset, or that
//! pointer plus an invariant. If the counter is left with nothing to do but end the loop, the pointer takes that over.
//!
//! Addresses come from `address_of`, which leaves a loop only if the collector cannot run in it. So no pointer made
//! here lives through a collection.

use ir::{BinaryOp, Block, Condition, Function, LoopData, Op, Terminator, Type, Value};

use super::induction::{Induction, Progression, Sum};
use super::{last_common_block, preheader, shallow_loops};
use crate::analysis::has_loops;
use crate::edit::{Emitter, add_preheaders};
use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("reduce-strength", "Turns indexing in loops into moving pointers", &run);

const POINTER_LIMIT: usize = 6;

/// The largest constant that goes into an access's offset.
const OFFSET_LIMIT: i32 = 8192;

/// A new parameter of the header, with the value that the last latch passes back.
struct Pointer {
    progression: Progression,
    value: Value,
    next: Value,
}

fn run(function: &mut Function, context: &mut Context) -> Changed {
    if !has_loops(function) {
        return Changed::Nothing;
    }
    add_preheaders(function, context);
    let homes = function.homes();
    let mut changed = false;
    for (_, data) in shallow_loops(function, context).into_iter().filter(|(_, data)| data.is_innermost) {
        let induction = Induction::new(function, context.cfg(function), &homes, &data);
        let counter_has_other_work = has_other_work(function, &induction, &data);
        let mut reducer =
            Reducer { context, induction, data, preheader: preheader(function, context, &data), pointers: Vec::new() };
        reducer.add_pointers(function);
        if !reducer.pointers.is_empty() {
            data.blocks().for_each(|block| reducer.rewrite_accesses(function, block));
            if !counter_has_other_work {
                reducer.replace_test(function);
            }
            context.done(function[data.last].position, || "indexing turned into a moving pointer".into());
            changed = true;
        }
    }
    Changed::Instructions.when(changed)
}

/// The address of a raw access, if it moves with the loop.
fn moving_address<'a>(function: &Function, induction: &'a Induction, access: Value) -> Option<&'a Progression> {
    let (Op::Load(..) | Op::Store(..)) = function.op(access) else { return None };
    induction.of(function.operands(access)[0]).filter(|address| address.stride != Sum::default())
}

/// Whether anything in the loop needs a progression, apart from addresses and the one comparison that may be the test.
/// If nothing does, then no check guards the addresses, so they stay within memory and a pointer never repeats.
fn has_other_work(function: &Function, induction: &Induction, data: &LoopData) -> bool {
    let test = function[data.last].terminator.operand();
    let instructions = data.blocks().flat_map(|block| function[block].instructions.iter().copied());
    instructions.filter(|&user| induction.of(user).is_none() && Some(user) != test).any(|user| {
        let skipped = usize::from(moving_address(function, induction, user).is_some());
        function.operands(user)[skipped..].iter().any(|&operand| induction.of(operand).is_some())
    })
}

struct Reducer<'a> {
    context: &'a Context<'a>,
    induction: Induction<'a>,
    data: LoopData,
    preheader: Block,
    pointers: Vec<Pointer>,
}

impl Reducer<'_> {
    fn emitter<'f>(&self, function: &'f mut Function, block: Block) -> Emitter<'f> {
        Emitter { position: function[self.data.last].position, function, block }
    }

    /// A pointer costs an addition in every round, so only an access that every round makes earns one.
    fn add_pointers(&mut self, function: &mut Function) {
        let (context, header) = (self.context, self.data.header);
        let common = last_common_block(function, context, &self.data);
        let every_round = self.data.blocks().filter(|&block| context.dominators(function).dominates(block, common));
        let accesses = every_round.flat_map(|block| &function[block].instructions);
        let mut wanted: Vec<Progression> = Vec::new();
        for address in accesses.filter_map(|&access| moving_address(function, &self.induction, access)) {
            if wanted.len() < POINTER_LIMIT && wanted.iter().all(|other| other.stride != address.stride) {
                wanted.push(Progression { first: split_constant(&address.first).0, stride: address.stride.clone() });
            }
        }
        for progression in wanted {
            let mut emitter = self.emitter(function, self.preheader);
            let (first, stride) = (progression.first.emit(&mut emitter), progression.stride.emit(&mut emitter));
            let value = function.add_parameter(header, Type::I32);
            let mut next = first;
            for &edge in context.cfg(function).incoming(header) {
                if edge.from >= header {
                    next = self.emitter(function, edge.from).binary(BinaryOp::Add, value, stride);
                }
                function.edge_mut(edge).arguments.push(next);
            }
            self.pointers.push(Pointer { progression, value, next });
        }
    }

    fn rewrite_accesses(&self, function: &mut Function, block: Block) {
        for access in std::mem::take(&mut function[block].instructions) {
            if let Some(address) = moving_address(function, &self.induction, access)
                && let Some(pointer) = self.pointers.iter().find(|pointer| pointer.progression.stride == address.stride)
            {
                let (apart, constant) = split_constant(&address.first.clone().plus(-1, &pointer.progression.first));
                let apart = apart.emit(&mut self.emitter(function, self.preheader));
                let mut operands = function.operands(access).to_vec();
                operands[0] = self.emitter(function, block).binary(BinaryOp::Add, pointer.value, apart);
                let op = match function.op(access) {
                    Op::Load(width, offset) => Op::Load(width, offset.wrapping_add(constant)),
                    Op::Store(width, offset) => Op::Store(width, offset.wrapping_add(constant)),
                    _ => unreachable!("only accesses have addresses"),
                };
                function.rewrite(access, op, &operands);
            }
            function[block].instructions.push(access);
        }
    }

    fn replace_test(&self, function: &mut Function) -> Option<()> {
        let test =
            self.induction.test(function, self.context.cfg(function)).filter(|test| test.condition == Condition::Ne)?;
        let (pointer, scale) = (self.pointers.iter())
            .find_map(|pointer| Some((pointer, pointer.progression.stride.over(&test.progression.stride)?)))?;
        let remaining = Sum::of(function, test.bound).plus(-1, &test.progression.first);
        let end = pointer.progression.first.clone().plus(1, &pointer.progression.stride).plus(scale, &remaining);
        let end = end.emit(&mut self.emitter(function, self.preheader));
        let condition = if test.back == 0 { Condition::Ne } else { Condition::Eq };
        let truth = self.emitter(function, test.latch).compare(condition, pointer.next, end);
        if let Terminator::Branch(condition, _) = &mut function[test.latch].terminator {
            *condition = truth;
        }
        Some(())
    }
}

/// A sum without the part of it that fits an offset, and that part.
fn split_constant(sum: &Sum) -> (Sum, i32) {
    match (-OFFSET_LIMIT..OFFSET_LIMIT).contains(&sum.constant) {
        true => (sum.with_constant(0), sum.constant),
        false => (sum.clone(), 0),
    }
}
