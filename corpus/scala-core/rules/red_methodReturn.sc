trait T {
  m() { skip }
}
class A extends Any with T {}
call new A().m()
