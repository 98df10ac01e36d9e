//! Arithmetic.
//!
//! Division is `div` even by a constant. The usual multiplication by a reciprocal takes twice as many instructions,
//! and on the simulators that this code is written for every instruction costs the same.

use ir::{BinaryOp, Op, Value};

use super::{NONE, Selector};
use crate::Target;
use crate::instruction::{Opcode, fits_signed, fits_unsigned};

/// How far back a quotient looks for its remainder, or the reverse.
const PARTNER_REACH: usize = 12;

impl Selector<'_> {
    pub(super) fn binary(&mut self, op: BinaryOp, result: Value, mut left: Value, mut right: Value) {
        if op.is_commutative() && self.integer(left).is_some() {
            (left, right) = (right, left);
        }
        let immediate = self.integer(right).and_then(|constant| with_immediate(op, constant));
        let (to, left) = (self.source(result), self.source(left));
        if let Some((opcode, immediate)) = immediate {
            self.emit_immediate(opcode, to, left, immediate);
            return;
        }
        let right = self.source(right);
        let opcode = match op {
            BinaryOp::Add => Opcode::Addu,
            BinaryOp::Sub => Opcode::Subu,
            BinaryOp::Mul => Opcode::Mul,
            BinaryOp::And => Opcode::And,
            BinaryOp::Or => Opcode::Or,
            BinaryOp::Xor => Opcode::Xor,
            BinaryOp::Shl => Opcode::Sllv,
            BinaryOp::Shr => Opcode::Srlv,
            BinaryOp::Sar => Opcode::Srav,
            BinaryOp::Div | BinaryOp::Rem => unreachable!("division is selected apart"),
        };
        self.emit_registers(opcode, to, left, right);
    }

    /// A quotient and a remainder of the same numbers share one `div`, at the earlier of the two.
    pub(super) fn divide(&mut self, result: Value, before: &[Value]) {
        let function = self.function;
        let (op, operands) = (function.op(result), function.operands(result));
        let is_partner = |&&other: &&Value| {
            matches!(function.op(other), Op::Binary(BinaryOp::Div | BinaryOp::Rem))
                && function.op(other) != op
                && function.operands(other) == operands
        };
        let partner = self.partners.remove(&result);
        if let (Some(&earlier), None) = (before.iter().rev().take(PARTNER_REACH).find(is_partner), partner)
            && !self.partners.contains_key(&earlier)
        {
            self.var(earlier);
            self.partners.insert(earlier, result);
            return;
        }
        let results =
            || [result].into_iter().chain(partner).map(|it| (it, function.op(it) == Op::Binary(BinaryOp::Div)));
        let (left, right) = (self.source(operands[0]), self.source(operands[1]));
        // SPIM skips `MIN / -1` and leaves HI and LO as they were, so they are given that answer beforehand.
        if self.surroundings.target == Target::Spim && self.integer(operands[1]).is_none_or(|divisor| divisor == -1) {
            for (_, is_quotient) in results() {
                let (preset, answer) = if is_quotient { (Opcode::Mtlo, left) } else { (Opcode::Mthi, NONE) };
                self.emit_registers(preset, NONE, answer, NONE);
            }
        }
        self.emit_registers(Opcode::Div, NONE, left, right);
        for (value, is_quotient) in results() {
            let to = self.source(value);
            self.emit_registers(if is_quotient { Opcode::Mflo } else { Opcode::Mfhi }, to, NONE, NONE);
        }
    }

    pub(super) fn multiply_high(&mut self, result: Value, left: Value, right: Value) {
        let [to, left, right] = [result, left, right].map(|value| self.source(value));
        self.emit_registers(Opcode::Multu, NONE, left, right);
        self.emit_registers(Opcode::Mfhi, to, NONE, NONE);
    }
}

fn with_immediate(op: BinaryOp, constant: i32) -> Option<(Opcode, i32)> {
    Some(match op {
        BinaryOp::Add if fits_signed(constant) => (Opcode::Addiu, constant),
        BinaryOp::Sub if fits_signed(constant.wrapping_neg()) => (Opcode::Addiu, -constant),
        BinaryOp::Mul if (constant as u32).is_power_of_two() => (Opcode::Sll, constant.trailing_zeros() as i32),
        BinaryOp::And if fits_unsigned(constant) => (Opcode::Andi, constant),
        BinaryOp::Or if fits_unsigned(constant) => (Opcode::Ori, constant),
        BinaryOp::Xor if fits_unsigned(constant) => (Opcode::Xori, constant),
        BinaryOp::Shl => (Opcode::Sll, constant & 31),
        BinaryOp::Shr => (Opcode::Srl, constant & 31),
        BinaryOp::Sar => (Opcode::Sra, constant & 31),
        _ => return None,
    })
}
