class A extends Any with T {}
trait T {
  m() { skip }
}
call new A().m()
