//! Small programs, encoded by hand, with results worked out from the architecture manual.

use std::cell::RefCell;
use std::io::{self, BufWriter, Read, Write};

use tinyrustc_simulator::{Cause, DATA_BASE, Error, Image, Limits, Machine, Streams, TEXT_BASE};

const ZERO: u32 = 0;
const V0: u32 = 2;
const A0: u32 = 4;
const A1: u32 = 5;
const A2: u32 = 6;
const S0: u32 = 16;
const SP: u32 = 29;
const RA: u32 = 31;
const SYSCALL: u32 = 0x0c;
const MIN: i32 = i32::MIN;

fn special(function: u32, rd: u32, rs: u32, rt: u32) -> u32 {
    rs << 21 | rt << 16 | rd << 11 | function
}

fn special2(function: u32, rd: u32, rs: u32, rt: u32) -> u32 {
    0x1c << 26 | special(function, rd, rs, rt)
}

fn immediate(opcode: u32, rt: u32, rs: u32, value: i32) -> u32 {
    opcode << 26 | rs << 21 | rt << 16 | value as u32 & 0xffff
}

fn addiu(rt: u32, rs: u32, value: i32) -> u32 {
    immediate(0x09, rt, rs, value)
}

fn load_constant(register: u32, value: i32) -> [u32; 2] {
    [immediate(0x0f, register, ZERO, value >> 16), immediate(0x0d, register, register, value)]
}

fn system_call(number: i32, [a0, a1, a2]: [i32; 3]) -> Vec<u32> {
    [load_constant(A0, a0), load_constant(A1, a1), load_constant(A2, a2), [addiu(V0, ZERO, number), SYSCALL]].concat()
}

fn load(text: &[u32], data: &[u8], fuel: Option<u64>) -> Machine {
    Machine::new(Image { text, data }, Limits { heap_bytes: 64, stack_bytes: 64, fuel }).unwrap()
}

fn run(machine: &mut Machine) -> Result<u8, Error> {
    machine.run(Streams { input: &mut io::empty(), output: &mut io::sink(), errors: &mut io::sink() })
}

fn failure(text: &[u32]) -> String {
    run(&mut load(text, &[0; 8], None)).unwrap_err().to_string()
}

/// The value that `code` leaves in `$v0`, given `$a0`, `$a1`, and the address of some data in `$s0`.
fn evaluate(code: &[u32], a0: i32, a1: i32) -> i32 {
    let setup = [load_constant(A0, a0), load_constant(A1, a1), load_constant(S0, DATA_BASE as i32)].concat();
    let finish = [immediate(0x2b, V0, S0, 0), addiu(V0, ZERO, 10), SYSCALL];
    let mut machine = load(&[&setup, code, &finish].concat(), &[0, 0, 0, 0, 0x01, 0x82, 0x03, 0x84], Some(1000));
    assert_eq!(run(&mut machine).unwrap(), 0);
    machine.word_at(DATA_BASE).unwrap() as i32
}

#[test]
fn register_arithmetic() {
    for (name, function, left, right, expected) in [
        ("addu", 0x21, i32::MAX, 1, MIN),
        ("subu", 0x23, MIN, 1, i32::MAX),
        ("and", 0x24, 0b1100, 0b1010, 0b1000),
        ("or", 0x25, 0b1100, 0b1010, 0b1110),
        ("xor", 0x26, 0b1100, 0b1010, 0b0110),
        ("nor", 0x27, 0b1100, 0b1010, !0b1110),
        ("slt", 0x2a, -1, 0, 1),
        ("sltu", 0x2b, -1, 0, 0),
        ("sllv", 0x04, 33, 3, 6),
        ("srlv", 0x06, 28, -1, 15),
        ("srav", 0x07, 2, -16, -4),
        ("movz", 0x0a, 7, 0, 7),
        ("movz", 0x0a, 7, 1, 0),
        ("movn", 0x0b, 7, 0, 0),
        ("movn", 0x0b, 7, 1, 7),
    ] {
        assert_eq!(evaluate(&[special(function, V0, A0, A1)], left, right), expected, "{name} {left}, {right}");
    }
    assert_eq!(evaluate(&[special2(0x02, V0, A0, A1)], -65537, 65537), -131073, "mul");
    assert_eq!(evaluate(&[special2(0x20, V0, A0, V0)], 255, 0), 24, "clz");
}

