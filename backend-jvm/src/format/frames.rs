//! Stack map frames, which tell the verifier the types wherever control arrives by a jump.
//!
//! A local never changes its type, so a frame says only which are assigned on every path. One forward pass finds that:
//! a loop has one entry, and going round it unassigns nothing.

use super::pool::{Pool, Put};
use super::{Code, Instruction, Opcode, descriptor};

const LAST_SAME_FRAME: usize = 63;
const FULL_FRAME: u8 = 255;

const TOP: u8 = 0;
const INTEGER: u8 = 1;
const DOUBLE: u8 = 3;
const LONG: u8 = 4;
const OBJECT: u8 = 7;

/// By local.
type Assigned = Vec<bool>;

struct Frame {
    offset: usize,
    assigned: Assigned,
    exception: Option<&'static str>,
}

/// The `StackMapTable` attribute. A far jump that is conditional is itself jumped over.
pub(super) fn table(code: &Code, offsets: &[usize], is_far: &[bool], pool: &mut Pool) -> Vec<u8> {
    let frames = find(code, offsets, is_far);
    let mut out = Vec::new();
    out.u16(frames.len());
    for (index, frame) in frames.iter().enumerate() {
        let previous = frames[..index].last();
        let delta = frame.offset - previous.map_or(0, |previous| previous.offset + 1);
        let is_same = frame.exception.is_none() && previous.is_some_and(|it| it.assigned == frame.assigned);
        if is_same && delta <= LAST_SAME_FRAME {
            out.push(delta as u8);
            continue;
        }
        out.push(FULL_FRAME);
        out.u16(delta);
        write_locals(&mut out, code, &frame.assigned, pool);
        out.u16(frame.exception.iter().len());
        if let Some(class) = frame.exception {
            out.push(OBJECT);
            out.u16(pool.class(class));
        }
    }
    out
}

fn find(code: &Code, offsets: &[usize], is_far: &[bool]) -> Vec<Frame> {
    let on_entry: Assigned = (0..code.locals.len()).map(|local| local < code.parameter_count).collect();
    let mut arriving: Vec<Option<Assigned>> = vec![None; code.label_count];
    let mut is_target = vec![false; code.label_count];
    for instruction in &code.instructions {
        if let Instruction::Jump(_, label) = instruction {
            is_target[label.0] = true;
        }
    }
    if let Some((handler, _)) = code.handler {
        (arriving[handler.0], is_target[handler.0]) = (Some(on_entry.clone()), true);
    }

    let mut frames: Vec<Frame> = Vec::new();
    let mut record = |offset, assigned: &Assigned, exception| {
        // Of several labels in one place, the last has seen every arrival.
        frames.pop_if(|frame| frame.offset == offset);
        frames.push(Frame { offset, assigned: assigned.clone(), exception });
    };
    // Where control does not fall through, everything counts as assigned.
    let mut assigned = on_entry;
    for (index, instruction) in code.instructions.iter().enumerate() {
        match *instruction {
            Instruction::Store(local) => assigned[local.0] = true,
            Instruction::Plain(opcode) if opcode.ends_flow() => assigned.fill(true),
            Instruction::Jump(opcode, label) => {
                intersect(arriving[label.0].get_or_insert_with(|| assigned.clone()), &assigned);
                if opcode == Opcode::Goto {
                    assigned.fill(true);
                } else if is_far[index] {
                    record(offsets[index + 1], &assigned, None);
                }
            }
            Instruction::Label(label) if is_target[label.0] => {
                arriving[label.0].iter().for_each(|others| intersect(&mut assigned, others));
                let handler = code.handler.filter(|&(handler, _)| handler == label);
                record(offsets[index], &assigned, handler.map(|(_, class)| class));
            }
            _ => {}
        }
    }
    frames
}

fn intersect(assigned: &mut [bool], others: &[bool]) {
    assigned.iter_mut().zip(others).for_each(|(here, &there)| *here &= there);
}

fn write_locals(out: &mut Vec<u8>, code: &Code, assigned: &[bool], pool: &mut Pool) {
    let needed = assigned.iter().rposition(|&is_assigned| is_assigned).map_or(0, |last| last + 1);
    let locals = || code.locals[..needed].iter().zip(assigned);
    // A wide local is one entry if it is assigned, and otherwise two.
    let entries = |local: &str, is_assigned: bool| if is_assigned { 1 } else { descriptor::width(local) as usize };
    out.u16(locals().map(|(local, &is_assigned)| entries(local, is_assigned)).sum());
    for (local, &is_assigned) in locals() {
        match descriptor::class_name(local) {
            _ if !is_assigned => out.extend(std::iter::repeat_n(TOP, entries(local, false))),
            Some(class) => {
                out.push(OBJECT);
                out.u16(pool.class(class));
            }
            None if local == "J" => out.push(LONG),
            None if local == "D" => out.push(DOUBLE),
            None => out.push(INTEGER),
        }
    }
}
