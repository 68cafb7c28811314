class Statics {
  val hash: Int;
  show() { this.hash := 8 }
}
val w = new Statics();
call w.show()
