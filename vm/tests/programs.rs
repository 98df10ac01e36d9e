//! Small programs in the IR's text form.

use std::io::{self, BufReader};

use ir::Module;
use tinyrustc_vm::{Limits, Outcome, Stop, run};

const DECLARATIONS: &str = "version 1
class Node {
    field value: i32
    field next: ref
    slot speak(ref) -> str
    method Node.speak = node_speak
}
class Named: Node {
    field weight: i64
    field name: str
    field marks: [bool]
    method Node.speak = named_speak
}
class Quiet: Named {
}
global kept: ref
global scale: f64
function node_speak(self: ref) -> str {
b0:
    return \"node\"
}
function named_speak(self: ref) -> str {
b0:
    name = load_field Named.name(self)
    return name
}
function count(n: i32) -> i32 @50:1 {
b0:
    done = eq n, 0
    branch done, b1, b2
b1:
    return 0
b2:
    less = sub n, 1
    rest = call count(less)
    sum = add rest, 1
    return sum
}
";

/// A module whose `main` has this body, with `;` between instructions.
fn module(body: &str) -> Module {
    let text = format!("{DECLARATIONS}function main() {{\nb0:\n{}\nreturn\n}}\n", body.replace(';', "\n"));
    ir::parse(&text).unwrap()
}

/// What the program prints, followed by why it stopped if it stopped early.
fn transcript_with(body: &str, limits: Limits, mut input: &[u8]) -> String {
    let mut output = Vec::new();
    let ending = match run(&module(body), limits, &mut input, &mut output).result {
        Ok(()) => String::new(),
        Err(error) => format!("<{:?}>", error.stop),
    };
    String::from_utf8(output).unwrap() + &ending
}

/// As above, and the same whether or not every allocation collects.
fn transcript(body: &str, input: &[u8]) -> String {
    let plain = transcript_with(body, Limits::default(), input);
    assert_eq!(transcript_with(body, Limits { collect_always: true, ..Limits::default() }, input), plain);
    plain
}

fn outcome(body: &str, limits: Limits) -> Outcome {
    run(&module(body), limits, &mut io::empty(), &mut io::sink())
}

fn small_heap() -> Limits {
    Limits { heap_bytes: 4096, ..Limits::default() }
}

#[test]
fn arithmetic_and_selection() {
    let body = "a = mul 6, -7; less = lt a, 0; b = select less, a, 5; c = extend less; d = add b, c; print_i32 d";
    assert_eq!(transcript(body, b""), "-41");
}

#[test]
fn block_arguments_are_assigned_together() {
    let body = "jump b1(1, 2, 0)
        b1(a: i32, b: i32, i: i32):
            print_i32 a; next = add i, 1; more = lt next, 4; branch more, b1(b, a, next), b2
        b2:";
    assert_eq!(transcript(body, b""), "1212");
}

#[test]
fn calls_go_to_the_nearest_override() {
    let body = "plain = new Node(); quiet = new Quiet(); name = str_concat \"qu\", \"iet\"
        store_field Named.name(quiet, name); other = new Node()
        a = call_virtual Node Node.speak(plain); b = call_virtual Node Node.speak(quiet); print_str a; print_str b";
    assert_eq!(transcript(body, b""), "nodequiet");
}

#[test]
fn fields_and_elements_start_as_defaults() {
    let body = "named = new Named(); marks = load_field Named.marks(named); unset = eq marks, [bool]; a = extend unset
        fresh = new_array bool(0); same = eq fresh, marks; b = extend same
        words = new_array str(2); word = load_element str(words, 1); c = length word
        print_i32 a; print_i32 b; print_i32 c";
    assert_eq!(transcript(body, b""), "100");
}

#[test]
fn globals_and_arrays_keep_their_referents_alive() {
    let body = "junk = new_array i32(9); node = new Node(); store_field Node.value(node, 7)
        array = new_array ref(1); store_element ref(array, 0, node); store_global kept(node); more = new Node()
        a = load_global kept(); b = load_element ref(array, 0); same = eq a, b; check nil_access(same)
        value = load_field Node.value(a); print_i32 value";
    assert_eq!(transcript(body, b""), "7");
}

