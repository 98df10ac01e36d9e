//! The data that the library and a back end must agree on. Every item is a 32-bit word unless it says otherwise.
//!
//! | Thing | Words |
//! |---|---|
//! | Instance | address of its descriptor, fields |
//! | Array | kind, length, elements (a byte each for booleans, two words for `i64` and `f64`) |
//! | String | kind, length in characters, length in bytes, UTF-8 padded with zeros to a whole word |
//! | Descriptor | size of an instance, its last reference field or 0, vtable |
//! | Reference field | offset, the reference field before it or 0, default value |
//! | Stack map, in order of address | return address, source line or 0, shape |
//! | Shape | frame size, mask of registers, offset of the first slot, number of slot masks, slot masks |
//! | Trap | address of the instruction, source line, message |
//! | Function | first address, source line, end address |
//!
//! Everything in the heap starts at a multiple of eight, which doubles need, as long as the size of every instance is
//! one.
//!
//! A frame keeps its return address in its highest word. One of size 0 has it in [`SAVED_LINK`].

use ir::{Element, Fault};

pub const LENGTH_OFFSET: i32 = 4;
pub const ELEMENTS_OFFSET: i32 = 8;
pub const TEXT_BYTES_OFFSET: i32 = 8;
pub const TEXT_OFFSET: i32 = 12;
pub const VTABLE_OFFSET: i32 = 8;

pub const TEXT_KIND: i32 = 4;

pub fn array_kind(element: Element) -> i32 {
    match element {
        Element::Bool => 1,
        Element::I32 => 2,
        Element::Str | Element::Ref => 3,
        Element::I64 | Element::F64 => 5,
    }
}

/// What is pushed on the way into the collector: register `n` at offset `4 * n`, then the four words below.
pub const SAVED_BYTES: i32 = 144;
/// The return address of the allocation.
pub const SAVED_RETURN: i32 = 128;
/// The return address of the function that allocates, if it has no frame.
pub const SAVED_LINK: i32 = 132;
/// Where the collector leaves the start of the new allocation window.
pub const SAVED_WINDOW_BASE: i32 = 136;
/// Where it leaves the bytes that remain in it. The requested ones are just above those.
pub const SAVED_WINDOW_BYTES: i32 = 140;

pub const SIGNAL_STACK_BYTES: u32 = 32768;

/// The global that counts collections.
pub const COLLECTIONS: &str = "Heap.collections";

/// What the library asks of a back end through `Raw.symbol`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    HeapBytes,
    /// Not zero if every allocation is to collect.
    CollectAlways,
    /// Linux only, like the rest up to `TrapHandler`.
    Heap,
    StackBottom,
    StackTop,
    SignalStack,
    TrapHandler,
    Buffer(Buffer),
    Start(Table),
    End(Table),
    /// A string, which a line number completes.
    Message(Fault),
}

/// Static memory that starts as zeros.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Buffer {
    Scratch,
    Input,
    Output,
    /// A number as it is being written.
    Numeral,
    /// The limbs of the one big integer.
    Big,
    /// The limbs of the numbers that settle the rounding of a power.
    Precise,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Table {
    /// The globals that hold references.
    Roots,
    StackMaps,
    Traps,
    /// Those of the program, not the library's.
    Functions,
}

impl Buffer {
    pub fn name(self) -> &'static str {
        self.describe().0
    }

    pub fn bytes(self) -> u32 {
        self.describe().1
    }

    fn describe(self) -> (&'static str, u32) {
        match self {
            Self::Scratch => ("scratch", 24),
            Self::Input => ("input_buffer", 1024),
            Self::Output => ("output_buffer", 4096),
            Self::Numeral => ("numeral", 56),
            Self::Big => ("big", 960),
            Self::Precise => ("precise", 360),
        }
    }
}

impl Table {
    pub fn name(self) -> &'static str {
        match self {
            Self::Roots => "roots",
            Self::StackMaps => "stack_maps",
            Self::Traps => "traps",
            Self::Functions => "functions",
        }
    }
}

impl Symbol {
    pub fn from_name(name: &str) -> Option<Self> {
        let table = |name: &str| {
            [Table::Roots, Table::StackMaps, Table::Traps, Table::Functions].into_iter().find(|t| t.name() == name)
        };
        let buffers = [Buffer::Scratch, Buffer::Input, Buffer::Output, Buffer::Numeral, Buffer::Big, Buffer::Precise];
        match name {
            "heap_bytes" => Some(Self::HeapBytes),
            "collect_always" => Some(Self::CollectAlways),
            "heap" => Some(Self::Heap),
            "stack_bottom" => Some(Self::StackBottom),
            "stack_top" => Some(Self::StackTop),
            "signal_stack" => Some(Self::SignalStack),
            "trap_handler" => Some(Self::TrapHandler),
            _ => (buffers.into_iter().find(|buffer| buffer.name() == name).map(Self::Buffer))
                .or_else(|| table(name).map(Self::Start))
                .or_else(|| table(name.strip_suffix("_end")?).map(Self::End))
                .or_else(|| Fault::from_keyword(name).map(Self::Message)),
        }
    }
}
