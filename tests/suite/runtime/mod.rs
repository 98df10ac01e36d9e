//! The runtime library's routines, run on the simulator and under QEMU, and compared with Rust's own results.
//!
//! Each test drives one instruction from a small IR program that reads its operands and prints its result. Wide values
//! travel as two words, so that no test depends on the conversions that another tests.

mod floats;
mod heap;
mod longs;
mod numerals;
mod strings;

use std::fmt::{Debug, Write};

use backend_mips::{Options, Program, SPIM_HEAP_BYTES, SPIM_STACK_BYTES, Target};
use fastrand::Rng;
use ir::{Module, Type};
use passes::{Level, Session};
use simulator::{Image, Limits, Machine, Streams};

/// How many random cases a test takes.
const SAMPLES: usize = 2000;

/// Reading and writing each type, in the form of [`Wire::line`].
const TRANSFERS: &str = r#"
function get.i32() -> i32 {
entry:
    word = read_i32
    return word
}
function get.i64() -> i64 {
entry:
    high = read_i32
    low = read_i32
    wide_high = widen high
    wide_low = widen low
    top = shl wide_high, 32L
    bottom = and wide_low, 4294967295L
    both = or top, bottom
    return both
}
function get.f64() -> f64 {
entry:
    bits = call get.i64()
    number = from_bits bits
    return number
}
function get.str() -> str {
entry:
    line = read_line
    return line
}
function put.i32(word: i32) {
entry:
    print_i32 word
    print_str " "
    return
}
function put.bool(truth: bool) {
entry:
    word = extend truth
    call put.i32(word)
    return
}
function put.i64(bits: i64) {
entry:
    top = sar bits, 32L
    high = narrow top
    low = narrow bits
    call put.i32(high)
    call put.i32(low)
    return
}
function put.f64(number: f64) {
entry:
    is_number = eq number, number
    branch is_number, bits, nan
bits:
    encoding = to_bits number
    call put.i64(encoding)
    return
nan:
    print_str "NaN"
    return
}
function put.str(text: str) {
entry:
    characters = length text
    call put.i32(characters)
    print_str text
    copy = str_concat "", text
    last = str_slice copy, 0, characters
    is_padded = str_equal last, text
    check bad_input(is_padded)
    return
}
"#;

/// A value that the driver reads or prints.
trait Wire: Debug {
    const TYPES: &[Type];

    /// The lines that it is read from.
    fn input(&self) -> String;

    /// What is printed for it.
    fn line(&self) -> String {
        self.input().replace('\n', " ")
    }
}

impl Wire for i32 {
    const TYPES: &[Type] = &[Type::I32];

    fn input(&self) -> String {
        format!("{self}\n")
    }
}

impl Wire for bool {
    const TYPES: &[Type] = &[Type::Bool];

    fn input(&self) -> String {
        i32::from(*self).input()
    }
}

impl Wire for i64 {
    const TYPES: &[Type] = &[Type::I64];

    fn input(&self) -> String {
        format!("{}\n{}\n", self >> 32, *self as i32)
    }
}

impl Wire for f64 {
    const TYPES: &[Type] = &[Type::F64];

    fn input(&self) -> String {
        self.to_bits().cast_signed().input()
    }

    fn line(&self) -> String {
        if self.is_nan() { "NaN".into() } else { self.to_bits().cast_signed().line() }
    }
}

impl Wire for String {
    const TYPES: &[Type] = &[Type::Str];

    fn input(&self) -> String {
        format!("{self}\n")
    }

    fn line(&self) -> String {
        format!("{} {self}", self.chars().count())
    }
}

impl<A: Wire, B: Wire> Wire for (A, B) {
    const TYPES: &[Type] = &[A::TYPES[0], B::TYPES[0]];

    fn input(&self) -> String {
        self.0.input() + &self.1.input()
    }
}

/// A program that applies an instruction to operands from its input until that ends.
fn driver(instruction: &str, operands: &[Type], result: Type) -> String {
    let mut reads = String::new();
    for (ty, name) in operands.iter().zip(["a", "b"]) {
        _ = writeln!(reads, "{name} = call get.{ty}()");
    }
    let names = ["a", "b"][..operands.len()].join(", ");
    format!(
        r#"version 1
        {TRANSFERS}
        function main() {{
        entry:
            jump test
        test:
            ended = input_ended
            branch ended, done, case
        case:
            {reads}
            result = {instruction} {names}
            call put.{result}(result)
            print_str "\n"
            jump test
        done:
            return
        }}"#
    )
}

fn compile(text: &str, collect_always: bool) -> Program {
    compile_for(Target::Spim, text, collect_always)
}