#[test]
fn strings_count_characters() {
    let body = "s = str_concat \"añ\", \"€𝄞\"; n = length s; t = str_slice s, 1, 2; same = str_equal t, \"ñ€\"
        check bad_input(same); print_i32 n; print_str t; print_char 119070";
    assert_eq!(transcript(body, b""), "4ñ€𝄞");
}

#[test]
fn lines_lose_their_endings_and_stray_bytes_are_latin_1() {
    let echo =
        "jump b1; b1:; line = read_line; print_str line; print_char 124; c = read_char; print_char c; jump b1; b2:";
    assert_eq!(transcript(echo, b" a \r\n\r\n\xf1\xc3\xb1\r\r\nxy"), " a |\nññ\r|x|<Fault(EndOfInput)>");
}

#[test]
fn numbers_and_booleans_are_trimmed_and_strict() {
    let number = |line: &str| transcript("n = read_i32; print_i32 n", line.as_bytes());
    assert_eq!(["\t+12 \r\n", "-2147483648"].map(number), ["12", "-2147483648"]);
    assert_eq!(["2147483648", "1 2", "-", "\n"].map(number), ["<Fault(BadInput)>"; 4]);
    let truth = |line: &str| transcript("b = read_bool; n = extend b; print_i32 n", line.as_bytes());
    assert_eq!([" true", "1", "false\n", "0", "yes"].map(truth), ["1", "1", "0", "0", "<Fault(BadInput)>"]);
}

#[test]
fn wide_values_survive_in_fields_elements_and_globals() {
    let body = "n = new Named(); big = mul -3000000000L, 3L; store_field Named.weight(n, big)
        a = new_array f64(3); store_element f64(a, 2, 0.1); store_global scale(3.0)
        count = length a; print_i32 count
        weight = load_field Named.weight(n); text = long_to_str weight; print_str text
        index = clamp weight; print_i32 index; print_char 32
        tenth = load_element f64(a, 2); factor = load_global scale(); product = mul tenth, factor
        digits = float_to_python product; print_str digits; exit 259";
    assert_eq!(transcript(body, b""), "3-9000000000-2147483648 0.30000000000000004<Exit(3)>");
}

#[test]
fn strings_are_mapped_split_and_parsed() {
    let body = r#"upper = str_upper "añß"; print_str upper; order = str_compare "a", "ab"; print_i32 order
        line = read_line; word = str_first_word line; number = parse_long word; text = long_to_str number; print_str text
        ended = input_ended; flag = extend ended; print_i32 flag"#;
    assert_eq!(transcript(body, b" \t-42 7\n"), "AÑß-1-421");
}

#[test]
fn failed_checks_are_faults_at_their_position() {
    for (check, fault) in [
        ("check_nil nil", "NilAccess"),
        ("check_bounds -1, 5", "IndexOutOfRange"),
        ("check_bounds 5, 5", "IndexOutOfRange"),
        ("check_divisor 0", "DivisionByZero"),
        ("check_overflow mul(4294967296L, 2147483648L)", "Overflow"),
        ("check negative_size(false)", "NegativeSize"),
    ] {
        assert_eq!(transcript(&format!("print_i32 1; {check}; print_i32 2"), b""), format!("1<Fault({fault})>"));
        assert_eq!(outcome(&format!("{check} @7:3"), Limits::default()).result.unwrap_err().position.line, 7);
    }
}

#[test]
fn broken_preconditions_are_not_faults() {
    for (body, why) in [
        ("q = div 1, 0", "the divisor is zero"),
        ("a = new_array i32(-1)", "the length is negative"),
        ("a = new_array i32(2); store_element i32(a, 2, 0)", "the index is out of bounds"),
        ("a = new_array i32(2); e = load_element i32(a, -1)", "the index is out of bounds"),
        ("v = load_field Node.value(nil)", "the object is nil or lacks the field"),
        ("n = new Node(); store_field Named.name(n, \"\")", "the object is nil or lacks the field"),
        ("r = cast ref(\"text\"); v = load_field Node.value(r)", "the object is nil or lacks the field"),
        ("s = call_virtual Node Node.speak(nil)", "the receiver is nil or of another class"),
        ("n = new Node(); s = call_virtual Named Node.speak(n)", "the receiver is nil or of another class"),
        ("s = str_slice \"abc\", 2, 2", "the slice is out of range"),
        ("s = str_slice \"abc\", 2, -1", "the slice is out of range"),
        ("q = rem 1L, 0L", "the divisor is zero"),
        ("a = new_array f64(2); e = load_element f64(a, 2)", "the index is out of bounds"),
        ("c = str_char_at \"abc\", 3", "the index is out of bounds"),
        ("print_char 55296", "the character is not a Unicode scalar value"),
        ("unreachable; b1:", "control reaches `unreachable`"),
    ] {
        assert_eq!(transcript(body, b""), format!("<Invalid({why:?})>"), "{body}");
    }
}

