class Node {
  val next: Any;
  init(rest: Any) { next := rest }
}
var list = new Any();
var i = 0;
while (load i < 12345) {
  list := new Node(load list);
  i := load i + 1
};
load i
