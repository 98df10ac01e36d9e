//! The last steps of a unit: rare paths out of line, operands and branches within reach, delay slots, and the labels
//! that the runtime's tables need.

use ir::Fault;
use passes::regalloc::RegSet;
use rustc_hash::FxHashMap;

use super::{Draft, Item, Unit, delay};
use crate::Target;
use crate::instruction::{Format, Immediate, Inst, Label, Note, Opcode, Owner, fits_signed, load_constant};
use crate::registers::{A1, RA, WINDOW_BYTES, ZERO};

pub fn finish(mut draft: Draft, target: Target) -> Unit {
    expand(&mut draft, target);
    relax(&mut draft, target);
    if target.has_delay_slots() {
        delay::fill(&mut draft);
    }
    label_for_tables(draft, target)
}

fn expand(draft: &mut Draft, target: Target) {
    let (owner, scratch) = (draft.owner, target.scratch());
    let mut rare: Vec<Item> = Vec::new();
    let mut raisers: FxHashMap<(Fault, u32), u32> = FxHashMap::default();
    let capacity = draft.items.len() + 8;
    let mut items = std::mem::replace(&mut draft.items, Vec::with_capacity(capacity)).into_iter().peekable();
    while let Some(item) = items.next() {
        let Item::Inst(inst) = item else {
            draft.items.push(item);
            continue;
        };
        match inst.note {
            Note::Raises(fault) if inst.opcode.transfers_control() => {
                let label = *raisers.entry((fault, inst.line)).or_insert_with(|| {
                    let label = draft.new_label();
                    let raise = match target {
                        Target::Spim => &[
                            Inst::constant(A1, inst.line as i32),
                            Inst::jump(Opcode::J, Label::Code(Owner::Raise(fault), 0)),
                        ][..],
                        Target::Linux => &[Inst::bare(Opcode::Teq).noted(inst.note).at_line(inst.line)],
                    };
                    rare.push(Item::Label(label));
                    rare.extend(raise.iter().copied().map(Item::Inst));
                    label
                });
                draft.push(inst.aimed_at(Label::Code(owner, label)));
            }
            Note::Allocation { map } => {
                let (collect, resume) = (draft.new_label(), draft.new_label());
                draft.push(Inst { right: ZERO, ..inst.aimed_at(Label::Code(owner, collect)) });
                let shape = &draft.shapes[map as usize];
                let size = match inst.immediate {
                    Immediate::Int(bytes) => Inst::constant(WINDOW_BYTES, bytes),
                    _ => Inst::copy(WINDOW_BYTES, inst.right),
                };
                let (reads, overwrites) = (shape.roots.registers | RegSet::of(WINDOW_BYTES), RegSet::of(scratch));
                let note = Note::Call { reads, overwrites, map: Some(map) };
                rare.extend([Item::Label(collect), Item::Inst(size)]);
                rare.extend((shape.frame_bytes == 0).then(|| Item::Inst(Inst::copy(scratch, RA))));
                rare.push(Item::Inst(
                    Inst::jump(Opcode::Jal, Label::Code(Owner::Collect, 0)).noted(note).at_line(inst.line),
                ));
                // With a copy of the addition on each path, the common one can go in the branch's delay slot.
                let is_addition = |next: &Item| matches!(next, Item::Inst(next) if next.opcode == Opcode::Addu);
                let addition = items.next_if(|next| target.has_delay_slots() && is_addition(next));
                rare.extend(
                    addition.into_iter().chain([Item::Inst(Inst::jump(Opcode::J, Label::Code(owner, resume)))]),
                );
                draft.items.extend(addition.into_iter().chain([Item::Label(resume)]));
            }
            Note::SkippedBy(branch) => {
                let test = Inst::registers(branch, ZERO, inst.right, ZERO);
                push_skipped(draft, &[test], Inst { right: ZERO, note: Note::None, ..inst });
            }
            // Only NaN differs from itself, and that leaves the condition false, which is the answer.
            Note::MayBeNan { left, right } => {
                let suspects =
                    [(left, inst.left), (right, inst.right)].into_iter().filter(|&(may_be_nan, _)| may_be_nan);
                let test = |(_, value)| [Inst::registers(Opcode::CEqD, ZERO, value, value), Inst::bare(Opcode::Bc1f)];
                push_skipped(draft, &suspects.flat_map(test).collect::<Vec<_>>(), inst);
            }
            _ => push_legal(draft, inst, target),
        }
    }
    draft.items.append(&mut rare);
}

