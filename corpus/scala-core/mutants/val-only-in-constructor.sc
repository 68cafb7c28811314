class Once {
  val it: Int;
}
val t = new Once();
t.it := 0
