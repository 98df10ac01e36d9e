//! Loops of every shape, and accesses that a loop or a test keeps just within an array.
//!
//! A `slip` of 1 moves one of those bounds out by one, which makes a check fail that looks as if it could not.

use super::model::{Element, Type, Variable, literal, plus};
use super::{Feature, Generator};

/// The values of a counter: from `low` up to but not including `high`, of which there are at most `trips`.
pub struct Span {
    pub low: String,
    pub high: String,
    pub trips: i32,
    /// Whether `low <= high` is certain, so that stepping by one meets the other end.
    pub is_ordered: bool,
}

impl Generator<'_> {
    pub(super) fn any_loop(&mut self) -> Option<()> {
        self.body.can_afford(4 * self.longest() as usize).then(|| {
            self.choose(&[
                (8, Self::counted_loop),
                (self.weight(Feature::Arrays, 12), |this| this.array_loop(0)),
                (self.weight(Feature::Arrays, 4), |this| this.strided_loop(0)),
                (self.weight(Feature::Arrays, 3), |this| this.converging_loop(0)),
                (self.weight(Feature::Links, 3), Self::list_loop),
                (1, Self::digit_loop),
                (self.weight(Feature::Rotations, 2), Self::euclid_loop),
            ])
        })
    }

    /// Writes a loop that goes round at most `trips` times, ending by its test, by a flag or by returning.
    fn repeat(&mut self, test: &str, trips: i32, contents: impl FnOnce(&mut Self)) {
        let repeats = self.body.repeats;
        self.body.repeats *= trips as usize;
        match self.random.below(12) {
            0 | 1 if self.has(Feature::Flags) => {
                let done = self.local(Type::Bool, "false");
                self.freeze(&done);
                self.block(format!("while (!{done} && {test})"), |this| {
                    contents(this);
                    let condition = this.condition(0);
                    this.line(format!("if ({condition}) {done} = true;"));
                });
            }
            2 if self.has(Feature::Flags) => {
                let going = self.local(Type::Bool, "true");
                self.freeze(&going);
                self.block(format!("while ({going})"), |this| {
                    this.block(format!("if ({test})"), contents);
                    this.line(format!("else {going} = false;"));
                });
            }
            3 if self.has(Feature::EarlyReturns) && !self.body.is_main && self.body.room < 2 => {
                self.block("while (true)", |this| {
                    this.block(format!("if (!({test}))"), Self::finish);
                    contents(this);
                });
            }
            4 => {
                let condition = self.condition(0);
                self.block(format!("while ({test} && ({condition}))"), contents);
            }
            _ => self.block(format!("while ({test})"), contents),
        }
        self.body.repeats = repeats;
    }

    /// Runs `contents` with a counter that goes through `span`, up or down, and lives on after the loop.
    pub(super) fn count(&mut self, span: &Span, contents: impl FnOnce(&mut Self, &str)) {
        let Span { low, high, .. } = span;
        let stride = self.random.pick(&[1, 1, 1, 1, 1, 2, 3]);
        let strict = |relation| if stride == 1 && span.is_ordered && self.random.percent(25) { "!=" } else { relation };
        let (start, relation, end, step, steps_first) = match self.random.below(8) {
            0..=2 => (low.clone(), strict("<"), high.clone(), stride, false),
            3 => (low.clone(), "<=", plus(high, -1), stride, false),
            4 => (plus(low, -1), "<", plus(high, -1), 1, true),
            5 => (plus(high, -1), ">=", low.clone(), -stride, false),
            6 => (plus(high, -1), strict(">"), plus(low, -1), -stride, false),
            _ => (high.clone(), strict(">"), low.clone(), -1, true),
        };
        let counter = self.local(Type::Int, &start);
        let step = format!("{counter} = {};", plus(&counter, step));
        self.repeat(&self.comparison(&counter, relation, &end), span.trips, |this| {
            this.freeze(&counter);
            if steps_first {
                this.line(&step);
            }
            contents(this, &counter);
            if !steps_first {
                this.line(&step);
            }
        });
    }

    /// A local that holds `value` for the rest of this scope.
    pub(super) fn constant(&mut self, value: &str) -> String {
        let name = self.local(Type::Int, value);
        self.freeze(&name);
        name
    }

    fn counted_loop(&mut self) -> Option<()> {
        let trips = self.random.within(0..=self.longest());
        let low = match self.random.below(5) {
            0 if self.has(Feature::Extremes) => literal(self.random.pick(&[i32::MAX - 2 - trips, i32::MIN + 3])),
            1 => {
                let value = self.expression(Type::Int, 1);
                self.constant(&value)
            }
            _ => self.random.within(0..=1).to_string(),
        };
        let (high, trips) = if self.random.percent(50) {
            (plus(&low, trips), trips.max(1))
        } else if self.random.percent(50) {
            let count = self.array_length(1);
            (self.constant(&format!("{low} + {count}")), self.longest())
        } else {
            let count = self.expression(Type::Small, 1);
            (self.constant(&format!("{low} + {count}")), self.shortest)
        };
        let is_small = low == "0" && trips <= self.shortest;
        self.count(&Span { low, high, trips, is_ordered: true }, |this, counter| {
            if is_small {
                this.body.variables.push(Variable { name: counter.into(), ty: Type::Small, frozen: true });
            }
            this.statements(1 + this.random.below(4));
        });
        Some(())
    }

    /// An array that stays the same in this scope, unless it is an attribute, and one way to say its length.
    fn measured_array(&mut self) -> (Variable, String) {
        let (array, length) = match self.path(|variable| variable.ty.is_array()) {
            Some(array) if self.random.percent(80) => {
                let mut sizes = self.classes.iter().filter_map(|class| class.sized.as_ref());
                let size = sizes.find_map(|(name, size)| Some(format!("{}{size}", array.name.strip_suffix(name)?)));
                let length = size.unwrap_or_else(|| format!("{}.length()", array.name));
                (array, length)
            }
            _ => {
                let (ty, length) = (Type::Array(&Type::Int), self.array_length(1));
                let length = self.constant(&length);
                (Variable { name: self.local(ty, &format!("new I32[{length}]")), ty, frozen: true }, length)
            }
        };
        self.freeze(&array.name);
        (array, if self.random.percent(25) { self.constant(&length) } else { length })
    }

    /// Reads or writes an element, and lets the rest of this scope do so too.
    fn access(&mut self, array: &Variable, index: String) {
        let Type::Array(&ty) = array.ty else { return };
        let element = Element { array: array.clone(), index };
        self.body.elements.push(element.clone());
        if self.random.percent(50) {
            self.observe(&Variable { name: format!("{}[{}]", array.name, element.index), ty, frozen: false });
        } else if let Some(target) = self.element_target(element) {
            self.assign(&target);
        }
    }

    /// Gives `slip` to the lower bound or to the upper.
    fn share(&self, slip: i32) -> (i32, i32) {
        if self.random.percent(35) { (slip, 0) } else { (0, slip) }
    }

    pub(super) fn array_loop(&mut self, slip: i32) -> Option<()> {
        let (array, length) = self.measured_array();
        let (before, after) = self.random.pick(&[(0, 0), (0, 0), (0, 0), (1, 0), (0, 1), (1, 1), (0, 2), (-1, 1)]);
        let (under, over) = self.share(slip);
        let trips = self.longest();
        let span =
            Span { low: (before - under).to_string(), high: plus(&length, over - after), trips, is_ordered: true };
        self.count(&span, |this, counter| {
            match this.random.below(10) {
                0 => this.access(&array, format!("{} - {counter}", plus(&length, before - 1))),
                1 if this.body.can_afford(30) => {
                    let (low, high) = this.random.pick(&[("0", counter), (counter, &length)]);
                    let inner = Span { low: low.into(), high: high.into(), trips, is_ordered: false };
                    this.count(&inner, |this, counter| this.access(&array, counter.into()));
                }
                _ => {
                    this.access(&array, plus(counter, after));
                    if before + after != 0 {
                        this.access(&array, plus(counter, -before));
                    }
                }
            }
            this.statements(this.random.below(3));
        });
        Some(())
    }

    /// A loop whose index is a multiple of its counter plus an offset, as in a matrix, or a counter of its own.
    pub(super) fn strided_loop(&mut self, slip: i32) -> Option<()> {
        let (array, length) = self.measured_array();
        let [stride, offset] = [1, 0].map(|least| match self.random.percent(50) {
            true => (least + self.random.within(0..=2)).to_string(),
            false => {
                let small = self.expression(Type::Small, 0);
                self.constant(&plus(&format!("{small} % 3"), least))
            }
        });
        let high = self.constant(&plus(&format!("({length} - {offset} + {stride} - 1) / {stride}"), slip));
        let span = Span { low: "0".into(), high, trips: self.longest(), is_ordered: true };
        let cursor = self.random.percent(35).then(|| self.constant(&offset));
        self.count(&span, |this, counter| {
            let index = cursor.clone().unwrap_or_else(|| format!("{counter} * {stride} + {offset}"));
            this.access(&array, index);
            this.statements(this.random.below(2));
            if let Some(cursor) = cursor {
                this.line(format!("{cursor} = {cursor} + {stride};"));
            }
        });
        Some(())
    }

    /// Two indices that close in from the ends of an array, by steps or by halves.
    pub(super) fn converging_loop(&mut self, slip: i32) -> Option<()> {
        let (array, length) = self.measured_array();
        let (under, over) = self.share(slip);
        let (low, high) = (self.constant(&(-under).to_string()), self.constant(&plus(&length, over - 1)));
        let test = self.comparison(&low, self.random.pick(&["<", "<="]), &high);
        self.repeat(&test, self.longest(), |this| {
            let (from_low, from_high) = if this.random.percent(50) {
                let middle = [format!("({low} + {high}) / 2"), format!("{low} + ({high} - {low}) / 2")];
                let middle = this.constant(&this.random.pick(&middle));
                (middle.clone(), middle)
            } else {
                this.access(&array, low.clone());
                (low.clone(), high.clone())
            };
            this.access(&array, from_high.clone());
            this.statements(this.random.below(2));
            let condition = this.condition(0);
            this.line(format!("if ({condition}) {low} = {from_low} + 1;"));
            this.line(format!("else {high} = {from_high} - 1;"));
        });
        Some(())
    }

    /// Follows links, though not far, since they may form a cycle.
    fn list_loop(&mut self) -> Option<()> {
        let start = self.path(|variable| matches!(variable.ty, Type::Link(_) | Type::Object(_)))?;
        let (Type::Link(class) | Type::Object(class)) = start.ty else { return None };
        let next = self.random.any(self.classes[class].fields.iter().filter(|field| self.fits(start.ty, field.ty)))?;
        let Variable { name: next, ty: Type::Link(class), .. } = next.clone() else { return None };
        self.classes[class].fields.iter().find(|field| field.name == next)?;
        let (node, steps) = (self.local(Type::Link(class), &start.name), self.constant("0"));
        self.repeat(&format!("{node} != nil && {steps} < 5"), 5, |this| {
            this.assume_object(&node, class);
            this.mix(&format!("{node}.digest()"));
            this.some_statements();
            this.line(format!("{node} = {node}.{next};"));
            this.line(format!("{steps} = {steps} + 1;"));
        });
        Some(())
    }

    fn digit_loop(&mut self) -> Option<()> {
        let (value, base) = (self.expression(Type::Int, 1), self.random.pick(&[10, 16, -16, 1000]));
        let rest = self.constant(&value);
        self.repeat(&self.comparison(&rest, self.random.pick(&["!=", ">"]), "0"), 10, |this| {
            this.mix(&format!("{rest} % {base}"));
            this.statements(1);
            this.line(format!("{rest} = {rest} / {base};"));
        });
        Some(())
    }

    /// A loop that cannot be counted, whose variables take each other's values and live on after it.
    fn euclid_loop(&mut self) -> Option<()> {
        let values = [self.expression(Type::Int, 1), format!("{} % 100", self.expression(Type::Int, 1)), "0".into()];
        let [larger, smaller, rest] = values.map(|value| self.constant(&value));
        self.repeat(&self.comparison(&smaller, "!=", "0"), 11, |this| {
            this.line(format!("{rest} = {larger} % {smaller};"));
            this.statements(this.random.below(2));
            this.line(format!("{larger} = {smaller};"));
            this.line(format!("{smaller} = {rest};"));
        });
        self.mix(&larger);
        Some(())
    }

    /// An access under a test of its index. With a slip, the test is off by one or is fooled by wrapping.
    pub(super) fn guarded_access(&mut self, slip: i32) -> Option<()> {
        let (array, length) = self.measured_array();
        let wraps = slip != 0 && self.random.percent(30);
        let offset = if wraps { self.random.within(1..=3) } else { self.random.pick(&[0, 0, 1, -1, 2]) };
        let (under, over) = self.share(if wraps { 0 } else { slip });
        let small = self.expression(Type::Small, 0);
        let base = match self.random.below(3) {
            _ if wraps => format!("2147483647 - {small} / 3"),
            _ if under != 0 => format!("{} + {small} / 3", -1 - offset),
            _ if over != 0 => format!("{} - {small} / 3", plus(&length, -offset)),
            0 => self.expression(Type::Int, 1),
            1 => plus(&small, -2),
            _ => format!("{length} - {small}"),
        };
        let base = self.constant(&base);
        let index = plus(&base, offset);
        let lower = match self.random.below(3) {
            _ if wraps => self.comparison(&base, ">=", "0"),
            0 => self.comparison(&base, ">=", &(-offset - under).to_string()),
            1 => self.comparison(&index, ">", &(-1 - under).to_string()),
            _ => self.comparison(&index, ">=", &(-under).to_string()),
        };
        let upper = match self.random.below(3) {
            0 if !wraps => self.comparison(&base, "<", &plus(&length, over - offset)),
            1 => self.comparison(&index, "<=", &plus(&length, over - 1)),
            _ => self.comparison(&index, "<", &plus(&length, over)),
        };
        self.block(format!("if ({lower} && {upper})"), |this| {
            this.access(&array, index);
            this.statements(this.random.below(2));
        });
        Some(())
    }
}
