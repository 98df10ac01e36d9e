//! SSA construction, after Cytron, Ferrante, Rosen, Wegman and Zadeck (1991), semi-pruned as by Briggs et al. (1998).
//!
//! Front ends use variables for locals. A pass uses them whenever a value comes to have several definitions, as when it
//! copies a block: it sets a variable at each definition, gets it at each use, and promotes all variables at once.

use cranelift_entity::{EntityRef, SecondaryMap};

use crate::{Block, Cfg, Dominators, Function, Op, Position, Text, Type, Value, Variable};

impl Function {
    /// A variable that holds its type's default until it is set.
    pub fn add_variable(&mut self, ty: Type, name: Option<Text>) -> Variable {
        self.variables.push((ty, name))
    }

    /// Makes a read of the variable, for the caller to put in a block.
    pub fn create_get(&mut self, variable: Variable) -> Value {
        self.create(Op::Get(variable), &[], Some(self.variables[variable].0), Position::NONE)
    }

    /// Makes a write of the variable, for the caller to put in a block.
    pub fn create_set(&mut self, variable: Variable, value: Value) -> Value {
        debug_assert_eq!(self.ty(value), Some(self.variables[variable].0));
        self.create(Op::Set(variable), &[value], None, Position::NONE)
    }

    /// Replaces all variables by values and block parameters. Also orders the blocks and sweeps.
    pub fn promote_variables(&mut self) {
        self.order_blocks();
        let cfg = Cfg::new(self);
        if !self.variables.is_empty() {
            let dominators = Dominators::new(&cfg);
            let merges = self.place_parameters(&cfg, &dominators);
            self.rename(&dominators, &merges);
            self.variables.clear();
            self.remove_unused_parameters(&cfg);
        }
        self.prune_parameters(&cfg);
        self.sweep();
    }

    /// Gives a variable a parameter at the iterated dominance frontier of its writes, if any block reads it before
    /// writing it.
    fn place_parameters(&mut self, cfg: &Cfg, dominators: &Dominators) -> Vec<Vec<(Variable, Value)>> {
        let mut writers: SecondaryMap<Variable, Vec<Block>> = SecondaryMap::new();
        let mut crosses_blocks: SecondaryMap<Variable, bool> = SecondaryMap::new();
        for (block, data) in &self.blocks {
            for &instruction in &data.instructions {
                match self.op(instruction) {
                    Op::Get(variable) if writers[variable].last() != Some(&block) => crosses_blocks[variable] = true,
                    Op::Set(variable) if writers[variable].last() != Some(&block) => writers[variable].push(block),
                    _ => {}
                }
            }
        }
        let frontiers = dominators.frontiers(cfg);
        let mut merges: Vec<Vec<(Variable, Value)>> = vec![Vec::new(); self.blocks.len()];
        for variable in self.variables.keys().filter(|&variable| crosses_blocks[variable]) {
            let (ty, name) = self.variables[variable];
            let mut pending = std::mem::take(&mut writers[variable]);
            while let Some(writer) = pending.pop() {
                for &join in &frontiers[writer.index()] {
                    if merges[join.index()].last().is_none_or(|&(last, _)| last != variable) {
                        let parameter = self.add_parameter(join, ty);
                        self.suggest_name(parameter, name);
                        merges[join.index()].push((variable, parameter));
                        pending.push(join);
                    }
                }
            }
        }
        merges
    }

    fn rename(&mut self, dominators: &Dominators, merges: &[Vec<(Variable, Value)>]) {
        let mut current: Vec<Option<Value>> = vec![None; self.variables.len()];
        // What each write hid, and the block whose subtree it holds for.
        let mut hidden: Vec<(Block, Variable, Option<Value>)> = Vec::new();
        for &block in dominators.preorder() {
            while let Some((_, variable, value)) = hidden.pop_if(|(scope, ..)| !dominators.dominates(*scope, block)) {
                current[variable.index()] = value;
            }
            for &(variable, parameter) in &merges[block.index()] {
                hidden.push((block, variable, current[variable.index()].replace(parameter)));
            }
            for index in 0..self[block].instructions.len() {
                let instruction = self[block].instructions[index];
                match self.op(instruction) {
                    Op::Get(variable) => {
                        let value = self.or_default(variable, current[variable.index()]);
                        self.replace(instruction, value);
                    }
                    Op::Set(variable) => {
                        let value = self.resolve(self.operands(instruction)[0]);
                        self.suggest_name(value, self.variables[variable].1);
                        hidden.push((block, variable, current[variable.index()].replace(value)));
                        self.remove(instruction);
                    }
                    _ => {}
                }
            }
            let mut terminator = std::mem::take(&mut self[block].terminator);
            for edge in terminator.edges_mut() {
                for &(variable, _) in &merges[edge.target.index()] {
                    edge.arguments.push(self.or_default(variable, current[variable.index()]));
                }
            }
            self[block].terminator = terminator;
        }
    }

    fn or_default(&mut self, variable: Variable, value: Option<Value>) -> Value {
        value.unwrap_or_else(|| self.constant(self.variables[variable].0.default_value()))
    }
}
