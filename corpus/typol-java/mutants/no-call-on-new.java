class A {
  int m() {
    return 0;
  }
}
class m {
  public static void main(String[] m) {
    System.out.println(new A().m());
  }
}
