class A { m(): Int { 1 } m(): Int { 2 } } call new A().m()
