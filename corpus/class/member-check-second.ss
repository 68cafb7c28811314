; Two checks fail, and the first decides.
((class A () (method early () unknown) (method late (p p) p))
 1.0)
