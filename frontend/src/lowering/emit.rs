//! Short sequences of instructions, written once so that every language gives the optimizer the same shapes.

use ir::{BinaryOp, Builder, Condition, Fault, Op, Routine, Type, UnaryOp, Value};

pub trait Emit {
    fn long(&mut self, number: i64) -> Value;

    fn float(&mut self, number: f64) -> Value;

    /// The number 1 of a wide type.
    fn one(&mut self, ty: Type) -> Value;

    /// The opposite of a number of any type. An integer wraps.
    fn negate(&mut self, value: Value) -> Value;

    fn routine(&mut self, routine: Routine, operands: &[Value]) -> Value;

    fn not(&mut self, value: Value) -> Value;

    fn unary(&mut self, op: UnaryOp, value: Value) -> Value;

    /// An equality or a signed order on two values of any one type. Strings go by content, and `false` is below `true`.
    fn compare_values(&mut self, condition: Condition, left: Value, right: Value) -> Value;

    /// Faults if a number of any type is zero.
    fn check_divisor(&mut self, divisor: Value);

    /// Faults unless `left` and `right` satisfy `condition`.
    fn check(&mut self, fault: Fault, condition: Condition, left: Value, right: Value);

    fn check_bounds(&mut self, array: Value, index: Value);

    /// One of two constant strings.
    fn choose_text(&mut self, condition: Value, if_true: &str, if_false: &str) -> Value;

    fn print_text(&mut self, text: &str) -> Value;

    /// Prints a number, a boolean or a string as Java does.
    fn print(&mut self, value: Value) -> Value;

    /// Runs `body` on each `i32` from 0 up to `limit`, which is left out.
    fn count_up_to(&mut self, limit: Value, body: impl FnOnce(&mut Self, Value));
}

impl Emit for Builder<'_> {
    fn long(&mut self, number: i64) -> Value {
        self.function.long(number)
    }

    fn float(&mut self, number: f64) -> Value {
        self.function.float(number)
    }

    fn one(&mut self, ty: Type) -> Value {
        if ty == Type::F64 { self.float(1.0) } else { self.long(1) }
    }

    fn negate(&mut self, value: Value) -> Value {
        let zero = match self.function.ty(value) {
            Some(Type::F64) => return self.unary(UnaryOp::Negate, value),
            Some(Type::I64) => self.long(0),
            _ => self.function.int(0),
        };
        self.binary(BinaryOp::Sub, zero, value)
    }

    fn routine(&mut self, routine: Routine, operands: &[Value]) -> Value {
        self.emit(Op::Routine(routine), operands)
    }

    fn not(&mut self, value: Value) -> Value {
        let truth = self.function.bool(true);
        self.binary(BinaryOp::Xor, value, truth)
    }

    fn unary(&mut self, op: UnaryOp, value: Value) -> Value {
        self.emit(Op::Unary(op), &[value])
    }

    fn compare_values(&mut self, condition: Condition, left: Value, right: Value) -> Value {
        let is_equality = matches!(condition, Condition::Eq | Condition::Ne);
        let [left, right] = match self.function.ty(left) {
            Some(Type::Str) if is_equality => {
                let same = self.routine(Routine::StrEqual, &[left, right]);
                return if condition == Condition::Eq { same } else { self.not(same) };
            }
            Some(Type::Str) => [self.routine(Routine::StrCompare, &[left, right]), self.function.int(0)],
            Some(Type::Bool) if !is_equality => [left, right].map(|truth| self.emit(Op::Extend, &[truth])),
            _ => [left, right],
        };
        self.compare(condition, left, right)
    }

    fn check_divisor(&mut self, divisor: Value) {
        match self.function.ty(divisor) {
            Some(ty) if ty.is_wide() => {
                let zero = self.function.constant(ty.default_value());
                self.check(Fault::DivisionByZero, Condition::Ne, divisor, zero);
            }
            _ => _ = self.emit(Op::CheckDivisor, &[divisor]),
        }
    }

    fn check(&mut self, fault: Fault, condition: Condition, left: Value, right: Value) {
        let holds = self.compare(condition, left, right);
        self.emit(Op::Check(fault), &[holds]);
    }

    fn check_bounds(&mut self, array: Value, index: Value) {
        let length = self.emit(Op::Length, &[array]);
        self.emit(Op::CheckBounds, &[index, length]);
    }

    fn choose_text(&mut self, condition: Value, if_true: &str, if_false: &str) -> Value {
        let operands = [condition, self.string(if_true), self.string(if_false)];
        self.emit(Op::Select, &operands)
    }

    fn print(&mut self, value: Value) -> Value {
        let text = match self.function.ty(value) {
            Some(Type::I32) => return self.routine(Routine::PrintI32, &[value]),
            Some(Type::I64) => self.routine(Routine::LongToStr, &[value]),
            Some(Type::F64) => self.routine(Routine::FloatToJava, &[value]),
            Some(Type::Bool) => self.choose_text(value, "true", "false"),
            _ => value,
        };
        self.routine(Routine::PrintStr, &[text])
    }

    fn print_text(&mut self, text: &str) -> Value {
        let text = self.string(text);
        self.routine(Routine::PrintStr, &[text])
    }

    fn count_up_to(&mut self, limit: Value, body: impl FnOnce(&mut Self, Value)) {
        let [header, pass, exit] = std::array::from_fn(|_| self.function.add_block());
        let (counter, zero, one) =
            (self.variable(Type::I32, Some("index")), self.function.int(0), self.function.int(1));
        self.set(counter, zero);
        self.jump(header);

        self.switch_to(header);
        let index = self.get(counter);
        let remains = self.compare(Condition::Lt, index, limit);
        self.branch(remains, pass, exit);

        self.switch_to(pass);
        body(self, index);
        let next = self.binary(BinaryOp::Add, index, one);
        self.set(counter, next);
        self.jump(header);
        self.switch_to(exit);
    }
}