#[test]
fn immediates_are_extended_as_each_instruction_says() {
    for (name, opcode, left, expected) in [
        ("addiu", 0x09, 5, 3),
        ("slti", 0x0a, 5, 0),
        ("sltiu", 0x0b, 0x10000, 1),
        ("andi", 0x0c, -1, 0xfffe),
        ("ori", 0x0d, 1, 0xffff),
        ("xori", 0x0e, -1, !0xfffe),
    ] {
        assert_eq!(evaluate(&[immediate(opcode, V0, A0, -2)], left, 0), expected, "{name}");
    }
    for (name, function, expected) in [("sll", 0x00, -512), ("srl", 0x02, 0x0fff_fffe), ("sra", 0x03, -2)] {
        assert_eq!(evaluate(&[special(function, V0, ZERO, A0) | 4 << 6], -32, 0), expected, "{name}");
    }
}

#[test]
fn high_and_low() {
    // Each case starts from HI = 1 and LO = 2.
    let preset = [addiu(V0, ZERO, 1), special(0x11, 0, V0, 0), addiu(V0, ZERO, 2), special(0x13, 0, V0, 0)];
    for (name, word, left, right, expected) in [
        ("mult", special(0x18, 0, A0, A1), -2, 3, [-1, -6]),
        ("multu", special(0x19, 0, A0, A1), -2, 3, [2, -6]),
        ("madd", special2(0x00, 0, A0, A1), -2, 3, [0, -4]),
        ("maddu", special2(0x01, 0, A0, A1), -2, 3, [3, -4]),
        ("msub", special2(0x04, 0, A0, A1), -2, 3, [1, 8]),
        ("mul", special2(0x02, A2, A0, A1), -2, 3, [-1, -6]),
        ("div", special(0x1a, 0, A0, A1), -7, 2, [-1, -3]),
        ("divu", special(0x1b, 0, A0, A1), -7, 2, [1, 0x7fff_fffc]),
        ("div by zero", special(0x1a, 0, A0, A1), 7, 0, [1, 2]),
        ("divu by zero", special(0x1b, 0, A0, A1), 7, 0, [1, 2]),
        ("div overflow", special(0x1a, 0, A0, A1), MIN, -1, [1, 2]),
    ] {
        let read = |function| evaluate(&[&preset[..], &[word, special(function, V0, 0, 0)]].concat(), left, right);
        assert_eq!([0x10, 0x12].map(read), expected, "{name}");
    }
}

#[test]
fn zero_cannot_be_written() {
    assert_eq!(evaluate(&[addiu(ZERO, ZERO, 9), addiu(V0, ZERO, 1)], 0, 0), 1);
}

#[test]
fn memory_is_little_endian() {
    for (name, opcode, offset, expected) in [
        ("lw", 0x23, 4, 0x8403_8201_u32 as i32),
        ("lh", 0x21, 6, 0x8403 - 0x10000),
        ("lhu", 0x25, 6, 0x8403),
        ("lb", 0x20, 5, 0x82 - 0x100),
        ("lbu", 0x24, 5, 0x82),
    ] {
        assert_eq!(evaluate(&[immediate(opcode, V0, S0, offset)], 0, 0), expected, "{name}");
    }
    let stores = [immediate(0x28, A0, SP, -3), immediate(0x29, A0, SP, -2), immediate(0x23, V0, SP, -4)];
    assert_eq!(evaluate(&stores, 0x7654_3210, 0), 0x3210_1000);
}

#[test]
fn branches_have_no_delay_slot() {
    for (name, opcode, rt, expected) in [
        ("beq", 0x04, A1, [false, true, false]),
        ("bne", 0x05, A1, [true, false, true]),
        ("blez", 0x06, 0, [true, true, false]),
        ("bgtz", 0x07, 0, [false, false, true]),
        ("bltz", 0x01, 0, [true, false, false]),
        ("bgez", 0x01, 1, [false, true, true]),
    ] {
        let is_taken = |value| evaluate(&[immediate(opcode, rt, A0, 1), addiu(V0, ZERO, 1)], value, 0) == 0;
        assert_eq!([-1, 0, 1].map(is_taken), expected, "{name}");
    }
}

#[test]
fn calls_link_the_next_instruction() {
    // The code under test starts at word 6.
    let jump = |opcode: u32, word: u32| opcode << 26 | (TEXT_BASE / 4 + word);
    for call in [jump(0x03, 8), special(0x09, RA, A0, 0)] {
        let code = [call, jump(0x02, 10), addiu(V0, RA, 0), special(0x08, 0, RA, 0)];
        assert_eq!(evaluate(&code, TEXT_BASE as i32 + 32, 0), TEXT_BASE as i32 + 28);
    }
}

/// Three rounds of a loop of two instructions, then an exit with status 7: ten instructions in all.
fn countdown() -> [u32; 6] {
    let repeat = immediate(0x07, 0, A1, -2);
    [addiu(A1, ZERO, 3), addiu(A1, A1, -1), repeat, addiu(A0, ZERO, 7), addiu(V0, ZERO, 17), SYSCALL]
}

