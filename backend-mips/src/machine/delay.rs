//! Filling delay slots (Gross and Hennessy, "Optimizing Delayed Branches", 1982).
//!
//! The best filler comes from before the branch, since it is useful either way. Failing that, the slot takes an
//! instruction of the likelier side: the first of the target, under a branch-likely that annuls it otherwise, or one of
//! the fall-through path, if running it in vain does no harm.

use passes::regalloc::RegSet;

use super::{Draft, Item};
use crate::instruction::{Format, Immediate, Inst, Label, Note, Opcode};
use crate::registers::{F0, FLOAT_CONDITION, HI_LO, RA, SP, STATICS, V0, allocatable};

/// How far before a branch a filler is looked for.
const REACH: usize = 12;

/// An item, with the filler if it has a delay slot.
struct Line {
    item: Item,
    filler: Option<Inst>,
    /// A label to add after it, for branches that have copied it into their slots.
    label_after: Option<u32>,
    is_moved: bool,
}

pub fn fill(draft: &mut Draft) {
    let mut lines: Vec<Line> = Vec::with_capacity(draft.items.len());
    for item in draft.items.drain(..) {
        let filler = match item {
            Item::Inst(inst) if inst.opcode.transfers_control() => take_from_before(&mut lines, &inst),
            _ => None,
        };
        lines.push(Line { item, filler, label_after: None, is_moved: false });
    }
    fill_from_after(&mut lines, draft);
    for line in lines.into_iter().filter(|line| !line.is_moved) {
        draft.items.push(line.item);
        if matches!(line.item, Item::Inst(inst) if inst.opcode.transfers_control()) {
            draft.push(line.filler.unwrap_or(Inst::NOP));
        }
        draft.items.extend(line.label_after.map(Item::Label));
    }
}

/// The instruction, unless it is one that nothing may move across.
fn ordinary(line: &Line) -> Option<Inst> {
    let Item::Inst(inst) = line.item else { return None };
    (!inst.opcode.transfers_control() && inst.opcode != Opcode::Syscall).then_some(inst)
}

/// What a transfer reads before its slot runs. A callee reads its arguments afterwards.
fn own_reads(transfer: &Inst) -> RegSet {
    transfer.noted(Note::None).reads()
}

fn take_from_before(lines: &mut Vec<Line>, transfer: &Inst) -> Option<Inst> {
    let reads = own_reads(transfer);
    let writes = if transfer.opcode.is_call() { RegSet::of(RA) } else { RegSet::EMPTY };
    for index in (0..lines.len()).rev().take(REACH) {
        let candidate = ordinary(&lines[index])?;
        let mut passed = lines[index + 1..].iter().filter_map(ordinary);
        if candidate.words() == 1
            && (candidate.writes() & (reads | writes) | candidate.reads() & writes).is_empty()
            && passed.all(|later| can_pass(&candidate, &later))
        {
            lines.remove(index);
            return Some(candidate);
        }
    }
    None
}

/// Whether an instruction may be delayed until after the one that follows it.
fn can_pass(first: &Inst, second: &Inst) -> bool {
    let is_access = |inst: &Inst| matches!(inst.opcode.format(), Format::Load | Format::Store);
    let raises = |inst: &Inst| matches!(inst.note, Note::Raises(_));
    let may_overlap = match (first.left == SP, second.left == SP) {
        (true, true) => {
            matches!((first.immediate, second.immediate), (Immediate::Int(a), Immediate::Int(b)) if a & !7 == b & !7)
        }
        // The address of a far stack slot is in the scratch register, whose dependences order those accesses.
        (first_is_stack, second_is_stack) => first_is_stack == second_is_stack,
    };
    let stores = first.opcode.format() == Format::Store || second.opcode.format() == Format::Store;
    let depends = !(first.writes() & (second.reads() | second.writes()) | first.reads() & second.writes()).is_empty();
    let is_guard =
        raises(first) && (raises(second) || is_access(second) && second.left != SP || second.opcode == Opcode::Div);
    !(depends || is_guard || is_access(first) && is_access(second) && stores && may_overlap)
}

