// A store changes one field.
class Pair { var a: Int; var b: Int; init() { a := 1; b := 2 } }
val p = new Pair();
load p.a + load p.b
