//! The systems that the code can run on, and their memory maps.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    /// SPIM, MARS and the built-in simulator: no delay slots, and every check is a branch.
    #[default]
    Spim,
    /// Little-endian MIPS32 Linux: delay slots, and checks by trap instructions and unmapped pages.
    Linux,
}

/// All that unconfigured SPIM gives.
pub const SPIM_HEAP_BYTES: u32 = 896 << 10;
/// Unconfigured SPIM's 256 KiB, less room for the environment variables that it puts on the stack.
pub const SPIM_STACK_BYTES: u32 = 224 << 10;

/// The most heap and stack that fit between static data and the end of a 32-bit program's addresses.
pub const MOST_MEMORY_BYTES: u32 = 1280 << 20;

/// The least stack that a call in a recursion takes.
pub const SMALLEST_FRAME_BYTES: u32 = 8;

pub const TEXT_BASE: u32 = 0x0040_0000;
pub const DATA_BASE: u32 = 0x1001_0000;

/// The zero-filled segment of a Linux executable: the stack, the signal stack and the heap, in that order. Nothing is
/// mapped for a long way below it, so that no frame can step over the edge.
#[derive(Clone, Copy)]
pub struct LinuxMemory {
    pub stack_bottom: u32,
    pub stack_top: u32,
    pub heap: u32,
    pub end: u32,
}

impl LinuxMemory {
    pub fn new(stack_bytes: u32, heap_bytes: u32) -> Self {
        let stack_bottom = 0x2000_0000;
        let stack_top = stack_bottom + stack_bytes.next_multiple_of(4096);
        let heap = stack_top + runtime::layout::SIGNAL_STACK_BYTES;
        Self { stack_bottom, stack_top, heap, end: heap + heap_bytes }
    }
}

impl Target {
    pub(crate) fn platform(self) -> runtime::Platform {
        match self {
            Self::Spim => runtime::Platform::Spim,
            Self::Linux => runtime::Platform::Linux,
        }
    }

    pub(crate) fn has_delay_slots(self) -> bool {
        self == Self::Linux
    }
}
