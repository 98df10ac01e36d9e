//! Everything that compares: branches, checks, conditional moves and boolean results.
//!
//! MIPS branches on equality and on the sign of a register. Any other order goes through `slt` first.

use ir::{BinaryOp, Condition, Fault, Op, Type, Value};
use passes::regalloc::Kind;

use super::{NONE, Selector, Source, annotate};
use crate::Target;
use crate::instruction::{Format, Note, Opcode, fits_signed, fits_unsigned};
use crate::statics::Word;

/// How far a nil check looks for an access that can stand in for it.
const NIL_CHECK_REACH: usize = 16;

#[derive(Clone, Copy)]
struct Comparison {
    condition: Condition,
    left: Value,
    right: Right,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Right {
    Value(Value),
    Int(i32),
}

/// Any order is `left < right` or its negation, once the operands are exchanged or a constant is moved by one.
struct Less {
    is_unsigned: bool,
    is_negated: bool,
    left: Right,
    right: Right,
}

impl Comparison {
    fn negated(self) -> Self {
        Self { condition: self.condition.negated(), ..self }
    }

    fn is_equality(self) -> bool {
        matches!(self.condition, Condition::Eq | Condition::Ne)
    }

    fn as_sign_test(self) -> Option<Opcode> {
        match (self.condition, self.right) {
            (Condition::Lt, Right::Int(0)) | (Condition::Le, Right::Int(-1)) => Some(Opcode::Bltz),
            (Condition::Le, Right::Int(0)) | (Condition::Lt, Right::Int(1)) => Some(Opcode::Blez),
            (Condition::Gt, Right::Int(0)) | (Condition::Ge, Right::Int(1)) => Some(Opcode::Bgtz),
            (Condition::Ge, Right::Int(0)) | (Condition::Gt, Right::Int(-1)) => Some(Opcode::Bgez),
            _ => None,
        }
    }

    fn as_less(self) -> Less {
        use Condition::{Above, AboveEq, Below, BelowEq, Ge, Gt, Le, Lt};
        let is_unsigned = matches!(self.condition, Below | BelowEq | Above | AboveEq);
        let is_negated = matches!(self.condition, Ge | AboveEq | Gt | Above);
        let left = Right::Value(self.left);
        match (self.condition, self.right) {
            (Lt | Below | Ge | AboveEq, right) => Less { is_unsigned, is_negated, left, right },
            (Le | BelowEq | Gt | Above, Right::Int(bound)) if bound != -1 && (-32768..32767).contains(&bound) => {
                Less { is_unsigned, is_negated, left, right: Right::Int(bound + 1) }
            }
            (_, right) => Less { is_unsigned, is_negated: !is_negated, left: right, right: left },
        }
    }
}

impl Selector<'_> {
    /// Puts a constant on the right.
    fn comparison(&self, condition: Condition, left: Value, right: Value) -> Comparison {
        let (condition, left, right) = match (self.integer(left), self.integer(right)) {
            (Some(_), None) => (condition.swapped(), right, left),
            _ => (condition, left, right),
        };
        let right = self.integer(right).map_or(Right::Value(right), Right::Int);
        let condition = match (condition, right) {
            (Condition::Above, Right::Int(0)) => Condition::Ne,
            (Condition::BelowEq, Right::Int(0)) => Condition::Eq,
            _ => condition,
        };
        Comparison { condition, left, right }
    }

    /// What makes a boolean true. Its comparison is done again here if that is free, or if nothing else needs it and
    /// that does not take it into a loop.
    fn truth(&self, boolean: Value) -> Comparison {
        let (function, home) = (self.function, self.homes[boolean]);
        let is_only_use =
            self.use_counts[boolean] == 1 && self.loops.innermost(home) == self.loops.innermost(self.block);
        match (function.op(boolean), function.operands(boolean)) {
            (Op::Compare(condition), &[left, right]) => {
                let comparison = self.comparison(condition, left, right);
                let needs_one_register = comparison.as_sign_test().is_some()
                    || comparison.right == Right::Int(0) && comparison.is_equality();
                if is_only_use || needs_one_register || comparison.is_equality() && home == self.block {
                    return comparison;
                }
            }
            (Op::Binary(BinaryOp::Xor), &[operand, one]) if self.integer(one) == Some(1) => {
                return match function.op(operand) {
                    Op::Compare(_) if is_only_use => self.truth(operand).negated(),
                    _ => Comparison { condition: Condition::Eq, left: operand, right: Right::Int(0) },
                };
            }
            _ => {}
        }
        Comparison { condition: Condition::Ne, left: boolean, right: Right::Int(0) }
    }

