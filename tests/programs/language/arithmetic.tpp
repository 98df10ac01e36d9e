# Operators, loops and arrays.
programa aritmetica;

variables:
    i, j, k, tope, cubo[2][3][4]: entero;
    x: flotante;
    texto: char;
    bandera: booleano;

booleano funcion ruido(nombre: char, valor: booleano) {
    escribe(nombre);
    regresa(valor);
}

entero funcion limite() {
    tope = tope - 1;
    retorna(tope);
}

entero funcion hondo(n: entero)
variables:
    propio[2]: entero;
{
    propio[1] = propio[1] + n;
    si (n > 0) entonces { propio[0] = hondo(n-1); }
    regresa(propio[0] + propio[1]);
}

principal() {
    escribe(i, x, texto, bandera);
    #> 0
    #> 0.0
    #> ""
    #> falso
    escribe(10-3-2, -7 / 2, 100 / 10 / 5, 3037000499 * 3037000499, -9223372036854775807 - 1);
    #> 5
    #> -3
    #> 2
    #> 9223372030926249001
    #> -9223372036854775808
    escribe(7 / 2.0, 4 * 0.5, 100000000.0 * 100000000, 1 / 100000.0, -x);
    #> 3.5
    #> 2.0
    #> 1e+16
    #> 1e-05
    #> -0.0
    escribe("a\" + "ño", "ab" < "b" & 1 <> 1.5, verdadero | verdadero & falso);
    #> "a\ño"
    #> verdadero
    #> falso
    bandera = ruido("uno", falso) & ruido("dos", verdadero);
    #> "uno"
    #> "dos"

    tope = 8;
    desde i = 0 hasta limite() hacer { }
    desde x = 0.5 hasta 2 hacer { }
    escribe(i, x);
    #> 4
    #> 2.5

    desde i = 0 hasta 1 hacer {
        desde j = 0 hasta 2 hacer {
            desde k = 0 hasta 3 hacer { cubo[i][j][k] = i * 100 + j * 10 + k; }
        }
    }
    escribe(cubo[1][2][3] + cubo[0][1][0] + cubo[1][0][2]); #> 235
    escribe(hondo(4)); #> 10
    si (i == 1) entonces { escribe(1); } sino si (i == 2) entonces { escribe(2); } sino { escribe(3); } #> 2
}
