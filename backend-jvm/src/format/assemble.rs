//! The `Code` attribute of a method.
//!
//! Jumps start short, and those that do not reach are lengthened until all do (Szymanski, "Assembling Code for Machines
//! with Span-Dependent Instructions", 1978).

use super::pool::{Pool, Put};
use super::{Code, Constant, Instruction, Label, Opcode, descriptor, frames};

// The opcodes that only this module chooses.
const ICONST_0: u8 = 3;
const LCONST_0: u8 = 9;
const BIPUSH: u8 = 16;
const SIPUSH: u8 = 17;
const LDC: u8 = 18;
const LDC_W: u8 = 19;
const LDC2_W: u8 = 20;
const ILOAD: u8 = 21;
const ILOAD_0: u8 = 26;
const ISTORE: u8 = 54;
const ISTORE_0: u8 = 59;
const IINC: u8 = 132;
const NEWARRAY: u8 = 188;
const WIDE: u8 = 196;
const GOTO_W: u8 = 200;

/// The bytes of a jump with a 16-bit offset, and of `goto_w`.
const SHORT_JUMP: usize = 3;
const LONG_JUMP: usize = 5;

/// The attribute and the length of its bytecode, or `None` if that is more than the format allows.
pub(super) fn assemble(code: &Code, pool: &mut Pool) -> Option<(Vec<u8>, usize)> {
    let mut layout = Layout::new(code);
    loop {
        layout.write(pool);
        if layout.bytes.len() > u16::MAX.into() {
            return None;
        }
        if layout.link() {
            break;
        }
    }

    let mut out = Vec::new();
    out.u16(u16::try_from(code.stack_depth()).ok()?.into());
    out.u16(u16::try_from(layout.slots[code.locals.len()]).ok()?.into());
    out.u32(layout.bytes.len());
    out.extend(&layout.bytes);
    out.u16(code.handler.iter().len());
    if let Some((Label(handler), class)) = code.handler {
        [0, layout.labels[handler], layout.labels[handler], pool.class(class)].into_iter().for_each(|it| out.u16(it));
    }
    let frames = frames::table(code, &layout.offsets, &layout.is_far, pool);
    out.u16(2);
    pool.attribute(&mut out, "StackMapTable", &frames);
    pool.attribute(&mut out, "LineNumberTable", &layout.line_table());
    Some((out, layout.bytes.len()))
}

struct Layout<'a> {
    code: &'a Code,
    /// The first slot of each local, and the end of the last.
    slots: Vec<usize>,
    /// By instruction, whether it is a jump that needs `goto_w`.
    is_far: Vec<bool>,
    bytes: Vec<u8>,
    /// Where each instruction starts, and where the last ends.
    offsets: Vec<usize>,
    labels: Vec<usize>,
}

impl<'a> Layout<'a> {
    fn new(code: &'a Code) -> Self {
        let mut slots = vec![0];
        code.locals.iter().for_each(|local| slots.push(slots[slots.len() - 1] + descriptor::width(local) as usize));
        let (is_far, labels) = (vec![false; code.instructions.len()], vec![0; code.label_count]);
        Self { code, slots, is_far, bytes: Vec::new(), offsets: Vec::new(), labels }
    }

