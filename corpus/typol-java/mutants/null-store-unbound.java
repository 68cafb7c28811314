class A {
  int put() {
    m();
    return 1;
  }
  int x;
  int m() {
    A x = null;
    x.x++;
    return 9;
  }
}
class m {
  public static void main(String[] x) {
    try {
      new A().put();
    } catch (RuntimeException A) {}
    System.out.println(1);
  }
}
