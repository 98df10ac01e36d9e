//! Copying blocks within a function.
//!
//! A copied value has two definitions. So a pass first calls [`share_definitions`] on all that it will copy, then
//! copies and redirects edges freely, and reports [`Changed::Variables`](crate::Changed::Variables).

use ir::{Block, EntityRef, Function, LoopData, Value, Variable};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{copy_parameter, redirect, type_of};

/// Sends each value that is defined in a region, and used outside it, through a variable.
///
/// A region is a first and a last block and those between them. It is entered only at the first, and overlaps no other.
pub fn share_definitions(function: &mut Function, regions: impl IntoIterator<Item = (Block, Block)>) {
    let mut definitions: Vec<Option<Definition>> = vec![None; function.value_count()];
    let mut earliest = function.blocks.len();
    for (first, last) in regions {
        earliest = earliest.min(first.index());
        for home in (first.index()..=last.index()).map(Block::new) {
            for value in function[home].parameters.iter().chain(&function[home].instructions) {
                definitions[value.index()] = Some(Definition { home, last, variable: None });
            }
        }
    }
    // A use comes after its definition, so it is outside the region exactly when it is after the last block.
    let mut gets = Vec::new();
    for block in (earliest + 1..function.blocks.len()).map(Block::new) {
        let mut share = |function: &mut Function, value: Value| match definitions.get_mut(value.index()) {
            Some(Some(definition)) if definition.last < block => {
                let variable = definition.variable(function, value);
                let get = function.create_get(variable);
                gets.push(get);
                get
            }
            _ => value,
        };
        for index in 0..function[block].instructions.len() {
            let instruction = function[block].instructions[index];
            for operand in 0..function.operands(instruction).len() {
                function.operands_mut(instruction)[operand] = share(function, function.operands(instruction)[operand]);
            }
        }
        let mut terminator = std::mem::take(&mut function[block].terminator);
        terminator.map_uses(|value| share(function, value));
        function[block].terminator = terminator;
        function[block].instructions.splice(0..0, gets.drain(..));
    }
}

#[derive(Clone, Copy)]
struct Definition {
    home: Block,
    /// The last block of its region.
    last: Block,
    variable: Option<Variable>,
}

impl Definition {
    fn variable(&mut self, function: &mut Function, value: Value) -> Variable {
        *self.variable.get_or_insert_with(|| {
            let variable = function.add_variable(type_of(function, value), function.name(value));
            let set = function.create_set(variable, value);
            function[self.home].instructions.push(set);
            variable
        })
    }
}

/// Copies a loop, whose copy goes round by itself, and gives the header of that.
pub fn copy_loop(function: &mut Function, data: &LoopData) -> Block {
    let header = copy_blocks(function, data.header, data.last);
    (header.index()..function.blocks.len()).for_each(|copy| redirect(function, Block::new(copy), data.header, header));
    header
}

/// Copies a region, and gives the copy of its first block. Edges back to that block still lead to the original.
pub fn copy_blocks(function: &mut Function, first: Block, last: Block) -> Block {
    let distance = function.blocks.len() - first.index();
    let mut copies: FxHashMap<Value, Value> = FxHashMap::default();
    for block in (first.index()..=last.index()).map(Block::new) {
        let (copy, mut data) = (function.add_block(), function[block].clone());
        for parameter in &mut data.parameters {
            let original = std::mem::replace(parameter, copy_parameter(function, *parameter, copy));
            copies.insert(original, *parameter);
        }
        for instruction in &mut data.instructions {
            let original = *instruction;
            let operands: SmallVec<[Value; 8]> =
                function.operands(original).iter().map(|operand| *copies.get(operand).unwrap_or(operand)).collect();
            *instruction =
                function.create(function.op(original), &operands, function.ty(original), function.position(original));
            function.suggest_name(*instruction, function.name(original));
            copies.insert(original, *instruction);
        }
        data.terminator.map_uses(|value| *copies.get(&value).unwrap_or(&value));
        for edge in data.terminator.edges_mut().iter_mut().filter(|edge| first < edge.target && edge.target <= last) {
            edge.target = Block::new(edge.target.index() + distance);
        }
        function[copy] = data;
    }
    Block::new(first.index() + distance)
}
