class Statics {
  step(w: Statics) { w }
}
val w = new Statics();
call w.step(w)
