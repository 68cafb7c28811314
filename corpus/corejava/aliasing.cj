// Variables and fields hold locations, so objects are shared and can form cycles.
class Node extends Object { int n; Node next # };
class Main extends Object {
  #
  void main() { (Node a) { (Node b)
    a = new Node(1, null);
    a.next = a;
    b = a.next;
    b.n = 2;
    a.n
  }}
}
