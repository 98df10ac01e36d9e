WriteLine(0 ^ -1); //! division by zero
