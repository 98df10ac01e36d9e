//! What runs at each level, in order. A row runs at its level and above, so `-O0` runs nothing.

use crate::Level::{self, O1};
use crate::Pass;
use crate::scalar::dead_code::PASS as DEAD_CODE;

pub type Step = (Level, &'static [Pass]);

/// On the IR that front ends emit and the VM runs.
pub const HIGH_LEVEL: &[Step] = &[(O1, &[DEAD_CODE])];

/// On the functions that a back end has lowered to raw operations.
pub const LOWERED: &[Step] = &[(O1, &[DEAD_CODE])];
