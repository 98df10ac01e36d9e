//! One walk of the dominator tree, which learns from definitions, branches and checks, and notes what follows.

use ir::{BinaryOp, Block, Condition, EntityRef, Field, Function, Incoming, Op, Terminator, Type, Value};
use rustc_hash::FxHashMap;

use super::claims::Claims;
use super::knowledge::{Knowledge, Mark};
use super::{Finding, Observer, Sight, arithmetic, shift_for};
use crate::Context;
use crate::analysis::{Range, edge_condition, entry_condition, split_offset};

/// How deep `and`, `or` and `xor` in a condition are looked into.
const CONDITION_DEPTH: u32 = 3;

pub struct Walk<'a> {
    function: &'a Function,
    context: &'a Context<'a>,
    claims: &'a Claims,
    /// Per claim, whether no edge has broken it yet.
    standing: Vec<bool>,
    knowledge: Knowledge<'a>,
    is_reached: Vec<bool>,
    /// Per parameter, what the edges seen so far pass to it.
    passed: Vec<Range>,
    /// The latest load from each object's fields of each size group.
    sizes: FxHashMap<(Value, Field), (Value, Block)>,
    findings: Vec<Finding>,
    /// Whether a back edge broke a claim that the walk had relied on.
    is_refuted: bool,
}

impl<'a> Walk<'a> {
    pub fn new(function: &'a Function, context: &'a Context, claims: &'a Claims) -> Self {
        let mut knowledge = Knowledge::new(function);
        for constant in (0..function.value_count()).map(Value::new).filter(|&value| function.op(value).is_constant()) {
            knowledge.define(constant, context.fact(function, constant).range);
        }
        Self {
            function,
            context,
            claims,
            standing: vec![true; claims.claims.len()],
            knowledge,
            is_reached: vec![false; function.blocks.len()],
            passed: vec![Range::EMPTY; function.value_count()],
            sizes: FxHashMap::default(),
            findings: Vec::new(),
            is_refuted: false,
        }
    }

    pub fn give_up_claims(&mut self) {
        self.standing.fill(false);
    }

    /// The findings, unless they rest on a claim that turned out false. That claim is then dropped.
    pub fn run(&mut self, observer: Observer) -> Option<Vec<Finding>> {
        let dominators = self.context.dominators(self.function);
        self.is_reached.fill(false);
        self.is_reached[0] = true;
        self.passed.fill(Range::EMPTY);
        self.sizes.clear();
        let start = self.knowledge.mark();
        let mut scopes: Vec<(Block, Mark)> = Vec::new();
        for &block in dominators.preorder() {
            while let Some((_, mark)) = scopes.pop_if(|(scope, _)| !dominators.dominates(*scope, block)) {
                self.knowledge.undo(mark);
            }
            if self.is_reached[block.index()] {
                scopes.push((block, self.knowledge.mark()));
                self.enter(block);
                observer(self.function, Sight::Start(block), &mut self.knowledge);
                for &instruction in &self.function[block].instructions {
                    self.visit(instruction, block);
                    observer(self.function, Sight::After(instruction), &mut self.knowledge);
                }
                observer(self.function, Sight::End(block), &mut self.knowledge);
                self.leave(block);
            }
        }
        self.knowledge.undo(start);
        let findings = std::mem::take(&mut self.findings);
        (!std::mem::take(&mut self.is_refuted)).then_some(findings)
    }

    fn enter(&mut self, block: Block) {
        let (function, cfg) = (self.function, self.context.cfg(self.function));
        if let Some((condition, truth)) = entry_condition(function, cfg, block) {
            self.assume(condition, truth, CONDITION_DEPTH);
        }
        let has_all_edges = cfg.predecessors(block).next_back().is_some_and(|from| from < block);
        for &parameter in &function[block].parameters {
            self.knowledge.define(parameter, self.context.fact(function, parameter).range);
            if has_all_edges {
                self.knowledge.narrow(parameter, self.passed[parameter.index()]);
            }
            for &number in self.claims.by_parameter.get(parameter.index()).filter(|&&number| self.standing[number]) {
                let (a, b, offset) = self.claims.claims[number].ordering(parameter);
                self.knowledge.order(a, b, offset);
            }
        }
    }

