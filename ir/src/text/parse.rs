//! Parsing the text form: all declarations first, so that they may come in any order, and then the bodies.

use std::collections::hash_map::Entry;
use std::fmt;

use rustc_hash::FxHashMap;

use super::FORMAT_VERSION;
use super::body::{Dialect, parse_body};
use super::lexer::{Cursor, Kind, Token};
use crate::{Class, Element, Field, Func, Global, Module, Position, Signature, Slot, Type, verify};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    pub position: Position,
    pub problem: ParseProblem,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ParseProblem {
    /// This exact text should stand here.
    ExpectedToken(&'static str),
    /// Something so described should stand here.
    Expected(&'static str),
    /// The file is in a version of the format that this compiler does not read.
    Version(i32),
    Undefined(String),
    Duplicate(String),
    /// It parses, but breaks a rule of the IR.
    Invalid(String),
}

impl fmt::Display for ParseProblem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ExpectedToken(text) => write!(f, "expected `{text}`"),
            Self::Expected(what) => write!(f, "expected {what}"),
            Self::Version(found) => {
                write!(f, "this is version {found} of the IR; the newest known is {FORMAT_VERSION}")
            }
            Self::Undefined(name) => write!(f, "`{name}` is not defined"),
            Self::Duplicate(name) => write!(f, "`{name}` is defined twice"),
            Self::Invalid(why) => f.write_str(why),
        }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.position.line, self.position.column, self.problem)
    }
}

impl std::error::Error for ParseError {}

/// Reads and verifies a whole program, which has no raw operations.
///
/// Whatever can fault and has no `@line:column` takes its own position in the text.
pub fn parse(text: &str) -> Result<Module, ParseError> {
    let mut module = Module::default();
    let mut parser = Parser::new(text, &mut module);
    parser.declarations()?;
    let (names, bodies) = (parser.names, parser.bodies);
    let mut places = FxHashMap::default();
    for &(func, cursor) in &bodies {
        places.insert(func, parse_body(cursor, func, &names, &mut module, Dialect::Program)?);
    }
    module.exports.extend(names.functions.0.get("main"));
    verify(&module).map_err(|error| {
        let place = |func| places[&func].of(error.instruction);
        let position = error.func.map_or(Position { line: 1, column: 1 }, place);
        ParseError { position, problem: ParseProblem::Invalid(error.message) }
    })?;
    Ok(module)
}

/// Adds the definitions of a library to a module, unverified. They may be raw, and they refer only to each other.
pub fn parse_into(text: &str, module: &mut Module) -> Result<(), ParseError> {
    let mut parser = Parser::new(text, module);
    parser.declarations()?;
    let (names, bodies) = (parser.names, parser.bodies);
    bodies.iter().try_for_each(|&(func, cursor)| parse_body(cursor, func, &names, module, Dialect::Library).map(drop))
}

/// The entities of one kind, by name.
pub(super) struct Namespace<T>(FxHashMap<String, T>);

impl<T> Default for Namespace<T> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

impl<T: Copy> Namespace<T> {
    pub fn define(&mut self, name: impl Into<String>, token: Token, entity: T) -> Result<(), ParseError> {
        match self.0.entry(name.into()) {
            Entry::Occupied(taken) => Err(token.error(ParseProblem::Duplicate(taken.key().clone()))),
            Entry::Vacant(free) => {
                free.insert(entity);
                Ok(())
            }
        }
    }

    pub fn find(&self, name: Token) -> Result<T, ParseError> {
        self.0.get(name.text).copied().ok_or_else(|| name.error(ParseProblem::Undefined(name.text.into())))
    }
}

#[derive(Default)]
pub(super) struct Names {
    pub functions: Namespace<Func>,
    pub classes: Namespace<Class>,
    pub fields: Namespace<Field>,
    pub slots: Namespace<Slot>,
    pub globals: Namespace<Global>,
}

