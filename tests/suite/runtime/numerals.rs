//! Numbers to text and back.

use fastrand::Rng;

use super::{check, compile, edge_floats, edge_longs, random_float, random_long, samples, simulate};
use crate::support::{Sandbox, finish_tool};

fn longs() -> Vec<i64> {
    edge_longs().into_iter().chain(samples(random_long)).collect()
}

fn floats() -> Vec<f64> {
    let twos = (0..2047).map(|exponent| f64::from_bits(exponent << 52));
    let tens = (-324..309).map(|power| format!("1e{power}").parse().unwrap());
    let smallest = (0..100).map(f64::from_bits);
    edge_floats().into_iter().chain(twos).chain(tens).chain(smallest).chain(samples(random_float)).collect()
}

#[test]
fn longs_print() {
    check("long_to_str", &longs(), i64::to_string);
}

/// Rust's `Debug` has Python's thresholds, and differs only in its exponents and in one name.
fn python(number: f64) -> String {
    match format!("{number:?}").split_once('e') {
        Some((digits, power)) => format!("{digits}e{:+03}", power.parse::<i32>().unwrap()),
        None => format!("{number:?}").replace("NaN", "nan"),
    }
}

#[test]
fn doubles_print_the_digits_of_rust() {
    check("float_to_python", &floats(), |&number| python(number));
}

#[test]
fn doubles_print_as_in_javascript_and_java() {
    let mut numbers = edge_floats();
    numbers.extend(
        (-9..24).flat_map(|power| ["1", "-1.25", "9.999"].map(|x| format!("{x}e{power}").parse::<f64>().unwrap())),
    );
    check("float_to_javascript", &numbers, |&number| match number.abs() {
        0.0 => "0".into(),
        1e-6..1e21 => number.to_string(),
        _ => format!("{number:e}").replace('e', "e+").replace("+-", "-").replace("inf", "Infinity"),
    });
    check("float_to_java", &numbers, |&number| match number.abs() {
        0.0 | 1e-3..1e7 => format!("{number:?}"),
        _ if format!("{number:E}").contains('.') => format!("{number:E}"),
        _ => format!("{number:E}").replace('E', ".0E").replace("inf", "Infinity"),
    });
}

/// Mostly malformed.
fn scrambled() -> impl Iterator<Item = String> {
    let odd =
        ["", "inf", "NaN", "１", "1\0", "1_0", "0x1", "/", ":", "1e400", "-1e-400", "0e99999999999", "1e99999999999"];
    let pieces = ["0", "1", "27", "9", "+", "-", ".", "e", "E", " "];
    let piece = move |random: &mut Rng| pieces[random.usize(..pieces.len())];
    odd.map(String::from)
        .into_iter()
        .chain(samples(move |random| (0..random.u8(1..7)).map(|_| piece(random)).collect()))
}

#[test]
fn longs_parse() {
    let outside = (-3..30).flat_map(|step| [1 << 63, 1 << 64, 10 << 63].map(|limit: i128| limit + step));
    let mut texts: Vec<String> = outside.flat_map(|number| [format!("{number}"), format!("-{number}")]).collect();
    texts.extend(longs().iter().flat_map(|number| [format!("{number}"), format!("{number:+040}")]).chain(scrambled()));
    check("is_long", &texts, |text| text.parse::<i64>().is_ok());
    check("parse_long", &texts, |text| text.parse().unwrap_or(0_i64));
}

/// The point halfway between a double and the next, in full, and the numerals just above and below it.
fn around_the_midpoint(number: f64) -> [String; 3] {
    let digits = |number: f64| format!("{number:01400.1080}").replace('.', "").into_bytes();
    // Five times the sum, with one more place after the point.
    let (mut sum, mut carry) = (Vec::new(), 0);
    for (low, high) in digits(number).into_iter().zip(digits(number.next_up())).rev() {
        carry += 5 * (low - b'0' + (high - b'0'));
        sum.push(char::from(b'0' + carry % 10));
        carry /= 10;
    }
    let midpoint: String = sum.into_iter().rev().collect();
    let last = midpoint.rfind(|digit| digit != '0').unwrap();
    let below = format!("{}{}", &midpoint[..last], midpoint.as_bytes()[last] - b'1');
    [format!("{midpoint}e-1081"), format!("{midpoint}.001e-1081"), format!("{below:9<0$}e-1081", midpoint.len())]
}

#[test]
fn doubles_parse_to_the_nearest() {
    let numbers: Vec<f64> = floats().into_iter().step_by(3).collect();
    let mut texts: Vec<String> = scrambled().collect();
    texts.extend(numbers.iter().flat_map(|x| [format!("{x:e}"), format!("{x:.3}"), format!("{x:+.24E}")]));
    let ordinary = |number: &f64| (0.0..f64::MAX).contains(number) && number.is_sign_positive();
    let halfway = edge_floats().into_iter().chain(samples(random_float).take(200)).filter(ordinary);
    texts.extend(halfway.flat_map(around_the_midpoint));
    texts.extend([-1400, -1324, -1323, -700, -692, -691].map(|power| format!("{}e{power}", "9".repeat(1000))));
    texts.extend(["1.797693134862315807e308", "1.797693134862315808e308", "9007199254740993"].map(String::from));
    let parse = |text: &String| text.parse::<f64>().ok().filter(|_| text.contains(|next: char| next.is_ascii_digit()));
    check("is_float", &texts, |text| parse(text).is_some());
    check("parse_float", &texts, |text| parse(text).unwrap_or(0.0));
}

#[test]
fn a_program_that_reads_raises_and_prints_doubles_leaves_most_of_spim_free() {
    let text = r#"version 1
        function main() {
        entry:
            jump next
        next:
            line = read_line
            base = parse_float line
            power = pow base, 23.0
            numeral = float_to_python power
            print_str numeral
            print_str "\n"
            ended = input_ended
            branch ended, done, next
        done:
            return
        }"#;
    let (input, expected) =
        ("10\n0.1\n-1.2345678901234567e-9\n1e20\n", "1e+23\n1.0000000000000013e-23\n-1.2730471116695708e-205\ninf\n");
    let program = compile(text, false);
    let image = program.image();
    assert!(4 * image.text.len() < 20 << 10 && image.data.len() < 4 << 10 && program.spim_flags().is_none());
    assert_eq!(simulate(&program, input), (0, expected.into()));

    let sandbox = Sandbox::new();
    sandbox.write("program.asm", program.assembly(None));
    let output = finish_tool(sandbox.tool("spim").args(["-file", "program.asm"]), input, "spim").succeeds();
    assert!(output.ends_with(expected), "{output}");
}
