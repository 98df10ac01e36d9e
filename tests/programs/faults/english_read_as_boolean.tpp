programa falla;
variables: b: booleano;
principal() {
    #< true
    lee(b); #! bad input
}
