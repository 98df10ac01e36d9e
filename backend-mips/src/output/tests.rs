//! The encoder and the simulator together against the printer and real SPIM, on every instruction that SPIM is given.

use std::io::Write;
use std::process::{Command, Stdio};

use passes::regalloc::Reg;
use runtime::layout::Buffer;

use super::Program;
use crate::instruction::{Format, Inst, Label, Opcode, Owner};
use crate::machine::{Draft, Item, finish};
use crate::registers::{A0, A1, RA, STATICS, V0, ZERO};
use crate::statics::{Content, Datum, Statics};
use crate::{Options, Target};

const EDGES: [i32; 9] = [0, 1, -1, 2, 31, 33, -32768, i32::MAX, i32::MIN];
const RESULT: Reg = Reg(8);
const LEFT: Reg = Reg(9);
const RIGHT: Reg = Reg(10);
/// The same two as doubles.
const X: Reg = Reg(33);
const Y: Reg = Reg(47);

/// Leaves in `RESULT` something that depends on what the instruction did.
fn exercise(opcode: Opcode, right: i32, draft: &mut Draft) {
    let (signed, unsigned) = (i32::from(right as i16), i32::from(right as u16));
    let fetch = |opcode| Inst::registers(opcode, RESULT, ZERO, ZERO);
    let label = draft.new_label();
    let there = Label::Code(Owner::Start, label);
    let code = match opcode.format() {
        Format::Registers | Format::ConditionalMove | Format::ShiftByRegister => {
            vec![Inst::registers(opcode, RESULT, LEFT, RIGHT)]
        }
        Format::Shift => vec![Inst::immediate(opcode, RESULT, LEFT, right & 31)],
        Format::Immediate if matches!(opcode, Opcode::Andi | Opcode::Ori | Opcode::Xori) => {
            vec![Inst::immediate(opcode, RESULT, LEFT, unsigned)]
        }
        Format::Immediate => vec![Inst::immediate(opcode, RESULT, LEFT, signed)],
        Format::Constant if opcode == Opcode::La => {
            vec![Inst::address(RESULT, Label::Data(Datum::Buffer(Buffer::Scratch)))]
        }
        Format::Constant => {
            vec![Inst::immediate(opcode, RESULT, ZERO, if opcode == Opcode::Lui { unsigned } else { right })]
        }
        _ if opcode == Opcode::Multu => vec![Inst::registers(opcode, ZERO, LEFT, RIGHT), fetch(Opcode::Mfhi)],
        _ if opcode == Opcode::Ldc1 || opcode == Opcode::Sdc1 => {
            vec![
                Inst::store(X, STATICS, 0),
                Inst::load(Y, STATICS, 0),
                Inst::immediate(Opcode::Mfc1, RESULT, Y, right & 1),
            ]
        }
        Format::FloatBinary | Format::FloatUnary | Format::FromFloat | Format::ToFloat => {
            let operation = match opcode.format() {
                Format::FloatBinary => Inst::registers(opcode, X, X, Y),
                Format::FloatUnary => Inst::registers(opcode, X, X, ZERO),
                _ => Inst::immediate(Opcode::Mtc1, X, RIGHT, right >> 1 & 1),
            };
            let half = if opcode == Opcode::TruncWD { 0 } else { right & 1 };
            vec![operation, Inst::immediate(Opcode::Mfc1, RESULT, X, half)]
        }
        Format::FloatCompare => vec![Inst::registers(opcode, ZERO, X, Y), Inst::jump(Opcode::Bc1t, there)],
        Format::BranchOnFloat => vec![Inst::registers(Opcode::CLtD, ZERO, X, Y), Inst::jump(opcode, there)],
        Format::Load | Format::Store => {
            let offset = if matches!(opcode, Opcode::Lw | Opcode::Sw) { 0 } else { right & 3 };
            let whole = Inst::immediate(Opcode::Lw, RESULT, STATICS, 0);
            match opcode.format() {
                Format::Load => vec![Inst::store(LEFT, STATICS, 0), Inst::immediate(opcode, RESULT, STATICS, offset)],
                _ => vec![Inst::store(RIGHT, STATICS, 0), Inst { opcode, ..Inst::store(LEFT, STATICS, offset) }, whole],
            }
        }
        // A zero divisor and `MIN / -1` leave what was there.
        Format::IntoHiLo | Format::MoveFrom | Format::MoveTo => vec![
            Inst::registers(Opcode::Mthi, ZERO, RESULT, ZERO),
            Inst::registers(Opcode::Mtlo, ZERO, LEFT, ZERO),
            Inst::registers(Opcode::Div, ZERO, LEFT, RIGHT),
            fetch(if matches!(opcode, Opcode::Mfhi | Opcode::Mthi) { Opcode::Mfhi } else { Opcode::Mflo }),
        ],
        Format::Branch => vec![Inst::registers(opcode, ZERO, LEFT, RIGHT).aimed_at(there)],
        Format::BranchOnSign => vec![Inst::registers(opcode, ZERO, LEFT, ZERO).aimed_at(there)],
        Format::Jump => vec![Inst::jump(opcode, there)],
        Format::JumpRegister => vec![Inst::address(LEFT, there), Inst::registers(opcode, ZERO, LEFT, ZERO)],
        // Every case ends in one.
        Format::Bare => vec![],
        Format::Trap | Format::TrapImmediate => unreachable!("SPIM gets no traps"),
    };
    let doubles = [(X, LEFT), (Y, RIGHT)].into_iter().flat_map(|(to, from)| {
        [Inst::immediate(Opcode::Mtc1, to, from, 0), Inst::registers(Opcode::CvtDW, to, to, ZERO)]
    });
    doubles.chain(code).for_each(|inst| draft.push(inst));
    if opcode.transfers_control() || opcode.format() == Format::FloatCompare {
        draft.push(Inst::constant(RESULT, 1));
        draft.items.push(Item::Label(label));
    }
    if opcode.is_call() {
        draft.push(Inst::address(LEFT, there));
        draft.push(Inst::registers(Opcode::Subu, RESULT, RA, LEFT));
    }
}

