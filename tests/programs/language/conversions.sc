// Implicit conversions, casts and the native functions.

int whole(double value) { return value; }

int fromBoolean = true;
WriteLine(fromBoolean + " " + whole(-2.9) + " " + whole(3) + " " + whole(10.0 ^ 30)); //> 1 -2 3 9223372036854775807
WriteLine((int) 18.6 + " " + (char) 241 + " " + (double) 'A' / 2 + " " + (int) '€'); //> 18 ñ 32.5 8364
WriteLine((string) 1 + (string) 2.50); //> 12.5
WriteLine((int) (char) -1 + " " + (int) (char) 55296 + " " + (int) (char) 4294967361); //> 65533 65533 65533
WriteLine(round(2.5) + " " + round(-2.5) + " " + round(2.49) + " " + round(7) + " " + truncate(-3.9)); //> 3 -2 2 7 -3
WriteLine(toUpper("año ágil") + toLower(" ÑANDÚ") + " " + length("añil")); //> AÑO ÁGIL ñandú 4
WriteLine(toString(false) + toString('x') + toString(-5)); //> falsex-5
WriteLine("tab\t\"quoted\" \\ \q" + '\''); //> tab	"quoted" \ \q'

int i; double d; boolean b; char c; string s; int v[]; DynamicList<int> l;
WriteLine(i + " " + d + " " + b + " " + (int) c + " " + length(s + c) + length(v) + length(l)); //> 0 0 true 0 100
WriteLine(typeof(i) + typeof(d) + typeof(b) + typeof(c) + typeof(s) + typeof(v) + typeof(l));
//> INTDOUBLEBOOLEANCHARSTRINGVECTORLISTA
