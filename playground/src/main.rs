//! The playground: a server on loopback, and the page in `page/` that it serves.
//!
//! The server compiles and runs nothing itself. It hands each job to a worker, which is this same program in a process
//! of its own, so that ending a job is killing a process and no job can take the server down.

mod job;
mod limits;
mod refusal;
mod server;
mod worker;

use std::num::{NonZeroU16, NonZeroU64};

use clap::Parser;

/// Edit, run and watch the optimizer in a browser.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    /// The port on 127.0.0.1; 0 picks a free one
    #[arg(long, default_value_t = 8470)]
    port: u16,
    /// How many instructions a run may execute
    #[arg(long, value_name = "N", default_value = "2000000000")]
    fuel: NonZeroU64,
    /// How long a run or a compilation may take
    #[arg(long, value_name = "N", default_value = "30")]
    seconds: NonZeroU16,
    /// How many programs may run at once, and as many again be compiled for reports
    #[arg(long, value_name = "N", default_value = "4")]
    jobs: NonZeroU16,
    /// Do the one job on standard input
    #[arg(long, hide = true)]
    worker: bool,
}

fn main() -> anyhow::Result<()> {
    let Arguments { port, fuel, seconds, jobs, worker } = Arguments::parse();
    if worker {
        return worker::work();
    }
    let limits = limits::Limits::new(fuel.get(), seconds.get(), jobs.get());
    tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(server::serve(port, limits))
}
