// Lists of strings and of wide numbers keep their elements through growth and collection.

int total;
for (int round = 0; round < 40; round++) {
    DynamicList<string> words;
    DynamicList<double> halves;
    for (int i = 0; i < 500; i++) {
        append(words, "w" + i);
        append(halves, i / 2);
    }
    total = total + length(words[[499]]) + halves[[498]];
}
WriteLine(total); //> 10120
