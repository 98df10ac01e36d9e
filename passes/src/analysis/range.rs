//! Intervals of 32-bit integers, and wrapping arithmetic on them.

use ir::{BinaryOp, Type, eval};

/// The signed integers from `low` to `high`, both included.
///
/// Every type has a reading as a number: a boolean is 0 or 1, a reference is 0 if nil and otherwise 1, and an array or
/// a string is its length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub low: i32,
    pub high: i32,
}

impl Range {
    pub const EMPTY: Self = Self { low: i32::MAX, high: i32::MIN };
    pub const FULL: Self = Self { low: i32::MIN, high: i32::MAX };
    pub const NATURAL: Self = Self { low: 0, high: i32::MAX };
    /// No engine can make anything longer, which lets an index step just past the end without wrapping.
    pub const LENGTH: Self = Self { low: 0, high: i32::MAX - 2 };
    pub const NOT_NIL: Self = Self::exactly(1);

    pub const fn exactly(number: i32) -> Self {
        Self { low: number, high: number }
    }

    pub fn of_type(ty: Option<Type>) -> Self {
        match ty {
            Some(Type::Bool | Type::Ref) => Self { low: 0, high: 1 },
            Some(Type::Str | Type::Array(_)) => Self::LENGTH,
            _ => Self::FULL,
        }
    }

    /// The 32-bit integers between two bounds.
    pub fn clamped(low: i64, high: i64) -> Self {
        if low > i32::MAX.into() || high < i32::MIN.into() {
            return Self::EMPTY;
        }
        Self { low: low.max(i32::MIN.into()) as i32, high: high.min(i32::MAX.into()) as i32 }
    }

    /// The range between two bounds, unless a number between them would wrap.
    pub fn unwrapped(low: i64, high: i64) -> Option<Self> {
        Some(Self { low: low.try_into().ok()?, high: high.try_into().ok()? })
    }

    /// The bounds, in a type wide enough to compute with.
    #[inline]
    pub fn wide(self) -> (i64, i64) {
        (self.low.into(), self.high.into())
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn constant(self) -> Option<i32> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn contains(self, number: i32) -> bool {
        (self.low..=self.high).contains(&number)
    }

    pub fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub fn intersection(self, other: Self) -> Self {
        let common = Self { low: self.low.max(other.low), high: self.high.min(other.high) };
        if common.is_empty() { Self::EMPTY } else { common }
    }

    /// Every number plus `offset`, unless one of the sums wraps.
    #[inline]
    pub fn shifted(self, offset: i64) -> Option<Self> {
        let (low, high) = self.wide();
        Self::unwrapped(low + offset, high + offset)
    }

    /// What an operation can give, on operands that meet its precondition. Neither range may be empty.
    pub fn binary(op: BinaryOp, left: Self, right: Self) -> Self {
        if let (Some(left), Some(right)) = (left.constant(), right.constant()) {
            return eval::binary(op, left, right).map_or(Self::FULL, Self::exactly);
        }
        let ((a, b), (c, d)) = (left.wide(), right.wide());
        let spanning = |[w, x, y, z]: [i64; 4]| Self::unwrapped(w.min(x).min(y).min(z), w.max(x).max(y).max(z));
        let shift = right.constant().map(|count| count & 31);
        let range = match op {
            BinaryOp::Add => Self::unwrapped(a + c, b + d),
            BinaryOp::Sub => Self::unwrapped(a - d, b - c),
            BinaryOp::Mul => spanning([a * c, a * d, b * c, b * d]),
            BinaryOp::Div if c >= 0 && d > 0 => spanning([a / c.max(1), a / d, b / c.max(1), b / d]),
            BinaryOp::Rem => {
                let largest = (c.abs().max(d.abs()) - 1).max(0);
                Self::unwrapped(a.clamp(-largest, 0), b.clamp(0, largest))
            }
            BinaryOp::And if a >= 0 && c >= 0 => Self::unwrapped(0, b.min(d)),
            BinaryOp::And if a >= 0 || c >= 0 => Self::unwrapped(0, if a >= 0 { b } else { d }),
            BinaryOp::Or | BinaryOp::Xor if a >= 0 && c >= 0 => {
                Self::unwrapped(0, (b.max(d) as u64 + 1).next_power_of_two() as i64 - 1)
            }
            BinaryOp::Shl => shift.and_then(|count| Self::unwrapped(a << count, b << count)),
            BinaryOp::Shr if a < 0 => shift.and_then(|count| Self::unwrapped(0, i64::from(u32::MAX >> count))),
            BinaryOp::Shr | BinaryOp::Sar => shift.and_then(|count| Self::unwrapped(a >> count, b >> count)),
            _ => None,
        };
        range.unwrap_or(Self::FULL)
    }
}

#[test]
fn a_range_holds_every_result_of_its_operation() {
    let points = [i32::MIN, i32::MIN + 1, -65_536, -7, -1, 0, 1, 2, 5, 31, 33, 65_536, i32::MAX - 1, i32::MAX];
    let ranges = || points.iter().flat_map(|&low| points.map(|high| Range { low, high })).filter(|r| !r.is_empty());
    let members = |range: Range| points.into_iter().filter(move |&point| range.contains(point));
    for &op in BinaryOp::ALL {
        for (left, right) in ranges().flat_map(|left| ranges().map(move |right| (left, right))) {
            let range = Range::binary(op, left, right);
            let mut results = members(left).flat_map(|a| members(right).filter_map(move |b| eval::binary(op, a, b)));
            assert!(results.all(|result| range.contains(result)), "{op:?} of {left:?} and {right:?}");
        }
    }
}
