//! Conditions, and the statements that branch on them.

use super::model::{Type, literal, plus};
use super::{Feature, Generator};

const RELATIONS: [&str; 6] = ["<", "<=", ">", ">=", "==", "!="];
/// For each relation, the one with its operands swapped, and its negation.
const MIRRORED: [&str; 6] = [">", ">=", "<", "<=", "==", "!="];
const NEGATED: [&str; 6] = [">=", ">", "<=", "<", "!=", "=="];

impl Generator<'_> {
    /// Says `left relation right` in one of several ways.
    pub(super) fn comparison(&self, left: &str, relation: &str, right: &str) -> String {
        let index = RELATIONS.iter().position(|&known| known == relation).expect("a relation");
        match self.random.below(8) {
            0 | 1 => format!("{right} {} {left}", MIRRORED[index]),
            2 => format!("!({left} {} {right})", NEGATED[index]),
            _ => format!("{left} {relation} {right}"),
        }
    }

    pub(super) fn condition(&mut self, height: usize) -> String {
        let special = match self.random.below(12) {
            0..=2 if height > 0 => {
                let (left, right) = (self.expression(Type::Bool, height), self.expression(Type::Bool, height));
                Some(format!("{left} {} {right}", self.random.pick(&["&&", "&&", "||", "||", "==", "!="])))
            }
            3 | 4 if self.has(Feature::Flags) => {
                Some(format!("{}{}", self.random.pick(&["", "!"]), self.expression(Type::Bool, height)))
            }
            5 | 6 => self.equality(height),
            7 => self.test_through_link(),
            8 if self.has(Feature::Division) => {
                let remainder = format!("{} % {}", self.expression(Type::Int, 0), self.random.pick(&[2, 2, 3, 4, 6]));
                Some(self.comparison(&remainder, self.random.pick(&["==", "!="]), self.random.pick(&["0", "0", "1"])))
            }
            _ => None,
        };
        special.unwrap_or_else(|| {
            let (left, right) = (self.expression(Type::Int, height), self.expression(Type::Int, 0));
            self.comparison(&left, self.random.pick(&RELATIONS), &right)
        })
    }

    fn equality(&mut self, height: usize) -> Option<String> {
        let left = self.path(|variable| variable.ty.is_reference() || matches!(variable.ty, Type::Char | Type::Str))?;
        // A primitive is boxed when it is stored, but not when it is compared.
        let right = self.expression(left.ty, if left.ty == Type::Any { 0 } else { height });
        Some(format!("{} {} {right}", left.name, self.random.pick(&["==", "!="])))
    }

    fn test_through_link(&mut self) -> Option<String> {
        let link = self.path(|variable| matches!(variable.ty, Type::Link(_)))?;
        let Type::Link(class) = link.ty else { return None };
        let field = &self.random.any(self.classes[class].fields.iter().filter(|field| field.ty == Type::Int))?.name;
        let guard = self.random.pick(&["!= nil &&", "== nil ||"]);
        Some(format!("{0} {guard} {0}.{field} < {1}", link.name, literal(self.number())))
    }

    pub(super) fn branch(&mut self) -> Option<()> {
        let condition = self.condition(self.random.below(3));
        self.block(format!("if ({condition})"), Self::some_statements);
        if self.random.percent(50) {
            self.block("else", Self::some_statements);
        }
        Some(())
    }

    /// A branch so small that it could be a conditional move.
    pub(super) fn conditional_assignment(&mut self) -> Option<()> {
        let target = self.path(|variable| !variable.frozen)?;
        let (condition, value) = (self.condition(0), self.expression(target.ty, self.random.below(2)));
        self.line(format!("if ({condition}) {} = {value};", target.name));
        if self.random.percent(40) {
            let value = self.expression(target.ty, self.random.below(2));
            self.line(format!("else {} = {value};", target.name));
        }
        Some(())
    }

    /// An `else if` chain on one integer, as an interpreter has. Its cases may have gaps and repeats.
    pub(super) fn chain(&mut self) -> Option<()> {
        let first = if self.random.percent(60) { self.random.within(-1..=1) } else { self.number().wrapping_sub(2) };
        let ty = self.random.pick(&[Type::Int, Type::Small]);
        let subject = self.variable(|variable| self.fits(variable.ty, ty))?.name;
        let stride = self.random.pick(&[1, 1, 1, 2, 100]);
        let mut cases: Vec<_> =
            (0..self.random.pick(&[3, 5, 9, 12, 21])).map(|arm| first.wrapping_add(arm * stride)).collect();
        if self.random.percent(30) {
            cases.push(self.number());
            self.random.shuffle(&mut cases);
        }
        for (arm, case) in cases.into_iter().enumerate() {
            let test = self.comparison(&subject, if self.random.percent(95) { "==" } else { "<" }, &literal(case));
            self.block(format!("{}if ({test})", if arm == 0 { "" } else { "else " }), Self::arm);
        }
        if self.random.percent(60) {
            self.block("else", Self::arm);
        }
        Some(())
    }

    fn arm(&mut self) {
        if self.random.percent(30) { self.statements(1) } else { self.mix(&self.random.below(99).to_string()) }
    }

    /// Nested comparisons of the same few terms, of which some follow from the others, or would but for wrapping.
    pub(super) fn relations(&mut self) -> Option<()> {
        let mut terms = vec![literal(self.number())];
        for _ in 0..self.random.within(1..=2) {
            terms.push(self.expression(Type::Int, self.random.below(2)));
        }
        let named = |term: String| self.local(Type::Int, &term);
        let terms: Vec<_> = terms.split_off(1).into_iter().map(named).chain(terms).collect();
        self.relate(&terms, self.random.within(1..=2));
        Some(())
    }

    fn relate(&mut self, terms: &[String], levels: i32) {
        let term = |index: usize| match self.random.below(12) {
            0 if index + 1 < terms.len() => {
                format!("({} {})", terms[index], self.random.pick(&["* 2", "/ 2", "% 4", "* -1", "- 2147483647"]))
            }
            1 => format!("({} {} {})", terms[index], self.random.pick(&["+", "-"]), self.random.pick(terms)),
            _ => plus(&terms[index], self.random.pick(&[0, 0, 0, 0, 1, -1, 2])),
        };
        let left = self.random.below(terms.len() - 1);
        let right = left + 1 + self.random.below(terms.len() - 1 - left);
        let test = self.comparison(&term(left), self.random.pick(&RELATIONS), &term(right));
        if levels == 0 {
            return self.mix_condition(&test);
        }
        self.block(format!("if ({test})"), |this| this.relate(terms, levels - 1));
        self.block("else", |this| this.relate(terms, 0));
    }

    /// Uses a link, if it is not nil.
    pub(super) fn follow_link(&mut self) -> Option<()> {
        let link = self.path(|variable| matches!(variable.ty, Type::Link(_)))?;
        let Type::Link(class) = link.ty else { return None };
        let name = self.local(link.ty, &link.name);
        self.block(format!("if ({})", self.comparison(&name, "!=", "nil")), |this| {
            this.assume_object(&name, class);
            this.mix(&format!("{name}.digest()"));
            this.some_statements();
        });
        Some(())
    }

    pub(super) fn early_return(&mut self) -> Option<()> {
        (!self.body.is_main || self.random.percent(10)).then(|| {
            let condition = self.condition(1);
            self.block(format!("if ({condition})"), Self::finish);
        })
    }
}
