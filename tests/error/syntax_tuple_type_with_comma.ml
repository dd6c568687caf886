type point = (int, int)
