//! Replacing calls by the code of other functions.

use ir::{Block, Edge, EntityRef, Function, Position, Terminator, Value};
use smallvec::SmallVec;

use super::copy_parameter;
use crate::Changed;

/// A call, and a body with the same signature to put in its place.
pub struct Splice<'a> {
    pub block: Block,
    pub call: Value,
    pub body: &'a Function,
}

/// Makes the replacements, which must be in the order that the calls stand in. Each block is rebuilt only once.
pub fn splice_calls(function: &mut Function, splices: &[Splice]) -> Changed {
    let mut changed = Changed::Nothing;
    for group in splices.chunk_by(|first, second| first.block == second.block) {
        let mut current = group[0].block;
        let instructions = std::mem::take(&mut function[current].instructions);
        let (terminator, position) = (std::mem::take(&mut function[current].terminator), function[current].position);
        let mut pending = group.iter().peekable();
        for instruction in instructions {
            match pending.next_if(|splice| splice.call == instruction) {
                Some(splice) => current = splice_call(function, current, splice.call, splice.body),
                None => function[current].instructions.push(instruction),
            }
        }
        (function[current].terminator, function[current].position) = (terminator, position);
        changed |= if current == group[0].block { Changed::Instructions } else { Changed::ControlFlow };
    }
    changed
}

/// Continues `start` with the body, and gives the block in which the caller goes on.
fn splice_call(function: &mut Function, start: Block, call: Value, body: &Function) -> Block {
    let mut copier = Copier { body, copies: vec![None; body.value_count()], fallback: function.position(call) };
    for (parameter, &argument) in body.parameters().iter().zip(function.operands(call)) {
        copier.copies[parameter.index()] = Some(argument);
    }
    let distance = function.blocks.len() - 1;
    let mut returns = Vec::new();
    for (block, data) in &body.blocks {
        let copy = if block == Block::ENTRY { start } else { function.add_block() };
        copier.copy_values(function, block, copy);
        let mut terminator = data.terminator.clone();
        terminator.map_uses(|value| copier.copy_of(function, value));
        terminator.edges_mut().iter_mut().for_each(|edge| edge.target = Block::new(edge.target.index() + distance));
        if let Terminator::Return(result) = terminator {
            returns.push((copy, result));
        }
        (function[copy].terminator, function[copy].position) = (terminator, data.position);
    }

    let (rest, result) = match returns[..] {
        [only] => only,
        _ => {
            let rest = function.add_block();
            for (block, result) in returns {
                function[block].terminator = Terminator::Jump(Edge::new(rest, result.as_slice()));
            }
            (rest, function.ty(call).map(|_| copy_parameter(function, call, rest)))
        }
    };
    match result {
        Some(result) => function.replace(call, result),
        None => function.remove(call),
    }
    rest
}

struct Copier<'a> {
    body: &'a Function,
    copies: Vec<Option<Value>>,
    /// The position for code that has none of its own.
    fallback: Position,
}

impl Copier<'_> {
    fn copy_values(&mut self, function: &mut Function, block: Block, copy: Block) {
        let body = self.body;
        for &parameter in body[block].parameters.iter().filter(|_| block != Block::ENTRY) {
            let value = function.add_parameter(copy, super::type_of(body, parameter));
            self.record(function, parameter, value);
        }
        for &instruction in &body[block].instructions {
            let operands: SmallVec<[Value; 8]> =
                body.operands(instruction).iter().map(|&operand| self.copy_of(function, operand)).collect();
            let position = Some(body.position(instruction)).filter(|own| own.is_known()).unwrap_or(self.fallback);
            let value = function.append(copy, body.op(instruction), &operands, body.ty(instruction), position);
            self.record(function, instruction, value);
        }
    }

    fn record(&mut self, function: &mut Function, original: Value, copy: Value) {
        function.suggest_name(copy, self.body.name(original));
        self.copies[original.index()] = Some(copy);
    }

    /// Definitions are copied before their uses, so what has no copy yet is a constant.
    fn copy_of(&mut self, function: &mut Function, value: Value) -> Value {
        *self.copies[value.index()].get_or_insert_with(|| function.constant(self.body.op(value)))
    }
}