/// Writes the four bytes of the result for each pair of edge values.
fn program(opcode: Opcode) -> Program {
    let mut draft = Draft::new(Owner::Start, 0);
    draft.push(Inst::address(STATICS, Label::Data(Datum::Buffer(Buffer::Scratch))));
    for (left, right) in EDGES.into_iter().flat_map(|left| EDGES.map(|right| (left, right))) {
        [(RESULT, 77), (LEFT, left), (RIGHT, right)]
            .into_iter()
            .for_each(|(to, number)| draft.push(Inst::constant(to, number)));
        exercise(opcode, right, &mut draft);
        let write = [Inst::constant(V0, 15), Inst::constant(A0, 1), Inst::copy(A1, STATICS), Inst::constant(Reg(6), 4)];
        let report = [Inst::store(RESULT, STATICS, 0)].into_iter().chain(write).chain([Inst::bare(Opcode::Syscall)]);
        report.for_each(|inst| draft.push(inst));
    }
    [Inst::constant(V0, 10), Inst::bare(Opcode::Syscall)].into_iter().for_each(|inst| draft.push(inst));
    let mut statics = Statics::default();
    statics.place(Datum::Buffer(Buffer::Scratch), Content::Zeros(8));
    let options = Options {
        target: Target::Spim,
        heap_bytes: 0,
        stack_bytes: 0,
        collect_always: false,
        fault_message: &|_| String::new(),
    };
    Program::new(vec![finish(draft, Target::Spim)], statics, ir::Declarations::default(), None, &options)
}

fn on_simulator(program: &Program) -> Vec<u8> {
    let (image, mut output) = (program.image(), Vec::new());
    let image = simulator::Image { text: &image.text, data: &image.data };
    let streams =
        simulator::Streams { input: &mut std::io::empty(), output: &mut output, errors: &mut std::io::sink() };
    assert_eq!(simulator::Machine::new(image, simulator::Limits::default()).unwrap().run(streams).unwrap(), 0);
    output
}

fn on_spim(program: &Program) -> Vec<u8> {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(program.assembly(None).as_bytes()).unwrap();
    let ran =
        Command::new("timeout").args(["20", "spim", "-file"]).arg(file.path()).stdin(Stdio::null()).output().unwrap();
    assert!(ran.status.success(), "SPIM did not run; install it with `apt-get install spim`");
    ran.stdout.splitn(6, |&byte| byte == b'\n').last().unwrap().to_vec()
}

#[test]
fn the_simulator_agrees_with_spim_on_every_instruction() {
    for &opcode in Opcode::ALL.iter().take_while(|&&opcode| opcode != Opcode::Beql) {
        let program = program(opcode);
        let simulated = on_simulator(&program);
        assert_eq!(simulated.len(), 4 * EDGES.len() * EDGES.len());
        assert_eq!(simulated, on_spim(&program), "{opcode:?}");
    }
}
