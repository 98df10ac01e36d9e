//! Putting registers into instructions, and a frame around the part of the function that needs one.
//!
//! From `$sp` upwards a frame holds outgoing arguments, spill slots and the return address. It is shrink-wrapped (Chow,
//! 1988): it exists only on the paths between its uses, so a leaf, or the base case of a recursion, has none.

use ir::{Block, EntityRef, Fault, PrimaryMap};
use passes::regalloc::{Allocation, Code, Kind, Reg, Roots, Step};

use super::{Draft, Exit, MachineBlock, Shape};
use crate::Target;
use crate::instruction::{Immediate, Inst, Note, Opcode};
use crate::registers::{RA, SP, STACK_LIMIT, ZERO};
use crate::select::{DEFINITION, Selected};

pub struct Frame {
    pub bytes: i32,
    first_slot: i32,
    saves_return: bool,
    /// Whether the frame exists in each block.
    covers: Vec<bool>,
    /// Whether making the frame also compares the stack pointer with its limit.
    pub is_checked: bool,
}

impl Frame {
    pub fn new(selected: &Selected, allocation: &Allocation) -> Self {
        let code = &selected.code;
        let has = |block: Block, wanted: fn(&Inst) -> bool| {
            let mut kinds = code.blocks[block].instructions.iter().map(|instruction| &instruction.kind);
            kinds.any(|kind| matches!(kind, Kind::Machine(inst) if wanted(inst)))
        };
        let uses_slots = |block| {
            allocation.blocks[block].iter().any(|step| matches!(step, Step::Spill { .. } | Step::Reload { .. }))
        };
        let users: Vec<Block> =
            code.blocks.keys().filter(|&block| has(block, |inst| inst.opcode.is_call()) || uses_slots(block)).collect();
        let after = reachable(code, &users, |block, pending| pending.extend(&code.blocks[block].successors));
        let before = reachable(code, &users, |block, pending| pending.extend(code.cfg.predecessors(block)));
        let covers: Vec<bool> = after.into_iter().zip(before).map(|(after, before)| after && before).collect();

        let links = |inst: &Inst| inst.opcode.is_call() || matches!(inst.note, Note::Allocation { .. });
        let saves_return = code.blocks.keys().any(|block| covers[block.index()] && has(block, links));
        let first_slot = (selected.outgoing_bytes + 7) & !7;
        let used = first_slot as u32 + 4 * (allocation.slot_count + u32::from(saves_return));
        Self { bytes: used.next_multiple_of(8) as i32, first_slot, saves_return, covers, is_checked: false }
    }

    fn bytes_in(&self, block: Block) -> i32 {
        if self.covers[block.index()] { self.bytes } else { 0 }
    }

    /// What it takes to go from a block with or without the frame to another.
    fn transition(&self, before: bool, after: bool, line: u32, target: Target, body: &mut Vec<Inst>) {
        match (before, after) {
            (false, true) => {
                body.push(Inst::immediate(Opcode::Addiu, SP, SP, -self.bytes).at_line(line));
                if self.is_checked {
                    let overflow = Inst::registers(Opcode::Bne, ZERO, target.scratch(), ZERO);
                    body.push(Inst::registers(Opcode::Sltu, target.scratch(), SP, STACK_LIMIT));
                    body.push(overflow.noted(Note::Raises(Fault::StackOverflow)).at_line(line));
                }
                body.extend(self.saves_return.then(|| Inst::store(RA, SP, self.bytes - 4)));
            }
            (true, false) => {
                body.extend(self.saves_return.then(|| Inst::load(RA, SP, self.bytes - 4)));
                body.push(Inst::immediate(Opcode::Addiu, SP, SP, self.bytes));
            }
            _ => {}
        }
    }
}

fn reachable(code: &Code<Inst>, from: &[Block], follow: impl Fn(Block, &mut Vec<Block>)) -> Vec<bool> {
    let mut reached = vec![false; code.blocks.len()];
    let mut pending = from.to_vec();
    while let Some(block) = pending.pop() {
        if !std::mem::replace(&mut reached[block.index()], true) {
            follow(block, &mut pending);
        }
    }
    reached
}

