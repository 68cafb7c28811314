; A keyword is not a name.
((def new 1.0)
 1.0)
