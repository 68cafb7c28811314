class A {}
class Statics {
  step(A, w: Statics) { w }
}
val w = new Statics();
call w.step(new A(), w)
