trait T {
  m() { skip }
}
trait U extends T {}
class A extends Any with U {}
call new A().m()
