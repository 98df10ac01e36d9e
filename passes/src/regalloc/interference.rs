//! The interference graph: an edge joins two webs if one is written while the other is live.
//!
//! Fixed registers are not nodes. Each web instead has a set that it may not take, and hints from the moves it is in.
//! A web that is written twice may get the same edge twice, which only makes it seem harder to colour.

use ir::EntityRef;
use petgraph::graph::{NodeIndex, UnGraph};
use smallvec::SmallVec;

use super::spill::{Place, Webs};
use super::{Code, Reg, RegSet, Step};

pub type Graph = UnGraph<Web, ()>;

#[derive(Default)]
pub struct Web {
    pub allowed: RegSet,
    /// The registers that would be allowed, but for a call that overwrites them.
    pub overwritten: RegSet,
    /// The other side of each of its first moves, with the move's frequency.
    pub hints: SmallVec<[(Place, f32); 2]>,
    /// The summed frequency of its reads and writes, which grows with loop depth.
    pub spill_cost: f32,
    pub colour: Option<Reg>,
}

/// A call or a safepoint.
pub struct Crossing {
    pub overwrites: RegSet,
    pub frequency: f32,
    /// The webs that live through it.
    pub survivors: Vec<u32>,
}

/// A web in thousands of moves would otherwise make its every neighbour slow to colour.
const HINT_LIMIT: usize = 16;

impl Web {
    fn note_use(&mut self, frequency: f32, partner: Option<Place>) {
        self.spill_cost += frequency;
        if let Some(partner) = partner.filter(|_| self.hints.len() < HINT_LIMIT) {
            self.hints.push((partner, frequency));
        }
    }
}

/// The graph, and the crossings from last to first.
pub fn build<T>(code: &Code<T>, webs: &Webs, registers: [RegSet; 2]) -> (Graph, Vec<Crossing>) {
    let mut graph = Graph::with_capacity(webs.vars.len(), 12 * webs.vars.len());
    for &var in &webs.vars {
        graph.add_node(Web { allowed: registers[code.bank(var)], ..Web::default() });
    }
    let bank = |web: u32| code.bank(webs.vars[web as usize]);
    let forbid = |graph: &mut Graph, web: u32, registers| {
        let web = &mut graph[NodeIndex::from(web)];
        (web.allowed, web.overwritten) = (web.allowed - registers, web.overwritten - registers);
    };
    let (has_floats, mut crossings) = (!code.floats.is_empty(), Vec::new());
    // The spiller saw to it that this is never longer than the list of registers.
    let mut live: Vec<u32> = Vec::new();
    let mut is_live = vec![false; webs.vars.len()];
    for (block, data) in code.blocks.iter().rev() {
        live.drain(..).for_each(|web| is_live[web as usize] = false);
        for successor in &data.successors {
            let entering = webs.entering[successor.index()].iter().map(|held| held.web);
            live.extend(entering.filter(|&web| !std::mem::replace(&mut is_live[web as usize], true)));
        }
        let mut live_fixed = RegSet::EMPTY;
        let mut instructions = data.instructions.iter().rev();
        for step in webs.blocks[block].iter().rev() {
            // The two sides of a move hold the same value, so they may share a register.
            let source = if let Step::Move { from, .. } = *step { Some(from) } else { None };
            let shared = if let Some(Place::Web(web)) = source { web } else { u32::MAX };
            match step.written() {
                Some(Place::Web(web)) => {
                    if std::mem::take(&mut is_live[web as usize]) {
                        live.swap_remove(live.iter().rposition(|&other| other == web).expect("it is live"));
                    }
                    for &other in &live {
                        if other != shared && (!has_floats || bank(other) == bank(web)) {
                            graph.add_edge(web.into(), other.into(), ());
                        }
                    }
                    let own =
                        if let Some(Place::Fixed(register)) = source { RegSet::of(register) } else { RegSet::EMPTY };
                    forbid(&mut graph, web, live_fixed - own);
                    graph[NodeIndex::from(web)].note_use(data.frequency, source);
                }
                Some(Place::Fixed(register)) => {
                    live_fixed = live_fixed - RegSet::of(register);
                    live.iter()
                        .filter(|&&web| web != shared)
                        .for_each(|&web| forbid(&mut graph, web, RegSet::of(register)));
                }
                None => {}
            }
            if let Step::Instruction { .. } = step {
                let instruction = instructions.next().expect("a step for each instruction");
                if instruction.has_survivors() {
                    for &web in &live {
                        let web = &mut graph[NodeIndex::from(web)];
                        web.overwritten |= web.allowed & instruction.clobbers;
                        web.allowed = web.allowed - instruction.clobbers;
                    }
                    crossings.push(Crossing {
                        overwrites: instruction.clobbers,
                        frequency: data.frequency,
                        survivors: live.clone(),
                    });
                }
            }
            for &place in step.read() {
                match place {
                    Place::Fixed(register) => live_fixed |= RegSet::of(register),
                    Place::Web(web) => {
                        if !std::mem::replace(&mut is_live[web as usize], true) {
                            live.push(web);
                        }
                        graph[NodeIndex::from(web)].note_use(data.frequency, source.and(step.written()));
                    }
                }
            }
        }
    }
    (graph, crossings)
}
