// What each operator does with each mix of types.

WriteLine(1 + 2.5); //> 3.5
WriteLine(true + 1 + 'A'); //> 67
WriteLine('a' + 'b' + 1 + true + 0.5); //> ab1true0.5
WriteLine('c' * 2 - 0.5 - true); //> 196.5
WriteLine(7 / 2 + " " + 8 / 2 + " " + 'd' / 8); //> 3.5 4 12.5
WriteLine(-7 % 3 + " " + 7 % -3 + " " + 5.5 % 2); //> -1 1 1.5
WriteLine(-2 ^ 2 + " " + 2 ^ -1 + " " + -1 ^ -3 + " " + 2ˆ62 + " " + 2 ^ 64 + " " + 0 ^ 0); //> 4 0 -1 4611686018427387904 0 1
WriteLine(16 ^ 0.5 + " " + 2.0 ^ -1); //> 4 0.5
WriteLine(10 - 3 - 2 + 5--3); //> 13
WriteLine(9223372036854775807 + 1); //> -9223372036854775808
WriteLine(0.1 + 0.2 + " " + 10.0 ^ 21 + " " + 1 / 10000000 + " " + -0.0); //> 0.30000000000000004 1e+21 1e-7 0
WriteLine(!1 == 2); //> true
WriteLine((50 < 'F') + " " + (false < true) + " " + ("ab" < "b") + " " + ("ñ" > "z") + " " + (2 == 2.0)); //> true true true true true
WriteLine(typeof(4 / 2) + typeof(4 % 2) + typeof(2 ^ 2) + typeof(true ? 1 : 2.0)); //> DOUBLEDOUBLEINTDOUBLE

int year = 2020;
year = 1 + year++;
WriteLine(year + " " + year-- + " " + year); //> 2022 2021 2021
double half = 0.5;
WriteLine(half++); //> 1.5

boolean loud(string name, boolean result) {
    WriteLine(name);
    return result;
}

WriteLine(loud("a", false) && loud("b", true) || loud("c", true) ? "yes" : toString(loud("d", true)));
//> a
//> c
//> yes

// Divisions of integers have a short cut for small operands, and must agree with doubles on both sides of it.
int edges[] = {0, 1, 7, -7, 2147483647, 2147483648, -2147483648, 9007199254740993, -9223372036854775807};
int disagreements;
for (int i = 0; i < length(edges); i++) {
    for (int j = 1; j < length(edges); j++) {
        double left = edges[i];
        int quotient = edges[i] / edges[j];
        int remainder = edges[i] % edges[j];
        if (quotient != truncate(left / edges[j]) || remainder != left % edges[j]) { disagreements++; }
        if (edges[i] % edges[j] + 0.5 != left % edges[j] + 0.5) { disagreements++; }
        if ((edges[i] % edges[j] == 0) != (left % edges[j] == 0)) { disagreements++; }
    }
}
WriteLine(disagreements + " " + edges[7] % 2); //> 0 0
