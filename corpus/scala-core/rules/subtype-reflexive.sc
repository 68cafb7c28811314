class A {
  init() { skip }
}
new A()
