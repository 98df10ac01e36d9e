//! Every operation and routine of the IR on awkward operands, against the VM.

use std::fmt::Write;

use ir::{BinaryOp, Condition, Routine, Type};

use super::agrees;

const INTS: &[&str] = &["0", "1", "-1", "33", "-200", "40000", "2147483647", "-2147483648"];
const LONGS: &[&str] = &["0L", "1L", "-1L", "65L", "-5000000000L", "9223372036854775807L", "-9223372036854775808L"];
/// Java 17 does not print all of these in the fewest digits.
const FLOATS: &[&str] =
    &["0.0", "-0.0", "0.1", "-2.5", "3.0", "1e21", "5e-324", "+nan", "+inf", "2e23", "1e23", "2.0e-3", "8.41e21"];
const TEXTS: &[&str] = &[
    r#""""#,
    r#"" \u{0}Istanbul ßǆ\u{a7c1} ""#,
    r#""\u{1f600}\u{10428}""#,
    r#""\u{ff21}""#,
    r#""-9223372036854775808""#,
    r#""9223372036854775808""#,
    r#""+.1234567890123456789e-310""#,
    r#""1d""#,
];

fn samples(ty: Type) -> &'static [&'static str] {
    match ty {
        Type::I32 => INTS,
        Type::I64 => LONGS,
        Type::F64 => FLOATS,
        _ => TEXTS,
    }
}

/// A program that prints a line for each instruction that it is given.
#[derive(Default)]
struct Trials {
    functions: String,
    calls: String,
}

impl Trials {
    /// Tries an instruction on every combination of samples that `is_allowed`.
    fn add(&mut self, mnemonic: &str, operands: &[Type], result: Type, is_allowed: impl Fn(&[&str]) -> bool) {
        let mut cases = vec![Vec::new()];
        for &ty in operands {
            cases = cases.iter().flat_map(|case| samples(ty).iter().map(|&new| [&case[..], &[new]].concat())).collect();
        }
        let cases = cases.iter().filter(|case| is_allowed(case));
        self.add_all(cases.map(|case| format!("{mnemonic} {}", case.join(", "))), result);
    }

    fn add_all(&mut self, instructions: impl Iterator<Item = String>, result: Type) {
        let name = format!("trial{}", self.calls.len());
        writeln!(self.functions, "function {name}() {{\nentry:").unwrap();
        for (n, instruction) in instructions.enumerate() {
            writeln!(self.functions, "r{n} = {instruction}\ncall show.{result}({instruction:?}, r{n})").unwrap();
        }
        self.functions += "return\n}\n";
        writeln!(self.calls, "call {name}()").unwrap();
    }

    fn run(self, input: &str) {
        let show = |ty: Type, print: &str| {
            let body = format!("print_str what\nprint_char 32\n{print}\nprint_char 10\nreturn");
            format!("function show.{ty}(what: str, value: {ty}) {{\nentry:\n{body}\n}}\n")
        };
        let shows = [
            show(Type::Bool, "number = extend value\nprint_i32 number"),
            show(Type::I32, "print_i32 value"),
            show(Type::I64, "text = long_to_str value\nprint_str text"),
            show(Type::F64, "text = float_to_python value\nprint_str text"),
            show(Type::Str, "print_str value\ncount = length value\nprint_i32 count"),
        ];
        let main = format!("function main() {{\nentry:\n{}exit 263\nreturn\n}}", self.calls);
        let program = format!("version 1\n{}{}{main}", shows.concat(), self.functions);
        assert_eq!(agrees("-O0 program.ir", &program, &[input]).status, Some(7));
    }
}

