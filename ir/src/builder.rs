//! How front ends write a function: instruction by instruction, with mutable variables that become SSA at the end.

use smallvec::SmallVec;

use crate::{
    BinaryOp, Block, Condition, Declarations, Edge, Func, Function, Op, Position, Terminator, Text, Type, Value,
    Variable,
};

pub struct Builder<'a> {
    pub declarations: &'a mut Declarations,
    /// For constants, blocks, parameters and variables.
    pub function: Function,
    /// The position given to what is emitted next.
    pub position: Position,
    /// `None` after a terminator.
    current: Option<Block>,
}

impl<'a> Builder<'a> {
    /// Starts the body of a declared function, in its entry block.
    pub fn new(declarations: &'a mut Declarations, func: Func, position: Position) -> Self {
        let function = Function::new(&declarations.functions[func].signature.parameters, position);
        Self { declarations, function, position, current: Some(Block::ENTRY) }
    }

    /// Continues in another block. The one before must have been terminated.
    pub fn switch_to(&mut self, block: Block) {
        debug_assert!(self.current.is_none());
        self.current = Some(block);
    }

    /// Code that follows a terminator goes to a block of its own, which nothing reaches and `finish` drops.
    fn current(&mut self) -> Block {
        *self.current.get_or_insert_with(|| self.function.add_block())
    }

    /// Appends an instruction.
    ///
    /// # Panics
    /// If the operands do not suit the opcode.
    pub fn emit(&mut self, op: Op, operands: &[Value]) -> Value {
        let types: SmallVec<[Type; 8]> = operands.iter().filter_map(|&operand| self.function.ty(operand)).collect();
        let Ok(ty) = op.result_type(&types, self.declarations) else { panic!("{op:?} does not take {types:?}") };
        let block = self.current();
        self.function.append(block, op, operands, ty, self.position)
    }

    fn on_pair(&mut self, op: Op, left: Value, right: Value) -> Value {
        self.emit(self.function.ty(left).map_or(op, |ty| op.for_type(ty)), &[left, right])
    }

    /// On operands of any one type that has the operation, like `compare`.
    pub fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        self.on_pair(Op::Binary(op), left, right)
    }

    pub fn compare(&mut self, condition: Condition, left: Value, right: Value) -> Value {
        self.on_pair(Op::Compare(condition), left, right)
    }

    pub fn string(&mut self, text: &str) -> Value {
        let text = self.declarations.intern(text);
        self.function.constant(Op::Str(text))
    }

    /// A variable that holds its type's default until it is set. The values set in it take its name.
    pub fn variable(&mut self, ty: Type, name: Option<&str>) -> Variable {
        let name: Option<Text> = name.map(|name| self.declarations.intern(name));
        self.function.add_variable(ty, name)
    }

    pub fn get(&mut self, variable: Variable) -> Value {
        let (block, value) = (self.current(), self.function.create_get(variable));
        self.function[block].instructions.push(value);
        value
    }

    pub fn set(&mut self, variable: Variable, value: Value) {
        let (block, set) = (self.current(), self.function.create_set(variable, value));
        self.function[block].instructions.push(set);
    }

    pub fn terminate(&mut self, terminator: Terminator) {
        if let Some(block) = self.current.take() {
            self.function[block].terminator = terminator;
            self.function[block].position = self.position;
        }
    }

    pub fn jump(&mut self, edge: impl Into<Edge>) {
        self.terminate(Terminator::Jump(edge.into()));
    }

    pub fn branch(&mut self, condition: Value, if_true: impl Into<Edge>, if_false: impl Into<Edge>) {
        self.terminate(Terminator::Branch(condition, [if_true.into(), if_false.into()]));
    }

    /// The function in SSA form. A block that was not terminated ends in `unreachable`.
    pub fn finish(mut self) -> Function {
        self.function.promote_variables();
        self.function
    }
}
