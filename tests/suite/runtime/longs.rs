//! 64-bit division, and products that overflow.

use super::{TRANSFERS, Wire, check, compile, edge_longs, pairs, random_long, samples, simulate};

fn operands() -> Vec<(i64, i64)> {
    let random = samples(|random| (random_long(random), random_long(random)));
    // Around a multiple of the divisor, where an estimate of the quotient is most easily one off.
    let close = samples(|random| {
        let (factor, divisor) = (random_long(random), random_long(random));
        (factor.wrapping_mul(divisor).wrapping_add(random.i64(-1..=1)), divisor)
    });
    pairs(&edge_longs()).into_iter().chain(random).chain(close).filter(|&(_, divisor)| divisor != 0).collect()
}

#[test]
fn quotients() {
    check("div", &operands(), |&(dividend, divisor)| dividend.wrapping_div(divisor));
}

#[test]
fn remainders() {
    check("rem", &operands(), |&(dividend, divisor)| dividend.wrapping_rem(divisor));
}

#[test]
fn products_fault_exactly_when_they_overflow() {
    let main = "function main() {
        entry:
            a = call get.i64()
            b = call get.i64()
            check_overflow mul(a, b) @1:1
            return
        }";
    let program = compile(&format!("version 1\n{TRANSFERS}\n{main}"), false);
    let at_the_limit = samples(|random| {
        let left = random_long(random) | 1;
        (left, i64::MIN.wrapping_div(left).wrapping_add(random.i64(-1..=1)))
    });
    for (left, right) in pairs(&edge_longs()).into_iter().step_by(3).chain(at_the_limit.take(500)) {
        let expected = if left.checked_mul(right).is_some() { (0, "") } else { (101, "overflow at 1\n") };
        let (status, output) = simulate(&program, &(left, right).input());
        assert_eq!((status, output.as_str()), expected, "{left} * {right}");
    }
}
