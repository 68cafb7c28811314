class A {}
new A()
