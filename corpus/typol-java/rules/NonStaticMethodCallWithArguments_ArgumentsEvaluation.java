class Main {
  public static void main(String[] args) {
    A x = new A();
    System.out.println(x.m(x, x.x));
  }
}
class A {
  int x;
  int m(A y, int b) {
    return 0;
  }
}
