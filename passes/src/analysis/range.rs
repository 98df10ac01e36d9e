//! Intervals of integers, and wrapping arithmetic on them.

use ir::{BinaryOp, Type, UnaryOp, eval};

/// The signed integers from `low` to `high`, both included.
///
/// Every type has a reading as a number: a boolean is 0 or 1, a reference is 0 if nil and otherwise 1, and an array or
/// a string is its length. A double is its encoding, which serves only to tell that it is a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub low: i64,
    pub high: i64,
}

impl Range {
    pub const EMPTY: Self = Self { low: i64::MAX, high: i64::MIN };
    pub const FULL: Self = Self { low: i64::MIN, high: i64::MAX };
    pub const NATURAL: Self = Self { low: 0, high: i64::MAX };
    pub const I32: Self = Self { low: i32::MIN as i64, high: i32::MAX as i64 };
    /// What [`UnaryOp::Clamp`] gives only for the number itself.
    pub const UNCLAMPED: Self = Self { low: Self::I32.low + 1, high: Self::I32.high - 1 };
    /// A few of these can be added up in 32 bits. The length of an array of wide elements is one.
    pub const MODEST: Self = Self { low: -(1 << 29), high: 1 << 29 };
    /// No engine can make anything longer, which lets an index step just past the end without wrapping.
    pub const LENGTH: Self = Self { low: 0, high: Self::I32.high - 2 };
    pub const NOT_NIL: Self = Self::exactly(1);

    pub const fn exactly(number: i64) -> Self {
        Self { low: number, high: number }
    }

    /// What fits in so many bits without a sign.
    pub const fn unsigned(bits: u32) -> Self {
        Self { low: 0, high: (1 << bits) - 1 }
    }

    #[inline]
    pub fn of_type(ty: Option<Type>) -> Self {
        match ty {
            Some(Type::Bool | Type::Ref) => Self { low: 0, high: 1 },
            Some(Type::Array(element)) if element.ty().is_wide() => Self { low: 0, ..Self::MODEST },
            Some(Type::Str | Type::Array(_)) => Self::LENGTH,
            Some(Type::I32) => Self::I32,
            Some(Type::I64 | Type::F64) | None => Self::FULL,
        }
    }

    /// The 64-bit integers between two bounds.
    #[inline]
    pub fn clamped(low: i128, high: i128) -> Self {
        if low > i64::MAX.into() || high < i64::MIN.into() {
            return Self::EMPTY;
        }
        Self { low: low.max(i64::MIN.into()) as i64, high: high.min(i64::MAX.into()) as i64 }
    }

    /// The range between two bounds, unless it reaches outside this one.
    #[inline]
    fn part(self, low: i128, high: i128) -> Option<Self> {
        (low >= self.low.into() && high <= self.high.into()).then_some(Self { low: low as i64, high: high as i64 })
    }

