//! Random programs on 64-bit integers, doubles and globals, in SysCompiler and Team++.
//!
//! They are aimed at narrowing and at folding. Each integer variable has a size that it keeps to, values cluster round
//! the powers of two at which 32 bits or a double stop being enough, and some doubles start as NaN or an infinity.

mod dialect;
mod expressions;
mod statements;

use dialect::Dialect;
use expressions::literal;

use crate::{Case, Random};

const SIZES: [u32; 8] = [4, 15, 29, 31, 32, 33, 54, 63];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// With a magnitude of at most so many bits.
    Integer(u32),
    Double,
}

impl Kind {
    fn holds(self, other: Self) -> bool {
        match (self, other) {
            (Self::Integer(ours), Self::Integer(theirs)) => ours >= theirs,
            _ => self == other,
        }
    }
}

#[derive(Clone)]
struct Variable {
    name: String,
    kind: Kind,
    /// Whether it controls a loop or a recursion, and so is not assigned at random.
    is_fixed: bool,
}

#[derive(Clone)]
struct Function {
    name: String,
    /// After the first, which is the depth to recurse to.
    parameters: Vec<Kind>,
    result: Kind,
}

struct Generator<'a> {
    random: &'a Random,
    dialect: Dialect,
    /// Of the two arrays, `whole` and `real`.
    length: i64,
    element_bits: u32,
    scope: Vec<Variable>,
    /// Expressions that the enclosing loops keep in bounds.
    indices: Vec<String>,
    functions: Vec<Function>,
    /// Declarations, as text.
    globals: String,
    locals: String,
    names: usize,
}

pub fn sys_compiler(random: &Random) -> Case {
    generate(random, Dialect::SysCompiler)
}

pub fn team_plus_plus(random: &Random) -> Case {
    generate(random, Dialect::TeamPlusPlus)
}

fn generate(random: &Random, dialect: Dialect) -> Case {
    let (length, element_bits) = (random.pick(&[3, 6, 13]), random.pick(&SIZES));
    let arrays = dialect.array("whole", Kind::Integer(63), length) + &dialect.array("real", Kind::Double, length);
    let mut generator = Generator {
        random,
        dialect,
        length,
        element_bits,
        scope: Vec::new(),
        indices: Vec::new(),
        functions: Vec::new(),
        globals: format!("{};\n{arrays}", dialect.parameter("sum", Kind::Integer(63))),
        locals: String::new(),
        names: 0,
    };
    let kinds: Vec<Kind> = (0..random.within(2..=6)).map(|_| generator.kind()).collect();
    for kind in [Kind::Integer(63), Kind::Double].into_iter().chain(kinds) {
        let global = generator.declare(kind, true);
        generator.scope.push(global);
    }
    let functions: String = (0..random.below(4)).map(|_| generator.function()).collect();
    let (main, reads) = generator.main();
    let input = || reads.iter().map(|&bits| format!("{}\n", generator.number(bits))).collect();
    Case {
        language: dialect.language(),
        text: dialect.program(&(generator.globals.clone() + &generator.locals), &functions, &main),
        inputs: std::iter::repeat_with(input).take(if reads.is_empty() { 1 } else { 4 }).collect(),
        fuel: 1_000_000,
    }
}

impl Generator<'_> {
    fn kind(&self) -> Kind {
        if self.random.percent(20) { Kind::Double } else { Kind::Integer(self.random.pick(&SIZES)) }
    }

    fn variable(&mut self, kind: Kind) -> Variable {
        self.names += 1;
        let name = format!("{}{}", if kind == Kind::Double { "x" } else { "n" }, self.names);
        Variable { name, kind, is_fixed: false }
    }

    fn declare(&mut self, kind: Kind, is_global: bool) -> Variable {
        let variable = self.variable(kind);
        let declarations = if is_global { &mut self.globals } else { &mut self.locals };
        *declarations += &format!("{};\n", self.dialect.parameter(&variable.name, kind));
        variable
    }

    fn function(&mut self) -> String {
        let (dialect, globals) = (self.dialect, self.scope.len());
        let parameters: Vec<Kind> = (0..self.random.below(4)).map(|_| self.kind()).collect();
        let function = Function { name: format!("f{}", self.functions.len()), parameters, result: self.kind() };
        self.scope.push(Variable { name: "depth".into(), kind: Kind::Integer(2), is_fixed: true });
        for &kind in &function.parameters {
            let parameter = self.variable(kind);
            self.scope.push(parameter);
        }
        let header: Vec<String> = self.scope[globals..].iter().map(|it| dialect.parameter(&it.name, it.kind)).collect();
        let local = self.declare(function.result, false);
        self.scope.push(local.clone());

        let mut body = self.block(1);
        if self.random.percent(50) {
            let arguments: String = function.parameters.iter().map(|&it| format!(", {}", self.value(it, 1))).collect();
            let call = format!("{} = {}(depth - 1{arguments});\n", local.name, function.name);
            body += &dialect.when("depth > 0", &call, None);
        }
        body += &dialect.give(&self.value(function.result, 2));
        self.scope.truncate(globals);
        let locals = std::mem::take(&mut self.locals);
        let text = dialect.function(&function.name, function.result, &header.join(", "), &locals, &body);
        self.functions.push(function);
        text
    }

    /// Its statements, and the size of each integer that it reads.
    fn main(&mut self) -> (String, Vec<u32>) {
        let (random, dialect) = (self.random, self.dialect);
        let (mut text, mut reads) = (String::new(), Vec::new());
        for Variable { name, kind, .. } in self.scope.iter().filter(|_| random.percent(85)) {
            let infinity = format!("({0:.1} * {0:.1})", 1e200);
            text += &match (*kind, random.below(5)) {
                (Kind::Double, 0) => format!("{name} = {infinity};\n"),
                (Kind::Double, 1) => format!("{name} = {infinity} * 0.0;\n"),
                (Kind::Double, _) => format!("{name} = {};\n", self.double(0)),
                (Kind::Integer(bits), 0) => format!("{name} = {};\n", literal(self.number(bits)).text),
                (Kind::Integer(bits), _) if dialect == Dialect::TeamPlusPlus => {
                    reads.push(bits);
                    format!("lee({name});\n")
                }
                // SysCompiler has no input, but the optimizer does not work out the length of a number's text.
                (Kind::Integer(bits), _) => {
                    let number = literal(self.number(bits)).text;
                    format!("{name} = {number} * length(\"\" + sum);\n")
                }
            };
        }
        text += &self.block(0);
        text += &self.block(0);
        let elements = (0..self.length.min(4)).flat_map(|index| [format!("whole[{index}]"), format!("real[{index}]")]);
        let results = self.scope.iter().map(|variable| variable.name.clone()).chain(elements).chain(["sum".into()]);
        text.extend(results.map(|result| dialect.print(&result)));
        (text, reads)
    }
}
