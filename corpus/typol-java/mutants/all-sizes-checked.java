class A {
  Object y = new A[0][-7];
  public static void main(String[] p) {
    int y = 7;
    try {
      System.out.println(new A().m(y, y, y, y));
    } catch (RuntimeException b) {}
  }
  int m(int a, int p, int y, int b) {
    return b;
  }
}
