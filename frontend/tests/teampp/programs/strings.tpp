programa saludo; # Reads a name.
variables: nombre: char;
principal() { lee(nombre); escribe("¡Hola, \" + nombre, 1.5 <> 2); }
