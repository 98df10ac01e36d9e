#!/bin/sh
# Installs the committed compiler in the two ways that users get it, and runs an example of each language with each.
set -eu
repository=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# What is checked is that all the files are there, so the two builds are quick ones and share their dependencies.
export CARGO_TARGET_DIR="$work/target"
git clone --quiet "$repository" "$work/clone"

cargo install --quiet --debug --locked --git "file://$work/clone" tinyrustc --root "$work/from-git"

# A crate that is not to be published has no package.
(cd "$work/clone" && cargo package --quiet --workspace --no-verify)
mkdir "$work/packages"
for package in "$CARGO_TARGET_DIR"/package/*.crate; do
    tar -xzf "$package" -C "$work/packages"
done
set --
for folder in "$work"/packages/tinyrustc-[a-z]*; do
    name=$(basename "$folder")
    set -- "$@" --config "patch.crates-io.${name%-*}.path='$folder'"
done
cargo install --quiet --debug "$@" --path "$work"/packages/tinyrustc-[0-9]* --root "$work/from-packages"

for installed in from-git from-packages; do
    mkdir "$work/empty-$installed" && cd "$work/empty-$installed"
    for example in "$work"/clone/examples/*/hello.*; do
        cp "$example" .
        "$work/$installed/bin/tinyrustc" "$(basename "$example")"
        test -s hello.asm && rm hello.asm
        output=$("$work/$installed/bin/tinyrustc" run "$(basename "$example")" </dev/null)
        echo "$installed: $(basename "$example"): $output"
        echo "$output" | grep -qi 'hello\|hola'
    done
done
