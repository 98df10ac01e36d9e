//! Assembly text, in the common ground of SPIM and MARS, or for GNU as.
//!
//! It is all ASCII, comments included. Beyond real instructions it uses only `li`, `la`, `move`, `nop`, `beqz` and
//! `bnez`, none of which needs `$at`.

use std::fmt::Write;

use passes::regalloc::Reg;

use super::Program;
use super::names::Names;
use crate::Target;
use crate::instruction::{Format, Immediate, Inst, Label, Note, Opcode};
use crate::machine::{Item, Unit};
use crate::registers::{self, ZERO};
use crate::statics::{Content, Datum, Word};
use crate::target::LinuxMemory;

const LONGEST_COMMENT: usize = 100;

pub fn print(program: &Program, source: Option<&str>) -> String {
    let instructions: usize = program.units.iter().map(|unit| unit.items.len()).sum();
    let mut printer = Printer {
        target: program.target,
        names: Names::new(program),
        lines: source.map_or_else(Vec::new, |source| source.lines().map(str::trim).collect()),
        text: String::with_capacity(instructions * 40),
    };
    printer.put(match program.target {
        Target::Spim => "\t.text\n\t.globl main\n",
        Target::Linux => "\t.set mips32\n\t.set noreorder\n\t.set noat\n\t.text\n\t.globl __start\n",
    });
    program.units.iter().for_each(|unit| printer.unit(unit));
    printer.put(
        "\n# $gp points here, and the code counts on the sizes of all up to the first string.\n\t.data\n\t.align 3\n",
    );
    program.statics.data.iter().for_each(|(datum, content)| printer.datum(*datum, content));
    if program.target == Target::Linux {
        let LinuxMemory { stack_bottom, end, .. } = LinuxMemory::new(program.stack_bytes, program.heap_bytes);
        _ = writeln!(printer.text, "\n# The stack and the heap. Link with --section-start=.memory={stack_bottom:#x}");
        _ = writeln!(printer.text, "\t.section .memory, \"aw\", @nobits\n\t.space {}", end - stack_bottom);
    }
    printer.text
}

/// The lines of one unit, each with the source line that it is for or 0.
pub fn listing(program: &Program, unit: &Unit) -> Vec<(String, u32)> {
    let mut printer =
        Printer { target: program.target, names: Names::new(program), lines: Vec::new(), text: String::new() };
    printer.unit(unit);
    let items = unit.items.iter().map(|item| if let Item::Inst(inst) = item { inst.line } else { 0 });
    printer.text.trim_start().lines().map(String::from).zip(std::iter::once(unit.line).chain(items)).collect()
}

struct Printer<'a> {
    target: Target,
    names: Names,
    lines: Vec<&'a str>,
    text: String,
}

#[derive(Clone, Copy)]
enum Operand {
    Register(Reg),
    /// The half of a double that the immediate selects.
    Half(Reg),
    Immediate,
    /// `offset(base)`
    Memory,
}

