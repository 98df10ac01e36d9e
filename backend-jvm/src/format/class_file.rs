//! The bytes of a class.

use super::assemble::assemble;
use super::pool::{Pool, Put};
use super::{Class, Member, Overflow};

const MAGIC: usize = 0xCAFE_BABE;
/// Java 8, since nothing later is needed.
const VERSION: usize = 52;

const PUBLIC: usize = 0x1;
const STATIC: usize = 0x8;
const SUPER: usize = 0x20;
const ABSTRACT: usize = 0x400;

pub struct Encoded {
    pub bytes: Vec<u8>,
    /// The length of each method's bytecode.
    pub code_sizes: Vec<usize>,
}

impl Class {
    pub fn encode(&self) -> Result<Encoded, Overflow> {
        let (mut pool, mut body, mut code_sizes) = (Pool::default(), Vec::new(), Vec::new());
        body.u16(PUBLIC | SUPER);
        body.u16(pool.class(&self.name));
        body.u16(pool.class(&self.parent));
        body.u16(self.interface.iter().len());
        self.interface.iter().for_each(|interface| body.u16(pool.class(interface)));

        body.u16(self.fields.len());
        for field in &self.fields {
            declare(&mut body, &mut pool, &field.member, if field.is_static { STATIC } else { 0 });
            body.u16(0);
        }
        body.u16(self.methods.len());
        for method in &self.methods {
            let flags = if method.is_static { STATIC } else { method.code.as_ref().map_or(ABSTRACT, |_| 0) };
            declare(&mut body, &mut pool, &method.member, flags);
            body.u16(method.code.iter().len());
            if let Some(code) = &method.code {
                let (attribute, size) =
                    assemble(code, &mut pool).ok_or_else(|| Overflow::Code(method.member.clone()))?;
                pool.attribute(&mut body, "Code", &attribute);
                code_sizes.push(size);
            }
        }
        body.u16(0);

        // Every member has a name in the pool, so this bounds their numbers too.
        if pool.last >= u16::MAX.into() {
            return Err(Overflow::Pool);
        }
        let mut bytes = Vec::new();
        bytes.u32(MAGIC);
        bytes.u32(VERSION);
        bytes.u16(pool.last + 1);
        bytes.extend(pool.bytes.into_iter().chain(body));
        Ok(Encoded { bytes, code_sizes })
    }
}

fn declare(out: &mut Vec<u8>, pool: &mut Pool, member: &Member, flags: usize) {
    out.u16(PUBLIC | flags);
    out.u16(pool.text(&member.name));
    out.u16(pool.text(&member.descriptor));
}
