//! Decodes machine words once, before the run, into a form that needs no further thought to execute.
//!
//! Immediates are already extended, branch targets are indices into the text, and a write to `$zero` goes to a
//! register that nothing reads. The encodings are those of "MIPS32 Architecture for Programmers", volume II.

use crate::TEXT_BASE;

/// Takes the writes to `$zero`, so that executing an instruction never has to test for them.
const DISCARD: u8 = 32;
/// The floating-point condition, and the first floating-point register, stand among the others.
const CONDITION: u8 = 33;
const F0: u8 = 64;
const RETURN_ADDRESS: u8 = 31;

/// An operation, named by its mnemonic.
#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub(crate) enum Operation {
    Addu, Subu, And, Or, Xor, Nor, Slt, Sltu, Sllv, Srlv, Srav, Movn, Movz, Clz,
    Addiu, Andi, Ori, Xori, Slti, Sltiu, Lui, Sll, Srl, Sra,
    Mul, Mult, Multu, Madd, Maddu, Msub, Div, Divu, Mfhi, Mflo, Mthi, Mtlo,
    Lw, Lh, Lhu, Lb, Lbu, Lwl, Lwr, Sw, Sh, Sb, Swl, Swr,
    Beq, Bne, Blez, Bgtz, Bltz, Bgez, J, Jal, Jr, Jalr,
    AddD, SubD, MulD, DivD, MovD, NegD, CvtDW, TruncWD, CEqD, CLtD, CLeD, Ldc1, Sdc1,
    Syscall, Unknown,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Instruction {
    pub(crate) operation: Operation,
    /// The register written, whichever field of the word names it.
    pub(crate) destination: u8,
    pub(crate) rs: u8,
    pub(crate) rt: u8,
    /// An operand, a shift amount, an offset, the index of a target, or the whole of an unknown word.
    pub(crate) immediate: u32,
}

/// The position in the text of the instruction at `address`; far out of range if that is misaligned.
pub(crate) fn text_index(address: u32) -> u32 {
    address.wrapping_sub(TEXT_BASE).rotate_right(2)
}

pub(crate) fn text_address(index: u32) -> u32 {
    TEXT_BASE.wrapping_add(index << 2)
}

pub(crate) fn decode_text(words: &[u32]) -> Vec<Instruction> {
    words.iter().zip(0..).map(|(&word, index)| decode(word, index)).collect()
}