fn compile_for(target: Target, text: &str, collect_always: bool) -> Program {
    let options = Options {
        target,
        heap_bytes: SPIM_HEAP_BYTES,
        stack_bytes: SPIM_STACK_BYTES,
        collect_always,
        fault_message: &|fault| format!("{} at ", fault.keyword()),
    };
    // Read as the library is, since a double's bits take raw operations.
    let mut module = Module::default();
    ir::parse_into(text, &mut module).unwrap();
    module
        .exports
        .extend(module.declarations.functions.iter().find(|(_, data)| data.name == "main").map(|(main, _)| main));
    backend_mips::compile(module, &options, &mut Session::at(Level::O2)).unwrap()
}

/// The status, and the output followed by the errors.
fn simulate(program: &Program, input: &str) -> (u8, String) {
    let image = program.image();
    let limits = Limits { fuel: Some(1 << 32), ..Limits::default() };
    let mut machine = Machine::new(Image { text: &image.text, data: &image.data }, limits).unwrap();
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let streams = Streams { input: &mut input.as_bytes(), output: &mut output, errors: &mut errors };
    (machine.run(streams).unwrap(), String::from_utf8([output, errors].concat()).unwrap())
}

/// As [`simulate`], for Linux, where the same routines have delay slots and a real floating-point unit.
#[cfg(target_os = "linux")]
fn run_under_qemu(text: &str, input: &str) -> (u8, String) {
    use std::os::unix::fs::PermissionsExt;

    let sandbox = crate::support::Sandbox::new();
    sandbox.write("program", compile_for(Target::Linux, text, false).executable());
    std::fs::set_permissions(sandbox.path("program"), PermissionsExt::from_mode(0o755)).unwrap();
    let run = crate::support::finish_tool(sandbox.tool("qemu-mipsel").arg("program"), input, "qemu-user");
    (run.status.unwrap() as u8, run.output + &run.errors)
}

/// Asserts that an instruction gives what `model` does. One that makes strings also runs with a collection each time.
fn check<Case: Wire, Answer: Wire>(instruction: &str, cases: &[Case], model: impl Fn(&Case) -> Answer) {
    let text = driver(instruction, Case::TYPES, Answer::TYPES[0]);
    let input: String = cases.iter().map(Wire::input).collect();
    let answers: Vec<Answer> = cases.iter().map(model).collect();
    let compare = |machine: &str, (status, output): (u8, String)| {
        for ((case, answer), line) in cases.iter().zip(&answers).zip(output.split('\n')) {
            assert_eq!(line, answer.line(), "on {machine}, {instruction} of {case:?} should be {answer:?}");
        }
        assert_eq!((status, output.matches('\n').count()), (0, cases.len()), "on {machine}");
    };
    compare("the simulator", simulate(&compile(&text, false), &input));
    if Answer::TYPES == [Type::Str] {
        compare("the simulator, always collecting", simulate(&compile(&text, true), &input));
    }
    #[cfg(target_os = "linux")]
    compare("Linux", run_under_qemu(&text, &input));
}

/// The same random cases on every run.
fn samples<T>(mut generate: impl FnMut(&mut Rng) -> T) -> impl Iterator<Item = T> {
    let mut random = Rng::with_seed(1);
    (0..SAMPLES).map(move |_| generate(&mut random))
}

fn pairs<T: Clone>(items: &[T]) -> Vec<(T, T)> {
    items.iter().flat_map(|left| items.iter().map(|right| (left.clone(), right.clone()))).collect()
}

/// Of any length and either sign.
fn random_long(random: &mut Rng) -> i64 {
    random.i64(..) >> random.u32(..64)
}

fn edge_longs() -> Vec<i64> {
    let marks = [0, 10, 1_000_000_000, 1 << 31, 1 << 32, 1 << 53, 3_037_000_500, 1_000_000_000_000_000_000, i64::MIN];
    let near = marks.into_iter().flat_map(|mark: i64| [-1, 0, 1].map(|step| mark.wrapping_add(step)));
    near.flat_map(|number| [number, number.wrapping_neg()]).collect()
}

/// Any encoding, or a number of the sort that programs meet.
fn random_float(random: &mut Rng) -> f64 {
    match random.u8(..5) {
        0 => f64::from_bits(random.u64(..)),
        1 => f64::from_bits(random.u64(..) >> random.u32(11..64)),
        2 => random_long(random) as f64 / f64::from(1 << random.u32(..8)),
        3 => random_long(random) as f64 / 10_u64.pow(random.u32(..19)) as f64,
        _ => random.f64() * 200.0 - 100.0,
    }
}

fn edge_floats() -> Vec<f64> {
    let powers = [31, 52, 53, 63].map(|power| (1_u64 << power) as f64);
    let marks = [5e-324, f64::MIN_POSITIVE, 0.5, 1.0, 1.5, 2.0, 3.0, 10.0, 1e23, f64::MAX].into_iter().chain(powers);
    let near = marks.flat_map(|mark| [mark.next_down(), mark, mark.next_up()]);
    near.chain([f64::NAN]).flat_map(|number| [number, -number]).collect()
}
