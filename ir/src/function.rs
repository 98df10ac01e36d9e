//! A function body: a table of values, and blocks that say where each stands.
//!
//! There are no use lists. To rewrite, mark values with [`Function::replace`] and [`Function::remove`], then call
//! [`Function::sweep`] once; after changing edges, call [`Function::order_blocks`].

use std::ops::{Index, IndexMut};

use cranelift_entity::packed_option::PackedOption;
use cranelift_entity::{EntityList, Keys, ListPool, PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::{Block, Fault, Op, Position, Text, Type, Value, Variable};

/// A function body. Indexing it by a [`Block`] gives that block.
#[derive(Clone)]
pub struct Function {
    /// Where it is declared, which is where a stack overflow on entering it is reported.
    pub position: Position,
    pub blocks: PrimaryMap<Block, BlockData>,
    definitions: PrimaryMap<Value, Definition>,
    types: PrimaryMap<Value, Option<Type>>,
    origins: PrimaryMap<Value, Origin>,
    operands: ListPool<Value>,
    constants: FxHashMap<Op, Value>,
    /// Whether any value has been replaced, or removed, since the last sweep.
    has_aliases: bool,
    has_removals: bool,
    has_longs: bool,
    pub(crate) variables: PrimaryMap<Variable, (Type, Option<Text>)>,
}

#[derive(Clone, Copy)]
struct Definition {
    op: Op,
    operands: EntityList<Value>,
}

#[derive(Clone, Copy, Default)]
struct Origin {
    position: Position,
    name: PackedOption<Text>,
}

#[derive(Clone, Default)]
pub struct BlockData {
    pub parameters: Vec<Value>,
    pub instructions: Vec<Value>,
    pub terminator: Terminator,
    /// The position of the terminator.
    pub position: Position,
}

/// How a block ends.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Terminator {
    Jump(Edge),
    /// Takes the first edge if the condition is true, and otherwise the second.
    Branch(Value, [Edge; 2]),
    Return(Option<Value>),
    Fault(Fault),
    /// Control never gets here.
    #[default]
    Unreachable,
}

/// A transfer of control, with a value for each parameter of its target.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub target: Block,
    pub arguments: SmallVec<[Value; 4]>,
}

impl Edge {
    pub fn new(target: Block, arguments: &[Value]) -> Self {
        Self { target, arguments: SmallVec::from_slice(arguments) }
    }
}

impl From<Block> for Edge {
    fn from(target: Block) -> Self {
        Self::new(target, &[])
    }
}

impl Terminator {
    #[inline]
    pub fn edges(&self) -> &[Edge] {
        match self {
            Self::Jump(edge) => std::slice::from_ref(edge),
            Self::Branch(_, edges) => edges,
            Self::Return(_) | Self::Fault(_) | Self::Unreachable => &[],
        }
    }

    #[inline]
    pub fn edges_mut(&mut self) -> &mut [Edge] {
        match self {
            Self::Jump(edge) => std::slice::from_mut(edge),
            Self::Branch(_, edges) => edges,
            Self::Return(_) | Self::Fault(_) | Self::Unreachable => &mut [],
        }
    }

    /// The value that is tested or returned.
    #[inline]
    pub fn operand(&self) -> Option<Value> {
        match *self {
            Self::Branch(value, _) | Self::Return(Some(value)) => Some(value),
            _ => None,
        }
    }

    /// The operand, and the arguments of every edge.
    pub fn uses(&self) -> impl Iterator<Item = Value> {
        self.operand().into_iter().chain(self.edges().iter().flat_map(|edge| edge.arguments.iter().copied()))
    }

    pub fn map_uses(&mut self, mut map: impl FnMut(Value) -> Value) {
        if let Self::Branch(value, _) | Self::Return(Some(value)) = self {
            *value = map(*value);
        }
        for edge in self.edges_mut() {
            edge.arguments.iter_mut().for_each(|argument| *argument = map(*argument));
        }
    }
}

impl Function {
    /// A function with an empty entry block.
    pub fn new(parameters: &[Type], position: Position) -> Self {
        let mut function = Self {
            position,
            blocks: PrimaryMap::new(),
            definitions: PrimaryMap::new(),
            types: PrimaryMap::new(),
            origins: PrimaryMap::new(),
            operands: ListPool::new(),
            constants: FxHashMap::default(),
            has_aliases: false,
            has_removals: false,
            has_longs: false,
            variables: PrimaryMap::new(),
        };
        let entry = function.add_block();
        for &ty in parameters {
            function.add_parameter(entry, ty);
        }
        function
    }

    pub fn parameters(&self) -> &[Value] {
        &self[Block::ENTRY].parameters
    }

