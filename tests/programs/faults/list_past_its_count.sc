DynamicList<int> list;
append(list, 1);
WriteLine(list[[0]]); //> 1
WriteLine(getValue(list, 1)); //! index out of range
