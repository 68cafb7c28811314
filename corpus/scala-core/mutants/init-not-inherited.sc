class Odd extends Any with OddT {}
trait OddT {
  val it: Int;
  init() { this.it := 3 }
}
new Odd().it := 1
