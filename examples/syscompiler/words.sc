// Splits a sentence into a list of words, and sorts them by insertion.

DynamicList<string> split(string sentence) {
    DynamicList<string> words = new DynamicList<string>;
    DynamicList<char> letters = toCharArray(sentence + " ");
    string word;
    for (int i = 0; i < length(letters); i++) {
        if (letters[[i]] != ' ') {
            word = word + letters[[i]];
        } else if (word != "") {
            append(words, word);
            word = "";
        }
    }
    return words;
}

void sort(DynamicList<string> words) {
    for (int next = 1; next < length(words); next++) {
        string word = words[[next]];
        int hole = next;
        while (hole > 0 && words[[hole - 1]] > word) {
            words[[hole]] = words[[hole - 1]];
            hole--;
        }
        words[[hole]] = word;
    }
}

void main(string sentence) {
    DynamicList<string> words = split(toLower(sentence));
    sort(words);
    for (int i = 0; i < length(words); i++) {
        WriteLine(toUpper(words[[i]]) + ": " + length(words[[i]]));
    }
}

start with main("El niño come piña");
