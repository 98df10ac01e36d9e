# The Floyd-Warshall algorithm, on a complete graph that an object keeps as a matrix.
programa caminos;

Clase Grafo {
    atributos:
        distancia[64][64], nodos: entero;
    metodos:
        void funcion conecta(n: entero)
        variables:
            i, j, peso: entero;
        {
            nodos = n;
            desde i = 0 hasta nodos - 1 hacer {
                desde j = 0 hasta nodos - 1 hacer {
                    peso = peso + 7919 + i;
                    si (peso >= 10007) entonces { peso = peso - 10007; }
                    si (i <> j) entonces { distancia[i][j] = peso + 1; }
                }
            }
        }

        void funcion acorta()
        variables:
            i, j, k, rodeo: entero;
        {
            desde k = 0 hasta nodos - 1 hacer {
                desde i = 0 hasta nodos - 1 hacer {
                    desde j = 0 hasta nodos - 1 hacer {
                        rodeo = distancia[i][k] + distancia[k][j];
                        si (rodeo < distancia[i][j]) entonces { distancia[i][j] = rodeo; }
                    }
                }
            }
        }

        entero funcion suma()
        variables:
            i, j, total: entero;
        {
            desde i = 0 hasta nodos - 1 hacer {
                desde j = 0 hasta nodos - 1 hacer { total = total + distancia[i][j]; }
            }
            regresa(total);
        }
}

variables:
    grafo: Grafo;
    n: entero;

principal() {
    lee(n);
    grafo.conecta(n);
    grafo.acorta();
    escribe(grafo.suma());
}
