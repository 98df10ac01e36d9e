programa falla;
variables: m[3][3], j: entero;
principal() {
    j = 3;
    m[0][j] = 1; #! index out of range
}
