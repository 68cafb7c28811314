class Main {
  public static void main(String[] args) {
    A x = new B();
    System.out.println(x.m());
  }
}
class A {
  int m() {
    return 0;
  }
}
class B extends A {
  int m() {
    return 1;
  }
}
