class Base {
  val it: Int;
  init() { this.it := 0 }
}
class Heir extends Base {
  init(n: Int) { this.it := n }
}
new Heir(0)
