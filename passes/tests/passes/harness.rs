//! Reading a test case, optimizing it, and comparing what it does on the VM before and after.

use std::fmt::Write;
use std::path::Path;

use ir::{Fault, Module, Position};
use tinyrustc_passes::{Level, Options, Remark, Session};

/// What the integers that a case reads are drawn from.
const INPUTS: [i32; 8] = [0, 1, 2, 5, -1, i32::MIN, i32::MAX - 1, i32::MAX];
/// The same for a case that takes `i64` or `f64`. What is no integer reads as the `i64` 0.
#[rustfmt::skip]
const WIDE_INPUTS: [&str; 16] = [
    "-0", "1", "2", "7", "-1", "-6", "0.5", "1e999", "536870911", "2147483647", "2147483648", "-2147483648",
    "4294967297", "9007199254740993", "9223372036854775807", "-9223372036854775808",
];
const FUEL: u64 = 2_000;

pub struct Case {
    name: String,
    pub text: String,
    module: Module,
    /// How many functions the generated `main` chooses among, unless the case has its own.
    entries: Option<usize>,
}

impl Case {
    pub fn read(path: &Path) -> Self {
        let text = std::fs::read_to_string(path).unwrap();
        let driver = (!text.contains("function main(")).then(|| driver(&text));
        let source = format!("{text}\n{}", driver.as_ref().map_or("", |(main, _)| main));
        let module = ir::parse(&source).unwrap_or_else(|error| panic!("{}:{error}", path.display()));
        Self { name: path.display().to_string(), text, module, entries: driver.map(|(_, entries)| entries) }
    }

    pub fn optimize(&self) -> (Module, Vec<Remark>) {
        let (module, mut remarks) = optimize(&self.module, self.own_options());
        remarks.retain(|remark| remark.position.line as usize <= self.text.lines().count());
        (module, remarks)
    }

    /// The module without positions or a generated `main`.
    pub fn print(&self, module: &Module) -> String {
        let text = module.to_string();
        let end = self.entries.and_then(|_| text.find("\nfunction main(")).unwrap_or(text.len());
        let without_position = |line: &str| match line.split_once(" @") {
            Some((code, position)) => format!("{code}{}\n", if position.ends_with('{') { " {" } else { "" }),
            None => format!("{line}\n"),
        };
        text[..end].lines().skip(2).map(without_position).collect()
    }

    pub fn assert_behaviour_is_kept(&self) {
        let levels = [Level::O1, Level::O2].map(|level| Options { level, ..Options::default() });
        let alone = Session::at(Level::O2).passes().into_iter().map(|pass| only([pass.name]));
        let inputs = self.inputs();
        let expected: Vec<Behaviour> = inputs.iter().map(|input| run(&self.module, input, FUEL)).collect();
        for options in alone.chain(levels).chain([self.own_options()]) {
            let label = format!("{} after {:?} at {:?}", self.name, options.passes, options.level);
            let (optimized, _) = optimize(&self.module, options);
            if optimized.to_string() == self.module.to_string() {
                continue;
            }
            for (input, before) in inputs.iter().zip(&expected) {
                let after = run(&optimized, input, 2 * FUEL);
                let agrees = match before.end {
                    End::OutOfFuel => {
                        after.output.starts_with(&before.output) || before.output.starts_with(&after.output)
                    }
                    _ => after == *before,
                };
                assert!(agrees, "{label}, on {input:?}: {before:?} became {after:?}\n{optimized}");
            }
        }
    }

    fn own_options(&self) -> Options {
        let names = self.text.lines().next().and_then(|line| line.strip_prefix("// passes: "));
        only(names.expect("the first line names the passes").split(", "))
    }

    /// Every pair of inputs, with a third that varies along.
    fn inputs(&self) -> Vec<String> {
        let selectors = (0..self.entries.unwrap_or(1)).map(|entry| self.entries.map(|_| format!("{entry}\n")));
        let is_wide = self.text.contains("i64") || self.text.contains("f64");
        let inputs =
            if is_wide { WIDE_INPUTS.map(String::from).to_vec() } else { INPUTS.map(|n| n.to_string()).to_vec() };
        let (count, inputs) = (inputs.len(), &inputs);
        let triple =
            |n: usize| [n / count, n, n / count + 3 * n].map(|index| format!("{}\n", inputs[index % count])).concat();
        selectors
            .flat_map(|selector| (0..count * count).map(move |n| selector.clone().unwrap_or_default() + &triple(n)))
            .collect()
    }
}

