# Reads a number up to 60, and writes that row of Pascal's triangle.
programa pascal;

variables:
    triangulo[61][62], fila, columna: entero;

void funcion llena(ultima: entero)
variables:
    i, j: entero;
{
    triangulo[0][1] = 1;
    desde i = 1 hasta ultima hacer {
        desde j = 1 hasta i + 1 hacer {
            triangulo[i][j] = triangulo[i - 1][j - 1] + triangulo[i - 1][j];
        }
    }
}

principal() {
    lee(fila);
    llena(fila);
    desde columna = 1 hasta fila + 1 hacer {
        escribe(triangulo[fila][columna]);
    }
}
