//! Invents class families. Their methods always end, soon, and never fail a check.

use fastrand::Rng;

use super::Expression::{Attribute, Cell, CellCount, Linked, Number, Slot, Variable};
use super::Statement::{Assign, Call, If, Remember, Return, Walk, While};
use super::{ATTRIBUTES, COUNTERS, Callee, Expression, Family, LOCALS, Method, PARAMETERS, Statement};

const NOUNS: [&str; 8] = ["Ledger", "Filter", "Route", "Buffer", "Sensor", "Market", "Window", "Planner"];
const VERBS: [&str; 8] = ["scan", "blend", "settle", "rank", "adjust", "gather", "smooth", "audit"];

pub fn family(random: &mut Rng, earlier: &[Family]) -> Family {
    let name = format!("{}{}", pick(random, &NOUNS), earlier.len());
    let attributes = &ATTRIBUTES[..random.usize(2..=ATTRIBUTES.len())];
    let peer = random.choice(earlier);
    let mut author = Author { random, attributes, peer, methods: Vec::new(), variables: Vec::new() };
    for verb in &VERBS[..author.random.usize(3..=VERBS.len())] {
        let parameters = author.random.usize(1..=PARAMETERS.len());
        let method = author.method(verb, parameters, Author::ordinary_body);
        author.methods.push(method);
    }
    Family {
        peer: peer.map_or(&name, |peer| &peer.name).clone(),
        name,
        attributes,
        least_cells: author.random.i32(4..20),
        steps: [(); 3].map(|()| author.method("step", 1, Author::ordinary_body)),
        run: author.method("run", 1, Author::call_everything),
        methods: author.methods,
    }
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

fn binary(left: Expression, operator: &'static str, right: Expression) -> Expression {
    Expression::Binary(left.into(), operator, right.into())
}

fn update(place: Expression, operator: &'static str, operand: Expression) -> Statement {
    Assign(place.clone(), binary(place, operator, operand))
}

struct Author<'a> {
    random: &'a mut Rng,
    attributes: &'static [&'static str],
    peer: Option<&'a Family>,
    /// Those written so far.
    methods: Vec<Method>,
    /// What the statement being written can read, besides attributes.
    variables: Vec<Expression>,
}

