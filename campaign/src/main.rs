//! Runs a campaign over a range of seeds, on several threads.

use std::process::ExitCode;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use campaign::{Case, Machine, Plan, Tally};
use clap::Parser;

const PROGRESS_EVERY: u64 = 1000;

/// Compares random programs on the unoptimized VM with every other way to run them.
#[derive(Parser)]
struct Arguments {
    /// How many programs to try
    #[arg(long, default_value_t = 1000)]
    programs: u64,
    /// The seed of the first; the others follow on
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many to try at once
    #[arg(long, default_value_t = 1)]
    threads: usize,
    /// Run every program on just these machines [default: all on vm, half on sim, a few on the others]
    #[arg(long, value_name = "MACHINES", value_delimiter = ',')]
    only: Vec<Machine>,
    /// Stop after this many failures
    #[arg(long, default_value_t = 1)]
    failures: u64,
    /// Report a failure in one line, without shrinking it
    #[arg(long)]
    brief: bool,
    /// Leave out `--verify-each`, so that only behaviour counts
    #[arg(long)]
    no_checkers: bool,
    /// Print the program of the first seed, and run nothing
    #[arg(long)]
    show: bool,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    if arguments.show {
        print!("{}", Case::from_seed(arguments.seed).text);
        return ExitCode::SUCCESS;
    }
    let mut plan = Plan { checkers: !arguments.no_checkers, ..Plan::default() };
    if !arguments.only.is_empty() {
        plan.machines = arguments.only.iter().map(|&machine| (machine, 100)).collect();
    }
    // The compiler turns its panics into errors, and shrinking one would repeat its message thousands of times.
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if panic.location().is_some_and(|location| location.file().starts_with("campaign")) {
            report_panic(panic);
        }
    }));

    let (start, next, failures) = (Instant::now(), AtomicU64::new(0), AtomicU64::new(0));
    let total = Mutex::new(Tally::default());
    let work = || {
        let mut tally = Tally::default();
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        for index in
            indices.take_while(|&index| index < arguments.programs && failures.load(Relaxed) < arguments.failures)
        {
            if index > 0 && index % PROGRESS_EVERY == 0 {
                eprintln!("{index} programs, {} failures, {:.0?}", failures.load(Relaxed), start.elapsed());
            }
            let seed = arguments.seed.wrapping_add(index);
            if let Err(mut failure) = plan.try_seed(seed, &mut tally) {
                failures.fetch_add(1, Relaxed);
                println!("seed {seed}: {}", failure.summary());
                if !arguments.brief {
                    failure.shrink();
                    println!("seed {seed}, shrunk: {failure}");
                }
            }
        }
        let mut total = total.lock().expect("no thread panics while it adds");
        tally.0.into_iter().for_each(|(name, count)| total.add(name, count));
    };
    std::thread::scope(|scope| (0..arguments.threads).for_each(|_| drop(scope.spawn(work))));

    for (name, count) in total.into_inner().expect("no thread panics while it adds").0 {
        println!("{count:>10} {name}");
    }
    println!("{:>10} failures, in {:.1?}", failures.load(Relaxed), start.elapsed());
    if failures.into_inner() == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