struct Parser<'a, 'm> {
    cursor: Cursor<'a>,
    module: &'m mut Module,
    names: Names,
    parents: Vec<(Class, Token<'a>)>,
    /// Each `method` line's class, slot and function.
    methods: Vec<(Class, Token<'a>, Token<'a>)>,
    /// Each function, and a cursor at the parenthesis after its name.
    bodies: Vec<(Func, Cursor<'a>)>,
}

impl<'a, 'm> Parser<'a, 'm> {
    fn new(text: &'a str, module: &'m mut Module) -> Self {
        let cursor = Cursor::new(text);
        Self { cursor, module, names: Names::default(), parents: vec![], methods: vec![], bodies: vec![] }
    }

    fn declarations(&mut self) -> Result<(), ParseError> {
        self.cursor.skip_blank_lines();
        self.cursor.expect("version")?;
        let (token, version) = (self.cursor.next, self.cursor.number()?);
        if version != FORMAT_VERSION {
            return Err(token.error(ParseProblem::Version(version)));
        }
        self.cursor.end_line()?;
        while self.cursor.next.kind != Kind::End {
            if self.cursor.eat("class") {
                self.class()?;
            } else if self.cursor.eat("function") {
                self.function()?;
            } else if self.cursor.eat("global") {
                let (name, ty) = self.cursor.typed_name()?;
                self.names.globals.define(name.text, name, self.module.declarations.add_global(name.text, ty))?;
            } else {
                return Err(self.cursor.expected("`class`, `global` or `function`"));
            }
            self.cursor.end_line()?;
        }
        let classes = &mut self.module.declarations.classes;
        for &(class, parent) in &self.parents {
            classes[class].parent = Some(self.names.classes.find(parent)?);
        }
        for &(class, slot, func) in &self.methods {
            classes[class].methods.push((self.names.slots.find(slot)?, self.names.functions.find(func)?));
        }
        Ok(())
    }

    fn class(&mut self) -> Result<(), ParseError> {
        let (cursor, declarations) = (&mut self.cursor, &mut self.module.declarations);
        let name = cursor.name()?;
        let class = declarations.add_class(name.text, None);
        self.names.classes.define(name.text, name, class)?;
        if cursor.eat(":") {
            self.parents.push((class, cursor.name()?));
        }
        cursor.expect("{")?;
        cursor.skip_blank_lines();
        while !cursor.eat("}") {
            if cursor.eat("field") {
                let (name, ty) = cursor.typed_name()?;
                let field = declarations.add_field(class, name.text, ty);
                self.names.fields.define(declarations.field_name(field), name, field)?;
            } else if cursor.eat("slot") {
                let name = cursor.name()?;
                let slot = declarations.add_slot(class, name.text, cursor.signature(Cursor::ty)?);
                self.names.slots.define(declarations.slot_name(slot), name, slot)?;
            } else if cursor.eat("method") {
                let slot = cursor.name()?;
                cursor.expect("=")?;
                self.methods.push((class, slot, cursor.name()?));
            } else {
                return Err(cursor.expected("`field`, `slot`, `method` or `}`"));
            }
            cursor.end_line()?;
        }
        Ok(())
    }

    fn function(&mut self) -> Result<(), ParseError> {
        let name = self.cursor.name()?;
        let body = self.cursor;
        let signature = self.cursor.signature(|cursor| Ok(cursor.typed_name()?.1))?;
        let func = self.module.declare(name.text, signature);
        self.names.functions.define(name.text, name, func)?;
        self.bodies.push((func, body));
        while self.cursor.next.kind != Kind::End && self.cursor.next.text != "}" {
            self.cursor.advance();
        }
        self.cursor.expect("}")
    }
}

impl<'a> Cursor<'a> {
    pub(super) fn element(&mut self) -> Result<Element, ParseError> {
        self.read("a type", Element::from_keyword)
    }

    pub(super) fn ty(&mut self) -> Result<Type, ParseError> {
        if self.eat("[") {
            let element = self.element()?;
            self.expect("]")?;
            Ok(Type::Array(element))
        } else {
            self.element().map(Element::ty)
        }
    }

    pub(super) fn typed_name(&mut self) -> Result<(Token<'a>, Type), ParseError> {
        let name = self.name()?;
        self.expect(":")?;
        Ok((name, self.ty()?))
    }

    fn signature(&mut self, parameter: fn(&mut Self) -> Result<Type, ParseError>) -> Result<Signature, ParseError> {
        self.expect("(")?;
        let parameters = self.list(parameter)?;
        let result = if self.eat("->") { Some(self.ty()?) } else { None };
        Ok(Signature { parameters, result })
    }
}
