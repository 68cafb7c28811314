class m {
  public static void main(String[] m) {
    System.out.println(new B().get());
  }
}
class A {
  int m() {
    return 0;
  }
}
class B extends A {
  int get() {
    return super.m();
  }
}
