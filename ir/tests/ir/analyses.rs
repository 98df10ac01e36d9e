//! Block order, dominators, loops and SSA construction, against their definitions on random structured programs.

use tinyrustc_ir::{
    Block, Builder, Cfg, Dominators, Function, Loops, Module, Op, Position, Routine, Signature, Terminator, Type,
    Variable, verify,
};

struct Generator<'a> {
    builder: Builder<'a>,
    state: u64,
    variables: Vec<Variable>,
    /// The header and exit of each open loop.
    targets: Vec<Block>,
}

impl Generator<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % bound
    }

    fn statements(&mut self, depth: u32) {
        for _ in 0..1 + self.below(3) {
            let [first, second, after] = [(); 3].map(|()| self.builder.function.add_block());
            let (read, written) = (self.below(3), self.below(3));
            let condition = self.builder.get(self.variables[read]);
            let input = self.builder.emit(Op::Routine(Routine::ReadBool), &[]);
            self.builder.set(self.variables[written], input);
            match self.below(if depth == 0 { 1 } else { 4 }) {
                0 if !self.targets.is_empty() => {
                    let index = self.below(self.targets.len());
                    self.builder.branch(condition, self.targets[index], after);
                }
                0 => self.builder.jump(after),
                1 => {
                    self.builder.branch(condition, first, second);
                    for arm in [first, second] {
                        self.builder.switch_to(arm);
                        self.statements(depth - 1);
                        self.builder.jump(after);
                    }
                }
                _ => {
                    self.builder.jump(first);
                    self.builder.switch_to(first);
                    self.targets.extend([first, after]);
                    self.statements(depth - 1);
                    self.targets.truncate(self.targets.len() - 2);
                    self.builder.branch(condition, after, first);
                }
            }
            self.builder.switch_to(after);
        }
    }
}

fn random_module(seed: u64) -> Module {
    let mut module = Module::default();
    let main = module.declare("main", Signature::default());
    let mut builder = Builder::new(&mut module.declarations, main, Position::NONE);
    let variables = ["p", "q", "r"].map(|name| builder.variable(Type::Bool, Some(name))).into();
    let mut generator = Generator { builder, state: seed, variables, targets: Vec::new() };
    generator.statements(3);
    generator.builder.terminate(Terminator::Return(None));
    let body = generator.builder.finish();
    module.define(main, body);
    module.exports.push(main);
    module
}

fn reaches(function: &Function, from: Block, to: Block, avoiding: Block) -> bool {
    let (mut seen, mut pending) = (vec![avoiding], vec![from]);
    while let Some(block) = pending.pop() {
        if !seen.contains(&block) {
            seen.push(block);
            pending.extend(function.successors(block));
        }
    }
    seen[1..].contains(&to)
}

#[test]
fn analyses_agree_with_their_definitions() {
    for seed in 0..150 {
        let module = random_module(seed);
        verify(&module).unwrap();
        let function = module.body(module.main());
        let cfg = Cfg::new(function);
        let (dominators, loops) = (Dominators::new(&cfg), Loops::new(&cfg));
        for (a, b) in function.block_ids().flat_map(|a| function.block_ids().map(move |b| (a, b))) {
            assert_eq!(dominators.dominates(a, b), !reaches(function, Block::ENTRY, b, a), "seed {seed}: {a}, {b}");
            let mut latches = cfg.predecessors(a).filter(|&latch| dominators.dominates(a, latch));
            let in_loop = latches.any(|latch| b == a || reaches(function, b, latch, a));
            assert_eq!(loops.headed_by(a).is_some_and(|id| loops[id].contains(b)), in_loop, "seed {seed}: {a}, {b}");
        }
    }
}