#[test]
fn instructions_are_counted_exactly() {
    let mut machine = load(&countdown(), &[], None);
    machine.enable_profile();
    assert_eq!(run(&mut machine).unwrap(), 7);
    assert_eq!(machine.executed(), 10);
    let counts = [0, 4, 20, 24, 2].map(|offset| machine.executions_at(TEXT_BASE + offset));
    assert_eq!(counts, [Some(1), Some(3), Some(1), None, None]);
}

#[test]
fn fuel_is_exact() {
    assert_eq!(run(&mut load(&countdown(), &[], Some(10))).unwrap(), 7);
    let mut machine = load(&countdown(), &[], Some(9));
    assert_eq!(run(&mut machine).unwrap_err().to_string(), "out of fuel at pc 0x00400014");
    assert_eq!(machine.executed(), 9);
}

#[test]
fn broken_programs_are_errors_that_name_the_instruction() {
    assert_eq!(failure(&[0, immediate(0x23, V0, ZERO, 4)]), "bad data address 0x00000004 at pc 0x00400004");
    assert_eq!(failure(&[immediate(0x2b, V0, SP, -6)]), "bad data address 0x10010082 at pc 0x00400000");
    assert_eq!(failure(&[immediate(0x28, V0, SP, 0)]), "bad data address 0x10010088 at pc 0x00400000");
    assert_eq!(failure(&[special(0x08, 0, RA, 0)]), "no instruction at 0x00000000 at pc 0x00400000");
    assert_eq!(failure(&[0]), "no instruction at 0x00400004 at pc 0x00400004");
    assert_eq!(failure(&[u32::MAX]), "unknown instruction 0xffffffff at pc 0x00400000");
    assert_eq!(failure(&[SYSCALL]), "unknown system call 0 at pc 0x00400000");
    assert_eq!(failure(&system_call(9, [65, 0, 0])), "sbrk of 65 bytes exceeds the heap at pc 0x0040001c");
    let overlong_write = system_call(15, [1, DATA_BASE as i32, -1]);
    assert_eq!(failure(&overlong_write), "bad data address 0x10010000 at pc 0x0040001c");
}

#[test]
fn sbrk_hands_out_consecutive_words() {
    let twice = [system_call(9, [5, 0, 0]), system_call(9, [56, 0, 0])].concat();
    assert_eq!(evaluate(&twice, 0, 0), DATA_BASE as i32 + 16);
}

#[test]
fn memory_must_fit_the_address_space() {
    let limits = Limits { heap_bytes: u32::MAX, ..Limits::default() };
    assert!(Machine::new(Image { text: &[], data: &[] }, limits).is_err());
}

/// A terminal: all three streams appear on it, in the order in which they reach the host.
#[derive(Clone, Copy)]
struct Terminal<'a>(&'a RefCell<Vec<u8>>);

impl Write for Terminal<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Read for Terminal<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.write_all(b"<typed>")?;
        b"x".as_slice().read(buffer)
    }
}

#[test]
fn output_is_flushed_before_input_before_errors_and_at_the_end() {
    let transfer = |number, descriptor, offset| system_call(number, [descriptor, DATA_BASE as i32 + offset, 1]);
    let calls = [transfer(15, 1, 0), transfer(14, 0, 0), transfer(15, 1, 0), transfer(15, 2, 1), transfer(15, 1, 2)];
    let mut machine = load(&[calls.concat(), system_call(10, [0; 3])].concat(), b"?!.", None);
    let screen = RefCell::default();
    let mut output = BufWriter::new(Terminal(&screen));
    let streams = Streams { input: &mut Terminal(&screen), output: &mut output, errors: &mut Terminal(&screen) };
    assert_eq!(machine.run(streams).unwrap(), 0);
    assert_eq!(*screen.borrow(), b"?<typed>x!.");
}

#[test]
fn end_of_input_reads_nothing_and_other_descriptors_fail() {
    assert_eq!(evaluate(&system_call(14, [0, DATA_BASE as i32, 4]), 0, 0), 0);
    assert_eq!(evaluate(&system_call(15, [3, DATA_BASE as i32, 4]), 0, 0), -1);
}

#[test]
fn refused_output_stops_the_program() {
    let mut machine = load(&system_call(15, [1, DATA_BASE as i32, 1]), b"x", None);
    let mut full: &mut [u8] = &mut [];
    let error = machine.run(Streams { input: &mut io::empty(), output: &mut full, errors: &mut io::sink() });
    assert!(matches!(error.unwrap_err().cause, Cause::Output(_)));
}
