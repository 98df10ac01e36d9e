programa falla;
variables: t: char;
principal() {
    lee(t); #! missing input
}
