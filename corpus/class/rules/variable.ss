((def sum 0.0)
 sum)
