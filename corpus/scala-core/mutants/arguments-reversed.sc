class Statics {
  step(n: Int, Statics) { n }
}
val w = new Statics();
call w.step(8, w)
