//! Conditional jumps.

use ir::{Class, Condition, Op, Value};

use super::Generator;
use super::operations::get_class;
use super::trees::is_comparison;
use crate::format::{Constant, Instruction, Label, Member, Opcode};

impl Generator<'_> {
    /// Jumps if a boolean is `truth`.
    pub(super) fn jump_if(&mut self, condition: Value, truth: bool, target: Label) {
        if self.trees.nested.contains(condition) && is_comparison(self.function.op(condition)) {
            return self.compare(condition, truth, target);
        }
        self.push(condition);
        self.code.jump(if truth { Opcode::Ifne } else { Opcode::Ifeq }, target);
    }

    /// Evaluates a comparison, and jumps if it is `truth`.
    pub(super) fn compare(&mut self, comparison: Value, truth: bool, target: Label) {
        let operands = self.function.operands(comparison);
        let if_true = match self.function.op(comparison) {
            Op::IsClass(class) => self.test_class(operands[0], class),
            Op::Compare(condition) => self.compare_narrow(condition, operands[0], operands[1]),
            Op::CompareLong(condition) => {
                self.push_all(operands);
                if is_unsigned(condition) {
                    self.code.call(Member::new("java/lang/Long", "compareUnsigned", "(JJ)I"));
                } else {
                    self.code.plain(Opcode::Lcmp);
                }
                jumps(condition).0
            }
            Op::CompareFloat(condition) => {
                self.push_all(operands);
                // The two differ in what they make of NaN, for which no order may hold.
                let is_less = matches!(condition, Condition::Lt | Condition::Le);
                self.code.plain(if is_less { Opcode::Dcmpg } else { Opcode::Dcmpl });
                jumps(condition).0
            }
            op => unreachable!("{op:?} is no comparison"),
        };
        self.code.jump(if truth { if_true } else { if_true.negated() }, target);
    }

    /// Like the next, it fills the stack and returns the jump that is taken if the answer is yes.
    fn test_class(&mut self, object: Value, class: Class) -> Opcode {
        self.push(object);
        if self.names.hierarchy.subclasses(class).len() == 1 {
            self.code.class(Opcode::Instanceof, self.names.class(class));
            return Opcode::Ifne;
        }
        get_class(&mut self.code);
        self.code.add(Instruction::Push(Constant::Class(self.names.class(class).into())));
        Opcode::IfAcmpeq
    }

    fn compare_narrow(&mut self, condition: Condition, left: Value, right: Value) -> Opcode {
        if is_unsigned(condition) {
            // Flipping the signs turns one order into the other.
            for operand in [left, right] {
                self.push(operand);
                self.code.int(i32::MIN);
                self.code.plain(Opcode::Iadd);
            }
            return jumps(condition).1;
        }
        let is_zero = matches!(self.function.op(right), Op::Nil | Op::Int(0) | Op::Bool(false));
        self.push(left);
        if !is_zero {
            self.push(right);
        }
        let (with_zero, with_other) = match (self.function.ty(left).is_some_and(ir::Type::is_reference), condition) {
            (true, Condition::Eq) => (Opcode::Ifnull, Opcode::IfAcmpeq),
            (true, _) => (Opcode::Ifnonnull, Opcode::IfAcmpne),
            (false, _) => jumps(condition),
        };
        if is_zero { with_zero } else { with_other }
    }
}

fn is_unsigned(condition: Condition) -> bool {
    matches!(condition, Condition::Below | Condition::BelowEq | Condition::Above | Condition::AboveEq)
}

/// The signed jumps that compare an integer with zero, and with another.
fn jumps(condition: Condition) -> (Opcode, Opcode) {
    match condition {
        Condition::Eq => (Opcode::Ifeq, Opcode::IfIcmpeq),
        Condition::Ne => (Opcode::Ifne, Opcode::IfIcmpne),
        Condition::Lt | Condition::Below => (Opcode::Iflt, Opcode::IfIcmplt),
        Condition::Le | Condition::BelowEq => (Opcode::Ifle, Opcode::IfIcmple),
        Condition::Gt | Condition::Above => (Opcode::Ifgt, Opcode::IfIcmpgt),
        Condition::Ge | Condition::AboveEq => (Opcode::Ifge, Opcode::IfIcmpge),
    }
}
