//! Internal to tinyrustc: IR to MIPS assembly and machine code.
