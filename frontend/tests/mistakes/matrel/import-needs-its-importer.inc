matrix board = size
