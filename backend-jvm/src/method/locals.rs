//! Gives a local to each value that does not stay on the stack, by linear scan (Poletto and Sarkar, 1999).
//!
//! Values of one type share a local if their intervals are apart. A value and the block parameter that it is passed to
//! get the same one where they can, which makes that edge free.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use ir::{Block, Cfg, Func, Function, Loops, SecondaryMap, Value};
use rustc_hash::FxHashMap;

use super::trees::Trees;
use crate::format::Local;
use crate::names::{JvmType, Names};

pub struct Locals {
    /// A value that nothing uses has none, unless it is a parameter of the function.
    pub of: SecondaryMap<Value, Option<Local>>,
    pub types: Vec<JvmType>,
}

/// A block's parameters, one of its trees, or its terminator.
type Point = (Block, usize);

pub fn allocate(names: &Names, func: Func, trees: &Trees) -> Locals {
    let function = names.module.body(func);
    let ends = interval_ends(function, trees);
    let mut passed_to: SecondaryMap<Value, Option<Value>> = SecondaryMap::new();
    for edge in function.blocks.values().flat_map(|block| block.terminator.edges()) {
        for (&argument, &parameter) in edge.arguments.iter().zip(&function[edge.target].parameters) {
            passed_to[argument].get_or_insert(parameter);
        }
    }

    let mut locals = Locals { of: SecondaryMap::new(), types: Vec::new() };
    let mut wishes: SecondaryMap<Value, Option<Local>> = SecondaryMap::new();
    let mut free: FxHashMap<JvmType, BTreeSet<Local>> = FxHashMap::default();
    let mut active: BinaryHeap<Reverse<(Point, Local)>> = BinaryHeap::new();
    for (block, data) in &function.blocks {
        let parameters = data.parameters.iter().map(|&parameter| (0, parameter));
        for (step, value) in parameters.chain((1..).zip(trees.roots[block].iter().copied())) {
            let is_argument = (block, step) == (Block::ENTRY, 0);
            let Some(end) = ends[value].or(is_argument.then_some((block, 1))) else { continue };
            while let Some(&Reverse((_, local))) = active.peek().filter(|Reverse((end, _))| *end <= (block, step)) {
                active.pop();
                free.entry(locals.types[local.0]).or_default().insert(local);
            }

            let ty = names.value_type(func, value);
            let free = free.entry(ty).or_default();
            let wished = [Some(value), passed_to[value]].into_iter().find_map(|wisher| free.take(&wishes[wisher?]?));
            let local = wished.or_else(|| free.pop_first()).unwrap_or_else(|| {
                locals.types.push(ty);
                Local(locals.types.len() - 1)
            });
            (locals.of[value], wishes[value]) = (Some(local), Some(local));
            if let Some(parameter) = passed_to[value] {
                wishes[parameter].get_or_insert(local);
            }
            active.push(Reverse((end, local)));
        }
    }
    locals
}

/// The last point at which each value may be needed. One that a loop uses but does not define lasts for all of it.
fn interval_ends(function: &Function, trees: &Trees) -> SecondaryMap<Value, Option<Point>> {
    let (loops, homes) = (Loops::new(&Cfg::new(function)), function.homes());
    let mut ends = SecondaryMap::new();
    for (block, data) in &function.blocks {
        let mut use_at = |step: usize, operands: &[Value]| {
            trees.leaves(function, operands, &mut |value| {
                let around = std::iter::successors(loops.innermost(block), |&inner| loops[inner].parent);
                let outermost = around.take_while(|&id| !loops[id].contains(homes[value])).last();
                let end = outermost.map_or((block, step), |id| (loops[id].last, usize::MAX));
                ends[value] = Some(end).max(ends[value]);
            });
        };
        (1..).zip(&trees.roots[block]).for_each(|(step, &root)| use_at(step, function.operands(root)));
        data.terminator.uses().for_each(|value| use_at(usize::MAX, &[value]));
    }
    ends
}
