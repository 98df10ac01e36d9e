//! Methods with their overrides, recursions, `main`, and calls to them.

use super::body::Body;
use super::model::{ClassId, Method, Type};
use super::{Feature, Generator};

/// How a method recurses.
#[derive(Clone, Copy, PartialEq)]
enum Recursion {
    Tail,
    /// The result is combined with something else, which an accumulator could do on the way down.
    Combining,
    /// Statements follow the call.
    Inner,
    Twice,
}

impl Generator<'_> {
    pub(super) fn define_methods(&mut self) {
        for _ in 0..self.weight(Feature::Calls, 1 + self.random.below(4)) {
            let is_recursive = self.has(Feature::Recursion) && self.random.percent(45);
            let method = self.signature(is_recursive);
            if is_recursive {
                self.define_recursion(method);
            } else {
                let cost = self.define_with_overrides(&method, 150, |this| {
                    this.statements(this.body.room);
                    this.finish();
                });
                self.methods.push(Method { cost, ..method });
            }
        }
    }

    fn signature(&mut self, is_recursive: bool) -> Method {
        let is_wide = self.has(Feature::ManyArguments) && self.random.percent(50);
        let count = if is_wide { self.random.within(4..=13) } else { self.random.within(0..=3) };
        let mut parameters: Vec<_> = (0..count).map(|_| self.random_type()).collect();
        parameters.extend(is_recursive.then_some(Type::Depth));
        parameters.extend((self.has(Feature::Hazards) && self.random.percent(70)).then_some(Type::Risk));
        self.random.shuffle(&mut parameters);
        let result = self.random.pick(&[None, Some(Type::Int), Some(Type::Int), Some(self.random_type())]);
        let class = self.random.any(0..self.classes.len()).filter(|_| self.random.percent(70));
        let class = class.map(|class| self.classes[class].parent.filter(|_| self.random.percent(70)).unwrap_or(class));
        Method { name: self.fresh_name("method"), class, parameters, result, cost: 0, is_called: false }
    }

    pub(super) fn bind_parameters(&mut self, types: &[Type]) -> String {
        types.iter().map(|&ty| format!("{}: {}", ty.name(), self.bind(ty))).collect::<Vec<_>>().join(", ")
    }

    /// Returns the cost of the dearest version.
    fn define_with_overrides(&mut self, method: &Method, allowance: usize, contents: impl Fn(&mut Self)) -> usize {
        let overrides =
            |&class: &ClassId, root| class == root || self.is_subclass(class, root) && self.random.percent(60);
        let owners: Vec<_> = match method.class {
            Some(root) => (0..self.classes.len()).filter(|class| overrides(class, root)).map(Some).collect(),
            None => vec![None],
        };
        let define = |class: Option<ClassId>| {
            self.body = Body::new(self.random.pick(&[0, 1, 2, 3, 5, 8]), allowance);
            (self.body.class, self.body.result) = (class, method.result);
            let parameters = self.bind_parameters(&method.parameters);
            contents(self);
            let result = method.result.map_or("void".into(), Type::name);
            let header = format!("fn {}({parameters}) -> {result}", method.name);
            match class {
                Some(class) => self.classes[class].text += &self.body.text(&header),
                None => self.tools += &self.body.text(&format!("static {header}")),
            }
            self.body.cost
        };
        owners.into_iter().map(define).max().unwrap_or_default()
    }

    /// Defines a method that calls itself, or two that call each other.
    fn define_recursion(&mut self, method: Method) {
        use Recursion::{Combining, Inner, Tail, Twice};
        let shape = self.random.pick(&[Tail, Tail, Combining, Inner, Twice]);
        let mut cycle = vec![method.clone()];
        if self.random.percent(30) {
            cycle.push(Method { name: self.fresh_name("method"), ..method.clone() });
        }
        let mut cost = 0;
        for (caller, callee) in cycle.iter().zip(cycle.iter().rev()) {
            cost = cost.max(self.define_with_overrides(caller, 40, |this| this.recursive_body(callee, shape)));
        }
        let calls = if shape == Twice { 4 } else { 1 } * self.shortest as usize;
        self.methods.push(Method { cost: cost * calls, ..method });
    }

    fn recursive_body(&mut self, callee: &Method, shape: Recursion) {
        let depth = self.variable(|variable| variable.ty == Type::Depth).expect("a recursion has a depth").name;
        let ends_plainly = shape == Recursion::Twice || self.random.percent(50);
        let base_case = self.comparison(&depth, if ends_plainly { "<=" } else { "==" }, "0");
        self.block(format!("if ({base_case})"), Self::finish);
        self.statements(self.body.room.min(3));
        let mut call = |step| self.call_at_depth(callee, 1, &format!("{depth} - {step}"));
        let (first, second) = (call(1), (shape == Recursion::Twice).then(|| call(2)));
        match (callee.result, shape) {
            (None, Recursion::Tail) => self.line(format!("({first});")),
            (Some(_), Recursion::Tail) => self.line(format!("return {first};")),
            (Some(Type::Int), Recursion::Combining | Recursion::Twice) => {
                let mut operands = [first, second.unwrap_or_else(|| self.expression(Type::Int, 1))];
                self.random.shuffle(&mut operands);
                self.line(format!("return {};", operands.join(self.random.pick(&[" + ", " + ", " * ", " - "]))));
            }
            _ => {
                for call in [first].into_iter().chain(second) {
                    self.use_call(callee, &call);
                }
                self.statements(1);
                self.finish();
            }
        }
    }

    /// Returns, having made the checksum part of the result, of an attribute or of the output.
    pub(super) fn finish(&mut self) {
        for _ in 0..self.random.below(2 + self.body.variables.len() / 3) {
            if let Some(variable) = self.variable(|_| true) {
                self.observe(&variable);
            }
        }
        if self.body.result != Some(Type::Int) {
            match self.field(|field| field.ty == Type::Int).filter(|_| !self.body.is_main) {
                Some(field) => self.line(format!("{0} = {0} + sum;", field.name)),
                None if self.body.is_main || self.random.percent(60) => self.line("(IO.out_i32(sum));"),
                None => {}
            }
        }
        let value = self.body.result.map(|ty| self.expression(ty, 2));
        self.line(match value {
            Some(value) if self.body.result == Some(Type::Int) => format!("return sum + {value};"),
            Some(value) => format!("return {value};"),
            None => "return;".into(),
        });
    }

    pub(super) fn define_main(&mut self) -> String {
        self.body = Body::new(self.random.pick(&[6, 10, 14, 20]), 2500);
        self.body.is_main = true;
        let mut reads = vec![Type::Int, Type::Int, Type::Small, self.random.pick(&[Type::Int, Type::Small])];
        reads.extend(self.has(Feature::Hazards).then_some(Type::Risk));
        reads.extend(self.has(Feature::Flags).then_some(Type::Bool));
        reads.extend(self.has(Feature::Strings).then_some(self.random.pick(&[Type::Str, Type::Str, Type::Char])));
        for ty in reads {
            let read = self.read(ty);
            self.local(ty, &read);
        }
        for _ in 0..self.random.within(2..=4) {
            self.introduce(self.random_type());
        }
        self.statements(self.body.room);
        for index in (0..self.methods.len()).rev() {
            if !self.methods[index].is_called || self.random.percent(40) {
                let call = self.call(index, 2);
                self.use_call(&self.methods[index].clone(), &call);
            }
        }
        for variable in self.body.variables.clone() {
            if self.random.percent(80) {
                self.observe(&variable);
            }
        }
        self.line("(IO.out_i32(sum));");
        self.body.text("fn main()").lines().map(|line| format!("{}\n", &line[4..])).collect()
    }

    /// Reads a line, which is added to the input. Only `main` can tell how often a statement runs.
    pub(super) fn read(&mut self, ty: Type) -> String {
        self.reads.extend(std::iter::repeat_n(ty, self.body.repeats));
        self.body.spend(5);
        format!("IO.in_{}()", ty.name().to_lowercase())
    }

    /// A method that there is time to call, and whose result `accepts` takes.
    pub(super) fn callable(&self, accepts: impl Fn(Option<Type>) -> bool) -> Option<usize> {
        let candidates = self.methods.iter().enumerate();
        let candidates = candidates.filter(|(_, method)| accepts(method.result) && self.body.can_afford(method.cost));
        self.random.any(candidates).map(|(index, _)| index)
    }

    pub(super) fn call(&mut self, index: usize, height: usize) -> String {
        self.methods[index].is_called = true;
        let method = self.methods[index].clone();
        self.body.spend(method.cost);
        let depth = self.expression(Type::Small, 0);
        self.call_at_depth(&method, height, &depth)
    }

    fn call_at_depth(&mut self, method: &Method, height: usize, depth: &str) -> String {
        let receiver = method.class.map_or("Tools".into(), |class| self.expression(Type::Object(class), height));
        let height = if method.parameters.len() > 4 { 0 } else { height };
        let argument = |&ty: &Type| if ty == Type::Depth { depth.into() } else { self.expression(ty, height) };
        format!("{receiver}.{}({})", method.name, method.parameters.iter().map(argument).collect::<Vec<_>>().join(", "))
    }

    pub(super) fn use_call(&mut self, method: &Method, call: &str) {
        match method.result.filter(|_| self.random.percent(90)) {
            Some(Type::Int) => self.mix(call),
            Some(ty) => drop(self.local(ty, call)),
            None => self.line(format!("({call});")),
        }
    }
}
