class A {
  int x;
  int m() {
    System.out.println(2);
    return 1;
  }
}
class x {
  public static void main(String[] args) {
    try {
      A x = null;
      x.x = new A().m();
    } catch (NullPointerException A) {}
  }
}
