// Powers of a square matrix, stored by rows and reached through accessors.

class Matrix {
    I32: size;
    Array I32: cells;

    create(I32: size) {
        self.size = size;
        cells = new I32[size * size];
    }

    fn get(I32: row, I32: column) -> I32 { return cells[row * size + column]; }
    fn set(I32: row, I32: column, I32: value) -> void { cells[row * size + column] = value; }

    static fn identity(I32: size) -> Matrix {
        Matrix: result;
        I32: i;
        result = new Matrix(size);
        while (i < size) {
            (result.set(i, i, 1));
            i = i + 1;
        }
        return result;
    }

    fn times(Matrix: other) -> Matrix {
        Matrix: result;
        I32: row, column, k, sum;
        result = new Matrix(size);
        while (row < size) {
            column = 0;
            while (column < size) {
                sum = 0;
                k = 0;
                while (k < size) {
                    sum = sum + get(row, k) * other.get(k, column);
                    k = k + 1;
                }
                (result.set(row, column, sum % 1009));
                column = column + 1;
            }
            row = row + 1;
        }
        return result;
    }

    fn power(I32: exponent) -> Matrix {
        Matrix: result, square;
        result = Matrix.identity(size);
        square = self;
        while (exponent > 0) {
            if (exponent % 2 == 1) { result = result.times(square); }
            exponent = exponent / 2;
            if (exponent > 0) { square = square.times(square); }
        }
        return result;
    }

    fn checksum() -> I32 {
        I32: i, sum;
        while (i < cells.length()) {
            sum = sum * 17 + cells[i];
            i = i + 1;
        }
        return sum;
    }
}

fn main() {
    I32: size, row, column;
    Matrix: matrix;
    size = IO.in_i32();
    matrix = new Matrix(size);
    while (row < size) {
        column = 0;
        while (column < size) {
            (matrix.set(row, column, (row * row + 3 * column + row * column) % 23));
            column = column + 1;
        }
        row = row + 1;
    }
    (IO.out_i32(matrix.power(size + 5).checksum()));
    (IO.out_string("\n"));
}
