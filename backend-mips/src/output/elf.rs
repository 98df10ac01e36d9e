//! A static executable for Linux: an ELF header and three segments, for text, data, and the stack and heap.
//! A fourth says which mode the floating-point unit must be in.

use object::{LittleEndian as Le, U16, U32, bytes_of, elf};

use super::Image;
use crate::target::{DATA_BASE, LinuxMemory, TEXT_BASE};

/// The largest page size of MIPS Linux. A segment's offset in the file and its address must agree modulo it.
const PAGE: u32 = 64 << 10;

/// MIPS32 release 1, with 32-bit general and floating-point registers, and a double in a pair of the latter. Without
/// this a loader may choose 64-bit ones, where an odd register is not the high half of anything.
const ABI_FLAGS: [u8; 24] = [0, 0, 32, 1, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
/// Past the program headers.
const ABI_FLAGS_OFFSET: u32 = 256;

type FileHeader = elf::FileHeader32<Le>;
type ProgramHeader = elf::ProgramHeader32<Le>;

pub fn write(image: &Image, memory: LinuxMemory) -> Vec<u8> {
    let (text_bytes, data_bytes) = (4 * image.text.len() as u32, image.data.len() as u32);
    let data_offset = PAGE + text_bytes.next_multiple_of(PAGE);
    let abi_bytes = ABI_FLAGS.len() as u32;
    let abi = segment(elf::PF_R, 0, ABI_FLAGS_OFFSET, abi_bytes, abi_bytes);
    let segments = [
        segment(elf::PF_R | elf::PF_X, TEXT_BASE, PAGE, text_bytes, text_bytes),
        segment(elf::PF_R | elf::PF_W, DATA_BASE, data_offset, data_bytes, data_bytes),
        segment(elf::PF_R | elf::PF_W, memory.stack_bottom, 0, 0, memory.end - memory.stack_bottom),
        ProgramHeader { p_type: U32::new(Le, elf::PT_MIPS_ABIFLAGS), p_align: U32::new(Le, 8), ..abi },
    ];
    let mut file = bytes_of(&header(segments.len())).to_vec();
    file.extend(segments.iter().flat_map(bytes_of));
    file.resize(ABI_FLAGS_OFFSET as usize, 0);
    file.extend(ABI_FLAGS);
    file.resize(PAGE as usize, 0);
    file.extend(image.text.iter().flat_map(|word| word.to_le_bytes()));
    file.resize(data_offset as usize, 0);
    file.extend(&image.data);
    file
}

fn header(segment_count: usize) -> FileHeader {
    FileHeader {
        e_ident: elf::Ident {
            magic: elf::ELFMAG,
            class: elf::ELFCLASS32,
            data: elf::ELFDATA2LSB,
            version: elf::EV_CURRENT,
            os_abi: elf::ELFOSABI_SYSV,
            abi_version: 0,
            padding: [0; 7],
        },
        e_type: U16::new(Le, elf::ET_EXEC),
        e_machine: U16::new(Le, elf::EM_MIPS),
        e_version: U32::new(Le, elf::EV_CURRENT.0.into()),
        e_entry: U32::new(Le, TEXT_BASE),
        e_phoff: U32::new(Le, size_of::<FileHeader>() as u32),
        e_shoff: U32::new(Le, 0),
        e_flags: U32::new(Le, elf::EF_MIPS_ARCH_32 | elf::EF_MIPS_ABI_O32 | elf::EF_MIPS_NOREORDER),
        e_ehsize: U16::new(Le, size_of::<FileHeader>() as u16),
        e_phentsize: U16::new(Le, size_of::<ProgramHeader>() as u16),
        e_phnum: U16::new(Le, segment_count as u16),
        e_shentsize: U16::new(Le, 0),
        e_shnum: U16::new(Le, 0),
        e_shstrndx: U16::new(Le, elf::SHN_UNDEF),
    }
}

fn segment(flags: elf::ProgramFlags, address: u32, offset: u32, file_bytes: u32, memory_bytes: u32) -> ProgramHeader {
    ProgramHeader {
        p_type: U32::new(Le, elf::PT_LOAD),
        p_offset: U32::new(Le, offset),
        p_vaddr: U32::new(Le, address),
        p_paddr: U32::new(Le, address),
        p_filesz: U32::new(Le, file_bytes),
        p_memsz: U32::new(Le, memory_bytes),
        p_flags: U32::new(Le, flags),
        p_align: U32::new(Le, PAGE),
    }
}
