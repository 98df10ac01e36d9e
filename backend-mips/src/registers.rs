//! The registers and the calling convention.
//!
//! The first eight arguments go in `$a0`-`$a3` and `$t0`-`$t3`, the rest at the bottom of the caller's frame, and the
//! result in `$v0`. A callee saves nothing: it is compiled before its callers, which know what it overwrites.

use passes::regalloc::{Reg, RegSet};

use crate::Target;

pub const ZERO: Reg = Reg(0);
pub const V0: Reg = Reg(2);
pub const A0: Reg = Reg(4);
pub const A1: Reg = Reg(5);
pub const A3: Reg = Reg(7);
pub const SP: Reg = Reg(29);
pub const RA: Reg = Reg(31);

/// `$s7` and `$fp`: the start of the allocation window, and the bytes left in it. Objects are taken from its top, so an
/// allocation is a subtraction, a test of the sign and an addition.
pub const WINDOW_BASE: Reg = Reg(23);
pub const WINDOW_BYTES: Reg = Reg(30);
/// `$k0`, on SPIM: the lowest that the stack pointer may go.
pub const STACK_LIMIT: Reg = Reg(26);
/// `$gp`: the start of static data.
pub const STATICS: Reg = Reg(28);

pub const ARGUMENTS: [Reg; 8] = numbered([4, 5, 6, 7, 8, 9, 10, 11]);

/// In order of preference, so that small functions all overwrite the same few and their callers keep the rest.
pub const ALLOCATABLE: [Reg; 23] =
    numbered([2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 24, 25, 16, 17, 18, 19, 20, 21, 22]);

const fn numbered<const N: usize>(numbers: [u8; N]) -> [Reg; N] {
    let mut registers = [ZERO; N];
    let mut index = 0;
    while index < N {
        registers[index] = Reg(numbers[index]);
        index += 1;
    }
    registers
}

pub fn allocatable() -> RegSet {
    ALLOCATABLE.into_iter().collect()
}

impl Target {
    /// For short sequences made after register allocation. SPIM forbids naming `$at`, and Linux owns `$k1`.
    pub(crate) fn scratch(self) -> Reg {
        match self {
            Self::Spim => Reg(27),
            Self::Linux => Reg(1),
        }
    }

    /// What a system call overwrites.
    pub(crate) fn syscall_clobbers(self) -> RegSet {
        match self {
            Self::Spim => RegSet::of(V0),
            Self::Linux => numbered([2, 3, 7, 8, 9, 10, 11, 12, 13, 14, 15, 24, 25]).into_iter().collect(),
        }
    }
}

pub fn name(register: Reg) -> &'static str {
    const NAMES: [&str; 32] = [
        "$zero", "$at", "$v0", "$v1", "$a0", "$a1", "$a2", "$a3", "$t0", "$t1", "$t2", "$t3", "$t4", "$t5", "$t6",
        "$t7", "$s0", "$s1", "$s2", "$s3", "$s4", "$s5", "$s6", "$s7", "$t8", "$t9", "$k0", "$k1", "$gp", "$sp", "$fp",
        "$ra",
    ];
    NAMES[usize::from(register.0)]
}
