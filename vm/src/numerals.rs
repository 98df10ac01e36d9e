//! Doubles to and from text. The digits are Rust's own; only their layout is decided here.

/// How a language writes a double.
pub(crate) struct Style {
    infinity: &'static str,
    nan: &'static str,
    has_negative_zero: bool,
    /// The powers of ten that are written without an exponent.
    plain: std::ops::Range<i32>,
    /// What follows a whole number without an exponent.
    after_whole: &'static str,
    /// What follows a lone digit before an exponent.
    after_digit: &'static str,
    exponent: fn(i32) -> String,
}

pub(crate) const JAVASCRIPT: Style = Style {
    infinity: "Infinity",
    nan: "NaN",
    has_negative_zero: false,
    plain: -6..21,
    after_whole: "",
    after_digit: "",
    exponent: |power| format!("e{power:+}"),
};

pub(crate) const PYTHON: Style = Style {
    infinity: "inf",
    nan: "nan",
    has_negative_zero: true,
    plain: -4..16,
    after_whole: ".0",
    after_digit: "",
    exponent: |power| format!("e{power:+03}"),
};

pub(crate) const JAVA: Style = Style {
    infinity: "Infinity",
    nan: "NaN",
    has_negative_zero: true,
    plain: -3..7,
    after_whole: ".0",
    after_digit: ".0",
    exponent: |power| format!("E{power}"),
};

impl Style {
    pub(crate) fn format(&self, number: f64) -> String {
        if number.is_nan() {
            return self.nan.into();
        }
        let sign = if number.is_sign_negative() && (number != 0.0 || self.has_negative_zero) { "-" } else { "" };
        let scientific = format!("{:e}", number.abs());
        let Some((digits, power)) = scientific.split_once('e') else { return format!("{sign}{}", self.infinity) };
        let power = power.parse().expect("an exponent is an integer");
        if self.plain.contains(&power) {
            format!("{sign}{}{}", number.abs(), if number.fract() == 0.0 { self.after_whole } else { "" })
        } else {
            format!("{sign}{digits}{}{}", if digits.len() == 1 { self.after_digit } else { "" }, (self.exponent)(power))
        }
    }
}

/// Rust's syntax for a double, without its words for infinity and NaN.
pub(crate) fn parse_float(text: &str) -> Option<f64> {
    text.parse().ok().filter(|_| text.contains(|character: char| character.is_ascii_digit()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_language_has_its_layout() {
        for (number, expected) in [
            (16.0, ["16", "16.0", "16.0"]),
            (-0.0, ["0", "-0.0", "-0.0"]),
            (0.001, ["0.001", "0.001", "0.001"]),
            (1e-4, ["0.0001", "0.0001", "1.0E-4"]),
            (1e-6, ["0.000001", "1e-06", "1.0E-6"]),
            (-1.5e-7, ["-1.5e-7", "-1.5e-07", "-1.5E-7"]),
            (1e7, ["10000000", "10000000.0", "1.0E7"]),
            (1e16, ["10000000000000000", "1e+16", "1.0E16"]),
            (1e21, ["1e+21", "1e+21", "1.0E21"]),
            (f64::NEG_INFINITY, ["-Infinity", "-inf", "-Infinity"]),
            (f64::NAN, ["NaN", "nan", "NaN"]),
        ] {
            assert_eq!([JAVASCRIPT, PYTHON, JAVA].map(|style| style.format(number)), expected);
        }
    }

    #[test]
    fn only_numerals_parse() {
        assert_eq!(["+1.", "-.5", "2E+3", "1e999"].map(parse_float), [1.0, -0.5, 2000.0, f64::INFINITY].map(Some));
        assert_eq!(["", ".", "1e", "inf", "NaN", " 1"].map(parse_float), [None; 6]);
    }
}
