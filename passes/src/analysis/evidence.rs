//! Whether an instruction's precondition holds at some point, so that it may be moved there.
//!
//! References are untyped, so even a reference that is not nil may lack a field. The evidence is what ran earlier:
//! a dominating check, branch or access shows what it needed or tested.

use ir::{BinaryOp, Block, Cfg, Class, Condition, Dominators, Effect, EntityRef, Function, Incoming, Op, Value};

use super::{Lists, Location, edge_condition, entry_condition};
use crate::Context;

/// How many pieces of evidence about one value are looked at.
const SEARCH_LIMIT: usize = 64;

/// The place before an instruction of a block.
#[derive(Clone, Copy)]
pub struct Point {
    pub block: Block,
    pub index: u32,
}

impl Point {
    pub fn end_of(block: Block) -> Self {
        Self { block, index: u32::MAX }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shown {
    /// Neither nil nor zero.
    NotNull,
    /// An object of this class or a subclass.
    Instance(Class),
    /// An array that this index is in.
    Holds(Value),
}

pub struct Evidence<'a> {
    dominators: &'a Dominators,
    /// Per value, what has been shown and from where on, earliest first.
    shown: Lists<(Point, Shown)>,
}

impl<'a> Evidence<'a> {
    pub fn new(function: &Function, context: &'a Context) -> Self {
        let mut evidence = Self { dominators: context.dominators(function), shown: Lists::new(function.value_count()) };
        for (block, data) in function.blocks.iter().rev() {
            for (index, &instruction) in data.instructions.iter().enumerate().rev() {
                evidence.add(function, context, instruction, Point { block, index: index as u32 + 1 });
            }
            if let Some((subject, shown)) = shown_on_entry(function, context.cfg(function), block) {
                evidence.shown.push(subject.index(), (Point { block, index: 0 }, shown));
            }
        }
        evidence
    }

    /// Notes that an instruction has run by some point.
    #[inline]
    pub fn add(&mut self, function: &Function, context: &Context, instruction: Value, point: Point) {
        let (subject, shown) = match (function.op(instruction), function.operands(instruction)) {
            (Op::CheckNil | Op::CheckDivisor, &[value]) => (value, Shown::NotNull),
            (Op::LoadField(field) | Op::StoreField(field), &[object, ..]) => {
                (object, Shown::Instance(context.declarations.fields[field].class))
            }
            (Op::CallVirtual(class, _), &[object, ..]) => (object, Shown::Instance(class)),
            (Op::LoadElement(_) | Op::StoreElement(_), &[array, index, ..]) => (array, Shown::Holds(index)),
            (Op::CheckBounds, &[index, length]) if function.op(length) == Op::Length => {
                (function.operands(length)[0], Shown::Holds(index))
            }
            _ => return,
        };
        self.shown.push(subject.index(), (point, shown));
    }

    /// Whether a reference is not nil, or an integer not zero, at a point.
    pub fn is_not_null(&self, value: Value, point: Point) -> bool {
        self.about(value, point).next().is_some()
    }

    /// Whether a pure or guarded instruction, or a load, may run at a point where its operands are defined.
    pub fn allows(&self, function: &Function, context: &Context, instruction: Value, point: Point) -> bool {
        let is_not_null = |value| !context.fact(function, value).range.contains(0) || self.is_not_null(value, point);
        match (function.op(instruction).at_any_width(), function.operands(instruction)) {
            (Op::Binary(BinaryOp::Div | BinaryOp::Rem), &[_, divisor]) => is_not_null(divisor),
            (Op::IsClass(_), &[object]) => is_not_null(object),
            (op, _) => match Location::of(function, instruction) {
                Some(location) => self.allows_access(function, context, location, point),
                None => op.effect() == Effect::Pure && !op.is_raw(),
            },
        }
    }

    /// Whether a location exists at a point.
    pub fn allows_access(&self, function: &Function, context: &Context, location: Location, point: Point) -> bool {
        match (location.load, location.base, location.index) {
            (Op::LoadGlobal(_) | Op::AddressOf, ..) => true,
            (Op::LoadField(field), Some(object), _) => {
                let owner = context.declarations.fields[field].class;
                let has_field = |class| context.facts.hierarchy.is_subclass(class, owner);
                let fact = context.fact(function, object);
                let is_typed = fact.classes.ancestor().is_some_and(has_field);
                (is_typed && !fact.range.contains(0))
                    || self
                        .about(object, point)
                        .any(|shown| is_typed || matches!(shown, Shown::Instance(class) if has_field(class)))
            }
            (Op::LoadElement(_), Some(array), Some(index)) => {
                let (indices, lengths) = (context.fact(function, index).range, context.fact(function, array).range);
                (indices.low >= 0 && indices.high < lengths.low)
                    || self.about(array, point).any(|shown| shown == Shown::Holds(index))
            }
            _ => false,
        }
    }

    fn about(&self, value: Value, point: Point) -> impl Iterator<Item = Shown> {
        let precedes = move |from: &Point| match from.block == point.block {
            true => from.index <= point.index,
            false => self.dominators.dominates(from.block, point.block),
        };
        self.shown
            .get(value.index())
            .take(SEARCH_LIMIT)
            .filter(move |(from, _)| precedes(from))
            .map(|&(_, shown)| shown)
    }
}

fn shown_on_entry(function: &Function, cfg: &Cfg, block: Block) -> Option<(Value, Shown)> {
    let (condition, holds) = entry_condition(function, cfg, block)?;
    match (function.op(condition), function.operands(condition)) {
        (Op::IsClass(class), &[object]) if holds => Some((object, Shown::Instance(class))),
        _ => Some((not_null_on(function, cfg.incoming(block)[0])?, Shown::NotNull)),
    }
}

/// The value that is neither nil nor zero if an edge is taken.
pub(super) fn not_null_on(function: &Function, edge: Incoming) -> Option<Value> {
    let (condition, holds) = edge_condition(function, edge)?;
    match (function.op(condition), function.operands(condition), holds) {
        (Op::Compare(Condition::Ne), &[value, null], true) | (Op::Compare(Condition::Eq), &[value, null], false) => {
            matches!(function.op(null), Op::Nil | Op::Int(0)).then_some(value)
        }
        _ => None,
    }
}
