//! Loop-invariant code motion (Allen, 1969), innermost loops first.
//!
//! What the header runs before anything observable may move as it is, checks and calls included: faults and output keep
//! their order. Anything else moves only if it is harmless where it lands. Sums are regrouped to gather their invariant
//! terms, as in Briggs and Cooper's reassociation by rank (1994).

use ir::{BinaryOp, Block, Effect, EntitySet, Function, Loop, LoopData, Op, SecondaryMap, Type, Value};

use super::{Footprint, last_common_block, preheader, shallow_loops};
use crate::analysis::{Evidence, Point, has_loops, initializing_stores};
use crate::edit::add_preheaders;
use crate::manager::check_name;
use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("hoist", "Moves invariant computations, loads and checks out of loops", &run);

/// How many instructions may leave the blocks that only some rounds run. Each result wants a register, and few
/// registers survive a call.
const SPECULATION_LIMIT: usize = 16;
/// How many instructions may leave one loop. Each result is live in every block of it, so a huge loop would otherwise
/// cost the register allocator quadratic time and memory, only for the results to be spilled.
const MOTION_LIMIT: usize = 64;

fn run(function: &mut Function, context: &mut Context) -> Changed {
    if !has_loops(function) {
        return Changed::Nothing;
    }
    add_preheaders(function, context);
    let mut hoister = Hoister {
        context,
        evidence: Evidence::new(function, context),
        initializing: initializing_stores(function),
        homes: function.homes(),
        use_counts: function.use_counts(),
        changed: false,
    };
    for (id, data) in shallow_loops(function, context).into_iter().rev() {
        hoister.visit(function, id, &data);
    }
    Changed::Instructions.when(hoister.changed)
}

struct Hoister<'a> {
    context: &'a Context<'a>,
    evidence: Evidence<'a>,
    initializing: EntitySet<Value>,
    homes: SecondaryMap<Value, Block>,
    use_counts: SecondaryMap<Value, u32>,
    changed: bool,
}

impl Hoister<'_> {
    fn visit(&mut self, function: &mut Function, id: Loop, data: &LoopData) {
        let context = self.context;
        let footprint = Footprint::new(function, context, data, &self.initializing);
        let (preheader, common) = (preheader(function, context, data), last_common_block(function, context, data));
        let mut allowance = if footprint.has_calls { SPECULATION_LIMIT / 4 } else { SPECULATION_LIMIT };
        let (loops, full) = (context.loops(function), function[preheader].instructions.len() + MOTION_LIMIT);
        for block in data.blocks().filter(|&block| loops.innermost(block) == Some(id)) {
            let runs_every_round = context.dominators(function).dominates(block, common);
            let mut runs_first = block == data.header;
            let mut instructions = std::mem::take(&mut function[block].instructions);
            instructions.retain(|&instruction| {
                if function[preheader].instructions.len() >= full {
                    return true;
                }
                let is_invariant =
                    function.operands(instruction).iter().all(|&operand| self.homes[operand] < data.header);
                let moves = is_invariant
                    && (runs_every_round || allowance > 0)
                    && !is_fused(function, instruction, block)
                    && footprint.leaves_alone(function, context, instruction)
                    && (runs_first || self.evidence.allows(function, context, instruction, Point::end_of(preheader)));
                if moves {
                    allowance -= usize::from(!runs_every_round);
                    self.hoist(function, instruction, preheader);
                } else {
                    runs_first = runs_first && !context.effects.of(function, instruction).is_observable();
                    if !is_invariant && !footprint.has_calls {
                        self.regroup(function, instruction, data, preheader);
                    }
                }
                !moves
            });
            function[block].instructions = instructions;
        }
    }

    fn hoist(&mut self, function: &mut Function, instruction: Value, preheader: Block) {
        let op = function.op(instruction);
        let what = match op.effect() {
            Effect::Check => Some(check_name(op)),
            Effect::Load(_) => Some("load"),
            Effect::Call => Some("call"),
            _ => None,
        };
        if let Some(what) = what {
            self.context.done(function.position(instruction), || format!("{what} moved out of its loop"));
        }
        function[preheader].instructions.push(instruction);
        self.homes[instruction] = preheader;
        self.evidence.add(function, self.context, instruction, Point::end_of(preheader));
        self.changed = true;
    }

    /// Turns `(varying ± a) ± b`, in any order, into `(±a ± b) ± varying`, if nothing else needs the inner sum.
    fn regroup(&mut self, function: &mut Function, sum: Value, data: &LoopData, preheader: Block) -> Option<()> {
        // The varying operand and the invariant one, each with whether it is subtracted.
        let terms = |value: Value| {
            let (Op::Binary(op @ (BinaryOp::Add | BinaryOp::Sub)), &[left, right]) =
                (function.op(value), function.operands(value))
            else {
                return None;
            };
            let (left, right) = ((left, false), (right, op == BinaryOp::Sub));
            match (self.homes[left.0] < data.header, self.homes[right.0] < data.header) {
                (false, true) => Some((left, right)),
                (true, false) => Some((right, left)),
                _ => None,
            }
        };
        let ((inner, flips), (b, b_negated)) = terms(sum)?;
        let ((varying, varying_negated), (a, a_negated)) = terms(inner).filter(|_| self.use_counts[inner] == 1)?;
        let (first, op, second, is_negated) = match (a_negated != flips, b_negated) {
            (false, true) => (a, BinaryOp::Sub, b, false),
            (true, false) => (b, BinaryOp::Sub, a, false),
            (both, _) => (a, BinaryOp::Add, b, both),
        };
        let (outer, is_swapped) = match (varying_negated != flips, is_negated) {
            (false, false) => (BinaryOp::Add, false),
            (false, true) => (BinaryOp::Sub, false),
            (true, false) => (BinaryOp::Sub, true),
            (true, true) => return None,
        };
        let gathered = function.create(Op::Binary(op), &[first, second], Some(Type::I32), function.position(sum));
        self.hoist(function, gathered, preheader);
        function.rewrite(sum, Op::Binary(outer), &if is_swapped { [gathered, varying] } else { [varying, gathered] });
        Some(())
    }
}

/// Whether the instruction is the comparison that its block branches on, which a machine does as part of the branch.
fn is_fused(function: &Function, instruction: Value, block: Block) -> bool {
    matches!(function.op(instruction), Op::Compare(_) | Op::CompareLong(_) | Op::CompareFloat(_))
        && function[block].terminator.operand() == Some(instruction)
}
