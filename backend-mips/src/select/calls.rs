//! Both sides of the calling convention that `registers` describes, and system calls.

use ir::{Op, Value};
use passes::analysis::Callee;
use passes::regalloc::{Instruction, Operand, Reg, RegSet, Var};
use smallvec::SmallVec;

use super::{NONE, Selector, Source, annotate};
use crate::Target;
use crate::instruction::{Immediate, Inst, Label, Note, Opcode, Owner};
use crate::registers::{self, A3, ARGUMENTS, F0, Passed, RA, SP, V0};

impl Selector<'_> {
    /// Each value with the place that it is passed in.
    fn passing(&self, values: &[Value]) -> SmallVec<[(Value, Passed); 8]> {
        values.iter().copied().zip(registers::passing(values.iter().map(|&value| self.function.ty(value)))).collect()
    }

    pub(super) fn register_parameters(&self) -> Vec<(Var, Reg)> {
        let parameters = in_registers(self.passing(self.function.parameters()));
        parameters.filter_map(|(parameter, register)| Some((self.assigned[parameter]?, register))).collect()
    }

    /// They are loaded before any safepoint, so no stack map has to cover them.
    pub(super) fn load_stack_parameters(&mut self) {
        for (parameter, passed) in self.passing(self.function.parameters()) {
            if let (Passed::At(offset), Some(_)) = (passed, self.assigned[parameter]) {
                annotate(self.transfer(false, parameter, 4, Source::Fixed(SP), Immediate::Int(offset)), Note::Argument);
            }
        }
    }

    pub(super) fn leave(&mut self, result: Option<Value>) {
        let result = result.map(|value| self.fixed(value, registers::result(self.function.ty(value))));
        self.emit_registers(Opcode::Jr, NONE, Source::Fixed(RA), NONE).uses.extend(result);
    }

    pub(super) fn call(&mut self, value: Value) {
        let (op, arguments) = (self.function.op(value), self.function.operands(value));
        let passing = self.passing(arguments);
        for &(argument, passed) in &passing {
            if let Passed::At(offset) = passed {
                self.transfer(true, argument, 4, Source::Fixed(SP), Immediate::Int(offset));
                self.outgoing_bytes = self.outgoing_bytes.max(offset + 4);
            }
        }
        match op {
            Op::CallVirtual(_, slot) => {
                let (receiver, descriptor, method) = (self.source(arguments[0]), self.temporary(), self.temporary());
                self.emit_immediate(Opcode::Lw, descriptor, receiver, 0);
                self.emit_immediate(
                    Opcode::Lw,
                    method,
                    descriptor,
                    self.surroundings.catalogue.classes.slot_offset(slot),
                );
                self.emit_registers(Opcode::Jalr, NONE, method, NONE)
            }
            Op::Call(func) => {
                self.emit(Opcode::Jal, NONE, NONE, NONE, Immediate::Address(Label::Code(Owner::Function(func), 0)))
            }
            _ => unreachable!("{op:?} is not a call"),
        };
        let summary = self.surroundings.summaries.get(Callee::of(op).expect("it is a call"));
        let result = self.assigned[value];
        self.complete_call(in_registers(passing), result, summary.overwrites).is_safepoint = summary.collects;
    }

    pub(super) fn syscall(&mut self, value: Value) {
        let target = self.surroundings.target;
        // None of SPIM's takes a fourth argument.
        let registers = [V0].into_iter().chain(ARGUMENTS).take(if target == Target::Spim { 4 } else { 5 });
        let arguments = self.function.operands(value).iter().copied().zip(registers);
        let result = self.assigned[value];
        self.emit_registers(Opcode::Syscall, NONE, NONE, NONE);
        if target == Target::Linux && result.is_some() {
            // Linux flags a failure in `$a3`, and gives the error's number where the runtime wants its negation.
            self.complete_call(arguments, None, target.syscall_clobbers());
            self.emit_registers(Opcode::Subu, Source::Fixed(target.scratch()), NONE, Source::Fixed(V0));
            let negate = self.emit_registers(
                Opcode::Movn,
                Source::Fixed(V0),
                Source::Fixed(target.scratch()),
                Source::Fixed(A3),
            );
            negate.definition = result.map(|var| Operand { var, fixed: Some(V0) });
        } else {
            self.complete_call(arguments, result, target.syscall_clobbers());
        }
    }

    /// Gives the instruction just emitted its arguments, its result and its effect on registers.
    fn complete_call(
        &mut self,
        arguments: impl Iterator<Item = (Value, Reg)>,
        result: Option<Var>,
        overwrites: RegSet,
    ) -> &mut Instruction<Inst> {
        let mut call = self.sequence.pop().expect("a call was emitted");
        call.uses.extend(arguments.map(|(value, register)| self.fixed(value, register)));
        call.definition =
            result.map(|var| Operand { var, fixed: Some(if self.floats.contains(var) { F0 } else { V0 }) });
        call.clobbers = overwrites;
        let reads: RegSet = call.uses.iter().filter_map(|operand| operand.fixed).collect();
        annotate(&mut call, Note::Call { reads, overwrites, map: None });
        self.sequence.push_mut(call)
    }

    fn fixed(&mut self, value: Value, register: Reg) -> Operand {
        Operand { var: self.copied(value), fixed: Some(register) }
    }
}

fn in_registers(passing: impl IntoIterator<Item = (Value, Passed)>) -> impl Iterator<Item = (Value, Reg)> {
    passing
        .into_iter()
        .filter_map(|(value, passed)| if let Passed::In(register) = passed { Some((value, register)) } else { None })
}
