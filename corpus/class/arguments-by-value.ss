; Assigning to a parameter leaves the argument alone.
((class A () (method clear (n) (n = 0.0) n))
 (def a (new A ()))
 (def n 3.0)
 (def cleared (a --> clear (n)))
 (n + cleared))