    /// Encodes everything but the offsets of jumps.
    fn write(&mut self, pool: &mut Pool) {
        (self.bytes, self.offsets) = (Vec::new(), vec![0]);
        for (index, instruction) in self.code.instructions.iter().enumerate() {
            match *instruction {
                Instruction::Plain(opcode) => self.bytes.push(opcode as u8),
                Instruction::Push(ref constant) => self.push(constant, pool),
                Instruction::Load(local) => self.access(ILOAD, ILOAD_0, local.0),
                Instruction::Store(local) => self.access(ISTORE, ISTORE_0, local.0),
                Instruction::Increment(local, step) => match u8::try_from(self.slots[local.0]) {
                    Ok(slot) => self.bytes.extend([IINC, slot, step as u8]),
                    Err(_) => {
                        self.bytes.push(WIDE);
                        self.with_index(IINC, self.slots[local.0]);
                        self.bytes.extend(i16::from(step).to_be_bytes());
                    }
                },
                Instruction::OnClass(opcode, ref class) => self.with_index(opcode as u8, pool.class(class)),
                Instruction::OnMember(opcode, ref member) => self.with_index(opcode as u8, pool.member(member)),
                Instruction::NewArray(element) => {
                    let code = 4 + "ZCFDBSIJ".find(element).expect("the type is primitive");
                    self.bytes.extend([NEWARRAY, code as u8]);
                }
                Instruction::Jump(opcode, _) if !self.is_far[index] => self.with_index(opcode as u8, 0),
                Instruction::Jump(opcode, _) => {
                    if opcode != Opcode::Goto {
                        self.with_index(opcode.negated() as u8, SHORT_JUMP + LONG_JUMP);
                    }
                    self.bytes.extend([GOTO_W, 0, 0, 0, 0]);
                }
                Instruction::Label(label) => self.labels[label.0] = self.bytes.len(),
                Instruction::Line(_) => {}
            }
            self.offsets.push(self.bytes.len());
        }
    }

    /// Fills in the offsets of jumps. Returns whether all reach, and marks those that do not.
    fn link(&mut self) -> bool {
        let mut all_reach = true;
        for (index, instruction) in self.code.instructions.iter().enumerate() {
            let Instruction::Jump(_, Label(target)) = *instruction else { continue };
            let end = self.offsets[index + 1];
            let start = end - if self.is_far[index] { LONG_JUMP } else { SHORT_JUMP };
            let distance = self.labels[target] as i32 - start as i32;
            if self.is_far[index] {
                self.bytes[start + 1..end].copy_from_slice(&distance.to_be_bytes());
            } else if let Ok(distance) = i16::try_from(distance) {
                self.bytes[start + 1..end].copy_from_slice(&distance.to_be_bytes());
            } else {
                (self.is_far[index], all_reach) = (true, false);
            }
        }
        all_reach
    }

    fn with_index(&mut self, opcode: u8, index: usize) {
        self.bytes.push(opcode);
        self.bytes.u16(index);
    }

    fn push(&mut self, constant: &Constant, pool: &mut Pool) {
        match *constant {
            Constant::Int(number @ -1..=5) => self.bytes.push(ICONST_0.wrapping_add(number as u8)),
            Constant::Int(number @ -0x80..0x80) => self.bytes.extend([BIPUSH, number as u8]),
            Constant::Int(number @ -0x8000..0x8000) => self.with_index(SIPUSH, number as usize),
            Constant::Long(number @ 0..=1) => self.bytes.push(LCONST_0 + number as u8),
            Constant::Long(_) | Constant::Double(_) => self.with_index(LDC2_W, pool.constant(constant)),
            _ => match pool.constant(constant) {
                index @ ..0x100 => self.bytes.extend([LDC, index as u8]),
                index => self.with_index(LDC_W, index),
            },
        }
    }

    /// Loads and stores come in five types, each with short forms for the first four slots.
    fn access(&mut self, general: u8, short: u8, local: usize) {
        let ty = match self.code.locals[local].as_bytes()[0] {
            b'J' => 1,
            b'D' => 3,
            b'L' | b'[' => 4,
            _ => 0,
        };
        match self.slots[local] {
            slot @ ..4 => self.bytes.push(short + 4 * ty + slot as u8),
            slot @ ..0x100 => self.bytes.extend([general + ty, slot as u8]),
            slot => {
                self.bytes.push(WIDE);
                self.with_index(general + ty, slot);
            }
        }
    }

    fn line_table(&self) -> Vec<u8> {
        let mut rows: Vec<[usize; 2]> = Vec::new();
        for (instruction, &offset) in self.code.instructions.iter().zip(&self.offsets) {
            if let Instruction::Line(line) = *instruction {
                rows.pop_if(|[start, _]| *start == offset);
                rows.push([offset, line.into()]);
            }
        }
        let mut table = Vec::new();
        table.u16(rows.len());
        rows.into_iter().flatten().for_each(|number| table.u16(number));
        table
    }
}
