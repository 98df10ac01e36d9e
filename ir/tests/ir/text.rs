use tinyrustc_ir::{cfg_dot, parse, quads};

const EVERYTHING: &str = r#"version 1

class Shape {
    field name: str
    slot area(ref) -> i32
    method Shape.area = Shape.area
}

class Square: Shape {
    field sides: [i32]
}

global total: i32

function Shape.area(self.0: ref) -> i32 @2:3 {
b0:
    return -2147483648
}

function main() @5:1 {
b0:
    square.0 = new Square() @6:5
    store_field Shape.name(square.0, "a \"b\"\\\n\t\u{7}ñ")
    v1 = new_array bool(3) @7:5
    check_bounds 2, 3 @8:5
    store_element bool(v1, 2, true)
    v2 = cast ref([i32])
    v3 = eq v2, nil
    check negative_size(v3) @9:5
    v4 = call_virtual Square Shape.area(square.0) @10:5
    store_global total(v4)
    v5 = read_line @11:5
    v6 = length v5
    jump b1(0, v6)
b1(a.7: i32, b.8: i32):
    v9 = below a.7, b.8
    branch v9, b1(b.8, a.7), b2
b2:
    fault bad_input @12:5
}
"#;

#[test]
fn printing_gives_back_what_was_parsed() {
    assert_eq!(parse(EVERYTHING).unwrap().to_string(), EVERYTHING);
}

#[test]
fn wide_constants_and_operations_print_as_they_were_parsed() {
    let text = "version 1

global scale: f64

function main() @5:1 {
b0:
    v0 = new_array i64(2) @7:5
    v1 = load_element i64(v0, 1)
    check_overflow mul(v1, -9223372036854775808L) @9:5
    v2 = sar v1, 63L
    v3 = below v2, 4294967296L
    v4 = clamp v2
    v5 = int_to_float v4
    v6 = div v5, -0.0
    v7 = select v3, +nan, +inf
    v8 = add 1e21, 5e-324
    v9 = le v6, -inf
    v10 = float_rem v7, 0.30000000000000004
    store_global scale(v10)
    return
}
";
    assert_eq!(parse(text).unwrap().to_string(), text);
    let error = |from: &str, to: &str| parse(&text.replacen(from, to, 1)).err().unwrap().to_string();
    assert_eq!(error("63L", "63"), "10:10: `sar` does not take (i64, i32)");
    assert_eq!(error("-9223372036854775808L", "9223372036854775808L"), "9:28: expected a number that fits 64 bits");
}

#[test]
fn errors_have_positions() {
    let error = |from: &str, to: &str| parse(&EVERYTHING.replacen(from, to, 1)).err().unwrap().to_string();
    assert_eq!(error("version 1", "version 2"), "1:9: this is version 2 of the IR; the newest known is 1");
    assert_eq!(error("length v5", "length v50"), "33:17: `v50` is not defined");
    assert_eq!(error("v6 =", "v5 ="), "33:5: `v5` is defined twice");
    assert_eq!(error(", b2", ", b3"), "37:30: `b3` is not defined");
    assert_eq!(error("-2147483648", "2147483648"), "17:12: expected a number that fits 32 bits");
    assert_eq!(error("length v5", "address_of v5"), "33:10: raw operations are only for the runtime library");
}

#[test]
fn a_check_without_a_position_takes_its_own() {
    let module = parse("version 1\nfunction main() {\nstart:\n  check_divisor 0\n  return\n}").unwrap();
    assert!(module.to_string().contains("check_divisor 0 @4:3"));
}

#[test]
fn quadruples_swap_parameters_through_a_copy() {
    let listing = quads(&parse(EVERYTHING).unwrap()).to_string();
    let tail: Vec<&str> = listing.lines().skip(19).map(str::trim).collect();
    let expected = [
        "19  (below, a.7, b.8, v9)",
        "20  (goto_false, v9, _, 25)",
        "21  (=, a.7, _, a.7')",
        "22  (=, b.8, _, a.7)",
        "23  (=, a.7', _, b.8)",
        "24  (goto, _, _, 19)",
        "25  (fault, bad_input, _, _)",
    ];
    assert_eq!(tail, expected, "{listing}");
}

#[test]
fn strings_stay_text_in_graphs() {
    let graph = cfg_dot(&parse(EVERYTHING).unwrap()).to_string();
    assert!(graph.contains(r#"\"a \\\"b\\\"\\\\\\n"#), "{graph}");
    assert!(graph.contains("function1_b1 -> function1_b2 [label=false]"));
}
