//! Jump threading: an edge that decides the branch of the block it enters gets its own copy of that block, which jumps
//! (Mueller and Whalley, "Avoiding Conditional Branches by Code Replication").
//!
//! This undoes the booleans that inlined predicates return, and the flags that stand in for leaving a loop. A loop's
//! header is only ever bypassed towards an exit, which keeps the graph reducible.

use std::cell::OnceCell;

use ir::{Block, Cfg, Class, Condition, Function, Incoming, Loops, Op, Terminator, Value, eval};

use super::algebra;
use crate::analysis::{Evidence, Point, edge_condition, entry_condition};
use crate::edit::{copy_blocks, decide_branch, share_definitions};
use crate::loops::DEPTH_LIMIT;
use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("jump-threading", "Sends edges past the branches that they decide", &run);

/// The most instructions and parameters that a copied block may have.
const SIZE_LIMIT: usize = 8;
const PARAMETER_LIMIT: usize = 32;
/// How many dominators of an edge are asked about a condition.
const SEARCH_LIMIT: usize = 8;
/// Each round takes an edge past one block.
const ROUND_LIMIT: usize = 4;

/// Edges that are to share a copy of the block they enter.
struct Thread {
    block: Block,
    edges: Vec<Incoming>,
    /// What the copy's condition is, or `None` if the copy pays off in another way.
    truth: Option<bool>,
}

fn run(function: &mut Function, context: &mut Context) -> Changed {
    for _ in 0..ROUND_LIMIT {
        let threads = if function.blocks.len() > 2 { Planner::new(function, context).plan() } else { Vec::new() };
        if threads.is_empty() {
            break;
        }
        share_definitions(function, threads.iter().map(|thread| (thread.block, thread.block)));
        // Last first, so that a copy inherits the edges already threaded from its original.
        for Thread { block, edges, truth } in threads.into_iter().rev() {
            let copy = copy_blocks(function, block, block);
            edges.into_iter().for_each(|edge| function.edge_mut(edge).target = copy);
            if let Some(truth) = truth {
                context.done(function[block].position, || "branch bypassed on a path that decides it".into());
                decide_branch(function, copy, truth);
            }
        }
        context.commit(function, Changed::Variables);
    }
    Changed::Nothing
}

struct Planner<'a> {
    function: &'a Function,
    context: &'a Context<'a>,
    cfg: &'a Cfg,
    loops: &'a Loops,
    evidence: OnceCell<Evidence<'a>>,
}

impl<'a> Planner<'a> {
    fn new(function: &'a Function, context: &'a Context) -> Self {
        Self {
            function,
            context,
            cfg: context.cfg(function),
            loops: context.loops(function),
            evidence: OnceCell::new(),
        }
    }

    fn plan(&self) -> Vec<Thread> {
        let mut threads = Vec::new();
        for block in
            self.function.block_ids().filter(|&block| self.cfg.incoming(block).len() > 1 && self.is_small(block))
        {
            let is_header = self.loops.headed_by(block).is_some();
            let mut decided = [Vec::new(), Vec::new()];
            for &edge in self.cfg.incoming(block) {
                match self.decide(block, edge) {
                    Some(truth) if !is_header || self.leaves_loop(block, truth) => {
                        decided[usize::from(truth)].push(edge)
                    }
                    None if !is_header && (self.passes_comparison(block, edge) || self.leads_to_exit(block, edge)) => {
                        threads.push(Thread { block, edges: vec![edge], truth: None });
                    }
                    _ => {}
                }
            }
            let groups = decided.into_iter().zip([false, true]).filter(|(edges, _)| !edges.is_empty());
            threads.extend(groups.map(|(edges, truth)| Thread { block, edges, truth: Some(truth) }));
        }
        threads
    }

    fn is_small(&self, block: Block) -> bool {
        let data = &self.function[block];
        data.instructions.len() <= SIZE_LIMIT
            && data.parameters.len() <= PARAMETER_LIMIT
            && self.loops.depth(block) <= DEPTH_LIMIT
    }

    fn condition(&self, block: Block) -> Option<Value> {
        match self.function[block].terminator {
            Terminator::Branch(condition, _) => Some(condition),
            _ => None,
        }
    }

