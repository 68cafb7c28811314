class Kd extends Ka {
  init() { this.f := 1 }
}
class Ka {
  val f: Int;
  init() { this.f := 9 }
}
new Kd()
