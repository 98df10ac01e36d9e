programa falla;
variables: n: entero;
principal() {
    lee(n); #< -9223372036854775808
    escribe(-n); #! integer overflow
}
