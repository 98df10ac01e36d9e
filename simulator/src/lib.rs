//! Internal to tinyrustc: a MIPS32 simulator.
