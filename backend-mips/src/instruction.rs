//! Machine instructions, and the one table of their names, formats and encodings.

use ir::{Fault, Func};
use passes::regalloc::{Reg, RegSet};

use crate::registers::{FLOAT_CONDITION, HI_LO, RA, ZERO, is_float};
use crate::statics::Datum;

/// An instruction. Whatever its format, `to` is written and `left` and `right` are read; one not in use is `$zero`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Inst {
    pub opcode: Opcode,
    pub to: Reg,
    /// The base of a load or store.
    pub left: Reg,
    /// The value of a store.
    pub right: Reg,
    pub immediate: Immediate,
    /// The source line, or 0.
    pub line: u32,
    pub note: Note,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Immediate {
    None,
    Int(i32),
    /// An offset from `$gp`, with what is there.
    Static(i32, Datum),
    Address(Label),
}

/// What later stages must know about an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Note {
    None,
    /// It is a check, which raises this by a branch, a trap or a bad address.
    Raises(Fault),
    /// It loads an argument, at an offset from where `$sp` was on entry.
    Argument,
    /// It is a call or a system call, with the number of its stack map if it may collect.
    Call {
        reads: RegSet,
        overwrites: RegSet,
        map: Option<u32>,
    },
    /// It branches if the allocation window is used up, and this is the stack map for the collection.
    Allocation {
        map: u32,
    },
    /// It gives the address of an object whose bytes an earlier allocation has taken.
    SharedAllocation,
    /// It is to be skipped by this branch, which tests `right`.
    SkippedBy(Opcode),
    /// It puts doubles in order, and these operands may be NaN, at which SPIM raises an exception.
    MayBeNan {
        left: bool,
        right: bool,
    },
    /// It is a branch that is taken about this often.
    Taken {
        percent: u8,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    /// A place in a unit of code. Number 0 is its start.
    Code(Owner, u32),
    Data(Datum),
}

/// What a unit of code is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Owner {
    Function(Func),
    Start,
    Collect,
    Raise(Fault),
}

/// The operands that an instruction has, in the order that assembly gives them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// `to, left, right`
    Registers,
    /// `to, left, right`, leaving `to` alone unless a condition holds.
    ConditionalMove,
    /// `to, left, right`, with the operands encoded the other way round.
    ShiftByRegister,
    /// `to, left, amount`
    Shift,
    /// `to, left, immediate`
    Immediate,
    /// `to, immediate`
    Constant,
    /// `to, offset(left)`
    Load,
    /// `right, offset(left)`
    Store,
    /// `left, right`, into HI and LO.
    IntoHiLo,
    /// `to`, from HI or LO.
    MoveFrom,
    /// `left`, into HI or LO.
    MoveTo,
    /// `left, right, label`
    Branch,
    /// `left, label`
    BranchOnSign,
    /// `label`
    Jump,
    /// `left`
    JumpRegister,
    /// `left, right`
    Trap,
    /// `left, immediate`
    TrapImmediate,
    /// `to, left, right`, all doubles.
    FloatBinary,
    /// `to, left`, both floating-point registers.
    FloatUnary,
    /// `left, right`, into the floating-point condition.
    FloatCompare,
    /// `label`, by the floating-point condition.
    BranchOnFloat,
    /// `to, left`: the word of a double that the immediate, 0 or 1, selects.
    FromFloat,
    /// `left, to`: likewise, the other way.
    ToFloat,
    /// No operands.
    Bare,
}

