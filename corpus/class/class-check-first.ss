; Three checks fail, and the first decides.
((class A (f f))
 (class A ())
 unknown)
