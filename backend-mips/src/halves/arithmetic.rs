//! 64-bit arithmetic on pairs of words, without branches, as in chapter 2 of Warren's "Hacker's Delight".

use ir::BinaryOp::{self, Add, And, Mul, Or, Sar, Shl, Shr, Sub, Xor};
use ir::{Block, Condition, Fault, Function, Op, Position, Type, UnaryOp, Value};

/// The low word and the high one.
pub type Pair = [Value; 2];

/// Appends instructions to a block.
pub struct Words<'a> {
    pub function: &'a mut Function,
    pub block: Block,
    pub position: Position,
}

impl Words<'_> {
    pub fn int(&mut self, number: i32) -> Value {
        self.function.int(number)
    }

    pub fn value(&mut self, op: Op, operands: &[Value], ty: Type) -> Value {
        self.function.append(self.block, op, operands, Some(ty), self.position)
    }

    pub fn effect(&mut self, op: Op, operands: &[Value]) {
        self.function.append(self.block, op, operands, None, self.position);
    }

    fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        self.value(Op::Binary(op), &[left, right], Type::I32)
    }

    fn with(&mut self, op: BinaryOp, left: Value, constant: i32) -> Value {
        let right = self.int(constant);
        self.binary(op, left, right)
    }

    fn compare(&mut self, condition: Condition, left: Value, right: Value) -> Value {
        self.value(Op::Compare(condition), &[left, right], Type::Bool)
    }

    fn compare_with_zero(&mut self, condition: Condition, left: Value) -> Value {
        let zero = self.int(0);
        self.compare(condition, left, zero)
    }

    /// 1 if the first is below the second, which is a carry or a borrow.
    fn below(&mut self, left: Value, right: Value) -> Value {
        let below = self.compare(Condition::Below, left, right);
        self.value(Op::Extend, &[below], Type::I32)
    }

    pub fn sign(&mut self, word: Value) -> Value {
        self.with(Sar, word, 31)
    }

    pub fn select_long(&mut self, condition: Value, if_true: Pair, if_false: Pair) -> Pair {
        [0, 1].map(|half| self.value(Op::Select, &[condition, if_true[half], if_false[half]], Type::I32))
    }

    pub fn binary_long(&mut self, op: BinaryOp, [a_low, a_high]: Pair, [b_low, b_high]: Pair) -> Pair {
        if matches!(op, Shl | Shr | Sar) {
            return self.shift(op, [a_low, a_high], b_low);
        }
        let low = self.binary(op, a_low, b_low);
        if op == Mul {
            let carried = self.value(Op::MulHigh, &[a_low, b_low], Type::I32);
            let (first, second) = (self.binary(Mul, a_low, b_high), self.binary(Mul, a_high, b_low));
            let crossed = self.binary(Add, first, second);
            return [low, self.binary(Add, carried, crossed)];
        }
        let high = self.binary(op, a_high, b_high);
        let carry = match op {
            // Either operand will do, and a constant needs no register.
            Add => self.below(low, b_low),
            Sub => self.below(a_low, b_low),
            _ => return [low, high],
        };
        [low, self.binary(op, high, carry)]
    }

    fn shift(&mut self, op: BinaryOp, [low, high]: Pair, count: Value) -> Pair {
        // Bits leave the source word and enter the target word.
        let (source, target, inwards, across) = if op == Shl { (low, high, Shl, Shr) } else { (high, low, Shr, Shl) };
        let in_order = |source, target| if op == Shl { [source, target] } else { [target, source] };
        let shifted = self.binary(op, source, count);
        let emptied = if op == Sar { self.sign(source) } else { self.int(0) };
        // Two steps, because a shift by 32 would be one by nothing.
        let (once, rest) = (self.with(across, source, 1), self.with(Xor, count, 31));
        let crossing = match self.function.as_integer(count) {
            Some(count) if count & 31 != 0 => self.with(across, source, 32 - (count & 31)),
            _ => self.binary(across, once, rest),
        };
        let kept = self.binary(inwards, target, count);
        let merged = self.binary(Or, kept, crossing);
        let whole_word = self.with(And, count, 32);
        let is_far = self.compare_with_zero(Condition::Ne, whole_word);
        self.select_long(is_far, in_order(emptied, shifted), in_order(shifted, merged))
    }

    /// Not zero exactly if the two differ.
    fn difference(&mut self, a: Pair, b: Pair) -> Value {
        let [low, high] = self.binary_long(Xor, a, b);
        self.binary(Or, low, high)
    }

    pub fn compare_long(&mut self, condition: Condition, a: Pair, b: Pair) -> Value {
        let is_zero = b.map(|word| self.function.as_integer(word)) == [Some(0); 2];
        let (signed, a, b, is_negated) = match condition {
            Condition::Eq | Condition::Ne => {
                let difference = self.difference(a, b);
                return self.compare_with_zero(condition, difference);
            }
            Condition::Lt | Condition::Ge if is_zero => return self.compare_with_zero(condition, a[1]),
            Condition::Lt | Condition::Below => (condition, a, b, false),
            Condition::Gt | Condition::Above => (condition.swapped(), b, a, false),
            Condition::Ge | Condition::AboveEq => (condition.negated(), a, b, true),
            Condition::Le | Condition::BelowEq => (condition.negated().swapped(), b, a, true),
        };
        // As an integer it stays one conditional move, whatever is then done with the answer.
        let (same_high, by_low) = (self.compare(Condition::Eq, a[1], b[1]), self.below(a[0], b[0]));
        let by_high = self.compare(signed, a[1], b[1]);
        let by_high = self.value(Op::Extend, &[by_high], Type::I32);
        let less = self.value(Op::Select, &[same_high, by_low, by_high], Type::I32);
        self.compare_with_zero(if is_negated { Condition::Eq } else { Condition::Ne }, less)
    }

    /// For `Add`, `Sub` and `Div`. Value numbering later shares the sum with the operation itself.
    pub fn check_overflow(&mut self, op: BinaryOp, a: Pair, b: Pair) {
        let fits = if op == BinaryOp::Div {
            let (smallest, minus_one) = ([0, i32::MIN].map(|word| self.int(word)), [self.int(-1); 2]);
            let (first, second) = (self.difference(a, smallest), self.difference(b, minus_one));
            let either = self.binary(Or, first, second);
            self.compare_with_zero(Condition::Ne, either)
        } else {
            // The result's sign differs from that of both things added.
            let [_, result] = self.binary_long(op, a, b);
            let changed = self.binary(Xor, result, a[1]);
            let other = self.binary(Xor, if op == Add { result } else { a[1] }, b[1]);
            let both = self.binary(And, changed, other);
            self.compare_with_zero(Condition::Ge, both)
        };
        self.effect(Op::Check(Fault::Overflow), &[fits]);
    }

    pub fn clamp(&mut self, [low, high]: Pair) -> Value {
        let (extension, sign) = (self.sign(low), self.sign(high));
        let (fits, limit) = (self.compare(Condition::Eq, high, extension), self.with(Xor, sign, i32::MAX));
        self.value(Op::Select, &[fits, low, limit], Type::I32)
    }

    /// Both parts are exact, so only their sum rounds.
    pub fn convert_to_float(&mut self, [low, high]: Pair) -> Value {
        let centred = self.with(Xor, low, i32::MIN);
        let [low, high] =
            [(centred, Add, 2_147_483_648.0), (high, Mul, 4_294_967_296.0)].map(|(word, op, constant)| {
                let operands =
                    [self.value(Op::Unary(UnaryOp::IntToFloat), &[word], Type::F64), self.function.float(constant)];
                self.value(Op::BinaryFloat(op), &operands, Type::F64)
            });
        self.value(Op::BinaryFloat(Add), &[high, low], Type::F64)
    }
}
