class Main {
  public static void main(String[] args) {
    System.out.println(new A().m());
  }
  static int retry(int u) {
    for (int k = 0; k < 2; k++) try {
      new Broken();
    } catch (LinkageError e) {}
    return u;
  }
}
class A {
  int m() {
    Main.retry(0);
    return 0;
  }
}
class Broken {
  static int zero, ratio = 1 / zero;
}
