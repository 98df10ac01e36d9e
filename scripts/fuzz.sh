#!/bin/sh
# Usage: scripts/fuzz.sh source|jv|tiny|tiny0|syscompiler|teampp|ir [SECONDS]
# Fuzzes one reader, starting from the test programs. Needs `cargo install cargo-fuzz` and a C++ compiler.
set -eu
cd "$(dirname "$0")/.."
target=$1
corpus=fuzz/corpus/$target

mkdir -p "$corpus"
for program in tests/programs/*/*; do
    seed=$corpus/$(basename "$program")
    case $target:$program in
    source:*.rs | jv:*.jv | tiny*:*.tiny | syscompiler:*.sc | teampp:*.tpp) cp "$program" "$seed" ;;
    ir:*) cargo run --quiet -- -O0 --emit=ir "$program" -o "$seed" ;;
    esac
done

# Sanitizers need nightly Rust, and have nothing to find in code without `unsafe`.
cargo fuzz run --sanitizer none --codegen-units 16 "$target" -- -max_total_time="${2:-120}" -max_len=4096 -timeout=10
