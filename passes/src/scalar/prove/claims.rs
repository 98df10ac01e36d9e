//! Guesses at bounds that block parameters keep, above all the induction variables of loops.
//!
//! A guess costs nothing in soundness, because the walk checks it on every edge. It costs another walk when it fails on
//! a back edge, so only likely ones are made, and only about parameters that a check or a comparison depends on.

use ir::{
    BinaryOp, Block, Cfg, Condition, Dominators, EntityRef, Function, Incoming, Op, SecondaryMap, Type, UnaryOp, Value,
};
use smallvec::SmallVec;

use crate::Context;
use crate::analysis::{Lists, Range, edge_condition, entry_condition, split_step};

/// How many values are followed back from a back edge, and how many branches are looked at above one.
const TRACE_LIMIT: usize = 24;
const BRANCH_LIMIT: usize = 6;
/// How many claims one parameter may have.
const CLAIM_LIMIT: usize = 10;

/// That a parameter is always at most, or always at least, `bound + offset`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Claim {
    pub side: Side,
    /// Defined before the parameter's block.
    pub bound: Value,
    pub offset: i64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    AtMost,
    AtLeast,
}

impl Claim {
    /// The claim about a value as an ordering `a <= b + offset`.
    pub fn ordering(self, value: Value) -> (Value, Value, i64) {
        match self.side {
            Side::AtMost => (value, self.bound, self.offset),
            Side::AtLeast => (self.bound, value, -self.offset),
        }
    }
}

pub struct Claims {
    pub claims: Vec<Claim>,
    /// Per parameter, the numbers of its claims.
    pub by_parameter: Lists<usize>,
}

impl Claims {
    /// `zero` is the constant.
    pub fn guess(function: &Function, context: &Context, zero: Value) -> Self {
        let mut guesser = Guesser {
            function,
            cfg: context.cfg(function),
            dominators: context.dominators(function),
            homes: function.homes(),
            zero,
            claims: Self { claims: Vec::new(), by_parameter: Lists::new(function.value_count()) },
        };
        guesser.run();
        guesser.claims
    }
}

/// How a loop's parameter gets from one round to the next.
#[derive(Default)]
struct Steps {
    rises: bool,
    falls: bool,
    /// Whether it is also set, divided or otherwise computed.
    jumps: bool,
    /// The parameters of the joins on the way.
    joins: SmallVec<[Value; 4]>,
}

struct Guesser<'a> {
    function: &'a Function,
    cfg: &'a Cfg,
    dominators: &'a Dominators,
    homes: SecondaryMap<Value, Block>,
    zero: Value,
    claims: Claims,
}

