class Main {
  public static void main(String[] m) {
    new A().m();
  }
}
class A {
  void m() {
    try {
      return;
    } finally {
      System.out.println(8);
    }
  }
}
