//! The verifier. It enforces that:
//!
//! 1. `main` exists, and takes and returns nothing.
//! 2. No class inherits from itself. A method fills a slot of its class or an ancestor, once, with the slot's
//!    signature, and a slot's first parameter is a `ref`.
//! 3. The entry block has the function's parameters, and no edge leads to it.
//! 4. Every block is reachable, blocks are in the order of [`Function::order_blocks`], and every loop has one entry.
//! 5. A parameter or instruction stands in exactly one place; constants and scaffolding stand in none.
//! 6. A definition dominates its uses.
//! 7. Operands have the types of the opcode table, arguments those of their parameters, conditions `bool`, and a
//!    returned value the function's result type.
//! 8. A called function has a body, and a virtual call's class has its slot.
//!
//! It does not prove preconditions, such as an index being in bounds. The VM checks those as it runs.

use std::fmt;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::{Block, Cfg, Dominators, Func, Function, Hierarchy, Module, Op, Signature, Terminator, Type, Value};

#[derive(Clone, Debug)]
pub struct VerifyError {
    /// The function at fault, unless it is a declaration.
    pub func: Option<Func>,
    /// The instruction at fault, unless it is the function's shape or a terminator.
    pub instruction: Option<Value>,
    pub message: String,
}

impl fmt::Display for VerifyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for VerifyError {}

pub fn verify(module: &Module) -> Result<(), VerifyError> {
    let hierarchy = Hierarchy::new(&module.declarations);
    verify_declarations(module, &hierarchy).map_err(|message| VerifyError {
        func: None,
        instruction: None,
        message,
    })?;
    module.functions().try_for_each(|(func, _)| verify_function(module, &hierarchy, func))
}

fn verify_declarations(module: &Module, hierarchy: &Hierarchy) -> Result<(), String> {
    let declarations = &module.declarations;
    let main = module.exports.first().filter(|&&main| module.bodies[main].is_some());
    if main.is_none_or(|&main| declarations.functions[main].signature != Signature::default()) {
        return Err("there must be a function `main` that takes and returns nothing".into());
    }
    if let Some((_, data)) = declarations.classes.iter().find(|&(class, _)| hierarchy.subclasses(class).is_empty()) {
        return Err(format!("class `{}` inherits from a cycle", data.name));
    }
    if let Some((slot, _)) = declarations.slots.iter().find(|(_, s)| s.signature.parameters.first() != Some(&Type::Ref))
    {
        return Err(format!("slot `{}` takes no receiver", declarations.slot_name(slot)));
    }
    let mut filled = FxHashSet::default();
    for (class, data) in &declarations.classes {
        for &(slot, func) in &data.methods {
            let problem = if !hierarchy.is_subclass(class, declarations.slots[slot].class) {
                "which it does not inherit"
            } else if !filled.insert((class, slot)) {
                "twice"
            } else if module.bodies[func].is_none() {
                "with a deleted function"
            } else if declarations.functions[func].signature != declarations.slots[slot].signature {
                "with a function of another signature"
            } else {
                continue;
            };
            return Err(format!("class `{}` fills `{}` {problem}", data.name, declarations.slot_name(slot)));
        }
    }
    Ok(())
}

/// Checks the rules that concern one function.
pub fn verify_function(module: &Module, hierarchy: &Hierarchy, func: Func) -> Result<(), VerifyError> {
    let mut verifier = Verifier {
        module,
        hierarchy,
        function: module.body(func),
        signature: &module.declarations.functions[func].signature,
        defined_in: SecondaryMap::new(),
        instruction: None,
    };
    verifier.run().map_err(|problem| {
        let name = &module.declarations.functions[func].name;
        VerifyError { func: Some(func), instruction: verifier.instruction, message: format!("in `{name}`, {problem}") }
    })
}

struct Verifier<'a> {
    module: &'a Module,
    hierarchy: &'a Hierarchy,
    function: &'a Function,
    signature: &'a Signature,
    /// The block of each value met so far.
    defined_in: SecondaryMap<Value, Option<Block>>,
    instruction: Option<Value>,
}

