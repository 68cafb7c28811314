class A { m(): Int { 1 } } class B {} val x = if (false) new A() else new B(); call x.m()
