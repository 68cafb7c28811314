; Not infinity.
((def zero 0.0)
 (zero / zero))
