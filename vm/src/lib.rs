//! Internal to tinyrustc: an interpreter for the IR.
