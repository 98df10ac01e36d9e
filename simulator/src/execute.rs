//! The processor: its registers, and the loop that gives each instruction its meaning.
//!
//! Where the architecture leaves a result unpredictable this does what SPIM does, so that code which relies on
//! such a result goes wrong here too.

use crate::Cause;
use crate::decode::{Instruction, Operation, text_address, text_index};
use crate::memory::Cells;

const STACK_POINTER: usize = 29;

pub(crate) struct Processor {
    /// As many as a byte can name, so that indexing needs no check. The first 32 are the program's.
    pub(crate) registers: [u32; 256],
    /// HI in the upper half and LO in the lower.
    accumulator: u64,
    /// The position in the text of the instruction to execute, or of the one that stopped the loop.
    index: u32,
    fuel: u64,
}

impl Processor {
    pub(crate) fn new(stack_top: u32, fuel: u64) -> Self {
        let mut registers = [0; 256];
        registers[STACK_POINTER] = stack_top;
        Self { registers, accumulator: 0, index: 0, fuel }
    }

    pub(crate) fn program_counter(&self) -> u32 {
        text_address(self.index)
    }

    pub(crate) fn fuel(&self) -> u64 {
        self.fuel
    }

    /// Moves past the system call at which [`Processor::run_to_system_call`] stopped.
    pub(crate) fn step_over(&mut self) {
        self.index += 1;
    }

