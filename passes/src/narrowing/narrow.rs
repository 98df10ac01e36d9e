//! Computes in 32 bits the `i64` values whose ranges allow it, after Stephenson, Babb and Amarasinghe's "Bitwidth
//! Analysis with Application to Silicon Compilation" (2000).
//!
//! Every `i64` gets a twin, the `i32` that is its low word. The twin of a sum or a product needs only the twins of its
//! operands, whatever their ranges. A value that fits is then its twin widened, and whatever compares, converts or
//! indexes with it takes the twin instead. `dead-code` then takes the wide code that is left without users.

use ir::{
    BinaryOp, Block, Condition, Edge, Fault, Function, Incoming, Op, Position, SecondaryMap, Type, UnaryOp, Value,
};

use super::{Ranges, fits};
use crate::analysis::Range;
use crate::edit::{Emitter, split_edge};
use crate::scalar::prove::survey;
use crate::{Changed, Context, Pass};

pub const PASS: Pass =
    Pass::function("narrow", "Computes 64-bit integers in 32 bits where their ranges allow", &run).if_long();

const WORD: Range = Range::unsigned(32);

fn run(function: &mut Function, context: &mut Context) -> Changed {
    let mut ranges = Ranges::new();
    survey(function, context, |function, sight, knowledge| ranges.observe(function, sight, knowledge));
    // Edges will be split, so the loops must be known first.
    context.loops(function);
    let (homes, position) = (function.homes(), function.position);
    let emitter = Emitter { function, block: Block::ENTRY, position };
    Narrower { emitter, context, ranges, homes, twins: SecondaryMap::new(), checked: SecondaryMap::new() }.run();
    Changed::ControlFlow
}

struct Narrower<'a> {
    emitter: Emitter<'a>,
    context: &'a Context<'a>,
    ranges: Ranges,
    homes: SecondaryMap<Value, Block>,
    twins: SecondaryMap<Value, Option<Value>>,
    /// For a clamped index, the latest block that has checked it. From there on it equals the twin.
    checked: SecondaryMap<Value, Option<Block>>,
}

