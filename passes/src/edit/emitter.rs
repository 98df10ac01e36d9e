//! Appending arithmetic to a block, without the instructions that would plainly do nothing.

use ir::{BinaryOp, Block, Condition, Function, Op, Position, Type, Value, eval};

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

    pub fn compare(&mut self, condition: Condition, left: Value, right: Value) -> Value {
        self.function.append(self.block, Op::Compare(condition), &[left, right], Some(Type::Bool), self.position)
    }
}
