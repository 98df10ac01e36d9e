//! Code that faults, or breaks an invariant so that other code does, when the input names it.
//!
//! A run ends at its first fault, so a program that simply faulted would test one check and waste the rest of its
//! text. This way one compilation serves a run for each hazard, and some that reach the end.

use super::loops::Span;
use super::model::{Type, Variable, plus};
use super::{Feature, Generator};

/// A recursion without end, which no accumulator can turn into a loop.
const ABYSS: &str = "    static fn abyss(I32: n) -> I32 { return abyss(n + 1) / 3 - abyss(n + 2) / 5; }\n";

impl Generator<'_> {
    pub(super) fn hazard(&mut self) -> Option<()> {
        let risk = self.variable(|variable| variable.ty == Type::Risk)?.name;
        self.hazards += 1;
        if self.random.percent(15) {
            let dividend = self.expression(Type::Int, 1);
            let quotient = format!("{dividend} {} ({risk} - {})", self.random.pick(&["/", "%"]), self.hazards);
            self.local(Type::Int, &quotient);
            return Some(());
        }
        let trigger = format!("if ({risk} == {})", self.hazards);
        if self.has(Feature::Loops) && self.random.percent(20) {
            self.invariant_fault(&trigger);
            return Some(());
        }
        self.block(trigger, |this| {
            this.choose(&[
                (this.weight(Feature::Arrays, 12), |this| this.array_loop(1)),
                (this.weight(Feature::Arrays, 10), |this| this.strided_loop(1)),
                (this.weight(Feature::Arrays, 2), |this| this.converging_loop(1)),
                (this.weight(Feature::Arrays, 8), |this| this.guarded_access(1)),
                (14, Self::sabotage),
                (3, Self::unguarded_link),
                (4, Self::doubtful_operand),
                (1, Self::exhaustion),
            ])
        });
        Some(())
    }

    /// A check that fails alike in every round of a loop, but only if it is reached, and after what comes before it.
    fn invariant_fault(&mut self, trigger: &str) {
        let small = self.expression(Type::Small, 0);
        let (culprit, poison, operation) = match self.path(|subject| !subject.ty.has_default()) {
            Some(Variable { name, ty: Type::Array(Type::Int), .. }) => {
                let index = self.local(Type::Small, &small);
                (index.clone(), "-1", format!("{name}[{index}]"))
            }
            Some(Variable { name, ty: ty @ Type::Object(_), .. }) => {
                let object = self.local(ty, &name);
                (object.clone(), "nil", format!("{object}.digest()"))
            }
            _ => {
                let divisor = self.local(Type::Int, &plus(&small, 1));
                (divisor.clone(), "0", format!("1000 / {divisor}"))
            }
        };
        self.freeze(&culprit);
        self.line(format!("{trigger} {culprit} = {poison};"));
        let high = self.expression(Type::Small, 0);
        let high = self.constant(&high);
        self.count(&Span { low: "0".into(), high, trips: self.shortest, is_ordered: false }, |this, counter| {
            if this.random.percent(50) {
                this.line(format!("(IO.out_i32({counter}));"))
            } else {
                this.statements(1)
            }
            let guard = if this.random.percent(30) { format!("if ({}) ", this.condition(0)) } else { String::new() };
            this.line(format!("{guard}sum = sum + {operation};"));
        });
    }

    fn sabotage(&mut self) -> Option<()> {
        let has_invariant = |victim: &Variable| !victim.ty.has_default() || victim.ty == Type::Small;
        let victim = self.field(has_invariant).filter(|_| self.random.percent(30));
        let victim = victim.or_else(|| self.variable(|victim| !victim.frozen && has_invariant(victim)))?;
        let value = match victim.ty {
            Type::Small => self.random.pick(&[-1, self.shortest]).to_string(),
            Type::Array(element) if self.random.percent(65) => {
                format!("new {}[{}]", element.name(), self.random.pick(&[0, 1, self.shortest - 1]))
            }
            _ => "nil".into(),
        };
        self.line(format!("{} = {value};", victim.name));
        Some(())
    }

    fn unguarded_link(&mut self) -> Option<()> {
        let link = self.path(|variable| matches!(variable.ty, Type::Link(_)))?;
        let Type::Link(class) = link.ty else { return None };
        let field = self.random.pick(&self.classes[class].fields);
        let place = Variable { name: format!("{}.{}", link.name, field.name), ..field };
        if self.random.percent(50) {
            self.assign(&place)
        } else {
            self.observe(&place)
        }
        Some(())
    }

    /// An operation that may fault, whose result may well go unused.
    fn doubtful_operand(&mut self) -> Option<()> {
        let operand = plus(&self.expression(Type::Small, 1), -self.random.within(0..=2));
        let value = match self.random.below(4) {
            0 => format!("{} / {operand}", self.expression(Type::Int, 1)),
            1 => format!("(new Bool[{operand}]).length()"),
            2 => format!("{}.substr({operand}, 1).length()", self.expression(Type::Str, 0)),
            _ => format!("{}.substr(1, {operand}).length()", self.expression(Type::Str, 0)),
        };
        self.local(Type::Int, &value);
        Some(())
    }

    /// Runs out of good input, of input, of heap or of stack.
    fn exhaustion(&mut self) -> Option<()> {
        match self.random.below(4) {
            0 => self.line("while (IO.in_bool() || true) sum = sum + 1;"),
            1 => self.line("while (IO.in_char() != '?') sum = sum + 1;"),
            2 => self.line(format!("(IO.out_array(new I32[{}]));", self.random.pick(&[1 << 29, 1 << 30, i32::MAX]))),
            _ => {
                if !self.tools.contains(ABYSS) {
                    self.tools += ABYSS;
                }
                self.line("(IO.out_i32(Tools.abyss(sum)));");
            }
        }
        Some(())
    }
}
