//! Statements, above all the loops that narrowing takes: short ones, whose counters start anywhere.

use super::expressions::literal;
use super::{Generator, Kind, Variable};

const NESTING_LIMIT: usize = 3;

impl Generator<'_> {
    pub(super) fn block(&mut self, depth: usize) -> String {
        (0..self.random.within(1..=if depth == 0 { 7 } else { 3 })).map(|_| self.statement(depth)).collect()
    }

    fn statement(&mut self, depth: usize) -> String {
        let (random, dialect) = (self.random, self.dialect);
        match random.below(if depth < NESTING_LIMIT { 18 } else { 10 }) {
            0..=3 => {
                let Variable { name, kind, .. } = self.target(|_| true);
                format!("{name} = {};\n", self.value(kind, 2))
            }
            4 | 5 => format!("whole[{}] = {};\n", self.index(1), self.value(Kind::Integer(self.element_bits), 2)),
            6 => format!("real[{}] = {};\n", self.index(1), self.double(2)),
            7 if depth == 0 => dialect.print(&if random.percent(70) { self.integer(2).text } else { self.double(2) }),
            7..=9 => {
                let term = self.value(Kind::Integer(54), 2);
                format!("sum = {} + {term};\n", dialect.quotient("sum", "3"))
            }
            10 | 11 => {
                let (condition, body) = (self.condition(), self.block(depth + 1));
                dialect.when(&condition, &body, random.percent(40).then(|| self.block(depth + 1)).as_deref())
            }
            12 | 13 if depth < 2 && !self.functions.is_empty() => self.call(),
            _ => self.any_loop(depth),
        }
    }

    fn target(&self, is_wanted: impl Fn(Kind) -> bool) -> Variable {
        let targets = self.scope.iter().filter(|variable| !variable.is_fixed && is_wanted(variable.kind));
        self.random.any(targets).expect("there is a global of each kind").clone()
    }

    fn call(&self) -> String {
        let function = self.random.pick(&self.functions);
        let arguments: String = function.parameters.iter().map(|&kind| format!(", {}", self.value(kind, 1))).collect();
        let target = self.target(|kind| kind.holds(function.result));
        format!("{} = {}({}{arguments});\n", target.name, function.name, self.random.below(3))
    }

    /// A variable that nothing else assigns: a local, or a global of its own.
    fn fresh(&mut self, bits: u32) -> Variable {
        let is_global = self.random.percent(30);
        Variable { is_fixed: true, ..self.declare(Kind::Integer(bits), is_global) }
    }

    fn any_loop(&mut self, depth: usize) -> String {
        let (random, dialect) = (self.random, self.dialect);
        let is_from_zero = random.percent(40);
        let bits = if is_from_zero { 8 } else { random.pick(&[8, 29, 31, 32, 33, 54, 62]) };
        let [counter, first, last] = [(); 3].map(|()| self.fresh(bits + 1));
        let (i, low, high) = (counter.name.clone(), first.name.clone(), last.name.clone());

        // The counter stays within one array's length of its start.
        let start = match random.percent(50) {
            _ if is_from_zero => "0".into(),
            true => literal(self.number(bits)).text,
            false => self.value(Kind::Integer(bits), 1),
        };
        let span = if random.percent(30) { (self.length - 1).to_string() } else { format!("({})", self.index(1)) };
        let span = dialect.remainder(&span, &self.length.to_string());
        let setup = format!("{low} = {start};\n{high} = {low} + {span};\n");

        let (variables, indices) = (self.scope.len(), self.indices.len());
        self.scope.extend([counter, first, last]);
        self.indices.extend([if is_from_zero { i.clone() } else { format!("{i} - {low}") }, format!("{high} - {i}")]);
        let body = self.block(depth + 1);
        self.scope.truncate(variables);
        self.indices.truncate(indices);

        let stepping = |from: &str, condition: String, step: String| {
            format!("{i} = {from};\n{}", dialect.repeat_while(&condition, &format!("{body}{i} = {i} {step};\n")))
        };
        let step = random.pick(&[1, 1, 2, 3]);
        let code = match random.below(8) {
            0 => stepping(&low, format!("{i} < {high}"), format!("+ {step}")),
            1 => stepping(&high, format!("{i} {} {low}", random.pick(&[">", ">="])), format!("- {step}")),
            2 => stepping(&low, format!("{i} != {high}"), "+ 1".into()),
            3 if is_from_zero => stepping("0", format!("{i} * {i} <= {high}"), "+ 1".into()),
            3 => stepping(&low, format!("{i} <= {high}"), format!("+ ({high} - {i} + 1)")),
            _ => dialect.count(&i, &low, &high, &body),
        };
        let after = format!("sum = sum + {};\n", dialect.remainder(&i, "1000003"));
        setup + &code + if random.percent(40) { &after } else { "" }
    }
}
