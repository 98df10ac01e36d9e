programa tabla;
variables:
    celdas[2][3], i: entero;
principal() {
    desde i = 0 hasta 1 hacer {
        si (i > 0 & verdadero) entonces { celdas[i][2] = -i / 2; } sino { lee(celdas[0][i]); }
    }
    mientras (i < 5) hacer { i = i * 2; }
}
