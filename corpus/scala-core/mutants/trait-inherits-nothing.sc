trait U extends Any with T {}
class A extends Any with U {}
trait T {
  m() { skip }
}
call new A().m()
