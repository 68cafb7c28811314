class Box {
  init(Int) { skip }
}
class A {
  m() { call new Box(0).init(0) }
}
call new A().m()
