int cards = 52
string last
