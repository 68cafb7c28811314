call (1)(1)
