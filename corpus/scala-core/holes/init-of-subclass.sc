// The object is of a subclass, whose `init` takes other parameters.
class A {}
class B extends A { init(Int) { x1 } }
val a: A = new B(1);
call a.init()
