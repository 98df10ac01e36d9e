//! Arithmetic.
//!
//! Division is `div` even by a constant. The usual multiplication by a reciprocal takes twice as many instructions,
//! and on the simulators that this code is written for every instruction costs the same.

use ir::{BinaryOp, Value};

use super::{NONE, Selector};
use crate::Target;
use crate::instruction::{Opcode, fits_signed, fits_unsigned};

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
        let may_be_minus_one = self.integer(right).is_none_or(|divisor| divisor == -1);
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
            BinaryOp::Div | BinaryOp::Rem => {
                let (preset, answer, fetch) = if op == BinaryOp::Div {
                    (Opcode::Mtlo, left, Opcode::Mflo)
                } else {
                    (Opcode::Mthi, NONE, Opcode::Mfhi)
                };
                // SPIM skips `MIN / -1` and leaves HI and LO as they were, so they are given that answer beforehand.
                if may_be_minus_one && self.surroundings.target == Target::Spim {
                    self.emit_registers(preset, NONE, answer, NONE);
                }
                self.emit_registers(Opcode::Div, NONE, left, right);
                self.emit_registers(fetch, to, NONE, NONE);
                return;
            }
        };
        self.emit_registers(opcode, to, left, right);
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