    fn register(&mut self, operand: Right) -> Source {
        match operand {
            Right::Value(value) => self.source(value),
            Right::Int(number) => self.constant(Word::Int(number)),
        }
    }

    /// Emits the instruction that takes two operands, in whichever of its four forms suits them.
    fn emit_less(&mut self, less: &Less, to: Source, signed: [Opcode; 2], unsigned: [Opcode; 2]) {
        let [with_register, with_immediate] = if less.is_unsigned { unsigned } else { signed };
        let left = self.register(less.left);
        match less.right {
            Right::Int(bound) if fits_signed(bound) => self.emit_immediate(with_immediate, to, left, bound),
            right => {
                let right = self.register(right);
                self.emit_registers(with_register, to, left, right)
            }
        };
    }

    fn set_on_less(&mut self, less: &Less, to: Source) {
        self.emit_less(less, to, [Opcode::Slt, Opcode::Slti], [Opcode::Sltu, Opcode::Sltiu]);
    }

    /// A register that is not zero exactly when the comparison holds, or with `true` exactly when it does not.
    fn flag(&mut self, comparison: Comparison) -> (Source, bool) {
        if !comparison.is_equality() {
            let (less, flag) = (comparison.as_less(), self.temporary());
            self.set_on_less(&less, flag);
            return (flag, less.is_negated);
        }
        let (left, mut flag) = (self.source(comparison.left), self.temporary());
        match comparison.right {
            Right::Int(0) => flag = left,
            Right::Int(number) if fits_unsigned(number) => _ = self.emit_immediate(Opcode::Xori, flag, left, number),
            right => {
                let right = self.register(right);
                self.emit_registers(Opcode::Xor, flag, left, right);
            }
        }
        (flag, comparison.condition == Condition::Eq)
    }

    pub(super) fn compare(&mut self, condition: Condition, result: Value, left: Value, right: Value) {
        let (comparison, to) = (self.comparison(condition, left, right), self.source(result));
        if !comparison.is_equality() && !comparison.as_less().is_negated {
            return self.set_on_less(&comparison.as_less(), to);
        }
        match self.flag(comparison) {
            (flag, true) => self.emit_immediate(Opcode::Sltiu, to, flag, 1),
            (flag, false) => self.emit_registers(Opcode::Sltu, to, NONE, flag),
        };
    }

    /// Starts from one value and moves the other in conditionally.
    pub(super) fn choose(&mut self, result: Value, condition: Value, if_true: Value, if_false: Value) {
        let (flag, mut is_negated) = self.flag(self.truth(condition));
        // The starting value is overwritten, so it had better be one that is no longer needed. A loop's own parameter
        // usually is.
        let suitability = |value: Value| match self.function.op(value) {
            Op::Parameter => 2,
            _ if self.integer(value) == Some(0) => 0,
            _ => 1 + u32::from(self.use_counts[value] == 1 && self.word(value).is_none()),
        };
        let (mut start, mut other) = (if_false, if_true);
        if suitability(other) > suitability(start) {
            (start, other, is_negated) = (other, start, !is_negated);
        }
        let (to, start, other) = (self.var(result), self.copied(start), self.source(other));
        self.emit_copy(to, start);
        let (opcode, note) = match (self.floats.contains(to), is_negated) {
            (false, false) => (Opcode::Movn, Note::None),
            (false, true) => (Opcode::Movz, Note::None),
            (true, false) => (Opcode::MovD, Note::SkippedBy(Opcode::Beq)),
            (true, true) => (Opcode::MovD, Note::SkippedBy(Opcode::Bne)),
        };
        let conditional = self.emit_registers(opcode, Source::Var(to), other, flag);
        conditional.uses.push(to.into());
        annotate(conditional, note);
    }

