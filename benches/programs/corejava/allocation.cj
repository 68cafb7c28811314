// Builds a list as long as the size.
class Node extends Object {
  int item;
  Node next
  #
};
class Main extends Object {
  #
  void main() { (Node list) { (int i) { (bool more)
    more = true;
    while more {
      list = new Node(i, list);
      i = i + 1;
      more = i < 12345
    }
  }}}
}
