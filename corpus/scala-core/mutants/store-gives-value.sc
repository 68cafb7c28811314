class Box {
  var it: Int;
}
new Box().it := 1
