//! Parsing a function body. A value is defined above its uses; a block may be named before it appears.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::lexer::{Cursor, Kind, Token};
use super::parse::{Names, Namespace, ParseError, ParseProblem};
use crate::{
    BinaryOp, Block, Condition, Declarations, Edge, Effect, Fault, Func, Function, Module, Op, Position, Routine,
    Terminator, Type, UnaryOp, Value, Width,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    /// No raw operations, and whatever can fault has a position.
    Program,
    Library,
}

/// Where a function and its instructions stand in the text, for the verifier's complaints.
pub(super) struct Places {
    function: Position,
    instructions: SecondaryMap<Value, Position>,
}

impl Places {
    pub fn of(&self, instruction: Option<Value>) -> Position {
        instruction.map_or(self.function, |value| self.instructions[value])
    }
}

pub(super) fn parse_body(
    cursor: Cursor,
    func: Func,
    names: &Names,
    module: &mut Module,
    dialect: Dialect,
) -> Result<Places, ParseError> {
    let mut parser = BodyParser {
        cursor,
        names,
        dialect,
        declarations: &mut module.declarations,
        function: Function::new(&[], Position::NONE),
        values: Namespace::default(),
        blocks: FxHashMap::default(),
        defined_blocks: Namespace::default(),
        places: Places { function: cursor.next.position, instructions: SecondaryMap::new() },
    };
    parser.body()?;
    let BodyParser { mut function, places, .. } = parser;
    function.order_blocks();
    module.define(func, function);
    Ok(places)
}

struct BodyParser<'a> {
    cursor: Cursor<'a>,
    names: &'a Names,
    dialect: Dialect,
    declarations: &'a mut Declarations,
    function: Function,
    values: Namespace<Value>,
    /// Each block, with its first mention.
    blocks: FxHashMap<&'a str, (Block, Token<'a>)>,
    defined_blocks: Namespace<()>,
    places: Places,
}

type Parsed<T> = Result<T, ParseError>;

impl<'a> BodyParser<'a> {
    fn body(&mut self) -> Parsed<()> {
        let start = self.cursor.next;
        self.parameters(Block::ENTRY)?;
        if self.cursor.eat("->") {
            self.cursor.ty()?;
        }
        self.function.position = self.position(Some(start))?;
        self.cursor.expect("{")?;
        self.cursor.end_line()?;
        self.blocks.insert(self.cursor.next.text, (Block::ENTRY, self.cursor.next));
        loop {
            self.block()?;
            if self.cursor.eat("}") {
                break;
            }
        }
        let mut mentions: Vec<_> = self.blocks.values().collect();
        mentions.sort_by_key(|&&(block, _)| block);
        mentions.into_iter().try_for_each(|&(_, mention)| self.defined_blocks.find(mention))
    }

    fn block(&mut self) -> Parsed<()> {
        let label = self.cursor.next;
        let block = self.block_name()?;
        self.defined_blocks.define(label.text, label, ())?;
        if block != Block::ENTRY {
            self.parameters(block)?;
        }
        self.cursor.expect(":")?;
        loop {
            self.cursor.end_line()?;
            let first = self.cursor.next;
            if first.kind != Kind::Name {
                return Err(self.cursor.expected("an instruction or a terminator"));
            }
            self.cursor.advance();
            if self.cursor.eat("=") {
                let mnemonic = self.cursor.name()?;
                let value = self.instruction(block, mnemonic)?;
                self.define(first, value)?;
            } else if let Some(terminator) = self.terminator(first)? {
                self.function[block].position =
                    self.position(matches!(terminator, Terminator::Fault(_)).then_some(first))?;
                self.function[block].terminator = terminator;
                return self.cursor.end_line();
            } else {
                self.instruction(block, first)?;
            }
        }
    }

    fn block_name(&mut self) -> Parsed<Block> {
        let name = self.cursor.name()?;
        Ok(self.blocks.entry(name.text).or_insert_with(|| (self.function.add_block(), name)).0)
    }