#[test]
fn raw_and_ill_typed_modules_are_refused() {
    for body in ["word = load word 0(4)", "print_i32 &\"heap_start\""] {
        let mut module = Module::default();
        ir::parse_into(&format!("version 1\nfunction main() {{\nb0:\n{body}\nreturn\n}}\n"), &mut module).unwrap();
        let without_main = run(&module, Limits::default(), &mut io::empty(), &mut io::sink());
        assert!(matches!(without_main.result.unwrap_err().stop, Stop::Invalid(why) if why.contains("`main`")));

        module.exports.extend(module.bodies.keys());
        let raw = run(&module, Limits::default(), &mut io::empty(), &mut io::sink());
        assert!(matches!(raw.result.unwrap_err().stop, Stop::Invalid(why) if why.contains("raw")), "{body}");
    }
}

#[test]
fn deep_recursion_works_and_endless_recursion_faults_at_the_function() {
    assert_eq!(transcript("n = call count(100000); print_i32 n", b""), "100000");
    let error = outcome("n = call count(-1)", Limits::default()).result.unwrap_err();
    assert_eq!((format!("{:?}", error.stop).as_str(), error.position.line), ("Fault(StackOverflow)", 50));
}

/// Makes `count` nodes, each of which refers to `next`: itself as `node`, or the one before as `last`.
fn nodes(count: u32, next: &str) -> String {
    format!(
        "jump b1(0, nil)
        b1(i: i32, last: ref):
            node = new Node(); store_field Node.next(node, {next})
            j = add i, 1; more = lt j, {count}; branch more, b1(j, node), b2
        b2:"
    )
}

#[test]
fn cycles_are_collected() {
    let Outcome { result, statistics } = outcome(&nodes(10_000, "node"), small_heap());
    assert!(result.is_ok());
    assert_eq!(statistics.allocations, 10_000);
    assert!(statistics.collections >= 10_000 * 16 / 5120);
}

#[test]
fn a_long_list_is_collected_without_recursion() {
    let Outcome { result, statistics } = outcome(&nodes(1_000_000, "last"), Limits::default());
    assert!(result.is_ok() && statistics.collections > 0);
}

#[test]
fn memory_runs_out() {
    assert_eq!(transcript_with(&nodes(10_000, "last"), small_heap(), b""), "<Fault(OutOfMemory)>");
    assert_eq!(transcript("a = new_array i32(2147483647)", b""), "<Fault(OutOfMemory)>");
    let endless_line = &mut BufReader::new(io::repeat(b'x'));
    let error = run(&module("line = read_line"), small_heap(), endless_line, &mut io::sink()).result.unwrap_err();
    assert_eq!(format!("{:?}", error.stop), "Fault(OutOfMemory)");
}

#[test]
fn fuel_counts_instructions_and_terminators() {
    let with_fuel = |fuel| transcript_with("print_i32 1; print_i32 2", Limits { fuel, ..Limits::default() }, b"");
    assert_eq!([Some(1), Some(2), Some(3)].map(with_fuel), ["1<OutOfFuel>", "12<OutOfFuel>", "12"]);
}

#[test]
fn refused_output_stops_the_program() {
    let mut full: &mut [u8] = &mut [0; 10];
    let endless = module("jump b1; b1:; print_i32 1; jump b1; b2:");
    let error = run(&endless, Limits::default(), &mut io::empty(), &mut full).result.unwrap_err();
    assert!(matches!(error.stop, Stop::Output(_)));
}
