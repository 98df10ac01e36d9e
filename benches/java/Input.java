import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;

class Input {
    static int number() throws IOException {
        return Integer.parseInt(new BufferedReader(new InputStreamReader(System.in)).readLine().trim());
    }
}