    /// The bounds, in a type wide enough to compute with.
    #[inline]
    pub fn wide(self) -> (i128, i128) {
        (self.low.into(), self.high.into())
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn constant(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn contains(self, number: i64) -> bool {
        (self.low..=self.high).contains(&number)
    }

    pub fn is_within(self, other: Self) -> bool {
        self.low >= other.low && self.high <= other.high
    }

    pub fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub fn intersection(self, other: Self) -> Self {
        let common = Self { low: self.low.max(other.low), high: self.high.min(other.high) };
        if common.is_empty() { Self::EMPTY } else { common }
    }

    /// Every number plus `offset`, unless one of the sums is outside `limits`.
    #[inline]
    pub fn shifted(self, offset: i64, limits: Self) -> Option<Self> {
        let (low, high) = self.wide();
        limits.part(low + i128::from(offset), high + i128::from(offset))
    }

    /// What an operation can give in a type, on operands that meet its precondition. Neither range may be empty.
    pub fn binary(op: BinaryOp, ty: Option<Type>, left: Self, right: Self) -> Self {
        let limits = if ty == Some(Type::I64) { Self::FULL } else { Self::I32 };
        let result = match (left.constant(), right.constant()) {
            (Some(a), Some(b)) if limits == Self::FULL => eval::binary_long(op, a, b).map(Self::exactly),
            (Some(a), Some(b)) => eval::binary(op, a as i32, b as i32).map(|number| Self::exactly(number.into())),
            _ => Self::unwrapped(op, limits, left, right),
        };
        result.unwrap_or(limits)
    }

    /// As [`Range::binary`], if the operation certainly does not wrap at `limits`, which are those of a type.
    pub fn unwrapped(op: BinaryOp, limits: Self, left: Self, right: Self) -> Option<Self> {
        let ((a, b), (c, d)) = (left.wide(), right.wide());
        let spanning = |[w, x, y, z]: [i128; 4]| limits.part(w.min(x).min(y).min(z), w.max(x).max(y).max(z));
        let shift = right.constant().map(|count| count & i64::from(limits.high.count_ones()));
        match op {
            BinaryOp::Add => limits.part(a + c, b + d),
            BinaryOp::Sub => limits.part(a - d, b - c),
            BinaryOp::Mul => spanning([a * c, a * d, b * c, b * d]),
            BinaryOp::Div if c >= 0 && d > 0 => {
                let quotients = |dividend: i64| [right.low.max(1), right.high].map(|by| i128::from(dividend / by));
                let ([w, x], [y, z]) = (quotients(left.low), quotients(left.high));
                spanning([w, x, y, z])
            }
            BinaryOp::Div => spanning([a, b, -a, -b]),
            BinaryOp::Rem => {
                let largest = (c.abs().max(d.abs()) - 1).max(0);
                limits.part(a.clamp(-largest, 0), b.clamp(0, largest))
            }
            BinaryOp::And if a >= 0 && c >= 0 => limits.part(0, b.min(d)),
            BinaryOp::And if a >= 0 || c >= 0 => limits.part(0, if a >= 0 { b } else { d }),
            BinaryOp::Or | BinaryOp::Xor if a >= 0 && c >= 0 => {
                limits.part(0, (b.max(d) as u128 + 1).next_power_of_two() as i128 - 1)
            }
            BinaryOp::Shl => shift.and_then(|count| limits.part(a << count, b << count)),
            BinaryOp::Shr if a < 0 => shift.and_then(|count| limits.part(0, (2 * limits.wide().1 + 1) >> count)),
            BinaryOp::Shr | BinaryOp::Sar => shift.and_then(|count| limits.part(a >> count, b >> count)),
            _ => None,
        }
    }

    /// What a conversion from one width to the other gives.
    pub fn resized(self, op: UnaryOp) -> Self {
        let clamp = |bound: i64| bound.clamp(Self::I32.low, Self::I32.high);
        match op {
            UnaryOp::Narrow if !self.is_within(Self::I32) => Self::I32,
            _ => Self { low: clamp(self.low), high: clamp(self.high) },
        }
    }
}

#[test]
fn a_range_holds_every_result_of_its_operation() {
    for ty in [Type::I32, Type::I64] {
        let Range { low, high } = Range::of_type(Some(ty));
        let points = [low, low + 1, low / 65_536, -7, -1, 0, 1, 2, 31, 33, 63, high / 32_767, high - 1, high];
        let ranges = || points.iter().flat_map(|&low| points.map(|high| Range { low, high })).filter(|r| !r.is_empty());
        let members = |range: Range| points.into_iter().filter(move |&point| range.contains(point));
        for &op in BinaryOp::ALL {
            let evaluate = |a: i64, b: i64| match ty {
                Type::I64 => eval::binary_long(op, a, b),
                _ => eval::binary(op, a as i32, b as i32).map(i64::from),
            };
            for (left, right) in ranges().flat_map(|left| ranges().map(move |right| (left, right))) {
                let range = Range::binary(op, Some(ty), left, right);
                let mut results = members(left).flat_map(|a| members(right).filter_map(move |b| evaluate(a, b)));
                assert!(results.all(|result| range.contains(result)), "{op:?} of {left:?} and {right:?}");
            }
        }
    }
}
