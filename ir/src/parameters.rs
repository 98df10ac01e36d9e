//! Dropping block parameters that merge nothing, or that nothing needs.

use cranelift_entity::EntityRef;

use crate::{Block, Cfg, Function, Op, Value};

impl Function {
    /// Marks the parameters that merge nothing for the next sweep, and says whether there were any.
    pub fn prune_parameters(&mut self, cfg: &Cfg) -> bool {
        let mut changed = false;
        while self.replace_trivial_parameters(cfg) {
            changed = true;
        }
        changed
    }

    /// A parameter that only ever receives one other value is that value (Aycock and Horspool, 2000).
    fn replace_trivial_parameters(&mut self, cfg: &Cfg) -> bool {
        let mut changed = false;
        for block in self.block_ids().skip(1) {
            for index in 0..self[block].parameters.len() {
                let parameter = self[block].parameters[index];
                if self.is_gone(parameter) {
                    continue;
                }
                let received = cfg.incoming(block).iter().map(|&edge| self.resolve(self.edge(edge).arguments[index]));
                let mut others = received.filter(|&value| value != parameter);
                if let Some(only) = others.next().filter(|&first| others.all(|value| value == first)) {
                    self.replace(parameter, only);
                    changed = true;
                }
            }
        }
        changed
    }

    /// A parameter is needed if an instruction uses it, or if it is passed on to a needed parameter.
    pub(crate) fn remove_unused_parameters(&mut self, cfg: &Cfg) {
        let mut unneeded: Vec<Option<(Block, u32)>> = vec![None; self.value_count()];
        for (block, data) in self.blocks.iter().skip(1) {
            for (index, &parameter) in data.parameters.iter().enumerate() {
                unneeded[parameter.index()] = (self.op(parameter) == Op::Parameter).then_some((block, index as u32));
            }
        }
        let mut pending: Vec<(Block, u32)> = Vec::new();
        let mut need = |value: Value, pending: &mut Vec<_>| {
            if let Some(place) = unneeded[self.resolve(value).index()].take() {
                pending.push(place);
            }
        };
        for data in self.blocks.values() {
            for &instruction in &data.instructions {
                self.operands(instruction).iter().for_each(|&value| need(value, &mut pending));
            }
            data.terminator.operand().into_iter().for_each(|value| need(value, &mut pending));
        }
        while let Some((block, index)) = pending.pop() {
            for &edge in cfg.incoming(block) {
                need(self.edge(edge).arguments[index as usize], &mut pending);
            }
        }
        for (index, _) in unneeded.iter().enumerate().filter(|(_, place)| place.is_some()) {
            self.remove(Value::new(index));
        }
    }
}
