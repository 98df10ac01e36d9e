//! Truncation, `floor`, `fmod` and `pow`.

use super::{check, edge_floats, pairs, random_float, random_long, samples};

fn numbers() -> Vec<f64> {
    edge_floats().into_iter().chain(samples(random_float)).collect()
}

#[test]
fn truncation_saturates() {
    check("float_to_long", &numbers(), |&number| number as i64);
}

#[test]
fn floors() {
    check("floor", &numbers(), |number| number.floor());
}

#[test]
fn remainders_are_exact() {
    let mut cases = pairs(&edge_floats());
    cases.extend(samples(|random| (random_float(random), random_float(random))));
    cases.extend(samples(|random| (random_long(random) as f64, random_long(random) as f64)));
    check("float_rem", &cases, |(dividend, divisor)| dividend % divisor);
}

/// The reference is the VM's.
fn check_powers(cases: &[(f64, f64)]) {
    check("pow", cases, |&(base, exponent)| pxfm::f_pow(base, exponent));
}

#[test]
fn powers_have_the_special_cases_of_c() {
    let is_special = |number: f64| !number.is_finite() || number == 0.0 || number.abs() == 1.0;
    let mut cases = pairs(&edge_floats());
    check_powers(&cases);
    cases.retain(|&(base, exponent)| is_special(base) || !exponent.is_finite() || exponent == 0.0);
    check("pow", &cases, |&(base, exponent)| base.powf(exponent));
}

#[test]
fn powers_are_correctly_rounded() {
    let everyday = samples(|random| (random.f64() * 100.0, random.f64() * 20.0 - 10.0));
    let whole = samples(|random| (f64::from(random.i32(-2000..2000)) / 100.0, f64::from(random.i32(-60..60))));
    let whole_range = samples(|random| {
        let base = random_float(random).abs();
        (base, (random.f64() * 2160.0 - 1080.0) / base.log2())
    });
    check_powers(&everyday.chain(whole).chain(whole_range).collect::<Vec<_>>());
}

#[test]
fn powers_close_to_a_tie_fall_on_the_right_side() {
    let near = |center: f64| (-12..=12).map(move |step| f64::from_bits(center.to_bits().wrapping_add_signed(step)));
    let bases = [1.0, 1.5, 4.0, 9.0].into_iter().flat_map(near);
    let exponents = [-3.0, -2.0, -1.0, -0.5, 0.25, 0.5, 1.5, 3.0, 5.0, 1.0 / 3.0, 1e15, -3e17];
    let mut cases: Vec<_> = bases.flat_map(|base| exponents.map(|exponent| (base, exponent))).collect();
    // Results next to 1 and next to the ends of the range, from exponents with every bit in use.
    for (base, result) in [(std::f64::consts::E, 0.5 * f64::EPSILON), (2.0, 1024.0), (2.0, -1075.0), (2.0, -1022.0)] {
        cases.extend(near(result).map(|exponent| (base, exponent)));
    }
    check_powers(&cases);
}

#[test]
fn exact_powers_round_as_integers_do() {
    // Each is a root to the power `denominator`, raised to `numerator / denominator`. Those of 54 bits are ties.
    let mut cases = Vec::new();
    for (root, denominator) in (2..200_u128).flat_map(|root| [1, 2, 4].map(|denominator| (root, denominator))) {
        let powers = (1..).map_while(|numerator| Some((numerator, root.checked_pow(numerator)?)));
        cases.extend(powers.take_while(|(_, power)| power.ilog2() < 80).map(|(numerator, power)| {
            ((root.pow(denominator) as f64, f64::from(numerator) / f64::from(denominator)), power as f64)
        }));
    }
    let (operands, _): (Vec<_>, Vec<_>) = cases.iter().copied().unzip();
    check("pow", &operands, |wanted| cases.iter().find(|(operands, _)| operands == wanted).unwrap().1);
    check_powers(&operands);
}