fn decode(word: u32, index: u32) -> Instruction {
    use Operation::*;

    let [rs, rt, rd, shift] = [21, 16, 11, 6].map(|position| (word >> position) as u8 & 31);
    let instruction = |operation, destination, immediate| {
        let destination = if destination == 0 { DISCARD } else { destination };
        Instruction { operation, destination, rs, rt, immediate }
    };
    let offset = word as i16 as u32;
    let next = index + 1;

    let registers = |operation| instruction(operation, rd, shift.into());
    let signed = |operation| instruction(operation, rt, offset);
    let unsigned = |operation| instruction(operation, rt, word & 0xffff);
    let branch = |operation| instruction(operation, 0, next.wrapping_add(offset));
    let jump = |operation| {
        let target = text_address(next) & 0xf000_0000 | (word & 0x03ff_ffff) << 2;
        instruction(operation, RETURN_ADDRESS, text_index(target))
    };

    // Later revisions of the architecture give meanings to fields that must be zero here, such as `rotr` to
    // `srl` with `rs` set, so those fields are checked where that has happened.
    match (word >> 26, word & 63) {
        (0x00, 0x00) => registers(Sll),
        (0x00, 0x02) if rs == 0 => registers(Srl),
        (0x00, 0x03) => registers(Sra),
        (0x00, 0x04) => registers(Sllv),
        (0x00, 0x06) if shift == 0 => registers(Srlv),
        (0x00, 0x07) => registers(Srav),
        (0x00, 0x08) => registers(Jr),
        (0x00, 0x09) => registers(Jalr),
        (0x00, 0x0a) => registers(Movz),
        (0x00, 0x0b) => registers(Movn),
        (0x00, 0x0c) => registers(Syscall),
        (0x00, 0x10) => registers(Mfhi),
        (0x00, 0x11) => registers(Mthi),
        (0x00, 0x12) => registers(Mflo),
        (0x00, 0x13) => registers(Mtlo),
        (0x00, 0x18) if shift == 0 => registers(Mult),
        (0x00, 0x19) if shift == 0 => registers(Multu),
        (0x00, 0x1a) if shift == 0 => registers(Div),
        (0x00, 0x1b) if shift == 0 => registers(Divu),
        (0x00, 0x21) => registers(Addu),
        (0x00, 0x23) => registers(Subu),
        (0x00, 0x24) => registers(And),
        (0x00, 0x25) => registers(Or),
        (0x00, 0x26) => registers(Xor),
        (0x00, 0x27) => registers(Nor),
        (0x00, 0x2a) => registers(Slt),
        (0x00, 0x2b) => registers(Sltu),
        (0x01, _) if rt == 0 => branch(Bltz),
        (0x01, _) if rt == 1 => branch(Bgez),
        (0x02, _) => jump(J),
        (0x03, _) => jump(Jal),
        (0x04, _) => branch(Beq),
        (0x05, _) => branch(Bne),
        (0x06, _) if rt == 0 => branch(Blez),
        (0x07, _) if rt == 0 => branch(Bgtz),
        (0x09, _) => signed(Addiu),
        (0x0a, _) => signed(Slti),
        (0x0b, _) => signed(Sltiu),
        (0x0c, _) => unsigned(Andi),
        (0x0d, _) => unsigned(Ori),
        (0x0e, _) => unsigned(Xori),
        (0x0f, _) if rs == 0 => instruction(Lui, rt, word << 16),
        (0x1c, 0x00) => registers(Madd),
        (0x1c, 0x01) => registers(Maddu),
        (0x1c, 0x02) => registers(Mul),
        (0x1c, 0x04) => registers(Msub),
        (0x1c, 0x20) => registers(Clz),
        (0x20, _) => signed(Lb),
        (0x21, _) => signed(Lh),
        (0x22, _) => signed(Lwl),
        (0x23, _) => signed(Lw),
        (0x24, _) => signed(Lbu),
        (0x25, _) => signed(Lhu),
        (0x26, _) => signed(Lwr),
        (0x28, _) => signed(Sb),
        (0x29, _) => signed(Sh),
        (0x2a, _) => signed(Swl),
        (0x2b, _) => signed(Sw),
        (0x2e, _) => signed(Swr),
        (0x11, _) if rs == 0x08 && rt < 2 => {
            Instruction { rs: CONDITION, rt: 0, ..branch([Beq, Bne][usize::from(rt)]) }
        }
        (0x11, 0x00) if rs == 0x00 => Instruction { rs: F0 + rd, rt: 0, ..instruction(Addu, rt, 0) },
        (0x11, 0x00) if rs == 0x04 => Instruction { rs: 0, ..instruction(Addu, F0 + rd, 0) },
        // A double is in an even register and the one after it.
        (0x11, function) if (rt | rd | shift) & 1 == 0 => {
            let float =
                |operation, destination| Instruction { operation, destination, rs: F0 + rd, rt: F0 + rt, immediate: 0 };
            match (rs, function) {
                (0x11, 0x00..=0x03) => float([AddD, SubD, MulD, DivD][function as usize], F0 + shift),
                (0x11, 0x06) => float(MovD, F0 + shift),
                (0x11, 0x07) => float(NegD, F0 + shift),
                (0x11, 0x0d) => float(TruncWD, F0 + shift),
                (0x14, 0x21) => float(CvtDW, F0 + shift),
                (0x11, 0x32) if shift == 0 => float(CEqD, CONDITION),
                (0x11, 0x3c) if shift == 0 => float(CLtD, CONDITION),
                (0x11, 0x3e) if shift == 0 => float(CLeD, CONDITION),
                _ => instruction(Unknown, 0, word),
            }
        }
        (0x35, _) if rt & 1 == 0 => instruction(Ldc1, F0 + rt, offset),
        (0x3d, _) if rt & 1 == 0 => Instruction { rt: F0 + rt, ..signed(Sdc1) },
        _ => instruction(Unknown, 0, word),
    }
}
