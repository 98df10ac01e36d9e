//! The time and memory that `-O2` takes on each long flat program, at a tenth of its size and in full.
//!
//! Where compiling is linear, the two have the same throughput.

use std::time::Duration;

use campaign::long::SHAPES;
use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use peak_alloc::PeakAlloc;
use tinyrustc::Compiler;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn limits(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("limits");
    group.sampling_mode(SamplingMode::Flat).sample_size(10);
    group.warm_up_time(Duration::from_millis(100)).measurement_time(Duration::from_secs(1));
    for shape in SHAPES {
        for size in [shape.full_size / 10, shape.full_size] {
            let (case, mut peak) = (shape.case(size), None);
            group.throughput(Throughput::Elements(size as u64));
            group.bench_function(BenchmarkId::new(shape.name, size), |bencher| {
                HEAP.reset_peak_usage();
                bencher.iter(|| Compiler::new().compile(&case.source()).into_result().unwrap());
                peak = Some(HEAP.peak_usage_as_mb());
            });
            if let Some(peak) = peak {
                println!("{:24}memory: {peak:.1} MiB at the peak", "");
            }
        }
    }
}

criterion_group!(benches, limits);
criterion_main!(benches);
