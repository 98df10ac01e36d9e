//! Appending arithmetic to a block, without the instructions that would plainly do nothing.

use ir::{BinaryOp, Block, Condition, Edge, Function, Op, Position, Terminator, Type, Value, eval};

pub struct Emitter<'a> {
    pub function: &'a mut Function,
    pub block: Block,
    pub position: Position,
}

impl Emitter<'_> {
    pub fn int(&mut self, number: i32) -> Value {
        self.function.int(number)
    }

    pub fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        match (op, self.function.as_integer(left), self.function.as_integer(right)) {
            (_, Some(a), Some(b)) if let Some(number) = eval::binary(op, a, b) => self.int(number),
            (BinaryOp::Add, Some(0), _) => right,
            (BinaryOp::Add | BinaryOp::Sub | BinaryOp::Shr, _, Some(0)) => left,
            (BinaryOp::Mul | BinaryOp::Div, _, Some(1)) | (BinaryOp::And, _, Some(-1)) => left,
            _ => self.function.append(self.block, Op::Binary(op), &[left, right], Some(Type::I32), self.position),
        }
    }

    pub fn with_constant(&mut self, op: BinaryOp, left: Value, right: i32) -> Value {
        let right = self.int(right);
        self.binary(op, left, right)
    }

    /// Appends an instruction as it is.
    pub fn emit(&mut self, op: Op, operands: &[Value], ty: Type) -> Value {
        self.function.append(self.block, op, operands, Some(ty), self.position)
    }

    /// Ends the block with a branch, and goes on in a new block where the condition holds.
    pub fn require(&mut self, condition: Value, otherwise: Edge) {
        let next = self.function.add_block();
        let data = &mut self.function[self.block];
        (data.terminator, data.position) = (Terminator::Branch(condition, [next.into(), otherwise]), self.position);
        self.block = next;
    }

    pub fn compare(&mut self, condition: Condition, left: Value, right: Value) -> Value {
        self.function.append(self.block, Op::Compare(condition), &[left, right], Some(Type::Bool), self.position)
    }
}
