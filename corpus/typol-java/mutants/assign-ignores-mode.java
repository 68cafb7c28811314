class Main {
  public static void main(String[] out) {
    new A();
    System.out.println(9);
  }
}
class A {
  static int s;
  static {
    s = 8;
  }
}
