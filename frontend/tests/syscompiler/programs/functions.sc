boolean seen;
double weights[] = {1, 2.5};
DynamicList<int> log = new DynamicList<int>;
start with main(weights);

double first(double[] values) {
    if (seen) { return -values[0]; }
}

void main(double values[]) {
    append(log, first(values));
    log[[0]] = length(log);
}
