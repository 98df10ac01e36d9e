//! The only hand-written code: the program's entry, the way into the collector, and the way to a run-time error.

use ir::{Fault, Func};
use passes::regalloc::Reg;
use runtime::Entry;
use runtime::layout::{SAVED_BYTES, SAVED_LINK, SAVED_RETURN, SAVED_WINDOW_BASE, SAVED_WINDOW_BYTES};

use crate::instruction::{Inst, Label, Opcode, Owner};
use crate::machine::{Draft, Unit, finish};
use crate::registers::{A0, A1, ALLOCATABLE, RA, SP, STACK_LIMIT, STATICS, V0, WINDOW_BASE, WINDOW_BYTES, ZERO};
use crate::statics::{Catalogue, Datum};
use crate::target::LinuxMemory;
use crate::{Options, SPIM_STACK_BYTES, Target};

/// The most stack that a chain of functions may use without a check.
pub const UNCHECKED_STACK_BYTES: u32 = 1024;

/// What stays free below the limit: room for such a chain, and then for the collector or an error message.
const STACK_RESERVE: u32 = 2 * UNCHECKED_STACK_BYTES;

const SPIM_EXIT: i32 = 10;

fn unit(owner: Owner, target: Target, instructions: impl IntoIterator<Item = Inst>) -> Unit {
    let mut draft = Draft::new(owner, 0);
    instructions.into_iter().for_each(|inst| draft.push(inst));
    finish(draft, target)
}

pub fn start(main: Func, checks_stack: bool, has_floats: bool, catalogue: Catalogue, options: &Options) -> Unit {
    let call_main = Inst::jump(Opcode::Jal, Label::Code(Owner::Function(main), 0));
    // The window starts empty, so the first allocation is what sets up the heap.
    let mut code = vec![Inst::address(STATICS, Label::Data(Datum::Base)), Inst::copy(WINDOW_BYTES, ZERO)];
    match options.target {
        Target::Spim => {
            if has_floats {
                // MARS starts with a stack that is not aligned for doubles.
                code.extend([Inst::constant(V0, -8), Inst::registers(Opcode::And, SP, SP, V0)]);
            }
            if checks_stack {
                code.push(Inst::constant(STACK_LIMIT, options.stack_bytes.saturating_sub(STACK_RESERVE) as i32));
                code.push(Inst::registers(Opcode::Subu, STACK_LIMIT, SP, STACK_LIMIT));
            }
            if checks_stack && options.stack_bytes <= SPIM_STACK_BYTES {
                // SPIM at least doubles its stack each time it grows, and gives up if that passes its limit. So it is
                // made to grow once, all the way.
                code.push(Inst::store(ZERO, STACK_LIMIT, -(STACK_RESERVE as i32)));
            }
            code.extend([call_main, Inst::constant(V0, SPIM_EXIT), Inst::bare(Opcode::Syscall)]);
        }
        Target::Linux => code.extend([
            Inst::constant(SP, LinuxMemory::new(options.stack_bytes, options.heap_bytes).stack_top as i32),
            Inst::jump(Opcode::Jal, catalogue.entry(Entry::InstallTraps)),
            call_main,
            Inst::copy(A0, ZERO),
            Inst::jump(Opcode::J, catalogue.entry(Entry::Exit)),
        ]),
    }
    unit(Owner::Start, options.target, code)
}

/// Called with the bytes wanted in `WINDOW_BYTES`. It keeps every register, `$ra` by way of the scratch register,
/// except that the collector updates those that are roots. It uses no floating-point register.
pub fn collect(catalogue: Catalogue, target: Target) -> Unit {
    let scratch = target.scratch();
    let saved = ALLOCATABLE.map(|register| (register, 4 * i32::from(register.0)));
    let load = |(register, offset): (Reg, i32)| Inst::load(register, SP, offset);
    let mut code = vec![Inst::immediate(Opcode::Addiu, SP, SP, -SAVED_BYTES)];
    let links = [(RA, SAVED_RETURN), (scratch, SAVED_LINK)];
    code.extend(saved.into_iter().chain(links).map(|(register, offset)| Inst::store(register, SP, offset)));
    code.extend([
        Inst::copy(A0, WINDOW_BYTES),
        Inst::copy(A1, SP),
        Inst::jump(Opcode::Jal, catalogue.entry(Entry::Collect)),
    ]);
    code.extend(saved.map(load));
    code.extend([(WINDOW_BASE, SAVED_WINDOW_BASE), (WINDOW_BYTES, SAVED_WINDOW_BYTES)].map(load));
    code.extend([(RA, SAVED_LINK), (scratch, SAVED_RETURN)].map(load));
    code.extend([
        Inst::immediate(Opcode::Addiu, SP, SP, SAVED_BYTES),
        Inst::registers(Opcode::Jr, ZERO, scratch, ZERO),
    ]);
    unit(Owner::Collect, target, code)
}

/// Jumped to with the source line in `$a1`.
pub fn raise(fault: Fault, catalogue: Catalogue, target: Target) -> Unit {
    let mut code = vec![Inst::address(A0, Label::Data(Datum::Message(fault)))];
    if fault == Fault::StackOverflow {
        // The frame that did not fit may reach far past the reserve.
        code.push(Inst::copy(SP, STACK_LIMIT));
    }
    code.push(Inst::jump(Opcode::J, catalogue.entry(Entry::Fault)));
    unit(Owner::Raise(fault), target, code)
}
