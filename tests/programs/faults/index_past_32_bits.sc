int vector[] = {1, 2};
for (int i = 1; i > 0; i = i + 4294967296) {
    WriteLine(vector[i]); //! index out of range
}
//> 2
