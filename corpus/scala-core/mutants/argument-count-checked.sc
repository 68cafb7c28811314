class Statics {
  show() { skip }
}
val w = new Statics();
call w.show(8)
