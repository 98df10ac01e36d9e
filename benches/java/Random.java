class Random {
    int state;

    Random(int seed) { state = seed; }

    // A number from 0 to bound - 1.
    int below(int bound) {
        state = (state * 1741 + 2731) % 1048573;
        return state % bound;
    }
}
