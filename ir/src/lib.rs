//! Internal to tinyrustc: the SSA intermediate representation.
