//! Doubles.

use ir::{BinaryOp, Condition, Op, UnaryOp, Value};
use passes::regalloc::VarKind;

use super::{NONE, Selector, Source, annotate};
use crate::Target;
use crate::instruction::{Note, Opcode};
use crate::statics::Word;

impl Selector<'_> {
    pub(super) fn float_operation(&mut self, value: Value) {
        let (op, result) = (self.function.op(value), self.var(value));
        let to = Source::Var(result);
        if let Op::CompareFloat(_) = op {
            let (if_true, one) = (self.compare_floats(value), self.constant_var(Word::Int(1)));
            self.emit_copy(result, one);
            let clear = self.emit_registers(Opcode::Addu, to, NONE, NONE);
            clear.uses.push(result.into());
            return annotate(clear, Note::SkippedBy(if_true));
        }
        let operands = self.function.operands(value);
        let (left, right) = (self.source(operands[0]), operands.get(1).map_or(NONE, |&right| self.source(right)));
        match op {
            Op::BinaryFloat(BinaryOp::Add) => self.emit_registers(Opcode::AddD, to, left, right),
            Op::BinaryFloat(BinaryOp::Sub) => self.emit_registers(Opcode::SubD, to, left, right),
            Op::BinaryFloat(BinaryOp::Mul) => self.emit_registers(Opcode::MulD, to, left, right),
            Op::BinaryFloat(BinaryOp::Div) => self.emit_registers(Opcode::DivD, to, left, right),
            Op::Unary(UnaryOp::Negate) => self.emit_registers(Opcode::NegD, to, left, NONE),
            Op::Unary(UnaryOp::LowWord) => self.emit_immediate(Opcode::Mfc1, to, left, 0),
            Op::Unary(UnaryOp::HighWord) => self.emit_immediate(Opcode::Mfc1, to, left, 1),
            Op::Unary(UnaryOp::IntToFloat) => {
                self.emit_immediate(Opcode::Mtc1, to, left, 0);
                self.emit_registers(Opcode::CvtDW, to, to, NONE)
            }
            Op::Unary(UnaryOp::FloatToInt) => {
                let truncated = self.vars.push(VarKind::Scalar);
                self.floats.insert(truncated);
                self.emit_registers(Opcode::TruncWD, Source::Var(truncated), left, NONE);
                self.emit_immediate(Opcode::Mfc1, to, Source::Var(truncated), 0)
            }
            Op::JoinWords => {
                self.emit_immediate(Opcode::Mtc1, to, left, 0);
                let high = self.emit_immediate(Opcode::Mtc1, to, right, 1);
                high.uses.push(result.into());
                high
            }
            _ => unreachable!("{op:?} should have been lowered"),
        };
    }

    /// Sets the floating-point condition, and gives the branch that is taken if the comparison holds.
    pub(super) fn compare_floats(&mut self, comparison: Value) -> Opcode {
        let (Op::CompareFloat(condition), &[a, b]) = (self.function.op(comparison), self.function.operands(comparison))
        else {
            unreachable!("it compares doubles");
        };
        let (opcode, left, right) = match condition {
            Condition::Lt => (Opcode::CLtD, a, b),
            Condition::Le => (Opcode::CLeD, a, b),
            Condition::Gt => (Opcode::CLtD, b, a),
            Condition::Ge => (Opcode::CLeD, b, a),
            _ => (Opcode::CEqD, a, b),
        };
        let may_be_nan = |value| match self.function.op(value) {
            Op::Float(bits) => bits.as_float().is_nan(),
            op => op != Op::Unary(UnaryOp::IntToFloat),
        };
        let note = match (self.surroundings.target, opcode) {
            (Target::Linux, _) | (_, Opcode::CEqD) => Note::None,
            _ => Note::MayBeNan { left: may_be_nan(left), right: may_be_nan(right) },
        };
        let (left, right) = (self.source(left), self.source(right));
        annotate(self.emit_registers(opcode, NONE, left, right), note);
        if condition == Condition::Ne { Opcode::Bc1f } else { Opcode::Bc1t }
    }
}
