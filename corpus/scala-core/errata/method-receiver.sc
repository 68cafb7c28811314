// A method gets its receiver as x0.
class Box { var it: Int; init() { it := 5 } get(): Int { load x0.it } }
call new Box().get()
