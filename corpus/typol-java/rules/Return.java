class Main {
  public static void main(String[] args) {
    System.out.println(A.m());
  }
}
class A {
  static int m() {
    return 0;
  }
}
