//! Reading values, a line at a time. These are emitted in place, so that a fault names the line of the statement.

use ir::{Builder, Condition, Fault, Op, Routine, UnaryOp, Value};

use super::Emit;

/// The next line, which must exist.
pub fn line(builder: &mut Builder) -> Value {
    let has_ended = builder.routine(Routine::InputEnded, &[]);
    let remains = builder.not(has_ended);
    builder.emit(Op::Check(Fault::EndOfInput), &[remains]);
    builder.routine(Routine::ReadLine, &[])
}

/// The first word of the next line that has one.
pub fn word(builder: &mut Builder) -> Value {
    let [next_line, found] = std::array::from_fn(|_| builder.function.add_block());
    builder.jump(next_line);
    builder.switch_to(next_line);
    let text = line(builder);
    let word = builder.routine(Routine::StrFirstWord, &[text]);
    let (length, zero) = (builder.emit(Op::Length, &[word]), builder.function.int(0));
    let is_blank = builder.compare(Condition::Eq, length, zero);
    builder.branch(is_blank, next_line, found);
    builder.switch_to(found);
    word
}

/// The `i32` that `text` must spell.
pub fn int(builder: &mut Builder, text: Value) -> Value {
    let wide = long(builder, text);
    let narrow = builder.unary(UnaryOp::Narrow, wide);
    let restored = builder.unary(UnaryOp::Widen, narrow);
    builder.check(Fault::BadInput, Condition::Eq, restored, wide);
    narrow
}

/// The `i64` that `text` must spell.
pub fn long(builder: &mut Builder, text: Value) -> Value {
    parse(builder, text, Routine::IsLong, Routine::ParseLong)
}

/// The `f64` that `text` must spell.
pub fn float(builder: &mut Builder, text: Value) -> Value {
    parse(builder, text, Routine::IsFloat, Routine::ParseFloat)
}

fn parse(builder: &mut Builder, text: Value, recognizer: Routine, parser: Routine) -> Value {
    let is_valid = builder.routine(recognizer, &[text]);
    builder.emit(Op::Check(Fault::BadInput), &[is_valid]);
    builder.routine(parser, &[text])
}
