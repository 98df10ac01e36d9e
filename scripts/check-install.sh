#!/bin/sh
# Installs the committed compiler in the two ways that users get it, and runs an example of each language with each.
# Packaging builds the playground too, and so needs Node.js and npm.
set -eu
repository=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# What is checked is that all the files are there, so the builds are unoptimized and share their dependencies.
export CARGO_TARGET_DIR="$work/target" CARGO_PROFILE_DEV_OPT_LEVEL=0
git clone --quiet "$repository" clone

echo "Installing from Git"
cargo install --quiet --debug --git "file://$work/clone" tinyrustc --root from-git

echo "Packaging"
(cd clone && cargo package --quiet --workspace)
mkdir packages
for package in target/package/tinyrustc-*.crate; do
    tar -xzf "$package" -C packages
done

echo "Installing from the packages"
# The unpacked crates stand in for a registry.
rm -r packages/tinyrustc-playground-*
set --
for folder in "$work"/packages/tinyrustc-[a-z]*; do
    name=$(basename "$folder")
    set -- "$@" --config "patch.crates-io.${name%-*}.path='$folder'"
done
cargo install --quiet --debug "$@" --path packages/tinyrustc-[0-9]* --root from-packages

# An installed compiler must need nothing that it was built from.
mv clone/examples examples
rm -rf clone packages target
for installed in from-git from-packages; do
    compiler="$work/$installed/bin/tinyrustc"
    for extension in rs sc tpp tiny jv; do
        cd "$(mktemp -d "$work/empty.XXXXXX")"
        cp "$work"/examples/*/"hello.$extension" .
        "$compiler" "hello.$extension"
        "$compiler" --target jvm "hello.$extension"
        test -s hello.asm
        test -s hello.jar
        output=$("$compiler" run "hello.$extension" </dev/null)
        echo "$installed: hello.$extension: $output"
        echo "$output" | grep -Eq 'Hello, world!|Hola, mundo!'
    done
done
