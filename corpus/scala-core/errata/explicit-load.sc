// n.next is a location, so this needs load (load n.next).it.
class Node { var it: Int; var next: Node; init() { it := 1; next := this } }
val n = new Node();
load n.next.it