macro_rules! opcodes {
    ($($(#[$doc:meta])* $opcode:ident $mnemonic:literal $format:ident $bits:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Opcode {
            $($(#[$doc])* $opcode,)*
        }

        impl Opcode {
            #[cfg(test)]
            pub const ALL: &[Self] = &[$(Self::$opcode),*];

            pub fn mnemonic(self) -> &'static str {
                match self { $(Self::$opcode => $mnemonic,)* }
            }

            pub fn format(self) -> Format {
                match self { $(Self::$opcode => Format::$format,)* }
            }

            /// The encoding with every operand zero.
            pub fn bits(self) -> u32 {
                match self { $(Self::$opcode => $bits,)* }
            }
        }
    };
}

opcodes! {
    Addu    "addu"    Registers       0x0000_0021,
    Subu    "subu"    Registers       0x0000_0023,
    And     "and"     Registers       0x0000_0024,
    Or      "or"      Registers       0x0000_0025,
    Xor     "xor"     Registers       0x0000_0026,
    Slt     "slt"     Registers       0x0000_002a,
    Sltu    "sltu"    Registers       0x0000_002b,
    Mul     "mul"     Registers       0x7000_0002,
    Movz    "movz"    ConditionalMove 0x0000_000a,
    Movn    "movn"    ConditionalMove 0x0000_000b,
    Sllv    "sllv"    ShiftByRegister 0x0000_0004,
    Srlv    "srlv"    ShiftByRegister 0x0000_0006,
    Srav    "srav"    ShiftByRegister 0x0000_0007,
    Sll     "sll"     Shift           0x0000_0000,
    Srl     "srl"     Shift           0x0000_0002,
    Sra     "sra"     Shift           0x0000_0003,
    Addiu   "addiu"   Immediate       0x2400_0000,
    Slti    "slti"    Immediate       0x2800_0000,
    Sltiu   "sltiu"   Immediate       0x2c00_0000,
    Andi    "andi"    Immediate       0x3000_0000,
    Ori     "ori"     Immediate       0x3400_0000,
    Xori    "xori"    Immediate       0x3800_0000,
    Lui     "lui"     Constant        0x3c00_0000,
    /// Any integer. The assembler makes it one or two instructions.
    Li      "li"      Constant        0x0000_0000,
    /// Any address. The assembler makes it two instructions.
    La      "la"      Constant        0x0000_0000,
    Lw      "lw"      Load            0x8c00_0000,
    Lbu     "lbu"     Load            0x9000_0000,
    Lwl     "lwl"     Load            0x8800_0000,
    Lwr     "lwr"     Load            0x9800_0000,
    Swl     "swl"     Store           0xa800_0000,
    Swr     "swr"     Store           0xb800_0000,
    Sb      "sb"      Store           0xa000_0000,
    Sw      "sw"      Store           0xac00_0000,
    Div     "div"     IntoHiLo        0x0000_001a,
    Multu   "multu"   IntoHiLo        0x0000_0019,
    Mfhi    "mfhi"    MoveFrom        0x0000_0010,
    Mflo    "mflo"    MoveFrom        0x0000_0012,
    Mthi    "mthi"    MoveTo          0x0000_0011,
    Mtlo    "mtlo"    MoveTo          0x0000_0013,
    Beq     "beq"     Branch          0x1000_0000,
    Bne     "bne"     Branch          0x1400_0000,
    Blez    "blez"    BranchOnSign    0x1800_0000,
    Bgtz    "bgtz"    BranchOnSign    0x1c00_0000,
    Bltz    "bltz"    BranchOnSign    0x0400_0000,
    Bgez    "bgez"    BranchOnSign    0x0401_0000,
    J       "j"       Jump            0x0800_0000,
    Jal     "jal"     Jump            0x0c00_0000,
    Jr      "jr"      JumpRegister    0x0000_0008,
    Jalr    "jalr"    JumpRegister    0x0000_f809,
    Syscall "syscall" Bare            0x0000_000c,
    AddD    "add.d"   FloatBinary     0x4620_0000,
    SubD    "sub.d"   FloatBinary     0x4620_0001,
    MulD    "mul.d"   FloatBinary     0x4620_0002,
    DivD    "div.d"   FloatBinary     0x4620_0003,
    MovD    "mov.d"   FloatUnary      0x4620_0006,
    NegD    "neg.d"   FloatUnary      0x4620_0007,
    CvtDW   "cvt.d.w" FloatUnary      0x4680_0021,
    TruncWD "trunc.w.d" FloatUnary      0x4620_000d,
    CEqD    "c.eq.d"  FloatCompare    0x4620_0032,
    CLtD    "c.lt.d"  FloatCompare    0x4620_003c,
    CLeD    "c.le.d"  FloatCompare    0x4620_003e,
    Bc1f    "bc1f"    BranchOnFloat   0x4500_0000,
    Bc1t    "bc1t"    BranchOnFloat   0x4501_0000,
    Mfc1    "mfc1"    FromFloat       0x4400_0000,
    Mtc1    "mtc1"    ToFloat         0x4480_0000,
    Ldc1    "ldc1"    Load            0xd400_0000,
    Sdc1    "sdc1"    Store           0xf400_0000,
    // The rest are for Linux only. A "likely" branch runs its delay slot only if it is taken.
    Beql    "beql"    Branch          0x5000_0000,
    Bnel    "bnel"    Branch          0x5400_0000,
    Blezl   "blezl"   BranchOnSign    0x5800_0000,
    Bgtzl   "bgtzl"   BranchOnSign    0x5c00_0000,
    Bltzl   "bltzl"   BranchOnSign    0x0402_0000,
    Bgezl   "bgezl"   BranchOnSign    0x0403_0000,
    Bc1fl   "bc1fl"   BranchOnFloat   0x4502_0000,
    Bc1tl   "bc1tl"   BranchOnFloat   0x4503_0000,
    Tge     "tge"     Trap            0x0000_0030,
    Tgeu    "tgeu"    Trap            0x0000_0031,
    Tlt     "tlt"     Trap            0x0000_0032,
    Tltu    "tltu"    Trap            0x0000_0033,
    Teq     "teq"     Trap            0x0000_0034,
    Tne     "tne"     Trap            0x0000_0036,
    Tgei    "tgei"    TrapImmediate   0x0408_0000,
    Tgeiu   "tgeiu"   TrapImmediate   0x0409_0000,
    Tlti    "tlti"    TrapImmediate   0x040a_0000,
    Tltiu   "tltiu"   TrapImmediate   0x040b_0000,
}

impl Opcode {
    pub fn is_branch(self) -> bool {
        matches!(self.format(), Format::Branch | Format::BranchOnSign | Format::BranchOnFloat)
    }

    /// Whether it is a branch, a jump or a call.
    pub fn transfers_control(self) -> bool {
        self.is_branch() || matches!(self.format(), Format::Jump | Format::JumpRegister)
    }

    pub fn is_call(self) -> bool {
        matches!(self, Self::Jal | Self::Jalr)
    }

    /// The branch that is taken when this one is not.
    pub fn negated(self) -> Self {
        self.branch_relatives().0
    }

    /// The "likely" form of a branch.
    pub fn likely(self) -> Self {
        self.branch_relatives().1
    }

    fn branch_relatives(self) -> (Self, Self) {
        match self {
            Self::Beq => (Self::Bne, Self::Beql),
            Self::Bne => (Self::Beq, Self::Bnel),
            Self::Blez => (Self::Bgtz, Self::Blezl),
            Self::Bgtz => (Self::Blez, Self::Bgtzl),
            Self::Bltz => (Self::Bgez, Self::Bltzl),
            Self::Bgez => (Self::Bltz, Self::Bgezl),
            Self::Bc1f => (Self::Bc1t, Self::Bc1fl),
            Self::Bc1t => (Self::Bc1f, Self::Bc1tl),
            _ => unreachable!("{self:?} is not an ordinary branch"),
        }
    }
}

impl Inst {
    pub const NOP: Self = Self::immediate(Opcode::Sll, ZERO, ZERO, 0);

    pub const fn registers(opcode: Opcode, to: Reg, left: Reg, right: Reg) -> Self {
        Self { opcode, to, left, right, immediate: Immediate::None, line: 0, note: Note::None }
    }

    pub const fn immediate(opcode: Opcode, to: Reg, left: Reg, immediate: i32) -> Self {
        Self { immediate: Immediate::Int(immediate), ..Self::registers(opcode, to, left, ZERO) }
    }

    pub fn copy(to: Reg, from: Reg) -> Self {
        Self::registers(if is_float(to) { Opcode::MovD } else { Opcode::Addu }, to, from, ZERO)
    }

    pub fn constant(to: Reg, number: i32) -> Self {
        Self::immediate(Opcode::Li, to, ZERO, number)
    }

    pub fn address(to: Reg, label: Label) -> Self {
        Self::registers(Opcode::La, to, ZERO, ZERO).aimed_at(label)
    }

    pub fn store(value: Reg, base: Reg, offset: i32) -> Self {
        let opcode = if is_float(value) { Opcode::Sdc1 } else { Opcode::Sw };
        Self { right: value, ..Self::immediate(opcode, ZERO, base, offset) }
    }

    pub fn load(to: Reg, base: Reg, offset: i32) -> Self {
        Self::immediate(if is_float(to) { Opcode::Ldc1 } else { Opcode::Lw }, to, base, offset)
    }

    /// A jump or a call.
    pub fn jump(opcode: Opcode, label: Label) -> Self {
        Self::bare(opcode).aimed_at(label)
    }

    pub fn bare(opcode: Opcode) -> Self {
        Self::registers(opcode, ZERO, ZERO, ZERO)
    }

    /// The label that a branch or a jump leads to within its own unit, whose start only calls lead to.
    pub fn local_target(&self) -> Option<u32> {
        match self.immediate {
            Immediate::Address(Label::Code(_, label @ 1..)) if self.opcode.transfers_control() => Some(label),
            _ => None,
        }
    }

    pub fn aimed_at(self, label: Label) -> Self {
        Self { immediate: Immediate::Address(label), ..self }
    }

    pub fn noted(self, note: Note) -> Self {
        Self { note, ..self }
    }

    pub fn at_line(self, line: u32) -> Self {
        Self { line, ..self }
    }

    pub fn reads(&self) -> RegSet {
        let implicit = match (self.opcode.format(), self.note) {
            (_, Note::Call { reads, .. }) => reads,
            (Format::ConditionalMove | Format::ToFloat, _) => RegSet::of(self.to),
            _ if matches!(self.opcode, Opcode::Lwl | Opcode::Lwr) => RegSet::of(self.to),
            (Format::BranchOnFloat, _) => RegSet::of(FLOAT_CONDITION),
            (Format::MoveFrom, _) => RegSet::of(HI_LO),
            _ => RegSet::EMPTY,
        };
        (implicit | RegSet::of(self.left) | RegSet::of(self.right)) - RegSet::of(ZERO)
    }

    pub fn writes(&self) -> RegSet {
        let mut implicit = RegSet::EMPTY;
        if let Note::Call { overwrites, .. } = self.note {
            implicit |= overwrites | RegSet::of(HI_LO);
        }
        if self.opcode.is_call() {
            implicit |= RegSet::of(RA);
        }
        if self.opcode.format() == Format::FloatCompare {
            implicit |= RegSet::of(FLOAT_CONDITION);
        }
        if self.opcode == Opcode::Mul || matches!(self.opcode.format(), Format::IntoHiLo | Format::MoveTo) {
            implicit |= RegSet::of(HI_LO);
        }
        (implicit | RegSet::of(self.to)) - RegSet::of(ZERO)
    }

    /// How many words it takes once assembled.
    pub fn words(&self) -> u32 {
        match (self.opcode, self.immediate) {
            (Opcode::Li, Immediate::Int(number)) => 1 + u32::from(load_constant(self.to, number).1.is_some()),
            (Opcode::La, _) => 2,
            _ => 1,
        }
    }
}

/// The real instructions behind `li`.
pub fn load_constant(to: Reg, number: i32) -> (Inst, Option<Inst>) {
    if fits_signed(number) {
        (Inst::immediate(Opcode::Addiu, to, ZERO, number), None)
    } else if fits_unsigned(number) {
        (Inst::immediate(Opcode::Ori, to, ZERO, number), None)
    } else {
        let [high, low] = load_halves(to, number as u32);
        (high, (number & 0xffff != 0).then_some(low))
    }
}

pub fn load_halves(to: Reg, word: u32) -> [Inst; 2] {
    [
        Inst::immediate(Opcode::Lui, to, ZERO, (word >> 16) as i32),
        Inst::immediate(Opcode::Ori, to, to, (word & 0xffff) as i32),
    ]
}

pub fn fits_signed(number: i32) -> bool {
    i16::try_from(number).is_ok()
}

pub fn fits_unsigned(number: i32) -> bool {
    u16::try_from(number).is_ok()
}
