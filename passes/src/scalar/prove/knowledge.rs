//! What is known at one point of a walk: a range for each value, and orderings `a <= b + offset` between values.
//!
//! An ordering is between true integers, whatever their widths, and a sum in the IR wraps. So a sum is only taken for
//! its operand plus a constant in the direction that wrapping cannot break, or where the ranges rule wrapping out.

use ir::{BinaryOp, Condition, EntityRef, Function, Op, UnaryOp, Value};
use smallvec::{SmallVec, smallvec};

use crate::analysis::{Lists, Range, split_step};

/// How many orderings one question may follow.
const SEARCH_LIMIT: usize = 24;

#[derive(Clone, Copy)]
struct State {
    range: Range,
    /// For a range that has zero in its middle.
    is_nonzero: bool,
}

/// A point to go back to.
#[derive(Clone, Copy)]
pub struct Mark {
    states: usize,
    bounds: usize,
}

pub struct Knowledge<'a> {
    function: &'a Function,
    /// The value under which each is known. An array, its length and the size it was made with are one node.
    nodes: Vec<Value>,
    states: Vec<State>,
    /// Per node, each `(b, offset)` that it is at most the sum of.
    bounds: Lists<(Value, i64)>,
    overwritten: Vec<(Value, State)>,
}

impl<'a> Knowledge<'a> {
    pub fn new(function: &'a Function) -> Self {
        let count = function.value_count();
        let states = vec![State { range: Range::FULL, is_nonzero: false }; count];
        let nodes = (0..count).map(Value::new).collect();
        Self { function, nodes, states, bounds: Lists::new(count), overwritten: Vec::new() }
    }

    pub fn mark(&self) -> Mark {
        Mark { states: self.overwritten.len(), bounds: self.bounds.total() }
    }

    pub fn undo(&mut self, mark: Mark) {
        self.bounds.truncate(mark.bounds);
        for (node, state) in self.overwritten.drain(mark.states..).rev() {
            self.states[node.index()] = state;
        }
    }

    #[inline]
    pub fn define(&mut self, value: Value, range: Range) {
        self.nodes[value.index()] = value;
        self.states[value.index()] = State { range, is_nonzero: false };
    }

    /// Defines a value as the same number as an earlier one.
    pub fn define_equal(&mut self, value: Value, earlier: Value) {
        self.nodes[value.index()] = self.node(earlier);
    }

    #[inline]
    pub fn node(&self, value: Value) -> Value {
        self.nodes[value.index()]
    }

    #[inline]
    fn own_range(&self, value: Value) -> Range {
        self.states[self.node(value).index()].range
    }

    #[inline]
    fn limits(&self, value: Value) -> Range {
        Range::of_type(self.function.ty(value))
    }

    /// Never empty.
    #[inline]
    pub fn range(&self, value: Value) -> Range {
        let own = self.own_range(value);
        match split_step(self.function, self.node(value)) {
            (_, 0) => own,
            (base, offset) => (self.own_range(base).shifted(offset, self.limits(self.node(value))))
                .map(|sum| sum.intersection(own))
                .filter(|range| !range.is_empty())
                .unwrap_or(own),
        }
    }

    pub fn is_nonzero(&self, value: Value) -> bool {
        !self.range(value).contains(0) || self.states[self.node(value).index()].is_nonzero
    }

    /// Learns that a value is in a range. A contradiction means that the code cannot run, and is ignored.
    pub fn narrow(&mut self, value: Value, range: Range) {
        let node = self.node(value);
        self.narrow_node(node, range);
        let (base, offset) = split_step(self.function, node);
        if offset != 0
            && let Some(range) = self.own_range(node).shifted(-offset, self.limits(node))
        {
            self.narrow_node(self.node(base), range);
        }
    }

    fn narrow_node(&mut self, node: Value, range: Range) {
        let state = self.states[node.index()];
        let range = range.intersection(state.range);
        if range != state.range && !range.is_empty() {
            self.set(node, State { range, ..state });
            self.narrow_source(node, state.range, range);
        }
    }

    /// Passes the new range of a clamped number or a square on to what it was computed from.
    fn narrow_source(&mut self, node: Value, old: Range, new: Range) {
        let (source, range) = match (self.function.op(node), self.function.operands(node)) {
            (Op::Unary(UnaryOp::Clamp), &[source]) => {
                if new.is_within(Range::UNCLAMPED) && !old.is_within(Range::UNCLAMPED) {
                    self.bounds.push(node.index(), (self.node(source), 0));
                    self.bounds.push(self.node(source).index(), (node, 0));
                }
                let low = if new.low < Range::UNCLAMPED.low { i64::MIN } else { new.low };
                (source, Range { low, high: if new.high > Range::UNCLAMPED.high { i64::MAX } else { new.high } })
            }
            (Op::BinaryLong(BinaryOp::Mul), &[a, b])
                if a == b && new.high >= 0 && self.range(a).is_within(Range::I32) =>
            {
                (a, Range { low: -new.high.isqrt(), high: new.high.isqrt() })
            }
            _ => return,
        };
        // One step only, so that a chain of these does not recurse.
        let source = self.node(source);
        let state = self.states[source.index()];
        let range = range.intersection(state.range);
        if !range.is_empty() {
            self.set(source, State { range, ..state });
        }
    }

    fn set(&mut self, node: Value, state: State) {
        self.overwritten.push((node, std::mem::replace(&mut self.states[node.index()], state)));
    }