#[test]
fn arithmetic() {
    use BinaryOp::{Add, Div, Mul, Rem, Sub};
    use Type::{Bool, F64, I32, I64};
    let mut trials = Trials::default();
    for ty in [I32, I64, F64] {
        for op in BinaryOp::ALL.iter().filter(|op| ty != F64 || matches!(op, Add | Sub | Mul | Div)) {
            let is_allowed = |case: &[&str]| !matches!((op, case[1]), (Div | Rem, "0" | "0L"));
            trials.add(op.keyword(), &[ty, ty], ty, is_allowed);
        }
        for condition in Condition::ALL.iter().filter(|&&condition| ty != F64 || condition < Condition::Below) {
            trials.add(condition.keyword(), &[ty, ty], Bool, |_| true);
        }
    }
    for (mnemonic, from, to) in [
        ("widen", I32, I64),
        ("narrow", I64, I32),
        ("clamp", I64, I32),
        ("int_to_float", I32, F64),
        ("long_to_float", I64, F64),
        ("float_to_long", F64, I64),
        ("negate", F64, F64),
    ] {
        trials.add(mnemonic, &[from], to, |_| true);
    }
    trials.run("");
}

#[test]
fn routines() {
    let mut trials = Trials::default();
    let long = format!(r#""a\u{{1f600}}{}ñ""#, "b".repeat(70));
    for &routine in Routine::ALL {
        let (name, (operands, Some(result), _)) = (routine.keyword(), routine.describe()) else { continue };
        let cases: &[&str] = match routine {
            Routine::StrSlice => &["LONG, 1, 2", "LONG, 73, 0", r#""plain", 1, 3"#],
            Routine::StrSliceEquals => &[r#"LONG, 1, 2, "\u{1f600}b""#, r#"LONG, 2, 2, "b""#, r#""ab", 1, 1, "a""#],
            Routine::StrCharAt => &["LONG, 1", "LONG, 72", r#""plain", 4"#],
            Routine::CharToStr => &["0", "241", "128512"],
            _ => {
                trials.add(name, operands, result, |_| true);
                continue;
            }
        };
        trials.add_all(cases.iter().map(|case| format!("{name} {}", case.replace("LONG", &long))), result);
    }
    trials.run("añ😀\r\n -12 \ntrue\n😀!");
}

#[test]
fn defaults_identities_and_classes() {
    let program = r#"version 1
class Base {
    field name: str
    field weights: [f64]
    slot size(ref) -> i64
}
class Leaf: Base {
    field count: i64
    method Base.size = Leaf.size
}
global title: str
global things: [ref]
function Leaf.size(self: ref) -> i64 {
entry:
    count = load_field Leaf.count(self)
    return count
}
function show(truth: bool) {
entry:
    text = select truth, "y", "n"
    print_str text
    return
}
function main() {
entry:
    title = load_global title()
    texts = new_array str(2)
    element = load_element str(texts, 1)
    same = str_equal title, element
    call show(same)
    shared = load_global things()
    is_shared = eq shared, [ref]
    call show(is_shared)
    fresh = new_array ref(0)
    is_fresh_shared = eq fresh, [ref]
    call show(is_fresh_shared)
    leaf = new Leaf()
    weights = load_field Base.weights(leaf)
    has_default = eq weights, [f64]
    call show(has_default)
    things = new_array ref(2)
    store_element ref(things, 0, leaf)
    opaque = cast ref(texts)
    store_element ref(things, 1, opaque)
    thing = load_element ref(things, 0)
    is_base = is_class Base(thing)
    call show(is_base)
    is_leaf = is_class Leaf(thing)
    call show(is_leaf)
    store_field Leaf.count(thing, 5000000000L)
    size = call_virtual Base Base.size(thing)
    jump swap(size, 1L, 0)
swap(first: i64, second: i64, round: i32):
    text = long_to_str first
    print_str text
    next = add round, 1
    again = lt next, 2
    branch again, swap(second, first, next), done
done:
    return
}"#;
    assert_eq!(agrees("-O0 program.ir", program, &[""]).succeeds(), "yynyny50000000001");
}

#[test]
fn overflow() {
    let program = "version 1
function main() {
entry:
    text = read_line
    number = parse_long text
    check_overflow div(number, 0L)
    check_overflow div(number, -1L)
    check_overflow add(number, 1L)
    check_overflow sub(number, 2L)
    check_overflow mul(number, 3L)
    return
}";
    let inputs = ["-9223372036854775808", "9223372036854775807", "-9223372036854775807", "4000000000000000000"];
    agrees("-O0 program.ir", program, &inputs).reports(101, "at line 10\n");
}