    fn leave(&mut self, block: Block) {
        let function = self.function;
        let decided = match function[block].terminator {
            Terminator::Branch(condition, _) if function[block].instructions.last() == Some(&condition) => {
                self.known(condition)
            }
            Terminator::Branch(condition, _) => self.truth(condition),
            _ => None,
        };
        self.findings.extend(decided.map(|truth| Finding::Branch(block, truth)));
        for (index, edge) in (0..).zip(function[block].terminator.edges()) {
            if decided != Some(index == 1) {
                self.is_reached[edge.target.index()] = true;
                if !edge.arguments.is_empty() {
                    self.pass_arguments(Incoming { from: block, index });
                }
            }
        }
    }

    fn pass_arguments(&mut self, incoming: Incoming) {
        let (edge, mark) = (self.function.edge(incoming), self.knowledge.mark());
        if let Some((condition, truth)) = edge_condition(self.function, incoming) {
            self.assume(condition, truth, CONDITION_DEPTH);
        }
        for (&argument, parameter) in edge.arguments.iter().zip(&self.function[edge.target].parameters) {
            self.passed[parameter.index()] = self.passed[parameter.index()].union(self.knowledge.range(argument));
            for &number in self.claims.by_parameter.get(parameter.index()) {
                let (a, b, offset) = self.claims.claims[number].ordering(argument);
                if self.standing[number] && !self.knowledge.is_at_most(a, b, offset) {
                    self.standing[number] = false;
                    self.is_refuted |= edge.target <= incoming.from;
                }
            }
        }
        self.knowledge.undo(mark);
    }

    fn visit(&mut self, instruction: Value, block: Block) {
        let function = self.function;
        match (function.op(instruction).at_any_width(), function.operands(instruction)) {
            (Op::Binary(op), &[left, right]) => {
                arithmetic::define(&mut self.knowledge, function, instruction, op, left, right);
                if !self.note_constant(instruction) && matches!(op, BinaryOp::Div | BinaryOp::Rem) {
                    self.note_division(instruction, op, left, right);
                }
            }
            (Op::Compare(_), _) => {
                let range = self
                    .decide(instruction)
                    .map_or(Range::of_type(Some(Type::Bool)), |truth| Range::exactly(truth.into()));
                self.knowledge.define(instruction, range);
                if !self.note_constant(instruction) {
                    self.note_loop_test(instruction, block);
                }
            }
            (Op::Unary(op), &[operand]) => {
                arithmetic::define_unary(&mut self.knowledge, function, instruction, op, operand)
            }
            (Op::Select, &[_, yes, no]) => {
                self.knowledge.define(instruction, self.knowledge.range(yes).union(self.knowledge.range(no)));
            }
            (Op::Length | Op::Extend, &[source]) => {
                self.knowledge.define_equal(instruction, source);
                self.note_constant(instruction);
            }
            (Op::NewArray(_), &[size]) => {
                self.knowledge.define_equal(instruction, size);
                self.knowledge.narrow(size, Range::of_type(function.ty(instruction)));
            }
            (Op::LoadField(field), &[object]) => self.visit_load(instruction, field, object, block),
            (Op::StoreField(_), &[object, _]) => self.knowledge.narrow(object, Range::NOT_NIL),
            (Op::CheckNil | Op::CheckDivisor, &[value]) => {
                let is_nil = function.op(instruction) == Op::CheckNil;
                self.findings.push(match (self.knowledge.is_nonzero(value), is_nil) {
                    (true, true) => Finding::Passes(instruction, "the reference is never nil here"),
                    (true, false) => Finding::Passes(instruction, "the divisor is never zero here"),
                    (false, true) => Finding::Stays(instruction, "the reference may be nil"),
                    (false, false) => Finding::Stays(instruction, "the divisor may be zero"),
                });
                self.knowledge.exclude(value, 0);
            }
            (Op::CheckBounds, &[index, length]) => self.visit_bounds_check(instruction, index, length),
            (Op::CheckOverflow(op), &[left, right]) => {
                self.findings.push(match arithmetic::check_overflow(&mut self.knowledge, op, left, right) {
                    true => Finding::Passes(instruction, "the result always fits here"),
                    false => Finding::Stays(instruction, "the result may not fit"),
                });
            }
            (Op::Check(_), &[condition]) => {
                self.findings.push(match self.truth(condition) {
                    Some(true) => Finding::Passes(instruction, "its condition always holds here"),
                    _ => Finding::Stays(instruction, "its condition may not hold"),
                });
                self.assume(condition, true, CONDITION_DEPTH);
            }
            _ => self.knowledge.define(instruction, self.context.fact(function, instruction).range),
        }
    }

