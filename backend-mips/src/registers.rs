//! The registers and the calling convention.
//!
//! The first eight arguments go in `$a0`-`$a3` and `$t0`-`$t3`, the rest at the bottom of the caller's frame, and the
//! result in `$v0`. Doubles go in `$f12`-`$f22` and come back in `$f0`. A callee saves nothing: it is compiled before
//! its callers, which know what it overwrites.

use ir::Type;
use passes::regalloc::{Banks, Reg, RegSet};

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

/// The even floating-point registers are numbered from here. Each holds a double, with the odd one after it.
pub const F0: Reg = Reg(32);
/// HI and LO together, and the floating-point condition, as far as dependences go.
pub const HI_LO: Reg = Reg(48);
pub const FLOAT_CONDITION: Reg = Reg(49);

const FLOAT_ARGUMENTS: [Reg; 6] = numbered([38, 39, 40, 41, 42, 43]);
pub const ARGUMENTS: [Reg; 8] = numbered([4, 5, 6, 7, 8, 9, 10, 11]);

/// In order of preference, so that small functions all overwrite the same few and their callers keep the rest.
pub const ALLOCATABLE: [Reg; 23] =
    numbered([2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 24, 25, 16, 17, 18, 19, 20, 21, 22]);

const FLOATS: [Reg; 16] = numbered([32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47]);

pub const BANKS: Banks = [&ALLOCATABLE, &FLOATS];

#[derive(Clone, Copy)]
pub enum Passed {
    In(Reg),
    /// At this offset from the caller's `$sp`.
    At(i32),
}

/// Where each argument goes.
pub fn passing(types: impl Iterator<Item = Option<Type>>) -> impl Iterator<Item = Passed> {
    let (mut words, mut floats, mut offset) = (ARGUMENTS.into_iter(), FLOAT_ARGUMENTS.into_iter(), 0_u32);
    types.map(move |ty| {
        let (register, bytes) = if ty == Some(Type::F64) { (floats.next(), 8) } else { (words.next(), 4) };
        register.map(Passed::In).unwrap_or_else(|| {
            offset = offset.next_multiple_of(bytes) + bytes;
            Passed::At((offset - bytes) as i32)
        })
    })
}

pub fn result(ty: Option<Type>) -> Reg {
    if ty == Some(Type::F64) { F0 } else { V0 }
}

pub fn is_float(register: Reg) -> bool {
    register >= F0
}

/// The register's field in an instruction.
pub fn number(register: Reg) -> u8 {
    if is_float(register) { 2 * (register.0 - F0.0) } else { register.0 }
}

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
    ALLOCATABLE.into_iter().chain(FLOATS).collect()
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

/// Of an integer register.
pub fn name(register: Reg) -> &'static str {
    const NAMES: [&str; 32] = [
        "$zero", "$at", "$v0", "$v1", "$a0", "$a1", "$a2", "$a3", "$t0", "$t1", "$t2", "$t3", "$t4", "$t5", "$t6",
        "$t7", "$s0", "$s1", "$s2", "$s3", "$s4", "$s5", "$s6", "$s7", "$t8", "$t9", "$k0", "$k1", "$gp", "$sp", "$fp",
        "$ra",
    ];
    NAMES[usize::from(register.0)]
}
