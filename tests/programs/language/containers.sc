// Vectors and lists, which are passed by reference.

void fill(int[] squares, DynamicList<string> names) {
    for (int i = 0; i < length(squares); i++) {
        squares[i] = i * i;
        append(names, "n" + i);
    }
}

int squares[] = new int[30];
DynamicList<string> names = new DynamicList<string>;
fill(squares, names);
WriteLine(squares[29] + " " + squares[7 / 2] + " " + length(names) + getValue(names, 0) + names[[29]]); //> 841 9 30n0n29

setValue(names, 1, "one");
names[[2]] = names[[1]] + squares[2]++;
WriteLine(names[[2]] + " " + squares[2]); //> one5 5

boolean flags[] = new boolean[2];
double mixed[] = {1, 2.5};
char letters[] = {'o', 'k'};
WriteLine(flags[1] + " " + mixed[0] / 2 + " " + (letters[0] + letters[1])); //> true 0.5 ok

DynamicList<char> spelt = toCharArray("año");
append(spelt, 's');
WriteLine("" + spelt[[1]] + spelt[[3]] + length(spelt) + length(toCharArray(""))); //> ñs40

// The index is checked, and the elements are found, after the value has made the list grow.
DynamicList<double> grown;
double grow() {
    for (int i = 0; i < 20; i++) { append(grown, i); }
    return 0.25;
}
grown[[15]] = grow();
append(grown, grow());
WriteLine(grown[[15]] + " " + grown[[39]] + " " + grown[[40]]); //> 0.25 19 0.25

DynamicList<int> one, other;
DynamicList<int> first, same = one;
append(first, 1);
WriteLine(length(one) + " " + length(other) + " " + length(same)); //> 1 0 1
