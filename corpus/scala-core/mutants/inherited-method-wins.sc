trait T {
  m() {
    var result: Int;
    if (call this.is()) { result }
  }
  is(): Boolean { false }
}
class A extends Any with T {
  is(): Boolean { true }
}
call new A().m()
