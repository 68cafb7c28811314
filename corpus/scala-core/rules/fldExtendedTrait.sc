trait T {}
class A extends Any with T {}
new A()