/// Stack maps go to the draft.
pub fn build_blocks(
    selected: &Selected,
    allocation: Allocation,
    frame: &Frame,
    target: Target,
    draft: &mut Draft,
) -> PrimaryMap<Block, MachineBlock> {
    let (code, line) = (&selected.code, draft.line);
    let covers = |block: Block| frame.covers[block.index()];
    let mut blocks = PrimaryMap::with_capacity(code.blocks.len());
    for (block, steps) in allocation.blocks {
        let data = &code.blocks[block];
        let mut body = Vec::with_capacity(steps.len() + 4);
        // An edge's share goes at its source if that has no other edge, and otherwise at its target.
        match code.cfg.incoming(block) {
            [] => frame.transition(false, covers(block), line, target, &mut body),
            [only] if code.blocks[only.from].successors.len() > 1 => {
                frame.transition(covers(only.from), covers(block), line, target, &mut body);
            }
            _ => {}
        }

        let mut instructions = data.instructions.iter();
        let slot = |number: u32| frame.first_slot + 4 * number as i32;
        for step in steps {
            body.push(match step {
                Step::Move { to, from } => Inst::copy(to, from),
                Step::Spill { to, from } => Inst::store(from, SP, slot(to)),
                Step::Reload { to, from } => Inst::load(to, SP, slot(from)),
                Step::Materialize { to, constant } => {
                    Inst { to, ..selected.constants[constant].expect("it is a constant") }
                }
                Step::Instruction { definition, uses, roots } => {
                    let Some(Kind::Machine(inst)) = instructions.next().map(|next| &next.kind) else { continue };
                    let mut inst = substitute(*inst, definition, &uses);
                    if let (Note::Argument, Immediate::Int(offset)) = (inst.note, &mut inst.immediate) {
                        *offset += frame.bytes_in(block);
                    }
                    if let Some(roots) = roots {
                        attach_map(&mut inst, *roots, frame, block, draft);
                    }
                    inst
                }
            });
        }

        // What prepares for an instruction belongs to its line.
        let mut line_after = 0;
        for inst in body.iter_mut().rev() {
            line_after = if inst.line == 0 { line_after } else { inst.line };
            inst.line = line_after;
        }

        let exit = match data.successors[..] {
            [to] => {
                frame.transition(covers(block), covers(to), line, target, &mut body);
                Exit::Jump(to)
            }
            [taken, other] => {
                let [yes, no] = [taken, other].map(|successor| code.blocks[successor].frequency);
                Exit::Branch(body.pop().expect("the branch is last"), [taken, other], yes / (yes + no))
            }
            _ => {
                if let Some(leave) = body.pop_if(|last| last.opcode == Opcode::Jr) {
                    frame.transition(covers(block), false, line, target, &mut body);
                    body.push(leave);
                }
                Exit::None
            }
        };
        blocks.push(MachineBlock { body, exit, frequency: data.frequency });
    }
    blocks
}

fn substitute(inst: Inst, definition: Option<Reg>, uses: &[Reg]) -> Inst {
    let real = |register: Reg| match register.0.checked_sub(DEFINITION.0) {
        None => register,
        Some(0) => definition.expect("it has a definition"),
        Some(number) => uses[usize::from(number) - 1],
    };
    Inst { to: real(inst.to), left: real(inst.left), right: real(inst.right), ..inst }
}

fn attach_map(inst: &mut Inst, roots: Roots, frame: &Frame, block: Block, draft: &mut Draft) {
    let number = draft.shapes.len() as u32;
    match &mut inst.note {
        Note::Call { reads, map, .. } => {
            *reads |= roots.registers;
            *map = Some(number);
        }
        Note::Allocation { map } => *map = number,
        _ => unreachable!("a safepoint is a call or an allocation"),
    }
    draft.shapes.push(Shape { frame_bytes: frame.bytes_in(block), first_slot: frame.first_slot, roots });
}
