//! Numbers and conditions. An integer comes with a bound on its size, so that overflow can be kept rare.

use super::dialect::Dialect;
use super::{Generator, Kind};

/// Constants cluster round these powers of two, where a narrower computation would go wrong.
const THRESHOLDS: [u32; 12] = [15, 16, 25, 29, 30, 31, 31, 32, 32, 50, 53, 63];
const DOUBLES: [f64; 12] = [0.0, -0.0, 1.0, -1.0, 2.0, 0.5, 0.1, -2.5, 1e15, 9_007_199_254_740_992.0, 1e19, 1e300];
const RELATIONS: [&str; 6] = ["<", "<=", ">", ">=", "==", "!="];

/// Its magnitude is below two to the power of `bits`.
pub struct Integer {
    pub text: String,
    pub bits: u32,
}

pub fn literal(number: i64) -> Integer {
    let text = match number {
        i64::MIN => format!("(0 - {} - 1)", i64::MAX),
        _ if number < 0 => format!("(0 - {})", -number),
        _ => number.to_string(),
    };
    Integer { text, bits: i64::BITS - number.unsigned_abs().leading_zeros() }
}

impl Generator<'_> {
    /// One with at most so many bits.
    pub(super) fn number(&self, bits: u32) -> i64 {
        let random = self.random;
        let magnitude = match random.any(THRESHOLDS.into_iter().filter(|&threshold| threshold <= bits)) {
            Some(threshold) if random.percent(50) => (1_i128 << threshold) + i128::from(random.within(-12..=2)),
            _ => random.within(0..=12).into(),
        };
        let magnitude = magnitude.min((1 << bits.min(63)) - 1) as i64;
        if random.percent(20) { -magnitude - i64::from(magnitude == i64::MAX) } else { magnitude }
    }

    pub(super) fn value(&self, kind: Kind, depth: u32) -> String {
        match kind {
            Kind::Integer(bits) => self.reduced(self.integer(depth), bits).text,
            Kind::Double => self.double(depth),
        }
    }

    fn reduced(&self, integer: Integer, bits: u32) -> Integer {
        if integer.bits <= bits {
            return integer;
        }
        let largest = ((1_u64 << bits) - 1) as i64;
        let modulus = literal(self.random.pick(&[largest, largest / 2 + 1, largest.min(1_000_003), 7]));
        Integer { text: self.dialect.remainder(&integer.text, &modulus.text), bits: modulus.bits }
    }

    pub(super) fn integer(&self, depth: u32) -> Integer {
        let random = self.random;
        let variables = self.scope.iter().filter_map(|variable| match variable.kind {
            Kind::Integer(bits) => {
                Some((if variable.is_fixed { 4 } else { 1 }, Integer { text: variable.name.clone(), bits }))
            }
            Kind::Double => None,
        });
        match random.below(if depth == 0 { 4 } else { 14 }) {
            0 => literal(self.number(random.pick(&[4, 33, 63]))),
            1..=3 => random.weighted(variables).expect("there are globals"),
            4 => Integer { text: format!("whole[{}]", self.index(depth - 1)), bits: self.element_bits },
            5 if self.dialect == Dialect::SysCompiler => {
                Integer { text: format!("((int) {})", self.double(depth - 1)), bits: 63 }
            }
            5..=7 => {
                let (dividend, divisor) = (self.integer(depth - 1), self.divisor());
                match random.percent(50) {
                    // A quotient of doubles may round up to the next power of two.
                    true => Integer {
                        text: self.dialect.quotient(&dividend.text, &divisor.text),
                        bits: (dividend.bits + 1).min(63),
                    },
                    false => Integer { text: self.dialect.remainder(&dividend.text, &divisor.text), ..divisor },
                }
            }
            _ => self.arithmetic(depth - 1),
        }
    }

    fn arithmetic(&self, depth: u32) -> Integer {
        let (mut left, mut right) = (self.integer(depth), self.integer(depth));
        let operator = self.random.pick(&["+", "+", "-", "*"]);
        let bits = |left: &Integer, right: &Integer| match operator {
            "*" => left.bits + right.bits,
            _ => left.bits.max(right.bits) + 1,
        };
        // Overflow wraps in one language, and ends the program in the other.
        if bits(&left, &right) > 63 && !self.random.percent(self.dialect.either(70, 1)) {
            let limit = if operator == "*" { 31 } else { 62 };
            (left, right) = (self.reduced(left, limit), self.reduced(right, limit));
        }
        Integer { bits: bits(&left, &right).min(63), text: format!("({} {operator} {})", left.text, right.text) }
    }

    /// Seldom zero.
    fn divisor(&self) -> Integer {
        let Integer { text, bits } = self.integer(0);
        match self.random.below(60) {
            0 => Integer { text, bits },
            1..=20 if bits < 62 => Integer { text: format!("({text} * 2 + 1)"), bits: bits + 2 },
            21..=40 => literal(self.random.pick(&[2, 2, 3, 8, 10, -1, -4])),
            _ => literal(self.number(54) | 1),
        }
    }

    /// Seldom out of bounds, but then often by a multiple of 2^32.
    pub(super) fn index(&self, depth: u32) -> String {
        let (random, length) = (self.random, self.length.to_string());
        let index = random.any(&self.indices).filter(|_| random.percent(80)).cloned().unwrap_or_else(|| {
            let rest = self.dialect.remainder(&self.integer(depth.min(1)).text, &length);
            self.dialect.remainder(&format!("({rest} + {length})"), &length)
        });
        match random.below(300) {
            0 => format!("{index} + 4294967296"),
            1 => format!("{index} - 4294967296"),
            2 | 3 => format!("{index} + 1"),
            _ => index,
        }
    }

    pub(super) fn double(&self, depth: u32) -> String {
        let random = self.random;
        let doubles = self.scope.iter().filter(|variable| variable.kind == Kind::Double);
        let either = || if random.percent(30) { self.integer(depth - 1).text } else { self.double(depth - 1) };
        match random.below(if depth == 0 { 3 } else { 10 }) {
            0 => match random.pick(&DOUBLES) {
                number if number.is_sign_negative() => format!("(-{:.1})", -number),
                number => format!("{number:.1}"),
            },
            1 | 2 => random.any(doubles).expect("there are globals").name.clone(),
            3 => format!("real[{}]", self.index(depth - 1)),
            4 => format!("({} / {})", self.double(depth - 1), self.divisor().text),
            5 | 6 if self.dialect == Dialect::SysCompiler => {
                let dividend = if random.percent(70) { self.integer(depth - 1).text } else { either() };
                format!("({dividend} {} {})", random.pick(&["%", "%", "/"]), self.divisor().text)
            }
            5 => format!("(-{})", self.double(depth - 1)),
            _ => format!("({} {} {})", self.double(depth - 1), random.pick(&["+", "-", "*"]), either()),
        }
    }

    pub(super) fn condition(&self) -> String {
        let random = self.random;
        let side = |is_double| if is_double { self.double(1) } else { self.integer(random.pick(&[0, 0, 1])).text };
        let comparison = || {
            let is_double = random.percent(30);
            format!("{} {} {}", side(is_double), random.pick(&RELATIONS), side(is_double && random.percent(50)))
        };
        match random.below(8) {
            0 => format!("({}) {} ({})", comparison(), self.dialect.either("&&", "&"), comparison()),
            1 => format!("({}) {} ({})", comparison(), self.dialect.either("||", "|"), comparison()),
            2 if self.dialect == Dialect::SysCompiler => format!("!({})", comparison()),
            _ => comparison(),
        }
    }
}