    /// What a value at the end of an edge's target is on the edge, unless the target computes it.
    fn translate(&self, value: Value, edge: Incoming) -> Option<Value> {
        let edge = self.function.edge(edge);
        let target = &self.function[edge.target];
        match target.parameters.iter().position(|&parameter| parameter == value) {
            Some(index) => Some(edge.arguments[index]),
            None => (!target.instructions.contains(&value)).then_some(value),
        }
    }

    fn decide(&self, block: Block, edge: Incoming) -> Option<bool> {
        let (function, condition) = (self.function, self.condition(block)?);
        if let Some(condition) = self.translate(condition, edge) {
            return function
                .as_integer(condition)
                .map(|number| number != 0)
                .or_else(|| self.tested_before(condition, edge));
        }
        if let Op::IsClass(class) = function.op(condition) {
            return self.has_class(self.translate(function.operands(condition)[0], edge)?, class, edge);
        }
        let (op @ (Op::Compare(how) | Op::CompareLong(how) | Op::CompareFloat(how)), &[a, b]) =
            (function.op(condition), function.operands(condition))
        else {
            return None;
        };
        let (a, b) = (self.translate(a, edge)?, self.translate(b, edge)?);
        if a == b && !matches!(op, Op::CompareFloat(_)) {
            return Some(eval::compare(how, 0, 0));
        }
        match algebra::fold(op, function.ty(condition), &[function.op(a), function.op(b)], self.context) {
            Some(constant) => Some(constant == Op::Bool(true)),
            None => (function.op(b) == Op::Nil && self.is_not_nil(a, edge)).then_some(how == Condition::Ne),
        }
    }

    /// The nearest conditions that are known on an edge.
    fn tests_before(&self, edge: Incoming) -> impl Iterator<Item = (Value, bool)> {
        let dominators = self.context.dominators(self.function);
        let above = std::iter::successors(Some(edge.from), |&block| dominators.parent(block)).take(SEARCH_LIMIT);
        let earlier = above.filter_map(|block| entry_condition(self.function, self.cfg, block));
        edge_condition(self.function, edge).into_iter().chain(earlier)
    }

    fn tested_before(&self, condition: Value, edge: Incoming) -> Option<bool> {
        self.tests_before(edge).find(|&(tested, _)| tested == condition).map(|(_, truth)| truth)
    }

    fn has_class(&self, object: Value, class: Class, edge: Incoming) -> Option<bool> {
        self.tests_before(edge).find_map(|(test, truth)| match (self.function.op(test), self.function.operands(test)) {
            (Op::IsClass(tested), &[subject]) if subject == object && (truth || tested == class) => {
                Some(truth && tested == class)
            }
            _ => None,
        })
    }

    fn is_not_nil(&self, value: Value, edge: Incoming) -> bool {
        let evidence = || self.evidence.get_or_init(|| Evidence::new(self.function, self.context));
        !self.context.fact(self.function, value).range.contains(0)
            || evidence().is_not_null(value, Point::end_of(edge.from))
    }

    fn leaves_loop(&self, block: Block, truth: bool) -> bool {
        let target = self.function[block].terminator.edges()[usize::from(!truth)].target;
        self.loops.innermost(block).is_some_and(|id| !self.loops[id].contains(target))
    }

    /// Whether the block only branches on a comparison that the edge brings, which can then branch by itself.
    fn passes_comparison(&self, block: Block, edge: Incoming) -> bool {
        let (data, source) = (&self.function[block], &self.function[edge.from]);
        let brought = self.condition(block).and_then(|condition| self.translate(condition, edge));
        data.instructions.is_empty()
            && matches!(source.terminator, Terminator::Jump(_))
            && brought.is_some_and(|value| {
                source.instructions.last() == Some(&value)
                    && matches!(self.function.op(value), Op::Compare(_) | Op::CompareLong(_) | Op::CompareFloat(_))
            })
    }

    /// Whether the edge sets a flag that makes the block after the next leave the loop. The next round gets there.
    fn leads_to_exit(&self, block: Block, edge: Incoming) -> bool {
        let Some(id) = self.loops.innermost(block) else { return false };
        (0..).zip(self.function.successors(block)).any(|(index, next)| {
            let is_next = self.loops.innermost(next) == Some(id) && self.is_small(next);
            let flag = self.condition(next).filter(|_| is_next);
            let flag =
                flag.and_then(|flag| self.translate(self.translate(flag, Incoming { from: block, index })?, edge));
            flag.and_then(|flag| self.function.as_integer(flag)).is_some_and(|flag| self.leaves_loop(next, flag != 0))
        })
    }
}
