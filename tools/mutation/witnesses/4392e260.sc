class A { val f: Int; } class B extends A { var f: Int; } val b = new B(); b.f := 1; b.f := 2; 3
