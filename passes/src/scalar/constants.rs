//! Sparse conditional constant propagation (Wegman and Zadeck, 1991).
//!
//! It is optimistic: a block is unreachable, and a value constant, until shown otherwise. So it finds the constants
//! that go round a loop, which no local rule can.

use ir::{Block, Effect, EntityRef, Function, Op, Terminator, Value};
use smallvec::SmallVec;

use super::algebra;
use crate::analysis::Lists;
use crate::edit::decide_branch;
use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("constants", "Propagates constants, and drops the branches they rule out", &run);

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Unreached,
    Constant(Op),
    Varying,
}

#[derive(Clone, Copy)]
enum User {
    Instruction(Value),
    Condition(Block),
    /// A parameter that the value is passed to.
    Parameter(Value),
}

fn run(function: &mut Function, context: &mut Context) -> Changed {
    let mut solver = Solver {
        function,
        context,
        states: vec![State::Unreached; function.value_count()],
        users: Lists::new(function.value_count()),
        is_reached: vec![false; function.blocks.len()],
        is_taken: vec![[false; 2]; function.blocks.len()],
        blocks: Vec::new(),
        values: Vec::new(),
    };
    solver.solve();
    let Solver { states, is_taken, .. } = solver;

    let mut changed = Changed::Nothing;
    for (index, state) in states.into_iter().enumerate() {
        if let State::Constant(constant) = state {
            let constant = function.constant(constant);
            function.replace(Value::new(index), constant);
            changed |= Changed::Instructions;
        }
    }
    for (block, [yes, no]) in function.block_ids().zip(is_taken) {
        if yes != no && matches!(function[block].terminator, Terminator::Branch(..)) {
            context.done(function[block].position, || format!("branch removed: its condition is always {yes}"));
            decide_branch(function, block, yes);
            changed |= Changed::Variables;
        }
    }
    changed
}

struct Solver<'a> {
    function: &'a Function,
    context: &'a Context<'a>,
    states: Vec<State>,
    /// The users in reached code of each value that may still change.
    users: Lists<User>,
    is_reached: Vec<bool>,
    is_taken: Vec<[bool; 2]>,
    /// Newly reached blocks.
    blocks: Vec<Block>,
    /// Values whose users have yet to see their new state.
    values: Vec<Value>,
}

impl Solver<'_> {
    fn solve(&mut self) {
        self.function.parameters().iter().for_each(|&parameter| self.lower(parameter, State::Varying));
        self.blocks.push(Block::ENTRY);
        let mut users = Vec::new();
        loop {
            if let Some(value) = self.values.pop() {
                users.extend(self.users.get(value.index()));
                for user in users.drain(..) {
                    match user {
                        User::Instruction(instruction) => self.evaluate(instruction),
                        User::Condition(block) => self.leave(block),
                        User::Parameter(parameter) => self.lower(parameter, self.state(value)),
                    }
                }
            } else if let Some(block) = self.blocks.pop() {
                self.enter(block);
            } else {
                return;
            }
        }
    }

    fn enter(&mut self, block: Block) {
        let function = self.function;
        for &instruction in &function[block].instructions {
            self.evaluate(instruction);
            if self.state(instruction) != State::Varying {
                function
                    .operands(instruction)
                    .iter()
                    .for_each(|&used| self.watch(used, User::Instruction(instruction)));
            }
        }
        if let Terminator::Branch(condition, _) = function[block].terminator {
            self.watch(condition, User::Condition(block));
        }
        self.leave(block);
    }

    fn leave(&mut self, block: Block) {
        let function = self.function;
        let terminator = &function[block].terminator;
        for (index, edge) in terminator.edges().iter().enumerate() {
            let is_ruled_out =
                terminator.operand().is_some_and(|it| self.state(it) == State::Constant(Op::Bool(index == 1)));
            if is_ruled_out || std::mem::replace(&mut self.is_taken[block.index()][index], true) {
                continue;
            }
            for (&argument, &parameter) in edge.arguments.iter().zip(&function[edge.target].parameters) {
                self.lower(parameter, self.state(argument));
                self.watch(argument, User::Parameter(parameter));
            }
            if !std::mem::replace(&mut self.is_reached[edge.target.index()], true) {
                self.blocks.push(edge.target);
            }
        }
    }

    fn evaluate(&mut self, instruction: Value) {
        let (op, operands) = (self.function.op(instruction), self.function.operands(instruction));
        let constant = |&operand: &Value| match self.state(operand) {
            State::Constant(constant) => Some(constant),
            _ => None,
        };
        let state = match (op, op.effect()) {
            (Op::Select, _) => match constant(&operands[0]) {
                Some(truth) => self.state(operands[if truth == Op::Bool(true) { 1 } else { 2 }]),
                None => State::Varying,
            },
            (_, Effect::Pure | Effect::Guarded) => {
                (operands.iter().map(constant).collect::<Option<SmallVec<[Op; 2]>>>())
                    .and_then(|constants| algebra::fold(op, self.function.ty(instruction), &constants, self.context))
                    .map_or(State::Varying, State::Constant)
            }
            _ => State::Varying,
        };
        self.lower(instruction, state);
    }

    #[inline]
    fn state(&self, value: Value) -> State {
        let op = self.function.op(value);
        if op.is_constant() { State::Constant(op) } else { self.states[value.index()] }
    }

    fn watch(&mut self, value: Value, user: User) {
        if matches!(self.states[value.index()], State::Constant(_)) {
            self.users.push(value.index(), user);
        }
    }

    /// A value has users only once it has been reached, so only a constant that turns out to vary is news to them.
    fn lower(&mut self, value: Value, state: State) {
        let known = &mut self.states[value.index()];
        match *known {
            State::Unreached => *known = state,
            State::Constant(_) if *known != state => {
                *known = State::Varying;
                self.values.push(value);
            }
            _ => {}
        }
    }
}
