programa vacio;
variables: n: entero;