impl Author<'_> {
    fn method(&mut self, name: &str, parameters: usize, write_body: fn(&mut Self) -> Vec<Statement>) -> Method {
        let parameters = &PARAMETERS[..parameters];
        self.variables = parameters.iter().copied().map(Variable).collect();
        let mut body = Vec::new();
        for (local, parameter) in LOCALS.into_iter().zip(parameters.iter().cycle()) {
            body.push(Assign(Variable(local), binary(Variable(parameter), "+", self.attribute())));
        }
        self.variables.extend(LOCALS.map(Variable));
        body.extend(write_body(self));
        body.push(Return(binary(Variable(LOCALS[0]), "-", Variable(LOCALS[1]))));
        Method { name: name.to_owned(), parameters, body }
    }

    /// Makes one call at most, outside any loop, so that running time does not multiply along a chain of calls.
    fn ordinary_body(&mut self) -> Vec<Statement> {
        let mut body = self.block(0, 4);
        if self.random.u8(..4) == 0 {
            body.insert(0, If(self.condition(), vec![Return(self.expression(1))], Vec::new()));
        }
        let (methods, callee): (_, fn(String) -> Callee) = match self.peer {
            Some(peer) if self.random.u8(..3) == 0 => (&peer.methods, Callee::Peer),
            _ => (&self.methods, Callee::Own),
        };
        if let Some(method) = self.random.choice(methods) {
            body.push(self.call(callee(method.name.clone()), method.parameters.len()));
        }
        body
    }

    fn call_everything(&mut self) -> Vec<Statement> {
        let own = self.methods.iter().map(|method| (Callee::Own(method.name.clone()), method.parameters.len()));
        let callees: Vec<_> = own.chain([(Callee::Step, 1)]).collect();
        callees.into_iter().map(|(callee, arguments)| self.call(callee, arguments)).collect()
    }

    fn call(&mut self, callee: Callee, arguments: usize) -> Statement {
        Call(pick(self.random, &LOCALS), callee, (0..arguments).map(|_| self.expression(1)).collect())
    }

    /// `depth` counts the loops and conditionals around the block.
    fn block(&mut self, depth: usize, most: usize) -> Vec<Statement> {
        (0..self.random.usize(1..=most)).flat_map(|_| self.statements(depth)).collect()
    }

    fn statements(&mut self, depth: usize) -> Vec<Statement> {
        let may_nest = depth < COUNTERS.len();
        let statement = match self.random.u8(..12) {
            0..=2 if may_nest => return self.counted_loop(depth),
            3..=4 if may_nest => {
                let otherwise = if self.random.bool() { self.block(depth + 1, 2) } else { Vec::new() };
                If(self.condition(), self.block(depth + 1, 2), otherwise)
            }
            5 if depth == 0 => Remember(self.expression(1)),
            6 if depth == 0 => Walk(self.loop_body(Linked, Linked, depth)),
            7 => Assign(self.cell(), self.expression(2)),
            8 => update(self.attribute(), "+", self.expression(1)),
            _ => update(self.local(), pick(self.random, &["+", "-"]), self.expression(2)),
        };
        vec![statement]
    }

    /// Up or down the cells, or over the digits of a number.
    fn counted_loop(&mut self, depth: usize) -> Vec<Statement> {
        let counter = || Variable(COUNTERS[depth]);
        let cell = Cell(counter().into());
        let (start, (comparison, bound), (operator, stride), item) = match self.random.u8(..5) {
            0 => (self.expression(1), (">", Number(0)), ("/", 10), binary(counter(), "%", Number(10))),
            1 => (binary(CellCount, "-", Number(1)), (">=", Number(0)), ("-", 1), cell),
            _ => (Number(self.random.i32(0..2)), ("<", CellCount), ("+", pick(self.random, &[1, 1, 1, 2])), cell),
        };
        let mut body = self.loop_body(counter(), item, depth);
        body.push(update(counter(), operator, Number(stride)));
        vec![Assign(counter(), start), While(binary(counter(), comparison, bound), body)]
    }

    /// Always uses `item`, so that the loop is never idle.
    fn loop_body(&mut self, variable: Expression, item: Expression, depth: usize) -> Vec<Statement> {
        self.variables.push(variable);
        let mut body = self.block(depth + 1, 2);
        body.push(update(self.local(), "+", item));
        self.variables.pop();
        body
    }

    fn condition(&mut self) -> Expression {
        let comparison = self.comparison();
        match self.random.u8(..6) {
            0 => binary(comparison, "&&", self.comparison()),
            1 => binary(comparison, "||", self.comparison()),
            _ => comparison,
        }
    }

    /// Its sides are of different kinds, so it is not decided by their being the same.
    fn comparison(&mut self) -> Expression {
        if self.random.u8(..4) == 0 {
            return binary(binary(self.local(), "%", Number(self.random.i32(2..6))), "==", Number(0));
        }
        binary(self.local(), pick(self.random, &["<", ">", "<=", ">="]), self.attribute())
    }

    fn expression(&mut self, height: usize) -> Expression {
        match self.random.u8(..10) {
            0..=2 if height > 0 => binary(self.expression(height - 1), "+", self.expression(height - 1)),
            3 if height > 0 => binary(self.variable(), pick(self.random, &["-", "*"]), self.attribute()),
            4..=5 if height > 0 => {
                let constant = Number(self.random.i32(2..100));
                binary(self.expression(height - 1), pick(self.random, &["*", "*", "-", "/", "%"]), constant)
            }
            6 => self.cell(),
            7 => self.attribute(),
            _ => self.variable(),
        }
    }

    fn cell(&mut self) -> Expression {
        Cell(Slot(self.variable().into()).into())
    }

    fn variable(&mut self) -> Expression {
        self.variables[self.random.usize(..self.variables.len())].clone()
    }

    fn local(&mut self) -> Expression {
        Variable(pick(self.random, &LOCALS))
    }

    fn attribute(&mut self) -> Expression {
        Attribute(pick(self.random, self.attributes))
    }
}