pub fn only<'a>(names: impl IntoIterator<Item = &'a str>) -> Options {
    Options { passes: Some(names.into_iter().map(String::from).collect()), ..Options::default() }
}

pub fn optimize(module: &Module, options: Options) -> (Module, Vec<Remark>) {
    let (mut module, mut session) =
        (module.clone(), Session::new(Options { verify_each: true, remarks: true, ..options }));
    assert_eq!(session.unknown_pass(), None);
    session.optimize(&mut module).unwrap_or_else(|bug| panic!("{bug}"));
    (module, session.remarks())
}

#[derive(Debug, PartialEq, Eq)]
pub struct Behaviour {
    pub output: String,
    pub end: End,
}

#[derive(Debug, PartialEq, Eq)]
pub enum End {
    Returned,
    Fault(Fault, Position),
    OutOfFuel,
}

pub fn run(module: &Module, input: &str, fuel: u64) -> Behaviour {
    let (limits, mut output) = (vm::Limits { fuel: Some(fuel), heap_bytes: 1 << 20, ..Default::default() }, Vec::new());
    let end = match vm::run(module, limits, &mut input.as_bytes(), &mut output).result {
        Ok(()) => End::Returned,
        Err(vm::Error { stop: vm::Stop::Fault(fault), position, .. }) => End::Fault(fault, position),
        Err(vm::Error { stop: vm::Stop::OutOfFuel, .. }) => End::OutOfFuel,
        Err(error) => panic!("{error:?}, on {input:?}\n{module}"),
    };
    Behaviour { output: String::from_utf8(output).unwrap(), end }
}

/// A `main` that calls the function that its first input chooses, with arguments made from the rest, and how many
/// functions it has to choose from. An object is nil or of the first class; objects and arrays are sometimes shared.
fn driver(text: &str) -> (String, usize) {
    let class = text.lines().find_map(|line| line.strip_prefix("class ")?.split([' ', ':']).next());
    let mut main = String::from("function main() {\nstart:\n    choice = read_i32\n    array = new_array i32(5)\n");
    class.into_iter().for_each(|class| writeln!(main, "    object = new {class}()").unwrap());
    let headers: Vec<&str> = text.lines().filter_map(|line| line.strip_prefix("function ")).collect();
    for (number, header) in headers.iter().enumerate() {
        let (name, parameters) = header.split_once('(').unwrap();
        writeln!(
            main,
            "    is{number} = eq choice, {number}\n    branch is{number}, case{number}, next{number}\ncase{number}:"
        )
        .unwrap();
        let types =
            parameters.split(')').next().unwrap().split(", ").filter_map(|parameter| parameter.split(": ").nth(1));
        let mut arguments = Vec::new();
        for (index, ty) in types.enumerate() {
            let (n, class) = (format!("a{number}_{index}"), class.unwrap_or_default());
            let made = match ty {
                "i32" => format!("{n} = add {n}n, 0"),
                "i64" => format!("{n} = parse_long {n}n"),
                "f64" => format!("{n} = parse_float {n}n"),
                "bool" => format!("{n} = gt {n}n, 0"),
                "[i32]" => format!(
                    "{n}s = and {n}n, 7\n{n}f = new_array i32({n}s)\n{n}c = lt {n}n, 0\n{n} = select {n}c, array, {n}f"
                ),
                _ => format!(
                    "{n}f = new {class}()\n{n}c = gt {n}n, 1\n{n}o = select {n}c, object, {n}f\n{n}z = eq {n}n, 0\n{n} = select {n}z, nil, {n}o"
                ),
            };
            let read = if matches!(ty, "i64" | "f64") { "read_line" } else { "read_i32" };
            writeln!(main, "{n}n = {read}\n{made}").unwrap();
            arguments.push(n);
        }
        let call = format!("call {name}({})", arguments.join(", "));
        match header.split_once("-> ").map(|(_, result)| result.trim_end_matches(" {")) {
            Some("i32") => writeln!(main, "r{number} = {call}\nprint_i32 r{number}"),
            Some(ty @ ("i64" | "f64")) => {
                let spell = if ty == "i64" { "long_to_str" } else { "float_to_python" };
                writeln!(main, "r{number} = {call}\ns{number} = {spell} r{number}\nprint_str s{number}")
            }
            Some("bool") => writeln!(main, "r{number} = {call}\ne{number} = extend r{number}\nprint_i32 e{number}"),
            _ => writeln!(main, "{call}"),
        }
        .unwrap();
        writeln!(main, "    return\nnext{number}:").unwrap();
    }
    (main + "    return\n}\n", headers.len())
}
