//! Spilling and live-range splitting, after Braun and Hack's "Register Spilling and Live-Range Splitting for SSA-Form
//! Programs" (2009).
//!
//! One walk over the blocks tracks which variables are in registers. When there are too many, the one whose next use
//! is furthest goes to memory, as in Belady's rule for caches, and comes back when it is used. `boundary` decides what
//! is in registers where control flow meets.

use ir::{Block, EntityRef, EntitySet, PrimaryMap};
use petgraph::unionfind::UnionFind;
use smallvec::SmallVec;

use super::boundary::Boundary;
use super::usage::Usage;
use super::{Code, Instruction, Kind, Reg, Step, Var, VarKind};

/// A register that is still to be chosen, or one that is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Web(u32),
    Fixed(Reg),
}

/// The code with its spills and reloads. A variable's stack slot is named by the variable.
pub struct Webs {
    pub blocks: PrimaryMap<Block, Vec<Step<Place, Var>>>,
    /// The variable of each web.
    pub vars: Vec<Var>,
    /// For each block, what it starts with.
    pub entering: Vec<Vec<Held>>,
}

/// A variable that is in a register.
#[derive(Clone, Copy)]
pub struct Held {
    pub var: Var,
    pub web: u32,
    /// Whether it can leave without a store. Any live variable that is not held is saved.
    pub saved: bool,
}

pub fn form_webs<T>(code: &Code<T>, usage: &Usage, banished: &EntitySet<Var>) -> Webs {
    let mut spiller = Spiller {
        code,
        usage,
        banished,
        blocks: code.blocks.keys().map(|_| Vec::new()).collect(),
        entries: Vec::with_capacity(code.blocks.len()),
        exits: Vec::with_capacity(code.blocks.len()),
        vars: Vec::new(),
        joined: UnionFind::new_empty(),
        block: Block::ENTRY,
        position: 0,
        held: Vec::new(),
        marks: vec![Block::ENTRY; code.vars.len()],
    };
    code.blocks.keys().for_each(|block| spiller.block(block));
    spiller.finish()
}

struct Spiller<'a, T> {
    code: &'a Code<T>,
    usage: &'a Usage<'a>,
    banished: &'a EntitySet<Var>,
    blocks: PrimaryMap<Block, Vec<Step<Place, Var>>>,
    entries: Vec<Vec<Held>>,
    exits: Vec<Vec<Held>>,
    /// Every write of a register starts a web, and edges join the webs on their two sides.
    vars: Vec<Var>,
    joined: UnionFind<u32>,
    block: Block,
    position: u32,
    held: Vec<Held>,
    /// For each variable, the latest block with one predecessor that it is live into.
    marks: Vec<Block>,
}

