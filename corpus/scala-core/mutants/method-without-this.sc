class Statics {
  val hash: Int;
  show() { this.hash }
}
val w = new Statics();
call w.show()