/// Any branch among the tests leads past the instruction.
fn push_skipped(draft: &mut Draft, tests: &[Inst], inst: Inst) {
    let past = draft.new_label();
    for &test in tests {
        draft.push(if test.opcode.is_branch() { test.aimed_at(Label::Code(draft.owner, past)) } else { test });
    }
    draft.items.extend([Item::Inst(inst), Item::Label(past)]);
}

/// Takes an offset or an addend that does not fit 16 bits through the scratch register.
fn push_legal(draft: &mut Draft, inst: Inst, target: Target) {
    let scratch = target.scratch();
    match (inst.opcode, inst.immediate) {
        (Opcode::Li, Immediate::Int(number)) if target.has_delay_slots() && inst.words() > 1 => {
            let (first, second) = load_constant(inst.to, number);
            [first].into_iter().chain(second).for_each(|half| draft.push(half));
        }
        (Opcode::Addiu, Immediate::Int(addend)) if !fits_signed(addend) => {
            push_legal(draft, Inst::constant(scratch, addend), target);
            draft.push(Inst::registers(Opcode::Addu, inst.to, inst.left, scratch).at_line(inst.line));
        }
        (opcode, Immediate::Int(offset) | Immediate::Static(offset, _))
            if matches!(opcode.format(), Format::Load | Format::Store) && !fits_signed(offset) =>
        {
            push_legal(draft, Inst::immediate(Opcode::Addiu, scratch, inst.left, offset), target);
            draft.push(Inst { left: scratch, immediate: Immediate::Int(0), ..inst });
        }
        _ => draft.push(inst),
    }
}

/// Turns a branch that might not reach into one around a jump. Distances assume that all the others grow too, so one
/// pass is enough.
fn relax(draft: &mut Draft, target: Target) {
    // SPIM's own limit is a quarter of the instruction's.
    let (reach, slot) = if target.has_delay_slots() { (32_000, 1) } else { (8_000, 0) };
    let most_words = |item: &Item| match item {
        Item::Label(_) => 0,
        Item::Inst(inst) if inst.opcode.is_branch() => 2 + 2 * slot,
        Item::Inst(inst) if inst.opcode.transfers_control() => 1 + slot,
        Item::Inst(inst) => 1 + u32::from(matches!(inst.opcode, Opcode::Li | Opcode::La)),
    };
    if draft.items.len() as u32 * 4 < reach {
        return;
    }
    let mut positions = vec![0; draft.label_count as usize];
    let mut position = 0_u32;
    for item in &draft.items {
        if let Item::Label(label) = *item {
            positions[label as usize] = position;
        }
        position += most_words(item);
    }
    position = 0;
    for item in std::mem::take(&mut draft.items) {
        position += most_words(&item);
        let is_far = |label: u32| positions[label as usize].abs_diff(position) > reach;
        match item {
            Item::Inst(inst) if inst.opcode.is_branch() && inst.local_target().is_some_and(is_far) => {
                let skip = draft.new_label();
                draft.push(Inst { opcode: inst.opcode.negated(), ..inst.aimed_at(Label::Code(draft.owner, skip)) });
                draft.push(Inst { immediate: inst.immediate, ..Inst::bare(Opcode::J) });
                draft.items.push(Item::Label(skip));
            }
            _ => draft.items.push(item),
        }
    }
}

fn label_for_tables(mut draft: Draft, target: Target) -> Unit {
    let Draft { owner, line, .. } = draft;
    let mut unit = Unit { owner, line, items: Vec::new(), maps: Vec::new(), traps: Vec::new(), end: None };
    if draft.shapes.is_empty() && target == Target::Spim {
        return Unit { items: draft.items, ..unit };
    }
    unit.items.reserve(draft.items.len() + draft.shapes.len());
    let mut items = std::mem::take(&mut draft.items).into_iter();
    while let Some(item) = items.next() {
        let Item::Inst(inst) = item else {
            unit.items.push(item);
            continue;
        };
        let slot = if target.has_delay_slots() && inst.opcode.transfers_control() { items.next() } else { None };
        // A fault in a delay slot is reported at the branch.
        if let (Target::Linux, Item::Inst(Inst { note: Note::Raises(fault), line, .. })) =
            (target, slot.unwrap_or(item))
        {
            let label = draft.new_label();
            unit.items.push(Item::Label(label));
            unit.traps.push((label, line, fault));
        }
        unit.items.extend([item].into_iter().chain(slot));
        if let Note::Call { map: Some(map), .. } = inst.note {
            let label = draft.new_label();
            unit.items.push(Item::Label(label));
            unit.maps.push((label, inst.line, draft.shapes[map as usize].clone()));
        }
    }
    if target == Target::Linux {
        unit.end = Some(draft.new_label());
        unit.items.extend(unit.end.map(Item::Label));
    }
    unit
}