    fn parameters(&mut self, block: Block) -> Parsed<()> {
        if self.cursor.eat("(") {
            for (name, ty) in self.cursor.list(Cursor::typed_name)? {
                let parameter = self.function.add_parameter(block, ty);
                self.define(name, parameter)?;
            }
        }
        Ok(())
    }

    /// `v7` has no source name; `total.7` and `total` have the name `total`.
    fn define(&mut self, name: Token, value: Value) -> Parsed<()> {
        if self.function.ty(value).is_none() {
            return Err(name.error(ParseProblem::Invalid("this instruction has no result".into())));
        }
        let stem = name.text.trim_end_matches(|character: char| character.is_ascii_digit());
        if stem != "v" || stem == name.text {
            let source_name = self.declarations.intern(stem.strip_suffix('.').unwrap_or(name.text));
            self.function.suggest_name(value, Some(source_name));
        }
        self.values.define(name.text, name, value)
    }

    /// An `@line:column`, or else in a program the position of `fallback`.
    fn position(&mut self, fallback: Option<Token>) -> Parsed<Position> {
        if self.cursor.eat("@") {
            let line = self.cursor.read("a line number", |text| text.parse::<i32>().ok().filter(|&line| line > 0))?;
            self.cursor.expect(":")?;
            return Ok(Position { line: line as u32, column: self.cursor.number()? });
        }
        Ok(fallback.filter(|_| self.dialect == Dialect::Program).map_or(Position::NONE, |token| token.position))
    }

    fn terminator(&mut self, keyword: Token) -> Parsed<Option<Terminator>> {
        Ok(Some(match keyword.text {
            "jump" => Terminator::Jump(self.edge()?),
            "branch" => {
                let condition = self.value()?;
                self.cursor.expect(",")?;
                let if_true = self.edge()?;
                self.cursor.expect(",")?;
                Terminator::Branch(condition, [if_true, self.edge()?])
            }
            "return" => Terminator::Return(if self.at_operands_end() { None } else { Some(self.value()?) }),
            "fault" => Terminator::Fault(self.fault()?),
            "unreachable" => Terminator::Unreachable,
            _ => return Ok(None),
        }))
    }

    fn edge(&mut self) -> Parsed<Edge> {
        let target = self.block_name()?;
        let arguments = if self.cursor.next.text == "(" { self.operands()? } else { Vec::new() };
        Ok(Edge::new(target, &arguments))
    }

    fn instruction(&mut self, block: Block, mnemonic: Token) -> Parsed<Value> {
        let op = self.op(mnemonic)?;
        self.allow(op, mnemonic)?;
        let operands = self.operands()?;
        let types: Vec<Type> = operands.iter().filter_map(|&operand| self.function.ty(operand)).collect();
        let op = types.first().map_or(op, |&ty| op.for_type(ty));
        let ty = op.result_type(&types, self.declarations).map_err(|_| {
            let types = super::print::list(types.iter());
            mnemonic.error(ParseProblem::Invalid(format!("`{}` does not take ({types})", mnemonic.text)))
        })?;
        let can_fault = matches!(op.effect(), Effect::Check | Effect::Allocate | Effect::Io | Effect::Call);
        let position = self.position(can_fault.then_some(mnemonic))?;
        let value = self.function.append(block, op, &operands, ty, position);
        self.places.instructions[value] = mnemonic.position;
        Ok(value)
    }

    fn allow(&self, op: Op, token: Token) -> Parsed<()> {
        if op.is_raw() && self.dialect == Dialect::Program {
            return Err(token.error(ParseProblem::Invalid("raw operations are only for the runtime library".into())));
        }
        Ok(())
    }