    /// Every block. In a valid function this is a reverse postorder in which each loop is contiguous.
    pub fn block_ids(&self) -> Keys<Block> {
        self.blocks.keys()
    }

    /// Every instruction, block by block.
    pub fn instructions(&self) -> impl Iterator<Item = Value> {
        self.blocks.values().flat_map(|block| block.instructions.iter().copied())
    }

    #[inline]
    pub fn successors(&self, block: Block) -> impl DoubleEndedIterator<Item = Block> + ExactSizeIterator {
        self[block].terminator.edges().iter().map(|edge| edge.target)
    }

    /// Whether the function computes with `i64`, or once did.
    pub fn has_longs(&self) -> bool {
        self.has_longs
    }

    /// How many values have ever been made, which is the size of a side table.
    pub fn value_count(&self) -> usize {
        self.definitions.len()
    }

    #[inline]
    pub fn op(&self, value: Value) -> Op {
        self.definitions[value].op
    }

    #[inline]
    pub fn operands(&self, value: Value) -> &[Value] {
        self.definitions[value].operands.as_slice(&self.operands)
    }

    #[inline]
    pub fn operands_mut(&mut self, value: Value) -> &mut [Value] {
        self.definitions[value].operands.as_mut_slice(&mut self.operands)
    }

    /// `None` for an instruction without a result.
    #[inline]
    pub fn ty(&self, value: Value) -> Option<Type> {
        self.types[value]
    }

    #[inline]
    pub fn position(&self, value: Value) -> Position {
        self.origins[value].position
    }

    /// The source variable that the value was assigned to, if any.
    pub fn name(&self, value: Value) -> Option<Text> {
        self.origins[value].name.expand()
    }

    /// The value of an integer constant, or of a boolean one as 0 or 1.
    #[inline]
    pub fn as_integer(&self, value: Value) -> Option<i32> {
        match self.op(value) {
            Op::Int(number) => Some(number),
            Op::Bool(truth) => Some(truth.into()),
            _ => None,
        }
    }

    pub fn set_position(&mut self, value: Value, position: Position) {
        self.origins[value].position = position;
    }

    /// Names a value, unless it has a name or is a constant.
    pub fn suggest_name(&mut self, value: Value, name: Option<Text>) {
        if self.name(value).is_none() && !self.op(value).is_constant() {
            self.origins[value].name = name.into();
        }
    }

    pub fn add_block(&mut self) -> Block {
        self.blocks.push(BlockData::default())
    }

    pub fn add_parameter(&mut self, block: Block, ty: Type) -> Value {
        let parameter = self.create(Op::Parameter, &[], Some(ty), Position::NONE);
        self[block].parameters.push(parameter);
        parameter
    }

    /// Makes a value that stands in no block yet.
    pub fn create(&mut self, op: Op, operands: &[Value], ty: Option<Type>, position: Position) -> Value {
        let operands = EntityList::from_slice(operands, &mut self.operands);
        let value = self.definitions.push(Definition { op, operands });
        self.types.push(ty);
        self.has_longs |= matches!(ty, Some(Type::I64));
        self.origins.push(Origin { position, ..Origin::default() });
        value
    }

    /// Makes an instruction at the end of a block.
    pub fn append(&mut self, block: Block, op: Op, operands: &[Value], ty: Option<Type>, position: Position) -> Value {
        let value = self.create(op, operands, ty, position);
        self[block].instructions.push(value);
        value
    }

    pub fn constant(&mut self, op: Op) -> Value {
        if let Some(&known) = self.constants.get(&op) {
            return known;
        }
        debug_assert!(op.is_constant());
        let value = self.create(op, &[], op.constant_type(), Position::NONE);
        self.constants.insert(op, value);
        value
    }

    pub fn int(&mut self, number: i32) -> Value {
        self.constant(Op::Int(number))
    }

    pub fn long(&mut self, number: i64) -> Value {
        self.constant(Op::long(number))
    }

    pub fn float(&mut self, number: f64) -> Value {
        self.constant(Op::float(number))
    }

    pub fn bool(&mut self, truth: bool) -> Value {
        self.constant(Op::Bool(truth))
    }

    /// Turns an instruction into another with the same type, in the same place.
    pub fn rewrite(&mut self, value: Value, op: Op, operands: &[Value]) {
        let definition = &mut self.definitions[value];
        definition.operands.clear(&mut self.operands);
        *definition = Definition { op, operands: EntityList::from_slice(operands, &mut self.operands) };
    }

    /// Makes every use of an instruction or parameter mean `replacement`, as of the next sweep.
    pub fn replace(&mut self, value: Value, replacement: Value) {
        let replacement = self.resolve(replacement);
        debug_assert!(value != replacement && !self.op(value).is_constant());
        self.suggest_name(replacement, self.name(value));
        self.rewrite(value, Op::Alias(replacement), &[]);
        self.has_aliases = true;
    }

