; A field and a method may share a name.
((class A (n) (method n () (def n (this --> n)) (n + n)))
 (def two 2.0)
 (def a (new A (two)))
 (a --> n ()))
