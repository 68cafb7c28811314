class Main {
  public static void main(String[] args) {
    System.out.println(A.m(1));
  }
}
class A {
  static int m(int y) {
    if (y != 0) m(0);
    return 0;
  }
}
