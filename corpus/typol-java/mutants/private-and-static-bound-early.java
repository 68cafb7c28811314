class C extends B {
  public static void main(String[] q) {
    System.out.println(D.m((B) new C()));
  }
}
class B {}
class D {
  static int m(C C) {
    return 1;
  }
  static int m(B q) {
    return 9;
  }
}
