//! An optimizing compiler for teaching languages, built around one SSA IR.
