//! The messages that the back ends and the running program need, so that every text is in one catalogue.

use ir::{Fault, Position};

use super::catalogue::{self, phrase};
use super::{Argument, Diagnostic, Locale};
use crate::source::{Location, Source};

/// The start of the message for a run-time error. The number of the source line and a newline complete it.
pub fn fault_message(fault: Fault, locale: Locale) -> String {
    let cause = match fault {
        Fault::NilAccess => phrase::nil_access(),
        Fault::IndexOutOfRange => phrase::index_out_of_range(),
        Fault::SubstringOutOfRange => phrase::substring_out_of_range(),
        Fault::NegativeSize => phrase::negative_size(),
        Fault::DivisionByZero => phrase::division_by_zero(),
        Fault::Overflow => phrase::overflow(),
        Fault::MissingReturn => phrase::missing_return(),
        Fault::BadInput => phrase::bad_input(),
        Fault::EndOfInput => phrase::end_of_input(),
        Fault::StackOverflow => phrase::stack_overflow(),
        Fault::OutOfMemory => phrase::out_of_memory(),
    };
    phrase::fault(cause).localize(locale)
}

/// As [`fault_message`], for a program stopped by `run --fuel` after so many instructions.
pub fn fuel_message(instructions: u64, locale: Locale) -> String {
    phrase::fault(phrase::out_of_fuel(instructions)).localize(locale)
}

/// The error for a function or a class that no class file can hold.
pub fn jvm_size_error(source: &Source, name: &str, position: Position) -> Diagnostic {
    let location = Location { line: position.line, column: position.column };
    catalogue::too_large_for_jvm(position.is_known().then(|| source.word_at(location)).flatten(), name)
}

/// The warning for a program that SPIM can only run when given `flags`.
pub fn spim_size_warning(flags: &str) -> Diagnostic {
    catalogue::too_large_for_spim(None, flags)
}