    fn visit_load(&mut self, load: Value, field: Field, object: Value, block: Block) {
        let range = self.context.fact(self.function, load).range;
        self.knowledge.narrow(object, Range::NOT_NIL);
        self.knowledge.define(load, range);
        if let Some(group) = self.context.facts.size_group(field) {
            match self.sizes.get(&(object, group)) {
                Some(&(earlier, home)) if self.context.dominators(self.function).dominates(home, block) => {
                    self.knowledge.define_equal(load, earlier);
                    self.knowledge.narrow(load, range);
                }
                _ => drop(self.sizes.insert((object, group), (load, block))),
            }
        }
    }

    fn visit_bounds_check(&mut self, check: Value, index: Value, length: Value) {
        let finding = match (self.knowledge.range(index).low >= 0, self.knowledge.is_at_most(index, length, -1)) {
            (true, true) => Finding::Passes(check, "the index is always in range here"),
            (true, false) => Finding::Stays(check, "the index is not known to be below the length"),
            (false, true) => Finding::Stays(check, "the index may be negative"),
            (false, false) => {
                Finding::Stays(check, "the index may be negative, and is not known to be below the length")
            }
        };
        if let Finding::Stays(..) = finding {
            self.knowledge.assume(Condition::Below, index, length);
        }
        self.findings.push(finding);
    }

    fn note_constant(&mut self, value: Value) -> bool {
        let constant = self.knowledge.range(value).constant();
        self.findings.extend(constant.map(|number| Finding::Constant(value, number)));
        constant.is_some()
    }

    fn note_loop_test(&mut self, test: Value, block: Block) {
        let function = self.function;
        if let (Op::Compare(Condition::Lt), &[counter, bound]) = (function.op(test), function.operands(test))
            && function[block].terminator.operand() == Some(test)
            && function.successors(block).next().is_some_and(|target| target <= block)
            && split_offset(function, counter).1 == 1
            && !self.context.engine.has_compiler
            && self.knowledge.is_at_most(counter, bound, 0)
        {
            self.findings.push(Finding::Reaches(test));
        }
    }

    fn note_division(&mut self, division: Value, op: BinaryOp, dividend: Value, divisor: Value) {
        if self.knowledge.range(dividend).low < 0 {
            return;
        }
        if op == BinaryOp::Rem && self.knowledge.is_at_most(dividend, divisor, -1) {
            self.findings.push(Finding::Dividend(division));
        } else if let Some(shift) = shift_for(self.function, divisor) {
            self.findings.push(Finding::Shift(division, shift));
        }
    }

    fn known(&self, condition: Value) -> Option<bool> {
        self.knowledge.range(condition).constant().map(|number| number != 0)
    }

    /// What a boolean is here, where more may be known than at its definition.
    fn truth(&self, condition: Value) -> Option<bool> {
        self.known(condition).or_else(|| self.decide(condition))
    }

    fn decide(&self, condition: Value) -> Option<bool> {
        let (how, a, b) = self.comparison(condition)?;
        [true, false].into_iter().find(|&truth| self.knowledge.holds(if truth { how } else { how.negated() }, a, b))
    }

    /// A comparison that means the same of its operands' readings as numbers.
    fn comparison(&self, condition: Value) -> Option<(Condition, Value, Value)> {
        let (Op::Compare(how), &[a, b]) =
            (self.function.op(condition).at_any_width(), self.function.operands(condition))
        else {
            return None;
        };
        (self.function.op(b) == Op::Nil || !self.function.ty(b)?.is_reference()).then_some((how, a, b))
    }

    fn assume(&mut self, condition: Value, truth: bool, depth: u32) {
        self.knowledge.narrow(condition, Range::exactly(truth.into()));
        if let Some((how, a, b)) = self.comparison(condition) {
            return self.knowledge.assume(if truth { how } else { how.negated() }, a, b);
        }
        match (self.function.op(condition), self.function.operands(condition), truth) {
            _ if depth == 0 => {}
            (Op::Binary(BinaryOp::And), both, true) | (Op::Binary(BinaryOp::Or), both, false) => {
                both.iter().for_each(|&part| self.assume(part, truth, depth - 1));
            }
            (Op::Binary(BinaryOp::Xor), &[part, other], _) => {
                if let Some(flips) = self.known(other) {
                    self.assume(part, truth != flips, depth - 1);
                }
            }
            _ => {}
        }
    }
}
