//! Reading values, a line at a time. These are emitted in place, so that a fault names the line of the statement.

use ir::{Builder, Fault, Op, Routine, Value};

use super::Emit;

/// The next line, which must exist.
pub fn line(builder: &mut Builder) -> Value {
    let has_ended = builder.routine(Routine::InputEnded, &[]);
    let remains = builder.not(has_ended);
    builder.emit(Op::Check(Fault::EndOfInput), &[remains]);
    builder.routine(Routine::ReadLine, &[])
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
