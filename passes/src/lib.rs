//! Internal to tinyrustc: the optimizer and the register allocator.
