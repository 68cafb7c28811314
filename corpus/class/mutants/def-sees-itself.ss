((def oddBb oddBb)
 0.0)
