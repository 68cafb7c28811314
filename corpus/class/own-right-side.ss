; A declaration is not in scope in its own right side.
((def x x)
 x)
