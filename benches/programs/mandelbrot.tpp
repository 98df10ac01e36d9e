# Counts the points of a grid that stay in the Mandelbrot set, and the steps that it takes to find out.
programa mandelbrot;

variables:
    lado, fila, columna, pasos, total, dentro: entero;
    paso, re, im: flotante;

entero funcion escapa(re: flotante, im: flotante, tope: entero)
variables:
    x, y, siguiente: flotante;
    n: entero;
{
    desde n = 0 hasta tope - 1 hacer {
        si (x * x + y * y > 4.0) entonces { regresa(n); }
        siguiente = x * x - y * y + re;
        y = 2.0 * x * y + im;
        x = siguiente;
    }
    regresa(tope);
}

principal() {
    lee(lado);
    paso = 2.5 / lado;
    im = -1.25;
    desde fila = 1 hasta lado hacer {
        re = -2.0;
        desde columna = 1 hasta lado hacer {
            pasos = escapa(re, im, 200);
            total = total + pasos;
            si (pasos == 200) entonces { dentro = dentro + 1; }
            re = re + paso;
        }
        im = im + paso;
    }
    escribe(dentro, total);
}
