//! Expressions of every type. Each can stand as an operand or a receiver without more brackets.

use super::model::{ClassId, Element, Type, literal, plus};
use super::{Feature, Generator, TEXTS};

impl Generator<'_> {
    /// An expression that keeps the invariant of `ty`, and is about `height` operators high.
    pub(super) fn expression(&mut self, ty: Type, height: usize) -> String {
        if height > 0
            && self.random.percent(12)
            && let Some(method) = self.callable(|result| result.is_some_and(|result| self.fits(result, ty)))
        {
            return self.call(method, height - 1);
        }
        let reads_place = match ty {
            Type::Risk => 100,
            _ if height == 0 => 80,
            Type::Int | Type::Bool => 20,
            _ => 55,
        };
        if let Some(place) = self.random.percent(reads_place).then(|| self.stored(ty, height)).flatten() {
            return place;
        }
        let below = height.saturating_sub(1);
        match ty {
            Type::Int if height == 0 => literal(self.number()),
            Type::Int => self.integer(below),
            Type::Small | Type::Depth => self.small(height),
            Type::Risk => "0".into(),
            Type::Bool if height == 0 => self.random.percent(50).to_string(),
            Type::Bool => format!("({})", self.condition(below)),
            Type::Char => format!("'{}'", self.random.pick(&["a", "b", "ñ", "€", "🦀", "\\n"])),
            Type::Str => self.string(height),
            Type::Array(element) => format!("new {}[{}]", element.name(), self.array_length(below)),
            // Within a class's own constructor, one of its objects can only be a link that has been tested.
            Type::Object(class)
                if class >= self.constructible
                    && let Some(known) = self.variable(|it| it.ty == ty) =>
            {
                known.name
            }
            Type::Object(class) => self.instance(class, below),
            Type::Link(class) if height > 0 && class < self.constructible && self.random.percent(60) => {
                self.instance(class, below)
            }
            Type::Any if height > 0 => self.expression(self.random_type(), below),
            Type::Link(_) | Type::Any => "nil".into(),
        }
    }

    /// A value that is already somewhere.
    fn stored(&mut self, ty: Type, height: usize) -> Option<String> {
        if self.body.class.is_some_and(|class| self.fits(Type::Object(class), ty)) && self.random.percent(40) {
            return Some("self".into());
        }
        if self.random.percent(if self.body.elements.is_empty() { 15 } else { 40 })
            && let Some(Element { array, index }) = self.element(ty, height.saturating_sub(1))
        {
            return Some(format!("{}[{index}]", array.name));
        }
        self.path(|variable| self.fits(variable.ty, ty)).map(|variable| variable.name)
    }

    /// An element of type `ty`, by preference one that a loop or a test has shown to exist.
    pub(super) fn element(&mut self, ty: Type, height: usize) -> Option<Element> {
        let holds = |array| matches!(array, Type::Array(&element) if element == ty);
        let known = self.random.any(self.body.elements.iter().filter(|element| holds(element.array.ty)));
        if known.is_some() && self.random.percent(75) {
            return known.cloned();
        }
        let array = self.path(|variable| holds(variable.ty))?;
        let length = format!("{}.length()", array.name);
        let index = match self.random.below(8) {
            0 => format!("{length} - 1 - {}", self.expression(Type::Small, 0)),
            1 => format!("{length} / 2"),
            2 if height > 0 => format!("Tools.wrap({}, {length})", self.expression(Type::Int, 0)),
            _ => self.expression(Type::Small, height),
        };
        Some(Element { array, index })
    }

    fn integer(&mut self, height: usize) -> String {
        if self.random.percent(15)
            && let Some((echo, cost)) = self.random.any(&self.body.echoes).cloned()
            && self.body.can_afford(cost)
        {
            self.body.spend(cost);
            return echo;
        }
        let cost = self.body.cost;
        let text = self.arithmetic(height);
        if text.len() < 50 && !text.contains("IO.") {
            self.body.echoes.push((text.clone(), (self.body.cost - cost) / self.body.repeats));
        }
        text
    }

    fn arithmetic(&mut self, height: usize) -> String {
        let measured = self.path(|variable| variable.ty.is_array() || variable.ty == Type::Str);
        match (self.random.below(20), measured) {
            (0 | 1, Some(measured)) => format!("{}.length()", measured.name),
            (2, _) => format!("(-({}))", self.expression(Type::Int, height)),
            // The one quotient that overflows, when the small number is 0.
            (3, _) if self.has(Feature::Division) && self.has(Feature::Extremes) => {
                let small = self.expression(Type::Small, 0);
                format!("(({} + {small}) {} (-1 - {small}))", literal(i32::MIN), self.random.pick(&["/", "%"]))
            }
            (4, _) if self.has(Feature::Division) => {
                let (dividend, divisor) =
                    (self.variable(|it| it.ty == Type::Int).map_or(literal(i32::MIN), |it| it.name), self.divisor());
                let divisor = Some(divisor).filter(|text| !text.contains('.')).unwrap_or("-1".into());
                format!("({dividend} / {divisor} * 7 + {dividend} % {divisor})")
            }
            (3..=7, _) if self.has(Feature::Division) => {
                let (dividend, divisor) = (self.expression(Type::Int, height), self.divisor());
                format!("({dividend} {} {divisor})", self.random.pick(&["/", "%"]))
            }
            (8, _) if self.has(Feature::Input) && self.body.is_main && self.body.repeats < 10 => self.read(Type::Int),
            (9..=11, _) => plus(&self.expression(Type::Int, height), self.random.within(-3..=3)),
            _ => {
                let (left, right) = (self.expression(Type::Int, height), self.expression(Type::Int, height));
                format!("({left} {} {right})", self.random.pick(&["+", "+", "-", "-", "*"]))
            }
        }
    }

    fn divisor(&mut self) -> String {
        match self.random.below(6) {
            0 => plus(&self.expression(Type::Small, 0), 1),
            1 => format!("(-1 - {})", self.expression(Type::Small, 0)),
            2 => format!("({} * 2 + 1)", self.expression(Type::Int, 0)),
            3 => self.random.pick(&["2", "3", "7", "8", "10", "-1", "-4", "1000", "65536", "1000000007"]).into(),
            _ => literal(Some(self.number()).filter(|&number| number != 0).unwrap_or(2)),
        }
    }

    fn small(&mut self, height: usize) -> String {
        let (limit, last) = (self.shortest, self.shortest - 1);
        match if height == 0 { 0 } else { self.random.below(6) } {
            0 => self.random.within(0..=last).to_string(),
            1 => format!("(({} + 1) % {limit})", self.expression(Type::Small, height - 1)),
            2 => format!("({last} - {})", self.expression(Type::Small, height - 1)),
            3 => format!("(({} % {limit} + {limit}) % {limit})", self.expression(Type::Int, height - 1)),
            4 => format!("({} % {half} + {})", self.expression(Type::Int, height - 1), last / 2, half = last / 2 + 1),
            _ => format!("Tools.wrap({}, {limit})", self.expression(Type::Int, height - 1)),
        }
    }

    pub(super) fn array_length(&mut self, height: usize) -> String {
        self.body.spend(3);
        match self.path(|variable| variable.ty.is_array()) {
            Some(other) if self.random.percent(20) => format!("{}.length()", other.name),
            _ if self.random.percent(20) => self.shortest.to_string(),
            _ if self.random.percent(20) => self.random.within(self.shortest..=self.longest()).to_string(),
            _ if self.has(Feature::LongLoops) => {
                plus(&format!("{} * 3", self.expression(Type::Small, height)), self.random.within(7..=10))
            }
            _ => plus(&self.expression(Type::Small, height), self.shortest),
        }
    }

    /// Strings grow only by a literal at a time, or else are clipped.
    fn string(&mut self, height: usize) -> String {
        let text = format!("(\"{}\")", self.random.pick(&TEXTS));
        if height == 0 {
            return text;
        }
        self.body.spend(6);
        match (self.random.below(4), self.path(|variable| variable.ty == Type::Str)) {
            (0, _) if self.body.repeats < 10 => format!("{}.concat{text}", self.expression(Type::Str, height - 1)),
            (1, Some(whole)) => format!("{0}.substr({0}.length() / 3, ({0}.length() + 1) / 2)", whole.name),
            _ => {
                let (left, right) = (self.expression(Type::Str, height - 1), self.expression(Type::Str, height - 1));
                let more = if self.random.percent(40) { format!(".concat{text}") } else { String::new() };
                format!("Tools.clip({left}.concat({right}){more})")
            }
        }
    }

    /// A new object of `class` or a subclass.
    pub(super) fn instance(&mut self, class: ClassId, height: usize) -> String {
        // At the bottom, the exact class is the one whose constructor takes only objects of earlier classes.
        let subclasses = (0..self.constructible).filter(|&other| height > 0 && self.is_subclass(other, class));
        let class = self.random.any(subclasses).unwrap_or(class);
        self.body.spend(self.classes[class].construction_cost);
        let parameters = self.classes[class].parameters.clone();
        let arguments: Vec<_> = parameters.into_iter().map(|ty| self.expression(ty, height.min(1))).collect();
        format!("new C{class}({})", arguments.join(", "))
    }
}
