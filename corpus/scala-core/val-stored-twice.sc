// The first store marks the field immutable.
class Once {
  val it: Int;
  init() { it := 1 }
}
new Once().it := 2
