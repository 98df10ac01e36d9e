//! Dominator-based value numbering (Briggs, Cooper and Simpson, 1997), which simplifies as it goes.
//!
//! An instruction or check that repeats a dominating one is removed, and a condition is a constant below the branch
//! that tests it. [`memory`] does the same for loads, stores and calls that only read, and [`joins`] for parameters.

mod joins;
mod memory;

use std::collections::hash_map::Entry;

use ir::{Block, Condition, Dominators, Effect, EntityRef, Function, Incoming, Op, Type, Value};
use rustc_hash::FxHashMap;

use self::joins::{Gate, Joins};
use self::memory::Memory;
use super::algebra;
use crate::analysis::{edge_condition, entry_condition, size};
use crate::{Changed, Context, Pass};

pub const PASS: Pass =
    Pass::function("value-numbering", "Removes repeated computations, checks and loads", &run).thorough();

#[derive(PartialEq, Eq, Hash)]
struct Expression {
    op: Op,
    /// Padded by repeating the last.
    operands: [Value; 3],
}

fn run(function: &mut Function, context: &mut Context) -> Changed {
    let dominators = context.dominators(function);
    let mut numbering = Numbering {
        context,
        dominators,
        expressions: FxHashMap::with_capacity_and_hasher(size(function), Default::default()),
        conditions: vec![None; function.value_count()],
        memory: Memory::new(function, context),
        joins: Joins::default(),
        arm: None,
        changed: false,
    };
    let mut kept = Vec::new();
    for &block in dominators.preorder() {
        numbering.visit(function, block, &mut kept);
    }
    Changed::Instructions.when(numbering.changed)
}

/// The tables have no scopes. In preorder, an entry that does not dominate the current block is never wanted again.
struct Numbering<'a> {
    context: &'a Context<'a>,
    dominators: &'a Dominators,
    expressions: FxHashMap<Expression, (Value, Block)>,
    /// What a boolean is in the blocks that one block dominates.
    conditions: Vec<Option<(Block, bool)>>,
    memory: Memory<'a>,
    joins: Joins,
    /// The earlier gate on the condition that the current block is entered by, and what that condition is.
    arm: Option<(Gate, bool)>,
    changed: bool,
}

impl Numbering<'_> {
    fn visit(&mut self, function: &mut Function, block: Block, kept: &mut Vec<Value>) {
        let cfg = self.context.cfg(function);
        let entered_by = entry_condition(function, cfg, block);
        self.arm = entered_by
            .and_then(|(condition, truth)| Some((self.joins.gate(self.dominators, condition, block)?, truth)));
        self.changed |= self.joins.visit(function, cfg, self.dominators, block);
        if let Some((condition, truth)) = entered_by
            && !function.op(condition).is_constant()
            && let Some(known) = self.conditions.get_mut(condition.index())
        {
            *known = Some((block, truth));
        }
        self.memory.enter(function, block, self.arm);
        for index in 0..function[block].instructions.len() {
            let instruction = function[block].instructions[index];
            function.resolve_operands(instruction);
            for operand in 0..function.operands(instruction).len() {
                if let Some(truth) = self.known_truth(function, function.operands(instruction)[operand], block) {
                    function.operands_mut(instruction)[operand] = truth;
                }
            }
            self.changed |= algebra::simplify(function, self.context, instruction, kept);
            if !function.is_gone(instruction) {
                match function.op(instruction).effect() {
                    Effect::Pure | Effect::Guarded | Effect::Check => self.number(function, instruction, block),
                    _ => self.memory.visit(function, instruction),
                }
            }
            match function.is_gone(instruction) {
                true => self.changed = true,
                false => kept.push(instruction),
            }
        }
        function[block].instructions.clear();
        function[block].instructions.append(kept);
        self.memory.leave(block);
        self.visit_terminator(function, block);
    }

    fn visit_terminator(&mut self, function: &mut Function, block: Block) {
        function.resolve_terminator(block);
        let mut terminator = std::mem::take(&mut function[block].terminator);
        terminator.map_uses(|value| self.known_truth(function, value, block).unwrap_or(value));
        function[block].terminator = terminator;
        for edge in [0, 1].map(|index| Incoming { from: block, index }) {
            if let Some((condition, truth)) = edge_condition(function, edge)
                && !function.op(condition).is_constant()
                && let Some(index) = function.edge(edge).arguments.iter().position(|&argument| argument == condition)
            {
                function.edge_mut(edge).arguments[index] = function.bool(truth);
                self.changed = true;
            }
        }
    }

    /// The constant to use for a boolean that a dominating branch has tested.
    #[inline]
    fn known_truth(&mut self, function: &mut Function, value: Value, block: Block) -> Option<Value> {
        if function.ty(value) != Some(Type::Bool) {
            return None;
        }
        let (scope, truth) = (*self.conditions.get(value.index())?)?;
        self.dominators.dominates(scope, block).then(|| {
            self.changed = true;
            function.bool(truth)
        })
    }

    fn number(&mut self, function: &mut Function, instruction: Value, block: Block) {
        let op = function.op(instruction);
        let commutes = match op.at_any_width() {
            Op::Binary(op) | Op::BinaryFloat(op) | Op::CheckOverflow(op) => op.is_commutative(),
            Op::Compare(how) | Op::CompareFloat(how) => matches!(how, Condition::Eq | Condition::Ne),
            _ => false,
        };
        let operands = match *function.operands(instruction) {
            [a] => [a, a, a],
            [a, b] if commutes && b < a => [b, a, a],
            [a, b] => [a, b, b],
            [a, b, c] => [a, b, c],
            _ => return,
        };
        match self.expressions.entry(Expression { op, operands }) {
            Entry::Occupied(entry) if self.dominators.dominates(entry.get().1, block) => match op.effect() {
                Effect::Check => self.context.remove_check(function, instruction, "it repeats an earlier one"),
                _ => function.replace(instruction, entry.get().0),
            },
            Entry::Occupied(entry)
                if let Some((gate, truth)) = self.arm
                    && let Some(parameter) = gate.parameter_for(function, truth, entry.get().0) =>
            {
                function.replace(instruction, parameter);
            }
            entry => drop(entry.insert_entry((instruction, block))),
        }
    }
}
