//! How SysCompiler and Team++ spell the same program.

use tinyrustc::Language;

use super::Kind;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    SysCompiler,
    TeamPlusPlus,
}

use Dialect::{SysCompiler, TeamPlusPlus};

impl Dialect {
    pub fn language(self) -> Language {
        Language::from_name(self.either("syscompiler", "teampp")).expect("the compiler has both languages")
    }

    pub fn either<T>(self, sys_compiler: T, team_plus_plus: T) -> T {
        match self {
            SysCompiler => sys_compiler,
            TeamPlusPlus => team_plus_plus,
        }
    }

    fn type_name(self, kind: Kind) -> &'static str {
        match kind {
            Kind::Integer(_) => self.either("int", "entero"),
            Kind::Double => self.either("double", "flotante"),
        }
    }

    pub fn parameter(self, name: &str, kind: Kind) -> String {
        let ty = self.type_name(kind);
        self.either(format!("{ty} {name}"), format!("{name}: {ty}"))
    }

    pub fn array(self, name: &str, kind: Kind, length: i64) -> String {
        let ty = self.type_name(kind);
        self.either(format!("{ty} {name}[] = new {ty}[{length}];\n"), format!("{name}[{length}]: {ty};\n"))
    }

    pub fn program(self, globals: &str, functions: &str, main: &str) -> String {
        match self {
            SysCompiler => format!("{globals}{functions}{main}"),
            TeamPlusPlus => format!("programa numbers;\nvariables:\n{globals}{functions}principal() {{\n{main}}}\n"),
        }
    }

    /// `locals` is not empty.
    pub fn function(self, name: &str, result: Kind, parameters: &str, locals: &str, body: &str) -> String {
        let ty = self.type_name(result);
        match self {
            SysCompiler => format!("{ty} {name}({parameters}) {{\n{locals}{body}}}\n"),
            TeamPlusPlus => format!("{ty} funcion {name}({parameters})\nvariables:\n{locals}{{\n{body}}}\n"),
        }
    }

    pub fn print(self, value: &str) -> String {
        format!("{}({value});\n", self.either("writeline", "escribe"))
    }

    pub fn give(self, value: &str) -> String {
        format!("{}({value});\n", self.either("return ", "regresa"))
    }

    pub fn when(self, condition: &str, body: &str, otherwise: Option<&str>) -> String {
        let head = self.either(format!("if ({condition})"), format!("si ({condition}) entonces"));
        let tail = otherwise.map(|body| format!(" {} {{\n{body}}}", self.either("else", "sino")));
        format!("{head} {{\n{body}}}{}\n", tail.unwrap_or_default())
    }

    pub fn repeat_while(self, condition: &str, body: &str) -> String {
        format!(
            "{} {{\n{body}}}\n",
            self.either(format!("while ({condition})"), format!("mientras ({condition}) hacer"))
        )
    }

    /// The bound is included.
    pub fn count(self, counter: &str, first: &str, last: &str, body: &str) -> String {
        match self {
            SysCompiler => format!("for ({counter} = {first}; {counter} <= {last}; {counter}++) {{\n{body}}}\n"),
            TeamPlusPlus => format!("desde {counter} = {first} hasta {last} hacer {{\n{body}}}\n"),
        }
    }

    pub fn quotient(self, dividend: &str, divisor: &str) -> String {
        format!("({}({dividend} / {divisor}))", self.either("(int) ", ""))
    }

    pub fn remainder(self, dividend: &str, divisor: &str) -> String {
        match self {
            SysCompiler => format!("((int) ({dividend} % {divisor}))"),
            TeamPlusPlus => format!("({dividend} - {dividend} / {divisor} * {divisor})"),
        }
    }
}