    fn op(&mut self, mnemonic: Token) -> Parsed<Op> {
        let (cursor, names) = (&mut self.cursor, self.names);
        let width = |cursor: &mut Cursor| cursor.read("a width", Width::from_keyword);
        Ok(match mnemonic.text {
            "select" => Op::Select,
            "extend" => Op::Extend,
            "cast" => Op::Cast(cursor.ty()?),
            "length" => Op::Length,
            "new" => Op::New(names.classes.find(cursor.name()?)?),
            "is_class" => Op::IsClass(names.classes.find(cursor.name()?)?),
            "new_array" => Op::NewArray(cursor.element()?),
            "load_field" => Op::LoadField(names.fields.find(cursor.name()?)?),
            "store_field" => Op::StoreField(names.fields.find(cursor.name()?)?),
            "load_element" => Op::LoadElement(cursor.element()?),
            "store_element" => Op::StoreElement(cursor.element()?),
            "load_global" => Op::LoadGlobal(names.globals.find(cursor.name()?)?),
            "store_global" => Op::StoreGlobal(names.globals.find(cursor.name()?)?),
            "check_nil" => Op::CheckNil,
            "check_bounds" => Op::CheckBounds,
            "check_divisor" => Op::CheckDivisor,
            "check_overflow" => Op::CheckOverflow(cursor.read("an arithmetic operation", BinaryOp::from_keyword)?),
            "check" => Op::Check(self.fault()?),
            "call" => Op::Call(names.functions.find(cursor.name()?)?),
            "call_virtual" => Op::CallVirtual(names.classes.find(cursor.name()?)?, names.slots.find(cursor.name()?)?),
            "address_of" => Op::AddressOf,
            "load" => Op::Load(width(cursor)?, cursor.number()?),
            "store" => Op::Store(width(cursor)?, cursor.number()?),
            "allocate" => Op::Allocate,
            "join_words" => Op::JoinWords,
            "mul_high" => Op::MulHigh,
            "syscall" => Op::Syscall,
            other => BinaryOp::from_keyword(other)
                .map(Op::Binary)
                .or_else(|| Condition::from_keyword(other).map(Op::Compare))
                .or_else(|| UnaryOp::from_keyword(other).map(Op::Unary))
                .or_else(|| Routine::from_keyword(other).map(Op::Routine))
                .ok_or_else(|| mnemonic.error(ParseProblem::Expected("an instruction or a terminator")))?,
        })
    }

    fn fault(&mut self) -> Parsed<Fault> {
        self.cursor.read("the name of a fault", Fault::from_keyword)
    }

    fn at_operands_end(&self) -> bool {
        self.cursor.at_line_end() || matches!(self.cursor.next.text, "@" | ")")
    }

    /// Values separated by commas, in parentheses or not.
    fn operands(&mut self) -> Parsed<Vec<Value>> {
        let parenthesized = self.cursor.eat("(");
        let mut operands = Vec::new();
        while !self.at_operands_end() {
            if !operands.is_empty() {
                self.cursor.expect(",")?;
            }
            operands.push(self.value()?);
        }
        if parenthesized {
            self.cursor.expect(")")?;
        }
        Ok(operands)
    }

    fn value(&mut self) -> Parsed<Value> {
        let (token, cursor) = (self.cursor.next, &mut self.cursor);
        let constant = match (token.kind, token.text) {
            (Kind::Number, text) if text.ends_with('L') => {
                Op::long(cursor.read("a number that fits 64 bits", |text| text.strip_suffix('L')?.parse().ok())?)
            }
            (Kind::Number, text) if text.contains(['.', 'e', 'n']) => {
                Op::float(cursor.read("a number", |text| text.parse().ok())?)
            }
            (Kind::Number, _) => Op::Int(cursor.number()?),
            (Kind::Quoted, _) => Op::Str(self.declarations.intern(&cursor.string()?)),
            (_, "[") => cursor.ty()?.default_value(),
            _ if cursor.eat("true") => Op::Bool(true),
            _ if cursor.eat("false") => Op::Bool(false),
            _ if cursor.eat("nil") => Op::Nil,
            _ if cursor.eat("&") => match cursor.next.kind {
                Kind::Quoted => Op::Symbol(self.declarations.intern(&cursor.string()?)),
                _ => Op::Descriptor(self.names.classes.find(cursor.name()?)?),
            },
            (Kind::Name, _) => return self.values.find(cursor.advance()),
            _ => return Err(cursor.expected("a value")),
        };
        self.allow(constant, token)?;
        Ok(self.function.constant(constant))
    }
}
