class Main {
  public static void main(String[] args) {
    System.out.println(new B().m());
  }
}
class A {
  static int s;
  int m() {
    return s--;
  }
}
class B extends A {}
