int positive(int n) {
    if (n > 0) { return n; }
} //! function ended without a result

WriteLine(positive(1)); //> 1
positive(0);