    /// Executes up to the next `syscall`, which is counted and left for the caller to serve.
    ///
    /// `observe` is told the index of each instruction; an empty closure compiles to nothing.
    #[inline(never)]
    pub(crate) fn run_to_system_call(
        &mut self,
        text: &[Instruction],
        mut memory: Cells<'_>,
        mut observe: impl FnMut(usize),
    ) -> Result<(), Cause> {
        use Operation::*;

        // Locals, unlike fields, stay in the host's registers.
        let (mut index, mut fuel) = (self.index as usize, self.fuel);
        let outcome = loop {
            let Some(instruction) = text.get(index) else { break Err(Cause::BadJump(text_address(index as u32))) };
            let Some(remaining) = fuel.checked_sub(1) else { break Err(Cause::OutOfFuel) };
            fuel = remaining;
            observe(index);

            // Fetched on demand: few instructions need all three, and fetching them first costs a third of the speed.
            let s = || self.registers[usize::from(instruction.rs)];
            let t = || self.registers[usize::from(instruction.rt)];
            let immediate = || instruction.immediate;

            macro_rules! set {
                ($value:expr) => {
                    self.registers[usize::from(instruction.destination)] = $value
                };
            }
            let bits = |first: u8| join(self.registers[usize::from(first | 1)], self.registers[usize::from(first)]);
            let (fs, ft) = (|| f64::from_bits(bits(instruction.rs)), || f64::from_bits(bits(instruction.rt)));
            macro_rules! set_double {
                ($value:expr) => {{
                    let bits = f64::to_bits($value);
                    set!(bits as u32);
                    self.registers[usize::from(instruction.destination | 1)] = (bits >> 32) as u32;
                }};
            }
            macro_rules! cell {
                () => {
                    match memory.at(s().wrapping_add(immediate())) {
                        Some(cell) => cell,
                        None => break Err(Cause::BadAddress(s().wrapping_add(immediate()))),
                    }
                };
            }
            macro_rules! jump {
                ($target:expr) => {{
                    index = $target as usize;
                    continue;
                }};
            }
            macro_rules! branch_if {
                ($condition:expr) => {
                    if $condition {
                        // Keeps this a branch that the host predicts. A conditional move would make fetching
                        // every later instruction wait for the comparison.
                        std::hint::cold_path();
                        jump!(immediate())
                    }
                };
            }

            match instruction.operation {
                Addu => set!(s().wrapping_add(t())),
                Subu => set!(s().wrapping_sub(t())),
                And => set!(s() & t()),
                Or => set!(s() | t()),
                Xor => set!(s() ^ t()),
                Nor => set!(!(s() | t())),
                Slt => set!(u32::from((s() as i32) < t() as i32)),
                Sltu => set!(u32::from(s() < t())),
                Sllv => set!(t().wrapping_shl(s())),
                Srlv => set!(t().wrapping_shr(s())),
                Srav => set!((t() as i32).wrapping_shr(s()) as u32),
                Movn if t() != 0 => set!(s()),
                Movz if t() == 0 => set!(s()),
                Movn | Movz => {}
                Clz => set!(s().leading_zeros()),

                Addiu => set!(s().wrapping_add(immediate())),
                Andi => set!(s() & immediate()),
                Ori => set!(s() | immediate()),
                Xori => set!(s() ^ immediate()),
                Slti => set!(u32::from((s() as i32) < immediate() as i32)),
                Sltiu => set!(u32::from(s() < immediate())),
                Lui => set!(immediate()),
                Sll => set!(t().wrapping_shl(immediate())),
                Srl => set!(t().wrapping_shr(immediate())),
                Sra => set!((t() as i32).wrapping_shr(immediate()) as u32),

                Mul => {
                    self.accumulator = signed_product(s(), t());
                    set!(self.accumulator as u32);
                }
                Mult => self.accumulator = signed_product(s(), t()),
                Multu => self.accumulator = unsigned_product(s(), t()),
                Madd => self.accumulator = self.accumulator.wrapping_add(signed_product(s(), t())),
                Maddu => self.accumulator = self.accumulator.wrapping_add(unsigned_product(s(), t())),
                Msub => self.accumulator = self.accumulator.wrapping_sub(signed_product(s(), t())),
                // A zero divisor, and the quotient that overflows, leave HI and LO as they were.
                Div => {
                    if let Some(quotient) = (s() as i32).checked_div(t() as i32) {
                        self.accumulator = join((s() as i32 % t() as i32) as u32, quotient as u32);
                    }
                }
                Divu => {
                    if let Some(quotient) = s().checked_div(t()) {
                        self.accumulator = join(s() % t(), quotient);
                    }
                }
                Mfhi => set!((self.accumulator >> 32) as u32),
                Mflo => set!(self.accumulator as u32),
                Mthi => self.accumulator = join(s(), self.accumulator as u32),
                Mtlo => self.accumulator = join((self.accumulator >> 32) as u32, s()),

                Lw => set!(u32::from_le_bytes(*cell!())),
                Lh => set!(i16::from_le_bytes(*cell!()) as u32),
                Lhu => set!(u16::from_le_bytes(*cell!()).into()),
                Lb => set!(i8::from_le_bytes(*cell!()) as u32),
                Lbu => set!(u8::from_le_bytes(*cell!()).into()),
                Sw => *cell!() = t().to_le_bytes(),
                Sh => *cell!() = (t() as u16).to_le_bytes(),
                Sb => *cell!() = [t() as u8],
                // The bytes of a word from the address down (left) or up (right), at that end of the register.
                Lwl | Lwr | Swl | Swr => {
                    let address = s().wrapping_add(immediate());
                    let Some(word) = memory.at::<4>(address & !3) else { break Err(Cause::BadAddress(address)) };
                    let (old, shift) = (u32::from_le_bytes(*word), 8 * (address & 3));
                    let merge = |kept: u32, taken: u32, mask: u32| kept & !mask | taken;
                    match instruction.operation {
                        Lwl => set!(merge(t(), old << (24 - shift), !0 << (24 - shift))),
                        Lwr => set!(merge(t(), old >> shift, !0 >> shift)),
                        Swl => *word = merge(old, t() >> (24 - shift), !0 >> (24 - shift)).to_le_bytes(),
                        _ => *word = merge(old, t() << shift, !0 << shift).to_le_bytes(),
                    }
                }

                Beq => branch_if!(s() == t()),
                Bne => branch_if!(s() != t()),
                Blez => branch_if!(s() as i32 <= 0),
                Bgtz => branch_if!(s() as i32 > 0),
                Bltz => branch_if!((s() as i32) < 0),
                Bgez => branch_if!(s() as i32 >= 0),
                J => jump!(immediate()),
                Jal => {
                    set!(text_address(index as u32 + 1));
                    jump!(immediate())
                }
                // Checked here and not at the next fetch, so that the error names the jump.
                Jr | Jalr if text_index(s()) as usize >= text.len() => break Err(Cause::BadJump(s())),
                Jr => jump!(text_index(s())),
                Jalr => {
                    let target = text_index(s());
                    set!(text_address(index as u32 + 1));
                    jump!(target)
                }

                AddD => set_double!(fs() + ft()),
                SubD => set_double!(fs() - ft()),
                MulD => set_double!(fs() * ft()),
                DivD => set_double!(fs() / ft()),
                MovD => set_double!(fs()),
                NegD => set_double!(-fs()),
                CvtDW => set_double!((s() as i32).into()),
                CEqD => set!(u32::from(fs() == ft())),
                CLtD | CLeD if fs().is_nan() || ft().is_nan() => break Err(Cause::InvalidFloat),
                CLtD => set!(u32::from(fs() < ft())),
                CLeD => set!(u32::from(fs() <= ft())),
                TruncWD if fs().trunc() != f64::from(fs() as i32) => break Err(Cause::InvalidFloat),
                TruncWD => set!(fs() as i32 as u32),
                Ldc1 => set_double!(f64::from_le_bytes(*cell!())),
                Sdc1 => *cell!() = bits(instruction.rt).to_le_bytes(),

                Syscall => break Ok(()),
                Unknown => break Err(Cause::UnknownInstruction(immediate())),
            }
            index += 1;
        };
        (self.index, self.fuel) = (index as u32, fuel);
        outcome
    }
}

fn signed_product(left: u32, right: u32) -> u64 {
    (i64::from(left as i32) * i64::from(right as i32)) as u64
}

fn unsigned_product(left: u32, right: u32) -> u64 {
    u64::from(left) * u64::from(right)
}

fn join(high: u32, low: u32) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}
