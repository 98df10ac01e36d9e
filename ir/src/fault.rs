//! Run-time errors, and the source positions that they are reported at.

use crate::entities::keywords;

keywords! {
    /// Why a program stopped with a run-time error.
    Fault {
        NilAccess "nil_access",
        IndexOutOfRange "index_out_of_range",
        SubstringOutOfRange "substring_out_of_range",
        NegativeSize "negative_size",
        DivisionByZero "division_by_zero",
        Overflow "overflow",
        /// A function with a result ran off its end.
        MissingReturn "missing_return",
        BadInput "bad_input",
        EndOfInput "end_of_input",
        StackOverflow "stack_overflow",
        OutOfMemory "out_of_memory",
    }
}

impl Fault {
    /// The exit status of a program that stops with a run-time error.
    pub const EXIT_STATUS: u8 = 101;
}

/// A place in the source. Lines and columns count from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

impl Position {
    /// The position of code that has no source, such as the runtime's.
    pub const NONE: Self = Self { line: 0, column: 0 };

    pub fn is_known(self) -> bool {
        self.line != 0
    }
}
