//! The program's memory: static data, heap and stack, one after the other in one mapping.
//!
//! The host supplies a page only when the program touches it. An allocator might instead clear it all beforehand.

use memmap2::MmapMut;

use crate::{Cause, DATA_BASE, MemoryUnavailable};

/// User addresses end here, which also keeps signed and unsigned comparisons of addresses in agreement.
const ADDRESS_LIMIT: u64 = 0x8000_0000;

/// Each of the three regions starts on a multiple of this.
const REGION_ALIGNMENT: u64 = 8;

pub(crate) struct Memory {
    bytes: MmapMut,
    /// The first address that `sbrk` has not handed out.
    program_break: u32,
    heap_end: u32,
}

impl Memory {
    pub(crate) fn new(data: &[u8], heap_bytes: u32, stack_bytes: u32) -> Result<Self, MemoryUnavailable> {
        let [data_size, heap_size, stack_size] = [data.len() as u64, heap_bytes.into(), stack_bytes.into()]
            .map(|size| size.next_multiple_of(REGION_ALIGNMENT));
        let total = data_size + heap_size + stack_size;
        let is_addressable = u64::from(DATA_BASE) + total < ADDRESS_LIMIT;
        let mapping = is_addressable.then(|| MmapMut::map_anon(total as usize).ok()).flatten();
        let mut bytes = mapping.ok_or(MemoryUnavailable { bytes: total })?;
        bytes[..data.len()].copy_from_slice(data);
        let program_break = DATA_BASE + data_size as u32;
        Ok(Self { bytes, program_break, heap_end: program_break + heap_size as u32 })
    }

    /// The address just past the stack.
    pub(crate) fn stack_top(&self) -> u32 {
        DATA_BASE + self.bytes.len() as u32
    }

    /// Extends the heap by `bytes`, rounded up to whole words, and returns the address of the new part.
    pub(crate) fn grow_heap(&mut self, bytes: u32) -> Result<u32, Cause> {
        let start = self.program_break;
        if bytes > self.heap_end - start {
            return Err(Cause::HeapExhausted(bytes));
        }
        self.program_break += bytes.next_multiple_of(4);
        Ok(start)
    }

    pub(crate) fn word(&self, address: u32) -> Option<u32> {
        self.bytes.as_chunks().0.get(index::<4>(address)).copied().map(u32::from_le_bytes)
    }

    /// The `length` bytes from `address` on.
    pub(crate) fn buffer(&mut self, address: u32, length: u32) -> Result<&mut [u8], Cause> {
        let rest = self.bytes.get_mut(index::<1>(address)..);
        rest.and_then(|rest| rest.get_mut(..length as usize)).ok_or(Cause::BadAddress(address))
    }

    pub(crate) fn cells(&mut self) -> Cells<'_> {
        Cells(&mut self.bytes)
    }
}

/// Memory as loads and stores see it: a bare slice, which the execution loop keeps in host registers.
pub(crate) struct Cells<'a>(&'a mut [u8]);

impl Cells<'_> {
    /// The `SIZE` bytes at `address`, which must be a multiple of `SIZE`.
    #[inline(always)]
    pub(crate) fn at<const SIZE: usize>(&mut self, address: u32) -> Option<&mut [u8; SIZE]> {
        self.0.as_chunks_mut().0.get_mut(index::<SIZE>(address))
    }
}

/// The position of `address` when memory is read as an array of `SIZE`-byte cells.
///
/// Rotating moves the low bits of a misaligned address to the top, so one bounds check rejects that too.
#[inline(always)]
fn index<const SIZE: usize>(address: u32) -> usize {
    address.wrapping_sub(DATA_BASE).rotate_right(SIZE.ilog2()) as usize
}