impl Printer<'_> {
    fn put(&mut self, text: &str) {
        self.text.push_str(text);
    }

    fn number(&mut self, number: i32) {
        self.text.push_str(itoa::Buffer::new().format(number));
    }

    fn float_register(&mut self, register: Reg, half: i32) {
        self.put("$f");
        self.number(i32::from(registers::number(register)) + half);
    }

    fn label(&mut self, label: Label) {
        let named = match label {
            Label::Code(owner, number @ 1..) => {
                self.put("L");
                self.number(number as i32);
                self.put(".");
                Label::Code(owner, 0)
            }
            _ => label,
        };
        self.text.push_str(self.names.of(named));
    }

    /// The rest of a comment line. SPIM hangs on any byte outside ASCII.
    fn comment(&mut self, text: &str) {
        let printable = |character: char| match character {
            ' '..='~' => character,
            _ if character.is_whitespace() => ' ',
            _ => '?',
        };
        self.text.extend(text.chars().take(LONGEST_COMMENT).map(printable));
        self.put("\n");
    }

    fn unit(&mut self, unit: &Unit) {
        self.put("\n");
        self.source_line(unit.line);
        self.label(Label::Code(unit.owner, 0));
        self.put(":\n");
        let mut line = unit.line;
        for item in &unit.items {
            match item {
                Item::Label(number) => {
                    self.label(Label::Code(unit.owner, *number));
                    self.put(":\n");
                }
                Item::Inst(inst) => {
                    if ![0, line, unit.line].contains(&inst.line) {
                        line = inst.line;
                        self.source_line(line);
                    }
                    self.instruction(inst);
                }
            }
        }
    }

    fn source_line(&mut self, line: u32) {
        if let Some(text) = line.checked_sub(1).and_then(|index| self.lines.get(index as usize).copied()) {
            self.put("# ");
            self.number(line as i32);
            self.put(": ");
            self.comment(text);
        }
    }

    fn instruction(&mut self, inst: &Inst) {
        use Operand::{Half, Immediate as Value, Memory, Register};
        let [to, left, right] = [inst.to, inst.left, inst.right].map(Register);
        let mnemonic = inst.opcode.mnemonic();
        let (mnemonic, operands): (&str, &[Operand]) = match (inst.opcode, inst.opcode.format()) {
            (Opcode::Sll, _) if inst.to == ZERO => ("nop", &[]),
            (Opcode::Addu, _) if inst.right == ZERO => ("move", &[to, left]),
            (Opcode::Beq, _) if inst.right == ZERO => ("beqz", &[left, Value]),
            (Opcode::Bne, _) if inst.right == ZERO => ("bnez", &[left, Value]),
            // With two operands GNU as would add checks of its own.
            (Opcode::Div, _) if self.target == Target::Linux => (mnemonic, &[to, left, right]),
            (_, Format::FloatUnary) => (mnemonic, &[to, left]),
            (_, Format::FromFloat) => (mnemonic, &[to, Half(inst.left)]),
            (_, Format::ToFloat) => (mnemonic, &[left, Half(inst.to)]),
            (_, Format::Registers | Format::FloatBinary | Format::ConditionalMove | Format::ShiftByRegister) => {
                (mnemonic, &[to, left, right])
            }
            (_, Format::Shift | Format::Immediate) => (mnemonic, &[to, left, Value]),
            (_, Format::Constant) => (mnemonic, &[to, Value]),
            (_, Format::Load) => (mnemonic, &[to, Memory]),
            (_, Format::Store) => (mnemonic, &[right, Memory]),
            (_, Format::IntoHiLo | Format::FloatCompare | Format::Trap) => (mnemonic, &[left, right]),
            (_, Format::MoveFrom) => (mnemonic, &[to]),
            (_, Format::MoveTo | Format::JumpRegister) => (mnemonic, &[left]),
            (_, Format::Branch) => (mnemonic, &[left, right, Value]),
            (_, Format::BranchOnSign | Format::TrapImmediate) => (mnemonic, &[left, Value]),
            (_, Format::Jump | Format::BranchOnFloat) => (mnemonic, &[Value]),
            (_, Format::Bare) => (mnemonic, &[]),
        };
        self.put("\t");
        self.put(mnemonic);
        for (index, &operand) in operands.iter().enumerate() {
            self.put(if index == 0 { "\t" } else { ", " });
            match (operand, inst.immediate) {
                (Register(register), _) if registers::is_float(register) => self.float_register(register, 0),
                (Register(register), _) => self.put(registers::name(register)),
                (Half(register), Immediate::Int(half)) => self.float_register(register, half),
                (_, Immediate::Int(number) | Immediate::Static(number, _)) => self.number(number),
                (_, Immediate::Address(label)) => self.label(label),
                (_, Immediate::None) => unreachable!("{inst:?} lacks an operand"),
            }
            if let Memory = operand {
                ["(", registers::name(inst.left), ")"].into_iter().for_each(|part| self.put(part));
            }
        }
        match (inst.note, inst.immediate) {
            (Note::Raises(fault), _) => ["\t# ", fault.keyword(), "?"].into_iter().for_each(|part| self.put(part)),
            (Note::Allocation { .. }, _) => self.put("\t# time to collect?"),
            (_, Immediate::Static(_, datum)) => {
                self.put("\t# ");
                self.label(Label::Data(datum));
            }
            _ => {}
        }
        self.put("\n");
    }

    fn datum(&mut self, datum: Datum, content: &Content) {
        self.label(Label::Data(datum));
        self.put(":\n");
        match content {
            Content::Words(words) => self.words(words, if let Datum::Start(_) = datum { 3 } else { 8 }),
            Content::Zeros(0) => {}
            Content::Zeros(bytes) => _ = writeln!(self.text, "\t.space {bytes}"),
            Content::Text(text) => {
                self.words(&Content::text_header(text), 3);
                self.characters(text);
                self.put("\t.align 2\n");
            }
        }
    }

    fn words(&mut self, words: &[Word], per_line: usize) {
        for line in words.chunks(per_line) {
            for (index, word) in line.iter().enumerate() {
                self.put(if index == 0 { "\t.word " } else { ", " });
                match *word {
                    Word::Int(number) => self.number(number),
                    Word::Address(label) => self.label(label),
                }
            }
            self.put("\n");
        }
    }

    /// The assemblers agree only on the escapes `\n`, `\t` and `\"`. Anything else takes the whole string to bytes.
    fn characters(&mut self, text: &str) {
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~' | b'\n' | b'\t') && byte != b'\\') {
            let escaped = text.replace('"', "\\\"").replace('\n', "\\n").replace('\t', "\\t");
            ["\t.asciiz \"", &escaped, "\"\n"].into_iter().for_each(|part| self.put(part));
            return;
        }
        self.put("\t# ");
        self.comment(text);
        let bytes: Vec<u8> = text.bytes().chain([0]).collect();
        for line in bytes.chunks(16) {
            for (index, &byte) in line.iter().enumerate() {
                self.put(if index == 0 { "\t.byte " } else { ", " });
                self.number((byte as i8).into());
            }
            self.put("\n");
        }
    }
}
