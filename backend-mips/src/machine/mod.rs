//! From allocated code to a finished unit: real registers in a straight line, with labels.

mod arrange;
mod delay;
mod finish;
mod frame;

pub use arrange::arrange;
pub use finish::finish;
pub use frame::{Frame, build_blocks};
use ir::{Block, Fault};
use passes::regalloc::Roots;

use crate::instruction::{Inst, Owner};

/// A block of real instructions. A check or an allocation within it may still branch out of line.
#[derive(Clone)]
pub struct MachineBlock {
    pub body: Vec<Inst>,
    pub exit: Exit,
    pub frequency: f32,
}

#[derive(Clone, Copy)]
pub enum Exit {
    Jump(Block),
    /// To the first block if the branch is taken, with the chance of that.
    Branch(Inst, [Block; 2], f32),
    /// The body ends in a return or a fault.
    None,
}

#[derive(Clone, Copy, Debug)]
pub enum Item {
    Label(u32),
    Inst(Inst),
}

/// What the collector needs to know about a frame at one call. See `runtime::layout`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub frame_bytes: i32,
    pub first_slot: i32,
    pub roots: Roots,
}

/// The code of a function or a stub.
pub struct Unit {
    pub owner: Owner,
    /// The source line that declares it, or 0.
    pub line: u32,
    pub items: Vec<Item>,
    /// The label and line of each return address that has a stack map.
    pub maps: Vec<(u32, u32, Shape)>,
    /// The label and line of each instruction that faults by a signal.
    pub traps: Vec<(u32, u32, Fault)>,
    /// The label after the last instruction, if a table needs one.
    pub end: Option<u32>,
}

/// A unit while it is put in line.
pub struct Draft {
    pub owner: Owner,
    pub line: u32,
    pub items: Vec<Item>,
    pub label_count: u32,
    /// The stack maps that notes refer to by number.
    pub shapes: Vec<Shape>,
}

impl Draft {
    pub fn new(owner: Owner, line: u32) -> Self {
        Self { owner, line, items: Vec::new(), label_count: 1, shapes: Vec::new() }
    }

    pub fn new_label(&mut self) -> u32 {
        self.label_count += 1;
        self.label_count - 1
    }

    pub fn push(&mut self, inst: Inst) {
        self.items.push(Item::Inst(inst));
    }
}

impl Exit {
    pub fn successors(&self) -> &[Block] {
        match self {
            Self::Jump(target) => std::slice::from_ref(target),
            Self::Branch(_, targets, _) => targets,
            Self::None => &[],
        }
    }
}

impl Unit {
    pub fn instructions(&self) -> impl Iterator<Item = &Inst> {
        self.items.iter().filter_map(|item| if let Item::Inst(inst) = item { Some(inst) } else { None })
    }
}