impl<T> Spiller<'_, T> {
    fn block(&mut self, block: Block) {
        let (code, usage) = (self.code, self.usage);
        let any_banished = !self.banished.is_empty();
        self.enter(block);
        self.block = block;
        self.blocks[block].reserve(code.blocks[block].instructions.len() + 2);
        if block == Block::ENTRY {
            for &(var, register) in
                code.parameters.iter().filter(|&&(var, _)| usage.live.enters(block, usage.class(var)))
            {
                let to = self.hold(usage.class(var), false);
                self.push(Step::Move { to, from: Place::Fixed(register) });
            }
        }
        for (instruction, position) in code.blocks[block].instructions.iter().zip(usage.positions(block)) {
            self.position = position;
            while any_banished && let Some(index) = self.held.iter().position(|held| self.banished.contains(held.var)) {
                self.evict(index);
            }
            self.instruction(instruction);
        }
        self.exits.push(self.held.clone());
        self.held.clear();
        if let [header] = code.blocks[block].successors[..]
            && header <= block
        {
            self.connect(block, header);
        }
    }

    fn enter(&mut self, block: Block) {
        let incoming = self.code.cfg.incoming(block);
        if let [only] = incoming {
            self.usage.live.entering(block).iter().for_each(|var| self.marks[var.index()] = block);
            let inherited = self.exits[only.from.index()].iter().filter(|held| self.marks[held.var.index()] == block);
            self.held.extend(inherited);
            self.entries.push(self.held.clone());
            return;
        }
        let banks = 0..1 + usize::from(!self.code.floats.is_empty());
        let boundary = |bank| Boundary { code: self.code, usage: self.usage, exits: &self.exits, block, bank };
        let chosen: Vec<(Var, bool)> = banks.flat_map(|bank| boundary(bank).choose()).collect();
        for (var, saved) in chosen.into_iter().filter(|&(var, _)| !self.banished.contains(var)) {
            self.hold(var, saved);
        }
        self.entries.push(self.held.clone());
        incoming.iter().filter(|edge| edge.from < block).for_each(|edge| self.connect(edge.from, block));
    }

    /// Appends to `from` whatever makes its registers those that `to` starts with.
    fn connect(&mut self, from: Block, to: Block) {
        let (have, want) = (&mut self.exits[from.index()], &self.entries[to.index()]);
        for held in have.iter_mut().filter(|held| !held.saved && self.usage.live.enters(to, held.var)) {
            if want.iter().find(|wanted| wanted.var == held.var).is_none_or(|wanted| wanted.saved) {
                self.blocks[from].push(Step::Spill { to: held.var, from: Place::Web(held.web) });
                held.saved = true;
            }
        }
        for wanted in want {
            match have.iter().find(|held| held.var == wanted.var) {
                Some(held) => _ = self.joined.union(held.web, wanted.web),
                None => self.blocks[from].push(fetch(self.code, wanted.var, Place::Web(wanted.web))),
            }
        }
    }

    fn instruction(&mut self, instruction: &Instruction<T>) {
        let (usage, position) = (self.usage, self.position);
        let (mut used, mut dying) = (SmallVec::<[Var; 4]>::new(), SmallVec::<[Var; 4]>::new());
        for (index, operand) in instruction.uses.iter().enumerate() {
            used.push(usage.class(operand.var));
            if usage.is_last_use(position, index) {
                dying.push(used[index]);
            }
        }
        let written = instruction.definition.map(|written| usage.class(written.var));
        let nothing = Step::Instruction { definition: None, uses: SmallVec::new(), roots: None };
        match (&instruction.kind, written) {
            (Kind::Copy, Some(to)) if to != used[0] => {
                let from = self.find(used[0]);
                self.release(&dying);
                self.make_room(self.code.bank(to), 1, &[]);
                let to = self.hold(to, false);
                self.push(from.map_or_else(|| fetch(self.code, used[0], to), |from| Step::Move { to, from }));
                self.push(nothing);
            }
            (Kind::Machine(_), _) => self.machine_instruction(instruction, &used, &dying),
            _ => self.push(nothing),
        }
        if usage.is_result_dead(position) {
            self.release(written.as_slice());
        }
    }

    fn machine_instruction(&mut self, instruction: &Instruction<T>, used: &[Var], dying: &[Var]) {
        let mut sources = SmallVec::<[Option<Place>; 4]>::new();
        for (operand, &var) in instruction.uses.iter().zip(used) {
            let mut source = self.find(var);
            if source.is_none() && operand.fixed.is_none() {
                self.make_room(self.code.bank(var), 1, used);
                let to = self.hold(var, true);
                self.push(fetch(self.code, var, to));
                source = Some(to);
            }
            sources.push(source);
        }

        // From here on only what outlives the instruction is held. An operand may be among those stored.
        self.release(dying);
        let (blocked, written_bank) = (instruction.blocked(), instruction.definition.map(|to| self.code.bank(to.var)));
        for bank in 0..2 {
            let fixed = if blocked.is_empty() { 0 } else { (blocked & self.usage.registers[bank]).len() };
            self.make_room(bank, fixed.max((written_bank == Some(bank)).into()), &[]);
        }

        // Moves go before loads, so that they free their registers first.
        let mut uses = SmallVec::new();
        for (operand, &source) in instruction.uses.iter().zip(&sources) {
            if let (Some(register), Some(from)) = (operand.fixed, source) {
                self.push(Step::Move { to: Place::Fixed(register), from });
            }
            uses.push(operand.fixed.map(Place::Fixed).or(source).expect("an operand is fixed or held"));
        }
        for index in (0..used.len()).filter(|&index| sources[index].is_none()) {
            self.push(fetch(self.code, used[index], uses[index]));
        }

        let roots = instruction.is_safepoint.then(Box::default);
        let Some(written) = instruction.definition else {
            return self.push(Step::Instruction { definition: None, uses, roots });
        };
        let var = self.usage.class(written.var);
        let to = self.hold(var, false);
        if let Some(register) = written.fixed {
            self.push(Step::Instruction { definition: Some(Place::Fixed(register)), uses, roots });
            if !self.usage.is_result_dead(self.position) {
                self.push(Step::Move { to, from: Place::Fixed(register) });
            }
            return;
        }
        if let (Some(index), Place::Web(new)) = (instruction.uses.iter().position(|used| used.var == written.var), to)
            && let Place::Web(old) = uses[index]
        {
            self.joined.union(old, new);
        }
        self.push(Step::Instruction { definition: Some(to), uses, roots });
    }

    fn push(&mut self, step: Step<Place, Var>) {
        self.blocks[self.block].push(step);
    }

    fn find(&self, var: Var) -> Option<Place> {
        self.held.iter().rfind(|held| held.var == var).map(|held| Place::Web(held.web))
    }

    fn hold(&mut self, var: Var, saved: bool) -> Place {
        let web = self.joined.new_set();
        self.vars.push(var);
        self.held.push(Held { var, web, saved });
        Place::Web(web)
    }

    fn release(&mut self, dead: &[Var]) {
        for &var in dead {
            if let Some(index) = self.held.iter().rposition(|held| held.var == var) {
                self.held.swap_remove(index);
            }
        }
    }

    /// Evicts until `count` registers of a bank are free.
    fn make_room(&mut self, bank: usize, count: usize, spared: &[Var]) {
        let capacity = self.usage.capacities[bank];
        if count == 0 || self.held.len() + count <= capacity {
            return;
        }
        let in_bank = || self.held.iter().filter(|held| self.code.bank(held.var) == bank);
        let excess = (in_bank().count() + count).saturating_sub(capacity);
        let candidates = in_bank().filter(|held| excess > 0 && !spared.contains(&held.var));
        let mut victims: SmallVec<[(u64, Var); 32]> = candidates
            .map(|held| {
                let (distance, _) = self.usage.next_use(self.block, self.position + 1, held.var);
                // One that needs no store costs half as much to evict.
                ((distance + 1) << u32::from(held.saved), held.var)
            })
            .collect();
        victims.sort_unstable();
        for &(_, var) in victims.iter().rev().take(excess) {
            let index = self.held.iter().position(|held| held.var == var).expect("victims are held");
            self.evict(index);
        }
    }

    fn evict(&mut self, index: usize) {
        let Held { var, web, saved } = self.held.remove(index);
        if !saved && !self.store_before_loop(var) {
            self.push(Step::Spill { to: var, from: Place::Web(web) });
        }
    }

    /// Stores a variable on the way into the outermost loop that does not change it, if that runs less often.
    fn store_before_loop(&mut self, var: Var) -> bool {
        let Code { loops, cfg, blocks, .. } = self.code;
        let enclosing = std::iter::successors(loops.innermost(self.block), |&id| loops[id].parent);
        let Some(outermost) = enclosing.take_while(|&id| !self.usage.is_written_in(&loops[id], var)).last() else {
            return false;
        };
        let header = loops[outermost].header;
        let entries = || cfg.predecessors(header).filter(|&from| from < header);
        if entries().map(|from| blocks[from].frequency).sum::<f32>() > blocks[self.block].frequency {
            return false;
        }
        for from in entries() {
            if let Some(held) = self.exits[from.index()].iter_mut().find(|held| held.var == var && !held.saved) {
                self.blocks[from].push(Step::Spill { to: var, from: Place::Web(held.web) });
                held.saved = true;
            }
        }
        true
    }

    /// Numbers the joined webs densely.
    fn finish(self) -> Webs {
        let mut numbers = self.joined.into_labeling();
        let mut dense = vec![u32::MAX; numbers.len()];
        let mut vars = Vec::new();
        for (number, var) in numbers.iter_mut().zip(self.vars) {
            if dense[*number as usize] == u32::MAX {
                dense[*number as usize] = vars.len() as u32;
                vars.push(var);
            }
            *number = dense[*number as usize];
        }
        let (mut blocks, mut entering) = (self.blocks, self.entries);
        let renumber = |place: &mut Place| {
            if let Place::Web(web) = place {
                *web = numbers[*web as usize];
            }
        };
        blocks.values_mut().flatten().for_each(|step| step.for_each_register(renumber));
        entering.iter_mut().flatten().for_each(|held| held.web = numbers[held.web as usize]);
        Webs { blocks, vars, entering }
    }
}

/// Brings back a variable that has left its register.
pub fn fetch<T, R>(code: &Code<T>, var: Var, to: R) -> Step<R, Var> {
    match code.vars[var] {
        VarKind::Constant => Step::Materialize { to, constant: var },
        VarKind::Scalar | VarKind::Reference => Step::Reload { to, from: var },
    }
}
