//! Finds the values that can stay on the operand stack.
//!
//! A value does if its only use comes straight after it, or after the other such operands of that use. Instructions
//! then form trees, whose postorder is the order that they had, so no effect moves. LLVM's back end for WebAssembly
//! calls this stackification.

use ir::{Block, EntitySet, Function, Op, SecondaryMap, Terminator, Value};

/// Bounds the recursion over a tree.
const DEEPEST: u32 = 40;

pub struct Trees {
    pub uses: SecondaryMap<Value, u32>,
    /// The instructions that are evaluated as a part of their user.
    pub nested: EntitySet<Value>,
    /// The others, in order.
    pub roots: SecondaryMap<Block, Vec<Value>>,
}

impl Trees {
    pub fn new(function: &Function) -> Self {
        let mut trees = Self { uses: function.use_counts(), nested: EntitySet::new(), roots: SecondaryMap::new() };
        for block in function.block_ids() {
            let mut pending = trees.with_comparisons_at_their_tests(function, block);
            match &function[block].terminator {
                Terminator::Branch(condition, _) => trees.nest_test(function, *condition, &mut pending),
                Terminator::Jump(edge) => trees.nest(function, &edge.arguments, &mut pending, 0),
                Terminator::Return(result) => trees.nest(function, result.as_slice(), &mut pending, 0),
                Terminator::Fault(_) | Terminator::Unreachable => {}
            }
            while let Some(root) = pending.pop() {
                trees.roots[block].push(root);
                match tested_by(function, root) {
                    Some(condition) => trees.nest_test(function, condition, &mut pending),
                    None => trees.nest(function, function.operands(root), &mut pending, 0),
                }
            }
            trees.roots[block].reverse();
        }
        trees
    }

    /// A block's instructions, with each comparison that is only tested put just before that test.
    fn with_comparisons_at_their_tests(&self, function: &Function, block: Block) -> Vec<Value> {
        let data = &function[block];
        let last_test = data.terminator.operand().filter(|_| matches!(data.terminator, Terminator::Branch(..)));
        let tests = data.instructions.iter().filter_map(|&instruction| tested_by(function, instruction));
        let movable: rustc_hash::FxHashSet<Value> = tests
            .chain(last_test)
            .filter(|&value| is_comparison(function.op(value)) && self.uses[value] == 1)
            .collect();

        let (mut order, mut waiting) = (Vec::new(), rustc_hash::FxHashSet::default());
        for &instruction in &data.instructions {
            if movable.contains(&instruction) {
                waiting.insert(instruction);
            } else {
                order.extend(tested_by(function, instruction).and_then(|condition| waiting.take(&condition)));
                order.push(instruction);
            }
        }
        order.extend(last_test.and_then(|condition| waiting.take(&condition)));
        order
    }

    /// A test jumps on a comparison without making a boolean of it.
    fn nest_test(&mut self, function: &Function, condition: Value, pending: &mut Vec<Value>) {
        if self.uses[condition] == 1 && is_comparison(function.op(condition)) && pending.last() == Some(&condition) {
            pending.pop();
            self.nested.insert(condition);
            self.nest(function, function.operands(condition), pending, 0);
        } else {
            self.nest(function, &[condition], pending, 0);
        }
    }

    /// Takes from the end of `pending` what these operands can nest.
    fn nest(&mut self, function: &Function, operands: &[Value], pending: &mut Vec<Value>, depth: u32) {
        for &operand in operands.iter().rev() {
            // These two need labels, where the stack must be empty.
            let jumps = is_comparison(function.op(operand)) || function.op(operand) == Op::Select;
            if pending.last() == Some(&operand) && self.uses[operand] == 1 && !jumps && depth < DEEPEST {
                pending.pop();
                self.nested.insert(operand);
                self.nest(function, function.operands(operand), pending, depth + 1);
            }
        }
    }

    /// Visits the values that evaluating these operands loads from locals.
    pub fn leaves(&self, function: &Function, operands: &[Value], visit: &mut impl FnMut(Value)) {
        for &operand in operands {
            if self.nested.contains(operand) {
                self.leaves(function, function.operands(operand), visit);
            } else if !function.op(operand).is_constant() {
                visit(operand);
            }
        }
    }
}

pub fn is_comparison(op: Op) -> bool {
    matches!(op, Op::Compare(_) | Op::CompareLong(_) | Op::CompareFloat(_) | Op::IsClass(_))
}

/// The condition that an instruction jumps on.
fn tested_by(function: &Function, instruction: Value) -> Option<Value> {
    matches!(function.op(instruction), Op::Select | Op::Check(_)).then(|| function.operands(instruction)[0])
}
