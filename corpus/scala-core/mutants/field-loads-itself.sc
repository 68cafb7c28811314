class Odd {
  var it: Int;
  init() { this.it := 2 }
}
new Odd().it.n
