//! The allocator against the checker on random code with few registers, and the checker against damaged allocations.

use ir::{Block, Cfg, EntityRef, EntitySet, Function, Loops, Position, PrimaryMap, Terminator};

use super::{
    Allocation, Banks, Code, CodeBlock, Instruction, Kind, Operand, Reg, RegSet, Step, Var, VarKind, allocate, check,
};

const BANKS: Banks = [&[Reg(0), Reg(1), Reg(2), Reg(3), Reg(4), Reg(5)], &[Reg(6), Reg(7), Reg(8)]];

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}

/// Two nested loops, the inner with a diamond in it, and no critical edge.
const SUCCESSORS: [&[usize]; 11] = [&[1], &[2], &[3, 4], &[5], &[5], &[6, 7], &[2], &[8, 9], &[1], &[10], &[]];

fn shape() -> Cfg {
    let mut function = Function::new(&[], Position::NONE);
    let condition = function.bool(true);
    (1..SUCCESSORS.len()).for_each(|_| _ = function.add_block());
    for (block, successors) in function.block_ids().zip(SUCCESSORS) {
        function[block].terminator = match *successors {
            [to] => Terminator::Jump(Block::new(to).into()),
            [yes, no] => Terminator::Branch(condition, [yes, no].map(|to| Block::new(to).into())),
            _ => Terminator::Return(None),
        };
    }
    Cfg::new(&function)
}

fn random_code(seed: u64) -> Code<()> {
    let mut random = Random(seed);
    let count = 4 + random.below(12);
    let kind = |index: usize| [VarKind::Scalar, VarKind::Reference, VarKind::Scalar, VarKind::Constant][index % 4];
    let mut vars: PrimaryMap<Var, VarKind> = (0..count).map(kind).collect();
    let mut floats = EntitySet::new();
    floats.extend((0..random.below(6)).map(|_| vars.push(VarKind::Scalar)));
    let machine = |to: Option<Operand>, uses: &[Operand]| Instruction::new(Kind::Machine(()), to, uses.iter().copied());
    let mut blocks = PrimaryMap::<Block, CodeBlock<()>>::new();
    for successors in SUCCESSORS {
        let mut instructions = Vec::new();
        if blocks.is_empty() {
            instructions.extend(vars.iter().skip(2).map(|(var, &kind)| match kind {
                VarKind::Constant => Instruction::new(Kind::Declare, Some(var.into()), []),
                _ => machine(Some(var.into()), &[]),
            }));
        }
        for _ in 0..random.below(6) {
            let [to, left, right] = [(); 3].map(|()| Var::new(random.below(count)));
            let to = Some(to).filter(|&to| vars[to] != VarKind::Constant);
            let fixed = |var, number| Operand { var, fixed: Some(Reg(number)) };
            instructions.push(match (random.below(5), to) {
                (0, Some(to))
                    if vars[to] == vars[left] || vars[left] == VarKind::Constant && vars[to] == VarKind::Scalar =>
                {
                    Instruction::new(Kind::Copy, Some(to.into()), [left.into()])
                }
                (2, _) => {
                    let [to, left, right] = [(); 3].map(|()| Var::new(random.below(vars.len())));
                    machine(Some(to.into()).filter(|_| vars[to] != VarKind::Constant), &[left.into(), right.into()])
                }
                (1, _) => Instruction {
                    clobbers: RegSet(random.below(512) as u64),
                    is_safepoint: true,
                    ..machine(to.map(|to| fixed(to, 0)), &[fixed(left, 1), fixed(right, 2)])
                },
                _ => machine(to.map(Operand::from), &[left.into(), right.into()]),
            });
        }
        if successors.len() != 1 {
            instructions.push(machine(None, &[Var::new(random.below(count)).into()]));
        }
        let successors = successors.iter().map(|&to| Block::new(to)).collect();
        blocks.push(CodeBlock { instructions, successors, frequency: (1 + random.below(50)) as f32 });
    }
    let cfg = shape();
    Code {
        blocks,
        vars,
        floats,
        parameters: vec![(Var::new(0), Reg(1)), (Var::new(1), Reg(2))],
        loops: Loops::new(&cfg),
        cfg,
    }
}

#[test]
fn random_code_is_allocated_correctly() {
    for seed in 0..1500 {
        let code = random_code(seed);
        assert_eq!(check(&code, &allocate(&code, BANKS)), Ok(()), "seed {seed}");
    }
}

/// Damages the first step that it can in each of many allocations. Some damage is harmless, such as dropping a load
/// that only a rare path would have used, so only most of it must be caught.
#[track_caller]
fn rejects(complaint: &str, damage: impl Fn(&mut Step) -> bool) {
    let (mut damaged, mut caught) = (0, 0);
    for seed in 0..200 {
        let code = random_code(seed);
        let mut allocation: Allocation = allocate(&code, BANKS);
        if allocation.blocks.values_mut().flatten().any(&damage) {
            damaged += 1;
            caught += usize::from(check(&code, &allocation).is_err_and(|message| message.contains(complaint)));
        }
    }
    assert!(damaged > 50 && 3 * caught > 2 * damaged, "{caught} of {damaged}");
}

fn other(register: &mut Reg) -> bool {
    register.0 = (register.0 + 3) % 6;
    true
}

#[test]
fn a_wrong_register_is_rejected() {
    rejects("does not hold", |step| {
        if let Step::Instruction { uses, .. } = step { uses.first_mut().is_some_and(other) } else { false }
    });
    rejects("does not hold", |step| if let Step::Reload { to, .. } = step { other(to) } else { false });
}

#[test]
fn a_lost_store_is_rejected() {
    rejects("does not hold", |step| match *step {
        Step::Spill { from, .. } => {
            *step = Step::Move { to: from, from };
            true
        }
        _ => false,
    });
}

#[test]
fn a_slot_outside_the_frame_is_rejected() {
    rejects("outside the frame", |step| {
        if let Step::Spill { to, .. } = step { std::mem::replace(to, 99) != 99 } else { false }
    });
}

#[test]
fn a_result_outside_its_fixed_register_is_rejected() {
    rejects("fixed to", |step| match step {
        Step::Instruction { definition: Some(register), roots: Some(_), .. } => other(register),
        _ => false,
    });
}

#[test]
fn a_lost_root_is_rejected() {
    rejects("does not hold", |step| match step {
        Step::Instruction { roots: Some(roots), .. } => !std::mem::take(&mut roots.slots).is_empty(),
        _ => false,
    });
    rejects("does not hold", |step| match step {
        Step::Instruction { roots: Some(roots), .. } => !std::mem::take(&mut roots.registers).is_empty(),
        _ => false,
    });
    rejects(
        "no stack map",
        |step| if let Step::Instruction { roots, .. } = step { roots.take().is_some() } else { false },
    );
}

#[test]
fn a_root_that_is_no_reference_is_rejected() {
    rejects("does not hold a reference", |step| match step {
        Step::Instruction { roots: Some(roots), .. } => {
            std::mem::replace(&mut roots.registers, RegSet(63)) != RegSet(63)
        }
        _ => false,
    });
}
