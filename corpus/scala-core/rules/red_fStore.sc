class Base {
  val it: Int;
}
new Base().it := 0
