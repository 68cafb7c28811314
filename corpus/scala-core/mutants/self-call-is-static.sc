trait T {
  m() { skip }
  get() { call this.m() }
}
class A extends Any with T {
  m() { 1 }
}
call new A().get()
