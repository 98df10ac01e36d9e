//! The finished program, as assembly text and as machine code.

mod assembly;
mod elf;
mod encode;
mod names;
mod tables;
#[cfg(test)]
mod tests;

use ir::{Declarations, Func};
use passes::{Event, Observer};
pub use tables::complete_data;

use crate::instruction::{Immediate, Inst, Note, Opcode, Owner};
use crate::machine::Unit;
use crate::statics::{Datum, Statics};
use crate::target::{DATA_BASE, LinuxMemory, TEXT_BASE};
use crate::{Options, SPIM_HEAP_BYTES, SPIM_STACK_BYTES, Target};

pub struct Program {
    target: Target,
    heap_bytes: u32,
    stack_bytes: u32,
    /// In address order. Execution starts at the first.
    units: Vec<Unit>,
    statics: Statics,
    declarations: Declarations,
    first_of_runtime: Option<Func>,
}

/// Machine code for the addresses that SPIM uses.
pub struct Image {
    pub text: Vec<u32>,
    pub data: Vec<u8>,
}

impl Program {
    pub(crate) fn new(
        units: Vec<Unit>,
        statics: Statics,
        declarations: Declarations,
        first_of_runtime: Option<Func>,
        options: &Options,
    ) -> Self {
        let Options { target, heap_bytes, stack_bytes, .. } = *options;
        Self { target, heap_bytes, stack_bytes, units, statics, declarations, first_of_runtime }
    }

    /// With the source text, whose lines end in `\n`, each run of instructions is headed by its line.
    pub fn assembly(&self, source: Option<&str>) -> String {
        assembly::print(self, source)
    }

    /// Offers the observer the assembly of each function that is not the runtime's.
    pub(crate) fn announce(&self, observer: &Observer) {
        for unit in &self.units {
            if let Owner::Function(func) = unit.owner
                && self.first_of_runtime.is_none_or(|first| func < first)
            {
                let name = &self.declarations.functions[func].name;
                observer(Event::Assembled(name, &|| assembly::listing(self, unit)));
            }
        }
    }

    pub fn image(&self) -> Image {
        encode::encode(&self.units, &self.statics)
    }

    /// The static ELF executable of a program for [`Target::Linux`].
    pub fn executable(&self) -> Vec<u8> {
        elf::write(&self.image(), LinuxMemory::new(self.stack_bytes, self.heap_bytes))
    }

    fn addressed(&self) -> impl Iterator<Item = (u32, &Inst)> {
        self.units
            .iter()
            .flat_map(Unit::instructions)
            .scan(TEXT_BASE, |next, inst| Some((std::mem::replace(next, *next + 4 * inst.words()), inst)))
    }

    /// The source line of the instruction at an address, or of the nearest before it in its function that has one.
    pub fn line_at(&self, address: u32) -> Option<u32> {
        let mut next = TEXT_BASE;
        for unit in &self.units {
            let mut line = None;
            for inst in unit.instructions() {
                line = Some(inst.line).filter(|&line| line != 0).or(line);
                next += 4 * inst.words();
                if next > address {
                    return line;
                }
            }
        }
        None
    }

    /// The addresses of instructions that run once for each allocation.
    pub fn allocation_sites(&self) -> Vec<u32> {
        self.addressed()
            .filter(|(_, inst)| matches!(inst.note, Note::Allocation { .. } | Note::SharedAllocation))
            .map(|(address, _)| address)
            .collect()
    }

    /// The address of the word that counts collections, if the program has a collector.
    pub fn collection_counter(&self) -> Option<u32> {
        let (global, _) =
            self.declarations.globals.iter().rfind(|(_, global)| global.name == runtime::layout::COLLECTIONS)?;
        Some(DATA_BASE + self.statics.offset(Datum::Global(global))?)
    }

    /// The flags that SPIM needs, if the program does not fit it as it comes.
    pub fn spim_flags(&self) -> Option<String> {
        const SEGMENT: u32 = 64 << 10;
        const STARTUP_CODE: u32 = 64;
        // SPIM takes two instructions for a negative `li`.
        let is_negative = |inst: &Inst| matches!((inst.opcode, inst.immediate), (Opcode::Li, Immediate::Int(..0)));
        let words = self.addressed().map(|(_, inst)| if is_negative(inst) { 2 } else { inst.words() });
        let text = STARTUP_CODE + 4 * words.sum::<u32>();
        // Its data segment starts one such length below where data goes, and its heap counts towards the same limit.
        let data = SEGMENT + self.statics.size.next_multiple_of(SEGMENT).max(SEGMENT);
        let has_heap = self.collection_counter().is_some();
        let flags = [
            ("-stext", u64::from(text.next_multiple_of(SEGMENT)), text > SEGMENT),
            ("-sdata", data.into(), data > 2 * SEGMENT),
            (
                "-ldata",
                (data + self.heap_bytes).into(),
                data > 2 * SEGMENT || has_heap && self.heap_bytes > SPIM_HEAP_BYTES,
            ),
            ("-lstack", 2 * u64::from(self.stack_bytes + SEGMENT), self.stack_bytes > SPIM_STACK_BYTES),
        ];
        let needed: Vec<String> =
            flags.iter().filter(|flag| flag.2).map(|(flag, bytes, _)| format!("{flag} {bytes}")).collect();
        (self.target == Target::Spim && !needed.is_empty()).then(|| needed.join(" "))
    }
}
