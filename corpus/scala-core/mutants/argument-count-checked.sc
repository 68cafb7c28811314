class Box {
  init(Int) { skip }
}
class Tin extends Box {
  init() { skip }
}
class A {
  m() {
    val t: Box = new Tin();
    call t.init(1)
  }
}
call new A().m()
