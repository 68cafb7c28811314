; An unknown class gets the answer of an unknown variable.
((def x 1.0)
 (x isa Nowhere))
