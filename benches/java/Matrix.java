// The twin of programs/matrix.rs.

public class Matrix {
    final int size;
    final int[] cells;

    Matrix(int size) {
        this.size = size;
        cells = new int[size * size];
    }

    int get(int row, int column) { return cells[row * size + column]; }
    void set(int row, int column, int value) { cells[row * size + column] = value; }

    static Matrix identity(int size) {
        Matrix result = new Matrix(size);
        for (int i = 0; i < size; i++) result.set(i, i, 1);
        return result;
    }

    Matrix times(Matrix other) {
        Matrix result = new Matrix(size);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                int sum = 0;
                for (int k = 0; k < size; k++) sum += get(row, k) * other.get(k, column);
                result.set(row, column, sum % 1009);
            }
        }
        return result;
    }

    Matrix power(int exponent) {
        Matrix result = identity(size), square = this;
        while (exponent > 0) {
            if (exponent % 2 == 1) result = result.times(square);
            exponent /= 2;
            if (exponent > 0) square = square.times(square);
        }
        return result;
    }

    int checksum() {
        int sum = 0;
        for (int cell : cells) sum = sum * 17 + cell;
        return sum;
    }

    public static void main(String[] arguments) throws java.io.IOException {
        int size = Input.number();
        Matrix matrix = new Matrix(size);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                matrix.set(row, column, (row * row + 3 * column + row * column) % 23);
            }
        }
        System.out.println(matrix.power(size + 5).checksum());
    }
}