fn require(holds: bool, problem: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(problem.into()) }
}

impl Verifier<'_> {
    fn run(&mut self) -> Result<(), String> {
        let function = self.function;
        let mut targets = function.block_ids().flat_map(|block| function.successors(block));
        let in_range = targets.all(|target| target != Block::ENTRY && function.blocks.is_valid(target));
        require(in_range, "an edge leads to the entry block, or to no block")?;
        let ordered = function.block_order().into_iter().eq(function.block_ids());
        require(ordered, "blocks are unreachable or out of order, or a loop has more than one entry")?;
        require(self.have_types(function.parameters(), &self.signature.parameters), "the parameters are mistyped")?;
        let dominators = Dominators::new(&Cfg::new(function));
        function
            .block_ids()
            .try_for_each(|block| self.block(block, &dominators).map_err(|why| format!("{block}: {why}")))
    }

    fn have_types(&self, values: &[Value], types: &[Type]) -> bool {
        values.iter().map(|&value| self.function.ty(value)).eq(types.iter().copied().map(Some))
    }

    fn block(&mut self, block: Block, dominators: &Dominators) -> Result<(), String> {
        let function = self.function;
        for &parameter in &function[block].parameters {
            require(function.op(parameter) == Op::Parameter, "a parameter is something else")?;
            self.define(parameter, block)?;
        }
        for &instruction in &function[block].instructions {
            self.instruction = Some(instruction);
            self.instruction(instruction, block, dominators)
                .map_err(|why| format!("`{}`: {why}", function.op(instruction).mnemonic()))?;
        }
        self.instruction = None;

        let terminator = &function[block].terminator;
        terminator.uses().try_for_each(|used| self.available(used, block, dominators).map(drop))?;
        for edge in terminator.edges() {
            let reducible = edge.target > block || dominators.dominates(edge.target, block);
            require(reducible, "a loop has more than one entry")?;
            let ty = |&value: &Value| function.ty(value);
            let fits = edge.arguments.iter().map(ty).eq(function[edge.target].parameters.iter().map(ty));
            require(fits, "an edge's arguments do not match its target's parameters")?;
        }
        match *terminator {
            Terminator::Branch(condition, _) => {
                require(function.ty(condition) == Some(Type::Bool), "the condition is not a boolean")
            }
            Terminator::Return(value) => require(
                self.have_types(value.as_slice(), self.signature.result.as_slice()),
                "what is returned does not match the signature",
            ),
            _ => Ok(()),
        }
    }

    fn instruction(&mut self, value: Value, block: Block, dominators: &Dominators) -> Result<(), String> {
        let declarations = &self.module.declarations;
        let operands = self.function.operands(value).iter().map(|&used| self.available(used, block, dominators));
        let types = operands.collect::<Result<SmallVec<[Type; 8]>, _>>()?;
        let op = self.function.op(value);
        let result = op.result_type(&types, declarations).map_err(|_| "it cannot stand here with these operands")?;
        require(result == self.function.ty(value), "its result is mistyped")?;
        match op {
            Op::Call(callee) => require(self.module.bodies[callee].is_some(), "the callee has been deleted")?,
            Op::CallVirtual(class, slot) => {
                require(self.hierarchy.is_subclass(class, declarations.slots[slot].class), "the class lacks the slot")?;
            }
            _ => {}
        }
        self.define(value, block)
    }

    fn define(&mut self, value: Value, block: Block) -> Result<(), String> {
        require(self.defined_in[value].replace(block).is_none(), "a value stands in two places")
    }

    /// The type of a value that may be used in the block at this point.
    fn available(&self, value: Value, block: Block, dominators: &Dominators) -> Result<Type, String> {
        let dominated = self.defined_in[value].is_some_and(|home| dominators.dominates(home, block));
        require(dominated || self.function.op(value).is_constant(), "a use is not dominated by its definition")?;
        self.function.ty(value).ok_or_else(|| "an instruction without a result is used".into())
    }
}
