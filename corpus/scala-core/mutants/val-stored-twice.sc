trait Top {
  val it: Int;
}
trait Side extends Top {}
class Both extends Any with Side {
  init(n: Int) { this.it := n }
}
new Both(1).it := 0
