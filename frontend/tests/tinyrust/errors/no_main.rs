class Lonely { }
