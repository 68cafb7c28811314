class u {
  public static void main(String[] u) {
    System.out.println(new A().x);
  }
}
class A {
  int x = 9;
  A(boolean u) {
    x = 0;
  }
  A() {
    this(true);
  }
}
