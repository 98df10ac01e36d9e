#!/bin/sh
# Installs what the tests need and is missing, then checks formatting and lints and runs every test.
set -eu
cd "$(dirname "$0")/.."

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

# need_package COMMAND PACKAGE
need_package() {
    command -v "$1" >/dev/null && return
    if ! command -v apt-get >/dev/null; then
        echo "error: the tests need \`$1\` on the PATH (Debian's package is \`$2\`)" >&2
        exit 1
    fi
    as_root apt-get update
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "$2"
}

# need_component CARGO_SUBCOMMAND COMPONENT
need_component() {
    cargo "$1" --version >/dev/null 2>&1 || rustup component add "$2"
}

need_package spim spim
need_package qemu-mipsel qemu-user
need_package mipsel-linux-gnu-as binutils-mipsel-linux-gnu
need_package java default-jre-headless
need_package node nodejs
need_package npm npm
need_package chromium chromium
need_component fmt rustfmt
need_component clippy clippy

(cd playground/page && npm ci --ignore-scripts --no-audit && npm run lint)
cargo fmt --all --check
cargo clippy --workspace --all-targets -- -D warnings
cargo test --workspace
