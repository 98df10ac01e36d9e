//! Everything that a client can use up, and how much of it there is.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Limits {
    pub fuel: u64,
    pub seconds: u16,
    pub jobs: u16,
    /// The jobs that may wait for their turn.
    pub queue: u16,
    pub request_bytes: usize,
    pub answer_bytes: usize,
    pub output_bytes: usize,
    pub heap_bytes: u32,
    pub stack_bytes: u32,
}

impl Limits {
    pub fn new(fuel: u64, seconds: u16, jobs: u16) -> Self {
        Self {
            fuel,
            seconds,
            jobs,
            queue: 64,
            request_bytes: 1 << 20,
            answer_bytes: 32 << 20,
            output_bytes: 256 << 10,
            heap_bytes: 64 << 20,
            stack_bytes: 16 << 20,
        }
    }
}