    /// Learns that `a <= b + offset`.
    pub fn order(&mut self, a: Value, b: Value, offset: i64) {
        let (ours, theirs) = (self.range(a), self.range(b));
        self.narrow(a, Range::clamped(i128::MIN, theirs.wide().1 + i128::from(offset)));
        self.narrow(b, Range::clamped(ours.wide().0 - i128::from(offset), i128::MAX));
        if ours.constant().is_none() && theirs.constant().is_none() {
            let (a, b) = (self.node(a), self.node(b));
            self.bounds.push(a.index(), (b, offset));
            if let Some((base, step)) = self.floor(a) {
                self.bounds.push(base.index(), (b, offset - step));
            }
        }
    }

    /// Learns that a value is not a number.
    pub fn exclude(&mut self, value: Value, number: i64) {
        let Range { low, high } = self.range(value);
        let (low, high) = (i128::from(low) + i128::from(low == number), i128::from(high) - i128::from(high == number));
        self.narrow(value, Range::clamped(low, high));
        if number == 0 && !self.is_nonzero(value) {
            let node = self.node(value);
            self.set(node, State { is_nonzero: true, ..self.states[node.index()] });
        }
    }

    /// Learns that a comparison of integers holds.
    pub fn assume(&mut self, condition: Condition, a: Value, b: Value) {
        use Condition::{Above, AboveEq, Below, BelowEq, Eq, Ge, Gt, Le, Lt, Ne};
        match condition {
            Lt => self.order(a, b, -1),
            Le => self.order(a, b, 0),
            Gt | Ge | Above | AboveEq => self.assume(condition.swapped(), b, a),
            Below | BelowEq if self.range(b).low >= 0 => {
                self.narrow(a, Range::NATURAL);
                self.order(a, b, -i64::from(condition == Below));
            }
            Below | BelowEq => {}
            Eq => {
                self.order(a, b, 0);
                self.order(b, a, 0);
            }
            Ne => match self.range(b).constant() {
                Some(number) => self.exclude(a, number),
                None if self.is_at_most(a, b, 0) => self.order(a, b, -1),
                None if self.is_at_most(b, a, 0) => self.order(b, a, -1),
                None => {}
            },
        }
    }

    /// Whether a comparison of integers is known to hold.
    pub fn holds(&self, condition: Condition, a: Value, b: Value) -> bool {
        use Condition::{Above, AboveEq, Below, BelowEq, Eq, Ge, Gt, Le, Lt, Ne};
        match condition {
            Lt => self.is_at_most(a, b, -1),
            Le => self.is_at_most(a, b, 0),
            Gt | Ge | Above | AboveEq => self.holds(condition.swapped(), b, a),
            Below | BelowEq => self.range(a).low >= 0 && self.is_at_most(a, b, -i64::from(condition == Below)),
            Eq => self.is_at_most(a, b, 0) && self.is_at_most(b, a, 0),
            Ne if self.range(b).constant() == Some(0) && self.is_nonzero(a) => true,
            Ne => self.is_at_most(a, b, -1) || self.is_at_most(b, a, -1),
        }
    }

    /// Whether `a <= b + offset` is known.
    pub fn is_at_most(&self, a: Value, b: Value, offset: i64) -> bool {
        let (b, least) = (self.node(b), self.range(b).wide().0);
        let floor = self.floor(b);
        self.find_bound(a, |bound, excess| {
            let slack = offset - excess;
            (bound == b && slack >= 0)
                || self.range(bound).wide().1 <= least + i128::from(slack)
                || floor.is_some_and(|(base, step)| bound == base && slack + step >= 0)
        })
    }

    /// Brings the top of a value's range up to date with what has since been learnt of those above it.
    pub fn tighten(&mut self, value: Value) {
        let mut high = i128::MAX;
        self.find_bound(value, |bound, excess| {
            high = high.min(self.range(bound).wide().1 + i128::from(excess));
            false
        });
        self.narrow(value, Range::clamped(i128::MIN, high));
    }

    /// Searches, nearest first, the `(bound, excess)` for which `value <= bound + excess`.
    #[inline]
    pub fn find_bound(&self, value: Value, mut is_wanted: impl FnMut(Value, i64) -> bool) -> bool {
        let mut found: SmallVec<[(Value, i64); SEARCH_LIMIT]> = smallvec![(self.node(value), 0)];
        let (mut next, mut fuel) = (0, SEARCH_LIMIT - 1);
        while let Some(&(node, excess)) = found.get(next) {
            if is_wanted(node, excess) {
                return true;
            }
            next += 1;
            for (bound, offset) in
                self.ceiling(node).into_iter().chain(self.bounds.get(node.index()).copied()).take(fuel)
            {
                fuel -= 1;
                if !found.iter().any(|&(known, least)| known == bound && least <= excess + offset) {
                    found.push((bound, excess + offset));
                }
            }
        }
        false
    }

    /// The `(base, step)` of a sum that is at least `base + step`, because it does not wrap past the top.
    #[inline]
    fn floor(&self, node: Value) -> Option<(Value, i64)> {
        let (base, step) = split_step(self.function, node);
        (step != 0 && (step < 0 || self.own_range(base).high <= self.limits(node).high - step))
            .then(|| (self.node(base), step))
    }

    /// The `(base, step)` of a sum that is at most `base + step`, because it does not wrap past the bottom.
    #[inline]
    fn ceiling(&self, node: Value) -> Option<(Value, i64)> {
        let (base, step) = split_step(self.function, node);
        (step != 0 && (step > 0 || self.own_range(base).low >= self.limits(node).low - step))
            .then(|| (self.node(base), step))
    }
}
