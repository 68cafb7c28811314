// A list that stays live.
class Main {
  public static void main(String[] args) {
    Node list = null;
    for (int i = 0; i < 12345; i++) list = new Node(i, list);
    System.out.println(list.item);
  }
}
class Node {
  int item;
  Node next;
  Node(int item, Node next) { this.item = item; this.next = next; }
}
