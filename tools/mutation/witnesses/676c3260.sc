trait T { m(): Int { 1 } } class A extends Any with T {} class B extends A { m(): Int { 2 } } call new B().m()
