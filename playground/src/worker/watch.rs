//! Compiling under an observer.

use std::sync::{Arc, Mutex, PoisonError};

use passes::Event;
use tinyrustc::Engine;

use super::Subject;
use crate::refusal::Refusal;

/// How far a compilation has to go.
#[derive(Clone, Copy)]
pub enum Until {
    Optimized,
    Assembled,
}

/// Folds the events of a compilation into a state.
pub fn watch<State: Default + Send + 'static>(
    subject: &Subject,
    until: Until,
    fold: impl Fn(&mut State, Event) + Send + Sync + 'static,
) -> Result<State, Refusal> {
    let state = Arc::new(Mutex::new(State::default()));
    let shared = Arc::clone(&state);
    let observer = move |event: Event| fold(&mut shared.lock().unwrap_or_else(PoisonError::into_inner), event);
    let engine = match until {
        Until::Optimized => Engine::Vm,
        Until::Assembled => Engine::Simulator,
    };
    _ = subject.compiler.clone().observer(Arc::new(observer)).build(&subject.source, engine).into_result()?;
    let mut state = state.lock().unwrap_or_else(PoisonError::into_inner);
    Ok(std::mem::take(&mut *state))
}
