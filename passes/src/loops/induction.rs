//! Induction variables, as the linear recurrences of Bachmann, Wang and Zima's "Chains of Recurrences" (1994).
//!
//! Wrapping arithmetic is a ring, so all that is said here holds exactly, overflow or not.

use ir::{BinaryOp, Block, Cfg, Condition, Function, LoopData, Op, SecondaryMap, Terminator, Type, Value};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::edit::Emitter;

const TERM_LIMIT: usize = 6;

/// How many additions a variable may go through on its way round the loop.
const STEP_LIMIT: usize = 16;

/// An invariant value, or the product of two.
type Term = (Value, Option<Value>);

/// A constant plus multiples of terms, which are kept in order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sum {
    terms: SmallVec<[(Term, i32); 2]>,
    pub constant: i32,
}

/// The value `first + round * stride`, where rounds count from zero.
#[derive(Clone, Debug, Default)]
pub struct Progression {
    pub first: Sum,
    pub stride: Sum,
}

impl Sum {
    pub fn of(function: &Function, value: Value) -> Self {
        let term =
            |value, multiple, constant| Self { terms: [((value, None), multiple)].into_iter().collect(), constant };
        match (function.op(value), function.operands(value)) {
            (Op::Int(constant), _) => Self::from(constant),
            (Op::Binary(BinaryOp::Add), &[base, step]) if let Op::Int(step) = function.op(step) => term(base, 1, step),
            (Op::Binary(BinaryOp::Sub), &[top, base]) if let Op::Int(top) = function.op(top) => term(base, -1, top),
            _ => term(value, 1, 0),
        }
    }

    pub fn as_constant(&self) -> Option<i32> {
        self.terms.is_empty().then_some(self.constant)
    }

    pub fn with_constant(&self, constant: i32) -> Self {
        Self { terms: self.terms.clone(), constant }
    }

    /// `self + factor * other`
    pub fn plus(mut self, factor: i32, other: &Self) -> Self {
        self.constant = self.constant.wrapping_add(factor.wrapping_mul(other.constant));
        for &(term, multiple) in &other.terms {
            let multiple = factor.wrapping_mul(multiple);
            match self.terms.binary_search_by_key(&term, |&(term, _)| term) {
                Ok(index) => self.terms[index].1 = self.terms[index].1.wrapping_add(multiple),
                Err(index) => self.terms.insert(index, (term, multiple)),
            }
        }
        self.terms.retain(|&mut (_, multiple)| multiple != 0);
        self
    }

    /// The constant that `unit` must be multiplied by to give this.
    pub fn over(&self, unit: &Self) -> Option<i32> {
        let leading = |sum: &Self| sum.terms.first().map_or(sum.constant, |&(_, multiple)| multiple);
        leading(self).checked_div(leading(unit)).filter(|&factor| Self::default().plus(factor, unit) == *self)
    }

    fn times(&self, function: &Function, factor: Value) -> Option<Self> {
        if let Op::Int(factor) = function.op(factor) {
            return Some(Self::default().plus(factor, self));
        }
        let start = Self::default().plus(self.constant, &Self::of(function, factor));
        self.terms.iter().try_fold(start, |sum, &((value, other), multiple)| {
            let product = [((value.min(factor), Some(value.max(factor))), 1)].into_iter().collect();
            other.is_none().then(|| sum.plus(multiple, &Self { terms: product, constant: 0 }))
        })
    }

    /// Computes it. Terms with the same multiple share one multiplication.
    pub fn emit(&self, emitter: &mut Emitter) -> Value {
        let mut terms = self.terms.clone();
        terms.sort_by_key(|&(_, multiple)| (multiple.unsigned_abs(), multiple < 0));
        let mut total = emitter.int(0);
        for group in terms.chunk_by(|a, b| a.1.unsigned_abs() == b.1.unsigned_abs()) {
            let mut part = emitter.int(0);
            for &((value, other), multiple) in group {
                let term = other.map_or(value, |other| emitter.binary(BinaryOp::Mul, value, other));
                part = emitter.binary(if multiple == group[0].1 { BinaryOp::Add } else { BinaryOp::Sub }, part, term);
            }
            let scaled = emitter.with_constant(BinaryOp::Mul, part, group[0].1.wrapping_abs());
            total = emitter.binary(if group[0].1 < 0 { BinaryOp::Sub } else { BinaryOp::Add }, total, scaled);
        }
        emitter.with_constant(BinaryOp::Add, total, self.constant)
    }
}

impl From<i32> for Sum {
    fn from(constant: i32) -> Self {
        Self { terms: SmallVec::new(), constant }
    }
}

/// The values of one loop that are progressions. The loop has a preheader.
pub struct Induction<'a> {
    homes: &'a SecondaryMap<Value, Block>,
    data: LoopData,
    varying: FxHashMap<Value, Progression>,
}

