//! The typed SSA form that every front end lowers to and every pass and engine consumes.
//!
//! Internal to tinyrustc, with no stable interface. It knows no source language and no target.
//!
//! A [`Module`] is its [`Declarations`] (classes, fields, globals, signatures, strings) and one [`Function`] body per
//! signature. [`Op`] lists the instructions, [`Builder`] writes them, and [`verify`] states what makes them valid.

mod builder;
mod cfg;
mod dominators;
mod entities;
pub mod eval;
mod fault;
mod function;
mod hierarchy;
mod loops;
mod module;
mod op;
mod order;
mod parameters;
mod routine;
mod text;
mod types;
mod variables;
mod verify;

pub use builder::Builder;
pub use cfg::{Cfg, Incoming};
pub use cranelift_entity::{EntityRef, EntitySet, PrimaryMap, SecondaryMap};
pub use dominators::Dominators;
pub use entities::{Block, Class, Field, Func, Global, Loop, Slot, Text, Value, Variable};
pub use fault::{Fault, Position};
pub use function::{BlockData, Edge, Function, Terminator};
pub use hierarchy::Hierarchy;
pub use loops::{LoopData, Loops};
pub use module::{ClassData, Declarations, FieldData, FuncData, GlobalData, Module, Signature, SlotData};
pub use op::{BinaryOp, Bits, Condition, Effect, Op, Place, TypeMismatch, UnaryOp, Width};
pub use routine::Routine;
pub use text::{
    FORMAT_VERSION, ParseError, ParseProblem, cfg_dot, dot_escaped, parse, parse_into, print_for_diff, print_function,
    quad_cells, quads,
};
pub use types::{Element, Type};
pub use verify::{VerifyError, verify, verify_function};
