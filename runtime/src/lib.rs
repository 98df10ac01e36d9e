//! Internal to tinyrustc: the library that compiled programs run on.