/// The test at the bottom of a loop that has only one way back: it goes on while `counter condition bound`.
pub struct Test {
    pub latch: Block,
    /// Which of the latch's edges leads back.
    pub back: usize,
    pub counter: Value,
    pub condition: Condition,
    pub bound: Value,
    pub progression: Progression,
}

impl<'a> Induction<'a> {
    pub fn new(function: &Function, cfg: &Cfg, homes: &'a SecondaryMap<Value, Block>, data: &LoopData) -> Self {
        let mut induction = Self { homes, data: *data, varying: FxHashMap::default() };
        let (entry, backs) = cfg.incoming(data.header).split_first().expect("a loop is entered");
        for (index, &parameter) in function[data.header].parameters.iter().enumerate() {
            let mut strides =
                backs.iter().map(|&back| induction.step(function, parameter, function.edge(back).arguments[index]));
            if let Some(Some(stride)) = strides.next().filter(|first| strides.all(|other| other == *first))
                && function.ty(parameter) == Some(Type::I32)
            {
                let first = Sum::of(function, function.edge(*entry).arguments[index]);
                induction.varying.insert(parameter, Progression { first, stride });
            }
        }
        if !induction.varying.is_empty() {
            for &instruction in data.blocks().flat_map(|block| &function[block].instructions) {
                let derived =
                    induction.derive(function, instruction).filter(|derived| derived.first.terms.len() <= TERM_LIMIT);
                induction.varying.extend(derived.map(|derived| (instruction, derived)));
            }
        }
        induction
    }

    pub fn is_invariant(&self, value: Value) -> bool {
        self.homes[value] < self.data.header
    }

    /// The progression of a value that is computed in the loop.
    pub fn of(&self, value: Value) -> Option<&Progression> {
        self.varying.get(&value)
    }

    /// `next - parameter`, if that is invariant.
    fn step(&self, function: &Function, parameter: Value, mut next: Value) -> Option<Sum> {
        let mut stride = Sum::default();
        for _ in 0..STEP_LIMIT {
            let (factor, addend, rest) = match (function.op(next), function.operands(next)) {
                _ if next == parameter => return Some(stride),
                (Op::Binary(BinaryOp::Add), &[rest, addend] | &[addend, rest]) if self.is_invariant(addend) => {
                    (1, addend, rest)
                }
                (Op::Binary(BinaryOp::Sub), &[rest, addend]) if self.is_invariant(addend) => (-1, addend, rest),
                _ => return None,
            };
            (stride, next) = (stride.plus(factor, &Sum::of(function, addend)), rest);
        }
        None
    }

    fn derive(&self, function: &Function, instruction: Value) -> Option<Progression> {
        let (Op::Binary(op), &[left, right]) = (function.op(instruction), function.operands(instruction)) else {
            return None;
        };
        let operand = |value| match self.is_invariant(value) {
            true => Some(Progression { first: Sum::of(function, value), stride: Sum::default() }),
            false => self.of(value).cloned(),
        };
        let combine = |base: Progression, factor: i32, other: &Progression| Progression {
            first: base.first.plus(factor, &other.first),
            stride: base.stride.plus(factor, &other.stride),
        };
        match op {
            BinaryOp::Add => Some(combine(operand(left)?, 1, &operand(right)?)),
            BinaryOp::Sub => Some(combine(operand(left)?, -1, &operand(right)?)),
            BinaryOp::Shl => Some(combine(
                Progression::default(),
                1_i32.wrapping_shl(function.as_integer(right)? as u32),
                self.of(left)?,
            )),
            BinaryOp::Mul => {
                let (varying, factor) = if self.is_invariant(right) { (left, right) } else { (right, left) };
                let Progression { first, stride } = self.of(varying).filter(|_| self.is_invariant(factor))?;
                Some(Progression { first: first.times(function, factor)?, stride: stride.times(function, factor)? })
            }
            _ => None,
        }
    }

    pub fn test(&self, function: &Function, cfg: &Cfg) -> Option<Test> {
        let &[_, back] = cfg.incoming(self.data.header) else { return None };
        let Terminator::Branch(truth, edges) = &function[back.from].terminator else { return None };
        let (Op::Compare(condition), &[left, right]) = (function.op(*truth), function.operands(*truth)) else {
            return None;
        };
        let condition = if back.index == 0 { condition } else { condition.negated() };
        let (counter, condition, bound) =
            if self.is_invariant(right) { (left, condition, right) } else { (right, condition.swapped(), left) };
        let leaves = edges.iter().any(|edge| !self.data.contains(edge.target));
        let progression = self.of(counter).filter(|_| leaves && self.is_invariant(bound))?.clone();
        Some(Test { latch: back.from, back: back.index as usize, counter, condition, bound, progression })
    }
}