fn fill_from_after(lines: &mut [Line], draft: &mut Draft) {
    let mut places = vec![0; draft.label_count as usize];
    let mut first_instruction = lines.len();
    for (index, line) in lines.iter().enumerate().rev() {
        match line.item {
            Item::Label(label) => places[label as usize] = first_instruction,
            Item::Inst(_) => first_instruction = index,
        }
    }
    let live = live_at_labels(lines, draft.label_count);
    for index in 0..lines.len() {
        let (Item::Inst(mut transfer), None) = (lines[index].item, lines[index].filler) else { continue };
        let Some(label) = transfer.local_target() else { continue };
        let movable = |index: usize| lines.get(index).and_then(ordinary).filter(|inst| inst.words() == 1);
        let at_target = movable(places[label as usize]);
        let harmless = |inst: &Inst| cannot_fault(inst) && (inst.writes() & live[label as usize]).is_empty();
        let following = transfer.opcode.is_branch().then(|| first_free(&lines[index + 1..], harmless)).flatten();
        let is_likely = matches!(transfer.note, Note::Taken { percent: 51.. });
        let is_common = transfer.opcode.is_branch() && at_target.is_some() && at_target == movable(index + 1);
        if let Some(distance) = following.filter(|_| !(is_common || is_likely && at_target.is_some())) {
            lines[index].filler = movable(index + 1 + distance);
            lines[index + 1 + distance].is_moved = true;
        } else if at_target.is_some() {
            let after = *lines[places[label as usize]].label_after.get_or_insert_with(|| draft.new_label());
            if is_common {
                lines[index + 1].is_moved = true;
            } else if transfer.opcode.is_branch() {
                transfer.opcode = transfer.opcode.likely();
            }
            lines[index].item = Item::Inst(transfer.aimed_at(Label::Code(draft.owner, after)));
            lines[index].filler = at_target;
        }
    }
}

/// Where the first wanted instruction is that could run before all those ahead of it.
fn first_free(lines: &[Line], is_wanted: impl Fn(&Inst) -> bool) -> Option<usize> {
    let straight = || lines.iter().take(REACH).map_while(ordinary);
    straight().enumerate().position(|(distance, inst)| {
        inst.words() == 1 && is_wanted(&inst) && straight().take(distance).all(|earlier| can_pass(&earlier, &inst))
    })
}

fn cannot_fault(inst: &Inst) -> bool {
    match inst.opcode.format() {
        Format::Load => inst.left == SP || inst.left == STATICS,
        Format::Store | Format::Trap | Format::TrapImmediate | Format::IntoHiLo => false,
        _ => true,
    }
}

/// The registers that may be read before they are written, from each label on.
fn live_at_labels(lines: &[Line], label_count: u32) -> Vec<RegSet> {
    let reserved = RegSet(u64::MAX) - allocatable() - RegSet::of(HI_LO) - RegSet::of(FLOAT_CONDITION);
    let mut at_labels = vec![reserved; label_count as usize];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        let mut live = reserved;
        for line in lines.iter().rev() {
            let inst = match line.item {
                Item::Inst(inst) => inst,
                Item::Label(label) => {
                    changed |= std::mem::replace(&mut at_labels[label as usize], live | reserved) != live | reserved;
                    continue;
                }
            };
            live = match (inst.opcode, inst.local_target()) {
                (Opcode::J, Some(label)) => at_labels[label as usize],
                (Opcode::J, None) => allocatable(),
                (Opcode::Jr, _) => RegSet::of(V0) | RegSet::of(F0),
                (_, Some(label)) => live | at_labels[label as usize] | inst.reads(),
                // A callee that may overwrite a register need not, but nobody reads it afterwards either way.
                (_, None) => (live - inst.writes()) | inst.reads(),
            };
            if let Some(filler) = line.filler {
                live = (live - filler.writes()) | filler.reads() | own_reads(&inst);
            }
        }
    }
    at_labels
}