impl Narrower<'_> {
    fn run(mut self) {
        for block in self.emitter.function.block_ids() {
            self.emitter.block = block;
            let instructions = std::mem::take(&mut self.emitter.function[block].instructions);
            (0..self.emitter.function[block].parameters.len()).for_each(|index| self.parameter(index));
            instructions.into_iter().for_each(|instruction| self.instruction(instruction));
        }
        for from in self.emitter.function.block_ids() {
            let count = self.emitter.function.successors(from).len() as u32;
            (0..count).for_each(|index| self.edge(Incoming { from, index }));
        }
    }

    fn edge(&mut self, edge: Incoming) {
        let Edge { target, mut arguments } = self.emitter.function.edge(edge).clone();
        for (index, argument) in arguments.iter_mut().enumerate() {
            let function = &self.emitter.function;
            if function.ty(*argument) != function.ty(function[target].parameters[index]) {
                *argument = self.twin(*argument);
            }
        }
        // What is wide only after a loop is widened on the way out.
        let (function, mut edge) = (&mut *self.emitter.function, edge);
        let widen = Op::Unary(UnaryOp::Widen);
        let loops = self.context.loops(function);
        if loops.depth(target) < loops.depth(edge.from) && arguments.iter().any(|&it| function.op(it) == widen) {
            edge = Incoming { from: split_edge(function, edge), index: 0 };
            for argument in &mut arguments {
                if let (true, &[twin]) = (function.op(*argument) == widen, function.operands(*argument)) {
                    *argument = function.append(edge.from, widen, &[twin], Some(Type::I64), Position::NONE);
                }
            }
        }
        function.edge_mut(edge).arguments = arguments;
    }

    fn parameter(&mut self, index: usize) {
        let Emitter { ref mut function, block, .. } = self.emitter;
        let (parameter, position) = (function[block].parameters[index], function[block].position);
        if function.ty(parameter) != Some(Type::I64) {
            return;
        }
        self.emitter.position = position;
        if block == Block::ENTRY || !fits(self.ranges.of(parameter)) {
            return self.take_low_word(parameter);
        }
        let twin = function.create(Op::Parameter, &[], Some(Type::I32), position);
        function[block].parameters[index] = twin;
        if self.context.loops(function).headed_by(block).is_some() {
            let name = function.name(parameter).map(|name| self.context.declarations.text(name));
            let what = || name.map_or("a loop's variable".into(), |name| format!("`{name}`"));
            self.context.done(position, || format!("{} kept in 32 bits throughout its loop", what()));
        }
        self.become_widened(parameter, twin);
    }

    fn instruction(&mut self, instruction: Value) {
        self.emitter.position = self.emitter.function.position(instruction);
        self.refresh_operands(instruction);
        let (op, [left, right]) = (self.emitter.function.op(instruction), self.ranges.of_operands(instruction));
        let operands = self.emitter.function.operands(instruction).to_vec();
        match (op, &operands[..]) {
            _ if self.emitter.function.ty(instruction) == Some(Type::I64) => return self.long(instruction, &operands),
            (Op::Unary(op @ (UnaryOp::Narrow | UnaryOp::Clamp)), &[long]) if op == UnaryOp::Narrow || fits(left) => {
                let twin = self.twin(long);
                return self.emitter.function.replace(instruction, twin);
            }
            (Op::Unary(UnaryOp::LongToFloat), &[long]) if fits(left) => {
                let twin = self.twin(long);
                self.emitter.function.rewrite(instruction, Op::Unary(UnaryOp::IntToFloat), &[twin]);
            }
            (Op::CompareLong(condition), &[a, b]) => {
                if let Some((condition, operands)) = self.comparison(condition, [(a, left), (b, right)]) {
                    self.emitter.function.rewrite(instruction, Op::Compare(condition), &operands);
                }
            }
            (Op::CheckBounds, &[index, _]) if right.low >= 0 => self.check_bounds(instruction, index),
            _ => {}
        }
        self.keep(instruction);
    }

    /// Widens again in each block that needs it, so that a loop does not widen for the sake of the code after it.
    fn refresh_operands(&mut self, instruction: Value) {
        let block = self.emitter.block;
        for index in 0..self.emitter.function.operands(instruction).len() {
            let function = &*self.emitter.function;
            let operand = function.resolve(function.operands(instruction)[index]);
            let is_checked = |home: Block| self.context.dominators(function).dominates(home, block);
            self.emitter.function.operands_mut(instruction)[index] =
                match (function.op(operand), function.operands(operand)) {
                    (Op::Unary(UnaryOp::Clamp), &[long]) if self.checked[operand].is_some_and(is_checked) => {
                        self.twin(long)
                    }
                    (op @ Op::Unary(UnaryOp::Widen), &[twin]) if self.homes[operand] != block => {
                        self.emitter.emit(op, &[twin], Type::I64)
                    }
                    _ => operand,
                };
        }
    }

    fn long(&mut self, instruction: Value, operands: &[Value]) {
        use BinaryOp::{Div, Mul, Rem, Sar, Shl, Shr};
        let [left, right] = self.ranges.of_operands(instruction);
        let is_short_shift = right.is_within(Range::unsigned(5));
        let has_twin = |op: BinaryOp| match op {
            Div | Rem => fits(left) && fits(right) && (left.low > Range::I32.low || !right.contains(-1)),
            Shl => is_short_shift,
            Shr => is_short_shift && left.is_within(WORD),
            Sar => is_short_shift && fits(left),
            _ => true,
        };
        let twin = match (self.emitter.function.op(instruction), operands) {
            (Op::BinaryLong(op), &[a, b]) if has_twin(op) => {
                let twins = [self.twin(a), self.twin(b)];
                self.emitter.emit(Op::Binary(op), &twins, Type::I32)
            }
            (Op::Select, &[condition, a, b]) => {
                let twins = [condition, self.twin(a), self.twin(b)];
                self.emitter.emit(Op::Select, &twins, Type::I32)
            }
            (Op::Unary(UnaryOp::Widen), _) => return self.keep(instruction),
            _ => {
                self.keep(instruction);
                return self.take_low_word(instruction);
            }
        };
        if fits(self.ranges.of(instruction)) {
            return self.become_widened(instruction, twin);
        }
        // A mask that changes nothing tells a back end that the high word is zero, which saves it a multiplication.
        if self.emitter.function.op(instruction) == Op::BinaryLong(Mul) {
            for (index, range) in [left, right].into_iter().enumerate() {
                if range.is_within(WORD) && range.constant().is_none() {
                    let masked = [operands[index], self.emitter.function.long(WORD.high)];
                    self.emitter.function.operands_mut(instruction)[index] =
                        self.emitter.emit(Op::BinaryLong(BinaryOp::And), &masked, Type::I64);
                }
            }
        }
        self.twins[instruction] = Some(twin);
        self.keep(instruction);
    }

    /// The same comparison on `i32`, if there is one.
    fn comparison(&mut self, condition: Condition, sides: [(Value, Range); 2]) -> Option<(Condition, [Value; 2])> {
        let are_within = |limits: Range| sides.iter().all(|(_, range)| range.is_within(limits));
        let unsigned = match condition {
            Condition::Lt => Condition::Below,
            Condition::Le => Condition::BelowEq,
            Condition::Gt => Condition::Above,
            Condition::Ge => Condition::AboveEq,
            _ => condition,
        };
        if are_within(Range::I32) || are_within(WORD) {
            let condition = if are_within(Range::I32) { condition } else { unsigned };
            return Some((condition, sides.map(|(long, _)| self.twin(long))));
        }
        // A counter that stays clear of both limits compares with a bound as it does with that bound clamped. That
        // pays if the clamping can leave the loop.
        let loops = self.context.loops(self.emitter.function);
        let header = loops[loops.innermost(self.emitter.block)?].header;
        let counter = sides.iter().position(|(_, range)| range.is_within(Range::UNCLAMPED))?;
        let (bound, _) = sides[1 - counter];
        let is_signed = unsigned != condition || matches!(condition, Condition::Eq | Condition::Ne);
        (is_signed && self.homes[bound] < header).then(|| {
            let mut operands = [self.twin(sides[counter].0); 2];
            operands[1 - counter] = self.emitter.emit(Op::Unary(UnaryOp::Clamp), &[bound], Type::I32);
            (condition, operands)
        })
    }

    /// Checks the two words of an index apart, which takes less than clamping it.
    fn check_bounds(&mut self, check: Value, index: Value) {
        let function = &mut *self.emitter.function;
        let (Op::Unary(UnaryOp::Clamp), &[long]) = (function.op(index), function.operands(index)) else { return };
        // Within these limits, an index that does not fit has a negative low word.
        if !self.ranges.of_operands(index)[0].is_within(Range::I32.union(WORD)) {
            let (distance, zero) = (function.long(32), function.int(0));
            let shifted = self.emitter.emit(Op::BinaryLong(BinaryOp::Sar), &[long, distance], Type::I64);
            let high = self.emitter.emit(Op::Unary(UnaryOp::Narrow), &[shifted], Type::I32);
            let is_zero = self.emitter.compare(Condition::Eq, high, zero);
            let Emitter { ref mut function, block, position } = self.emitter;
            function.append(block, Op::Check(Fault::IndexOutOfRange), &[is_zero], None, position);
        }
        self.emitter.function.operands_mut(check)[0] = self.twin(long);
        self.checked[index] = Some(self.emitter.block);
    }

    fn twin(&mut self, long: Value) -> Value {
        let function = &mut self.emitter.function;
        match (function.op(long), function.operands(long)) {
            (Op::Long(bits), _) => function.int(bits.as_long() as i32),
            (Op::Unary(UnaryOp::Widen), &[twin]) => twin,
            _ => self.twins[long].expect("a value is defined before its uses"),
        }
    }

    fn take_low_word(&mut self, long: Value) {
        self.twins[long] = Some(self.emitter.emit(Op::Unary(UnaryOp::Narrow), &[long], Type::I32));
    }

    fn become_widened(&mut self, long: Value, twin: Value) {
        let function = &mut self.emitter.function;
        function.suggest_name(twin, function.name(long));
        function.rewrite(long, Op::Unary(UnaryOp::Widen), &[twin]);
        self.keep(long);
    }

    fn keep(&mut self, instruction: Value) {
        self.emitter.function[self.emitter.block].instructions.push(instruction);
    }
}
