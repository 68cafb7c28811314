class A extends Any with T {
  is() { true }
}
trait T {
  is() { skip }
}
call new A().is()
