//! Internal to tinyrustc: source text to diagnostics and IR.
