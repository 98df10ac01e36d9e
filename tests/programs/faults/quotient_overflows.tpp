programa falla;
variables: n, m: entero;
principal() {
    lee(n); #< -9223372036854775808
    lee(m); #< -1
    escribe(n / m); #! integer overflow
}
