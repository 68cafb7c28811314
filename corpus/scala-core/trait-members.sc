// Fields and methods come from each trait, and from the traits that those extend.
trait Counter {
  var count: Int;
  bump(): Unit { count := load count + 1 }
}
trait Twice extends Counter {
  twice(): Unit { call bump(); call bump() }
}
trait Labelled { val label: Int }
class Clicker extends Any with Twice with Labelled {
  init() { count := 0; label := 10 }
}
val c = new Clicker();
call c.twice();
load c.count + load c.label
