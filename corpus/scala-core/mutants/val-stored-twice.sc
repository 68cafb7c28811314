class Odd {
  val it: Int;
  init() { this.it := 3 }
}
new Odd().it := 4
