int vector[] = new int[-4294967296]; //! negative array size
