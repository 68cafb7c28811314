; The rules do not say which values stand for true and false.
((def x 5.0)
 (x == x))
