programa falla;
variables: n: entero;
principal() {
    #< 1.5
    lee(n); #! bad input
}
