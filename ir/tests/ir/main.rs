mod analyses;
mod text;
mod verifier;
