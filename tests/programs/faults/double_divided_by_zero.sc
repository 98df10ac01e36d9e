double zero = -0.0;
WriteLine(1 % zero); //! division by zero
