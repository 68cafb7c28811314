// Fields of the results of calls, and calls on them.
class Node { int key; Node left, right; Node(int key) { this.key = key; } }
class Tree {
  private Node root; private int size;
  Tree add(int key) { root = add(root, key); return this; }
  private Node add(Node at, int key) {
    if (at == null) { size++; return new Node(key); }
    if (key < at.key) at.left = add(at.left, key); else if (key > at.key) at.right = add(at.right, key);
    return at;
  }
  Node top() { return root; }
  String show(Node at) { return at == null ? "." : "(" + show(at.left) + at.key + show(at.right) + ")"; }
  public String toString() { return size + show(root); }
  public boolean equals(Object other) { return other instanceof Tree && ((Tree) other).size == this.size; }
  public int hashCode() { return size; }
}
class Main {
  public static void main(String[] args) {
    Tree t = new Tree().add(5).add(2).add(8).add(5).add(9);
    System.out.println(t);
    t.top().right.key += t.top().key; t.top().key++;
    System.out.println(t + " " + (t.top().key > 5 ? t.top() : null).left.key + t.equals(new Tree()) + t.equals(t) + t.equals("t") + t.hashCode());
    System.out.println(t.top().left.left.key);
  }
}
