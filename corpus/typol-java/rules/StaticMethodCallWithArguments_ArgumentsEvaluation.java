class Main {
  public static void main(String[] args) {
    int n = 0;
    System.out.println(A.m(n, new A()));
  }
}
class A {
  static int m(int b, A y) {
    return 0;
  }
}