    /// The branch to the first successor. Its label comes with the layout.
    pub(super) fn branch(&mut self, condition: Value) {
        self.branch_if(self.truth(condition), Note::None);
    }

    fn branch_if(&mut self, comparison: Comparison, note: Note) {
        let tested = comparison.left;
        let (opcode, left, right) = if matches!(self.function.op(tested), Op::CompareFloat(_))
            && comparison.right == Right::Int(0)
            && self.use_counts[tested] == 1
            && self.homes[tested] == self.block
        {
            let if_true = self.compare_floats(tested);
            (if comparison.condition == Condition::Ne { if_true } else { if_true.negated() }, NONE, NONE)
        } else if let Some(opcode) = comparison.as_sign_test() {
            (opcode, self.source(comparison.left), NONE)
        } else if comparison.is_equality() {
            let opcode = if comparison.condition == Condition::Eq { Opcode::Beq } else { Opcode::Bne };
            (opcode, self.source(comparison.left), self.register(comparison.right))
        } else {
            let (flag, is_negated) = self.flag(comparison);
            (if is_negated { Opcode::Beq } else { Opcode::Bne }, flag, NONE)
        };
        annotate(self.emit_registers(opcode, NONE, left, right), note);
    }

    fn trap_if(&mut self, comparison: Comparison, note: Note) {
        if comparison.is_equality() {
            let opcode = if comparison.condition == Condition::Eq { Opcode::Teq } else { Opcode::Tne };
            let (left, right) = (self.source(comparison.left), self.register(comparison.right));
            self.emit_registers(opcode, NONE, left, right);
        } else {
            match comparison.as_less() {
                less if less.is_negated => {
                    self.emit_less(&less, NONE, [Opcode::Tge, Opcode::Tgei], [Opcode::Tgeu, Opcode::Tgeiu])
                }
                less => self.emit_less(&less, NONE, [Opcode::Tlt, Opcode::Tlti], [Opcode::Tltu, Opcode::Tltiu]),
            }
        }
        annotate(self.sequence.last_mut().expect("a trap was emitted"), note);
    }

    pub(super) fn check(&mut self, op: Op, operands: &[Value]) {
        let note = Note::Raises(op.fault().expect("a check has a fault"));
        let fails = match op {
            Op::CheckBounds => self.comparison(Condition::AboveEq, operands[0], operands[1]),
            Op::Check(_) => self.truth(operands[0]).negated(),
            _ => Comparison { condition: Condition::Eq, left: operands[0], right: Right::Int(0) },
        };
        // No trap looks at the floating-point condition.
        if self.surroundings.target == Target::Spim || matches!(self.function.op(fails.left), Op::CompareFloat(_)) {
            self.branch_if(fails, note);
        } else if !(op == Op::CheckNil && self.leave_to_access(operands[0])) {
            self.trap_if(fails, note);
        }
    }

    /// Lets the next access through a reference be its nil check, since the lowest pages are never mapped. Nothing that
    /// could be seen may come between; a store cannot, because the fault ends the program.
    fn leave_to_access(&mut self, reference: Value) -> bool {
        debug_assert_eq!(self.function.ty(reference), Some(Type::Ref));
        let Some(var) = self.assigned[self.underlying(reference)] else { return false };
        let raises = Note::Raises(Fault::NilAccess);
        for instruction in self.following.iter_mut().rev().take(NIL_CHECK_REACH) {
            let Kind::Machine(inst) = &mut instruction.kind else { return false };
            let is_access = matches!(inst.opcode.format(), Format::Load | Format::Store);
            let through = is_access && inst.left > super::DEFINITION && instruction.uses[0].var == var;
            match (inst.note, inst.immediate) {
                (Note::None, crate::instruction::Immediate::Int(0..32768)) if through => {
                    (inst.note, inst.line) = (raises, self.line);
                    return true;
                }
                (Note::None, _) if !through => {}
                (note, _) if note == raises && inst.line == self.line && !through => {}
                _ => return false,
            }
        }
        false
    }

    pub(super) fn raise(&mut self, fault: Fault) {
        let opcode = if self.surroundings.target == Target::Spim { Opcode::J } else { Opcode::Teq };
        annotate(self.emit_registers(opcode, NONE, NONE, NONE), Note::Raises(fault));
    }
}