impl Guesser<'_> {
    /// Goes backwards, so that all the uses of a block's parameters have been seen when it gets to them.
    fn run(&mut self) {
        let function = self.function;
        let mut matters = vec![false; function.value_count()];
        for (block, data) in function.blocks.iter().rev() {
            for edge in data.terminator.edges() {
                for (argument, parameter) in edge.arguments.iter().zip(&function[edge.target].parameters) {
                    matters[argument.index()] |= matters[parameter.index()];
                }
            }
            for &instruction in data.instructions.iter().rev() {
                let operands = function.operands(instruction);
                let depends = match function.op(instruction) {
                    Op::BinaryLong(BinaryOp::Div | BinaryOp::Rem) | Op::CompareLong(_) => true,
                    Op::Unary(UnaryOp::Clamp | UnaryOp::LongToFloat) => true,
                    Op::CheckBounds => {
                        self.guess_in_bounds(operands[0], operands[1]);
                        true
                    }
                    Op::CheckNil | Op::CheckDivisor | Op::Compare(_) => true,
                    Op::Binary(BinaryOp::Div | BinaryOp::Rem) if super::shift_for(function, operands[1]).is_some() => {
                        true
                    }
                    Op::Binary(_) | Op::BinaryLong(_) | Op::Unary(_) | Op::Select | Op::Length => {
                        matters[instruction.index()]
                    }
                    _ => false,
                };
                operands.iter().for_each(|operand| matters[operand.index()] |= depends);
            }
            for (index, &parameter) in
                data.parameters.iter().enumerate().filter(|(_, parameter)| matters[parameter.index()])
            {
                match function.ty(parameter) {
                    Some(Type::Array(_)) if block != Block::ENTRY => self.guess_length(block, index, parameter),
                    Some(Type::Ref) if self.is_header(block) => self.claim(parameter, Side::AtLeast, self.zero, 1),
                    Some(Type::I32 | Type::I64) if self.is_header(block) => {
                        self.guess_invariants(block, index, parameter)
                    }
                    _ => {}
                }
            }
        }
    }

    /// An index that a join chooses, as in clamping or wrapping around, may be in bounds whichever way it came.
    fn guess_in_bounds(&mut self, index: Value, length: Value) {
        if self.function.op(index) == Op::Parameter && !self.is_header(self.homes[index]) {
            self.claim(index, Side::AtMost, length, -1);
        }
    }

    /// Arrays that take turns in a variable, like the rows of a table, tend to be as long as the first.
    fn guess_length(&mut self, block: Block, index: usize, parameter: Value) {
        let function = self.function;
        let first = function.edge(self.cfg.incoming(block)[0]).arguments[index];
        let size = if matches!(function.op(first), Op::NewArray(_)) { function.operands(first)[0] } else { first };
        self.claim(parameter, Side::AtLeast, size, 0);
    }

    fn guess_invariants(&mut self, header: Block, index: usize, parameter: Value) {
        let function = self.function;

        let incoming = self.cfg.incoming(header);
        let (entries, latches) = incoming.split_at(incoming.partition_point(|edge| edge.from < header));
        let argument = |edge: Incoming| function.edge(edge).arguments[index];
        let steps = self.trace(parameter, latches.iter().map(|&edge| argument(edge)));

        let mut guesses: SmallVec<[(Side, Value, i64); 8]> = SmallVec::new();
        if !steps.falls {
            guesses.push((Side::AtLeast, argument(entries[0]), 0));
        }
        if !steps.rises {
            guesses.push((Side::AtMost, argument(entries[0]), 0));
        }
        if steps.jumps || (steps.rises && steps.falls) {
            guesses.extend([(Side::AtLeast, self.zero, 0), (Side::AtLeast, self.zero, -1)]);
        }
        // What the loop tests before it goes round again holds of the parameter, if it held on entry too.
        let (next, step) = split_step(function, argument(latches[0]));
        for (condition, tested, bound) in self.tests_before(latches[0], header) {
            let (base, offset) = split_step(function, tested);
            let lead = step - offset;
            if function.op(tested) == Op::BinaryLong(BinaryOp::Mul)
                && function.operands(tested) == [argument(latches[0]); 2]
            {
                guesses.push((Side::AtMost, self.zero, Range::I32.high.isqrt() - 1));
            }
            guesses.extend(match condition {
                _ if base != next => None,
                Condition::Lt => Some((Side::AtMost, bound, lead - 1)),
                Condition::Le => Some((Side::AtMost, bound, lead)),
                Condition::Gt => Some((Side::AtLeast, bound, lead + 1)),
                Condition::Ge => Some((Side::AtLeast, bound, lead)),
                Condition::Ne if steps.rises => Some((Side::AtMost, bound, lead - 1)),
                Condition::Ne if steps.falls => Some((Side::AtLeast, bound, lead + 1)),
                _ => None,
            });
        }
        // These are what narrowing needs. A counter must leave room for its next step.
        if function.ty(parameter) == Some(Type::I64) {
            let limits = if steps.jumps { Range::I32 } else { Range::UNCLAMPED };
            if steps.rises || steps.jumps {
                guesses.extend([Range::MODEST.high, limits.high].map(|high| (Side::AtMost, self.zero, high)));
            }
            if steps.falls || steps.jumps {
                guesses.push((Side::AtLeast, self.zero, limits.low));
            }
        }
        for (side, bound, offset) in guesses {
            for &subject in std::iter::once(&parameter).chain(&steps.joins) {
                self.claim(subject, side, bound, offset);
            }
        }
    }

    fn trace(&self, parameter: Value, arguments: impl Iterator<Item = Value>) -> Steps {
        let (function, mut steps) = (self.function, Steps::default());
        let mut seen: SmallVec<[Value; TRACE_LIMIT]> = SmallVec::from_slice(&[parameter]);
        let mut pending: SmallVec<[Value; TRACE_LIMIT]> = arguments.take(TRACE_LIMIT).collect();
        while let Some(value) = pending.pop().filter(|_| seen.len() < TRACE_LIMIT) {
            if seen.contains(&value) {
                continue;
            }
            seen.push(value);
            let home = self.homes[value];
            match (function.op(value).at_any_width(), function.operands(value)) {
                (Op::Binary(op @ (BinaryOp::Add | BinaryOp::Sub)), &[base, step]) if home >= self.homes[parameter] => {
                    match function.op(step).as_number() {
                        Some(step) => {
                            *(if step > 0 { &mut steps.rises } else { &mut steps.falls }) = true;
                            pending.push(base);
                        }
                        // Behind a constant step, this is a value to go on from, such as the middle of a range.
                        None if steps.rises || steps.falls => steps.jumps = true,
                        None => *(if op == BinaryOp::Add { &mut steps.rises } else { &mut steps.falls }) = true,
                    }
                }
                (Op::Parameter, _) if home > self.homes[parameter] => {
                    steps.joins.extend((!self.is_header(home)).then_some(value));
                    let index =
                        function[home].parameters.iter().take(4 * TRACE_LIMIT).position(|&other| other == value);
                    let edges = self.cfg.incoming(home).iter().take(TRACE_LIMIT);
                    pending.extend(edges.filter_map(|&edge| Some(function.edge(edge).arguments[index?])));
                }
                _ => steps.jumps = true,
            }
        }
        steps
    }

    /// The comparisons in a loop that hold on one of its back edges, each both ways round.
    fn tests_before(&self, latch: Incoming, header: Block) -> SmallVec<[(Condition, Value, Value); 8]> {
        let function = self.function;
        let above = std::iter::successors(Some(latch.from), |&block| self.dominators.parent(block));
        let entered = above.take_while(|&block| block > header).take(BRANCH_LIMIT);
        let conditions = entered.filter_map(|block| entry_condition(function, self.cfg, block));
        let mut tests = SmallVec::new();
        for (condition, truth) in edge_condition(function, latch).into_iter().chain(conditions) {
            if let (Op::Compare(how), &[a, b]) = (function.op(condition).at_any_width(), function.operands(condition)) {
                let how = if truth { how } else { how.negated() };
                tests.extend([(how, a, b), (how.swapped(), b, a)]);
            }
        }
        tests
    }

    /// Makes the claim if the bound, or what it is plainly computed from, is defined before the parameter.
    fn claim(&mut self, parameter: Value, side: Side, mut bound: Value, mut offset: i64) {
        let (function, block) = (self.function, self.homes[parameter]);
        let is_earlier =
            |value: Value| self.homes[value] != block && self.dominators.dominates(self.homes[value], block);
        if !is_earlier(bound) {
            let (base, step) = split_step(function, bound);
            (bound, offset) = (base, offset + step);
        }
        if !is_earlier(bound) && function.op(bound) == Op::Unary(UnaryOp::Widen) {
            bound = function.operands(bound)[0];
        }
        if !is_earlier(bound) && function.op(bound) == Op::Length {
            bound = function.operands(bound)[0];
        }
        let (claim, Claims { claims, by_parameter }) = (Claim { side, bound, offset }, &mut self.claims);
        let made = || by_parameter.get(parameter.index());
        if is_earlier(bound) && made().count() < CLAIM_LIMIT && made().all(|&number| claims[number] != claim) {
            by_parameter.push(parameter.index(), claims.len());
            claims.push(claim);
        }
    }

    fn is_header(&self, block: Block) -> bool {
        self.cfg.predecessors(block).next_back().is_some_and(|from| from >= block)
    }
}