    /// Deletes an unused instruction or parameter, as of the next sweep.
    pub fn remove(&mut self, value: Value) {
        self.rewrite(value, Op::Removed, &[]);
        self.has_removals = true;
    }

    /// Whether the value has been replaced or removed.
    #[inline]
    pub fn is_gone(&self, value: Value) -> bool {
        self.op(value).is_gone()
    }

    /// What a value has been replaced with, or the value itself.
    #[inline]
    pub fn resolve(&self, mut value: Value) -> Value {
        while let Op::Alias(replacement) = self.op(value) {
            value = replacement;
        }
        value
    }

    /// Brings an instruction's operands up to date with the replacements made so far.
    #[inline]
    pub fn resolve_operands(&mut self, value: Value) {
        let mut list = self.definitions[value].operands;
        for operand in list.as_mut_slice(&mut self.operands) {
            *operand = compress(&mut self.definitions, *operand);
        }
    }

    /// Likewise for a block's terminator.
    pub fn resolve_terminator(&mut self, block: Block) {
        self.blocks[block].terminator.map_uses(|value| compress(&mut self.definitions, value));
    }

    /// Applies all replacements and removals. A parameter that goes takes its arguments with it.
    pub fn sweep(&mut self) {
        let has_aliases = std::mem::take(&mut self.has_aliases);
        if !(std::mem::take(&mut self.has_removals) || has_aliases) {
            return;
        }
        let Self { blocks, definitions, operands, .. } = self;
        let stays = |definitions: &PrimaryMap<Value, Definition>, value: Value| !definitions[value].op.is_gone();
        // The old parameters of each block that loses some.
        let mut former: Vec<Vec<Value>> = Vec::new();
        let count = blocks.len();
        for (block, data) in blocks.iter_mut() {
            if !data.parameters.iter().all(|&value| stays(definitions, value)) {
                former.resize(count, Vec::new());
                former[block.as_u32() as usize].clone_from(&data.parameters);
                data.parameters.retain(|&value| stays(definitions, value));
            }
        }
        for data in blocks.values_mut() {
            for edge in data.terminator.edges_mut() {
                if let Some(parameters) = former.get(edge.target.as_u32() as usize).filter(|old| !old.is_empty()) {
                    let mut parameters = parameters.iter();
                    edge.arguments.retain(|_| parameters.next().is_some_and(|&value| stays(definitions, value)));
                }
            }
            data.instructions.retain(|&value| stays(definitions, value));
            if has_aliases {
                data.terminator.map_uses(|value| compress(definitions, value));
                for &value in &data.instructions {
                    let mut list = definitions[value].operands;
                    list.as_mut_slice(operands)
                        .iter_mut()
                        .for_each(|operand| *operand = compress(definitions, *operand));
                }
            }
        }
    }

    /// The block of each parameter and instruction. Constants map to the entry block.
    pub fn homes(&self) -> SecondaryMap<Value, Block> {
        let mut homes = SecondaryMap::with_default(Block::ENTRY);
        homes.resize(self.value_count());
        for (block, data) in &self.blocks {
            for &value in data.parameters.iter().chain(&data.instructions) {
                homes[value] = block;
            }
        }
        homes
    }

    /// How often each value is an operand or an argument.
    pub fn use_counts(&self) -> SecondaryMap<Value, u32> {
        let mut counts = SecondaryMap::new();
        counts.resize(self.value_count());
        for data in self.blocks.values() {
            for &instruction in &data.instructions {
                self.operands(instruction).iter().for_each(|&used| counts[used] += 1);
            }
            data.terminator.uses().for_each(|used| counts[used] += 1);
        }
        counts
    }
}

/// Follows aliases, and points each one passed straight at the end, so that long chains are walked once.
#[inline]
fn compress(definitions: &mut PrimaryMap<Value, Definition>, mut value: Value) -> Value {
    let mut end = value;
    while let Op::Alias(next) = definitions[end].op {
        end = next;
    }
    while let Op::Alias(next) = &mut definitions[value].op {
        value = std::mem::replace(next, end);
    }
    end
}

impl Index<Block> for Function {
    type Output = BlockData;

    #[inline]
    fn index(&self, block: Block) -> &BlockData {
        &self.blocks[block]
    }
}

impl IndexMut<Block> for Function {
    #[inline]
    fn index_mut(&mut self, block: Block) -> &mut BlockData {
        &mut self.blocks[block]
    }
}

#[test]
fn an_instruction_takes_sixteen_bytes() {
    assert_eq!(size_of::<Definition>(), 16);
}
