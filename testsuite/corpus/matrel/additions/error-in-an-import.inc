// Its `main` is not called, and the error below names this file.

main() { print("not called") }

int share {int cards, int players} { return cards / players }
