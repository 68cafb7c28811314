class Main {
  public static void main(String[] args) {
    new A();
    System.out.println(0);
  }
}
class A {
  static int s;
  static {
    s = 0;
  }
}
